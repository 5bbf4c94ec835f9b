"""Readers for the files that other input methods keep their data in."""
