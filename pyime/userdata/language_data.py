"""What the user has taught in one language: what lookup reads and the trainer changes."""

from pyime.lookup.user import Word
from pyime.model.single_gram import SingleGram
from pyime.userdata import ageing, records
from pyime.userdata.records import Action, Count, Record
from pyime.userdata.store import Store
from pyime.userdata.words import Origin


class LanguageData:
    def __init__(self, lang: str, journal: list[str] | None) -> None:
        self.lang = lang
        self.revision = 0
        self._journal = journal
        self.hold(Store())

    def hold(self, store: Store) -> None:
        self.store = store
        self.revision += 1
        # Lookup reads these at every key.
        self.words, self.unigrams, self.pairs = store.words, store.unigrams, store.pairs

    def row(self, previous: int) -> SingleGram | None:
        return self.pairs.row(previous)

    def origin(self, word: Word) -> Origin:
        return Origin(self.words.origins[self.words.token(word) or 0])

    def count(self, previous: Word | None, word: Word) -> int:
        row: SingleGram | None = self.unigrams
        if previous is not None:
            before = self.words.token(previous)
            row = None if before is None else self.row(before)
        token = self.words.token(word)
        return (row.get_freq(token) or 0) if row and token is not None else 0

    def phrases_for(self, shortcut: str) -> list[tuple[int, str]]:
        """The custom phrases as (position from 1, text), by position."""
        return self.store.phrases.of(shortcut)

    def log(self, record: Record) -> None:
        """Ends a record whose changes have been made, and keeps it for the host."""
        if self._journal is not None:
            self._journal.append(records.encode(record._replace(lang=self.lang)))
        self.age_after(record)

    def perform(self, record: Record) -> None:
        self.change(record)
        self.log(record)

    def change(self, record: Record) -> None:
        self.revision += 1
        match record.action:
            case Action.LEARN:
                self._learn(record)
            case Action.UNLEARN:
                self._unlearn(record)
            case Action.FORGET:
                self._forget(record)

    def age_after(self, record: Record) -> None:
        if record.action is Action.LEARN:
            ageing.age(self.store)
            self.revision += 1

    def _learn(self, record: Record) -> None:
        for word, origin in record.words.items():
            token = self.words.add(word)
            self.words.origins[token] = max(origin, self.words.origins[token])
        for count in record.counts:
            self._add(count)
        for phrase in record.phrases:
            self.store.phrases.put(phrase)

    def _unlearn(self, record: Record) -> None:
        for count in record.counts:
            self._add(count)
        for word, origin in record.words.items():
            token = self.words.token(word)
            if token and self.words.origins[token] <= Origin.PICKED:
                self.words.origins[token] = min(origin, self.words.origins[token])
                self.store.release(token)

    def _forget(self, record: Record) -> None:
        for word in record.words:
            if token := self.words.token(word):
                self.store.forget(token)
        for phrase in record.phrases:
            self.store.phrases.remove(phrase)

    def _add(self, count: Count) -> None:
        token = self.words.token(count.word)
        if token is None:
            return
        if count.previous is None:
            self.store.add_count(token, count.change)
        elif (previous := self.words.token(count.previous)) is not None:
            self.pairs.add(previous, token, count.change)
