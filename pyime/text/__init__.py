"""Chinese text: its scripts, words, readings and numbers."""
