"""What a session answers."""

import json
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

    def _to_json(self) -> str:
        return _ENCODE(
            {
                "commit": self.commit,
                "preedit": self.preedit,
                "candidates": [
                    {"text": each.text, "comment": each.comment, "learned": each.learned}
                    for each in self.candidates
                ],
                "consumed": self.consumed,
                "cursor": self._in_utf16(self.cursor),
                "marks": [[self._in_utf16(at) for at in mark] for mark in self.marks],
                "keys": self.keys,
                "highlighted": self.highlighted,
                "page": self.page,
                "hasNextPage": self.has_next_page,
                "digitsPick": self.digits_pick,
                "english": self.english,
            }
        )

    def _in_utf16(self, offset: int) -> int:
        return len(self.preedit[:offset].encode("utf-16-le")) // 2


_ENCODE = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode
