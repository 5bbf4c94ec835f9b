"""libime's pinyin dictionary: a double-array trie of `syllables!word` keys."""

import struct
from collections.abc import Iterator

import numpy as np
import zstandard

_HEADER = b"\x00\x0f\xc6\x13\x00\x00\x00\x02"
# A syllable is two bytes, which count from "A" into these lists. "-" is the empty part.
_INITIALS = "b p m f d t n l g k h j q x zh ch sh r z c s y w -"
_FINALS = (
    "a ai an ang ao e ei en eng er o ong ou i ia ie iao iu ian in iang ing iong "
    "u ua uo uai ui uan un uang v ve ue ng -"
)


def _trie_items(data: bytes) -> Iterator[tuple[bytes, float]]:
    tail_size, node_count = struct.unpack_from(">2I", data)
    tail = data[8 : 8 + tail_size]
    nodes = np.frombuffer(data, ">i4", 2 * node_count, 8 + tail_size)
    bases, parents = nodes[::2].tolist(), nodes[1::2].tolist()

    def key_of(node: int) -> bytes:
        labels = []
        while node:
            labels.append(bases[parents[node]] ^ node)
            node = parents[node]
        return bytes(reversed(labels))

    for node, (base, parent) in enumerate(zip(bases, parents, strict=True)):
        if parent < 0:
            continue
        if bases[parent] == node:  # the child labelled zero holds its parent's value
            yield key_of(parent), struct.unpack("<f", struct.pack("<i", base))[0]
        elif base < 0:  # the rest of the key, and the value, are in the tail
            end = tail.index(0, -base)
            yield key_of(node) + tail[-base:end], struct.unpack_from("<f", tail, end + 1)[0]


def read_dictionary(data: bytes) -> Iterator[tuple[str, tuple[str, ...], float]]:
    """Each word, reading and log10 P(reading | word). Words with Latin letters are left out."""
    if not data.startswith(_HEADER):
        raise ValueError("not a libime pinyin dictionary of version 2")
    trie = zstandard.ZstdDecompressor().decompressobj().decompress(data[len(_HEADER) :])
    initials, finals = _INITIALS.split(), _FINALS.split()
    for key, score in _trie_items(trie):
        spelling, _, word = key.partition(b"!")
        parts = [byte - ord("A") for byte in spelling]
        if max(parts[1::2]) < len(finals):
            pairs = zip(parts[::2], parts[1::2], strict=True)
            reading = tuple((initials[a] + finals[b]).strip("-") for a, b in pairs)
            yield word.decode(), reading, score
