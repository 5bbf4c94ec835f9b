"""ibus-libpinyin's export, `你好 ni'hao 5`. Any list of words and pinyin with spaces reads so."""

import re

from pyime.userdata.records import MANDARIN
from pyime.userdict.entries import Cause, Item, Trust, Unusable
from pyime.userdict.formats import lines
from pyime.userdict.formats.base import Format
from pyime.userdict.readings import align, letters_of, spellings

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
    if not code.isascii() and "\t" not in line:
        code = _without_meaning(code, text)
    trust = Trust.READING if is_exported else Trust.NONE
    return Item(text, code, max(0, lines.count_of(number)), trust=trust)


def _without_meaning(code: str, text: str) -> str:
    """A learner's line may go on after its pinyin, as in `你好 nǐ hǎo - hello`."""
    parts = code.split()[: LONGEST_WORD + 1]
    starts = (" ".join(parts[:n]) for n in range(len(parts), 0, -1) if len(text) <= LONGEST_WORD)
    return next((s for s in starts if align(letters_of(s), text, spellings(MANDARIN))), code)


FORMAT = Format("ibus", lambda source: source.mostly(has_word_and_code), lines.each_line(read_line))
