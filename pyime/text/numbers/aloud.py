"""Reads the figures in a text aloud."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from pyime.text.numbers.grammars import parser
from pyime.text.rules import Node

READING_DATA = "rules/digits.rules"

_CONTEXT = 4
"""No rule looks at more characters before or after a number."""
_NARROW = str.maketrans("０１２３４５６７８９％．：－＋／＄￥−～", "0123456789%.:-+/$¥-~")
_FIGURES = re.compile(f"[0-9]+(?:[^0-9]{{1,{2 * _CONTEXT}}}[0-9]+)*")
_TOKEN = re.compile("([0-9]+)|([A-Za-z]+)|.", re.DOTALL)
_CANTONESE = str.maketrans("万亿两点负欧镑摄华号幺", "萬億兩點負歐鎊攝華號一")


class Spoken(NamedTuple):
    start: int
    end: int
    text: str


def read_aloud(text: str, cantonese: bool = False) -> list[Spoken]:
    """The spans that hold figures, in order, each with the Chinese words that are said for it.

    The words are Simplified, or for Cantonese Traditional.
    """
    text = text.translate(_NARROW)
    spoken = []
    for figures in _FIGURES.finditer(text):
        at = max(0, figures.start() - _CONTEXT)
        for node in parser(READING_DATA).parse(_tokens(text[at : figures.end() + _CONTEXT])):
            if node.tag == "Said":
                words = node.value.translate(_CANTONESE) if cantonese else node.value
                spoken.append(Spoken(at, at + len(node.text), words))
            at += len(node.text)
    return spoken


def _tokens(text: str) -> Iterator[Node]:
    for token in _TOKEN.finditer(text):
        yield Node("Run" if token[1] else "Letters" if token[2] else token[0], token[0], token[0])
