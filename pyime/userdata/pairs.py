"""The counts of pairs of words, laid out so that a change is no slower in a larger store."""

from array import array
from bisect import bisect_left, insort
from collections.abc import Collection, Iterator
from typing import NamedTuple

from pyime.model.bigram import BigramStore
from pyime.model.single_gram import SingleGram

_OPEN_ROWS = 8192
"""How many rows stay unpacked. It bounds memory, and was not tuned."""

_ROW_HEADER_BYTES = 8


class Index(NamedTuple):
    """With this, a store opens without a loop over its rows."""

    heads: "array[int]"
    """The tokens that have a row, ascending."""
    starts: "array[int]"
    """For each token, where its `SingleGram` starts in the stored pairs, or 0."""


class Row(SingleGram):
    """A row that is read at every key. Its counts change only through `add_freq`."""

    _index_by_token: dict[int, int] | None = None

    def get_freq(self, token: int) -> int | None:
        if self._index_by_token is None:
            return super().get_freq(token)
        return self._index_by_token.get(token)

    def add_freq(self, token: int, change: int) -> bool:
        changed = super().add_freq(token, change)
        if self._index_by_token is not None:
            if count := super().get_freq(token):
                self._index_by_token[token] = count
            else:
                self._index_by_token.pop(token, None)
        return changed

    def freqs_of(self, tokens: Collection[int]) -> dict[int, int]:
        counts = self._index_by_token
        if counts is None:
            counts = self._index_by_token = dict(self)
        # Both intersections loop over their right side, so the smaller collection goes there.
        if len(counts) < len(tokens):
            shared: Collection[int] = frozenset(tokens).intersection(counts)
        else:
            shared = counts.keys() & tokens
        return {token: counts[token] for token in shared} if shared else {}

    def part(self, first_token: int, size: int) -> list[tuple[int, int]]:
        """Up to `size` tokens with their counts, from `first_token` on."""
        at = bisect_left(self._tokens, first_token)
        return list(zip(self._tokens[at : at + size], self._freqs[at : at + size], strict=True))


class Pairs(BigramStore):
    """A row in use is open: it is unpacked and changes in place. Closing it packs it again.

    A store that was read with its index leaves each row in the stored bytes until it is used.
    """

    def __init__(self) -> None:
        super().__init__()
        self.size = 0
        self.arrivals = array("I")
        """For each token, how many rows hold it. A token past the end of the array is in no row."""
        self._heads = array("I")
        self._open: dict[int, Row] = {}
        self._changed: set[int] = set()
        self._stored = b""
        self._starts = array("I")
        """For each token, where its row starts in `_stored`. It is 0 if no row is left there."""

    @classmethod
    def read(cls, data: bytes, arrivals: "array[int]", index: Index | None = None) -> "Pairs":
        if index:
            pairs = cls()
            pairs._stored, (pairs._heads, pairs._starts) = data, index
        else:
            pairs = cls.from_bytes(data)
            pairs._heads = array("I", sorted(pairs._rows))
        pairs.arrivals = arrivals
        # A row is 12 bytes, and 8 more for each pair.
        pairs.size = (len(data) - 12 * len(pairs._heads)) // 8
        return pairs

    def to_bytes(self) -> bytes:
        self._gather_rows()
        return super().to_bytes()

    def index(self) -> Index:
        """Describes the result of `to_bytes`."""
        self._gather_rows()
        starts, end = array("I", [0]) * (max(self._heads, default=-1) + 1), 0
        for previous in self._heads:
            starts[previous] = end + _ROW_HEADER_BYTES
            end = starts[previous] + len(self._rows[previous])
        return Index(self._heads[:], starts)

    def __iter__(self) -> Iterator[int]:
        return iter(self._heads[:])

    def row(self, previous: int) -> Row | None:
        row = self._open.get(previous)
        if row is None and (previous in self._rows or self._take_stored(previous)):
            row = self._opened(previous, Row.from_bytes(self._rows[previous]))
        return row

    def head_from(self, token: int) -> int | None:
        """The first token from this one on that has a row."""
        at = bisect_left(self._heads, token)
        return self._heads[at] if at < len(self._heads) else None

    def mentions(self, token: int) -> bool:
        return token in self._rows or self._arrivals(token) > 0 or self._take_stored(token)

    def add(self, previous: int, token: int, change: int) -> None:
        row = self.row(previous)
        if row is None:
            row = self._opened(previous, Row())
            self.store(previous, row)
            insort(self._heads, previous)
        length = len(row)
        row.add_freq(token, change)
        self._changed.add(previous)
        if growth := len(row) - length:
            self.size += growth
            if token >= len(self.arrivals):
                self.arrivals.frombytes(bytes(4 * (token + 1 - len(self.arrivals))))
            self.arrivals[token] = max(0, self.arrivals[token] + growth)
        if not row:
            self.remove(previous)
            del self._open[previous], self._heads[bisect_left(self._heads, previous)]
            self._changed.remove(previous)

    def drop(self, token: int) -> set[int]:
        """Removes every pair that has the token, and returns the other tokens of those pairs."""
        doomed = {(token, following): count for following, count in self.row(token) or ()}
        if self._arrivals(token):
            self._gather_rows()
            for previous, row in self.rows_with(token):
                doomed[previous, token] = row.get_freq(token) or 0
        for (previous, following), count in doomed.items():
            self.add(previous, following, -count)
        return {other for pair in doomed for other in pair} - {token}

    def _arrivals(self, token: int) -> int:
        return self.arrivals[token] if token < len(self.arrivals) else 0

    def _opened(self, previous: int, row: Row) -> Row:
        if len(self._open) >= _OPEN_ROWS:
            oldest = next(iter(self._open))
            closed = self._open.pop(oldest)
            if oldest in self._changed:
                self._changed.remove(oldest)
                self.store(oldest, closed)
        self._open[previous] = row
        return row

    def _take_stored(self, previous: int) -> bool:
        """Moves a row out of the stored bytes. Returns False if it is not there."""
        start = self._starts[previous] if 0 <= previous < len(self._starts) else 0
        if start:
            size = int.from_bytes(self._stored[start - 4 : start], "little")
            self._rows[previous] = self._stored[start : start + size]
            self._starts[previous] = 0
        return start > 0

    def _gather_rows(self) -> None:
        """Brings `_rows` up to date, for work on the whole store."""
        if self._stored:
            for previous in self._heads:
                self._take_stored(previous)
            self._stored, self._starts = b"", array("I")
        for previous in self._changed:
            self.store(previous, self._open[previous])
        self._changed.clear()
