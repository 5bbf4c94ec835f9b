"""Changes to the user's data, and their stored form: one line of JSON each.

A record holds the resulting changes of counts, not the keys that caused them. So it replays the
same under any model, in any tab, and after the rules of learning have changed.
"""

import json
import re
from collections.abc import Sequence
from enum import Enum
from typing import Any, NamedTuple

from pyime.learning.errors import NewerFormatError, UserDataError
from pyime.learning.words import Origin
from pyime.lookup.user import BOUNDARY_WORD, Word
from pyime.model.single_gram import U32_MAX

VERSION = 1
_READING = re.compile(r"[a-z]+( [a-z]+)*")
_TEXT = re.compile(r"[^\t\n\ud800-\udfff]+")


class Action(Enum):
    LEARN = "learn"
    """Raise each word to its origin, and change the counts."""
    UNLEARN = "unlearn"
    """Change the counts, and lower each word to its origin."""
    FORGET = "forget"
    """Remove the words, and every count that they are part of."""


class Count(NamedTuple):
    previous: Word | None
    """None for the word's own count."""
    word: Word
    change: int


class Record(NamedTuple):
    action: Action
    words: dict[Word, Origin]
    counts: Sequence[Count] = ()


def encode(record: Record) -> str:
    places: dict[Word | None, int | None] = {word: n for n, word in enumerate(record.words, 1)}
    places |= {None: None, BOUNDARY_WORD: 0}
    fields = {
        "v": VERSION,
        "do": record.action.value,
        "words": [[w.text, " ".join(w.reading), origin] for w, origin in record.words.items()],
        "counts": [[places[c.previous], places[c.word], c.change] for c in record.counts],
    }
    return json.dumps(fields, ensure_ascii=False, separators=(",", ":"))


def decode(line: str) -> Record:
    try:
        fields = json.loads(line)
        if fields["v"] > VERSION:
            raise NewerFormatError(
                f"a record has format {fields['v']}; this pyime reads format {VERSION}"
            )
        words = {_word(text, reading): Origin(origin) for text, reading, origin in fields["words"]}
        places = dict(enumerate([BOUNDARY_WORD, *words]))
        counts = [
            Count(None if previous is None else places[previous], places[word], _change(change))
            for previous, word, change in fields["counts"]
        ]
        return Record(Action(fields["do"]), words, counts)
    except UserDataError:
        raise
    except (ValueError, TypeError, KeyError, RecursionError) as error:
        raise UserDataError(f"a record is damaged: {error}") from error


def _word(text: str, reading: str) -> Word:
    if not (_TEXT.fullmatch(text) and _READING.fullmatch(reading)):
        raise ValueError(f"{text!r} read {reading!r} is not a word")
    return Word(text, tuple(reading.split(" ")))


def _change(change: Any) -> int:
    if not isinstance(change, int) or abs(change) > U32_MAX:
        raise ValueError(f"{change!r} is not a count")
    return change
