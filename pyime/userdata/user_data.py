"""All of a user's data: a store for each language, and the records that are not yet saved."""

from pyime.steps import Steps, between, run
from pyime.userdata import compression, merging, records, removal, snapshot
from pyime.userdata.deletions import import_key
from pyime.userdata.records import FORMS, LANGUAGES, MANDARIN, STORES, Action, Record
from pyime.userdata.store import Store, Stores


class UserData:
    def __init__(self, *, journal: bool = True) -> None:
        """Without `journal`, no records are collected for `take_records`."""
        self._journal: list[str] | None = [] if journal else None
        self._stores = {lang: Store(lang, self._journal) for lang in STORES}

    def of(self, lang: str = MANDARIN) -> Store:
        """A language's store. It stays the same object, so a session may hold it."""
        if lang not in LANGUAGES:
            raise ValueError(f"lang is {' or '.join(LANGUAGES)}, not {lang!r}")
        return self._stores[lang]

    @property
    def forms(self) -> Store:
        """The user's choices among Traditional forms. See `pyime.learning.forms`."""
        return self._stores[FORMS]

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
            store.take_over(other._stores[lang])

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
        elif record.action is Action.REMOVE_IMPORT:
            run(_remove_import(self.of(record.lang), record.name))
        elif record.action is Action.ERASE:
            self._clear()
        else:
            self._stores[record.lang].replay(record)

    def erase(self) -> None:
        self._clear()
        self.of().log(Record(Action.ERASE, {}))

    def merge(self, stores: Stores, backup: bytes | None = None) -> Steps[int]:
        """Adds the stores to ours. `backup` is their stored form, if the caller has it already.

        Returns how many of our words and phrases went because the stores have deleted them.
        """
        line = ""
        if self._journal is not None:
            if backup is None:
                backup = yield from between(0, 0.3, compression.pack(snapshot.encode(stores)))
            line = yield from between(0.3, 0.35, records.encode_merge(backup))
        return (yield from between(0.35, 1, self._whole(self._merge(stores), line)))

    def remove_import(self, lang: str, name: str) -> Steps[int]:
        """Removes an import, and returns how many words and phrases were removed."""
        line = records.encode(Record(Action.REMOVE_IMPORT, {}, lang=lang, name=name))
        return self._whole(_remove_import(self.of(lang), name), line)

    def _whole(self, steps: Steps[int], record: str) -> Steps[int]:
        """A change that has begun is finished and logged, even if its steps are abandoned."""
        try:
            while True:
                yield next(steps)
        except StopIteration as end:
            result: int = end.value
            return result
        finally:
            run(steps)
            if self._journal is not None:
                self._journal.append(record)

    def _merge(self, stores: Stores) -> Steps[int]:
        removed = 0
        for n, (lang, store) in enumerate(stores.items()):
            start, stop = n / len(stores), (n + 1) / len(stores)
            removed += yield from between(start, stop, merging.merge(self._stores[lang], store))
        return removed

    def _clear(self) -> None:
        for store in self._stores.values():
            store.clear()


def _remove_import(store: Store, name: str) -> Steps[int]:
    store.deletions.note_deleted(import_key(name))
    return (yield from removal.remove_import(store, name))
