"""A model of libpinyin's own words, readings and counts, scored by libpinyin's formula."""

import struct
from collections import Counter, defaultdict
from collections.abc import Iterator
from math import log10
from pathlib import Path

from data.formats.libpinyin import LIBRARIES
from data.model.source_models import libpinyin_model
from data.sources import Sources
from pyime.cli.files import load_model
from pyime.model.writer import Reading, Readings, write_model
from pyime.training.base_words import BaseWords

from .command import pyime

_CHUNK_HEADER = 8
_CONTENT_SPAN = struct.Struct("<16x2I")
_UNUSED_BYTES = 8  # so that no phrase is at offset 0, which means none
_TONELESS = 0xFFF

_Pronunciation = tuple[str, tuple[int, ...], int]


def measure(sources: Sources, base: str, sets: list[str], output: Path) -> None:
    pronunciations = [
        pronunciation
        for name in LIBRARIES
        for pronunciation in _pronunciations(sources.read("libpinyin", f"{name}.bin"))
    ]
    readings = _readings(pronunciations, _syllables(pronunciations, BaseWords(load_model(base))))
    path = output / "libpinyin.pyime"
    grams = libpinyin_model(sources).table()
    path.write_bytes(write_model(readings, grams, {"name": "libpinyin"}))
    pyime("eval", *sets, "--model", path)


def _pronunciations(library: bytes) -> Iterator[_Pronunciation]:
    """Each phrase's text, with the codes of a reading's syllables and the reading's count."""
    start, end = _CONTENT_SPAN.unpack_from(library)
    at = _CHUNK_HEADER + start + _UNUSED_BYTES
    while at < _CHUNK_HEADER + end - 1:
        length, readings = library[at : at + 2]
        text_at = at + 6
        at = text_at + 4 * length
        text = library[text_at:at].decode("utf-32-le")
        for _ in range(readings):
            *codes, count = struct.unpack_from(f"<{length}HI", library, at)
            yield text, tuple(code & _TONELESS for code in codes), count
            at += 2 * length + 4


def _syllables(pronunciations: list[_Pronunciation], words: BaseWords) -> dict[int, str]:
    """How each code is spelled: as most of the characters that have it are read."""
    votes: dict[int, Counter[str]] = defaultdict(Counter)
    for text, codes, _ in pronunciations:
        if len(text) == 1:
            votes[codes[0]].update(reading[0] for reading in words.readings(text))
    return {code: spellings.most_common(1)[0][0] for code, spellings in votes.items() if spellings}


def _readings(pronunciations: list[_Pronunciation], syllables: dict[int, str]) -> Readings:
    counts: dict[str, Counter[Reading]] = defaultdict(Counter)
    for text, codes, count in pronunciations:
        if count and all(code in syllables for code in codes):
            counts[text][tuple(syllables[code] for code in codes)] += count
    return {
        text: {reading: log10(count / own.total()) for reading, count in own.items()}
        for text, own in counts.items()
    }
