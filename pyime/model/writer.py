"""Lays words and n-grams out as the arrays that `Lexicon` and `Grams` read."""

from array import array
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate
from typing import Any, NamedTuple

from pyime.cost import DECADE
from pyime.model.affinity import Classes
from pyime.model.file import Section, pack
from pyime.model.lexicon import LETTER_BITS, MAX_WORD_LENGTH, SYLLABLE_BITS, letter_code

Reading = tuple[str, ...]
Readings = Mapping[str, Mapping[Reading, float]]
"""Maps a word and a reading to log10 P(reading | word)."""
NGrams = Mapping[tuple[str, ...], tuple[float, float]]
"""Maps one to three words to their log10 probability and back-off. The clause boundary is ""."""

_RARE_READING = -2.0
"""A reading with under 1% of its word's uses gets no pairs or triples. This only saves space."""


class _Entry(NamedTuple):
    text: str
    reading: Reading
    share: float
    """log10 P(reading | word)"""


def write_model(
    readings: Readings,
    grams: NGrams,
    about: Mapping[str, Any],
    classes: tuple[Classes, Classes] | None = None,
) -> bytes:
    """Words without both a reading and a unigram are left out, with their n-grams.

    `classes` has the words' vectors as contexts and as followers.
    """
    entries = _sorted_entries(readings, grams)
    syllables = sorted({syllable for entry in entries for syllable in entry.reading})
    if len(syllables) > 1 << SYLLABLE_BITS:
        raise ValueError(f"a model holds at most {1 << SYLLABLE_BITS} different syllables")
    sections = _lexicon_sections(entries, syllables) | _GramLayout(entries, grams).sections()
    for side, side_classes in zip(("context", "follower"), classes or (), strict=False):
        sections |= side_classes.sections(side, (entry.text for entry in entries))
    return pack({"about": about, "syllables": syllables}, sections)


def _initials(reading: Reading) -> str:
    return "".join(syllable[0] for syllable in reading)


def _key_order(reading: Reading) -> tuple[int, str, Reading]:
    return len(reading), _initials(reading), reading


def _sorted_entries(readings: Readings, grams: NGrams) -> list[_Entry]:
    if ("",) not in grams:
        raise ValueError('the n-grams lack the clause boundary ""')
    entries = [_Entry("", (), 0.0)]
    for text, shares in readings.items():
        if not text or (text,) not in grams:
            continue
        if len(text) > MAX_WORD_LENGTH:
            raise ValueError(f"{text} is longer than {MAX_WORD_LENGTH} characters")
        for reading, share in shares.items():
            spelled = all(s.isascii() and s.isalpha() and s.islower() for s in reading)
            if len(reading) != len(text) or not spelled:
                raise ValueError(f"{text} needs one syllable a character, not {reading}")
            entries.append(_Entry(text, reading, share))
    entries.sort(key=lambda e: (_key_order(e.reading), -grams[e.text,][0] - e.share, e.text))
    return entries


def _offsets(owners: Iterable[int], owner_count: int) -> "array[int]":
    """Where each owner's items start, given the owner of each item."""
    counts = [0] * (owner_count + 1)
    for owner in owners:
        counts[owner + 1] += 1
    return array("i", accumulate(counts))


def _lexicon_sections(entries: Sequence[_Entry], syllables: Sequence[str]) -> dict[str, Section]:
    syllable_ids = {syllable: number for number, syllable in enumerate(syllables)}
    prefixes = {e.reading[:length] for e in entries for length in range(len(e.reading) + 1)}
    keys = {reading: number for number, reading in enumerate(sorted(prefixes, key=_key_order))}
    groups = {name: number for number, name in enumerate(dict.fromkeys(map(_initials, keys)))}
    key_codes = (keys[k[:-1]] << SYLLABLE_BITS | syllable_ids[k[-1]] if k else 0 for k in keys)
    group_codes = (groups[g[:-1]] << LETTER_BITS | letter_code(g[-1]) if g else 0 for g in groups)
    return {
        "group_codes": Section(array("i", group_codes), delta=True),
        "group_keys": Section(_offsets((groups[_initials(k)] for k in keys), len(groups)), True),
        "key_codes": Section(array("i", key_codes), delta=True),
        "key_entries": Section(_offsets((keys[e.reading] for e in entries), len(keys)), True),
        "length_entries": Section(_offsets((len(e.text) for e in entries), MAX_WORD_LENGTH + 1)),
        "text": Section(array("B", "".join(e.text for e in entries).encode("utf-16-le"))),
    }


