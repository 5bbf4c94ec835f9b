"""Keys in the states that only show a list: Filtering, Holding, Predicting and ChoosingSymbol."""

from collections.abc import Callable
from contextlib import suppress

from pyime.bundled import MissingData
from pyime.session import keymap, last_commit
from pyime.session.candidates import strokes, symbols
from pyime.session.candidates.menu import Choice, Menu
from pyime.session.composition import Composition
from pyime.session.editor import Editor
from pyime.session.keymap import Command
from pyime.session.states import ChoosingSymbol, Composing, Filtering, Holding, Idle, Predicting
from pyime.text.strokes import KEYS as STROKE_KEYS

NEW_HIGHLIGHT: dict[Command, Callable[[Menu, int], int]] = {
    Command.NEXT_CANDIDATE: lambda menu, size: menu.highlighted + 1,
    Command.START_CHOOSING: lambda menu, size: menu.highlighted + 1,
    Command.PREVIOUS_CANDIDATE: lambda menu, size: menu.highlighted - 1,
    Command.NEXT_PAGE: lambda menu, size: menu.page_start(size) + size,
    Command.PREVIOUS_PAGE: lambda menu, size: menu.page_start(size) - size,
}

PICKS: dict[Command, Callable[[Menu, int, str], int]] = {
    Command.PICK_HIGHLIGHTED: lambda menu, size, key: menu.highlighted,
    Command.PICK_BY_NUMBER: lambda menu, size, key: menu.on_page(int(key) - 1, size),
    Command.PICK_SECOND: lambda menu, size, key: menu.on_page(1, size),
    Command.PICK_THIRD: lambda menu, size, key: menu.on_page(2, size),
}


def press(editor: Editor, key: str) -> bool:
    """Returns False if the state has no use for the key. The key then has its usual effect."""
    match state := editor.state:
        case Filtering():
            return _press_in_filter(editor, key, state)
        case Holding():
            return _press_while_holding(editor, key, state)
        case Predicting() | ChoosingSymbol():
            return _press_in_menu(editor, key, state)
    return False


def show_filtered(editor: Editor, composition: Composition, keys: str) -> None:
    """A stroke that would leave no candidate is ignored."""
    with suppress(MissingData):
        menu = strokes.filtered(composition.menu, keys)
        if menu.get(0):
            editor.state = Filtering(composition, keys, menu)


def _press_in_filter(editor: Editor, key: str, state: Filtering) -> bool:
    composition, menu, size = state.composition, state.menu, editor.options.page_size
    command = editor.keymap.composing.get(key)
    if len(key) == 1 and key in STROKE_KEYS:
        show_filtered(editor, composition, state.strokes + key)
    elif command is Command.BACKSPACE and state.strokes:
        show_filtered(editor, composition, state.strokes[:-1])
    elif command in (Command.BACKSPACE, Command.CANCEL, Command.FILTER_BY_STROKES):
        editor.state = Composing(composition)
    elif command in PICKS:
        pick_filtered(editor, state, PICKS[command](menu, size, key))
    elif command in NEW_HIGHLIGHT and (key != "," or menu.page_start(size)):
        menu.highlight(NEW_HIGHLIGHT[command](menu, size))
    else:
        editor.state = Composing(composition)
        if chosen := menu.get(menu.highlighted):
            composition.menu.highlight(composition.menu.index(chosen))
        return False
    return True


def pick_filtered(editor: Editor, state: Filtering, index: int) -> None:
    if chosen := state.menu.get(index):
        editor.state = Composing(state.composition)
        editor.pick(state.composition, state.composition.menu.index(chosen))


def _press_while_holding(editor: Editor, key: str, state: Holding) -> bool:
    command = editor.keymap.in_symbols.get(key) if len(key) > 1 or key == " " else None
    if key == "Backspace":
        last = editor.output.raw.pieces[-1]
        editor.output.erase(last.text)
        editor.state = Idle()
        if keys := last.keys[:-1]:
            editor.begin(keys, as_literal=not (keys.isalpha() and keys.islower()))
    elif command is Command.CANCEL:
        editor.cancel()
    elif command in NEW_HIGHLIGHT:
        state.menu.highlight(NEW_HIGHLIGHT[command](state.menu, editor.options.page_size))
    elif len(key) > 1 or key == " ":
        pick_in_menu(editor, state, state.menu.highlighted)
        return editor.keymap.idle.get(key) not in keymap.TOGGLES
    else:
        editor.state = Idle()
        return False
    return True


def _press_in_menu(editor: Editor, key: str, state: Predicting | ChoosingSymbol) -> bool:
    if isinstance(state, ChoosingSymbol):
        command = editor.keymap.in_symbols.get(key)
    elif len(key) == 1 and editor.resources.speller.accepts(key, ""):
        command = None
    else:
        command = keymap.IN_PREDICTIONS.get(key)
    menu, size = state.menu, editor.options.page_size
    if command is None:
        editor.state = Idle()
        if isinstance(state, ChoosingSymbol) and state.groups:
            editor.output.write(symbols.MARK)
            editor.output.end_token()
    elif command is Command.CANCEL:
        editor.state = Idle()
    elif command in PICKS:
        pick_in_menu(editor, state, PICKS[command](menu, size, key))
    else:
        menu.highlight(NEW_HIGHLIGHT[command](menu, size))
    return command is not None


def pick_in_menu(editor: Editor, state: Holding | Predicting | ChoosingSymbol, index: int) -> None:
    if not (choice := state.menu.get(index)):
        return
    if isinstance(state, ChoosingSymbol) and choice.text in state.groups:
        editor.state = ChoosingSymbol(Menu(map(Choice, state.groups[choice.text])), choice.text)
        return
    if choice.text != editor.output.held:
        editor.output.erase(editor.output.held)
        editor.output.write(editor.spaced(choice.text))
    if isinstance(state, ChoosingSymbol) and not state.groups and editor.options.learning:
        text = editor.output.before
        editor.last_commit = last_commit.learn_symbol(editor.resources, choice.text, text)
    editor.undoable = None
    editor.output.end_token()
    editor.predict()
