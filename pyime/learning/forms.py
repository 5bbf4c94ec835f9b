"""Learns which Traditional form the user writes: 台灣 or 臺灣, 裡 or 裏.

The choices have a store of their own, so that they are saved, merged and erased with the user's
words, but are never offered as words. A choice is a pair: the Simplified word, then its form. The
count of the pair says how often in a row the user wrote that form.
"""

from collections.abc import Iterator, Sequence

from pyime.lookup.user import Word
from pyime.text.forms import VARIANTS
from pyime.userdata import Store
from pyime.userdata.records import Action, Count, Record
from pyime.userdata.words import Origin

_USE = 64
"""One use adds this count. An accepted pair adds the same, so that ageing treats the two alike."""
_HABIT = 2 * _USE
"""A variant character carries over to all words at this count. One use may be part of a name."""


class ChosenForms:
    def __init__(self, store: Store) -> None:
        self.store = store

    @property
    def is_empty(self) -> bool:
        return not len(self.store.words)

    def _counts(self, word: Word) -> dict[Word, int]:
        token = self.store.words.token(word)
        row = self.store.row(token) if token else None
        return {self.store.words.word(form): count for form, count in row or ()}

    def of(self, word: Word, least: int = 1) -> str | None:
        """Returns the form that the user last chose for exactly this word."""
        counts = self._counts(word)
        form = max(counts, key=counts.__getitem__) if counts else None
        return form.text if form and counts[form] >= least else None

    def apply(self, word: Word, usual: str) -> str:
        """Rewrites a word's usual form by the user's variants, and by the chosen words in it."""
        if len(word.text) != len(word.reading):
            return usual
        for start, part in _parts(word):
            if len(part.text) > 1:
                form = self.of(part)
            elif usual[start] in (variants := VARIANTS.get(part.text, "")):
                form = self.of(part, _HABIT)
                form = form if form and form in variants else None
            else:
                form = None
            if form:
                usual = usual[:start] + form + usual[start + len(form) :]
        return usual

    def learn(self, choices: Sequence[tuple[Word, str, str]]) -> Record | None:
        """Takes each word with its usual form and the written one. Returns the undoing record."""
        changes: dict[tuple[Word, Word], int] = {}
        for word, usual, written in choices:
            if not len(word.reading) == len(word.text) == len(written):
                continue  # It has Latin letters.
            for start, part in _parts(word):
                span = slice(start, start + len(part.text))
                variants = VARIANTS.get(part.text, "")
                if part == word or (usual[span] in variants and written[span] in variants):
                    changes |= self._changes(part, usual[span], written[span])
        counts = [Count(*pair, change) for pair, change in changes.items() if change]
        if not counts:
            return None
        words = dict.fromkeys([word for pair in changes for word in pair], Origin.USED)
        self.store.perform(Record(Action.LEARN, words, counts))
        return Record(Action.UNLEARN, words, [c._replace(change=-c.change) for c in counts])

    def _changes(self, word: Word, usual: str, written: str) -> dict[tuple[Word, Word], int]:
        counts, form = self._counts(word), Word(written, word.reading)
        changes = {(word, other): -count for other, count in counts.items() if other != form}
        # A word that only follows a habit gets no count, so that it changes when the habit does.
        if written != (self.apply(word, usual) if len(written) > 1 else usual):
            changes[word, form] = max(0, min(_USE, _HABIT - counts.get(form, 0)))
        return changes

    def forget(self, word: Word) -> bool:
        """Forgets the choices that shape a word, and returns whether there were any."""
        known = [part for _, part in _parts(word) if self._counts(part)]
        if known:
            self.store.perform(Record(Action.FORGET, dict.fromkeys(known, Origin.USED)))
        return bool(known)


def _parts(word: Word) -> Iterator[tuple[int, Word]]:
    """Yields every run of a word's characters with its start, shortest first."""
    text, reading = word
    for length in range(1, len(text) + 1):
        for start in range(len(text) - length + 1):
            yield start, Word(text[start : start + length], reading[start : start + length])
