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
    is_han,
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
_NUMBERING = re.compile(r"(?:[(（]?\d{1,4}[.、)）] *|\d{1,4} +|[-*+] +|[•①-⑳] *)(?=\D)")
_OPTIONAL = re.compile(f"(?<=[{HAN}])[(（]([{HAN}])[)）]")
_GAP = r"[\s:：=(（\[【]|[-–—]+\s"
_WORD_FIRST = re.compile(f"([A-Z]*[{HAN}][{HAN}A-Z·]*+)((?:{_GAP}|——).*)")
_WORD_LAST = re.compile(f"([^{HAN}]*?[^\\W\\d][^{HAN}]*[\\s:：=(（])([{HAN}]++)[)）]?")
_EXPLAINED = re.compile(r"\s*(?:[:：=]|[-–—]+\s|——)")
_INTERLEAVED = re.compile(f"(?:[{HAN}][a-z]{{1,6}}){{2,}}")
"""Pinyin Jiajia writes `你ni好hao`."""
_TOKEN = re.compile(r"(?:[uU]:|[^\s,;:：，；=()（）\[\]【】–—])+")
_BOTH_SCRIPTS = re.compile(r"([^\[(（/]+?) ?[\[(（/] ?([^\])）]+)[\])）]?")
_WITH_READING = re.compile(f" ?([{HAN}]+) ?[\\[(（]([^\\])）{HAN}]+)[\\])）]")
_TONE_MARK = re.compile("[āēěīōūǎǐǒǔǖǘǚǜ]")
_GROUPED_NUMBER = re.compile(r"\d{1,3}([, \u00a0\u202f']\d{3})+(\.\d*)?")


def plain(cell: str) -> str:
    """The first line of a cell, without its HTML. A word and its reading may take two lines."""
    cell = cell[:MAX_LINE_LENGTH]
    if re.search(r"[<&{\[]", cell):
        cell = TAG.sub("", _BREAK.sub("\n", _CLOZE.sub(r"\1", _HIDDEN.sub("", cell))))
        cell = _ENTITY.sub(_character, cell)
    cell = _RADICAL.sub(lambda radical: unicodedata.normalize("NFKC", radical[0]), cell)
    first, _, rest = cell.translate(_INVISIBLE).strip().partition("\n")
    first, second = first.strip(), rest.strip().partition("\n")[0].strip()
    for word, code in ((first, second), (second, first)) if second else ():
        if is_han(word) and _spells(code, word):
            return f"{word} {code}"
    return first


def _character(entity: re.Match[str]) -> str:
    decimal, hexadecimal, name = entity.groups()
    if name:
        return _ENTITIES.get(name, entity[0])
    return chr(int(decimal) if decimal else int(hexadecimal, 16))


def headword(cell: str, lang: str) -> tuple[str, str]:
    """The word and any reading in a cell such as `1. 汉语`, `汉语[漢語]` or `汉[hàn]语[yǔ]`."""
    if _INTERLEAVED.fullmatch(cell):
        return "".join(han_of(cell)), " ".join(re.findall("[a-z]+", cell))
    if cell.isalpha() or len(cell) > 8 * MAX_SYLLABLES:
        return cell, ""
    cell = cell[numbering.end() :] if (numbering := _NUMBERING.match(cell)) else cell
    cell = _NOTE.sub("", re.sub(r"\*\*(.+?)\*\*", r"\1", cell))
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
    if is_han(whole := _OPTIONAL.sub(r"\1", cell)):
        return whole, ""  # A character in brackets may be left out, as in 有（一）点儿.
    first, _, second = cell.partition("/")
    if is_han(first) and is_han(second):
        return first, ""
    return _word_among_notes(cell) or (cell, "")


def _word_among_notes(cell: str) -> tuple[str, str] | None:
    """Finds the word and any reading in `你好 (nǐ hǎo) - hello` or in `hello: nǐ hǎo 你好`."""
    if found := _WORD_FIRST.fullmatch(cell):
        text, notes = found.groups()
        code = _leading_reading(notes, text)
        # More Chinese may be the rest of a sentence, unless a reading or a colon comes first.
        return (text, code) if code or not han_of(notes) or _EXPLAINED.match(notes) else None
    if found := _WORD_LAST.fullmatch(cell):
        tokens, text = _TOKEN.findall(found[1])[-MAX_SYLLABLES:], found[2]
        endings = (" ".join(tokens[n:]) for n in range(len(tokens)))
        code = next((ending for ending in endings if _spells(ending, text)), "")
        return text, code or _leading_reading(found[1], text)
    return None


def _leading_reading(notes: str, text: str) -> str:
    tokens = _TOKEN.findall(notes)[: len(text) + 1]
    starts = (" ".join(tokens[:n]).strip("- ") for n in range(len(tokens), 0, -1))
    return next((start for start in starts if _spells(start, text)), "")


def _spells(code: str, text: str) -> bool:
    if not code or max(len(code), 8 * len(text)) > 8 * MAX_SYLLABLES:
        return False
    return any(align(letters_of(code), text, spellings(lang)) for lang in LANGUAGES)


def reading_in(cell: str, text: str) -> str:
    """The reading in a cell that may go on with a meaning, as in `nǐ hǎo - hello`."""
    code = re.sub(r"[(（](\w+)[)）]", r" \1 ", cell)
    code = first_reading(code)
    if all(part in spellings(MANDARIN) for part in letters_of(code).split()):
        return code
    return code if _spells(code, text) else _leading_reading(cell, text) or code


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
    cell = unicodedata.normalize("NFKC", cell)
    return (
        re.sub(r"[^\d.]", "", cell) if _GROUPED_NUMBER.fullmatch(cell) else cell.replace(",", ".")
    )
