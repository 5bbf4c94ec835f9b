"""Finds the personal names in a text, so that 单老师 is read shàn and 曾志伟 is read zēng.

A name competes with the dictionary's words by cost. So 曾志伟 is a name, and 曾获奖 is not.
"""

from collections.abc import Iterator

from pyime.cost import DECADE
from pyime.model.names import NameModel
from pyime.text.readings import COSTS_PER_DECADE, Dictionary, Reading

_CLASS_COST = 4 * DECADE
"""The cost of some name coming next. It is higher than in typing, because a false name changes a
right reading, as in 曾参加. Values from 3 to 5 decades score alike on the CPP set."""
_SHORT_NAME_COST = 3 * DECADE // 2
"""Two characters are a name by chance more often than three, so they cost this much more."""
_ADDRESS_COST = 3 * DECADE // 2
"""The class cost of a surname with a form of address. 单老师 must win, but 任总|经理 must not."""
_BEFORE_NOUNS = "全本该各我贵一二两三四五六七八九十首历前现"
"""After one of these, a surname is more likely a noun, as in 全区老师 and 第二任太太."""
_ADVERB = "曾"
"""This may end a given name, but after a name it is far more often "once", as in 林丹曾获冠军."""
_NO_TITLE_COST = 3 * DECADE
"""About what a word such as 先生 costs where no name is before it. After a name, it costs less."""
_NEIGHBOUR_LENGTHS = (1, 2, 3)
_PART_OF_SPEECH = "n"


class NameFinder:
    def __init__(self, model: NameModel, dictionary: Dictionary) -> None:
        self._dictionary = dictionary
        self._model = model

    def matches(self, text: str, start: int) -> Iterator[tuple[int, str]]:
        """Yields the end of each name at `start`, with a value like those of the dictionary."""
        for reading in self._model.readings_at(text, start):
            end = start + len(reading)
            cost = self._model.cost(text[start:end], [syllable[:-1] for syllable in reading])
            if cost is None or (text[end - 1] == _ADVERB and text[end : end + 1].isalnum()):
                continue
            if not self._model.is_address(text[start + 1 : end]):
                cost += self._class_cost(text, start, end) + _SHORT_NAME_COST * (len(reading) == 2)
                yield end, _value(cost, reading)
                continue
            # 向老师 may well be two words. Only a special reading needs the pair as one.
            is_special = [reading[0]] != self._dictionary.syllables(text[start])[:1]
            if is_special and not (start and text[start - 1] in _BEFORE_NOUNS):
                yield end, _value(cost + _ADDRESS_COST, reading)

    def _class_cost(self, text: str, start: int, end: int) -> int:
        before, after = self._model.before, self._model.after
        lengths = _NEIGHBOUR_LENGTHS
        cost = min(before.get(text[max(0, start - n) : start], _CLASS_COST) for n in lengths)
        title = min(after.get(text[end : end + n], _NO_TITLE_COST) for n in lengths)
        return cost + title - _NO_TITLE_COST


def _value(cost: int, reading: Reading) -> str:
    return f"{max(1, cost * COSTS_PER_DECADE // DECADE)},{_PART_OF_SPEECH},{' '.join(reading)}"
