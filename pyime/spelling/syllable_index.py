"""The index lists the syllables that a run of keys may mean: "zh" is any that starts with zh."""

from collections.abc import Collection, Iterable, Sequence
from functools import cached_property, lru_cache
from operator import itemgetter
from typing import NamedTuple

from pyime.graph import Kind, Sound
from pyime.spelling import fuzzy, penalties
from pyime.spelling.schemes.base import Scheme

_MOST_READINGS = 5
"""Informal spellings are added up to this many readings of the same keys. Each slows lookup."""


class Reading(NamedTuple):
    sound: Sound
    kind: Kind
    penalty: int


class SyllableIndex:
    def __init__(self, scheme: Scheme, pairs: Collection[str]) -> None:
        self.parser_table = scheme.parser_table()
        self.whole: dict[str, list[Reading]] = {}
        """This maps the keys of a whole syllable to its readings, the exact ones first."""
        self._split = scheme.split
        self._usual: dict[str, str] = {}
        self._fuzzy: list[tuple[str, str]] = []
        for syllable in sorted(scheme.syllables):
            for typed in scheme.spell(syllable):
                self.whole.setdefault(typed, []).append(Reading(Sound(syllable), Kind.WHOLE, 0))
                self._usual.setdefault(syllable, typed)
        if pairs:
            self._add_fuzzy(scheme, pairs)

        self.anywhere = {typed: list(readings) for typed, readings in self.whole.items()}
        """This is `whole` with corrections and abbreviations added."""
        for typed, match in self.parser_table.items():
            if match.distance and typed not in scheme.spell(match.syllable):
                reading = Reading(Sound(match.syllable), Kind.CORRECTED, penalties.CORRECTION)
                self.anywhere.setdefault(typed, []).append(reading)
        self._informal: list[tuple[str, str]] = []
        for syllable, typed, penalty in sorted(scheme.informal_spellings(), key=itemgetter(2)):
            known = self.anywhere.setdefault(typed, [])
            if len(known) < _MOST_READINGS and all(r.sound.syllable != syllable for r in known):
                known.append(Reading(Sound(syllable), Kind.INFORMAL, penalty))
                self._informal.append((syllable, typed))
        self.abbreviations = frozenset(scheme.abbreviations())
        for typed in self.abbreviations:
            readings = self._continued(typed, Kind.ABBREVIATED, penalties.FIRST_ABBREVIATION)
            self.anywhere.setdefault(typed, []).extend(readings)
        self.longest = max(map(len, self.anywhere))
        self._unfinished: dict[str, Sequence[Reading]] = {}

    def unfinished(self, typed: str) -> Sequence[Reading]:
        """Returns the syllables that the keys may start, unless the keys are an abbreviation."""
        if typed in self.abbreviations:
            return ()
        if typed not in self._by_start:
            return self._unfinished_informally(typed)
        if typed not in self._unfinished:
            penalty = penalties.COMPLETION if typed in self.whole else penalties.UNFINISHED
            self._unfinished[typed] = self._continued(typed, Kind.UNFINISHED, penalty)
        return self._unfinished[typed]

    def _unfinished_informally(self, typed: str) -> Sequence[Reading]:
        if typed not in self._informal_by_start or typed in self.anywhere:
            return ()
        if typed not in self._unfinished:
            sounds = self._cover(self._informal_by_start[typed], set())[:_MOST_READINGS]
            self._unfinished[typed] = [Reading(s, Kind.UNFINISHED, penalties.FUZZY) for s in sounds]
        return self._unfinished[typed]

    @cached_property
    def _informal_by_start(self) -> dict[str, set[str]]:
        return _index_starts(self._informal)

    def _add_fuzzy(self, scheme: Scheme, pairs: Collection[str]) -> None:
        exact = set(self.whole)
        for syllable in self._usual:
            for variant, changes in fuzzy.variants(*scheme.split(syllable), pairs):
                for typed in scheme.spell(variant):
                    # In double pinyin the made-up "xuang" has the keys of the real "xiang".
                    if variant in scheme.syllables or typed not in exact:
                        reading = Reading(Sound(syllable), Kind.FUZZY, changes * penalties.FUZZY)
                        self.whole.setdefault(typed, []).append(reading)
                        self._fuzzy.append((syllable, typed))
        for readings in self.whole.values():
            readings.sort(key=lambda reading: reading.penalty)

    @cached_property
    def _exact_by_start(self) -> dict[str, set[str]]:
        return _index_starts(self._usual.items())

    @cached_property
    def _by_start(self) -> dict[str, set[str]]:
        if not self._fuzzy:
            return self._exact_by_start
        return _index_starts([*self._usual.items(), *self._fuzzy])

    @cached_property
    def _by_letters(self) -> dict[str, set[str]]:
        if all(syllable == typed for syllable, typed in self._usual.items()):
            return self._exact_by_start
        return _index_starts((syllable, syllable) for syllable in self._usual)

    def _continued(self, typed: str, kind: Kind, penalty: int) -> list[Reading]:
        """Returns the syllables that start with the keys and are not yet spelled in full."""
        spelled = {reading.sound.syllable for reading in self.whole.get(typed, ())}
        exact = self._exact_by_start.get(typed, set())
        readings = [Reading(sound, kind, penalty) for sound in self._cover(exact, spelled)]
        if self._fuzzy:
            merged = self._by_start.get(typed, set())
            if kind is Kind.ABBREVIATED:  # Whole initials keep the edges few.
                initials = {self._split(s)[0] or s[0] for s in merged - exact - spelled}
                sounds = [Sound(initial, partial=True) for initial in sorted(initials)]
            else:
                sounds = self._cover(merged, exact | spelled)
            readings += [Reading(sound, kind, penalty + penalties.FUZZY) for sound in sounds]
        return readings

    def _cover(self, syllables: set[str], done: set[str]) -> list[Sound]:
        """Returns the fewest sounds that stand for these syllables and no others.

        The partial sound "zho" covers zhong and zhou. Syllables in `done` may be left out.
        """
        sounds: list[Sound] = []
        left = syllables - done
        while left:
            syllable = min(left)
            for length in range(1, len(syllable) + 1):
                if (group := self._by_letters[syllable[:length]]) <= syllables:
                    sounds.append(Sound(syllable[:length], partial=True))
                    left -= group
                    break
            else:
                sounds.append(Sound(syllable))
                left.remove(syllable)
        return sounds


def _index_starts(spellings: Iterable[tuple[str, str]]) -> dict[str, set[str]]:
    index: dict[str, set[str]] = {}
    for syllable, typed in spellings:
        for length in range(1, len(typed) + 1):
            index.setdefault(typed[:length], set()).add(syllable)
    return index


@lru_cache(4)
def index_for(scheme: Scheme, pairs: Collection[str]) -> SyllableIndex:
    return SyllableIndex(scheme, pairs)
