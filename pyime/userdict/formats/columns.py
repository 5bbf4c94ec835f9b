"""Finds the word, the reading and the count in rows of cells, whatever the order of the columns.

CSV, TSV, `.xlsx` and Anki files all come here. The first rows decide the layout: a header's names
count where there is one, and otherwise what the cells hold.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, pairwise
from typing import NamedTuple

from pyime.text.simplified_words import may_be_traditional
from pyime.userdata.records import MANDARIN
from pyime.userdict.entries import MAX_SYLLABLES, Cause, Item, Trust
from pyime.userdict.formats.base import Found
from pyime.userdict.formats.cells import (
    TAG,
    are_one_word,
    headword,
    is_reading,
    plain,
    plain_number,
    reading_in,
)
from pyime.userdict.formats.lines import NUMBER, count_of
from pyime.userdict.readings import (
    Pronouncer,
    han_of,
    has_bopomofo,
    is_han,
    letters_of,
)

Row = tuple[int, Sequence[str]]
"""A row's number and its cells."""

MAX_COLUMNS = 64
ROWS_TO_JUDGE = 60
_HEADER_WITHIN = 8
_LONGEST_USUAL_WORD = 4

_NAMES = {
    "text": "(simplified|traditional)( chinese)?|chinese( word)?|mandarin|words?|hanzi|characters?"
    "|term|text|phrase|vocab(ulary)?|headword|entry|front|expression|[简簡繁正][体體](字|中文)?"
    "|[汉漢]字|中文|[汉漢][语語]|(生|[单單]|字)?[词詞]([语語汇彙条條组組])?|生字|短[语語]|成[语語]|名[称稱]|姓名",
    "reading": ".*(pinyin|jyutping|zhuyin|bopomofo).*|py|reading|pronunciation"
    "|.{0,2}[拼注读讀]音|[粤粵]拼",
    "shortcut": "shortcut|abbreviation|[缩縮][写寫]|快捷[码碼键鍵]|[输輸]入[码碼]",
    "count": "count|freq(uency)?|weight|uses|[词詞][频頻]|[频頻][率次]|次[数數]|[权權]重",
    "other": "meanings?|english|definitions?|translations?|gloss|back|notes?|examples?"
    "|sentence|tags?|level|lesson|pos|no\\.?|id|#|[释釋][义義]|意思|含[义義]|解[释釋]"
    "|英[文语語]|翻[译譯]|例[句词詞]"
    "|[词詞]性|[备備][注註]|序[号號]|[编編][号號]|[级級][别別]|[课課]"
    "|phone|e-?mail|[电電][话話]|手[机機]号?|[邮郵]箱|地址|部[门門]|[单單]位|班[级級]|[学學工][号號]|性[别別]",
}
_ROLES = {role: re.compile(f"({names})( ?[(（].*)?") for role, names in _NAMES.items()}
_TOTAL = re.compile("[合总總小][计計]")
_SECTION = re.compile(r"第 ?[\d一二三四五六七八九十]+ ?(?:[课課章]|[单單]元|部分)(?:[\s:：].*)?")
_NO_COUNT = ("nan", "na", "n/a", "#n/a", "null", "none", "-")
"""Spreadsheets and scripts write these in a cell that has no value."""


class Layout(NamedTuple):
    text: int
    reading: int | None
    uses: int | None
    shortcut: int | None
    """A table with shortcuts and no readings holds custom phrases."""
    rival: int | None
    """Another column that could just as well hold the words."""
    header: int | None
    """The header's place among the rows, if there is one."""
    start: int
    """The place of the first row of words. Titles and the header come before it."""
    offsets: tuple[int, ...] = (0,)
    """A list made for printing may repeat its columns side by side. These are their distances."""


def _role(cell: str) -> str | None:
    return next((role for role, names in _ROLES.items() if names.fullmatch(cell.lower())), None)


def _header_place(rows: Sequence[Sequence[str]]) -> int | None:
    is_first = True
    for place, cells in enumerate(rows[:_HEADER_WITHIN]):
        filled = [cell for cell in cells if cell]
        if any(is_reading(a, b) for b in filled if han_of(b) for a in filled if not _role(a)):
            return None
        # Google Translate starts every row with "English" and "Chinese", which name no column.
        below = next((other for other in rows[place + 1 :] if other != cells), ())
        roles = [role for cell in filled if cell not in below and (role := _role(cell))]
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
            pairs = zip(words[n], columns[reading], strict=True)
            fitting = sum(_fits(*pair, pronouncer) for pair in pairs)
        traditional = sum(map(may_be_traditional, texts)) * (
            -1 if pronouncer.lang == MANDARIN else 1
        )
        is_twin = any(
            m != n and list(map(len, words[m])) == list(map(len, words[n])) for m in words
        )
        # The shares are rounded to halves, so that one odd row does not decide between two columns.
        shares = (
            round(2 * count / len(words[n])) for count in (fitting, len(texts), len(set(texts)))
        )
        return roles[n] == "text", *shares, traditional if is_twin else 0, -n

    text = max(words, key=rank)
    reading = readings[text]
    start = first + _headings(rows[first:], text, reading, has_header=header is not None)
    uses = roles.index("count") if "count" in roles else None
    shortcut = roles.index("shortcut") if "shortcut" in roles and reading is None else None
    rival = None
    if header is None and reading is not None:
        uses = _count_column([column[start:] for column in columns], text)
    elif header is None:
        shortcut = _shortcut_column(columns, text, pronouncer)
        rivals = (n for n in words if n != text and rank(n)[:4] == rank(text)[:4])
        rival = next((n for n in rivals if _are_other_words(words[n], words[text])), None)
    offsets = [0]
    for n in words:
        if n > text and reading is not None and 0 <= (beside := reading + n - text) < width:
            is_block = _has_readings(words[n], columns[beside], pronouncer)
            offsets += [n - text] * (is_block and _are_other_words(words[n], words[text]))
    return Layout(text, reading, uses, shortcut, rival, header, start, tuple(offsets))


