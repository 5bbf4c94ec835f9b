"""ibus-libpinyin's export, `你好 ni'hao 5`. Any list of words and pinyin with spaces reads so."""

import re

from pyime.userdict.entries import Cause, Item, Trust, Unusable
from pyime.userdict.formats import lines
from pyime.userdict.formats.base import Format

LONGEST_WORD = 15
_EXPORTED = re.compile(r"\S+ [a-z']+ \d+")
_CODE = re.compile(r"[A-Za-z\u00c0-\u024f][A-Za-z0-9\u00c0-\u036f' :]*")


def has_word_and_code(line: str) -> bool:
    return not line.isascii() and bool(_CODE.fullmatch(lines.word_first_fields(line)[1]))


def read_line(line: str) -> Item:
    text, code, number, *_ = lines.word_first_fields(line)
    is_exported = _EXPORTED.fullmatch(line.strip())
    if code and line.isascii() and not is_exported:
        # Any English sentence or title would pass as a text followed by its code.
        raise Unusable(Cause.MALFORMED)
    trust = Trust.READING if is_exported else Trust.NONE
    return Item(text, code, max(0, lines.count_of(number)), trust=trust)


FORMAT = Format("ibus", lambda source: source.mostly(has_word_and_code), lines.each_line(read_line))
