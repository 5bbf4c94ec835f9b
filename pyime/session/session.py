"""The public face of the state machine."""

from typing import Any

from pyime.model import Model
from pyime.session.machine import Machine
from pyime.session.reply import State
from pyime.userdict.user_dictionary import UserDictionary, data_of


class Session:
    """One user's input method. The options are listed in docs/embed/options.md."""

    def __init__(
        self, *, model: Model | None = None, user_data: UserDictionary | None = None, **options: Any
    ) -> None:
        _check(model, "model", Model | None, "a pyime.Model")
        self._machine = Machine(model=model, user_data=data_of(user_data), **options)

    def press(self, key: str) -> State:
        """Handles a key by its `KeyboardEvent.key` name."""
        _check(key, "a key", str, "a string such as 'n' or 'Enter'")
        return self._machine.press(key)

    def select(self, index: int) -> State:
        """Picks a candidate of the current page, counted from 0, as a click does."""
        _check(index, "an index", int, "a whole number")
        return self._machine.select(index)

    def forget(self, index: int) -> State:
        """Forgets what was learned of a candidate of the current page."""
        _check(index, "an index", int, "a whole number")
        return self._machine.forget(index)

    def reconvert(self, text: str) -> State:
        """Composes the keys of a selected Chinese text. The host lets the commit replace it.

        The state is not `consumed` if the text is too long, or has a character with no reading.
        """
        _check(text, "the text", str, "a string")
        return self._machine.reconvert(text)

    def reset(self) -> State:
        """Drops the composition and the context, as for a new field."""
        return self._machine.reset()

    def set_context(self, text: str) -> None:
        """Gives the text before the caret. Until then, the session's own commits stand for it.

        The words and names of its last 20,000 characters become likelier, the nearest most.
        """
        _check(text, "the context", str, "a string")
        self._machine.set_context(text)

    def set_reference(self, text: str) -> None:
        """Gives text that the user only reads, such as an article, with the nearest part last.

        It counts as the context does. It replaces the earlier one, and `reset` keeps it.
        """
        _check(text, "the reference text", str, "a string")
        self._machine.set_reference(text)

    def configure(self, **options: Any) -> State:
        """Changes options. If any is wrong, none changes."""
        return self._machine.configure(**options)


def _check(value: object, name: str, kind: Any, wanted: str) -> None:
    if not isinstance(value, kind) or isinstance(value, bool):
        raise TypeError(f"{name} must be {wanted}, not {value!r:.40}")
