"""All of a user's data: a store for each language, and the records that are not yet saved."""

from pyime.steps import Steps, between, run
from pyime.userdata import merging, records, snapshot
from pyime.userdata.records import LANGUAGES, MANDARIN, Action, Record
from pyime.userdata.store import Store, Stores


class UserData:
    def __init__(self, *, journal: bool = True) -> None:
        """Without `journal`, no records are collected for `take_records`."""
        self._journal: list[str] | None = [] if journal else None
        self._stores = {lang: Store(lang, self._journal) for lang in LANGUAGES}

    def of(self, lang: str = MANDARIN) -> Store:
        """A language's store. It stays the same object, so a session may hold it."""
        if lang not in LANGUAGES:
            raise ValueError(f"lang is {' or '.join(LANGUAGES)}, not {lang!r}")
        return self._stores[lang]

    @classmethod
    def from_bytes(cls, data: bytes, *, journal: bool = True) -> "UserData":
        user = cls(journal=journal)
        user._stores |= snapshot.decode(bytes(data), user._journal)
        return user

    def to_bytes(self) -> bytes:
        return snapshot.encode(self._stores)

    def take_over(self, other: "UserData") -> None:
        """Replaces all data with that of `other`, in place, so that open sessions see it."""
        for lang, store in self._stores.items():
            store.take_over(other.of(lang))

    def take_records(self) -> list[str]:
        """The changes made here since the last call, for the host to save."""
        taken = list(self._journal or ())
        if self._journal:
            self._journal.clear()
        return taken

    def apply(self, line: str) -> None:
        """Replays a saved record. A record that cannot be read changes nothing."""
        record = records.decode(line)
        if record.action is Action.MERGE:
            run(self._merge(run(snapshot.open_backup(record.backup))))
        elif record.action is Action.ERASE:
            self._clear()
        else:
            self.of(record.lang).replay(record)

    def erase(self) -> None:
        self._clear()
        self.of().log(Record(Action.ERASE, {}))

    def merge(self, stores: Stores, backup: bytes) -> Steps[None]:
        """Adds the stores to ours, and logs `backup`, which is their stored form.

        A merge that has begun to change our stores is finished even if its steps are abandoned.
        """
        line = ""
        if self._journal is not None:
            line = yield from between(0, 0.05, records.encode_merge(backup))
        steps = self._merge(stores)
        try:
            for share in steps:
                yield 0.05 + 0.95 * share
        finally:
            run(steps)
            if self._journal is not None:
                self._journal.append(line)

    def _merge(self, stores: Stores) -> Steps[None]:
        for n, (lang, store) in enumerate(stores.items()):
            for share in merging.merge(self.of(lang), store):
                yield (n + share) / len(stores)

    def _clear(self) -> None:
        for store in self._stores.values():
            store.clear()
