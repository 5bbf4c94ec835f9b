"""How well a word goes with the two before it, for the pairs and triples that the grams lack.

Each entry has a class as a context and a class as a follower, and each class has a short vector.
The product of two vectors is a bonus: it is large when similar words were often seen together.

A vector is held as one integer with a field for each element, and a context's fields run the other
way. The middle field of the integers' product is then the vectors' product, in one multiplication.
"""

from array import array
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from pyime.model.file import Arrays, Section

DIMENSIONS = 32
LARGEST_ELEMENT = 31
NEAR_WEIGHT = 5
"""The weight of the previous word's vector. Model files are built for these weights."""
FAR_WEIGHT = 2
"""The weight of the vector of the word before that."""
FRACTION_BITS = 5
"""A product of weighted vectors is a cost with this many binary places."""

_FIELD_BITS = 20
_HALF_FIELD = 1 << _FIELD_BITS - 1
_MIDDLE = _FIELD_BITS * (DIMENSIONS - 1)
# Adding this makes every field up to the middle one positive, so that no field borrows from the
# next. It also rounds the result.
_LIFT = sum(_HALF_FIELD << _FIELD_BITS * field for field in range(DIMENSIONS))
_LIFT += 1 << _MIDDLE + FRACTION_BITS - 1
_PLUS_128 = bytes(byte ^ 128 for byte in range(256))
_ALL_128 = sum(128 << _FIELD_BITS * field for field in range(DIMENSIONS))
_FIELD_PADDING = "0" * (_FIELD_BITS // 4 - 2)
_BONUS_AT = _MIDDLE + FRACTION_BITS
_BONUS_MASK = (1 << _FIELD_BITS - FRACTION_BITS) - 1
_NO_BONUS = _HALF_FIELD >> FRACTION_BITS
_CACHED_TOPICS = 1024


class Classes(NamedTuple):
    """The vectors of one side, for the writer."""

    of_word: Mapping[str, int]
    """A word that is not here has no affinity with any other."""
    vectors: Sequence[Sequence[int]]

    def sections(self, side: str, texts: Iterable[str]) -> dict[str, Section]:
        """Class 0 of a file is the zero vector, which is not stored."""
        elements = array("b", (element for vector in self.vectors for element in vector))
        if any(len(vector) != DIMENSIONS for vector in self.vectors):
            raise ValueError(f"a word vector has {DIMENSIONS} elements")
        if max(map(abs, elements), default=0) > LARGEST_ELEMENT:
            raise ValueError(f"a word vector's elements are at most {LARGEST_ELEMENT} in size")
        classes = array("H", (self.of_word.get(text, -1) + 1 for text in texts))
        return {f"{side}_classes": Section(classes), f"{side}_vectors": Section(elements)}


class _Vectors(dict[int, int]):
    """Packs each class's vector when it is first used. A look-up is quicker than a cached call."""

    def __init__(self, packed: Callable[[int], int]) -> None:
        self._packed = packed

    def __missing__(self, number: int) -> int:
        vector = self[number] = self._packed(number)
        return vector


class _Side:
    def __init__(self, size: int, arrays: Arrays, side: str, step: int) -> None:
        self.classes = arrays.get(f"{side}_classes") or array("H", [0]) * size
        elements = arrays.get(f"{side}_vectors", array("b"))
        if len(self.classes) != size or len(elements) % DIMENSIONS:
            raise ValueError(f"the {side} vectors' sections do not agree")

        def packed(number: int, step: int) -> int:
            # Parsing hexadecimal digits is many times quicker than shifting each element in.
            fields = elements[(number - 1) * DIMENSIONS : number * DIMENSIONS][::-step]
            digits = fields.tobytes().translate(_PLUS_128).hex(" ").replace(" ", _FIELD_PADDING)
            return int(digits, 16) - _ALL_128 if number else 0

        self.packed = packed
        self.vectors = _Vectors(lambda number: packed(number, step))


class Affinity:
    """In a model without vectors, every bonus is zero."""

    def __init__(self, size: int, arrays: Arrays) -> None:
        contexts, followers = _Side(size, arrays, "context", -1), _Side(size, arrays, "follower", 1)
        self._context_classes, self._context_vectors = contexts.classes, contexts.vectors
        self._follower_classes, self._follower_vectors = followers.classes, followers.vectors

        @lru_cache(_CACHED_TOPICS)
        def topic(entry: int) -> tuple[int, int]:
            """Returns the sum of a word's two vectors, as a context and as a follower."""
            if entry >= size:
                return 0, 0
            before, after = contexts.classes[entry], followers.classes[entry]
            return (
                contexts.vectors[before] + followers.packed(after, -1),
                contexts.packed(before, 1) + followers.vectors[after],
            )

        self._topic = topic

    def contexts(self, earlier: int, previous: int) -> tuple[int, int]:
        """Returns two context vectors: for a word with a pair but no triple, and with neither.

        `earlier` is negative if there is no such word.
        """
        classes, vectors = self._context_classes, self._context_vectors
        far = FAR_WEIGHT * vectors[classes[earlier]] if earlier >= 0 else 0
        return far, far + NEAR_WEIGHT * vectors[classes[previous]]

    def bonus(self, context: int, entry: int) -> int:
        """Returns the amount to subtract from the entry's cost."""
        product = context * self._follower_vectors[self._follower_classes[entry]]
        return (product + _LIFT >> _BONUS_AT & _BONUS_MASK) - _NO_BONUS

    def cohesion(self, entries: Iterable[int]) -> int:
        """Returns how alike the words of a sentence are, summed over all pairs but neighbours.

        It is on the scale of `bonus`. An entry that the model lacks is like no other.
        """
        total = earlier = previous = 0
        for as_context, as_follower in map(self._topic, entries):
            total += (earlier * as_follower + _LIFT >> _BONUS_AT & _BONUS_MASK) - _NO_BONUS
            earlier, previous = earlier + previous, as_context
        return total
