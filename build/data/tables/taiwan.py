"""Taiwan's words, readings and written forms, from libchewing, CC-CEDICT and Terra Pinyin.

Words are keyed by their Simplified text, as the Mandarin model has them. Nothing here depends on
that model, so the same files serve the starter model, the full one and a user's own.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import asdict
from math import log10, sqrt
from pathlib import Path

from data.dictionaries import (
    Reading,
    is_han,
    read_cedict,
    read_forms,
    read_rime_dictionary,
    toneless,
)
from data.formats.chewing import read_dictionary
from data.ngrams import BOUNDARY
from data.sources import Sources
from pyime.cost import cost_of
from pyime.model.writer import write_model
from pyime.spelling.schemes.zhuyin import Zhuyin
from pyime.steps import run
from pyime.text.annotation import Reader
from pyime.text.forms import IN_TAIWAN, Forms
from pyime.text.readings import NEUTRAL, open_in_steps
from pyime.text.script import Script
from pyime.text.table import pack
from pyime.text.taiwan import DATA, MODEL_NAME
from pyime.text.tones import Tones

_WORDS = Path(__file__).with_name("taiwan_words.txt")
_ALWAYS_NEUTRAL = frozenset("们子的么了着得个头思")
"""libchewing gives these their full tones even where Taiwan's speakers do not."""
_BY_GRAMMAR = "一不"

# These counts stand for words that libchewing has not counted. Its commonest words have 100,000.
_LISTED_COUNT = 600
_NOTED_COUNT = 40
_UNCOUNTED = 0.5
_TRUSTED_COUNT = 12
"""A rarer form does not displace OpenCC's, because libchewing also lists misspellings."""
_DATED = frozenset("沈昇証哩舖艷歎")
"""libchewing often prefers these variants, which few people write now."""
_LEAST_FORM_SHARE = 0.02
_NOTED_SHARE = 0.4
"""The share of a character's uses that a reading gets if it is noted as Taiwan's."""
_INFORMAL_SHARE = 0.02
"""The most for a reading that only libchewing has. 嗎 may be typed as ma1, but 媽 must lead."""
_UNATTESTED_SHARE = 0.004
"""The share of a reading that no word has."""


