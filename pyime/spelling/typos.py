"""This module finds the syllables that some keys are one slip away from: "zhnog" is zhong."""

from collections.abc import Iterator
from functools import cache, cached_property, lru_cache

from pyime.graph import Kind
from pyime.spelling import penalties
from pyime.spelling.schemes.base import Scheme
from pyime.spelling.syllable_index import Reading, SyllableIndex

_ROWS = ("1234567890-=", "qwertyuiop[]", "asdfghjkl;'", "zxcvbnm,./")
_CACHE_SIZE = 4096


@cache
def neighbours() -> dict[str, str]:
    """Returns the keys that touch each key on QWERTY, where each lower row is shifted right."""
    at = {(row, column): key for row, keys in enumerate(_ROWS) for column, key in enumerate(keys)}
    around = ((0, -1), (0, 1), (-1, 0), (-1, 1), (1, -1), (1, 0))
    return {
        key: "".join(at.get((row + down, column + right), "") for down, right in around)
        for (row, column), key in at.items()
    }


class Typos:
    def __init__(self, index: SyllableIndex, scheme: Scheme) -> None:
        self.whole = {
            typed: readings
            for typed, readings in index.whole.items()
            if readings[0].sound.syllable not in scheme.interjections
        }
        """A typo may be corrected to these spellings."""
        self._anywhere = index.anywhere
        self._keys = frozenset("".join(self.whole)) | scheme.keys
        self.readings = lru_cache(_CACHE_SIZE)(self._readings)

    def _readings(self, typed: str) -> list[Reading]:
        """Returns the corrections of the keys. Keys that mean something as typed have none."""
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
        near, (starts, endings) = neighbours(), self._starts_and_endings
        for at, key in enumerate(typed):
            before, after = typed[:at], typed[at + 1 :]
            # A slip changes at most this key and the next, so the others must be right already.
            if before not in starts:
                break
            if after[1:] not in endings:
                continue
            if after[:1] == key:
                yield before + after, penalties.SLIP
            elif after:
                yield before + after[0] + key + after[1:], penalties.SWAPPED
            for other in near.get(key, "") if after in endings else "":
                if before + other + after in self.whole:
                    yield before + other + after, penalties.SLIP
        for meant in self._shortened.get(typed, ()):
            yield meant, penalties.SLIP

    @cached_property
    def _starts_and_endings(self) -> tuple[set[str], set[str]]:
        cuts = [(meant, at) for meant in self.whole for at in range(len(meant) + 1)]
        return {meant[:at] for meant, at in cuts}, {meant[at:] for meant, at in cuts}

    @cached_property
    def _shortened(self) -> dict[str, list[str]]:
        """This maps a spelling with one key dropped to the whole spellings: "zhng" to "zhang"."""
        index: dict[str, list[str]] = {}
        for meant in self.whole:
            for at in range(len(meant)):
                index.setdefault(meant[:at] + meant[at + 1 :], []).append(meant)
        return index


@lru_cache(4)
def typos_for(index: SyllableIndex, scheme: Scheme) -> Typos:
    return Typos(index, scheme)
