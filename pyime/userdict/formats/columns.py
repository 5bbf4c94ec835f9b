"""Finds the word, the reading and the count in rows of cells, whatever the order of the columns.

CSV, TSV, `.xlsx` and Anki files all come here. The first rows decide the layout: a header's names
count where there is one, and otherwise what the cells hold.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, pairwise
from typing import NamedTuple

from pyime.text.simplified_words import may_be_traditional
from pyime.userdata.records import LANGUAGES, MANDARIN
from pyime.userdict.entries import MAX_SYLLABLES, Cause, Item, Trust
from pyime.userdict.formats.base import MAX_LINE_LENGTH, Found
from pyime.userdict.formats.lines import NUMBER, count_of
from pyime.userdict.readings import (
    HAN,
    Pronouncer,
    align,
    han_of,
    has_bopomofo,
    letters_of,
    spellings,
)

Row = tuple[int, Sequence[str]]
"""A row's number and its cells."""

MAX_COLUMNS = 64
ROWS_TO_JUDGE = 60
_HEADER_WITHIN = 8

_NAMES = {
    "text": "(simplified|traditional)( chinese)?|chinese( word)?|mandarin|words?|hanzi|characters?"
    "|term|text|phrase|vocab(ulary)?|headword|entry|front|expression|[简簡繁正][体體](字|中文)?"
    "|[汉漢]字|中文|[汉漢][语語]|(生|[单單]|字)?[词詞]([语語汇彙条條组組])?|生字|短[语語]|成[语語]|名[称稱]|姓名",
    "reading": ".*(pinyin|jyutping|zhuyin|bopomofo).*|py|reading|pronunciation"
    "|.{0,2}[拼注读讀]音|[粤粵]拼",
    "count": "count|freq(uency)?|weight|uses|[词詞][频頻]|[频頻][率次]|次[数數]|[权權]重",
    "other": "meanings?|english|definitions?|translations?|gloss|back|notes?|examples?"
    "|sentence|tags?|level|lesson|pos|no\\.?|id|#|[释釋][义義]|意思|含[义義]|解[释釋]"
    "|英[文语語]|翻[译譯]|例[句词詞]"
    "|[词詞]性|[备備][注註]|序[号號]|[编編][号號]|[级級][别別]|[课課]",
}
_ROLES = {role: re.compile(f"({names})( ?[(（].*)?") for role, names in _NAMES.items()}
_HIDDEN = re.compile(r"<(rt|rp|style|script)\b[^<>]*>[^<>]*</\1>|\[sound:[^\[\]]*\]", re.IGNORECASE)
_BREAK = re.compile(r"</?(?:br|div|p|li|tr|hr)\b[^<>]*>", re.IGNORECASE)
_TAG = re.compile(r"</?[A-Za-z!][^<>]*>")
_CLOZE = re.compile(r"\{\{c\d+::([^{}:]*)(?:::[^{}]*)?\}\}")
_ENTITY = re.compile(r"&(?:#([0-9]{1,6})|#[xX]([0-9a-fA-F]{1,5})|([A-Za-z]+));")
_ENTITIES = {"nbsp": " ", "amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'", "rsquo": "'"}
_ENTITIES |= {
    vowel + name: vowel + mark
    for vowel in "aeiouAEIOU"
    for name, mark in (("grave", "\u0300"), ("acute", "\u0301"), ("uml", "\u0308"))
}
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff"))
_NUMBERING = re.compile(r"\d{1,4}[.、)）] *(?=\D)")
_BOTH_SCRIPTS = re.compile(r"([^\[(（/]+?) ?[\[(（/] ?([^\])）]+)[\])）]?")
_WITH_READING = re.compile(f" ?([{HAN}]+) ?[\\[(（]([^\\])）{HAN}]+)[\\])）]")
_TONE_MARK = re.compile("[āēěīōūǎǐǒǔǖǘǚǜ]")
_GROUPED_NUMBER = re.compile(r"\d{1,3}([, \u00a0\u202f']\d{3})+(\.\d*)?")


class Layout(NamedTuple):
    text: int
    reading: int | None
    uses: int | None
    header: int | None
    """The header's place among the rows, if there is one."""
    start: int
    """The place of the first row of words. Titles and the header come before it."""


