"""How likely a text is as Chinese. It tells which encoding of a file is the right one."""

import re
from collections.abc import Callable
from functools import cache

from pyime.model import Model
from pyime.text.simplified_words import simplified

_LONGEST_WORD = 4
# These costs were set by hand. In the starter model a common character costs about 50, and the
# rarest about 110.
_PUNCTUATION_COST = 45
_SYMBOL_COST = 110
_UNKNOWN_COST = 130
_IMPOSSIBLE_COST = 220
"""This is the cost of a private-use or unassigned character. Wrongly decoded bytes often give
one."""
_READING_BONUS = 40
"""A character is some 300 times likelier if its line also spells one of its readings."""
_PUNCTUATION = re.compile("[，。、；：？！“”‘’（）《》「」『』…—·\u3000à-üā-ǜㄅ-ㄩˊˇˋ˙]")
"""The pattern includes the letters and marks of pinyin and Bopomofo."""
_HAN = re.compile("[\u3400-\u9fff\U00020000-\U0003ffff]")
_UNMARKED = str.maketrans("āáǎàēéěèīíǐìōóǒòūúǔùüǖǘǚǜ", "aaaaeeeeiiiioooouuuuvvvvv")


def text_cost(load_model: Callable[[], Model]) -> Callable[[str], int]:
    """Makes a judge for `pyime.encoding`. The judge loads the model when it is first used."""
    model = cache(load_model)

    @cache
    def word(text: str) -> tuple[int | None, list[str]]:
        """The word's cost if the model has it, and its first syllable in each reading."""
        lexicon, costs = model().lexicon, model().grams.unigram_costs
        entries = lexicon.find_text(text)
        cost = min((costs[entry] for entry in entries), default=None)
        return cost, [lexicon.reading(entry)[0] for entry in entries]

    def line_cost(line: str) -> int:
        if model().about.get("language", "cmn") == "cmn":
            line = simplified(line)
        letters = line.lower().translate(_UNMARKED)
        least, bonus = [0], 0
        for end, character in enumerate(line, 1):
            if not _HAN.match(character):
                least.append(least[-1] + _other_cost(character))
                continue
            cost, readings = word(character)
            bonus += _READING_BONUS * any(len(r) > 1 and r in letters for r in readings)
            best = least[-1] + min(cost or _UNKNOWN_COST, _UNKNOWN_COST)
            for start in range(end - 2, max(0, end - _LONGEST_WORD) - 1, -1):
                if not _HAN.match(line[start]):
                    break
                if (cost := word(line[start:end])[0]) is not None:
                    best = min(best, least[start] + cost)
            least.append(best)
        return least[-1] - bonus

    return lambda text: sum(map(line_cost, text.splitlines()))


def _other_cost(character: str) -> int:
    if character.isascii():
        return 0
    if _PUNCTUATION.match(character):
        return _PUNCTUATION_COST
    return _SYMBOL_COST if character.isprintable() else _IMPOSSIBLE_COST
