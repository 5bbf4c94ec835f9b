"""Measures pyime beside My RIME in one Chromium run. docs/performance.md has the method."""