def plain(cell: str) -> str:
    """The first line of a cell, without its HTML."""
    cell = cell[:MAX_LINE_LENGTH]
    if re.search(r"[<&{\[]", cell):
        cell = _TAG.sub("", _BREAK.sub("\n", _CLOZE.sub(r"\1", _HIDDEN.sub("", cell))))
        cell = _ENTITY.sub(_character, cell)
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
    if (parts := _WITH_READING.findall(cell)) and not _WITH_READING.sub("", cell):
        text, code = "".join(text for text, _ in parts), " ".join(code for _, code in parts)
        # The brackets may also hold a meaning or a part of speech.
        return text, code if _is_reading(code, text) else ""
    if (both := _BOTH_SCRIPTS.fullmatch(cell)) and _are_one_word(*both.groups()):
        first, second = both.groups()
        second = "".join(a if b in "-－" else b for a, b in zip(first, second, strict=True))
        is_swapped = may_be_traditional(first) and not may_be_traditional(second)
        return second if is_swapped == (lang == MANDARIN) else first, ""
    if re.fullmatch(f"[{HAN}]([ \u3000]+[{HAN}])+", cell):
        return "".join(cell.split()), ""  # Lists pad short names, as in 张　三.
    return cell, ""


def _are_one_word(first: str, second: str) -> bool:
    """True for 汉语 and 漢語, and false for 哪 and the 儿 that may follow it."""
    if len(first) != len(second) or not han_of(first):
        return False
    return first == second or "-" in second or may_be_traditional(first + second)


def _is_reading(cell: str, text: str, languages: Sequence[str] = LANGUAGES) -> bool:
    """Whether the cell is meant as the text's reading, though it may have a mistake."""
    if not cell or han_of(cell.replace("一", "")) or len(cell) > 8 * MAX_SYLLABLES:
        return False
    letters = letters_of(_first_reading(cell))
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


def _first_reading(cell: str) -> str:
    """A list may give two readings, as in `shéi/shuí`."""
    return re.split(r"(?<!/)/(?!/)|[|｜]", cell.strip("/[]()（）"))[0]


def _role(cell: str) -> str | None:
    return next((role for role, names in _ROLES.items() if names.fullmatch(cell.lower())), None)


def _header_place(rows: Sequence[Sequence[str]]) -> int | None:
    is_first = True
    for place, cells in enumerate(rows[:_HEADER_WITHIN]):
        filled = [cell for cell in cells if cell]
        if any(_is_reading(a, b) for b in filled if han_of(b) for a in filled if not _role(a)):
            return None
        roles = [role for role in map(_role, filled) if role]
        if len(filled) > 1 and ("reading" in roles or (is_first and len(roles) > 1)):
            return place
        is_first = is_first and len(filled) < 2
    return None


def layout_of(rows: Sequence[Sequence[str]], pronouncer: Pronouncer) -> Layout | None:
    """The layout of some rows of plain cells, or None if no column holds Chinese."""
    width, header = max(map(len, rows), default=0), _header_place(rows)
    rows = [[*cells, *[""] * (width - len(cells))] for cells in rows]
    roles = list(map(_role, [""] * width if header is None else rows[header]))
    first = 0 if header is None else header + 1
    columns = [[cells[n] for cells in rows[first:]] for n in range(width)]
    words = {
        n: [headword(cell, pronouncer.lang)[0] for cell in column]
        for n, column in enumerate(columns)
        if roles[n] in (None, "text") and any(map(han_of, column))
    }
    if not words:
        return None
    readings = {n: _reading_column(words[n], columns, roles, pronouncer.lang) for n in words}

    def rank(n: int) -> tuple[int, ...]:
        texts = [text for text in words[n] if han_of(text) and text.isalnum()]
        reading, fitting = readings[n], 0
        if reading is not None and len(words) > 1:
            for text, code in zip(words[n], columns[reading], strict=True):
                split = len(text) <= MAX_SYLLABLES and pronouncer.split(letters_of(code), text)
                fitting += bool(split and pronouncer.fits(text, split))
        traditional = sum(map(may_be_traditional, texts)) * (
            -1 if pronouncer.lang == MANDARIN else 1
        )
        is_twin = any(
            m != n and list(map(len, words[m])) == list(map(len, words[n])) for m in words
        )
        # Shares are coarse, so that one odd row does not decide between two good columns.
        shares = (
            round(2 * count / len(words[n])) for count in (fitting, len(texts), len(set(texts)))
        )
        return roles[n] == "text", *shares, traditional if is_twin else 0, -n

    text = max(words, key=rank)
    reading = readings[text]
    filled = [sum(map(bool, cells)) for cells in rows]
    start = first
    if reading is not None:
        pairs = zip(words[text], columns[reading], strict=True)
        start += next((n for n, (word, code) in enumerate(pairs) if _is_reading(code, word)), 0)
        # A short word before the first reading is a word that lacks one, unless it stands alone.
        while start > first and filled[start - 1] > 1 and not rows[start - 1][reading]:
            start -= 1
    elif header is None and filled[0] == 1 < min(filled[1:], default=0):
        start = 1
    has_counts = header is None and reading is not None
    count = _count_column([column[start:] for column in columns], text) if has_counts else None
    return Layout(text, reading, roles.index("count") if "count" in roles else count, header, start)


