"""Writes the dictionary of readings that `pyime.text.readings` reads."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from data.dictionaries import Reading
from pyime.text.table import pack


@dataclass
class Entry:
    readings: list[Reading] = field(default_factory=list)
    cost: int = 0
    tag: str = ""

    def add(self, reading: Reading) -> None:
        if reading not in self.readings:
            self.readings.append(reading)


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
