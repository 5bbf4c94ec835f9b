"""The user's words and counts. Every change is a record, for the host to store and replay."""

from pyime.learning import records, snapshot
from pyime.learning.records import Action, Count, Record
from pyime.learning.words import Origin, UserWords
from pyime.lookup.user import Word
from pyime.model.bigram import BigramStore
from pyime.model.single_gram import SingleGram

_CACHED_ROWS = 4096


class UserData:
    def __init__(self, *, journal: bool = True) -> None:
        """Without `journal`, no records are kept for `take_records`."""
        self.words = UserWords()
        self.unigrams = SingleGram()
        self.pairs = BigramStore()
        self.revision = 0
        self._rows: dict[int, SingleGram | None] = {}
        self._journal: list[str] | None = [] if journal else None

    @classmethod
    def from_bytes(cls, data: bytes) -> "UserData":
        user = cls()
        user.words, user.unigrams, user.pairs = snapshot.decode(bytes(data))
        return user

    def to_bytes(self) -> bytes:
        return snapshot.encode(snapshot.Contents(self.words, self.unigrams, self.pairs))

    def take_records(self) -> list[str]:
        """The changes made here since the last call, for the host to store."""
        taken = list(self._journal or ())
        if self._journal:
            self._journal.clear()
        return taken

    def apply(self, record: str) -> None:
        """Replays a stored record. One that cannot be read changes nothing."""
        self.change(records.decode(record))

    def row(self, previous: int) -> SingleGram | None:
        if previous not in self._rows:
            if len(self._rows) >= _CACHED_ROWS:
                self._rows.clear()
            self._rows[previous] = self.pairs.load(previous)
        return self._rows[previous]

    def origin(self, word: Word) -> Origin:
        return Origin(self.words.origins[self.words.token(word) or 0])

    def count(self, previous: Word | None, word: Word) -> int:
        row: SingleGram | None = self.unigrams
        if previous is not None:
            before = self.words.token(previous)
            row = None if before is None else self.row(before)
        token = self.words.token(word)
        return (row.get_freq(token) or 0) if row and token is not None else 0

    def log(self, record: Record) -> None:
        """Keeps for the host a record whose changes have been made."""
        if self._journal is not None:
            self._journal.append(records.encode(record))

    def perform(self, record: Record) -> None:
        self.change(record)
        self.log(record)

    def change(self, record: Record) -> None:
        self.revision += 1
        if record.action is Action.LEARN:
            for word, origin in record.words.items():
                token = self.words.add(word)
                self.words.origins[token] = max(origin, self.words.origins[token])
        for count in record.counts:
            self._add(count)
        if record.action is not Action.LEARN:
            for word, origin in record.words.items():
                self._withdraw(word, origin, record.action)

    def _add(self, count: Count) -> None:
        token = self.words.token(count.word)
        if token is None:
            return
        if count.previous is None:
            self.unigrams.add_freq(token, count.change)
        elif (previous := self.words.token(count.previous)) is not None:
            row = self.row(previous) or SingleGram()
            row.add_freq(token, count.change)
            self._store(previous, row)

    def _store(self, previous: int, row: SingleGram) -> None:
        self._rows[previous] = row or None
        if row:
            self.pairs.store(previous, row)
        else:
            self.pairs.remove(previous)

    def _withdraw(self, word: Word, origin: Origin, action: Action) -> None:
        token = self.words.token(word)
        if not token:
            return
        if action is Action.UNLEARN:
            if self.words.origins[token] == Origin.ADDED:
                return
            self.words.origins[token] = origin
            if self.unigrams.get_freq(token) or self.row(token):
                return
        self.unigrams.add_freq(token, -(self.unigrams.get_freq(token) or 0))
        self._store(token, SingleGram())
        for previous, row in self.pairs.rows_with(token):
            row.add_freq(token, -(row.get_freq(token) or 0))
            self._store(previous, row)
        self.words.remove(token)
