"""Turns keys into the syllable graph, and says which keys spell and how they are shown."""

from pyime.graph import Edge, Kind
from pyime.spelling.backward import BackwardPass
from pyime.spelling.config import SpellingOptions
from pyime.spelling.vertices import Vertices

_DEFAULT_OPTIONS = SpellingOptions()


class Speller:
    def __init__(self, options: SpellingOptions = _DEFAULT_OPTIONS) -> None:
        self.options = options
        self._scheme = options.rules
        self._vertices = Vertices(options)
        self.graph = BackwardPass(self._vertices, self._scheme).graph
        self.separator = self._scheme.separator
        """The key that parts syllables; empty if there is none."""

    def accepts(self, key: str, keys_before_caret: str) -> bool:
        """Whether the key is part of a spelling, rather than a command or punctuation."""
        scheme = self._scheme
        if key in scheme.keys:
            return True
        if not keys_before_caret or len(key) != 1:
            return False
        if key == self.separator:
            return True
        if key in scheme.tone_keys:
            if scheme.own_tone_keys:  # Space is also needed for picking.
                return key != " " or self._takes_tone(keys_before_caret)
            return self.options.tones and self._takes_tone(keys_before_caret)
        if scheme.in_pairs and keys_before_caret[-1] + key in self._vertices.table.whole:
            vertex = self._vertices.of(keys_before_caret)[-1]
            return vertex is not None and vertex.first_letters > 0
        return False

    def display(self, typed: str, edge: Edge | None = None) -> str:
        """The preedit for the keys of an edge, or for keys that are not converted."""
        return self._scheme.show(typed, edge.sound if edge else None)

    def keys_after(self, keys: str, edge: Edge) -> str:
        """The keys that follow an edge, with their first put back if it was swapped into it."""
        later = self._vertices.of(keys)[edge.end :]
        if any(r.edges[:-1] == (edge,) for vertex in later if vertex for r in vertex.repairs):
            return keys[edge.end - 1] + keys[edge.end + 1 :]
        return keys[edge.end :]

    def _takes_tone(self, keys: str) -> bool:
        vertex = self._vertices.of(keys)[-1]
        if self._scheme.own_tone_keys:
            runs = self._vertices.runs(len(keys))
            whole = self._vertices.table.whole
            return any(self._scheme.in_order(run.typed) in whole for run in runs)
        if not vertex:
            return False
        last = vertex.default[-1]
        before = self._vertices.of(keys)[last.start]
        first_letter = last.end - last.start == 1 and before and before.first_letters
        return not (last.kind is Kind.ABBREVIATED or last.sound.tone or first_letter)
