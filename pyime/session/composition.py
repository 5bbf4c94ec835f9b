"""One composition: the words picked so far, the keys still to convert, and their candidates.

Invariants: `caret` lies within `keys`; the graph, the lattice and the candidates always describe
`keys`, after the text before the composition and the picks.
"""

from collections.abc import Sequence
from typing import NamedTuple

from pyime.learning.trainer import Selection
from pyime.lookup.lattice import Lattice
from pyime.lookup.scorer import Scorer
from pyime.lookup.user import Word
from pyime.session.candidates import CandidateList, Choice, conversions
from pyime.spelling.parser import SEPARATOR
from pyime.spelling.speller import Speller

MAX_KEYS = 96


class Pick(NamedTuple):
    text: str
    keys: str
    selection: Selection
    rest: str
    """The keys that it left."""


class Composition:
    def __init__(self, scorer: Scorer, speller: Speller, before: str) -> None:
        self.scorer = scorer
        self.before = before
        self._speller = speller
        self.picks: list[Pick] = []
        self.keys = ""
        self.caret = 0
        self._offered: tuple[str, Sequence[Word]] = ("", ())
        self.restart()

    def restart(self) -> None:
        """Converts afresh, as the picks or the user's data have changed."""
        vocabulary = self.scorer.vocabulary
        self._revision = vocabulary.user.revision
        context = self.scorer.start(self.before)
        for word in (word for pick in self.picks for word in pick.selection.words):
            if (entry := vocabulary.entry(word)) is not None:
                context = self.scorer.after(context, entry)
        self.lattice = Lattice(self.scorer, context)
        self._convert()

    def refresh(self) -> None:
        if self._revision != self.scorer.vocabulary.user.revision:
            self.restart()

    def _convert(self) -> None:
        self.graph = self._speller.graph(self.keys)
        self.lattice.update(self.graph)
        self.candidates = CandidateList(conversions(self.lattice, self.graph))
        self.highlighted = 0

    @property
    def picked_text(self) -> str:
        return "".join([pick.text for pick in self.picks])

    @property
    def all_keys(self) -> str:
        return "".join([pick.keys for pick in self.picks]) + self.keys

    def unconvertible(self) -> str:
        return self.keys[self.graph.end :].strip(SEPARATOR)

    def insert(self, keys: str) -> None:
        beside_caret = self.keys[max(0, self.caret - 1) : self.caret + 1]
        if keys == SEPARATOR and (not self.caret or SEPARATOR in beside_caret):
            return
        if len(self.all_keys) + len(keys) <= MAX_KEYS:
            self._replace(self.caret, self.caret, keys)

    def delete_to(self, offset: int) -> None:
        """Deletes between the caret and the offset."""
        self._replace(max(0, min(self.caret, offset)), max(self.caret, offset), "")
        if not self.keys and self.picks:
            self.undo_pick()

    def _replace(self, start: int, end: int, keys: str) -> None:
        self.keys = self.keys[:start] + keys + self.keys[end:]
        self.caret = start + len(keys)
        self._convert()

    def backspace(self) -> None:
        if self.picks and (not self.caret or self.picks[-1].rest == self.keys):
            self.undo_pick()
        else:
            self.delete_to(self.caret - 1)

    def move_caret(self, offset: int) -> None:
        if offset < 0 and self.picks:
            after_caret = len(self.keys)
            self.undo_pick()
            self.caret -= after_caret
        else:
            self.caret = max(0, min(offset, len(self.keys)))

    def syllable_start(self) -> int:
        return max((at for at in (0, *self._syllable_ends()) if at < self.caret), default=-1)

    def syllable_end(self) -> int:
        return min((at for at in self._syllable_ends() if at > self.caret), default=len(self.keys))

    def move_highlight(self, index: int) -> None:
        if self.candidates.get(index):
            self.highlighted = index

    def words(self, choice: Choice) -> list[Word]:
        return [self.scorer.vocabulary.word(step.entry) for step in choice.steps]

    def pick(self, index: int) -> None:
        """Takes a candidate, if there is one there. No keys are left if it completes the input."""
        choice, first = self.candidates.get(index), self.candidates.get(0)
        if not choice or not first:
            return
        if not self.picks:
            self._offered = (self.keys, self.words(first))
        rest = self.keys[choice.end :].lstrip(SEPARATOR)
        selection = Selection(self.words(choice), explicit=index > 0)
        self.picks.append(Pick(choice.text, self.keys.removesuffix(rest), selection, rest))
        self.keys, self.caret = rest, len(rest)
        if rest:
            self.restart()

    def undo_pick(self) -> None:
        self.keys = self.picks.pop().keys + self.keys
        self.caret = len(self.keys)
        self.restart()

    def offered(self) -> Sequence[Word]:
        """The first candidate for all the keys, had nothing been picked."""
        keys, words = self._offered
        if keys == self.all_keys:
            return words
        unpicked = Composition(self.scorer, self._speller, self.before)
        unpicked.insert(self.all_keys)
        first = unpicked.candidates.get(0)
        return unpicked.words(first) if first else ()

    def _syllable_ends(self) -> list[int]:
        """By the highlighted candidate as far as it goes, then by the default split."""
        choice = self.candidates.get(self.highlighted)
        ends = [edge.end for edge in choice.edges()] if choice else []
        covered = ends[-1] if ends else 0
        return ends + [edge.end for edge in self.graph.default_split if edge.end > covered]

    def preedit(self) -> tuple[str, int]:
        """The text to show, and the caret's offset in it."""
        keys, text, start = self.keys, self.picked_text, 0
        cursor = len(text)
        for end in (*self._syllable_ends(), len(keys)):
            if start < end:
                if start and keys[start] != SEPARATOR:
                    text += " "
                if start < self.caret <= end:
                    cursor = len(text) + self.caret - start
                text += keys[start:end]
                start = end
        return text, cursor
