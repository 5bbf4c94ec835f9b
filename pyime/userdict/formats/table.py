"""A table saved as text, such as a learner's list in CSV or TSV. `columns.py` finds its layout."""

import csv
import re
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import islice

from pyime.userdict.formats import columns, rime
from pyime.userdict.formats.base import Format, Found, Source
from pyime.userdict.formats.cells import first_reading, headword, is_reading, plain, reading_in
from pyime.userdict.formats.lines import NUMBER, word_first_fields
from pyime.userdict.formats.plain import is_prose
from pyime.userdict.readings import han_of, is_han

_SEPARATORS = "\t,;|，"
_MOST_LINES_A_ROW = 100


def separator_of(source: Source) -> str:
    """The separator that most lines have. A tab wins a tie, as text seldom holds one by chance."""
    if source.opening and (stated := re.fullmatch(r"sep=(.)\s*", source.opening[0])):
        return stated[1]
    unquoted = [re.sub(r'"[^"]*"', "", line) for line in source.entries[: columns.ROWS_TO_JUDGE]]

    def rank(separator: str) -> tuple[int, int]:
        counts = [line.count(separator) for line in unquoted if separator in line]
        if separator == "\t" and 2 * len(counts) >= len(unquoted):
            return len(unquoted) + 1, 0
        # The separator comes straight after or before the word, and equally often in each line.
        beside = sum(
            any(c.strip().isalpha() and bool(han_of(c)) for c in s.split(separator))
            for s in unquoted
        )
        return max(map(counts.count, counts), default=0), beside

    return max(_SEPARATORS, key=rank)


def rows(lines: Iterable[str], separator: str) -> Iterator[columns.Row]:
    """A quoted cell may span lines. A quote that is never closed is text, and swallows no rows."""
    numbered = enumerate(lines, 1)
    ahead: deque[tuple[int, str]] = deque()
    while True:
        ahead.extend(islice(numbered, _MOST_LINES_A_ROW - len(ahead)))
        if not ahead:
            return
        number, line = ahead[0]
        cells, taken = line.split(separator), 1
        if re.match(r"#(?![\t,;])|sep=.\s*$", line):
            cells = []
        elif '"' in line:
            rest = (f"{text.rstrip(' ')}\n" for _, text in ahead)
            reader = csv.reader(rest, delimiter=separator, skipinitialspace=True, strict=True)
            try:
                quoted = next(reader)
                later = [text for _, text in islice(ahead, 1, reader.line_num)]
                # Two stray quotes can enclose whole rows, which start with a word and a separator.
                if not (
                    later
                    and all(
                        is_han(text.partition(separator)[0]) and separator in text for text in later
                    )
                ):
                    cells, taken = quoted, reader.line_num
            except (csv.Error, ValueError):
                cells = [re.sub(r'^ *"(.*)" *$', r"\1", cell) for cell in cells]
        for _ in range(taken):
            ahead.popleft()
        yield number, cells


def _recognises(source: Source) -> bool:
    """The lists that input methods write are tables too, but have formats of their own."""
    if rime.has_header(source) or is_prose(source):
        return False
    separator = separator_of(source)
    filled = (cells for _, cells in rows(source.opening, separator) if any(map(str.strip, cells)))
    raw = [cells[: columns.MAX_COLUMNS] for cells in islice(filled, columns.ROWS_TO_JUDGE)]
    sample = [list(map(plain, cells)) for cells in raw]
    layout = columns.layout_of(sample, source.pronouncer)
    if layout is None:
        return False
    words = [cells[layout.text].strip() for cells in raw if len(cells) > layout.text]
    is_dressed = any(headword(plain(w), source.lang)[0] != w for w in words)
    if 2 * sum(len(cells) > 1 for cells in raw) < len(raw) and layout.header is None:
        found = sum(headword(plain(w), source.lang)[0].isalnum() for w in words)
        is_list = is_dressed and 2 * found >= len(words)
        return is_list and not source.mostly(lambda line: _is_word_and_code(line, source))
    if separator != "\t":
        return separator != "，" or layout.reading is not None
    if is_dressed or layout.header is not None or layout.text or layout.reading not in (1, None):
        return True
    pairs = (cells[:2] for cells in sample if len(cells) > 1)
    if layout.reading and any(reading_in(cell, w) != first_reading(cell) for w, cell in pairs):
        return True
    others = [cell for cells in sample for cell in cells[1 + bool(layout.reading) :] if cell]
    has_title = layout.start > 0 and any(map(han_of, sample[0]))
    return has_title or 2 * sum(not NUMBER.fullmatch(cell) for cell in others) > len(others)


def _is_word_and_code(line: str, source: Source) -> bool:
    """True for the lines that input methods write, which have no notes around the word."""
    text, code, number, *_ = word_first_fields(line)
    if not han_of(text) or headword(text, source.lang)[0] != text:
        return False
    if number or (code.isascii() and is_reading(code, text) and reading_in(code, text) == code):
        return True
    return source.pronouncer.are_initials(code, text)


def _read(source: Source) -> Iterator[Found]:
    return columns.read(rows(source.lines(), separator_of(source)), source.pronouncer)


FORMAT = Format("table", _recognises, _read)
