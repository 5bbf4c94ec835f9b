"""Numbers, money, dates and times: from Chinese words to figures, and back."""

from pyime.text.numbers.aloud import READING_DATA, Spoken, read_aloud
from pyime.text.numbers.figures import TYPING_DATA, alternatives

__all__ = ["READING_DATA", "TYPING_DATA", "Spoken", "alternatives", "read_aloud"]
