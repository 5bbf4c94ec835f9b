"""A small trigram model of spoken Cantonese, from the clauses of `cantonese_speech.txt`.

It knows what a translation of Mandarin cannot: that 喎 ends a clause, and that 先 follows the verb.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import reduce
from math import log10
from pathlib import Path

from data.model.interpolation import segment
from data.ngrams import BOUNDARY, ID_BITS, Level, Ngrams

_SPEECH = Path(__file__).with_name("cantonese_speech.txt")
_DISCOUNT = 0.8
"""Each seen n-gram gives up this much of its count. It is the usual value for a small text."""

Gram = tuple[int, ...]


def read_clauses() -> list[str]:
    lines = _SPEECH.read_text("utf-8").splitlines()
    return [clause for line in lines if line[:1] != "#" for clause in line.split()]


def estimate(clauses: Iterable[Sequence[str]]) -> Ngrams:
    """Estimates trigrams from clauses of words, by interpolated absolute discounting."""
    ids = {BOUNDARY: 0}
    rows: dict[Gram, Counter[int]] = defaultdict(Counter)
    for clause in clauses:
        tokens = [0, *(ids.setdefault(word, len(ids)) for word in clause), 0]
        for at in range(1, len(tokens)):
            for start in range(max(0, at - 2), at + 1):
                rows[tuple(tokens[start:at])][tokens[at]] += 1
    backoffs = {context: _DISCOUNT * len(row) / row.total() for context, row in rows.items()}
    shares: dict[Gram, float] = {(w,): count / rows[()].total() for w, count in rows[()].items()}
    for context in sorted(filter(None, rows), key=len):
        for word, count in rows[context].items():
            own = (count - _DISCOUNT) / rows[context].total()
            shares[*context, word] = own + backoffs[context] * shares[*context[1:], word]

    def level(order: int) -> Level:
        grams = [gram for gram in shares if len(gram) == order]
        return Level.of(
            [reduce(lambda key, word: key << ID_BITS | word, gram) for gram in grams],
            [log10(shares[gram]) for gram in grams],
            [log10(backoffs.get(gram, 1.0)) for gram in grams],
        )

    return Ngrams(list(ids), level(1), level(2), level(3))


def speech_model(word_scores: dict[str, float]) -> Ngrams:
    """`word_scores` has the words to cut the clauses into, with their log10 probabilities."""
    return estimate(segment(clause, word_scores) for clause in read_clauses())
