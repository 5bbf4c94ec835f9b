"""The measurements in docs/training.md."""