def _reading_column(
    words: Sequence[str], columns: Sequence[Sequence[str]], roles: Sequence[str | None], lang: str
) -> int | None:
    """Of two columns of readings, it takes the one in the language asked for."""
    ranked = []
    for n, column in enumerate(columns):
        if roles[n] not in (None, "reading"):
            continue
        pairs = [(c, w) for c, w in zip(column, words, strict=True) if c and han_of(w)]
        readings = sum(_is_reading(*pair) for pair in pairs)
        if roles[n] or 2 * readings >= len(pairs) > 0:
            in_language = sum(_is_reading(*pair, [lang]) for pair in pairs)
            ranked.append((bool(roles[n]), in_language, readings, -n))
    return -max(ranked)[-1] if ranked else None


def _count_column(columns: Sequence[Sequence[str]], text: int) -> int | None:
    """The first column of numbers after the words, unless it merely numbers the rows."""
    for n in range(text + 1, len(columns)):
        cells = [_number(cell) for cell in columns[n] if cell]
        counts = [count_of(cell) for cell in cells if NUMBER.fullmatch(cell)]
        is_numbering = len(counts) > 2 and all(b - a == 1 for a, b in pairwise(counts))
        if 2 * len(counts) >= len(cells) > 0 and not is_numbering:
            return n
    return None


def _number(cell: str) -> str:
    """Spreadsheets group thousands, and some countries write a decimal comma."""
    return (
        re.sub(r"[^\d.]", "", cell) if _GROUPED_NUMBER.fullmatch(cell) else cell.replace(",", ".")
    )


def read(rows: Iterable[Row], pronouncer: Pronouncer) -> Iterator[Found]:
    """Reads one table. An empty row is passed on as a blank line."""
    rows, opening = iter(rows), list[Row]()
    for number, cells in rows:
        if any(map(str.strip, cells)):
            opening.append((number, cells))
        if len(opening) == ROWS_TO_JUDGE:
            break
        yield number, "", None
    sample = [[plain(cell) for cell in cells[:MAX_COLUMNS]] for _, cells in opening]
    layout = layout_of(sample, pronouncer) or Layout(0, None, None, None, 0)
    header = None if layout.header is None else opening[layout.header][1]
    for place, (number, cells) in enumerate(chain(opening, rows)):
        line, found = "\t".join(cells).strip(), None
        if line and cells != header:
            found = Cause.HEADING if place < layout.start else _item(cells, layout, pronouncer.lang)
        yield number, line, found


def _item(cells: Sequence[str], layout: Layout, lang: str) -> Item | Cause:
    places = layout.text, layout.reading, layout.uses
    word, code, count = ("" if n is None or n >= len(cells) else plain(cells[n]) for n in places)
    text, own_code = headword(word, lang)
    if not text:
        return Cause.MARKUP if _TAG.search("".join(cells[layout.text :][:1])) else Cause.MALFORMED
    if text.isascii() and not text.startswith("?") and not _is_reading(code, text):
        return Cause.OTHER_LANGUAGE
    if count and not NUMBER.fullmatch(count := _number(count)):
        return Cause.BAD_COUNT
    code = _first_reading(code) or own_code
    trust = Trust.READING if has_bopomofo(code) else Trust.NONE
    return Item(text, code, max(0, count_of(count)), trust=trust)
