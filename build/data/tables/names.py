"""The table of personal names. `pyime.model.names` describes the model.

Surnames and their shares come from Faker. Given names come from Faker, Mimesis, given_names.txt and
the words that jieba tags as names. name_cues.txt has the rest, and the Mandarin dictionary gives
each character's usual reading.
"""

import json
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import product
from pathlib import Path

from data.dictionaries import (
    Reading,
    converter,
    read_forms,
    read_rows,
    read_unihan,
    replacements,
    toneless,
)
from data.sources import Sources
from pyime.cost import cost_of, probability_of
from pyime.model.names import DATA, FULL_LEAN, Part, pair_cost
from pyime.steps import run
from pyime.text import table
from pyime.text.readings import open_in_steps

# The shares below are estimates for today's text, and were not tuned.
_SHARES = {"one": 0.2, "two": 0.65, "address": 0.15}
"""What follows a surname: one character, two characters, or a form of address."""
_KNOWN_PAIRS = 0.5
"""The share of two-character given names that the lists have."""
_TAIWAN = 0.1
"""The weight of Taiwan's surnames beside the mainland's."""
_SECOND_READING = 0.5
_OTHER_PLACES = 0.15
"""A character's use in one place of a name counts this much for the other places."""

_PACKAGE_WEIGHT = 0.3
"""The weight of a name from Mimesis. The names of given_names.txt have weights from 1 to 6."""
_JIEBA_WEIGHT = 0.1
"""jieba's names are many, but they are of older people, and about half of them are not names."""
_LEAST_PAIR = 0.25
"""A given name with less weight is not listed, and is scored by its characters."""
_LEAST_CHARACTER = 0.1

_Given = tuple[str, float, str]
"""A given name, its weight, and "male", "female" or nothing."""


def _rows(file_name: str) -> Iterator[list[str]]:
    return read_rows(Path(__file__).with_name(file_name).read_text("utf-8"))


def _shares(counts: Mapping[str, float], total: float = 1.0) -> dict[str, float]:
    scale = total / sum(counts.values())
    return {text: count * scale for text, count in counts.items()}


def _split_readings(item: str) -> tuple[str, list[Reading]]:
    """Reads an item such as `乐le4|yue4` or `老师lao3,shi1`."""
    text = re.sub("[ -~]", "", item)
    return text, [tuple(reading.split(",")) for reading in item[len(text) :].split("|")]


class _Recipe:
    def __init__(self, sources: Sources) -> None:
        self._sources = sources
        self.cues: dict[str, list[list[str]]] = defaultdict(list)
        for kind, *items in _rows("name_cues.txt"):
            self.cues[kind].append(items)
        dictionary = run(open_in_steps("cmn"))
        self._usual = {
            c: dictionary.syllables(c)[0] for c in read_unihan(sources, "kmandarin_8105")
        }
        self._special = {
            kind: dict(
                _split_readings(item) for row in self.cues[f"{kind}-reading"] for item in row
            )
            for kind in ("surname", "given")
        }
        self._simplified = converter(replacements(read_forms(sources, "TSCharacters")))

    def weighted(self, kind: str) -> dict[str, float]:
        return {item: float(weight) for weight, *items in self.cues[kind] for item in items}

    def forms(self, kind: str) -> dict[str, str]:
        return {item[0]: item[1] for row in self.cues[f"{kind}-form"] for item in row}

    def readings(self, kind: str, text: str) -> list[Reading]:
        """The toned readings of a surname or a given name, the usual one first."""
        special = self._special[kind]
        if text in special:
            return special[text]
        each = [special.get(character) or [(self._usual[character],)] for character in text]
        return [sum(parts, ()) for parts in product(*each)]

    def _is_standard(self, text: str) -> bool:
        return 1 <= len(text) <= 2 and all(character in self._usual for character in text)

    def _faker(self, locale: str, name: str) -> dict[str, float]:
        """One of Faker's lists, read as text. A name without a weight has 1."""
        source = self._sources.text("faker", f"person/{locale}/__init__.py")
        block = source.partition(f"\n    {name} = ")[2].partition("\n\n")[0]
        found = re.findall(r'"([^\x00-\x7f]+)"(?:, ([\d.]+))?', block)
        names = {self._simplified(text): float(weight or 1) for text, weight in found}
        return {text: weight for text, weight in names.items() if self._is_standard(text)}

    def surnames(self) -> dict[str, float]:
        shares: dict[str, float] = defaultdict(float)
        for locale, weight in (("zh_CN", 1 - _TAIWAN), ("zh_TW", _TAIWAN)):
            for text, share in _shares(self._faker(locale, "last_names"), weight).items():
                shares[text] += share
        for text, millionths in self.weighted("surname").items():
            if self._is_standard(text):
                shares[text] = max(shares[text], millionths / 1e6)
        return _shares(shares)

    def given_names(self, surnames: Mapping[str, float]) -> list[_Given]:
        found = [
            (text, float(weight), sex)
            for sex, weight, *names in _rows("given_names.txt")
            for text in names
        ]
        mimesis = json.loads(self._sources.text("mimesis", "zh/person.json"))["names"]
        for sex in ("male", "female"):
            found += [(text, _PACKAGE_WEIGHT, sex) for text in mimesis[sex]]
            for locale in ("zh_CN", "zh_TW"):
                found += [(text, 1.0, sex) for text in self._faker(locale, f"first_names_{sex}")]
        found = [given for given in found if self._is_standard(given[0])]
        return found + list(self._from_jieba(surnames, {c for text, _, _ in found for c in text}))

    def _from_jieba(self, surnames: Mapping[str, float], trusted: set[str]) -> Iterator[_Given]:
        """jieba also tags 周瑜调 and 黄河网 as names, so its names are filtered.

        A character is doubtful unless another list has it, or it is rare in ordinary words.
        """
        rows = [line.split() for line in self._sources.text("jieba", "dict.txt").splitlines()]
        counts = {word: int(count) for word, count, _ in rows}
        in_words = Counter(c for word, _, tag in rows if tag[:2] != "nr" for c in word)
        names = [
            word[1:]
            for word, _, tag in rows
            if tag in ("nr", "nrfg")
            and len(word) == 3
            and surnames.get(word[0], 0) > 3e-4
            and counts.get(word[:2], 0) < 20
            and self._is_standard(word[1:])
        ]
        in_names = Counter("".join(names))
        for text in names:
            if all(c in trusted or 4 * in_names[c] > in_words[c] for c in text):
                yield text, _JIEBA_WEIGHT, ""

    def rows(self, kind: str, parts: Iterable[Part]) -> dict[str, list[Part]]:
        """The parts by their toneless syllables."""
        rows: dict[str, list[Part]] = defaultdict(list)
        for part in parts:
            keys = dict.fromkeys(" ".join(toneless(r)) for r in self.readings(kind, part.text))
            for rank, key in enumerate(keys):
                penalty = cost_of(_SECOND_READING) if rank else 0
                rows[key].append(part._replace(cost=part.cost + penalty))
        return rows


