"""The measurements of training in docs/internals/accuracy.md.

In come pinned packages and test sets. Out go trained models, and their scores as `pyime eval`
prints them. Start with `manual.py`, or with `parity.py` for the comparison with libpinyin.
"""
