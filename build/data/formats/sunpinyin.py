"""Sunpinyin's threaded trigram model, and the word list of its lexicon."""

import struct

import numpy as np

from data.ngrams import Ids, Level, Ngrams, Scores, join, logarithm, parents

_HEADER = struct.Struct("<6I")
_PROBABILITIES = 1 << 16
_BACKOFFS = 1 << 14
_WORD_BITS = 18
_WORD_MASK = (1 << _WORD_BITS) - 1
_UNSEEN = -8.0


def _first_children(nodes: Ids) -> Ids:
    # The node that closes the last level of nodes holds zero.
    return np.maximum.accumulate(nodes[:, 2] >> 25 << 16 | nodes[:, 1] >> 16)


def read_ngrams(model: bytes, lexicon: bytes) -> Ngrams:
    count, _, strings_at = struct.unpack_from("<3I", lexicon)
    texts = lexicon[strings_at:].decode("utf-32-le").split("\0")[:count]
    words = [text or f"<{n}>" for n, text in enumerate(texts)]

    order, logarithmic, roots, singles, pairs, _ = _HEADER.unpack_from(model)
    if (order, logarithmic) != (3, 0):
        raise ValueError("not a sunpinyin trigram model of plain probabilities")
    table_size = _PROBABILITIES + _BACKOFFS
    tables = logarithm(np.frombuffer(model, "<f4", table_size, _HEADER.size).clip(min=1e-12))
    scores, backoffs = tables[:_PROBABILITIES], tables[_PROBABILITIES:]
    fields = np.frombuffer(model, "<u4", offset=_HEADER.size + 4 * table_size).astype(np.int64)
    _, first, second, third = np.split(fields, 3 * np.cumsum([roots, singles, pairs]))
    first, second, third = first.reshape(-1, 3), second.reshape(-1, 3), third.reshape(-1, 2)

    def values(nodes: Ids) -> tuple[Scores, Scores]:
        return scores[nodes[:-1, 1] & 0xFFFF], backoffs[nodes[:-1, 0] >> _WORD_BITS]

    # Every level ends with a node that only closes its last range.
    unigram_keys = first[:-1, 0] & _WORD_MASK
    bigram_keys = join(unigram_keys[parents(_first_children(first))], second[:-1, 0] & _WORD_MASK)
    trigram_keys = join(bigram_keys[parents(_first_children(second))], third[:-1, 0] & _WORD_MASK)
    seen = Level.of(unigram_keys, *values(first))
    every = np.arange(count)
    return Ngrams(
        words,
        Level.of(every, seen.override(every, np.full(count, _UNSEEN)), seen.backoff(every)),
        Level.of(bigram_keys, *values(second)),
        Level.of(trigram_keys, scores[third[:-1, 1] >> 25 << 14 & 0xC000 | third[:-1, 0] >> 18]),
    )
