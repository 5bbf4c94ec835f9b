"""Measures pyime beside My RIME in one Chromium. docs/internals/performance.md has the method.

In come the built site and lines of keys. Out go Markdown tables of times and sizes. Start with
`__main__.py`, which lists the parts. Each part is a module, such as `keys.py` or `visits.py`.
"""
