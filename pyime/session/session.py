"""The state machine. A session is either idle or has one composition with keys in it.

Every public method is one command with one complete `State` as its reply. Text leaves only through
`_commit`, so the context and the reply always agree.
"""

from typing import Any

from pyime.learning import UserData
from pyime.learning.records import Action, Record
from pyime.learning.trainer import Trainer
from pyime.learning.words import Origin
from pyime.lookup.scorer import Scorer
from pyime.lookup.vocabulary import Vocabulary
from pyime.model import Model
from pyime.model.model import bundled_model
from pyime.session import keymap
from pyime.session.candidates import Choice
from pyime.session.composition import MAX_KEYS, Composition
from pyime.session.explanation import explain
from pyime.session.keymap import Command
from pyime.session.options import Options
from pyime.session.punctuation import CONTEXT_LENGTH, Punctuator
from pyime.session.state import Candidate, State
from pyime.spelling.speller import Speller


class Session:
    """One typist's input method. The options are listed in docs/python.md."""

    def __init__(
        self, *, model: Model | None = None, user_data: UserData | None = None, **options: Any
    ) -> None:
        self._options = Options().changed(options)
        self._user = user_data or UserData(journal=False)
        self._use_model(model or bundled_model())
        self._speller = Speller()
        self._punctuator = Punctuator()
        self._composition: Composition | None = None
        self._before = ""
        self._committed = ""
        self._deleted = ""
        self._last_lesson: tuple[str, Record] | None = None

    def press(self, key: str) -> State:
        """Handles a key by its `KeyboardEvent.key` name."""
        if not isinstance(key, str):
            raise TypeError(f"a key is a string such as 'n' or 'Enter', not {key!r}")
        deleted, self._deleted = self._deleted, ""
        composition = self._current()
        command = (keymap.COMPOSING if composition else keymap.IDLE).get(key)
        if command is Command.TAKE_BACK:
            self._take_back()
            return self._state(consumed=False)
        self._last_lesson = None
        if command is Command.TOGGLE_ENGLISH:
            return self.configure(english=not self._options.english)
        if composition and command:
            self._run(command, key, composition)
        elif len(key) == 1:
            self._type(key, retyped=key == deleted)
        else:
            if not composition and key in keymap.LEAVING:
                self._before = ""
            return self._state(consumed=False)
        return self._state()

    def select(self, index: int) -> State:
        """Picks a candidate of the current page, counted from 0, as a click does."""
        if composition := self._current():
            self._pick(composition, self._on_page(composition, index))
        return self._state()

    def forget(self, index: int) -> State:
        """Forgets what was learned of a candidate of the current page."""
        if composition := self._current():
            self._forget(composition, self._on_page(composition, index))
        return self._state()

    def reset(self) -> State:
        """Drops the composition and the context, as for a new field."""
        self._composition = self._last_lesson = None
        self._before = ""
        return self._state()

    def set_context(self, text: str) -> None:
        """Gives the text before the caret. Until then, the session's own commits stand for it."""
        if not isinstance(text, str):
            raise TypeError(f"the context is a string, not {text!r}")
        self._before = text[-CONTEXT_LENGTH:]

    def configure(self, **options: Any) -> State:
        """Changes options. If any is wrong, none changes."""
        self._options = self._options.changed(options)
        if self._options.english and self._composition:
            self._commit_keys(self._composition)
        return self._state()

    def _use_model(self, model: Model) -> None:
        """A composition under way keeps the model that it began with."""
        self._scorer = Scorer(Vocabulary(model, self._user))

    def _compose(self, keys: str, context: str = "") -> Composition:
        """Starts afresh with all the keys at once, which is quicker than pressing each."""
        self.reset()
        self.set_context(context)
        if len(keys) > MAX_KEYS:
            raise ValueError(f"an input is at most {MAX_KEYS} keys, not {len(keys)}")
        self._composition = Composition(self._scorer, self._speller, self._before)
        self._composition.insert(keys)
        return self._composition

    def _explain(self) -> dict[str, Any]:
        return explain(self._current())

    def _current(self) -> Composition | None:
        if self._composition:
            self._composition.refresh()
        return self._composition

    def _run(self, command: Command, key: str, composition: Composition) -> None:
        size = self._options.page_size
        page_start = composition.highlighted - composition.highlighted % size
        match command:
            case Command.PICK_HIGHLIGHTED:
                if composition.candidates.get(0):
                    self._pick(composition, composition.highlighted)
                else:
                    self._commit_keys(composition)
            case Command.PICK_BY_NUMBER:
                self._pick(composition, self._on_page(composition, int(key) - 1))
            case Command.COMMIT_KEYS:
                self._commit_keys(composition)
            case Command.CANCEL:
                self._composition = None
            case Command.FORGET:
                self._forget(composition, composition.highlighted)
            case Command.NEXT_CANDIDATE:
                composition.move_highlight(composition.highlighted + 1)
            case Command.PREVIOUS_CANDIDATE:
                composition.move_highlight(composition.highlighted - 1)
            case Command.NEXT_PAGE:
                composition.move_highlight(page_start + size)
            case Command.PREVIOUS_PAGE:
                composition.move_highlight(page_start - size)
            case _:
                self._edit(command, composition)

    def _edit(self, command: Command, composition: Composition) -> None:
        match command:
            case Command.LEFT:
                composition.move_caret(composition.caret - 1)
            case Command.RIGHT:
                composition.move_caret(composition.caret + 1)
            case Command.SYLLABLE_LEFT:
                composition.move_caret(composition.syllable_start())
            case Command.SYLLABLE_RIGHT:
                composition.move_caret(composition.syllable_end())
            case Command.HOME:
                composition.move_caret(0)
            case Command.END:
                composition.move_caret(len(composition.keys))
            case Command.BACKSPACE:
                composition.backspace()
            case Command.BACKSPACE_SYLLABLE:
                composition.delete_to(composition.syllable_start())
            case Command.DELETE:
                composition.delete_to(composition.caret + 1)
        if not composition.keys:
            self._composition = None

    def _type(self, key: str, retyped: bool) -> None:
        composition = self._composition
        if not self._options.english and self._speller.accepts(
            key, composition.keys if composition else ""
        ):
            if composition is None:
                composition = Composition(self._scorer, self._speller, self._before)
            self._composition = composition
            composition.insert(key)
            return
        if composition:
            self._commit_best(composition)
        if self._options.chinese_punctuation and not self._options.english:
            key = self._punctuator.convert(key, self._before, retyped)
        self._commit(key)

    def _on_page(self, composition: Composition, index: int) -> int:
        """The place in the whole list; -1 for none."""
        if type(index) is not int:
            raise TypeError(f"a candidate's index is a whole number, not {index!r}")
        size = self._options.page_size
        return composition.highlighted // size * size + index if 0 <= index < size else -1

    def _pick(self, composition: Composition, index: int) -> None:
        composition.pick(index)
        if composition.keys:
            return
        self._composition = None
        self._commit(composition.picked_text)
        if self._options.learning:
            trainer = Trainer(self._user, composition.scorer, composition.before)
            selections = [pick.selection for pick in composition.picks]
            self._last_lesson = (self._before, trainer.learn(selections, composition.offered()))

    def _commit_best(self, composition: Composition) -> None:
        while self._composition and composition.candidates.get(0):
            self._pick(composition, composition.highlighted)
        if self._composition:
            self._commit_keys(composition)

    def _commit_keys(self, composition: Composition) -> None:
        self._composition = None
        self._commit(composition.picked_text + composition.keys)

    def _commit(self, text: str) -> None:
        self._committed += text
        self._before = (self._before + text)[-CONTEXT_LENGTH:]

    def _take_back(self) -> None:
        if self._last_lesson:
            text_then, undoing = self._last_lesson
            shared = min(len(text_then), len(self._before))
            if shared and text_then[-shared:] == self._before[-shared:]:
                self._user.perform(undoing)
        self._last_lesson = None
        self._before, self._deleted = self._before[:-1], self._before[-1:]

    def _forget(self, composition: Composition, index: int) -> None:
        choice = composition.candidates.get(index)
        words = composition.words(choice) if choice else []
        if len(words) > 1:
            words = [word for word in words if self._user.origin(word) > Origin.USED]
        if known := [word for word in words if self._user.words.token(word)]:
            self._user.perform(Record(Action.FORGET, dict.fromkeys(known, Origin.USED)))
            composition.refresh()

    def _candidate(self, composition: Composition, choice: Choice) -> Candidate:
        learned = (
            len(choice.steps) == 1
            and len(self._user.words) > 0
            and self._user.origin(composition.words(choice)[0]) > Origin.USED
        )
        return Candidate(choice.text, choice.comment, learned)

    def _state(self, consumed: bool = True) -> State:
        commit, self._committed = self._committed, ""
        composition, english = self._current(), self._options.english
        if composition is None:
            return State(commit=commit, consumed=consumed, english=english)
        size = self._options.page_size
        page, highlighted = divmod(composition.highlighted, size)
        choices = composition.candidates.between(page * size, (page + 1) * size + 1)
        preedit, cursor = composition.preedit()
        return State(
            commit=commit,
            preedit=preedit,
            candidates=tuple([self._candidate(composition, choice) for choice in choices[:size]]),
            consumed=consumed,
            cursor=cursor,
            keys=composition.all_keys,
            highlighted=highlighted,
            page=page,
            has_next_page=len(choices) > size,
            english=english,
        )
