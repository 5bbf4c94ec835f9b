"""Changes to the user's data, and their stored form: one line of JSON each.

A record holds the resulting changes of counts, not the keys that caused them. So it replays the
same under any model, in any tab, and after the rules of learning have changed.

    {"v":1,"do":"learn","words":[["你好","ni hao",0]],"counts":[[null,1,12],[0,1,64]]}

    do       An `Action`
    words    Text, reading and origin: 0 used, 1 learned, 2 imported, 3 added
    counts   Previous word, word and change. Words count from 1. A previous word of 0 is the clause
             boundary, and null means the word's own count
    phrases  Optional: shortcut, text and position
    lang     Optional: one of `STORES`
    name     For `remove-import`
    backup   For `merge`, which is a whole import or restore: a backup in base64

A reading has each run of Latin letters in lower case, as in "ka la ok".
"""

import binascii
import json
import re
from collections.abc import Sequence
from enum import Enum
from typing import Any, NamedTuple

from pyime.lookup.user import BOUNDARY_WORD, Word
from pyime.model.single_gram import U32_MAX
from pyime.steps import Steps
from pyime.userdata.errors import NewerFormatError, UserDataError
from pyime.userdata.imports import is_name
from pyime.userdata.phrases import Phrase, checked
from pyime.userdata.words import READING, TEXT, Origin

VERSION = 2
"""Version 2 adds `remove-import`. Every other record is still written as version 1."""
MANDARIN = "cmn"
LANGUAGES = (MANDARIN, "yue")
FORMS = "hant"
"""The store of the Traditional forms that the user chose. It is kept like a language's."""
STORES = (*LANGUAGES, FORMS)
_BASE64_A_STEP = 3 << 17


class Action(Enum):
    LEARN = "learn"
    """Raise each word to its origin, change the counts, and set the phrases."""
    UNLEARN = "unlearn"
    """Change the counts, and lower each word to its origin."""
    FORGET = "forget"
    """Remove the words, every count that they are part of, and the phrases."""
    MERGE = "merge"
    """Add everything that a backup holds."""
    ERASE = "erase"
    REMOVE_IMPORT = "remove-import"
    """Take out what the import of this name brought."""


class Count(NamedTuple):
    previous: Word | None
    """None for the word's own count."""
    word: Word
    change: int


class Record(NamedTuple):
    action: Action
    words: dict[Word, Origin]
    counts: Sequence[Count] = ()
    phrases: Sequence[Phrase] = ()
    backup: bytes = b""
    lang: str = MANDARIN
    name: str = ""


def encode(record: Record) -> str:
    places: dict[Word | None, int | None] = {word: n for n, word in enumerate(record.words, 1)}
    places |= {None: None, BOUNDARY_WORD: 0}
    fields: dict[str, object] = {
        "v": VERSION if record.action is Action.REMOVE_IMPORT else 1,
        "do": record.action.value,
        "words": [[w.text, " ".join(w.reading), origin] for w, origin in record.words.items()],
        "counts": [[places[c.previous], places[c.word], c.change] for c in record.counts],
    }
    if record.lang != MANDARIN:
        fields["lang"] = record.lang
    if record.name:
        fields["name"] = record.name
    if record.phrases:
        fields["phrases"] = record.phrases
    return json.dumps(fields, ensure_ascii=False, separators=(",", ":"))


def encode_merge(backup: bytes) -> Steps[str]:
    parts = [encode(Record(Action.MERGE, {})).removesuffix("}"), ',"backup":"']
    for at in range(0, len(backup), _BASE64_A_STEP):
        parts.append(binascii.b2a_base64(backup[at : at + _BASE64_A_STEP], newline=False).decode())
        yield at / len(backup)
    return "".join([*parts, '"}'])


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
        phrases = [checked(*phrase) for phrase in fields.get("phrases", ())]
        backup = binascii.a2b_base64(fields.get("backup", ""))
        lang = fields.get("lang", MANDARIN)
        if lang not in STORES:
            raise ValueError(f"{lang!r} is not a language")
        action, name = Action(fields["do"]), fields.get("name", "")
        if action is Action.REMOVE_IMPORT and not is_name(name):
            raise ValueError(f"{name!r} is not the name of an import")
        return Record(action, words, counts, phrases, backup, lang, name)
    except UserDataError:
        raise
    except (ValueError, TypeError, KeyError, RecursionError) as error:
        raise UserDataError(f"a record is damaged: {error}") from error


def _word(text: str, reading: str) -> Word:
    if not (re.fullmatch(TEXT, text) and re.fullmatch(READING, reading)):
        raise ValueError(f"{text!r} read {reading!r} is not a word")
    return Word(text, tuple(reading.split(" ")))


def _change(change: Any) -> int:
    if not isinstance(change, int) or abs(change) > U32_MAX:
        raise ValueError(f"{change!r} is not a count")
    return change
