"""Keys in a composition: they add to it, edit it, choose from its list, or commit it."""

from collections.abc import Callable

from pyime.session import keymap, routing
from pyime.session.composition import Composition
from pyime.session.editor import Editor
from pyime.session.keymap import Command
from pyime.session.presses import idle, menus
from pyime.session.presses.menus import NEW_HIGHLIGHT, PICKS
from pyime.session.states import Composing, Idle, Predicting
from pyime.session.zhuyin import ZhuyinComposition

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


def press(editor: Editor, key: str, composition: Composition) -> bool:
    """Returns whether the key was consumed."""
    if isinstance(composition, ZhuyinComposition) and composition.is_full_for(key):
        composition = _commit_start(editor, composition)
    command = routing.command_for(key, composition, editor.keymap)
    if not command and (mark := idle.chord_mark(editor, key)):
        editor.commit_converted(composition)
        editor.output.write(mark)
        editor.state, editor.undoable = Idle(), None
        return True
    if len(key) == 1 and routing.extend(key, command, composition):
        return True
    if len(key) != 1 or key == " ":
        if command:
            _run(editor, command, key, composition)
        return command is not None
    typed, fit = composition.typed + key, composition.fit()
    if command:
        composition.typed = typed
        _run(editor, command, key, composition)
    else:
        editor.commit_converted(composition)
        editor.state = Idle()
        idle.type_first(editor, key)
    if editor.undoable and isinstance(editor.state, Idle | Predicting):
        editor.undoable = editor.undoable._replace(text=editor.output.pending)
        editor.note_piece(key if composition.replaces else typed, fit)
    else:
        editor.undoable = None
    return True


def _run(editor: Editor, command: Command, key: str, composition: Composition) -> None:
    menu, size = composition.menu, editor.options.page_size
    match command:
        case _ if command in PICKS:
            editor.pick(composition, PICKS[command](menu, size, key))
        case Command.COMMIT_AS_TYPED:
            editor.commit_as_typed(composition)
        case Command.COMMIT_CONVERTED:
            editor.commit_converted(composition)
        case Command.PICK_FIRST_CHARACTER:
            editor.pick(composition, menu.highlighted, slice(1))
        case Command.PICK_LAST_CHARACTER:
            editor.pick(composition, menu.highlighted, slice(-1, None))
        case _ if command in keymap.TOGGLES:
            editor.toggle(command)
        case Command.CANCEL:
            editor.cancel()
        case Command.FORGET:
            composition.forget(menu.highlighted)
        case Command.FILTER_BY_STROKES:
            composition.typed = composition.all_keys
            menus.show_filtered(editor, composition, "")
        case Command.START_CHOOSING if not composition.choosing:
            composition.start_choosing()
        case Command.STOP_CHOOSING:
            composition.stop_choosing()
        case Command.PREVIOUS_PAGE if key == "-" and not composition.choosing:
            pass  # There is no page to go back to. A letter after it shows it to be a hyphen.
        case _ if command in NEW_HIGHLIGHT:
            if command is Command.PREVIOUS_PAGE:
                composition.typed = composition.all_keys
            composition.choosing = True
            menu.highlight(NEW_HIGHLIGHT[command](menu, size))
        case _:
            _EDITS[command](composition)
            if not composition.keys:
                editor.state = Idle()


def _commit_start(editor: Editor, composition: ZhuyinComposition) -> ZhuyinComposition:
    """Makes room in a full composition. Returns the one that holds the rest of its keys."""
    rest = composition.cut_off_rest()
    editor.commit_converted(composition)
    editor.output.end_token()
    editor.undoable = editor.last_commit = None
    following = ZhuyinComposition(editor.resources, editor.output.before, editor.output.raw)
    following.take_up(rest)
    editor.state = Composing(following)
    return following
