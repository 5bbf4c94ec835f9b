"""The dictionaries that give Mandarin's tones."""

import gzip
import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from data.model.sources import Sources

from .entries import Reading, is_han

_CEDICT_ROW = re.compile(r"^(\S+) (\S+) \[(.+?)\] /(.+)/", re.MULTILINE)
_CHARACTER_ROW = re.compile(r"0x([0-9A-F]+): '(.+)'")
_OTHER_READING = re.compile(r"(Taiwan|also|colloquial) pr\. \[(.+?)\]")
_MINOR_SENSE = re.compile(r"variant of|^see |^used in|surname|\((old|archaic|literary|dialect)\)")
_TONE_MARKS = "\u0304\u0301\u030c\u0300"
_is_syllable = re.compile("(?!xx)[a-zê]+[1-5]").fullmatch


class Headword(NamedTuple):
    traditional: str
    simplified: str
    reading: Reading
    weight: float
    """A guess at how much this reading is used, from the senses that it has."""
    in_taiwan: list[Reading]
    also: list[Reading]


def _reading(pinyin: str) -> Reading:
    return tuple(re.findall(r"[^\s\d]+\d?", pinyin.lower().replace("u:", "v")))


def _fits(word: str, reading: Reading) -> bool:
    return len(word) == len(reading) and all(map(_is_syllable, reading))


def read_cedict(sources: Sources) -> Iterator[Headword]:
    """The headwords that are all characters."""
    text = gzip.decompress(sources.read("cedict", "cedict_1_0_ts_utf-8_mdbg.txt.gz")).decode()
    for traditional, simplified, pinyin, senses in _CEDICT_ROW.findall(text):
        if is_han(simplified) and _fits(simplified, _reading(pinyin)):
            weight = sum(0.1 if _MINOR_SENSE.search(sense) else 1 for sense in senses.split("/"))
            notes = [(kind, _reading(other)) for kind, other in _OTHER_READING.findall(senses)]
            others = [(kind, reading) for kind, reading in notes if _fits(simplified, reading)]
            yield Headword(
                traditional,
                simplified,
                _reading(pinyin),
                weight,
                [reading for kind, reading in others if kind == "Taiwan"],
                [reading for kind, reading in others if kind != "Taiwan"],
            )


def _numbered(marked: str) -> str:
    letters = unicodedata.normalize("NFD", marked).replace("u\u0308", "v").replace("e\u0302", "ê")
    tone = next((n for n, mark in enumerate(_TONE_MARKS, 1) if mark in letters), 5)
    return f"{re.sub('[^a-zê]', '', letters)}{tone}"


def read_unihan(sources: Sources, field: str) -> dict[str, list[str]]:
    """One of Unihan's fields, from the module of pypinyin-dict that holds it, read as text."""
    rows = _CHARACTER_ROW.findall(sources.text("pinyin-tables", f"pinyin_data/{field}.py"))
    return {chr(int(code, 16)): list(map(_numbered, marked.split(","))) for code, marked in rows}


def read_jieba(sources: Sources) -> dict[str, tuple[int, str]]:
    """Each word's count, and the first letter of its part of speech."""
    rows = (line.split() for line in sources.text("jieba", "dict.txt").splitlines())
    return {word: (int(count), tag[0]) for word, count, tag in rows}
