"""libchewing 0.5's dictionary: a trie of zhuyin syllables, whose leaves point to texts."""

from collections.abc import Iterator

from data.dictionaries import Reading
from pyime.spelling.schemes.zhuyin import Zhuyin, bopomofo
from pyime.spelling.syllables import NASALS

_NODE_SIZE = 8
_FIELDS = (
    ("ㄅㄆㄇㄈㄉㄊㄋㄌㄍㄎㄏㄐㄑㄒㄓㄔㄕㄖㄗㄘㄙ", 9, 31),
    ("ㄧㄨㄩ", 7, 3),
    ("ㄚㄛㄜㄝㄞㄟㄠㄡㄢㄣㄤㄥㄦ", 3, 15),
)
"""A syllable's code has three symbols, each with a shift and a mask. The lowest bits are a tone."""
_TONES = "15234"
_PINYIN = {bopomofo(syllable): syllable for syllable in sorted(Zhuyin.syllables - NASALS)}


def _syllable(code: int) -> str | None:
    places = ((symbols, code >> shift & mask) for symbols, shift, mask in _FIELDS)
    letters = _PINYIN.get("".join(symbols[place - 1] for symbols, place in places if place))
    return letters and letters + _TONES[code & 7]


def read_dictionary(tree: bytes, texts: bytes) -> Iterator[tuple[str, Reading, int]]:
    """Each word with a reading and a count. Single characters have no counts.

    A node is a code and two numbers. They are the range of its children, or for a leaf, whose code
    is 0, the place of its text and its count. Readings that cannot be typed are left out.
    """

    def node(number: int) -> tuple[int, int, int]:
        data = tree[number * _NODE_SIZE : (number + 1) * _NODE_SIZE]
        code, first, second = (int.from_bytes(b, "little") for b in (data[:2], data[2:5], data[5:]))
        return code, first, second

    def walk(start: int, end: int, reading: Reading) -> Iterator[tuple[str, Reading, int]]:
        for code, first, second in map(node, range(start, end)):
            if not code:
                yield texts[first : texts.index(0, first)].decode(), reading, second
            elif syllable := _syllable(code):
                yield from walk(first, second, (*reading, syllable))

    return walk(*node(0)[1:], ())
