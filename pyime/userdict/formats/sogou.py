"""Sogou's text export, `'ni'hao 你好`, and its binary cell dictionaries. QQ Pinyin shares both."""

import re
from collections.abc import Iterator
from string import ascii_lowercase

from pyime.spelling.syllables import NASALS, SYLLABLES
from pyime.userdict.entries import Cause, Item, Trust, Unusable
from pyime.userdict.formats import lines
from pyime.userdict.formats.base import Format, FormatError, Found, Source
from pyime.userdict.formats.binary import Fields, check_count, found, text_of
from pyime.userdict.formats.cells import is_reading

_LINE = re.compile(r"'[a-z':]+\s+\S|[a-z']+ +[^\x00-\u036f]+( [0-9]+(,|$)|$)")
_RANK = re.compile(r"(?<=[^\x00-\x7f]) [0-9]+(?:,|$)")

_MAGICS = tuple(b"\x40\x15\0\0" + kind + b"\x53\x01" for kind in (b"DC", b"EC", b"\xd2m"))
_EXTRA_PHRASES = 0x5C
_GROUP_COUNT = 0x120
_SYLLABLE_TABLE = 0x1540
_EXTRA_HEADER_SIZE = 17
_CODE_IS_INDICES = 1


def _text_row(line: str) -> Item:
    fields = line.split(None, 1)
    if len(fields) < 2 or (line.isascii() and not line.startswith("'")):
        raise Unusable(Cause.MALFORMED)
    # QQ Pinyin writes the same with a rank after the word.
    text = _RANK.split(fields[1].strip())[0]
    return Item(text, fields[0], trust=Trust.READING if "'" in fields[0] else Trust.NONE)


def _is_text_row(line: str) -> bool:
    """Without an apostrophe the first field may be English, as in `apple 苹果`."""
    if not _LINE.match(line.strip()):
        return False
    code, text, *_ = line.split()
    return "'" in code or is_reading(code, text)


def _is_scel(source: Source) -> bool:
    return source.data.startswith(_MAGICS)


def _read_scel(source: Source) -> Iterator[Found]:
    if not _is_scel(source):
        raise FormatError("this is not a Sogou .scel file")
    file = Fields(source.data, ".scel")
    extras, extras_at = file.numbers_at(_EXTRA_PHRASES, 2)
    (groups,) = file.numbers_at(_GROUP_COUNT, 1)
    check_count(groups + extras)
    spellings, number = _syllable_table(file), 0
    for _ in range(groups):
        words, code = file.number(2), _pinyin(_block(file), spellings)
        if not words:
            raise file.damaged("a group holds no word")
        check_count(number + words)
        source.share = file.share
        for _ in range(words):
            number += 1
            yield found(number, text_of(_block(file)), code)
            _block(file)
    file.at = extras_at
    for extra in range(1, extras + 1):
        header, block = file.take(_EXTRA_HEADER_SIZE), _block(file)
        code = _pinyin(block, spellings) if header[2] == _CODE_IS_INDICES else text_of(block)
        yield found(number + extra, text_of(_block(file)), code)


def _syllable_table(file: Fields) -> dict[int, str]:
    (size,) = file.numbers_at(_SYLLABLE_TABLE, 1)
    if size > 0xFFFF:
        raise file.damaged("its table of syllables is too long")
    spellings = {file.number(2): text_of(_block(file)) for _ in range(size)}
    spellings = spellings or dict(enumerate(_standard_syllables()))
    # The numbers after the table stand for Latin letters.
    return dict(enumerate(ascii_lowercase, len(spellings))) | spellings


def _standard_syllables() -> list[str]:
    """The table of a file that has none. It is in order of spelling, with lüe and nüe as -ue."""
    syllables = SYLLABLES - NASALS - {"biang", "cei", "nia"}
    return sorted(syllables, key=lambda syllable: syllable.replace("ve", "ue"))


def _block(file: Fields) -> bytes:
    return file.take(file.number(2))


def _pinyin(block: bytes, spellings: dict[int, str]) -> str:
    indices = zip(block[::2], block[1::2], strict=False)
    return " ".join([spellings.get(low | high << 8, "?") for low, high in indices])


TEXT = Format(
    "sogou",
    lambda source: source.mostly(_is_text_row),
    lines.each_line(_text_row),
)
SCEL = Format("scel", _is_scel, _read_scel, is_text=False)
