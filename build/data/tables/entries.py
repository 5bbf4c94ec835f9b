"""Writes the table that `pyime.text.readings` reads."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from pyime.text.segmenter import HAN
from pyime.text.table import pack

Reading = tuple[str, ...]

is_han = re.compile(f"[{HAN}]+").fullmatch


@dataclass
class Entry:
    readings: list[Reading] = field(default_factory=list)
    cost: int = 0
    tag: str = ""

    def add(self, reading: Reading) -> None:
        if reading not in self.readings:
            self.readings.append(reading)


def toneless(reading: Reading) -> Reading:
    return tuple(syllable[:-1] for syllable in reading)


def read_rime_dictionary(text: str) -> Iterator[tuple[str, Reading, float]]:
    """Each word, reading and weight in percent. A row without a weight has 100."""
    for line in text.partition("\n...\n")[2].splitlines():
        word, *fields = line.split("\t")
        if fields and not line.startswith("#"):
            weighted = len(fields) > 1 and fields[1].endswith("%")
            yield word, tuple(fields[0].split()), float(fields[1][:-1]) if weighted else 100


def write_dictionary(
    entries: Mapping[str, Entry], folds: Mapping[str, str], meta: Mapping[str, Any]
) -> bytes:
    def shorten(word: str, reading: Reading) -> str:
        if len(word) == 1 or len(word) != len(reading):
            return " ".join(reading)
        return " ".join(
            ""
            if character in entries and entries[character].readings[0] == (syllable,)
            else syllable
            for character, syllable in zip(word, reading, strict=True)
        )

    values = {
        word: f"{entry.cost},{entry.tag},{'|'.join(shorten(word, r) for r in entry.readings)}"
        for word, entry in entries.items()
    }
    return pack({"words": values}, {**meta, "folds": ["".join(folds), "".join(folds.values())]})
