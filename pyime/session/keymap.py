"""Key bindings. Keys have `KeyboardEvent.key` names; "Shift" is Shift tapped alone."""

from enum import Enum, auto


class Command(Enum):
    PICK_HIGHLIGHTED = auto()
    PICK_BY_NUMBER = auto()
    COMMIT_KEYS = auto()
    CANCEL = auto()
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


IDLE = {
    "Shift": Command.TOGGLE_ENGLISH,
    "Backspace": Command.TAKE_BACK,
}

COMPOSING = {
    " ": Command.PICK_HIGHLIGHTED,
    **dict.fromkeys("1234567890", Command.PICK_BY_NUMBER),
    "Enter": Command.COMMIT_KEYS,
    "CapsLock": Command.COMMIT_KEYS,
    "Shift": Command.TOGGLE_ENGLISH,
    "Escape": Command.CANCEL,
    "ArrowDown": Command.NEXT_CANDIDATE,
    "Tab": Command.NEXT_CANDIDATE,
    "ArrowUp": Command.PREVIOUS_CANDIDATE,
    "Shift+Tab": Command.PREVIOUS_CANDIDATE,
    "=": Command.NEXT_PAGE,
    "PageDown": Command.NEXT_PAGE,
    "-": Command.PREVIOUS_PAGE,
    "PageUp": Command.PREVIOUS_PAGE,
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

LEAVING = frozenset(
    {"Enter", "Tab", "Home", "End", "PageUp", "PageDown"}
    | {f"Arrow{direction}" for direction in ("Left", "Right", "Up", "Down")}
)
"""When idle, these take the caret away from what was typed last."""
