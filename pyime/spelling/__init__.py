"""From typed keys to the syllable graph."""
