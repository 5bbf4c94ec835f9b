"""The speller turns keys into the syllable graph, and says which keys spell and how they look."""

from collections.abc import Sequence

from pyime.graph import Edge, Kind, SyllableGraph
from pyime.spelling.backward_pass import BackwardPass
from pyime.spelling.config import SpellingOptions
from pyime.spelling.forward_pass import ForwardPass
from pyime.spelling.latin_edges import LatinSource

_DEFAULT_OPTIONS = SpellingOptions()


class Speller:
    def __init__(
        self, options: SpellingOptions = _DEFAULT_OPTIONS, latin: LatinSource | None = None
    ) -> None:
        self.options = options
        self._scheme = options.rules
        self._forward = ForwardPass(options, latin)
        self._backward = BackwardPass(self._forward, self._scheme)
        self._latin = latin
        self._latin_state: object = None
        self.separator = self._scheme.separator
        """This key separates syllables. It is empty if the scheme has none."""

    def graph(self, keys: str) -> SyllableGraph:
        if self._latin and (state := self._latin.refresh()) != self._latin_state:
            self._latin_state = state
            self._backward.clear()
        return self._backward.graph(self._without_umlauts(keys))

    def accepts(self, key: str, keys_before_caret: str) -> bool:
        """Tells whether the key is part of a spelling, and not a command or punctuation."""
        scheme = self._scheme
        if key in scheme.keys:
            return True
        if not keys_before_caret or len(key) != 1:
            return False
        if key == self.separator or (key == "ü" and scheme.umlaut_key):
            return True
        keys_before_caret = self._without_umlauts(keys_before_caret)
        if key in scheme.tone_keys:
            if scheme.own_tone_keys:  # Space is also needed for picking.
                return key != " " or self._takes_tone(keys_before_caret)
            return self.options.tones and self._takes_tone(keys_before_caret)
        if scheme.in_pairs and keys_before_caret[-1] + key in self._forward.index.whole:
            vertex = self._forward.of(keys_before_caret)[-1]
            return vertex is not None and vertex.first_letters > 0
        return False

    def display(self, typed: str, edge: Edge | None = None) -> str:
        """Returns the preedit for the keys of an edge, or for keys that are not converted."""
        if edge and edge.latin:
            return typed
        return self._scheme.show(typed, edge.sound if edge else None)

    def display_each(self, keys: str, edges: Sequence[Edge]) -> list[str]:
        """Does what `display` does, for each edge of a path through the keys."""
        show = self._scheme.show
        return [
            keys[start:end] if latin else show(keys[start:end], sound)
            for start, end, sound, _, _, _, latin in edges
        ]

    def keys_after(self, keys: str, edge: Edge) -> str:
        """Returns the keys after an edge. A swap is undone: after yi, "ymiian" leaves "mian"."""
        later = self._forward.of(self._without_umlauts(keys))[edge.end :]
        if any(r.edges[:-1] == (edge,) for vertex in later if vertex for r in vertex.repairs):
            return keys[edge.end - 1] + keys[edge.end + 1 :]
        return keys[edge.end :]

    def _without_umlauts(self, keys: str) -> str:
        """The ü of a German or Turkish keyboard spells like the scheme's own key for ü."""
        return keys.replace("ü", self._scheme.umlaut_key or "ü")

    def _takes_tone(self, keys: str) -> bool:
        vertex = self._forward.of(keys)[-1]
        if self._scheme.own_tone_keys:
            runs = self._forward.runs[len(keys)]
            whole = self._forward.index.whole
            return any(self._scheme.in_order(typed) in whole for _, _, typed in runs)
        if not vertex:
            return False
        last = vertex.best or vertex.default[-1]
        before = self._forward.of(keys)[last.start]
        first_letter = last.end - last.start == 1 and before and before.first_letters
        return not (last.kind in (Kind.ABBREVIATED, Kind.LATIN) or last.sound.tone or first_letter)
