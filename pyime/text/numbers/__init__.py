"""Converts numbers, money, dates and times from Chinese words to figures, and back.

Start with `figures.py`, which turns 三百五十元 into 350元 for the candidate list. `aloud.py` turns
2026年 into 二零二六年 for readings. `grammars.py` loads the rule files that both of them run.
The rules call the functions in `spelling.py`.
"""

from pyime.text.numbers.aloud import READING_DATA, Spoken, read_aloud
from pyime.text.numbers.figures import TYPING_DATA, alternatives, may_start_with

__all__ = ["READING_DATA", "TYPING_DATA", "Spoken", "alternatives", "may_start_with", "read_aloud"]
