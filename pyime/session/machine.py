"""The state machine. Every change of state happens here; `states.py` lists the states.

Each public method answers with one complete `State`. `Session` documents these methods and checks
their arguments. The command line and the bridge use the machine directly, as they need more of it.
"""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from pyime.bundled import MissingData
from pyime.model import Model
from pyime.session import keymap, last_commit, literal, reply
from pyime.session.candidates import predictions, symbols
from pyime.session.candidates.menu import Choice, Menu
from pyime.session.composition import MAX_KEYS, Composition
from pyime.session.keymap import Command
from pyime.session.last_commit import LastCommit
from pyime.session.options import Options
from pyime.session.output import Output
from pyime.session.reply import Candidate, State
from pyime.session.resources import Resources
from pyime.session.states import ChoosingSymbol, Composing, Idle, MachineState, Predicting
from pyime.userdata import UserData

_NEW_HIGHLIGHT: dict[Command, Callable[[Menu, int], int]] = {
    Command.NEXT_CANDIDATE: lambda menu, size: menu.highlighted + 1,
    Command.START_CHOOSING: lambda menu, size: menu.highlighted + 1,
    Command.PREVIOUS_CANDIDATE: lambda menu, size: menu.highlighted - 1,
    Command.NEXT_PAGE: lambda menu, size: menu.page_start(size) + size,
    Command.PREVIOUS_PAGE: lambda menu, size: menu.page_start(size) - size,
}

