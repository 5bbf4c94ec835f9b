"""Reads the rule files beside this one into the form that `pyime.text.polyphones` applies.

A line is a class, `$name = feature feature...`, or a rule with four tab-separated fields: the word,
its reading, its conditions, and an example with the word in brackets, which the tests check.
A condition is `PLACE:feature,feature...`. The place is like `-1` or `+1..4`; `!` before it negates.
A line like `= 都dou1 起来qi3lai5` gives words their usual readings.
"""

import re
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from pyime.text.polyphones import REACH

from .reading_table import Entry

_CONDITION = re.compile(r"(!?)([-+])([1-9])(?:\.\.([1-9]))?:(\S+)")


class Rule(NamedTuple):
    word: str
    reading: str
    conditions: list[tuple[list[int], bool, str]]
    example: str


def read_rules(language: str) -> Iterator[Rule]:
    path = Path(__file__).with_name(f"polyphones_{language}.tsv")
    classes: dict[str, str] = {}
    for number, line in enumerate(path.read_text("utf-8").splitlines(), 1):
        try:
            if line.startswith("$"):
                name, features = line.split(" = ")
                classes[name] = _features(features.split(), classes)
            elif line.startswith("="):
                for word, reading in re.findall(r"([^\s=a-z]+)(\S+)", line[1:]):
                    yield Rule(word, " ".join(re.findall(r"[a-z]+\d", reading)), [], f"[{word}]")
            elif line and not line.startswith("#"):
                word, reading, conditions, example = line.split("\t")
                yield Rule(
                    word, reading, [_condition(c, classes) for c in conditions.split()], example
                )
        except (ValueError, KeyError) as error:
            raise ValueError(f"{path.name}, line {number}: cannot read {error}") from error


def _features(names: list[str], classes: Mapping[str, str]) -> str:
    return " ".join(classes[name] if name.startswith("$") else name for name in names)


def _condition(text: str, classes: Mapping[str, str]) -> tuple[list[int], bool, str]:
    parts = _CONDITION.fullmatch(text)
    if not parts or int(parts[4] or parts[3]) > REACH:
        raise ValueError(repr(text))
    negated, sign, nearest, farthest, features = parts.groups()
    places = [int(f"{sign}{n}") for n in range(int(nearest), int(farthest or nearest) + 1)]
    return places, not negated, f" {_features(features.split(','), classes)} "


def apply_rules(
    language: str, entries: dict[str, Entry], fold: Callable[[str], str]
) -> dict[str, Any]:
    """Puts the usual readings first in their entries, and returns the other rules by word."""
    rules: dict[str, Any] = {}
    for word, reading, conditions, _ in read_rules(language):
        entry, syllables = entries.setdefault(fold(word), Entry()), tuple(reading.split())
        entry.add(syllables)
        if conditions:
            folded = [(places, wanted, fold(features)) for places, wanted, features in conditions]
            rules.setdefault(fold(word), []).append((reading, folded))
        else:
            entry.readings.sort(key=syllables.__ne__)
    return rules
