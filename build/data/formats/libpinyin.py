"""libpinyin's phrase libraries and bigram counts, as the back-off model its formula implies."""

import struct
from collections import Counter
from collections.abc import Iterable, Iterator

import numpy as np

from data.ngrams import BOUNDARY, Level, Ngrams, join

from .berkeley import read_records

LIBRARIES = ("gb_char", "gbk_char", "opengram", "merged")  # in the order of their token numbers
_BIGRAM_WEIGHT = 0.312699
_SENTENCE_START = 1
_CHUNK_HEADER = 8


def read_phrases(library: bytes) -> Iterator[tuple[int, str, int]]:
    """Each phrase's number, text and count."""
    data = library[_CHUNK_HEADER:]
    index_at, content_at = struct.unpack_from("<4x2I", data)
    offsets = struct.unpack_from(f"<{(content_at - 1 - index_at) // 4}I", data, index_at)
    for number, offset in enumerate(offsets):
        if offset:
            length, count = struct.unpack_from("<BxI", data, content_at + offset)
            text_at = content_at + offset + 6
            yield number, data[text_at : text_at + 4 * length].decode("utf-32-le"), count


def read_ngrams(libraries: Iterable[bytes], bigram_store: bytes) -> Ngrams:
    texts = {_SENTENCE_START: BOUNDARY}
    counts = Counter({BOUNDARY: 0})
    for library_number, library in enumerate(libraries, 1):
        for number, text, count in read_phrases(library):
            texts[library_number << 24 | number] = text
            counts[text] += count
    ids = {text: index for index, text in enumerate(counts)}
    unigrams = np.array(list(counts.values())).clip(min=0.5) / counts.total()

    rows = []
    for key, row in read_records(bigram_store):
        previous = texts.get(int.from_bytes(key, "little"))
        total = int.from_bytes(row[:4], "little")
        if previous is not None:
            rows += [
                (ids[previous], ids[texts[token]], count, total)
                for token, count in struct.iter_unpack("<2I", row[4:])
                if count and token in texts
            ]
    first, second, seen, totals = np.array(rows).T
    bigrams = _BIGRAM_WEIGHT * seen / totals + (1 - _BIGRAM_WEIGHT) * unigrams[second]
    return Ngrams(
        list(counts),
        Level.of(np.arange(len(counts)), np.log10(unigrams), np.log10(1 - _BIGRAM_WEIGHT)),
        Level.of(join(first, second), np.log10(bigrams)),
        Level.of([], []),
    )
