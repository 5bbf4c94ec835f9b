"""Puts a space between Chinese and Latin, for the option `latin_spacing`.

Spaces go between words only, so T恤 stays whole. Punctuation and plain numbers get none.
"""

import re
from collections.abc import Iterable

from pyime.text.segmenter import HAN

_SEAM = re.compile(rf"[{HAN}]\0[0-9.]*[A-Za-z]|[A-Za-z][0-9+#]*\0[{HAN}]")
"""This matches two texts with a NUL between them. "Python3" and "C++" count as Latin."""
_REACH = 8


def gap(before: str, after: str) -> str:
    """Returns the space that belongs between two texts, or nothing."""
    return " " if _SEAM.search(f"{before[-_REACH:]}\0{after[:_REACH]}") else ""


def joined(texts: Iterable[str]) -> str:
    result = ""
    for text in texts:
        result += gap(result, text) + text
    return result
