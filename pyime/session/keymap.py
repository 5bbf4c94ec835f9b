"""Key bindings. Keys have `KeyboardEvent.key` names; "Shift" is Shift tapped alone.

The tables hold the default keys. `Keymap` applies the user's choices from `key_options.py` to them.
"""

from collections.abc import Sequence
from enum import Enum, auto

from pyime.session.key_options import Keys


class Command(Enum):
    PICK_HIGHLIGHTED = auto()
    PICK_BY_NUMBER = auto()
    PICK_SECOND = auto()
    PICK_THIRD = auto()
    COMMIT_AS_TYPED = auto()
    COMMIT_CONVERTED = auto()
    PICK_FIRST_CHARACTER = auto()
    PICK_LAST_CHARACTER = auto()
    CANCEL = auto()
    START_CHOOSING = auto()
    STOP_CHOOSING = auto()
    NEXT_CANDIDATE = auto()
    PREVIOUS_CANDIDATE = auto()
    NEXT_PAGE = auto()
    PREVIOUS_PAGE = auto()
    LEFT = auto()
    RIGHT = auto()
    SYLLABLE_LEFT = auto()
    SYLLABLE_RIGHT = auto()
    HOME = auto()
    END = auto()
    BACKSPACE = auto()
    BACKSPACE_SYLLABLE = auto()
    DELETE = auto()
    FORGET = auto()
    FILTER_BY_STROKES = auto()
    TOGGLE_ENGLISH = auto()
    TOGGLE_PUNCTUATION = auto()
    TOGGLE_SCRIPT = auto()
    UNDO_COMMIT = auto()
    TAKE_BACK = auto()
    LEAVE = auto()
    """The caret moves away from the last commit."""


_ARROWS = ("ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown")

IDLE = {
    "Shift": Command.TOGGLE_ENGLISH,
    "Backspace": Command.TAKE_BACK,
    "Control+Backspace": Command.UNDO_COMMIT,
    **dict.fromkeys(("Enter", "Tab", "Home", "End", "PageUp", "PageDown", *_ARROWS), Command.LEAVE),
}

IN_PREDICTIONS = {
    " ": Command.PICK_HIGHLIGHTED,
    **dict.fromkeys("123456789", Command.PICK_BY_NUMBER),
    "Escape": Command.CANCEL,
    "ArrowDown": Command.NEXT_CANDIDATE,
    "ArrowUp": Command.PREVIOUS_CANDIDATE,
    "PageDown": Command.NEXT_PAGE,
    "PageUp": Command.PREVIOUS_PAGE,
}

_IN_ANY_LIST = {
    **IN_PREDICTIONS,
    "Tab": Command.NEXT_CANDIDATE,
    "Shift+Tab": Command.PREVIOUS_CANDIDATE,
    "=": Command.NEXT_PAGE,
    "-": Command.PREVIOUS_PAGE,
}

IN_SYMBOLS = {
    **_IN_ANY_LIST,
    "Enter": Command.PICK_HIGHLIGHTED,
    "Backspace": Command.CANCEL,
    "ArrowRight": Command.NEXT_CANDIDATE,
    "ArrowLeft": Command.PREVIOUS_CANDIDATE,
}

COMPOSING = {
    **_IN_ANY_LIST,
    "0": Command.PICK_BY_NUMBER,
    "[": Command.PICK_FIRST_CHARACTER,
    "]": Command.PICK_LAST_CHARACTER,
    "Enter": Command.COMMIT_AS_TYPED,
    "CapsLock": Command.COMMIT_AS_TYPED,
    "Shift": Command.TOGGLE_ENGLISH,
    "ArrowLeft": Command.LEFT,
    "ArrowRight": Command.RIGHT,
    "Control+ArrowLeft": Command.SYLLABLE_LEFT,
    "Control+ArrowRight": Command.SYLLABLE_RIGHT,
    "Home": Command.HOME,
    "End": Command.END,
    "Backspace": Command.BACKSPACE,
    "Control+Backspace": Command.BACKSPACE_SYLLABLE,
    "Delete": Command.DELETE,
    "Shift+Delete": Command.FORGET,
    "|": Command.FILTER_BY_STROKES,
}

COMPOSING_ZHUYIN = {
    **{key: command for key, command in COMPOSING.items() if key not in ("[", "]")},
    "Enter": Command.COMMIT_CONVERTED,
    "CapsLock": Command.COMMIT_CONVERTED,
    "ArrowDown": Command.START_CHOOSING,
    "ArrowLeft": Command.SYLLABLE_LEFT,
    "ArrowRight": Command.SYLLABLE_RIGHT,
}
"""In zhuyin, digits spell until Down is pressed. Enter converts, as the raw keys are useless."""

WHILE_CORRECTING = {"Enter": Command.PICK_HIGHLIGHTED, "Escape": Command.STOP_CHOOSING}
"""In the list of words at the caret, these keys leave the sentence open."""


TOGGLES = (Command.TOGGLE_ENGLISH, Command.TOGGLE_PUNCTUATION, Command.TOGGLE_SCRIPT)


class Keymap:
    """The tables above, with the keys that the user chose."""

    def __init__(self, keys: Keys) -> None:
        toggles = _bound([keys.mode_key, keys.punctuation_key, keys.script_key], *TOGGLES)
        in_lists = _bound(keys.pick_keys, Command.PICK_SECOND, Command.PICK_THIRD)
        in_lists |= dict.fromkeys(keys.page_keys[::2], Command.PREVIOUS_PAGE)
        in_lists |= dict.fromkeys(keys.page_keys[1::2], Command.NEXT_PAGE)
        in_composition = in_lists | toggles | _bound([keys.stroke_key], Command.FILTER_BY_STROKES)
        self.idle = _without_defaults(IDLE) | toggles
        self.in_symbols = _without_defaults(IN_SYMBOLS) | in_lists
        self.composing = _without_defaults(COMPOSING) | in_composition
        self.composing_zhuyin = _without_defaults(COMPOSING_ZHUYIN) | in_composition


def _bound(keys: Sequence[str], *commands: Command) -> dict[str, Command]:
    return {key: command for key, command in zip(keys, commands, strict=False) if key}


def _without_defaults(table: dict[str, Command]) -> dict[str, Command]:
    """Leaves out the keys that an option chooses."""
    default = Keys()
    optional = (*default.page_keys, default.stroke_key, default.mode_key)
    return {key: command for key, command in table.items() if key not in optional}
