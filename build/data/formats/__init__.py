"""Readers for the binary files of other input methods, one module for each format.

In come a file's bytes. Out go its words and readings, or its language model as `Ngrams`.
`libime.py` is the shortest example.
"""
