"""What a format's reader is given, and what it gives back."""

from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from pyime import encoding
from pyime.userdict.entries import Cause, Item
from pyime.userdict.readings import Pronouncer

MAX_FILE_BYTES = 64 << 20
MAX_LINES = 1_000_000
MAX_LINE_LENGTH = 4096
_OPENING_LINES = 400
_CHUNK = 1 << 16

Found = tuple[int, str, Item | Cause | None]
"""A line's number, its text, and what it holds: None for a comment or a blank."""


class FormatError(ValueError):
    """The file as a whole cannot be imported."""


class Source:
    """The file that is being imported."""

    def __init__(self, data: bytes, name: str, pronouncer: Pronouncer) -> None:
        self.data = data
        self.name = name
        self.pronouncer = pronouncer
        """It reads the language that the caller asked for."""
        self.lang = pronouncer.lang
        """A reader changes this if the file states its language."""
        self.encoding: str | None = None
        self.share = 0.0
        """This is the share that has been read. `lines` updates it, and other readers must do so
        too."""

    def chunks(self) -> Iterator[bytes]:
        for at in range(0, len(self.data), _CHUNK):
            self.share = at / len(self.data)
            yield self.data[at : at + _CHUNK]

    def lines(self) -> Iterator[str]:
        return encoding.decode_lines(self.chunks(), self.encoding)

    @cached_property
    def opening(self) -> list[str]:
        """The first lines that are not blank, from which a text format is recognised."""
        lines = islice(filter(str.strip, self.lines()), _OPENING_LINES)
        return [line[:MAX_LINE_LENGTH] for line in lines]

    @cached_property
    def entries(self) -> list[str]:
        """Returns the first lines, without the comments among them."""
        return [line for line in self.opening if not line.lstrip().startswith("#")]

    def has_comment(self, start: str) -> bool:
        return any(line.lstrip().startswith(start) for line in self.opening)

    def mostly(self, fits: Callable[[str], object]) -> bool:
        """Tells whether half of the entries fit.

        A word alone fits any format, so it is not counted.
        """
        lines = [line for line in self.entries if len(line.split()) > 1]
        return 2 * sum(bool(fits(line)) for line in lines) >= len(lines) > 0


class Format(NamedTuple):
    name: str
    recognises: Callable[[Source], bool]
    read: Callable[[Source], Iterator[Found]]
    """Yields at least once for every line or record, so that the caller can pause."""
    is_text: bool = True
