"""Finds the clauses of any text. A clause is a run of Chinese characters, as typed in one go."""

import re
from collections.abc import Iterable, Iterator

MAX_CLAUSE_LENGTH = 1000
"""Longer runs are cut, so that text without punctuation needs no more memory."""

_HAN = "〇\u3400-\u9fff\U00020000-\U000323af"
_RUN = re.compile(f"[{_HAN}]{{1,{MAX_CLAUSE_LENGTH}}}")
_SPACED_WORDS = re.compile(f"(?:[{_HAN}]{{1,4}} ){{3}}[{_HAN}]")
_SPACE_IN_RUN = re.compile(f"(?<=[{_HAN}]) (?=[{_HAN}])")
_INVISIBLE = re.compile("[\u00ad\u200b-\u200d\u2060\ufeff]")
_FULL_LINES = range(60, 121)
"""The widths at which editors wrap lines, in columns. A Chinese character takes two."""


def clauses(lines: Iterable[str]) -> Iterator[str]:
    """Yields the clauses. Wrapped lines are joined, and so are words with spaces between them."""
    unfinished = ""
    for line in lines:
        line = _INVISIBLE.sub("", line).rstrip()
        spaced = _SPACED_WORDS.search(line)
        text = unfinished + (_SPACE_IN_RUN.sub("", line) if spaced else line).lstrip()
        runs = _RUN.findall(text)
        wrapped = runs and not spaced and text.endswith(runs[-1]) and _width(line) in _FULL_LINES
        unfinished = runs.pop() if wrapped else ""
        yield from runs
    if unfinished:
        yield unfinished


def is_chinese(word: str) -> bool:
    return bool(_RUN.fullmatch(word))


def _width(line: str) -> int:
    return 2 * len(line) - len(line.encode("ascii", "ignore"))
