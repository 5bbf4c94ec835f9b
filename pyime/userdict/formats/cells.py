"""What one cell of a list holds, without its HTML, its numbering and the notes around a word."""

import re
import unicodedata
from collections.abc import Sequence

from pyime.text.simplified_words import may_be_traditional
from pyime.userdata.records import LANGUAGES, MANDARIN
from pyime.userdict.entries import MAX_SYLLABLES
from pyime.userdict.formats.base import MAX_LINE_LENGTH
from pyime.userdict.readings import (
    HAN,
    align,
    han_of,
    has_bopomofo,
    letters_of,
    spellings,
)

_HIDDEN = re.compile(r"<(rt|rp|style|script)\b[^<>]*>[^<>]*</\1>|\[sound:[^\[\]]*\]", re.IGNORECASE)
_BREAK = re.compile(r"</?(?:br|div|p|li|tr|hr)\b[^<>]*>", re.IGNORECASE)
TAG = re.compile(r"</?[A-Za-z!][^<>]*>")
_CLOZE = re.compile(r"\{\{c\d+::([^{}:]*)(?:::[^{}]*)?\}\}")
_ENTITY = re.compile(r"&(?:#([0-9]{1,6})|#[xX]([0-9a-fA-F]{1,5})|([A-Za-z]+));")
_ENTITIES = {"nbsp": " ", "amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'", "rsquo": "'"}
_ENTITIES |= {
    vowel + name: vowel + mark
    for vowel in "aeiouAEIOU"
    for name, mark in (("grave", "\u0300"), ("acute", "\u0301"), ("uml", "\u0308"))
}
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff"))
_RADICAL = re.compile("[\u2f00-\u2fd5]")
"""Text copied from a PDF often has the radical ⼈ in place of the character 人."""
_NOTE = re.compile(
    f"(?<=[{HAN}])(?: ?[|｜].*|[12¹²]|…+| ?[(（][名动動形副量代介连連助数數叹嘆词詞、]+[)）])$|^…+"
)
"""Lists for exams add a variant, a homograph's number or a part of speech to a word."""
_NUMBERING = re.compile(r"\d{1,4}[.、)）] *(?=\D)")
_BOTH_SCRIPTS = re.compile(r"([^\[(（/]+?) ?[\[(（/] ?([^\])）]+)[\])）]?")
_WITH_READING = re.compile(f" ?([{HAN}]+) ?[\\[(（]([^\\])）{HAN}]+)[\\])）]")
_TONE_MARK = re.compile("[āēěīōūǎǐǒǔǖǘǚǜ]")
_GROUPED_NUMBER = re.compile(r"\d{1,3}([, \u00a0\u202f']\d{3})+(\.\d*)?")


def plain(cell: str) -> str:
    """The first line of a cell, without its HTML."""
    cell = cell[:MAX_LINE_LENGTH]
    if re.search(r"[<&{\[]", cell):
        cell = TAG.sub("", _BREAK.sub("\n", _CLOZE.sub(r"\1", _HIDDEN.sub("", cell))))
        cell = _ENTITY.sub(_character, cell)
    cell = _RADICAL.sub(lambda radical: unicodedata.normalize("NFKC", radical[0]), cell)
    return cell.translate(_INVISIBLE).strip().partition("\n")[0].strip()


def _character(entity: re.Match[str]) -> str:
    decimal, hexadecimal, name = entity.groups()
    if name:
        return _ENTITIES.get(name, entity[0])
    return chr(int(decimal) if decimal else int(hexadecimal, 16))


def headword(cell: str, lang: str) -> tuple[str, str]:
    """The word and any reading in a cell such as `1. 汉语`, `汉语[漢語]` or `汉[hàn]语[yǔ]`."""
    if cell.isalpha() or len(cell) > 8 * MAX_SYLLABLES:
        return cell, ""
    cell = cell[numbering.end() :] if (numbering := _NUMBERING.match(cell)) else cell
    cell = _NOTE.sub("", cell)
    if (parts := _WITH_READING.findall(cell)) and not _WITH_READING.sub("", cell):
        text, code = "".join(text for text, _ in parts), " ".join(code for _, code in parts)
        # The brackets may also hold a meaning or a part of speech.
        return text, code if is_reading(code, text) else ""
    if (both := _BOTH_SCRIPTS.fullmatch(cell)) and are_one_word(*both.groups()):
        first, second = both.groups()
        second = "".join(a if b in "-－" else b for a, b in zip(first, second, strict=True))
        is_swapped = may_be_traditional(first) and not may_be_traditional(second)
        return second if is_swapped == (lang == MANDARIN) else first, ""
    if re.fullmatch(f"[{HAN}]([ \u3000]+[{HAN}])+", cell):
        return "".join(cell.split()), ""  # Lists pad short names, as in 张　三.
    return cell, ""


def are_one_word(first: str, second: str) -> bool:
    """True for 汉语 and 漢語, and false for 哪 and the 儿 that may follow it."""
    if len(first) != len(second) or not han_of(first):
        return False
    return first == second or "-" in second or may_be_traditional(first + second)


def is_reading(cell: str, text: str, languages: Sequence[str] = LANGUAGES) -> bool:
    """Whether the cell is meant as the text's reading, though it may have a mistake."""
    if not cell or han_of(cell.replace("一", "")) or len(cell) > 8 * MAX_SYLLABLES:
        return False
    letters = letters_of(first_reading(cell))
    parts = letters.split()
    for lang in languages:
        valid = sum(part in spellings(lang) for part in parts)
        characters = len(han_of(text))
        # Letters may be read as syllables, as in `ka la ou kei` for 卡拉OK.
        is_spoken = 0 < characters < min(len(text), valid) and valid == len(parts)
        if (
            is_spoken
            or len(parts) == characters <= 2 * valid
            or align(letters, text, spellings(lang))
        ):
            return True
    return MANDARIN in languages and bool(_TONE_MARK.search(cell) or has_bopomofo(cell))


def first_reading(cell: str) -> str:
    """A list may give two readings, as in `shéi/shuí`."""
    return re.split(r"(?<!/)/(?!/)|[|｜]", cell.strip("/[]()（）"))[0]


def plain_number(cell: str) -> str:
    """Spreadsheets group thousands, and some countries write a decimal comma."""
    return (
        re.sub(r"[^\d.]", "", cell) if _GROUPED_NUMBER.fullmatch(cell) else cell.replace(",", ".")
    )
