"""Splits a text into the words of least total cost.

The costs come from the dictionary. In Mandarin, a word costs its negative log probability. In
Cantonese, a word costs a large constant less its frequency. So the split with the fewest words
wins there, and frequency only breaks ties.
"""

import re
from collections.abc import Mapping
from typing import NamedTuple

from pyime.text.name_finder import NameFinder
from pyime.text.readings import Dictionary

HAN = "々-〇\u3400-\u9fff\uf900-\ufaff\U00020000-\U000323af"
_LETTER = f"[^\\W_{HAN}]"
LETTER_RUN = re.compile(f"{_LETTER}++(?:[\u0300-\u036f]++{_LETTER}*+|[-_'’]++{_LETTER}++)*+")
"""Letters with their accents, and digits, with connectors only inside."""


class Word(NamedTuple):
    start: int
    end: int
    value: str | None
    """The word's value in the dictionary, or None if it is not there."""


def segment(
    text: str, dictionary: Dictionary, fixed: Mapping[int, int], names: NameFinder | None = None
) -> list[Word]:
    """The words of a folded text. `fixed` maps starts to ends of spans that must stay whole.

    Words begin only where a character, a run of letters or a fixed span does, so the entry `get到`
    is not found inside `forget到`.
    """
    word_cost: int = dictionary.meta["word_cost"]
    unknown_cost: int = dictionary.meta["unknown_cost"]
    run_ends = _run_ends(text, fixed)
    costs: list[float] = [0, *[float("inf")] * len(text)]
    last_words: dict[int, Word] = {}
    start = 0
    while start < len(text):
        reached = costs[start] + word_cost
        matches = dict(dictionary.words.matches(text, start))
        if names:
            # The dictionary knows how its own words are read, even if they could be names.
            matches = dict(names.matches(text, start)) | matches
        for end, value in matches.items():
            cost = reached + int(value[: value.index(",")])
            if cost < costs[end] and fixed.get(start) != end:
                costs[end], last_words[end] = cost, Word(start, end, value)
        end = run_ends.get(start, start + 1)
        if reached + unknown_cost < costs[end]:
            costs[end], last_words[end] = reached + unknown_cost, Word(start, end, None)
        start = end
    words = []
    while start:
        words.append(last_words[start])
        start = words[-1].start
    return words[::-1]


def _run_ends(text: str, fixed: Mapping[int, int]) -> dict[int, int]:
    ends, start = dict(fixed), 0
    for stop, following in (*fixed.items(), (len(text), 0)):
        ends.update(run.span() for run in LETTER_RUN.finditer(text, start, stop))
        start = following
    return ends
