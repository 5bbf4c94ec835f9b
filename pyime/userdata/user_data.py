"""All of a user's data. Every change is a record, for the host to store and replay."""

from pyime.steps import Steps, between, run
from pyime.userdata import merging, records, snapshot
from pyime.userdata.language_data import LanguageData
from pyime.userdata.records import Action, Record
from pyime.userdata.store import LANGUAGES, MANDARIN, Store, Stores


class UserData(LanguageData):
    """Mandarin's data, which carries that of the other languages and is stored with them."""

    def __init__(self, *, journal: bool = True) -> None:
        """Without `journal`, no records are kept for `take_records`."""
        super().__init__(MANDARIN, [] if journal else None)
        self._others = {n: LanguageData(n, self._journal) for n in LANGUAGES if n != MANDARIN}

    def of(self, lang: str) -> LanguageData:
        if lang not in LANGUAGES:
            raise ValueError(f"lang is {' or '.join(LANGUAGES)}, not {lang!r}")
        return self._others.get(lang, self)

    @classmethod
    def from_bytes(cls, data: bytes, *, journal: bool = True) -> "UserData":
        user = cls(journal=journal)
        for lang, store in snapshot.decode(bytes(data)).items():
            user.of(lang).hold(store)
        return user

    def to_bytes(self) -> bytes:
        return snapshot.encode({lang: self.of(lang).store for lang in LANGUAGES})

    def take_records(self) -> list[str]:
        """The changes made here since the last call, for the host to store."""
        taken = list(self._journal or ())
        if self._journal:
            self._journal.clear()
        return taken

    def apply(self, line: str) -> None:
        """Replays a stored record. One that cannot be read changes nothing."""
        record = records.decode(line)
        if record.action is Action.MERGE:
            run(self._merge(run(snapshot.open_backup(record.backup))))
        elif record.action is Action.ERASE:
            self._clear()
        else:
            self.of(record.lang).change(record)
            self.of(record.lang).age_after(record)

    def erase(self) -> None:
        self._clear()
        self.log(Record(Action.ERASE, {}))

    def merge(self, stores: Stores, backup: bytes) -> Steps[None]:
        """Takes in the stores, whose backup makes the record. Once begun, it runs to its end."""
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
            ours = self.of(lang)
            for share in merging.merge(ours.store, store):
                ours.revision += 1
                yield (n + share) / len(stores)
            ours.revision += 1

    def _clear(self) -> None:
        for lang in LANGUAGES:
            self.of(lang).hold(Store())
