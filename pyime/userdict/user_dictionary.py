"""`pyime.UserDictionary`: the dictionary's operations as Python programs call them."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from pyime.model import Model
from pyime.steps import run
from pyime.userdata.phrases import Phrase
from pyime.userdata.records import MANDARIN
from pyime.userdata.user_data import UserData

# The methods import their modules themselves, so that those do not slow the start of typing.
if TYPE_CHECKING:
    from pyime.userdict.importing import Report
    from pyime.userdict.listing import Entry
    from pyime.userdict.operations import ImportEntry


class UserDictionary:
    """One user's words, custom phrases and habits, in memory. See docs/embed/user-data.md.

    Sessions that are given it as `user_data` learn into it, and see its changes at once. `lang` is
    "cmn" or "yue". Whatever raises ValueError or TypeError has changed nothing.
    """

    def __init__(self, *, model: Model | None = None) -> None:
        """`model` supplies readings and ranks in place of the bundled ones."""
        self._data = UserData(journal=False)
        self._model = model

    def search(
        self, query: str = "", *, limit: int | None = None, lang: str = MANDARIN
    ) -> "list[Entry]":
        """Returns the words with the query in their text, their pinyin or their first letters."""
        limit = len(self._data.of(lang).words) if limit is None else limit
        from pyime.userdict import operations

        return run(operations.search(self._data.of(lang), query, 0, limit))[0]

    def add(self, text: str, pinyin: str = "", *, lang: str = MANDARIN) -> "Entry":
        """Adds a word, to come first for its pinyin. Without pinyin, the model supplies it."""
        from pyime.userdict import operations

        return operations.add(self._data.of(lang), self._model, text, pinyin)

    def delete(self, text: str, pinyin: str = "", *, lang: str = MANDARIN) -> int:
        """Forgets a word, in all its readings unless one is given. Returns how many there were."""
        from pyime.userdict import operations

        return run(operations.delete(self._data.of(lang), text, pinyin))

    def phrases(self, *, lang: str = MANDARIN) -> list[Phrase]:
        from pyime.userdict import operations

        return operations.phrases(self._data.of(lang))

    def add_phrase(
        self, shortcut: str, text: str, position: int = 1, *, lang: str = MANDARIN
    ) -> Phrase:
        """Makes the text the candidate at `position` whenever exactly the shortcut is typed."""
        from pyime.userdict import operations

        return operations.add_phrase(self._data.of(lang), shortcut, text, position)

    def delete_phrase(self, shortcut: str, text: str = "", *, lang: str = MANDARIN) -> int:
        """Removes all of a shortcut's phrases unless one is given. Returns how many there were."""
        from pyime.userdict import operations

        return operations.delete_phrase(self._data.of(lang), shortcut, text)

    def import_file(
        self,
        data: bytes,
        format: str | None = None,
        *,
        progress: Callable[[float], object] | None = None,
        lang: str = MANDARIN,
        encoding: str | None = None,
        name: str | None = None,
        dry_run: bool = False,
    ) -> "Report":
        """Takes in a word list or a backup, whole or not at all. A dry run only reports."""
        from pyime.userdict import importing

        request = importing.Request(lang, format, encoding, name, dry_run)
        return run(importing.import_file(self._data, self._model, data, request), progress)

    def imports(self) -> "list[ImportEntry]":
        """Lists the imports of every language."""
        from pyime.userdict import operations

        return operations.imports(self._data)

    def remove_import(self, name: str, *, lang: str | None = None) -> int:
        """Takes an import out again, and keeps what was learned. Returns how many entries went."""
        from pyime.userdict import operations

        return run(operations.remove_import(self._data, name, lang))

    def export(self, format: str = "rime", *, lang: str = MANDARIN) -> bytes:
        """Returns the words as "rime" or "ibus" text, or the custom phrases as "fcitx5-phrases"."""
        from pyime.userdict import exporting

        return run(exporting.export(self._data.of(lang), format))[0]

    def backup(self) -> bytes:
        """Returns a backup of everything, in every language."""
        from pyime.userdict import operations

        return run(operations.backup(self._data))

    def restore(self, backup: bytes, *, dry_run: bool = False) -> "Report":
        """Merges a backup with what is here. Doing so again changes nothing."""
        return self.import_file(backup, "backup", dry_run=dry_run)

    def erase(self) -> None:
        """Removes everything, of every language."""
        self._data.erase()


def data_of(given: UserDictionary | UserData | None) -> UserData:
    """What a session's `user_data` argument stands for."""
    if given is None:
        return UserData(journal=False)
    if not isinstance(given, UserDictionary | UserData):
        raise TypeError(f"user_data must be a pyime.UserDictionary, not {given!r}")
    return given._data if isinstance(given, UserDictionary) else given
