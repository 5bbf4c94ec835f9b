"""One language's words, counts and phrases. Lookup reads them, and records change them."""

from pyime.lookup.user import BOUNDARY_TOKEN, Word
from pyime.model.single_gram import SingleGram
from pyime.userdata import ageing, records
from pyime.userdata.deletions import Deletions, phrase_key, word_key
from pyime.userdata.imports import Imports
from pyime.userdata.pairs import Pairs, Row
from pyime.userdata.phrases import Phrase, Phrases
from pyime.userdata.records import MANDARIN, Action, Count, Record
from pyime.userdata.words import Origin, UserWords, line_of


class Store:
    """One language's data.

    No count refers to a removed word's token, so that token can be reused.
    """

    def __init__(self, lang: str = MANDARIN, journal: list[str] | None = None) -> None:
        """The record of each change is appended to `journal`, if there is one."""
        self.lang = lang
        self.revision = 0
        """This number rises at every change, which tells lookup that its caches are out of date."""
        self._journal = journal
        self.clear()

    def clear(self) -> None:
        self.words = UserWords()
        self.unigrams = Row()
        self.pairs = Pairs()
        self.phrases = Phrases()
        self.imports = Imports()
        self.deletions = Deletions()
        self.cursor = ageing.Cursor()
        self.revision += 1

    def take_over(self, other: "Store") -> None:
        """Replaces the contents with those of `other`, which must not be used afterwards."""
        vars(self).update(vars(other), _journal=self._journal, revision=self.revision + 1)

    def row(self, previous: int) -> SingleGram | None:
        return self.pairs.row(previous)

    def origin(self, word: Word) -> Origin:
        return Origin(self.words.origins[self.words.token(word) or 0])

    def count(self, previous: Word | None, word: Word) -> int:
        """The count of the pair or, if `previous` is None, of the word alone."""
        row: SingleGram | None = self.unigrams
        if previous is not None:
            before = self.words.token(previous)
            row = None if before is None else self.row(before)
        token = self.words.token(word)
        return (row.get_freq(token) or 0) if row and token is not None else 0

    def phrases_for(self, shortcut: str) -> list[tuple[int, str]]:
        """The custom phrases as (position from 1, text), by position."""
        return self.phrases.of(shortcut)

    def perform(self, record: Record) -> None:
        """Makes a change and logs it."""
        self.change(record)
        self.log(record)

    def replay(self, record: Record) -> None:
        """Makes a change that was logged earlier, or by another tab."""
        self.change(record)
        self._age_after(record)

    def change(self, record: Record) -> None:
        """Makes a change without logging it, so that several can be logged as one record."""
        self.revision += 1
        match record.action:
            case Action.LEARN:
                self._learn(record)
            case Action.UNLEARN:
                self._unlearn(record)
            case Action.FORGET:
                self._forget(record)

    def log(self, record: Record) -> None:
        """Adds to the journal a record whose changes have been made."""
        if self._journal is not None:
            self._journal.append(records.encode(record._replace(lang=self.lang)))
        self._age_after(record)

    def add_count(self, token: int, change: int) -> None:
        self.unigrams.add_freq(token, change)
        self.words.touch(token)

    def remove(self, token: int) -> None:
        """Removes a word with all its counts."""
        self.add_count(token, -(self.unigrams.get_freq(token) or 0))
        if self.words.origins[token] >= Origin.IMPORTED:
            self.imports.forget_word(token)
        neighbours = self.pairs.drop(token)
        self.words.remove(token)
        for neighbour in neighbours:
            self.remove_if_unused(neighbour)

    def remove_phrase(self, phrase: Phrase) -> None:
        self.phrases.remove(phrase)
        self.imports.forget_phrase(phrase[:2])

    def remove_if_unused(self, token: int) -> None:
        """Removes a word that the user never chose, once no count refers to it."""
        if (
            token != BOUNDARY_TOKEN
            and self.words.origins[token] == Origin.USED
            and not self.pairs.mentions(token)
            and not self.unigrams.get_freq(token)
        ):
            self.words.remove(token)

    def _age_after(self, record: Record) -> None:
        if record.action is Action.LEARN:
            ageing.age(self)
            self.revision += 1

    def _learn(self, record: Record) -> None:
        for word, origin in record.words.items():
            token = self.words.add(word)
            self.words.origins[token] = max(origin, self.words.origins[token])
            if origin is Origin.PICKED and self.words.origins[token] == Origin.IMPORTED:
                self.imports.picked.add(token)
            if self.deletions:
                self.deletions.note_added(word_key(line_of(*word)))
        for count in record.counts:
            self._add(count)
        for phrase in record.phrases:
            self.phrases.put(phrase)
            self.deletions.note_added(phrase_key(*phrase[:2]))
            if self.imports.phrase_position(phrase[:2]):
                self.imports.own_phrases[phrase[:2]] = phrase.position

    def _unlearn(self, record: Record) -> None:
        for count in record.counts:
            self._add(count)
        for word, origin in record.words.items():
            token = self.words.token(word)
            if token and self.words.origins[token] <= Origin.PICKED:
                self.words.origins[token] = min(origin, self.words.origins[token])
                self.remove_if_unused(token)
                if self.words.token(word) is None:
                    self.deletions.undo_added(word_key(line_of(*word)))
            elif token and not self.pairs.mentions(token):
                self.imports.picked.discard(token)

    def _forget(self, record: Record) -> None:
        for word in record.words:
            if token := self.words.token(word):
                self.remove(token)
            self.deletions.note_deleted(word_key(line_of(*word)))
        for phrase in record.phrases:
            self.remove_phrase(phrase)
            self.deletions.note_deleted(phrase_key(*phrase[:2]))

    def _add(self, count: Count) -> None:
        token = self.words.token(count.word)
        if token is None:
            return
        if count.previous is None:
            self.add_count(token, count.change)
        elif (previous := self.words.token(count.previous)) is not None:
            self.pairs.add(previous, token, count.change)


Stores = dict[str, Store]
"""A store for each language."""
