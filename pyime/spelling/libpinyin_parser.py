"""This parser splits full pinyin exactly as libpinyin does.

It chooses the split with the most letters, then the fewest syllables, then the fewest corrections.
As in libpinyin, a *key* here is one parsed syllable, and its *distance* counts corrections.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from pyime.spelling.syllables import (
    CORRECTIONS,
    INITIALS,
    LIBPINYIN_SYLLABLES,
    SYLLABLES,
    misspellings,
)

SEPARATOR = "'"
LONGEST_KEY = 7  # The longest is "zhuang" with a tone.
_TONES = "12345"


class Match(NamedTuple):
    syllable: str
    incomplete: bool = False
    distance: int = 0


class Key(NamedTuple):
    start: int
    end: int
    match: Match
    tone: int = 0


class Step(NamedTuple):
    """A step is the best split of the input up to some offset."""

    key_count: int
    distance: int
    key: Key | None
    """This key ends here. It is None at the start and after a separator."""


Steps = list[Step | None]


class Parse(NamedTuple):
    length: int
    keys: Sequence[Key]


def spelling_table(
    syllables: Iterable[str] = LIBPINYIN_SYLLABLES,
    *,
    incomplete: bool = True,
    corrections: Iterable[str] = tuple(CORRECTIONS),
) -> dict[str, Match]:
    table = {syllable: Match(syllable) for syllable in syllables}
    # libpinyin corrects to "eng" and "nun", though it accepts neither as typed.
    meant = SYLLABLES & {*table, "eng", "nun"}
    for correction in corrections:
        for typed, syllable in misspellings(correction, meant).items():
            table[typed] = Match(syllable, distance=1)
    if incomplete:
        table |= {initial: Match(initial, incomplete=True) for initial in INITIALS}
    return table


class Parser:
    def __init__(
        self, table: Mapping[str, Match], *, tones: bool = False, force_tones: bool = False
    ) -> None:
        self._table = table
        self._tones = tones or force_tones
        self._force_tones = force_tones

    def parse(self, keys: str) -> Parse:
        steps = first_steps()
        while len(steps) <= len(keys) and any(steps[-LONGEST_KEY:]):
            steps.append(self.next_step(steps, keys))
        return trace(steps)

    def next_step(self, steps: Steps, keys: str) -> Step | None:
        """Returns the step for one more letter than `steps` cover, or None if no split ends there.

        libpinyin first prefers the split with most letters, and in the end accepts only one with
        no gap. Never continuing from a gap gives the same result.
        """
        end = len(steps)
        if keys[end - 1] == SEPARATOR:
            before = steps[-1]
            return before and before._replace(key=None)
        tone = _TONES.find(keys[end - 1]) + 1 if self._tones else 0
        if self._force_tones and not tone:
            return None
        best, table, letters = None, self._table, keys[: end - 1 if tone else end]
        for start in range(max(0, end - LONGEST_KEY), end):
            if letters[start:] in table and (before := steps[start]):
                match = table[letters[start:]]
                rank = before.key_count + 1, before.distance + match.distance
                if best is None or rank < best[:2]:  # On a tie the longer last key stays.
                    best = Step(*rank, Key(start, end, match, tone))
        return best


def first_steps() -> Steps:
    return [Step(0, 0, None)]


def trace(steps: Steps) -> Parse:
    length = at = next(end for end in reversed(range(len(steps))) if steps[end])
    keys = []
    while at:
        step = steps[at]
        if step and step.key:
            keys.append(step.key)
            at = step.key.start
        else:
            at -= 1
    return Parse(length, keys[::-1])
