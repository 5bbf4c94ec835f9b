"""The strokes and the parts of characters, for finding one that the user cannot pronounce."""

import bz2
import io
import pickle
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from pathlib import Path
from typing import NoReturn

from data.dictionaries import read_rime_dictionary, read_rows, read_unihan
from data.sources import Sources
from pyime.text import strokes
from pyime.text.romanisation import marked_pinyin

_PART_NAMES = Path(__file__).with_name("part_names.txt")
_MOST_READINGS = 3
"""More readings than this would not fit beside a candidate."""
_MOST_PARTS = 5
"""Nobody types more parts than those of 赢."""

Splits = Mapping[str, Sequence[Sequence[str]]]
"""Each character with the ways to split it, such as 想 with [[相, 心]]."""


def build(sources: Sources) -> dict[str, bytes]:
    standard = read_unihan(sources, "ktghz2013")
    readings = _readings(sources, standard)
    orders: dict[str, list[str]] = defaultdict(list)
    for character, code, _ in read_rime_dictionary(sources.text("strokes", "stroke.dict.yaml")):
        orders[character] += code
    splits: Splits = _PlainUnpickler(io.BytesIO(sources.read("parts", "data.pkl"))).load()
    rows = read_rows(sources.text("essay", "essay.txt"))
    counts = {row[0]: int(row[-1]) for row in rows if len(row[0]) == 1}
    levels = _standard_levels(sources)
    # Few fonts have the characters outside the basic block, so those need a reason to be listed.
    listed = {c for c in readings if "\u4e00" <= c <= "\u9fff" or c in standard or c in splits}
    names = _names(readings, standard)
    characters = [
        strokes.Entry(
            character,
            readings[character][:_MOST_READINGS],
            orders[character],
            sorted(set(_spellings(character, splits, names, in_depth=character in standard))),
        )
        for character in sorted(listed, key=lambda c: (levels.get(c, 3), -counts.get(c, 0), c))
    ]
    return {strokes.DATA: strokes.pack(characters)}


class _PlainUnpickler(pickle.Unpickler):
    """Reads only lists, dictionaries and strings, so that the file cannot run any code."""

    def find_class(self, module: str, name: str) -> NoReturn:
        raise pickle.UnpicklingError(f"the file refers to {module}.{name}")


def _unihan_field(sources: Sources, file: str, field: str) -> dict[str, str]:
    text = bz2.decompress(sources.read("unicode", f"Unihan_{file}.txt.bz2")).decode()
    return {chr(int(code, 16)): v for code, v in re.findall(rf"U\+(\w+)\t{field}\t(.+)", text)}


def _standard_levels(sources: Sources) -> dict[str, int]:
    """Gives each character of the 通用规范汉字表 its level there, counted from 0."""
    numbers = _unihan_field(sources, "OtherMappings", "kTGH")
    return {c: sum(int(value[5:]) > end for end in (3500, 6500)) for c, value in numbers.items()}


def _readings(sources: Sources, standard: Mapping[str, list[str]]) -> dict[str, list[str]]:
    """Lists each character's readings with tone marks, the customary one first."""
    customary = _unihan_field(sources, "Readings", "kMandarin")
    others = {**read_unihan(sources, "kxhc1983"), **standard}
    return {
        c: list(dict.fromkeys([value.split()[0], *map(marked_pinyin, others.get(c, ()))]))
        for c, value in customary.items()
    }


def _names(
    readings: Mapping[str, list[str]], standard: Mapping[str, list[str]]
) -> dict[str, list[str]]:
    """Lists what may be typed for each part. Only a well-known character has a second reading."""
    names = {
        c: list(dict.fromkeys(map(strokes.as_typed, marked[: 2 if c in standard else 1])))
        for c, marked in readings.items()
    }
    for parts, *spoken in read_rows(_PART_NAMES.read_text("utf-8")):
        names |= dict.fromkeys(parts, spoken)
    return names


def _spellings(
    character: str, splits: Splits, names: Mapping[str, list[str]], in_depth: bool
) -> Iterator[str]:
    """With `in_depth`, one part may be split again, so that 想 is also 木目心."""
    for parts in splits.get(character, ()):
        if len(parts) < 2:
            continue
        yield from map("".join, product(*(names.get(part, ()) for part in parts)))
        for at, part in enumerate(parts if in_depth else ()):
            for inner in splits.get(part, ()):
                finer = [*parts[:at], *inner, *parts[at + 1 :]]
                if len(finer) <= _MOST_PARTS and all(each in names for each in finer):
                    yield "".join(names[each][0] for each in finer)
