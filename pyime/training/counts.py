"""Counts words and pairs of words into `SingleGram` rows, in bounded memory."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, pairwise

from pyime.model.bigram import BigramStore
from pyime.model.lexicon import BOUNDARY
from pyime.model.single_gram import SingleGram

MAX_PAIRS = 8_000_000
"""With more different pairs than this, the rarest are dropped. A pair takes 8 bytes."""
MAX_HELD_OUT_PASSAGES = 400
"""This bounds the time that estimating the weights takes. The value is not tuned."""

_BATCH_PAIRS = 500_000
"""Pairs are counted in a dictionary, which is quick but large. At this size it is packed away."""
_PASSAGE_CLAUSES = 20
_HELD_OUT_STRIDE = 10

Clause = Sequence[int]


def pairs_of(clause: Clause) -> Iterator[tuple[int, int]]:
    """Yields a clause's pairs, with a boundary at both ends. No pair is two boundaries."""
    return filter(any, pairwise([BOUNDARY, *clause, BOUNDARY]))


class Counts:
    """The pairs seen so far. A row's total stays its word's count, even if pairs are dropped."""

    def __init__(self) -> None:
        self._store = BigramStore()
        self._batch: Counter[tuple[int, int]] = Counter()

    def add(self, clauses: Iterable[Clause]) -> None:
        for clause in clauses:
            self._batch.update(pairs_of(clause))
            if len(self._batch) >= _BATCH_PAIRS:
                self._flush()

    def rows(self) -> Iterator[tuple[int, SingleGram]]:
        self._flush()
        return self._stored_rows()

    def _stored_rows(self) -> Iterator[tuple[int, SingleGram]]:
        return (
            (token, row) for token in self._store if (row := self._store.load(token)) is not None
        )

    def _flush(self) -> None:
        additions: dict[int, dict[int, int]] = defaultdict(dict)
        for (previous, token), count in self._batch.items():
            additions[previous][token] = count
        self._batch.clear()
        for previous, freqs in additions.items():
            total = sum(freqs.values())
            if (old := self._store.load(previous)) is not None:
                total += old.total_freq
                for token, count in old:
                    freqs[token] = freqs.get(token, 0) + count
            self._put(previous, freqs, total)
        if self._store.pair_count() > MAX_PAIRS:
            self._thin()

    def _thin(self) -> None:
        """Drops the rarest pairs to free a quarter of the room, so that the next batch fits."""
        least = 1
        while self._store.pair_count() > MAX_PAIRS * 3 // 4:
            least *= 2
            for previous, row in self._stored_rows():
                kept = {token: count for token, count in row if count >= least}
                self._put(previous, kept, row.total_freq)

    def _put(self, previous: int, freqs: dict[int, int], total: int) -> None:
        row = SingleGram(freqs)
        row.total_freq = total
        self._store.store(previous, row)


def count_holding_out(clauses: Iterable[Clause], counts: Counts) -> list[Clause]:
    """Counts nine passages in ten, and returns the others. A long text holds out fewer.

    Whole passages are held out because neighbouring clauses repeat each other's words.
    """
    source = iter(clauses)
    held: list[list[Clause]] = []
    stride = _HELD_OUT_STRIDE
    for number, passage in enumerate(iter(lambda: list(islice(source, _PASSAGE_CLAUSES)), []), 1):
        if number % stride:
            counts.add(passage)
            continue
        held.append(passage)
        if len(held) == MAX_HELD_OUT_PASSAGES:
            counts.add(clause for returned in held[::2] for clause in returned)
            held, stride = held[1::2], 2 * stride
    return [clause for passage in held for clause in passage]
