"""libpinyin's `Bigram`: one `SingleGram` row for each previous token."""

import struct
from collections.abc import Iterator
from typing import Self

from pyime.model.single_gram import SingleGram

_ROW_HEADER = struct.Struct("<II")  # previous token, size of the row in bytes


class BigramStore:
    """Rows are stored as bytes, so a large store opens quickly and `load` gives a private copy."""

    def __init__(self) -> None:
        self._rows: dict[int, bytes] = {}

    @classmethod
    def from_bytes(cls, data: bytes) -> Self:
        store, at = cls(), 0
        rows, read_header, header_size = store._rows, _ROW_HEADER.unpack_from, _ROW_HEADER.size
        last_header = len(data) - header_size
        while at <= last_header:
            token, size = read_header(data, at)
            if size % 8 != 4:
                raise ValueError(f"the row of token {token} has an impossible size")
            start = at + header_size
            at = start + size
            rows[token] = data[start:at]
        if at != len(data):
            raise ValueError("the last row is cut short")
        return store

    def to_bytes(self) -> bytes:
        rows = sorted(self._rows.items())
        return b"".join(_ROW_HEADER.pack(token, len(row)) + row for token, row in rows)

    def __iter__(self) -> Iterator[int]:
        """Yields the previous tokens. The caller may store and remove rows while it iterates."""
        return iter(list(self._rows))

    def pair_count(self) -> int:
        return sum(len(row) // 8 for row in self._rows.values())

    def load(self, token: int) -> SingleGram | None:
        row = self._rows.get(token)
        return None if row is None else SingleGram.from_bytes(row)

    def store(self, token: int, row: SingleGram) -> None:
        self._rows[token] = row.to_bytes()

    def remove(self, token: int) -> None:
        self._rows.pop(token, None)

    def rows_with(self, token: int) -> Iterator[tuple[int, SingleGram]]:
        """The previous tokens that `token` follows, with their rows."""
        packed = struct.pack("<I", token)
        for previous in [previous for previous, row in self._rows.items() if packed in row]:
            row = SingleGram.from_bytes(self._rows[previous])
            if row.get_freq(token) is not None:
                yield previous, row
