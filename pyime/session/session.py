"""The state machine. A session is idle, or has suggestions, or has a composition with keys in it.

Every public method is one command with one complete `State` as its reply.
"""

from contextlib import suppress
from typing import Any

from pyime.bundled import MissingData
from pyime.learning import UserData
from pyime.learning.dictionary import UserDictionary, data_of
from pyime.model import Model
from pyime.session import keymap, latin, suggestions, teacher, view
from pyime.session.commands import EDITS, NEW_HIGHLIGHT
from pyime.session.composition import MAX_KEYS, Composition
from pyime.session.explanation import explain
from pyime.session.keymap import Command
from pyime.session.options import Options
from pyime.session.output import Output
from pyime.session.rewriters import optional_data
from pyime.session.setup import Setup
from pyime.session.state import Candidate, State
from pyime.session.suggestions import SYMBOL_KEY, SYMBOL_KEY_MARK, Suggestions


class Session:
    """One typist's input method. The options are listed in docs/typing.md."""

    def __init__(
        self,
        *,
        model: Model | None = None,
        user_data: UserDictionary | UserData | None = None,
        **options: Any,
    ) -> None:
        self._model = _checked(model, "model", Model | None, "a pyime.Model")
        self._user = data_of(user_data)
        self._setup = Setup(Options().changed(options), model, self._user)
        self._output = Output()
        self._composition: Composition | None = None
        self._suggestions: Suggestions | None = None
        self._lesson: teacher.Lesson | None = None
        self._caps_lock = False

    def press(self, key: str) -> State:
        """Handles a key by its `KeyboardEvent.key` name."""
        _checked(key, "a key", str, "a string such as 'n' or 'Enter'")
        if key == "CapsLock" or (len(key) == 1 and key.islower()):
            self._caps_lock = key == "CapsLock" and not self._caps_lock
        lesson, self._lesson = self._lesson, None
        if self._suggestions and self._press_in_suggestions(key, self._suggestions):
            return self._state()
        if composition := self._current():
            return self._state(self._press_in_composition(key, composition))
        command = keymap.IDLE.get(key)
        if command is Command.TOGGLE_ENGLISH:
            return self.configure(english=not self._options.english)
        if command is Command.TAKE_BACK:
            if lesson:
                lesson.take_back(self._output.before)
            self._output.note_backspace()
        elif command is Command.LEAVE:
            self._output.follow("")
        elif len(key) == 1:
            self._start(key)
        return self._state(consumed=len(key) == 1)

    def select(self, index: int) -> State:
        """Picks a candidate of the current page, counted from 0, as a click does."""
        _checked(index, "an index", int, "a whole number")
        if composition := self._current():
            self._pick(composition, composition.menu.on_page(index, self._options.page_size))
        elif shown := self._suggestions:
            self._pick_suggestion(shown, shown.menu.on_page(index, self._options.page_size))
        return self._state()

    def forget(self, index: int) -> State:
        """Forgets what was learned of a candidate of the current page."""
        _checked(index, "an index", int, "a whole number")
        if composition := self._current():
            teacher.forget(composition, composition.menu.on_page(index, self._options.page_size))
        return self._state()

    def reset(self) -> State:
        """Drops the composition and the context, as for a new field."""
        self._composition = self._suggestions = self._lesson = None
        self._output.follow("")
        return self._state()

    def set_context(self, text: str) -> None:
        """Gives the text before the caret. Until then, the session's own commits stand for it."""
        self._output.follow(_checked(text, "the context", str, "a string"))

    def configure(self, **options: Any) -> State:
        """Changes options. If any is wrong, none changes."""
        self._change_options(options)
        return self._state()

    def _change_options(self, changes: dict[str, Any]) -> None:
        old, new = self._options, self._options.changed(changes)
        if new != old:
            self._setup = Setup(new, self._model, self._user, self._setup)
            self._suggestions = None
            if composition := self._composition:
                if new.english or new.spelling.scheme != old.spelling.scheme:
                    self._commit_as_typed(composition)
                else:
                    composition.setup = self._setup
                    composition.restart()

    @property
    def _options(self) -> Options:
        return self._setup.options

    def _use_model(self, model: Model) -> None:
        """A composition under way keeps the model that it began with."""
        self._model = model
        self._setup = Setup(self._options, model, self._user, self._setup)

    def _optional_data(self) -> list[str]:
        return optional_data(self._options)

    def _compose(self, keys: str, context: str = "") -> Composition:
        """Starts afresh with all the keys at once, which is quicker than pressing each."""
        self.reset()
        self.set_context(context)
        if len(keys) > MAX_KEYS:
            raise ValueError(f"an input is at most {MAX_KEYS} keys, not {len(keys)}")
        self._composition = Composition(self._setup, self._output.before)
        self._composition.insert(keys, as_latin=latin.starts(keys[:1], context))
        return self._composition

    def _peek(self, start: int, stop: int) -> list[Candidate]:
        """Candidates beyond the page, for a strip that scrolls. Nothing changes."""
        composition = self._current()
        shown = composition or self._suggestions
        choices = shown.menu.between(start, stop) if shown else []
        return [view.candidate(choice, composition) for choice in choices]

    def _explain(self) -> dict[str, Any]:
        return explain(self._current())

    def _current(self) -> Composition | None:
        if self._composition:
            self._composition.refresh()
        return self._composition

    def _start(self, key: str) -> None:
        options, before = self._options, self._output.before
        if options.english or (self._caps_lock and key.isupper()):
            self._output.write_letters(key, options)
        elif (as_latin := latin.starts(key, before)) or self._setup.speller.accepts(key, ""):
            self._composition = Composition(self._setup, before)
            self._composition.insert(key, as_latin)
        else:
            if key == SYMBOL_KEY and options.emoji and options.chinese_punctuation:
                with suppress(MissingData):
                    self._suggestions = suggestions.symbols(self._setup)
            if not self._suggestions:
                self._output.write_key(key, options)

    def _press_in_composition(self, key: str, composition: Composition) -> bool:
        if len(key) == 1 and self._extend(key, composition):
            return True
        zhuyin = self._options.spelling.is_zhuyin and not composition.is_latin
        command = (keymap.COMPOSING_ZHUYIN if zhuyin else keymap.COMPOSING).get(key)
        if command and not (composition.is_latin and len(key) == 1 and key != " "):
            self._run(command, key, composition)
        elif len(key) == 1:
            self._commit_converted(composition)
            self._suggestions = None
            self._start(key)
        return command is not None or len(key) == 1

    def _extend(self, key: str, composition: Composition) -> bool:
        """Adds the key to the composition, if it belongs there."""
        keys = composition.keys
        if composition.is_latin:
            belongs = latin.continues(keys, key)
        elif composition.choosing and key in "123456789":
            return False
        elif key == " " and len(composition.all_keys) >= MAX_KEYS:
            return False  # With no room for a tone, Space must still be able to pick.
        elif composition.setup.speller.accepts(key, keys[: composition.caret]):
            composition.insert(key)
            return True
        else:
            zhuyin = self._options.spelling.is_zhuyin
            belongs = not zhuyin and latin.takes_over(keys, key, composition.looks_chinese())
        if belongs:
            composition.insert(key, as_latin=True)
        return belongs

    def _run(self, command: Command, key: str, composition: Composition) -> None:
        menu, size = composition.menu, self._options.page_size
        match command:
            case Command.PICK_HIGHLIGHTED if menu.get(0):
                self._pick(composition, menu.highlighted)
            case Command.PICK_HIGHLIGHTED | Command.COMMIT_AS_TYPED:
                self._commit_as_typed(composition)
            case Command.COMMIT_CONVERTED:
                self._commit_converted(composition)
            case Command.PICK_BY_NUMBER:
                self._pick(composition, menu.on_page(int(key) - 1, size))
            case Command.PICK_FIRST_CHARACTER:
                self._pick(composition, menu.highlighted, slice(1))
            case Command.PICK_LAST_CHARACTER:
                self._pick(composition, menu.highlighted, slice(-1, None))
            case Command.TOGGLE_ENGLISH:
                self._change_options({"english": True})
            case Command.CANCEL:
                self._composition = None
            case Command.FORGET:
                teacher.forget(composition, menu.highlighted)
            case Command.START_CHOOSING if not composition.choosing:
                composition.choosing = True
            case _ if command in NEW_HIGHLIGHT:
                composition.choosing = True
                menu.highlight(NEW_HIGHLIGHT[command](menu, size))
            case _:
                EDITS[command](composition)
                if not composition.keys:
                    self._composition = None

    def _pick(self, composition: Composition, index: int, part: slice | None = None) -> None:
        composition.pick(index, part)
        if composition.keys:
            return
        self._composition = None
        self._output.write(composition.picked_text)
        if self._options.learning:
            self._lesson = teacher.learn(composition, self._output.before)
        self._predict()

    def _commit_converted(self, composition: Composition) -> None:
        while self._composition and composition.menu.get(0):
            self._pick(composition, composition.menu.highlighted)
        if self._composition:
            self._commit_as_typed(composition)

    def _commit_as_typed(self, composition: Composition) -> None:
        self._composition = None
        self._output.write_letters(composition.as_typed(), self._options)

    def _predict(self) -> None:
        if self._options.prediction:
            self._suggestions = suggestions.predictions(self._setup, self._output.before)

    def _press_in_suggestions(self, key: str, shown: Suggestions) -> bool:
        """False if the key only closes them, and goes on to have its usual effect."""
        spells = len(key) == 1 and not shown.preedit and self._setup.speller.accepts(key, "")
        command = (keymap.IN_SYMBOLS if shown.preedit else keymap.IN_PREDICTIONS).get(key)
        menu, size = shown.menu, self._options.page_size
        if spells or command is None:
            self._suggestions = None
            if shown.groups:
                self._output.write(SYMBOL_KEY_MARK)
            return False
        if command is Command.CANCEL:
            self._suggestions = None
        elif command is Command.PICK_HIGHLIGHTED:
            self._pick_suggestion(shown, menu.highlighted)
        elif command is Command.PICK_BY_NUMBER:
            self._pick_suggestion(shown, menu.on_page(int(key) - 1, size))
        else:
            menu.highlight(NEW_HIGHLIGHT[command](menu, size))
        return True

    def _pick_suggestion(self, shown: Suggestions, index: int) -> None:
        choice = shown.menu.get(index)
        if choice and choice.text in shown.groups:
            self._suggestions = suggestions.group(choice.text, shown.groups[choice.text])
        elif choice:
            self._suggestions = None
            self._output.write(choice.text)
            self._predict()

    def _state(self, consumed: bool = True) -> State:
        options, fields = self._options, {}
        if composition := self._current():
            fields = view.preedit(composition)
            fields |= view.page(composition.menu, options.page_size, composition)
            digits_spell = options.spelling.is_zhuyin and not composition.choosing
            fields["digits_pick"] = not (composition.is_latin or digits_spell)
        elif shown := self._suggestions:
            fields = view.page(shown.menu, options.page_size, None)
            fields |= {"preedit": shown.preedit, "cursor": len(shown.preedit)}
            fields["digits_pick"] = bool(shown.preedit) or not options.spelling.is_zhuyin
        return State(
            commit=self._output.take(), consumed=consumed, english=options.english, **fields
        )


def _checked(value: Any, name: str, kind: Any, wanted: str) -> Any:
    if not isinstance(value, kind) or isinstance(value, bool):
        raise TypeError(f"{name} must be {wanted}, not {value!r:.40}")
    return value