_EDITS: dict[Command, Callable[[Composition], None]] = {
    Command.LEFT: lambda c: c.move_caret(c.caret - 1),
    Command.RIGHT: lambda c: c.move_caret(c.caret + 1),
    Command.SYLLABLE_LEFT: lambda c: c.move_caret(c.syllable_start()),
    Command.SYLLABLE_RIGHT: lambda c: c.move_caret(c.syllable_end()),
    Command.HOME: lambda c: c.move_caret(0),
    Command.END: lambda c: c.move_caret(len(c.keys)),
    Command.BACKSPACE: Composition.backspace,
    Command.BACKSPACE_SYLLABLE: lambda c: c.delete_to(c.syllable_start()),
    Command.DELETE: lambda c: c.delete_to(c.caret + 1),
}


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
        self.resources = Resources(Options().changed(options), model, self._user)
        self.output = Output()
        self.state: MachineState = Idle()
        self._last_commit: LastCommit | None = None
        self._caps_lock = False

    @property
    def options(self) -> Options:
        return self.resources.options

    def current(self) -> Composition | None:
        """Returns the composition, after updating it with what other tabs have learned."""
        if not isinstance(self.state, Composing):
            return None
        self.state.composition.refresh()
        return self.state.composition

    def press(self, key: str) -> State:
        if key == "CapsLock" or (len(key) == 1 and key.islower()):
            self._caps_lock = key == "CapsLock" and not self._caps_lock
        last, self._last_commit = self._last_commit, None
        state = self.state
        if isinstance(state, Predicting | ChoosingSymbol) and self._press_in_menu(key, state):
            return self._reply()
        if composition := self.current():
            return self._reply(self._press_in_composition(key, composition))
        return self._reply(self._press_when_idle(key, last))

    def select(self, index: int) -> State:
        if composition := self.current():
            self.pick(composition, composition.menu.on_page(index, self.options.page_size))
        elif isinstance(state := self.state, Predicting | ChoosingSymbol):
            self._pick_in_menu(state, state.menu.on_page(index, self.options.page_size))
        return self._reply()

    def forget(self, index: int) -> State:
        if composition := self.current():
            composition.forget(composition.menu.on_page(index, self.options.page_size))
        return self._reply()

    def reset(self) -> State:
        self.state, self._last_commit = Idle(), None
        self.output.follow("")
        return self._reply()

    def set_context(self, text: str) -> None:
        self.output.follow(text)

    def configure(self, **options: Any) -> State:
        self._change_options(options)
        return self._reply()

    def use_model(self, model: Model) -> None:
        """A composition that is under way keeps the model that it began with."""
        self._model = model
        self.resources = Resources(self.options, model, self._user, self.resources)

    def compose(self, keys: str, context: str = "") -> Composition:
        """Starts afresh with all the keys at once, which is quicker than pressing each."""
        self.reset()
        self.set_context(context)
        if len(keys) > MAX_KEYS:
            raise ValueError(f"an input is at most {MAX_KEYS} keys, not {len(keys)}")
        return self._begin(keys, literal.starts(keys[:1], context))

    def peek(self, start: int, stop: int) -> list[Candidate]:
        """Returns candidates beyond the page, for a strip that scrolls. Nothing changes."""
        composition = self.current()
        choices = [] if isinstance(self.state, Idle) else self.state.menu.between(start, stop)
        return [reply.candidate(choice, composition) for choice in choices]

    def _reply(self, consumed: bool = True) -> State:
        self.current()
        return reply.describe(self.state, self.options, self.output.take(), consumed)

    def _change_options(self, changes: dict[str, Any]) -> None:
        old, new = self.options, self.options.changed(changes)
        if new == old:
            return
        self.resources = Resources(new, self._model, self._user, self.resources)
        if not isinstance(self.state, Composing):
            self.state = Idle()
        elif new.english or new.spelling.scheme != old.spelling.scheme:
            self._commit_as_typed(self.state.composition)
        else:
            self.state.composition.resources = self.resources
            self.state.composition.restart()

    # Idle

    def _press_when_idle(self, key: str, last: LastCommit | None) -> bool:
        """Returns whether the key was consumed."""
        command = keymap.IDLE.get(key)
        if command is Command.TOGGLE_ENGLISH:
            self._change_options({"english": not self.options.english})
            return True
        if command is Command.TAKE_BACK:
            if last:
                last.unlearn(self.output.before)
            self.output.note_backspace()
        elif command is Command.LEAVE:
            self.output.follow("")
        elif len(key) == 1:
            self._type_first(key)
        return len(key) == 1

    def _type_first(self, key: str) -> None:
        options = self.options
        if options.english or (self._caps_lock and key.isupper()):
            self.output.write_letters(key, options)
        elif literal.starts(key, self.output.before):
            self._begin(key, as_literal=True)
        elif self.resources.speller.accepts(key, ""):
            self._begin(key)
        else:
            if key == symbols.KEY and options.emoji and options.chinese_punctuation:
                with suppress(MissingData):
                    groups = symbols.groups(self.resources)
                    self.state = ChoosingSymbol(symbols.menu_of(groups), symbols.MARK, groups)
                    return
            self.output.write_key(key, options)

    def _begin(self, keys: str, as_literal: bool = False) -> Composition:
        composition = Composition(self.resources, self.output.before)
        self.state = Composing(composition)
        composition.insert(keys, as_literal)
        return composition

    # Composing

    def _press_in_composition(self, key: str, composition: Composition) -> bool:
        """Returns whether the key was consumed."""
        if len(key) == 1 and self._extend(key, composition):
            return True
        zhuyin = self.options.spelling.is_zhuyin and not composition.is_literal
        command = (keymap.COMPOSING_ZHUYIN if zhuyin else keymap.COMPOSING).get(key)
        if command and not (composition.is_literal and len(key) == 1 and key != " "):
            self._run(command, key, composition)
        elif len(key) == 1:
            self._commit_converted(composition)
            self.state = Idle()
            self._type_first(key)
        return command is not None or len(key) == 1

    def _extend(self, key: str, composition: Composition) -> bool:
        """Adds the key to the composition if it belongs there, and returns whether it did."""
        keys = composition.keys
        if composition.is_literal:
            belongs = literal.continues(keys, key)
        elif composition.choosing and key in "123456789":
            return False
        elif key == " " and len(composition.all_keys) >= MAX_KEYS:
            return False  # There is no room for a zhuyin tone, so Space picks instead.
        elif composition.resources.speller.accepts(key, keys[: composition.caret]):
            composition.insert(key)
            return True
        else:
            zhuyin = self.options.spelling.is_zhuyin
            belongs = not zhuyin and literal.takes_over(keys, key, composition.looks_chinese())
        if belongs:
            composition.insert(key, as_literal=True)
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
                self.state = Idle()
            case Command.FORGET:
                composition.forget(menu.highlighted)
            case Command.START_CHOOSING if not composition.choosing:
                composition.choosing = True
            case _ if command in _NEW_HIGHLIGHT:
                composition.choosing = True
                menu.highlight(_NEW_HIGHLIGHT[command](menu, size))
            case _:
                _EDITS[command](composition)
                if not composition.keys:
                    self.state = Idle()

    def pick(self, composition: Composition, index: int, part: slice | None = None) -> None:
        """Takes a candidate by its index in the whole list, and commits if no keys are left."""
        composition.pick(index, part)
        if composition.keys:
            return
        self.output.write(composition.picked_text)
        if self.options.learning:
            self._last_commit = last_commit.learn(composition, self.output.before)
        self._predict()

    def _commit_converted(self, composition: Composition) -> None:
        while composition.keys and composition.menu.get(0):
            self.pick(composition, composition.menu.highlighted)
        if composition.keys:
            self._commit_as_typed(composition)

    def _commit_as_typed(self, composition: Composition) -> None:
        self.state = Idle()
        self.output.write_letters(composition.as_typed(), self.options)

    # Predicting and ChoosingSymbol

    def _predict(self) -> None:
        self.state = Idle()
        if self.options.prediction:
            menu = predictions.menu_after(self.output.before, self.resources)
            if menu.get(0):
                self.state = Predicting(menu)

    def _press_in_menu(self, key: str, state: Predicting | ChoosingSymbol) -> bool:
        """Returns False if the key only closes the menu. It then has its usual effect too."""
        if isinstance(state, ChoosingSymbol):
            command = keymap.IN_SYMBOLS.get(key)
        elif len(key) == 1 and self.resources.speller.accepts(key, ""):
            command = None
        else:
            command = keymap.IN_PREDICTIONS.get(key)
        menu, size = state.menu, self.options.page_size
        if command is None:
            self.state = Idle()
            if isinstance(state, ChoosingSymbol) and state.groups:
                self.output.write(symbols.MARK)
        elif command is Command.CANCEL:
            self.state = Idle()
        elif command is Command.PICK_HIGHLIGHTED:
            self._pick_in_menu(state, menu.highlighted)
        elif command is Command.PICK_BY_NUMBER:
            self._pick_in_menu(state, menu.on_page(int(key) - 1, size))
        else:
            menu.highlight(_NEW_HIGHLIGHT[command](menu, size))
        return command is not None

    def _pick_in_menu(self, state: Predicting | ChoosingSymbol, index: int) -> None:
        if not (choice := state.menu.get(index)):
            return
        if isinstance(state, ChoosingSymbol) and choice.text in state.groups:
            self.state = ChoosingSymbol(Menu(map(Choice, state.groups[choice.text])), choice.text)
        else:
            self.output.write(choice.text)
            self._predict()
