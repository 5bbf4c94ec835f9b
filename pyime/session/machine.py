"""The state machine. It is idle, or has suggestions, or has a composition with keys in it.

Each command has one complete `State` as its reply. `Session` describes them, and checks their
arguments. The commands and the bridge use the machine directly, as they need more of it.
"""

from contextlib import suppress
from typing import Any

from pyime.bundled import MissingData
from pyime.model import Model
from pyime.session import keymap, latin, suggestions, teacher, view
from pyime.session.commands import EDITS, NEW_HIGHLIGHT
from pyime.session.composition import MAX_KEYS, Composition
from pyime.session.keymap import Command
from pyime.session.options import Options
from pyime.session.output import Output
from pyime.session.setup import Setup
from pyime.session.state import Candidate, State
from pyime.session.suggestions import SYMBOL_KEY, SYMBOL_KEY_MARK, Suggestions
from pyime.userdata import UserData


class Machine:
    def __init__(
        self,
        *,
        model: Model | None = None,
        user_data: UserData | None = None,
        **options: Any,
    ) -> None:
        self._model = model
        self._user = UserData(journal=False) if user_data is None else user_data
        self.setup = Setup(Options().changed(options), model, self._user)
        self.output = Output()
        self.composition: Composition | None = None
        self.suggestions: Suggestions | None = None
        self._lesson: teacher.Lesson | None = None
        self._caps_lock = False

    def press(self, key: str) -> State:
        if key == "CapsLock" or (len(key) == 1 and key.islower()):
            self._caps_lock = key == "CapsLock" and not self._caps_lock
        lesson, self._lesson = self._lesson, None
        if self.suggestions and self._press_in_suggestions(key, self.suggestions):
            return self._state()
        if composition := self.current():
            return self._state(self._press_in_composition(key, composition))
        command = keymap.IDLE.get(key)
        if command is Command.TOGGLE_ENGLISH:
            return self.configure(english=not self.options.english)
        if command is Command.TAKE_BACK:
            if lesson:
                lesson.take_back(self.output.before)
            self.output.note_backspace()
        elif command is Command.LEAVE:
            self.output.follow("")
        elif len(key) == 1:
            self._start(key)
        return self._state(consumed=len(key) == 1)

    def select(self, index: int) -> State:
        if composition := self.current():
            self.pick(composition, composition.menu.on_page(index, self.options.page_size))
        elif shown := self.suggestions:
            self._pick_suggestion(shown, shown.menu.on_page(index, self.options.page_size))
        return self._state()

    def forget(self, index: int) -> State:
        if composition := self.current():
            teacher.forget(composition, composition.menu.on_page(index, self.options.page_size))
        return self._state()

    def reset(self) -> State:
        self.composition = self.suggestions = self._lesson = None
        self.output.follow("")
        return self._state()

    def set_context(self, text: str) -> None:
        self.output.follow(text)

    def configure(self, **options: Any) -> State:
        self._change_options(options)
        return self._state()

    def _change_options(self, changes: dict[str, Any]) -> None:
        old, new = self.options, self.options.changed(changes)
        if new != old:
            self.setup = Setup(new, self._model, self._user, self.setup)
            self.suggestions = None
            if composition := self.composition:
                if new.english or new.spelling.scheme != old.spelling.scheme:
                    self._commit_as_typed(composition)
                else:
                    composition.setup = self.setup
                    composition.restart()

    @property
    def options(self) -> Options:
        return self.setup.options

    def use_model(self, model: Model) -> None:
        """A composition under way keeps the model that it began with."""
        self._model = model
        self.setup = Setup(self.options, model, self._user, self.setup)

    def compose(self, keys: str, context: str = "") -> Composition:
        """Starts afresh with all the keys at once, which is quicker than pressing each."""
        self.reset()
        self.set_context(context)
        if len(keys) > MAX_KEYS:
            raise ValueError(f"an input is at most {MAX_KEYS} keys, not {len(keys)}")
        self.composition = Composition(self.setup, self.output.before)
        self.composition.insert(keys, as_latin=latin.starts(keys[:1], context))
        return self.composition

    def peek(self, start: int, stop: int) -> list[Candidate]:
        """Candidates beyond the page, for a strip that scrolls. Nothing changes."""
        composition = self.current()
        shown = composition or self.suggestions
        choices = shown.menu.between(start, stop) if shown else []
        return [view.candidate(choice, composition) for choice in choices]

    def current(self) -> Composition | None:
        """The composition, brought up to date with what other tabs have learned."""
        if self.composition:
            self.composition.refresh()
        return self.composition

    def _start(self, key: str) -> None:
        options, before = self.options, self.output.before
        if options.english or (self._caps_lock and key.isupper()):
            self.output.write_letters(key, options)
        elif (as_latin := latin.starts(key, before)) or self.setup.speller.accepts(key, ""):
            self.composition = Composition(self.setup, before)
            self.composition.insert(key, as_latin)
        else:
            if key == SYMBOL_KEY and options.emoji and options.chinese_punctuation:
                with suppress(MissingData):
                    self.suggestions = suggestions.symbols(self.setup)
            if not self.suggestions:
                self.output.write_key(key, options)

    def _press_in_composition(self, key: str, composition: Composition) -> bool:
        if len(key) == 1 and self._extend(key, composition):
            return True
        zhuyin = self.options.spelling.is_zhuyin and not composition.is_latin
        command = (keymap.COMPOSING_ZHUYIN if zhuyin else keymap.COMPOSING).get(key)
        if command and not (composition.is_latin and len(key) == 1 and key != " "):
            self._run(command, key, composition)
        elif len(key) == 1:
            self._commit_converted(composition)
            self.suggestions = None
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
            zhuyin = self.options.spelling.is_zhuyin
            belongs = not zhuyin and latin.takes_over(keys, key, composition.looks_chinese())
        if belongs:
            composition.insert(key, as_latin=True)
        return belongs

    def _run(self, command: Command, key: str, composition: Composition) -> None:
        menu, size = composition.menu, self.options.page_size
        match command:
            case Command.PICK_HIGHLIGHTED if menu.get(0):
                self.pick(composition, menu.highlighted)
            case Command.PICK_HIGHLIGHTED | Command.COMMIT_AS_TYPED:
                self._commit_as_typed(composition)
            case Command.COMMIT_CONVERTED:
                self._commit_converted(composition)
            case Command.PICK_BY_NUMBER:
                self.pick(composition, menu.on_page(int(key) - 1, size))
            case Command.PICK_FIRST_CHARACTER:
                self.pick(composition, menu.highlighted, slice(1))
            case Command.PICK_LAST_CHARACTER:
                self.pick(composition, menu.highlighted, slice(-1, None))
            case Command.TOGGLE_ENGLISH:
                self._change_options({"english": True})
            case Command.CANCEL:
                self.composition = None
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
                    self.composition = None

    def pick(self, composition: Composition, index: int, part: slice | None = None) -> None:
        composition.pick(index, part)
        if composition.keys:
            return
        self.composition = None
        self.output.write(composition.picked_text)
        if self.options.learning:
            self._lesson = teacher.learn(composition, self.output.before)
        self._predict()

    def _commit_converted(self, composition: Composition) -> None:
        while self.composition and composition.menu.get(0):
            self.pick(composition, composition.menu.highlighted)
        if self.composition:
            self._commit_as_typed(composition)

    def _commit_as_typed(self, composition: Composition) -> None:
        self.composition = None
        self.output.write_letters(composition.as_typed(), self.options)

    def _predict(self) -> None:
        if self.options.prediction:
            self.suggestions = suggestions.predictions(self.setup, self.output.before)

    def _press_in_suggestions(self, key: str, shown: Suggestions) -> bool:
        """False if the key only closes them, and goes on to have its usual effect."""
        spells = len(key) == 1 and not shown.preedit and self.setup.speller.accepts(key, "")
        command = (keymap.IN_SYMBOLS if shown.preedit else keymap.IN_PREDICTIONS).get(key)
        menu, size = shown.menu, self.options.page_size
        if spells or command is None:
            self.suggestions = None
            if shown.groups:
                self.output.write(SYMBOL_KEY_MARK)
            return False
        if command is Command.CANCEL:
            self.suggestions = None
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
            self.suggestions = suggestions.group(choice.text, shown.groups[choice.text])
        elif choice:
            self.suggestions = None
            self.output.write(choice.text)
            self._predict()

    def _state(self, consumed: bool = True) -> State:
        options, fields = self.options, {}
        if composition := self.current():
            fields = view.preedit(composition)
            fields |= view.page(composition.menu, options.page_size, composition)
            digits_spell = options.spelling.is_zhuyin and not composition.choosing
            fields["digits_pick"] = not (composition.is_latin or digits_spell)
        elif shown := self.suggestions:
            fields = view.page(shown.menu, options.page_size, None)
            fields |= {"preedit": shown.preedit, "cursor": len(shown.preedit)}
            fields["digits_pick"] = bool(shown.preedit) or not options.spelling.is_zhuyin
        return State(
            commit=self.output.take(), consumed=consumed, english=options.english, **fields
        )
