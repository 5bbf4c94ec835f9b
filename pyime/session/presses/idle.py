"""Keys when nothing is shown: they start a composition, write a mark, or undo the last commit."""

from contextlib import suppress

from pyime.bundled import MissingData
from pyime.session import keymap, literal, routing
from pyime.session.candidates import symbols
from pyime.session.editor import Commit, Editor
from pyime.session.keymap import Command
from pyime.session.last_commit import LastCommit
from pyime.session.literal import Fit
from pyime.session.punctuation import ZHUYIN_CHORDS
from pyime.session.states import ChoosingSymbol, Composing


def press(editor: Editor, key: str, last: LastCommit | None, undoable: Commit | None) -> bool:
    """Returns whether the key was consumed."""
    if len(key) == 1:
        _type(editor, key)
        return True
    command = editor.keymap.idle.get(key)
    if command in keymap.TOGGLES:
        editor.toggle(command)
        return True
    if mark := chord_mark(editor, key):
        editor.output.write(mark)
        return True
    if command is Command.UNDO_COMMIT and undoable and _undo(editor, undoable, last):
        return True
    if command is Command.TAKE_BACK:
        if last:
            last.unlearn(editor.output.before)
        editor.output.note_backspace()
        editor.edit_draft(1)
    elif command is Command.LEAVE:
        editor.output.follow("")
        editor.edit_draft(0, "\n")
    editor.output.end_token()
    return False


def chord_mark(editor: Editor, key: str) -> str | None:
    options = editor.options
    return ZHUYIN_CHORDS.get(key) if options.spelling.is_zhuyin and not options.english else None


def _undo(editor: Editor, commit: Commit, last: LastCommit | None) -> bool:
    options = editor.options
    if options.english or not (options.replace_text and editor.output.ends_with(commit.text)):
        return False
    if last:
        last.unlearn(editor.output.before)
    editor.output.erase(commit.text)
    editor.output.end_token()
    editor.begin(commit.keys, commit.is_literal)
    return True


def _type(editor: Editor, key: str) -> None:
    output, in_token = editor.output, routing.is_in_token(key, editor.options)
    if literal.ends_token(output.raw, key) or not in_token:
        output.end_token()
    if in_token and literal.joins_number(output.raw, key):
        mark = output.raw.pieces[-1]
        output.erase(mark.text)
        output.write_letters(mark.keys + key, editor.options)
    elif in_token and literal.is_certain(output.raw, key):
        editor.begin(key, as_literal=True)
    else:
        type_first(editor, key)
        if not isinstance(editor.state, Composing):
            editor.note_piece(key, Fit.CHINESE)


def type_first(editor: Editor, key: str) -> None:
    options = editor.options
    if options.english or (editor.caps_lock and key.isupper()):
        editor.output.write_letters(key, options)
    elif literal.starts(key, editor.output.before):
        editor.begin(key, as_literal=True)
    elif editor.resources.speller.accepts(key, ""):
        editor.begin(key)
    else:
        if key == symbols.KEY and options.emoji and options.chinese_punctuation:
            with suppress(MissingData):
                groups = symbols.groups(editor.resources)
                editor.state = ChoosingSymbol(symbols.menu_of(groups), symbols.MARK, groups)
                return
        editor.output.write_key(key, options)