class _Recipe:
    def __init__(self, sources: Sources) -> None:
        self.sources = sources
        self.script = Script("taiwan")
        self.dictionary = run(open_in_steps("cmn"))
        self.reader = Reader(self.dictionary, "cmn")
        self.readings: dict[str, list[Reading]] = defaultdict(list)
        self.written: dict[str, Counter[str]] = defaultdict(Counter)
        """The count of each Traditional form of a word."""
        self.noted: dict[str, Reading] = {}
        self.changes: dict[str, str] = {}
        """Taiwan's syllable for a character with a mainland syllable, such as 期qi1."""

    def add(self, written: str, reading: Reading, count: int) -> str:
        text = written
        for usual, form in IN_TAIWAN.items():
            if "姊" not in form or "jie3" in reading:
                text = text.replace(form, usual)
        if len(text) > 1 and "jie3" in reading:
            text = text.replace("姊", "姐")
        key = self.script.to_simplified(text)
        self.written[key][written] = max(count, self.written[key][written])
        self.accept(key, reading)
        return key

    def accept(self, key: str, reading: Reading) -> None:
        is_typable = len(key) == len(reading) and Zhuyin.syllables.issuperset(toneless(reading))
        if is_typable and reading not in self.readings[key]:
            self.readings[key].append(reading)

    def on_mainland(self, key: str) -> Reading:
        parts = (reading for words in self.reader.read(key) for _, reading in words)
        return tuple(["er5" if s == "r5" else s for part in parts for s in part])

    def changed(self, key: str, reading: Reading) -> Reading:
        return tuple(self.changes.get(c + s, s) for c, s in zip(key, reading, strict=False))

    def add_chewing(self) -> None:
        files = (
            self.sources.read("chewing", name) for name in ("index_tree.dat", "dictionary.dat")
        )
        for written, reading, count in read_dictionary(*files):
            if is_han(written):
                self.add(written, reading, count)

    def add_notes(self) -> None:
        """Reads CC-CEDICT's notes. Some hold for one sense only, so libchewing must agree."""
        uses: Counter[str] = Counter()
        beside: dict[str, Counter[str]] = defaultdict(Counter)
        for key, readings in self.readings.items():
            known = self.dictionary.readings(key) if len(key) > 1 else []
            for at, usual in enumerate(known[0] if known and len(known[0]) == len(key) else ()):
                uses[key[at] + usual] += 1
                beside[key[at] + usual].update({reading[at] for reading in readings})
        for word in read_cedict(self.sources):
            pair = word.simplified + word.reading[0]
            for reading in word.in_taiwan[:1]:
                if len(reading) > 1:
                    self.noted[self.add(word.traditional, reading, 0)] = reading
                elif 2 * beside[pair][reading[0]] >= uses[pair]:
                    self.changes[pair] = reading[0]
        self.changes = {p: s for p, s in self.changes.items() if p[0] not in _BY_GRAMMAR}

    def add_lists(self) -> None:
        lines = (line for line in _WORDS.read_text("utf-8").splitlines() if line[:1] not in "#")
        listed = [entry.split() for line in lines for entry in line.split(";")]
        for written, *syllables in listed:
            if len(written) < len(syllables):
                self.changes[self.script.to_simplified(written) + syllables[1]] = syllables[0]
            elif syllables:
                self.noted[self.add(written, tuple(syllables), _LISTED_COUNT)] = tuple(syllables)
        marked = (w for w in read_cedict(self.sources) if any("(Tw)" in s for s in w.senses[:1]))
        counts = {word.traditional: _NOTED_COUNT for word in marked}
        for terms in read_forms(self.sources, "TWPhrases").values():
            counts |= dict.fromkeys(filter(is_han, terms), _NOTED_COUNT)
        counts |= {written: _LISTED_COUNT for written, *syllables in listed if not syllables}
        for written, count in counts.items():
            key = self.script.to_simplified(written)
            known = self.readings.get(key) or [self.changed(key, self.on_mainland(written))]
            if len(known[0]) == len(written) > 1:
                self.add(written, known[0], count)

    def add_other_readings(self) -> None:
        terra = self.sources.text("terra-pinyin", "terra_pinyin.dict.yaml")
        for written, reading, weight in read_rime_dictionary(terra):
            if (
                weight
                and len(written) > 1
                and (key := self.script.to_simplified(written)) in self.written
            ):
                self.accept(key, reading)
        for word in read_cedict(self.sources):
            changed = self.changed(word.simplified, word.reading)
            if toneless(changed) != toneless(word.reading) and not word.is_variant:
                self.add(word.traditional, changed, 0)
        for key, readings in self.readings.items():
            for reading in list(readings):
                self.accept(key, self.changed(key, reading))

    def spoken(self) -> Iterator[tuple[str, Reading]]:
        """The words whose usual reading in Taiwan does not follow from `changes`."""
        for key, readings in self.readings.items():
            known = self.dictionary.readings(key)
            if known and len(known[0]) == len(key) and "r5" not in known[0]:
                guess = self.changed(key, tuple(known[0]))
                usual = self.noted.get(key) or _with_full_tones(key, guess, readings)
                if usual != guess:
                    # The readings dictionary folds some forms, such as 什麼, to keys of their own.
                    folded = map(self.dictionary.fold, self.written[key])
                    yield from ((each, usual) for each in (key, *folded))

    def character_costs(self) -> dict[str, dict[str, int]]:
        """The cost of each reading of a character, by the words that use it."""
        uses: dict[str, Counter[str]] = defaultdict(Counter)
        for key, readings in self.readings.items():
            for reading in readings if len(key) > 1 else ():
                for character, syllable in zip(key, reading, strict=True):
                    uses[character][syllable] += round(10 * sqrt(self.count(key)) / len(readings))
        costs = {}
        for character in (key for key in self.readings if len(key) == 1):
            mainland = self.dictionary.syllables(character)
            noted = [self.changes[character + s] for s in mainland if character + s in self.changes]
            noted += self.noted.get(character, ())
            shares, most = {}, max([1, *uses[character].values()])
            for syllable in [*mainland, *noted, *(s for (s,) in self.readings[character])]:
                share = uses[character][syllable] / most
                if syllable in noted or syllable in mainland[:1]:
                    share = max(share, _NOTED_SHARE)
                elif syllable not in mainland:
                    share = min(share, _INFORMAL_SHARE)
                shares[syllable] = max(share, _UNATTESTED_SHARE)
            if len(shares) > 1 or not mainland:
                costs[character] = {syllable: cost_of(share) for syllable, share in shares.items()}
        return costs

    def count(self, key: str) -> float:
        return self.written[key].total() or _UNCOUNTED

    def forms(self) -> Iterator[tuple[str, list[str]]]:
        """The words that Taiwan writes otherwise than the rules would, usual form first."""
        rules = Forms("taiwan", {})
        for key, counts in self.written.items():
            if len(key) == 1:
                continue
            by_rule, least = rules.of_word(key), _LEAST_FORM_SHARE * max(counts.values())
            ranked = sorted(counts, key=lambda form: (-counts[form], form != by_rule[0]))
            if counts[ranked[0]] < _TRUSTED_COUNT or _DATED & set(ranked[0]) - set(by_rule[0]):
                ranked.insert(0, by_rule[0])
            kept = (form for form in ranked if form == by_rule[0] or counts[form] >= least)
            found = list(dict.fromkeys(map(rules.everyday, kept)))
            if found != by_rule[: len(found)]:
                yield key, found