def _cost(log_probability: float) -> int:
    return max(0, min(255, round(-log_probability * DECADE)))


def _backoff_cost(log_weight: float) -> int:
    return max(-128, min(127, round(-log_weight * DECADE)))


class _GramLayout:
    def __init__(self, entries: Sequence[_Entry], grams: NGrams) -> None:
        self._entries = entries
        self._grams = grams
        self._main: dict[str, int] = {}
        for number, entry in enumerate(entries):
            if entry.share > entries[self._main.setdefault(entry.text, number)].share:
                self._main[entry.text] = number
        self._targets: dict[str, list[tuple[int, float]]] = defaultdict(list)
        for number, entry in enumerate(entries):
            if entry.share > _RARE_READING or self._main[entry.text] == number:
                self._targets[entry.text].append((number, entry.share))

    def sections(self) -> dict[str, Section]:
        entries, grams, main = self._entries, self._grams, self._main
        pairs, triples = self._rows()
        pair_rows, pair_entries, pair_costs = array("i", [0]), array("i"), array("B")
        for number, entry in enumerate(entries):
            if main[entry.text] == number:
                for target, cost in self._by_entry(pairs.get(entry.text, {})):
                    pair_entries.append(target)
                    pair_costs.append(cost)
            pair_rows.append(len(pair_entries))

        def find_pair(word: int, following: int) -> int:
            return bisect_left(pair_entries, following, pair_rows[word], pair_rows[word + 1])

        context_pairs, context_backoffs = array("i"), array("b")
        triple_rows, places, triple_costs = array("i", [0]), array("i"), array("B")
        for first, second in sorted(triples, key=lambda words: (main[words[0]], main[words[1]])):
            context_pairs.append(find_pair(main[first], main[second]))
            context_backoffs.append(_backoff_cost(grams.get((first, second), (0, 0))[1]))
            for target, cost in self._by_entry(triples[first, second]):
                places.append(find_pair(main[second], target) - pair_rows[main[second]])
                triple_costs.append(cost)
            triple_rows.append(len(places))

        return {
            "unigram_costs": Section(
                array("B", (_cost(grams[e.text,][0] + e.share) for e in entries))
            ),
            "backoffs": Section(array("b", (_backoff_cost(grams[e.text,][1]) for e in entries))),
            "main_offsets": Section(array("i", (main[e.text] - n for n, e in enumerate(entries)))),
            "pair_rows": Section(pair_rows, delta=True),
            "pair_entries": Section(pair_entries, delta=True),
            "pair_costs": Section(pair_costs),
            "context_pairs": Section(context_pairs, delta=True),
            "context_backoffs": Section(context_backoffs),
            "triple_rows": Section(triple_rows, delta=True),
            "triple_places": Section(
                array("H", places) if max(places, default=0) < 1 << 16 else places
            ),
            "triple_costs": Section(triple_costs),
        }

    def _rows(
        self,
    ) -> tuple[dict[str, dict[str, float]], dict[tuple[str, str], dict[str, float]]]:
        grams = self._grams
        pairs: dict[str, dict[str, float]] = defaultdict(dict)
        triples: dict[tuple[str, str], dict[str, float]] = defaultdict(dict)
        for words, (log_probability, _) in grams.items():
            if len(words) == 1 or not all(word in self._main for word in words):
                continue
            if len(words) == 2:
                pairs[words[0]][words[1]] = log_probability
            elif words[1]:  # No context reaches across a clause boundary.
                triples[words[0], words[1]][words[2]] = log_probability
                # A triple is reached through its two pairs, so they must exist.
                for pair in (words[:2], words[1:]):
                    if pair not in grams:
                        pairs[pair[0]][pair[1]] = grams[pair[:1]][1] + grams[pair[1:]][0]
        return pairs, triples

    def _by_entry(self, row: Mapping[str, float]) -> list[tuple[int, int]]:
        return sorted(
            (target, _cost(log_probability + share))
            for word, log_probability in row.items()
            for target, share in self._targets[word]
        )
