"""The keys typed since the last space, with the text that they committed.

"baidu." commits 百度。, and only the "com" after it shows that it was an address. The raw input
remembers those keys, so that `literal.py` can offer them in place of the text.
"""

import re
from collections.abc import Callable
from typing import NamedTuple

_ASCII_TAIL = re.compile(r"[!-~]*\Z")
_LONGEST_LEAD = 64
_MOST_PIECES = 64
"""Both limits bound the work of a key. No part of an address that is still in doubt is longer."""
_ENDS_IN_LATIN = re.compile(r"[^ -~] ?([A-Za-z]+)[^A-Za-z]+\Z")


class Piece(NamedTuple):
    """What one key committed, such as 百度。 for the keys "baidu."."""

    keys: str
    text: str
    doubtful: bool = False
    """The keys were poor pinyin, as in "qq.", or ended in a mark that Chinese seldom has."""
    unlearn: Callable[[], None] | None = None
    """Takes back what the commit taught."""

    @property
    def is_verbatim(self) -> bool:
        return self.keys == self.text


class RawInput(NamedTuple):
    lead: str = ""
    """The ASCII text before the pieces, such as "163.". It is evidence, and is never replaced."""
    pieces: tuple[Piece, ...] = ()

    @classmethod
    def after(cls, before: str) -> "RawInput":
        tail = _ASCII_TAIL.search(before[-_LONGEST_LEAD:])
        return cls(tail[0] if tail else "")

    @property
    def token(self) -> str:
        """Returns the whole raw input as it was typed."""
        return self.lead + self.keys_from(0)

    def keys_from(self, index: int) -> str:
        return "".join([piece.keys for piece in self.pieces[index:]])

    def text_from(self, index: int) -> str:
        return "".join([piece.text for piece in self.pieces[index:]])

    def with_piece(self, piece: Piece) -> "RawInput":
        if piece.is_verbatim and not self.pieces:
            return RawInput((self.lead + piece.text)[-_LONGEST_LEAD:])
        return self._replace(pieces=(*self.pieces, *_parts(piece))[-_MOST_PIECES:])


def _parts(piece: Piece) -> tuple[Piece, ...]:
    """Splits off a last Latin word, because an address may start there, as in 我用Node。."""
    latin = None if piece.doubtful else _ENDS_IN_LATIN.search(piece.text)
    if not latin or not piece.keys[1:-1].lower().endswith(latin[1].lower()):
        return (piece,)
    in_keys, in_text = -len(latin[1]) - 1, latin.start(1)
    chinese = piece._replace(keys=piece.keys[:in_keys], text=piece.text[:in_text])
    return chinese, Piece(piece.keys[in_keys:], piece.text[in_text:])