def _with_full_tones(key: str, reading: Reading, in_chewing: list[Reading]) -> Reading:
    """Taiwan has fewer neutral tones: 朋友 is peng2 you3.

    Only this is taken from libchewing, whose other readings include common mistakes.
    """
    same = [other for other in in_chewing if toneless(other) == toneless(reading)]
    syllables = list(reading)
    for at in range(1, len(key)) if same else ():
        stays = key[at] in _ALWAYS_NEUTRAL or key[at] == key[at - 1]
        if syllables[at][-1] == NEUTRAL and not stays and len({other[at] for other in same}) == 1:
            syllables[at] = same[0][at]
    return tuple(syllables)


def _model(recipe: _Recipe, characters: dict[str, dict[str, int]]) -> bytes:
    """Has every word with its count, and the characters that have a syllable only in Taiwan."""
    readings = {
        key: dict.fromkeys(map(toneless, found), 0.0)
        for key, found in recipe.readings.items()
        if len(key) > 1
    }
    for character, costs in characters.items():
        mainland = toneless(tuple(recipe.dictionary.syllables(character)))
        own = (s for s in toneless(tuple(costs)) if mainland and s not in mainland)
        readings[character] = {(syllable,): 0.0 for syllable in own}
    total = sum(map(recipe.count, readings))
    grams: dict[tuple[str, ...], tuple[float, float]] = {(BOUNDARY,): (0.0, 0.0)}
    grams |= {(key,): (log10(recipe.count(key) / total), 0.0) for key in readings}
    sources = [asdict(pin) for pin in recipe.sources.used.values()]
    return write_model(
        readings, grams, {"name": "taiwan", "licence": "GPL-3.0-only", "sources": sources}
    )


def build(sources: Sources) -> dict[str, bytes]:
    recipe = _Recipe(sources)
    recipe.add_chewing()
    recipe.add_notes()
    recipe.add_lists()
    spoken = dict(recipe.spoken())
    characters = recipe.character_costs()
    recipe.add_other_readings()
    tones = Tones("cmn")

    def is_new(key: str, reading: Reading) -> bool:
        syllables, numbers = toneless(reading), [int(syllable[-1]) for syllable in reading]
        known = (toneless(tuple(recipe.dictionary.syllables(character))) for character in key)
        has_syllables = all(s in found for s, found in zip(syllables, known, strict=True))
        return not (has_syllables and tones.fits(key, syllables, numbers))

    tables = {
        "readings": {
            key: "|".join(map(" ".join, found))
            for key, found in recipe.readings.items()
            if len(key) > 1 and any(is_new(key, reading) for reading in found)
        },
        "characters": {
            character: " ".join(f"{syllable}:{cost}" for syllable, cost in costs.items())
            for character, costs in characters.items()
        },
        "spoken": {key: " ".join(reading) for key, reading in spoken.items()},
        "forms": {key: " ".join(forms) for key, forms in recipe.forms()},
    }
    meta = {"licence": "GPL-3.0-only", "changes": recipe.changes}
    return {DATA: pack(tables, meta), f"models/{MODEL_NAME}.pyime": _model(recipe, characters)}
