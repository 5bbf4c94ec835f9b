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
    keys: str = ""
    """All the letters of the composition, as typed."""
    highlighted: int = 0
    page: int = 0
    has_next_page: bool = False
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
                # JavaScript counts UTF-16 units.
                "cursor": len(self.preedit[: self.cursor].encode("utf-16-le")) // 2,
                "keys": self.keys,
                "highlighted": self.highlighted,
                "page": self.page,
                "hasNextPage": self.has_next_page,
                "english": self.english,
            }
        )


_ENCODE = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode
