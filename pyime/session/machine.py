"""The calls that drive the state machine. `states.py` lists the states.

A key goes to the module of `presses/` for the current state, and `editor.py` has the transitions.
Each call answers with one complete `State`. `Session` documents these calls and checks their
arguments. The command line and the bridge use the machine directly, as they need more of it.
"""

from typing import Any

from pyime.model import Model
from pyime.session import literal, reconversion, reply
from pyime.session.candidates import figures, strokes
from pyime.session.candidates.menu import Choice, Menu
from pyime.session.composition import MAX_KEYS, Composition
from pyime.session.editor import Editor
from pyime.session.keymap import Command
from pyime.session.presses import composing, idle, menus
from pyime.session.reply import Candidate, State
from pyime.session.resources import Resources
from pyime.session.states import ChoosingSymbol, Composing, Filtering, Holding, Idle, Predicting
from pyime.text.strokes import DATA as STROKE_DATA


class Machine(Editor):
    def press(self, key: str) -> State:
        if key == "CapsLock" or (len(key) == 1 and key.islower()):
            self.caps_lock = key == "CapsLock" and not self.caps_lock
        last, self.last_commit = self.last_commit, None
        undoable, self.undoable = self.undoable, None
        composition = self.current()  # A filtered list is updated before a key picks from it.
        if menus.press(self, key):
            return self._reply()
        if composition:
            return self._reply(composing.press(self, key, composition))
        return self._reply(idle.press(self, key, last, undoable))

    def select(self, index: int) -> State:
        composition, state = self.current(), self.state
        if not isinstance(state, Idle):
            index = state.menu.on_page(index, self.options.page_size)
        if isinstance(state, Filtering):
            menus.pick_filtered(self, state, index)
        elif composition:
            self.pick(composition, index)
        elif isinstance(state, Holding | Predicting | ChoosingSymbol):
            menus.pick_in_menu(self, state, index)
        return self._reply()

    def highlight(self, index: int) -> State:
        """Moves the highlight to an index in the whole list, for a grid of candidates."""
        composition = self.current()
        if composition:
            composition.choosing = True
        if not isinstance(self.state, Idle):
            self.state.menu.highlight(index)
        return self._reply()

    def forget(self, index: int) -> State:
        if isinstance(self.state, Composing) and (composition := self.current()):
            composition.forget(composition.menu.on_page(index, self.options.page_size))
        return self._reply()

    def reconvert(self, text: str) -> State:
        keys = reconversion.keys_for(text, self.resources)
        if not 0 < len(keys) <= MAX_KEYS or isinstance(self.state, Composing | Filtering | Holding):
            return self._reply(consumed=False)
        self.output.end_token()
        self.begin(keys)
        return self._reply()

    def reset(self) -> State:
        self.state, self.last_commit, self.undoable = Idle(), None, None
        self.output.end_token()
        self.output.follow("")
        state = self._reply()
        self.resources.surrounding.drop_draft()
        return state

    def set_context(self, text: str) -> None:
        self.output.follow(text)
        self.resources.surrounding.set_draft(text)
        self._index_text()

    def set_reference(self, text: str) -> None:
        self.resources.surrounding.set_reference(text)
        self._index_text()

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
        is_figures = len(keys) > 1 and figures.begins(keys[0], keys[1], self.options)
        return self.begin(keys, is_figures or literal.starts(keys[:1], context))

    def peek(self, start: int, stop: int) -> list[Candidate]:
        """Returns candidates beyond the page, for a strip that scrolls. Nothing changes."""
        composition = self.current()
        choices = [] if isinstance(self.state, Idle) else self.state.menu.between(start, stop)
        return [reply.candidate(choice, composition) for choice in choices]

    def data_needed_for(self, key: str) -> str | None:
        """Names a data file that this key would use, and that is not loaded in the background."""
        if not isinstance(self.state, Composing):
            return None
        filters = self.keymap.composing.get(key) is Command.FILTER_BY_STROKES
        searches = strokes.is_search(self.state.composition.keys + key, self.resources)
        return STROKE_DATA if filters or searches else None

    def _reply(self, consumed: bool = True) -> State:
        output = self.output
        if output.written:  # The text did not become a piece of the token, so it ends the token.
            output.end_token()
        if not self.current() and output.held and not isinstance(self.state, Holding):
            self.state = Holding(Menu([Choice(output.held), Choice(output.raw.keys_from(0))]))
        switched, self._switched = tuple(self._switched.items()), {}
        state = reply.describe(
            self.state, self.options, output, consumed=consumed, switched=switched
        )
        if state.commit or state.replaces:
            self.edit_draft(len(state.replaces), state.commit)
        return state
