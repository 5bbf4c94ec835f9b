"""The terms of the surrounding text, found by their sounds.

A term has no fixed reading, because the text does not say how a name such as 曾乐 is read. Each of
its characters matches every syllable that the lexicon has for it.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence

from pyime.graph import Sound
from pyime.lookup.user import Word

_NOTHING: frozenset[str] = frozenset()


class Terms:
    """A trie of characters. A node is named by its text, and the root by the empty text."""

    def __init__(self, readings: Callable[[str], Mapping[str, int]]) -> None:
        self._readings = readings
        self.weights: dict[str, int] = {}
        self._next_characters: dict[str, str] = {}
        self._characters: dict[tuple[str, bool], set[str]] = {}
        """For a syllable, or the start of one, the characters that have ever been in a term."""
        self._known_characters: set[str] = set()

    def add(self, text: str, weight: int) -> None:
        """A negative weight takes back what was added. A term with no weight left is removed."""
        old = self.weights.get(text, 0)
        if old + weight:
            self.weights[text] = old + weight
            if not old:
                self._link(text)
        else:
            del self.weights[text]
            self._unlink(text)

    def _link(self, text: str) -> None:
        for length in reversed(range(len(text))):
            parent, character = text[:length], text[length]
            siblings = self._next_characters.get(parent, "")
            if character in siblings:
                return
            self._next_characters[parent] = siblings + character
            if character not in self._known_characters:
                self._learn_sounds(character)

    def _unlink(self, text: str) -> None:
        while text and text not in self.weights and text not in self._next_characters:
            text, character = text[:-1], text[-1]
            if siblings := self._next_characters.pop(text).replace(character, ""):
                self._next_characters[text] = siblings

    def _learn_sounds(self, character: str) -> None:
        self._known_characters.add(character)
        for syllable in self._readings(character):
            starts = [(syllable[:length], True) for length in range(1, len(syllable) + 1)]
            for sound in [(syllable, False), *starts]:
                self._characters.setdefault(sound, set()).add(character)

    def follow(self, nodes: Iterable[str], sound: Sound) -> list[str]:
        """Returns the children of the nodes whose last character has this sound."""
        fitting = self._characters.get(sound[:2], _NOTHING)
        children = self._next_characters
        if nodes == [""]:
            return list(children.keys() & fitting)
        return [
            node + character
            for node in nodes
            for character in children.get(node, "")
            if character in fitting
        ]

    def word(self, text: str, sounds: Sequence[Sound]) -> tuple[Word, int]:
        """Returns a term with its commonest reading that fits the sounds.

        The number is how much more that reading costs than the usual one of its characters.
        """
        reading, extra_cost = [], 0
        for character, (letters, partial, *_) in zip(text, sounds, strict=False):
            costs = self._readings(character)
            for syllable in costs:
                if syllable == letters or (partial and syllable.startswith(letters)):
                    break
            reading.append(syllable)
            if len(costs) > 1:
                extra_cost += costs[syllable] - min(costs.values())
        return Word(text, tuple(reading)), extra_cost
