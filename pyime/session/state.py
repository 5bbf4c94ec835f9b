"""What a session answers."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Candidate:
    text: str
    comment: str = ""
    """A note to show beside the text."""
    learned: bool = False
    """The user taught this word, and can have it forgotten."""


@dataclass(frozen=True, slots=True, kw_only=True)
class State:
    """Everything to draw and to insert after one key."""

    commit: str = ""
    """Text to insert now."""
    preedit: str = ""
    """What is being composed: the picked words, then the syllables as typed."""
    candidates: tuple[Candidate, ...] = ()
    """The current page."""
    consumed: bool = True
    """False if the key should have its usual effect."""
    cursor: int = 0
    """The caret's offset in `preedit`."""
    marks: tuple[tuple[int, int], ...] = ()
    """The ranges of `preedit` whose spelling was corrected."""
    keys: str = ""
    """All the letters of the composition, as typed."""
    highlighted: int = 0
    page: int = 0
    has_next_page: bool = False
    digits_pick: bool = True
    """False while digits are part of the input."""
    english: bool = False
