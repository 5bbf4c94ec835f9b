"""The data of a session, and the transitions that keys of several states share.

These begin a composition, commit it, cancel it, or change the options under it. `presses/` says
which key leads to which.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from pyime.model import Model
from pyime.session import last_commit, literal, routing, spacing
from pyime.session.candidates import predictions, strokes
from pyime.session.composition import Composition
from pyime.session.keymap import Command, Keymap
from pyime.session.last_commit import LastCommit
from pyime.session.literal import Fit
from pyime.session.options import Options
from pyime.session.output import Output
from pyime.session.raw_input import Piece
from pyime.session.resources import Resources
from pyime.session.states import Composing, Filtering, Idle, MachineState, Predicting
from pyime.session.zhuyin import composition_for
from pyime.userdata import UserData


class Commit(NamedTuple):
    """What the last key committed, for undoing it."""

    text: str
    keys: str
    is_literal: bool


def _unlearning(commit: LastCommit | None) -> Callable[[], None] | None:
    return partial(commit.unlearn, commit.text) if commit else None


class Editor:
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
        self.keymap = Keymap(self.options.chosen_keys())
        self.output = Output()
        self.state: MachineState = Idle()
        self.last_commit: LastCommit | None = None
        self.undoable: Commit | None = None
        self._switched: dict[str, object] = {}
        self._traditional_script = "traditional"
        """The script that the script key goes back to."""
        self.caps_lock = False

    @property
    def options(self) -> Options:
        return self.resources.options

    def current(self) -> Composition | None:
        """Returns the composition, after updating it with what other tabs have learned."""
        state = self.state
        if not isinstance(state, (Composing, Filtering)):
            return None
        if state.composition.is_outdated:
            self._refresh(state)
        return state.composition

    def _refresh(self, state: Composing | Filtering) -> None:
        """The highlight stays on the same text, though the list may have a new order."""
        composition, index = state.composition, state.menu.highlighted
        chosen = state.menu.get(index)
        composition.restart()
        if isinstance(state, Filtering):
            menu = strokes.filtered(composition.menu, state.strokes)
            state = replace(state, menu=menu) if menu.get(0) else Composing(composition)
            self.state = state
        texts = [choice.text for choice in state.menu.between(0, 2 * index + 1)]
        if index and chosen and chosen.text in texts:
            state.menu.highlight(texts.index(chosen.text))

    def begin(self, keys: str, as_literal: bool = False) -> Composition:
        if self.output.written:
            self.output.end_token()
        self.resources.surrounding.catch_up()
        composition = composition_for(self.resources, self.output.before, self.output.raw)
        self.state = Composing(composition)
        composition.insert(keys, as_literal)
        return composition

    def pick(self, composition: Composition, index: int, part: slice | None = None) -> None:
        """Takes a candidate by its index in the whole list, and commits if no keys are left."""
        composition.pick(index, part)
        if composition.keys:
            return
        self.output.erase(composition.replaces)
        self.output.write(self.spaced(composition.picked_text))
        self._end_composition(composition, composition.replaces)
        if self.options.learning:
            self.last_commit = last_commit.learn(composition, self.output.before)
        self.predict()

    def commit_converted(self, composition: Composition) -> None:
        while composition.keys:
            self.pick(composition, composition.menu.highlighted)

    def commit_as_typed(self, composition: Composition) -> None:
        offer = composition.as_typed()
        self.output.erase(offer.replaces)
        self.output.write_letters(self.spaced(offer.text), self.options)
        self._end_composition(composition, offer.replaces)
        if self.options.learning and offer.text.endswith(composition.keys) and not offer.replaces:
            self.last_commit = last_commit.learn_letters(composition, self.output.before)

    def _end_composition(self, composition: Composition, replaced: str) -> None:
        text = self.output.written
        keys = text if replaced else composition.all_keys
        self.undoable = Commit(text, keys, composition.is_literal or bool(replaced))
        self.state = Idle()
        if replaced:
            self.output.end_token()

    def cancel(self) -> None:
        self.output.erase(self.output.held)
        self.output.end_token()
        self.state = Idle()

    def predict(self) -> None:
        self.state = Idle()
        if self.options.prediction:
            menu = predictions.menu_after(self.output.before, self.resources)
            if menu.get(0):
                self.state = Predicting(menu)

    def note_piece(self, typed: str, fit: Fit) -> None:
        """Records that these keys wrote the last text, in case they turn out to be literal."""
        output = self.output
        if output.written and routing.is_in_token(typed[-1], self.options):
            doubtful = literal.is_doubtful(output.raw, typed, fit)
            piece = Piece(typed, output.written, doubtful, _unlearning(self.last_commit))
            output.note_piece(piece, self.options.replace_text)

    def spaced(self, text: str) -> str:
        """Adds the space that `latin_spacing` asks for after the text before the caret."""
        return spacing.gap(self.output.before, text) + text if self.options.latin_spacing else text

    def edit_draft(self, erased: int, written: str = "") -> None:
        """With learning off, a pick must not change the ranking, so only the host's text counts."""
        if self.options.learning:
            self.resources.surrounding.edit_draft(erased, written)

    def _index_text(self) -> None:
        if not self.resources.surrounding.in_background:
            self.resources.surrounding.catch_up()

    def _change_options(self, changes: dict[str, Any]) -> None:
        old, new = self.options, self.options.changed(changes)
        if new == old:
            return
        self.resources = Resources(new, self._model, self._user, self.resources)
        self.keymap = Keymap(new.chosen_keys())
        self._index_text()
        if not isinstance(self.state, Composing | Filtering):
            self.state = Idle()
            self.output.end_token()
            return
        composition = self.state.composition
        if new.english or new.spelling.scheme != old.spelling.scheme:
            if old.spelling.is_zhuyin and not composition.is_literal:
                self.commit_converted(composition)
                self.state = Idle()
            else:
                self.commit_as_typed(composition)
            return
        if new.replace_text != old.replace_text:
            self.output.end_token()
            composition.raw = self.output.raw
        self.state = Composing(composition)
        composition.resources = self.resources
        composition.restart()

    def toggle(self, command: Command) -> None:
        options = self.options
        if command is Command.TOGGLE_ENGLISH:
            self._change_options({"english": not options.english})
            return
        changes: dict[str, object] = {"script": self._traditional_script}
        if command is Command.TOGGLE_PUNCTUATION:
            changes = {"chinese_punctuation": not options.chinese_punctuation}
        elif (script := options.script or options.spelling.default_script) != "simplified":
            changes, self._traditional_script = {"script": "simplified"}, script
        self._change_options(changes)
        self._switched = changes
