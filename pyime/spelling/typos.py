"""Slips of the fingers within one syllable: which syllables some keys are one slip away from."""

from collections.abc import Iterator
from functools import cache, cached_property, lru_cache

from pyime.graph import Kind
from pyime.spelling import penalties
from pyime.spelling.scheme import Scheme
from pyime.spelling.syllable_index import Reading, Table

_ROWS = ("1234567890-=", "qwertyuiop[]", "asdfghjkl;'", "zxcvbnm,./")
_REMEMBERED = 4096


@cache
def neighbours() -> dict[str, str]:
    """The keys that touch each key of a QWERTY keyboard, whose rows shift right going down."""
    at = {(row, column): key for row, keys in enumerate(_ROWS) for column, key in enumerate(keys)}
    around = ((0, -1), (0, 1), (-1, 0), (-1, 1), (1, -1), (1, 0))
    return {
        key: "".join(at.get((row + down, column + right), "") for down, right in around)
        for (row, column), key in at.items()
    }


class Typos:
    def __init__(self, table: Table, scheme: Scheme) -> None:
        self.whole = {
            typed: readings
            for typed, readings in table.whole.items()
            if readings[0].sound.syllable not in scheme.interjections
        }
        """What a typo may be corrected to."""
        self._anywhere = table.anywhere
        self._keys = frozenset("".join(self.whole)) | scheme.keys
        self.readings = lru_cache(_REMEMBERED)(self._readings)

    def _readings(self, typed: str) -> list[Reading]:
        """None for keys that mean something as they are."""
        if len(typed) < 2 or typed in self._anywhere or not self._keys.issuperset(typed):
            return []
        least: dict[str, Reading] = {}
        for meant, slip in self._undone(typed):
            for sound, _, penalty in self.whole.get(meant, ()):
                known = least.get(sound.syllable)
                if not known or penalty + slip < known.penalty:
                    least[sound.syllable] = Reading(sound, Kind.TYPO, penalty + slip)
        return list(least.values())

    def _undone(self, typed: str) -> Iterator[tuple[str, int]]:
        near = neighbours()
        for at, key in enumerate(typed):
            before, after = typed[:at], typed[at + 1 :]
            if after[:1] == key:
                yield before + after, penalties.SLIP
            elif after:
                yield before + after[0] + key + after[1:], penalties.SWAPPED
            for other in near.get(key, ""):
                yield before + other + after, penalties.SLIP
        for meant in self._shortened.get(typed, ()):
            yield meant, penalties.SLIP

    @cached_property
    def _shortened(self) -> dict[str, list[str]]:
        """The spellings, by what is left of them when one key is dropped."""
        index: dict[str, list[str]] = {}
        for meant in self.whole:
            for at in range(len(meant)):
                index.setdefault(meant[:at] + meant[at + 1 :], []).append(meant)
        return index


@lru_cache(4)
def typos_for(table: Table, scheme: Scheme) -> Typos:
    return Typos(table, scheme)
