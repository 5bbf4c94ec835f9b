"""The state machine. Every change of state happens here; `states.py` lists the states.

Each public method answers with one complete `State`. `Session` documents these methods and checks
their arguments. The command line and the bridge use the machine directly, as they need more of it.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple

from pyime.bundled import MissingData
from pyime.model import Model
from pyime.session import keymap, last_commit, literal, reconversion, reply, routing, spacing
from pyime.session.candidates import figures, predictions, strokes, symbols
from pyime.session.candidates.menu import Choice, Menu
from pyime.session.composition import MAX_KEYS, Composition
from pyime.session.keymap import Command, Keymap
from pyime.session.last_commit import LastCommit
from pyime.session.literal import Fit
from pyime.session.options import Options
from pyime.session.output import Output
from pyime.session.punctuation import ZHUYIN_CHORDS
from pyime.session.raw_input import Piece
from pyime.session.reply import Candidate, State
from pyime.session.resources import Resources
from pyime.session.states import (
    ChoosingSymbol,
    Composing,
    Filtering,
    Holding,
    Idle,
    MachineState,
    Predicting,
)
from pyime.session.zhuyin import ZhuyinComposition, composition_for
from pyime.text.strokes import DATA as STROKE_DATA
from pyime.text.strokes import KEYS as STROKE_KEYS
from pyime.userdata import UserData

_NEW_HIGHLIGHT: dict[Command, Callable[[Menu, int], int]] = {
    Command.NEXT_CANDIDATE: lambda menu, size: menu.highlighted + 1,
    Command.START_CHOOSING: lambda menu, size: menu.highlighted + 1,
    Command.PREVIOUS_CANDIDATE: lambda menu, size: menu.highlighted - 1,
    Command.NEXT_PAGE: lambda menu, size: menu.page_start(size) + size,
    Command.PREVIOUS_PAGE: lambda menu, size: menu.page_start(size) - size,
}

_PICKS: dict[Command, Callable[[Menu, int, str], int]] = {
    Command.PICK_HIGHLIGHTED: lambda menu, size, key: menu.highlighted,
    Command.PICK_BY_NUMBER: lambda menu, size, key: menu.on_page(int(key) - 1, size),
    Command.PICK_SECOND: lambda menu, size, key: menu.on_page(1, size),
    Command.PICK_THIRD: lambda menu, size, key: menu.on_page(2, size),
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


class _Commit(NamedTuple):
    """What the last key committed, for undoing it."""

    text: str
    keys: str
    is_literal: bool


def _unlearning(commit: LastCommit | None) -> Callable[[], None] | None:
    return partial(commit.unlearn, commit.text) if commit else None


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
        self._keymap = Keymap(self.options.chosen_keys())
        self.output = Output()
        self.state: MachineState = Idle()
        self._last_commit: LastCommit | None = None
        self._undoable: _Commit | None = None
        self._switched: dict[str, object] = {}
        self._traditional_script = "traditional"
        """The script that the script key goes back to."""
        self._caps_lock = False

    @property
    def options(self) -> Options:
        return self.resources.options

    def current(self) -> Composition | None:
        """Returns the composition, after updating it with what other tabs have learned."""
        if not isinstance(self.state, Composing | Filtering):
            return None
        self.state.composition.refresh()
        return self.state.composition

    def press(self, key: str) -> State:
        if key == "CapsLock" or (len(key) == 1 and key.islower()):
            self._caps_lock = key == "CapsLock" and not self._caps_lock
        last, self._last_commit = self._last_commit, None
        undoable, self._undoable = self._undoable, None
        if self._press_in_passing_state(key):
            return self._reply()
        if composition := self.current():
            return self._reply(self._press_in_composition(key, composition))
        return self._reply(self._press_when_idle(key, last, undoable))

    def select(self, index: int) -> State:
        composition, state = self.current(), self.state
        if not isinstance(state, Idle):
            index = state.menu.on_page(index, self.options.page_size)
        if isinstance(state, Filtering):
            self._pick_filtered(state, index)
        elif composition:
            self.pick(composition, index)
        elif isinstance(state, Holding | Predicting | ChoosingSymbol):
            self._pick_in_menu(state, index)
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
        self._begin(keys)
        return self._reply()

    def reset(self) -> State:
        self.state, self._last_commit, self._undoable = Idle(), None, None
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

    def _index_text(self) -> None:
        if not self.resources.surrounding.in_background:
            self.resources.surrounding.catch_up()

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
        return self._begin(keys, is_figures or literal.starts(keys[:1], context))

    def peek(self, start: int, stop: int) -> list[Candidate]:
        """Returns candidates beyond the page, for a strip that scrolls. Nothing changes."""
        composition = self.current()
        choices = [] if isinstance(self.state, Idle) else self.state.menu.between(start, stop)
        return [reply.candidate(choice, composition) for choice in choices]

    def data_needed_for(self, key: str) -> str | None:
        """Names a data file that this key would use, and that is not loaded in the background."""
        if not isinstance(self.state, Composing):
            return None
        filters = self._keymap.composing.get(key) is Command.FILTER_BY_STROKES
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
            self._edit_draft(len(state.replaces), state.commit)
        return state

    def _edit_draft(self, erased: int, written: str = "") -> None:
        """With learning off, a pick must not change the ranking, so only the host's text counts."""
        if self.options.learning:
            self.resources.surrounding.edit_draft(erased, written)

    # Options

    def _change_options(self, changes: dict[str, Any]) -> None:
        old, new = self.options, self.options.changed(changes)
        if new == old:
            return
        self.resources = Resources(new, self._model, self._user, self.resources)
        self._keymap = Keymap(new.chosen_keys())
        self._index_text()
        if not isinstance(self.state, Composing | Filtering):
            self.state = Idle()
            self.output.end_token()
            return
        composition = self.state.composition
        if new.english or new.spelling.scheme != old.spelling.scheme:
            if old.spelling.is_zhuyin and not composition.is_literal:
                self._commit_converted(composition)
                self.state = Idle()
            else:
                self._commit_as_typed(composition)
            return
        if new.replace_text != old.replace_text:
            self.output.end_token()
            composition.raw = self.output.raw
        self.state = Composing(composition)
        composition.resources = self.resources
        composition.restart()

    def _toggle(self, command: Command) -> None:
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

    # Idle

    def _press_when_idle(self, key: str, last: LastCommit | None, undoable: _Commit | None) -> bool:
        """Returns whether the key was consumed."""
        if len(key) == 1:
            self._type_when_idle(key)
            return True
        command = self._keymap.idle.get(key)
        if command in keymap.TOGGLES:
            self._toggle(command)
            return True
        if mark := self._chord_mark(key):
            self.output.write(mark)
            return True
        if command is Command.UNDO_COMMIT and undoable and self._undo(undoable, last):
            return True
        if command is Command.TAKE_BACK:
            if last:
                last.unlearn(self.output.before)
            self.output.note_backspace()
            self._edit_draft(1)
        elif command is Command.LEAVE:
            self.output.follow("")
            self._edit_draft(0, "\n")
        self.output.end_token()
        return False

    def _chord_mark(self, key: str) -> str | None:
        options = self.options
        return (
            ZHUYIN_CHORDS.get(key) if options.spelling.is_zhuyin and not options.english else None
        )

    def _undo(self, commit: _Commit, last: LastCommit | None) -> bool:
        options = self.options
        if options.english or not (options.replace_text and self.output.ends_with(commit.text)):
            return False
        if last:
            last.unlearn(self.output.before)
        self.output.erase(commit.text)
        self.output.end_token()
        self._begin(commit.keys, commit.is_literal)
        return True

    def _type_when_idle(self, key: str) -> None:
        output, in_token = self.output, routing.is_in_token(key, self.options)
        if literal.ends_token(output.raw, key) or not in_token:
            output.end_token()
        if in_token and literal.joins_number(output.raw, key):
            mark = output.raw.pieces[-1]
            output.erase(mark.text)
            output.write_letters(mark.keys + key, self.options)
        elif in_token and literal.is_certain(output.raw, key):
            self._begin(key, as_literal=True)
        else:
            self._type_first(key)
            if not isinstance(self.state, Composing):
                self._note_piece(key, Fit.CHINESE)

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
        if self.output.written:
            self.output.end_token()
        self.resources.surrounding.catch_up()
        composition = composition_for(self.resources, self.output.before, self.output.raw)
        self.state = Composing(composition)
        composition.insert(keys, as_literal)
        return composition

    def _note_piece(self, typed: str, fit: Fit) -> None:
        """Records that these keys wrote the last text, in case they turn out to be literal."""
        output = self.output
        if output.written and routing.is_in_token(typed[-1], self.options):
            doubtful = literal.is_doubtful(output.raw, typed, fit)
            piece = Piece(typed, output.written, doubtful, _unlearning(self._last_commit))
            output.note_piece(piece, self.options.replace_text)

    # Composing

    def _press_in_composition(self, key: str, composition: Composition) -> bool:
        """Returns whether the key was consumed."""
        if isinstance(composition, ZhuyinComposition) and composition.is_full_for(key):
            composition = self._commit_start(composition)
        command = routing.command_for(key, composition, self._keymap)
        if not command and (mark := self._chord_mark(key)):
            self._commit_converted(composition)
            self.output.write(mark)
            self.state, self._undoable = Idle(), None
            return True
        if len(key) == 1 and routing.extend(key, command, composition):
            return True
        if len(key) != 1 or key == " ":
            if command:
                self._run(command, key, composition)
            return command is not None
        typed, fit = composition.typed + key, composition.fit()
        if command:
            composition.typed = typed
            self._run(command, key, composition)
        else:
            self._commit_converted(composition)
            self.state = Idle()
            self._type_first(key)
        if self._undoable and isinstance(self.state, Idle | Predicting):
            self._undoable = self._undoable._replace(text=self.output.pending)
            self._note_piece(key if composition.replaces else typed, fit)
        else:
            self._undoable = None
        return True

    def _run(self, command: Command, key: str, composition: Composition) -> None:
        menu, size = composition.menu, self.options.page_size
        match command:
            case _ if command in _PICKS:
                self.pick(composition, _PICKS[command](menu, size, key))
            case Command.COMMIT_AS_TYPED:
                self._commit_as_typed(composition)
            case Command.COMMIT_CONVERTED:
                self._commit_converted(composition)
            case Command.PICK_FIRST_CHARACTER:
                self.pick(composition, menu.highlighted, slice(1))
            case Command.PICK_LAST_CHARACTER:
                self.pick(composition, menu.highlighted, slice(-1, None))
            case _ if command in keymap.TOGGLES:
                self._toggle(command)
            case Command.CANCEL:
                self._cancel()
            case Command.FORGET:
                composition.forget(menu.highlighted)
            case Command.FILTER_BY_STROKES:
                composition.typed = composition.all_keys
                self._filter(composition, "")
            case Command.START_CHOOSING if not composition.choosing:
                composition.start_choosing()
            case Command.STOP_CHOOSING:
                composition.stop_choosing()
            case Command.PREVIOUS_PAGE if key == "-" and not composition.choosing:
                pass  # There is no page to go back to. A letter after it shows it to be a hyphen.
            case _ if command in _NEW_HIGHLIGHT:
                if command is Command.PREVIOUS_PAGE:
                    composition.typed = composition.all_keys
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
        self.output.erase(composition.replaces)
        self.output.write(self._spaced(composition.picked_text))
        self._end_composition(composition, composition.replaces)
        if self.options.learning:
            self._last_commit = last_commit.learn(composition, self.output.before)
        self._predict()

    def _commit_converted(self, composition: Composition) -> None:
        while composition.keys:
            self.pick(composition, composition.menu.highlighted)

    def _commit_start(self, composition: ZhuyinComposition) -> ZhuyinComposition:
        """Makes room in a full composition. Returns the one that holds the rest of its keys."""
        rest = composition.cut_off_rest()
        self._commit_converted(composition)
        self.output.end_token()
        self._undoable = self._last_commit = None
        following = ZhuyinComposition(self.resources, self.output.before, self.output.raw)
        following.take_up(rest)
        self.state = Composing(following)
        return following

    def _commit_as_typed(self, composition: Composition) -> None:
        offer = composition.as_typed()
        self.output.erase(offer.replaces)
        self.output.write_letters(self._spaced(offer.text), self.options)
        self._end_composition(composition, offer.replaces)
        if self.options.learning and offer.text.endswith(composition.keys) and not offer.replaces:
            self._last_commit = last_commit.learn_letters(composition, self.output.before)

    def _spaced(self, text: str) -> str:
        """Adds the space that `latin_spacing` asks for after the text before the caret."""
        return spacing.gap(self.output.before, text) + text if self.options.latin_spacing else text

    def _end_composition(self, composition: Composition, replaced: str) -> None:
        text = self.output.written
        keys = text if replaced else composition.all_keys
        self._undoable = _Commit(text, keys, composition.is_literal or bool(replaced))
        self.state = Idle()
        if replaced:
            self.output.end_token()

    def _cancel(self) -> None:
        self.output.erase(self.output.held)
        self.output.end_token()
        self.state = Idle()

    # Filtering, Holding, Predicting and ChoosingSymbol

    def _press_in_passing_state(self, key: str) -> bool:
        """Returns False if the state has no use for the key. The key then has its usual effect."""
        match state := self.state:
            case Filtering():
                return self._press_in_filter(key, state)
            case Holding():
                return self._press_while_holding(key, state)
            case Predicting() | ChoosingSymbol():
                return self._press_in_menu(key, state)
        return False

    def _filter(self, composition: Composition, keys: str) -> None:
        """A stroke that would leave no candidate is ignored."""
        with suppress(MissingData):
            menu = strokes.filtered(composition.menu, keys)
            if menu.get(0):
                self.state = Filtering(composition, keys, menu)

    def _press_in_filter(self, key: str, state: Filtering) -> bool:
        composition, menu, size = state.composition, state.menu, self.options.page_size
        command = self._keymap.composing.get(key)
        if len(key) == 1 and key in STROKE_KEYS:
            self._filter(composition, state.strokes + key)
        elif command is Command.BACKSPACE and state.strokes:
            self._filter(composition, state.strokes[:-1])
        elif command in (Command.BACKSPACE, Command.CANCEL, Command.FILTER_BY_STROKES):
            self.state = Composing(composition)
        elif command in _PICKS:
            self._pick_filtered(state, _PICKS[command](menu, size, key))
        elif command in _NEW_HIGHLIGHT and (key != "," or menu.page_start(size)):
            menu.highlight(_NEW_HIGHLIGHT[command](menu, size))
        else:
            self.state = Composing(composition)
            if chosen := menu.get(menu.highlighted):
                composition.menu.highlight(composition.menu.index(chosen))
            return False
        return True

    def _pick_filtered(self, state: Filtering, index: int) -> None:
        if chosen := state.menu.get(index):
            self.state = Composing(state.composition)
            self.pick(state.composition, state.composition.menu.index(chosen))

    def _press_while_holding(self, key: str, state: Holding) -> bool:
        command = self._keymap.in_symbols.get(key) if len(key) > 1 or key == " " else None
        if key == "Backspace":
            last = self.output.raw.pieces[-1]
            self.output.erase(last.text)
            self.state = Idle()
            if keys := last.keys[:-1]:
                self._begin(keys, as_literal=not (keys.isalpha() and keys.islower()))
        elif command is Command.CANCEL:
            self._cancel()
        elif command in _NEW_HIGHLIGHT:
            state.menu.highlight(_NEW_HIGHLIGHT[command](state.menu, self.options.page_size))
        elif len(key) > 1 or key == " ":
            self._pick_in_menu(state, state.menu.highlighted)
            return self._keymap.idle.get(key) not in keymap.TOGGLES
        else:
            self.state = Idle()
            return False
        return True

    def _predict(self) -> None:
        self.state = Idle()
        if self.options.prediction:
            menu = predictions.menu_after(self.output.before, self.resources)
            if menu.get(0):
                self.state = Predicting(menu)

    def _press_in_menu(self, key: str, state: Predicting | ChoosingSymbol) -> bool:
        if isinstance(state, ChoosingSymbol):
            command = self._keymap.in_symbols.get(key)
        elif len(key) == 1 and self.resources.speller.accepts(key, ""):
            command = None
        else:
            command = keymap.IN_PREDICTIONS.get(key)
        menu, size = state.menu, self.options.page_size
        if command is None:
            self.state = Idle()
            if isinstance(state, ChoosingSymbol) and state.groups:
                self.output.write(symbols.MARK)
                self.output.end_token()
        elif command is Command.CANCEL:
            self.state = Idle()
        elif command in _PICKS:
            self._pick_in_menu(state, _PICKS[command](menu, size, key))
        else:
            menu.highlight(_NEW_HIGHLIGHT[command](menu, size))
        return command is not None

    def _pick_in_menu(self, state: Holding | Predicting | ChoosingSymbol, index: int) -> None:
        if not (choice := state.menu.get(index)):
            return
        if isinstance(state, ChoosingSymbol) and choice.text in state.groups:
            self.state = ChoosingSymbol(Menu(map(Choice, state.groups[choice.text])), choice.text)
            return
        if choice.text != self.output.held:
            self.output.erase(self.output.held)
            self.output.write(self._spaced(choice.text))
        if isinstance(state, ChoosingSymbol) and not state.groups and self.options.learning:
            text = self.output.before
            self._last_commit = last_commit.learn_symbol(self.resources, choice.text, text)
        self._undoable = None
        self.output.end_token()
        self._predict()