def _leans(given: Iterable[_Given]) -> dict[str, int]:
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for text, _, sex in given:
        for character in text:
            counts[character][sex] += 1
    # The 2 keeps a character with few names near the middle, and no lean reaches its limit.
    return {
        character: int(FULL_LEAN * (n["female"] - n["male"]) / (n["female"] + n["male"] + 2))
        for character, n in counts.items()
    }


def _characters(given: list[_Given]) -> dict[str, dict[str, float]]:
    """Each character's probability as the only, the first and the last of a given name."""
    counts: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for text, weight, _ in given:
        for place, character in zip(
            ("first", "last") if text[1:] else ("only",), text, strict=True
        ):
            counts[place][character] += weight
            counts["any"][character] += weight
    anywhere = {c: count for c, count in counts["any"].items() if count > _LEAST_CHARACTER}
    shared = _shares(anywhere, _OTHER_PLACES)
    own = {place: _shares(counts[place], 1 - _OTHER_PLACES) for place in ("only", "first", "last")}
    return {place: {c: shared[c] + own[place].get(c, 0) for c in shared} for place in own}


def _known_pairs(
    given: list[_Given], firsts: Mapping[str, Part], lasts: Mapping[str, Part]
) -> Iterator[Part]:
    counts: dict[str, float] = defaultdict(float)
    for text, weight, _ in given:
        if len(text) == 2:
            counts[text] += weight
    kept = {text: count for text, count in counts.items() if count >= _LEAST_PAIR}
    for text, share in _shares(kept, _SHARES["two"] * _KNOWN_PAIRS).items():
        by_characters = probability_of(pair_cost(firsts[text[0]], lasts[text[1]]))
        yield Part(cost_of(share + by_characters), text)


def _written(rows: Mapping[str, list[Part]]) -> dict[str, str]:
    return {
        key: " ".join(f"{text},{cost},{lean or ''}" for cost, text, lean in sorted(parts))
        for key, parts in rows.items()
    }


def build(sources: Sources) -> dict[str, bytes]:
    recipe = _Recipe(sources)
    surnames = recipe.surnames()
    given = recipe.given_names(surnames)
    characters, leans = _characters(given), _leans(given)

    def parts(place: str, share: float) -> dict[str, Part]:
        return {c: Part(cost_of(share * p), c, leans[c]) for c, p in characters[place].items()}

    firsts, lasts = parts("first", _SHARES["two"] * (1 - _KNOWN_PAIRS)), parts("last", 1)
    whole = recipe.rows(
        "given", [*parts("only", _SHARES["one"]).values(), *_known_pairs(given, firsts, lasts)]
    )
    addresses = {}
    for item, share in _shares(recipe.weighted("address"), _SHARES["address"]).items():
        text, (reading,) = _split_readings(item)
        addresses[text] = " ".join(reading)
        row = whole[" ".join(toneless(reading))]
        row[:] = [*(part for part in row if part.text != text), Part(cost_of(share), text)]

    surname_rows = recipe.rows("surname", (Part(cost_of(p), text) for text, p in surnames.items()))
    tables = {
        "surnames": _written(surname_rows),
        "given": _written(whole),
        "first": _written(recipe.rows("given", firsts.values())),
        "last": _written(recipe.rows("given", lasts.values())),
        "surname-readings": {s: " ".join(recipe.readings("surname", s)[0]) for s in surnames},
        "given-readings": {c: recipe.readings("given", c)[0][0] for c in firsts},
        "addresses": addresses,
    }
    meta = {
        "licence": "MIT AND Unicode-3.0",
        "before": {text: cost_of(n / 1000) for text, n in recipe.weighted("before").items()},
        "after": {text: cost_of(n / 1000) for text, n in recipe.weighted("after").items()},
        "compound_endings": sorted({key.split()[1] for key in surname_rows if " " in key}),
        "surname_forms": recipe.forms("surname"),
        "given_forms": recipe.forms("given"),
    }
    return {DATA: table.pack(tables, meta)}
