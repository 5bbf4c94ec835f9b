"""A composition with the habits of zhuyin users, as in Microsoft's IME and libchewing.

They type a whole sentence, move the caret back to a wrong word, and press Down to replace it. Tones
fix the syllables, so each character belongs to known keys.
"""

from itertools import chain

from pyime.graph import Edge
from pyime.lookup.user import Word
from pyime.session import corrections
from pyime.session.candidates.menu import Choice, Menu
from pyime.session.composition import MAX_KEYS, Composition
from pyime.session.corrections import start_of
from pyime.session.raw_input import RawInput
from pyime.session.resources import Resources

_COMMITTED_KEYS = MAX_KEYS // 2
"""A full composition commits about this many keys. One key converts the rest again."""
_SEARCHED = 5
"""How far down the list the best sentence may be. A custom phrase can stand before it."""


def composition_for(resources: Resources, before: str, raw: RawInput) -> Composition:
    kind = ZhuyinComposition if resources.options.spelling.is_zhuyin else Composition
    return kind(resources, before, raw)


def is_correcting(composition: Composition) -> bool:
    return isinstance(composition, ZhuyinComposition) and composition.is_correcting


class ZhuyinComposition(Composition):
    def __init__(self, resources: Resources, before: str, raw: RawInput) -> None:
        self._corrections: list[Choice] = []
        """Their offsets are in `all_keys`, so a pick before them does not move them."""
        self._corrected_words: dict[int, Word] = {}
        """The word that each correction's entry stood for when it was made."""
        self.sentence: Choice | None = None
        """The best conversion of the keys, with the corrections."""
        self._uncorrected: Choice | None = None
        self.is_correcting = False
        """The menu lists the words at the caret. A pick there commits nothing."""
        super().__init__(resources, before, raw)

    @property
    def _picked_keys(self) -> int:
        return len(self.all_keys) - len(self.keys)

    def _set_corrections(self, made: list[Choice]) -> None:
        self._corrections = made
        self._corrected_words = {word.steps[0].entry: self.words(word)[0] for word in made}

    def restart(self) -> None:
        """A correction goes when its word is forgotten, in this tab or in another."""
        is_gone = self.resources.scorer.vocabulary.is_gone
        gone = {entry for entry, word in self._corrected_words.items() if is_gone(entry, word)}
        self._corrections = [word for word in self._corrections if word.steps[0].entry not in gone]
        super().restart()

    def _convert(self) -> None:
        super()._convert()
        self.is_correcting = False
        found = (c for c in self.menu.between(0, _SEARCHED) if c.end == self.graph.end and c.steps)
        best = next((c for c in found if len(c.text) == len(c.edges())), None)
        self.sentence = self._uncorrected = best
        if not (best and self._corrections):
            return
        words, vocabulary = corrections.words_of(best), self.lattice.scorer.vocabulary
        bounds = {0, *(edge.end for edge in best.edges())}
        for correction in self._corrections:
            word = corrections.moved(correction, -self._picked_keys)
            if {start_of(word), word.end} <= bounds:
                words = corrections.with_correction(words, word, vocabulary)
        self.sentence = corrections.joined(words)
        self.menu = Menu(chain([self.sentence], self.menu))

    def insert(self, keys: str, as_literal: bool = False) -> None:
        """A second tone key replaces the first, in the layouts where such a key cannot spell."""
        scheme, last = self.resources.options.spelling.rules, self.keys[: self.caret][-1:]
        are_tones = keys in scheme.tone_keys and last in scheme.tone_keys and not scheme.needs_tone
        if are_tones and not (as_literal or self.is_literal):
            self._replace(self.caret - 1, self.caret, keys)
        else:
            super().insert(keys, as_literal)

    def _replace(self, start: int, end: int, keys: str) -> None:
        first, last = self._picked_keys + start, self._picked_keys + end
        self._corrections = [
            word if word.end <= first else corrections.moved(word, len(keys) - (end - start))
            for word in self._corrections
            if word.end <= first or start_of(word) >= last
        ]
        super()._replace(start, end, keys)

    def delete_to(self, offset: int) -> None:
        """What shows as one character is deleted whole."""
        if self.sentence and self.converted_preedit():
            for edge in self.sentence.edges():
                if edge.sound.tone and edge.start < offset < edge.end:
                    offset = edge.start if offset < self.caret else edge.end
        super().delete_to(offset)

    def move_caret(self, offset: int) -> None:
        self.stop_choosing()
        super().move_caret(offset)

    def syllables(self) -> list[Edge]:
        return (
            self.sentence.edges() if self.sentence and self.is_correcting else super().syllables()
        )

    def start_choosing(self) -> None:
        """Lists the words after the caret. At the end of the keys, the usual list stays."""
        self.choosing = True
        edges = self.sentence.edges() if self.sentence else []
        at = next((n for n, edge in enumerate(edges) if edge.end > self.caret), None)
        if self.sentence and at is not None:
            menu = Menu(corrections.words_at(self._query, self.sentence, at))
            if menu.get(0):
                self.menu, self.is_correcting = menu, True

    def stop_choosing(self) -> None:
        self.choosing = False
        if self.is_correcting:
            self._convert()

    def pick(self, index: int, part: slice | None = None) -> None:
        choice, uncorrected = self.menu.get(index), self._uncorrected
        if choice and self.is_correcting:
            word = corrections.moved(choice, self._picked_keys)
            vocabulary = self.lattice.scorer.vocabulary
            self._set_corrections(corrections.with_correction(self._corrections, word, vocabulary))
            self.caret = choice.end
            self.stop_choosing()
            return
        is_corrected = choice is self.sentence and choice is not uncorrected
        super().pick(index, part)
        if choice and uncorrected and is_corrected:
            # Learning compares the result with what was offered, which had no corrections.
            last = self.picks.pop()
            self.picks.append(last._replace(selection=last.selection._replace(overrides=True)))
            if len(self.picks) == 1:
                self._offered = (self.all_keys, self.words(uncorrected))

    def converted_preedit(self) -> tuple[str, int] | None:
        """Returns the keys as characters with the caret's place, once the user is reviewing them.

        A syllable at the caret stays in symbols while it may be half typed.
        """
        if not self.sentence or (self.caret == len(self.keys) and not self._corrections):
            return None
        display, edges = self.resources.speller.display, self.sentence.edges()
        text, cursor = "", 0
        is_settled = any(word.end == self._picked_keys + self.caret for word in self._corrections)
        for character, edge in zip(self.sentence.text, edges, strict=True):
            if edge.start < self.caret < edge.end:
                text += display(self.keys[edge.start : self.caret])
                cursor = len(text)
                text += display(self.keys[self.caret : edge.end])
                continue
            is_open = self.caret == edge.end and not (edge.sound.tone or is_settled)
            text += display(self.keys[edge.start : edge.end], edge) if is_open else character
            cursor = len(text) if edge.end <= self.caret else cursor
        cursor += len(display(self.keys[self.sentence.end : self.caret]))
        return text + display(self.keys[self.sentence.end :]), cursor

    def is_full_for(self, key: str) -> bool:
        """Whether the key would spell, if there were room."""
        is_full = len(self.all_keys) >= MAX_KEYS and not (self.is_literal or self.choosing)
        return (
            is_full
            and len(key) == 1
            and self.resources.speller.accepts(key, self.keys[: self.caret])
        )

    def cut_off_rest(self) -> "Rest":
        """Keeps only the first words, as the one candidate. Returns what goes on after them."""
        words = corrections.words_of(self.sentence) if self.sentence else []
        wanted = _COMMITTED_KEYS - self._picked_keys
        if first := [word for word in words if word.end <= wanted] or words[:1]:
            start = corrections.joined(first)
        else:
            keys = self.keys[: max(1, wanted)]
            start = Choice(self.resources.speller.display(keys), len(keys))
        cut = self._picked_keys + start.end
        kept = [corrections.moved(w, -cut) for w in self._corrections if start_of(w) >= cut]
        rest = self.keys[start.end :], max(0, self.caret - start.end), kept
        self.keys, self.menu = self.keys[: start.end], Menu([start])
        return rest

    def take_up(self, rest: "Rest") -> None:
        self.keys, self.caret, made = rest
        self._set_corrections(made)
        self.typed = self.keys
        self._convert()


Rest = tuple[str, int, list[Choice]]
"""The keys, the caret and the corrections that a new composition takes up."""
