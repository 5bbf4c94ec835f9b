"""KenLM's bigram and trigram models as libime ships them: a quantised trie with array pointers."""

import struct

import numpy as np

from data.ngrams import Ids, Level, Ngrams, Scores, join, parents

_MAGIC = b"mmap lm http://kheafield.com/code format version 5\n"
_QUANTISED_ARRAY_TRIE = 5
_PARAMETERS_AT = 0x58
_VOCABULARY_AT = 0x88
_UNIGRAM = np.dtype([("score", "<f4"), ("backoff", "<f4"), ("children", "<i8")])


class _Reader:
    def __init__(self, data: bytes, position: int) -> None:
        self.data = data
        self.position = position

    def take(self, size: int) -> int:
        """Steps over some bytes, and tells where they began."""
        self.position += size
        return self.position - size

    def codebook(self, bits: int) -> Scores:
        return np.frombuffer(self.data, "<f4", 1 << bits, self.take(4 << bits))

    def columns(self, rows: int, *widths: int) -> list[Ids]:
        """A table of bit fields, with the extra row that ends it."""
        row_bits = sum(widths)
        start = self.take(((rows + 1) * row_bits + 7) // 8 + 8)
        windows = np.ndarray(len(self.data) - 7, "<i8", self.data, strides=(1,))
        bit = start * 8 + np.arange(rows + 1) * row_bits
        columns = []
        for width in widths:
            columns.append(windows[bit >> 3] >> (bit & 7) & (1 << width) - 1)
            bit += width
        return columns

    def pointer_array(self, rows: int, children: int) -> tuple[Ids, int]:
        """The high bits of each row's pointer to its children, and how many low bits it holds."""
        bits = children.bit_length()
        most_chopped = min(bits, self.data[self.position + 1])
        chopped = min(
            range(most_chopped + 1), key=lambda n: (children >> bits - n) * 64 - (rows + 1) * n
        )
        low_bits = bits - chopped
        count = (children >> low_bits) + 1
        aligned = (self.take(8 * (count + 1) + 7) + 7) // 8 * 8
        first_rows = np.frombuffer(self.data, "<i8", count, aligned + 8)
        return np.searchsorted(first_rows, np.arange(rows + 1), "right") - 1 << low_bits, low_bits


def read_ngrams(data: bytes) -> Ngrams:
    order, kind, words, pairs, triples = struct.unpack_from("<B7xI8x3Q", data, _PARAMETERS_AT)
    if data.startswith(_MAGIC) and (order, kind) == (2, _QUANTISED_ARRAY_TRIE):
        return _read_bigrams(data, words, pairs)
    if not data.startswith(_MAGIC) or (order, kind) != (3, _QUANTISED_ARRAY_TRIE):
        raise ValueError("not a KenLM bigram or trigram model stored as a quantised array trie")
    reader = _Reader(data, _VOCABULARY_AT + 8 * (words + 1))
    score_bits, backoff_bits = struct.unpack_from("<xBB", data, reader.take(8))
    pair_scores = reader.codebook(score_bits)
    pair_backoffs = reader.codebook(backoff_bits)
    triple_scores = reader.codebook(score_bits)
    unigrams = np.frombuffer(data, _UNIGRAM, words + 1, reader.take(16 * (words + 2)))

    # The trie is keyed from an n-gram's last word back to its first.
    word_bits = words.bit_length()
    high, low_bits = reader.pointer_array(pairs, triples)
    previous, backoff, score, low = reader.columns(
        pairs, word_bits, backoff_bits, score_bits, low_bits
    )
    earlier, triple_score = reader.columns(triples, word_bits, score_bits)
    previous, last = previous[:-1], parents(unigrams["children"])
    suffix = parents(high | low)
    return Ngrams(
        data[reader.position :].decode().split("\0")[:words],
        # A unigram's sign bit is a flag.
        Level.of(np.arange(words), -abs(unigrams["score"][:-1]), unigrams["backoff"][:-1]),
        Level.of(join(previous, last), pair_scores[score[:-1]], pair_backoffs[backoff[:-1]]),
        Level.of(
            join(join(earlier[:-1], previous[suffix]), last[suffix]),
            triple_scores[triple_score[:-1]],
        ),
    )


def _read_bigrams(data: bytes, words: int, pairs: int) -> Ngrams:
    """The header has one count fewer, and the trie no middle level."""
    reader = _Reader(data, _VOCABULARY_AT - 8 + 8 * (words + 1))
    (score_bits,) = struct.unpack_from("<xB", data, reader.take(8))
    pair_scores = reader.codebook(score_bits)
    unigrams = np.frombuffer(data, _UNIGRAM, words + 1, reader.take(16 * (words + 2)))
    previous, score = reader.columns(pairs, words.bit_length(), score_bits)
    return Ngrams(
        data[reader.position :].decode().split("\0")[:words],
        Level.of(np.arange(words), -abs(unigrams["score"][:-1]), unigrams["backoff"][:-1]),
        Level.of(join(previous[:-1], parents(unigrams["children"])), pair_scores[score[:-1]]),
        Level.of([], []),
    )
