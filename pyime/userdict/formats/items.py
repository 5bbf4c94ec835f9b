"""What the readers find in a file."""

from enum import Enum
from typing import NamedTuple

MAX_FILE_BYTES = 64 << 20
MAX_LINES = 1_000_000


class FormatError(ValueError):
    """The file as a whole cannot be imported."""


class Format(Enum):
    RIME_USERDB = "rime-userdb"
    RIME = "rime"
    RIME_DICT = "rime-dict"
    RIME_PHRASES = "rime-phrases"
    IBUS = "ibus"
    FCITX5 = "fcitx5"
    FCITX5_PHRASES = "fcitx5-phrases"
    GBOARD = "gboard"
    SOGOU = "sogou"
    SCEL = "scel"
    PLAIN = "plain"
    BACKUP = "backup"


class Cause(Enum):
    MALFORMED = "the line does not have this format's fields"
    TOO_LONG = "the text is too long"
    BAD_TEXT = "the text is blank or holds a control character"
    BAD_COUNT = "the count is not a number"
    BAD_PINYIN = "the pinyin is not valid"
    MISMATCH = "the pinyin does not have one syllable for each character"
    NO_READING = "no pinyin is given, and the text has no known reading"
    BAD_SHORTCUT = "a shortcut is 1 to 32 letters from a to z"
    BAD_POSITION = "a position is from 1 to 99"
    DELETED = "it is marked as deleted or disabled"
    DYNAMIC = "phrases with date and time variables are not supported"
    OTHER_LANGUAGE = "it is for another language"
    OTHER_FILE = "it names another table, which must be imported by itself"

    @property
    def code(self) -> str:
        return self.name.lower().replace("_", "-")


class Unusable(ValueError):
    """One entry cannot be taken."""

    def __init__(self, cause: Cause) -> None:
        super().__init__(cause.value)
        self.cause = cause


class Item(NamedTuple):
    text: str
    code: str = ""
    """Pinyin in any spelling, a shortcut, or nothing."""
    uses: int = 0
    position: int | None = None
    """Given for what can only be a custom phrase."""


Found = tuple[int, str, Item | Cause | None]
"""A line's number, its text, and what it holds: None for a comment or a blank."""
