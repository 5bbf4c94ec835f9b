"""Reads the dictionaries and word lists that come as text.

They are CC-CEDICT, Unihan, OpenCC's tables, RIME's dictionaries, jieba's words and wordfreq's.
"""

import gzip
import json
import re
import unicodedata
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

import msgpack

from data.sources import Sources
from pyime.text.segmenter import HAN

Reading = tuple[str, ...]
Forms = dict[str, list[str]]
"""An OpenCC table: each text with the forms that it converts to, the usual one first."""

is_han = re.compile(f"[{HAN}]+").fullmatch

_CHARACTER_ROW = re.compile(r"0x([0-9A-F]+): '(.+)'")
_OTHER_READING = re.compile(r"(Taiwan|also|colloquial) pr\. \[(.+?)\]")
_MINOR_SENSE = re.compile(r"variant of|^see |^used in|surname|\((old|archaic|literary|dialect)\)")
_VARIANT_SENSE = re.compile(r"(?!erhua)(\w+ )?variant of")
_TONE_MARKS = "\u0304\u0301\u030c\u0300"
_is_syllable = re.compile("(?!xx)[a-zê]+[1-5]").fullmatch


def read_rows(table: str) -> Iterator[list[str]]:
    """The fields of each line that is neither blank nor a comment."""
    return (line.split() for line in table.splitlines() if line.strip() and line[0] != "#")


def toneless(reading: Reading) -> Reading:
    return tuple(syllable[:-1] for syllable in reading)


class Headword(NamedTuple):
    traditional: str
    simplified: str
    reading: Reading
    weight: float
    """A guess at how much this reading is used, from the senses that it has."""
    in_taiwan: list[Reading]
    also: list[Reading]
    is_variant: bool
    """Whether it is only another spelling of some word, as 身分 is of 身份."""
    senses: list[str]
    is_name: bool


def _reading(pinyin: str) -> Reading:
    return tuple(re.findall(r"[^\s\d]+\d?", pinyin.lower().replace("u:", "v")))


def _fits(word: str, reading: Reading) -> bool:
    return len(word) == len(reading) and all(map(_is_syllable, reading))


def read_cedict(sources: Sources) -> Iterator[Headword]:
    """The headwords that are all characters."""
    rows = json.loads(sources.text("cedict", "data/all.js").removeprefix("export default "))["all"]
    for traditional, simplified, pinyin, meaning, *_ in rows:
        senses = [meaning] if isinstance(meaning, str) else meaning
        if is_han(simplified) and _fits(simplified, _reading(pinyin)):
            weight = sum(0.1 if _MINOR_SENSE.search(sense) else 1 for sense in senses)
            notes = [(kind, _reading(r)) for kind, r in _OTHER_READING.findall("/".join(senses))]
            others = [(kind, reading) for kind, reading in notes if _fits(simplified, reading)]
            yield Headword(
                traditional,
                simplified,
                _reading(pinyin),
                weight,
                [reading for kind, reading in others if kind == "Taiwan"],
                [reading for kind, reading in others if kind != "Taiwan"],
                all(map(_VARIANT_SENSE.match, senses)),
                senses,
                pinyin[:1].isupper(),
            )


def _numbered(marked: str) -> str:
    letters = unicodedata.normalize("NFD", marked).replace("u\u0308", "v").replace("e\u0302", "ê")
    tone = next((n for n, mark in enumerate(_TONE_MARKS, 1) if mark in letters), 5)
    return f"{re.sub('[^a-zê]', '', letters)}{tone}"


def read_unihan(sources: Sources, field: str) -> dict[str, list[str]]:
    """One of Unihan's fields, from the module of pypinyin-dict that holds it, read as text."""
    rows = _CHARACTER_ROW.findall(sources.text("pinyin-tables", f"pinyin_data/{field}.py"))
    return {chr(int(code, 16)): list(map(_numbered, marked.split(","))) for code, marked in rows}


def read_toneless_unihan(sources: Sources, field: str) -> dict[str, list[str]]:
    """Reads a field as `read_unihan` does, but without tones, as the readings are typed."""
    return {
        character: list(dict.fromkeys(re.sub(r"\d", "", s).replace("ê", "e") for s in syllables))
        for character, syllables in read_unihan(sources, field).items()
    }


def read_jieba(sources: Sources) -> dict[str, tuple[int, str]]:
    """Each word's count, and the first letter of its part of speech."""
    rows = (line.split() for line in sources.text("jieba", "dict.txt").splitlines())
    return {word: (int(count), tag[0]) for word, count, tag in rows}


def read_rime_dictionary(text: str) -> Iterator[tuple[str, Reading, float]]:
    """Each word, reading and weight in percent. A row without a weight has 100."""
    for line in text.partition("\n...\n")[2].splitlines():
        word, *fields = line.split("\t")
        if fields and not line.startswith("#"):
            weighted = len(fields) > 1 and fields[1].endswith("%")
            yield word, tuple(fields[0].split()), float(fields[1][:-1]) if weighted else 100


def read_wordfreq(sources: Sources, language: str) -> dict[str, float]:
    """Each word's frequency, commonest first. The file lists the words of each centibel."""
    data = sources.read("wordfreq", f"large_{language}.msgpack.gz")
    _, *bins = msgpack.unpackb(gzip.decompress(data))
    return {word: 10 ** (-rarity / 100) for rarity, words in enumerate(bins) for word in words}


def read_forms(sources: Sources, *names: str) -> Forms:
    """Reads several of OpenCC's tables as one. For a shared key, the first table wins."""
    forms: Forms = {}
    for name in names:
        for key, *values in read_rows(sources.text("opencc", f"{name}.txt")):
            forms.setdefault(key, values)
    return forms


def replacements(forms: Forms) -> dict[str, str]:
    """The usual form of each character that always changes. 門 does, but 乾 may stay 乾."""
    return {key: values[0] for key, values in forms.items() if key not in values}


def converter(table: Mapping[str, str]) -> Callable[[str], str]:
    """Replaces the table's characters, except within its phrases, which it replaces whole."""
    phrases = sorted((text for text in table if len(text) > 1), key=len, reverse=True)
    pattern = re.compile("|".join([*map(re.escape, phrases), "."]))
    return lambda text: "".join([table.get(part, part) for part in pattern.findall(text)])