def _has_readings(words: Sequence[str], column: Sequence[str], pronouncer: Pronouncer) -> bool:
    pairs = [(word, code) for word, code in zip(words, column, strict=True) if word]
    return 2 * sum(_fits(*pair, pronouncer) for pair in pairs) > len(pairs)


def _fits(text: str, code: str, pronouncer: Pronouncer) -> bool:
    split = len(text) <= MAX_SYLLABLES and pronouncer.split(letters_of(code), text)
    return bool(split and pronouncer.fits(text, split))


def _headings(
    rows: Sequence[Sequence[str]], text: int, reading: int | None, has_header: bool
) -> int:
    """How many of the first rows are titles or further headers."""
    filled = [sum(map(bool, cells)) for cells in rows]
    for place, cells in enumerate(rows[:_HEADER_WITHIN]):
        is_title = filled[place] == 1 and 2 * filled[place:].count(1) <= len(filled)
        is_header = sum(bool(_role(cell)) for cell in cells) > 1
        if reading is not None:
            if is_reading(cells[reading], headword(cells[text], MANDARIN)[0]):
                return place
            is_header |= not has_header and (
                not han_of(cells[text]) or bool(is_han(cells[reading]))
            )
        if not (is_header or (is_title and not has_header)):
            return place
    return 0


def _shortcut_column(
    columns: Sequence[Sequence[str]], text: int, pronouncer: Pronouncer
) -> int | None:
    for n, column in enumerate(columns):
        if 2 * sum(map(pronouncer.are_initials, column, columns[text])) > len(column):
            return n
    return None


def _are_other_words(column: Sequence[str], words: Sequence[str]) -> bool:
    """False for meanings, which are longer, and for the same words in the other script."""
    pairs = [(cell, word) for cell, word in zip(column, words, strict=True) if cell]
    is_short = 10 * sum(len(cell) > _LONGEST_USUAL_WORD for cell, _ in pairs) <= len(pairs)
    return is_short and not all(are_one_word(*pair) for pair in pairs)


def _reading_column(
    words: Sequence[str], columns: Sequence[Sequence[str]], roles: Sequence[str | None], lang: str
) -> int | None:
    """Of two columns of readings, it takes the one in the language asked for."""
    ranked = []
    for n, column in enumerate(columns):
        if roles[n] not in (None, "reading"):
            continue
        pairs = [(c, w) for c, w in zip(column, words, strict=True) if c and han_of(w)]
        pairs = [(reading_in(cell, word), word) for cell, word in pairs]
        # "Chinese" splits into three syllables, but it only names a language.
        readings = sum(is_reading(cell, word) and not _role(cell) for cell, word in pairs)
        if roles[n] or 2 * readings >= len(pairs) > 0:
            in_language = sum(is_reading(*pair, [lang]) for pair in pairs)
            ranked.append((bool(roles[n]), in_language, readings, -n))
    return -max(ranked)[-1] if ranked else None


def _count_column(columns: Sequence[Sequence[str]], text: int) -> int | None:
    """The first column of numbers after the words, unless it merely numbers the rows."""
    for n in range(text + 1, len(columns)):
        cells = [plain_number(cell) for cell in columns[n] if cell]
        counts = [count_of(cell) for cell in cells if NUMBER.fullmatch(cell)]
        is_numbering = len(counts) > 2 and all(b - a == 1 for a, b in pairwise(counts))
        if 2 * len(counts) > len(cells) and not is_numbering:
            return n
    return None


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
    layout = layout_of(sample, pronouncer) or Layout(0, None, None, None, None, None, 0)
    header = None if layout.header is None else opening[layout.header][1]
    if layout.rival is not None:
        column = " ".join(cell for cells in sample for cell in cells[layout.rival :][:1])
        yield opening[0][0], column, Cause.OTHER_COLUMN
    for place, (number, cells) in enumerate(chain(opening, rows)):
        line = "\t".join(cells).strip()
        if not line.strip("-:\t ") or cells == header:  # Markdown rules a line under its header.
            yield number, line, None
        elif place < layout.start:
            yield number, line, Cause.HEADING
        else:
            for offset in layout.offsets:
                if not offset or any(map(str.strip, cells[offset + layout.text :][:1])):
                    yield number, line, _item(cells[offset:], layout, pronouncer.lang)


def _item(cells: Sequence[str], layout: Layout, lang: str) -> Item | Cause:
    places = layout.text, layout.reading, layout.uses
    word, code, count = ("" if n is None or n >= len(cells) else plain(cells[n]) for n in places)
    if layout.shortcut is not None and max(layout.text, layout.shortcut) < len(cells):
        return Item(cells[layout.text].strip(), cells[layout.shortcut].strip(), position=1)
    text, own_code = headword(word, lang)
    if not text:
        return Cause.MARKUP if TAG.search("".join(cells[layout.text :][:1])) else Cause.MALFORMED
    is_total = layout.uses is not None and _TOTAL.fullmatch(text)
    if not (code or own_code) and (is_total or _SECTION.fullmatch(word)):
        return Cause.HEADING
    if text.isascii() and not text.startswith("?") and not is_reading(code, text):
        return Cause.OTHER_LANGUAGE
    count = "" if count.lower() in _NO_COUNT else count
    if count and not NUMBER.fullmatch(count := plain_number(count)):
        return Cause.BAD_COUNT
    code = reading_in(code, text) or own_code
    trust = Trust.READING if has_bopomofo(code) else Trust.NONE
    return Item(text, code, max(0, count_of(count)), trust=trust)
