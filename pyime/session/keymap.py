"""Key bindings. Keys have `KeyboardEvent.key` names; "Shift" is Shift tapped alone."""

from enum import Enum, auto


class Command(Enum):
    PICK_HIGHLIGHTED = auto()
    PICK_BY_NUMBER = auto()
    COMMIT_AS_TYPED = auto()
    COMMIT_CONVERTED = auto()
    PICK_FIRST_CHARACTER = auto()
    PICK_LAST_CHARACTER = auto()
    CANCEL = auto()
    START_CHOOSING = auto()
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
    TOGGLE_ENGLISH = auto()
    TAKE_BACK = auto()
    LEAVE = auto()
    """The caret moves away from the last commit."""


_ARROWS = ("ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown")

IDLE = {
    "Shift": Command.TOGGLE_ENGLISH,
    "Backspace": Command.TAKE_BACK,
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
}

COMPOSING_ZHUYIN = {
    **{key: command for key, command in COMPOSING.items() if key not in ("[", "]")},
    "Enter": Command.COMMIT_CONVERTED,
    "ArrowDown": Command.START_CHOOSING,
}
"""In zhuyin, digits spell until Down is pressed. Enter converts, as the raw keys are useless."""
