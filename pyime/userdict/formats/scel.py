"""Sogou's cell dictionaries. Numbers are little-endian, and text is UTF-16LE."""

from collections.abc import Iterator
from string import ascii_lowercase

from pyime.spelling.syllables import NASALS, SYLLABLES
from pyime.userdict.formats.items import MAX_LINES, Cause, FormatError, Found, Item

MAGICS = tuple(b"\x40\x15\0\0" + kind + b"\x53\x01" for kind in (b"DC", b"EC", b"\xd2m"))
_EXTRA_PHRASES = 0x5C
_GROUP_COUNT = 0x120
_SYLLABLE_TABLE = 0x1540
_EXTRA_HEADER_SIZE = 17
_CODE_IS_INDICES = 1


class Reader:
    """Yields the words, numbered from 1 in place of lines."""

    def __init__(self, data: bytes) -> None:
        if not data.startswith(MAGICS):
            raise FormatError("this is not a Sogou .scel file")
        self._data = data
        self._at = 0
        self._spellings: dict[int, str] = {}

    @property
    def share(self) -> float:
        return self._at / len(self._data)

    def __iter__(self) -> Iterator[Found]:
        self._at = _EXTRA_PHRASES
        extras, extras_at = self._number(4), self._number(4)
        self._at = _GROUP_COUNT
        groups = self._number(4)
        if groups + extras > MAX_LINES:
            raise FormatError(f"a file may hold at most {MAX_LINES:,} words")
        self._read_syllables()
        number = 0
        for _ in range(groups):
            words, code = self._number(2), self._pinyin(self._block())
            if not words:
                raise FormatError("the .scel file is damaged: a group holds no word")
            if number + words > MAX_LINES:
                raise FormatError(f"a file may hold at most {MAX_LINES:,} words")
            for _ in range(words):
                number += 1
                yield _found(number, _text(self._block()), code)
                self._block()
        self._at = extras_at if extras else self._at
        for extra in range(1, extras + 1):
            header, block = self._take(_EXTRA_HEADER_SIZE), self._block()
            code = self._pinyin(block) if header[2] == _CODE_IS_INDICES else _text(block)
            yield _found(number + extra, _text(self._block()), code)

    def _read_syllables(self) -> None:
        self._at = _SYLLABLE_TABLE
        size = self._number(4)
        if size > 0xFFFF:
            raise FormatError("the .scel file is damaged: its table of syllables is too long")
        spellings = {self._number(2): _text(self._block()) for _ in range(size)}
        self._spellings = spellings or dict(enumerate(_standard_syllables()))
        # The numbers after the table stand for Latin letters.
        for index, letter in enumerate(ascii_lowercase, len(self._spellings)):
            self._spellings.setdefault(index, letter)

    def _take(self, size: int) -> bytes:
        self._at += size
        if self._at > len(self._data):
            raise FormatError("the .scel file is cut short")
        return self._data[self._at - size : self._at]

    def _number(self, size: int) -> int:
        return int.from_bytes(self._take(size), "little")

    def _block(self) -> bytes:
        return self._take(self._number(2))

    def _pinyin(self, block: bytes) -> str:
        indices = zip(block[::2], block[1::2], strict=False)
        return " ".join([self._spellings.get(low | high << 8, "?") for low, high in indices])


def _standard_syllables() -> list[str]:
    """The table of a file that has none. It is in order of spelling, with lüe and nüe as -ue."""
    syllables = SYLLABLES - NASALS - {"biang", "cei", "nia"}
    return sorted(syllables, key=lambda syllable: syllable.replace("ve", "ue"))


def _text(block: bytes) -> str:
    return block.decode("utf-16-le", "replace").partition("\0")[0]


def _found(number: int, text: str, code: str) -> Found:
    return number, f"{text} {code}", Cause.BAD_TEXT if "\ufffd" in text else Item(text, code)
