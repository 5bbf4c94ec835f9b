"""Reads the fields of a binary file, in which numbers are little-endian and text is UTF-16LE."""

from pyime.userdict.entries import Cause, Item, Trust
from pyime.userdict.formats.base import MAX_LINES, FormatError, Found


class Fields:
    def __init__(self, data: bytes, kind: str) -> None:
        """`kind` names the file in errors, as in "the .scel file"."""
        self._data = data
        self._kind = kind
        self.at = 0

    @property
    def share(self) -> float:
        return self.at / (len(self._data) or 1)

    def take(self, size: int) -> bytes:
        self.at += size
        if self.at > len(self._data):
            raise FormatError(f"the {self._kind} file is cut short")
        return self._data[self.at - size : self.at]

    def number(self, size: int) -> int:
        return int.from_bytes(self.take(size), "little")

    def numbers_at(self, at: int, count: int) -> list[int]:
        """Reads `count` numbers of four bytes each."""
        self.at = at
        return [self.number(4) for _ in range(count)]

    def damaged(self, detail: str) -> FormatError:
        return FormatError(f"the {self._kind} file is damaged: {detail}")


def check_count(words: int) -> None:
    if words > MAX_LINES:
        raise FormatError(f"a file may hold at most {MAX_LINES:,} words")


def text_of(block: bytes) -> str:
    return block.decode("utf-16-le", "replace").partition("\0")[0]


def found(number: int, text: str, code: str) -> Found:
    """A word of a binary file. Its number from 1 stands in for a line number."""
    item = Item(text, code, trust=Trust.READING)
    return number, f"{text} {code}", Cause.BAD_TEXT if "\ufffd" in text else item
