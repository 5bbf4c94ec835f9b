"""The operations on a user's dictionary, other than `importing` and `exporting`.

Each change is one record, and each long operation runs in steps. Where `model` is None, the
language's bundled model is loaded if it is needed.
"""

from dataclasses import dataclass

from pyime.learning.learner import count_for_added_word
from pyime.lookup.user import Word
from pyime.model import Model
from pyime.steps import Steps
from pyime.userdata import Store, UserData, compression
from pyime.userdata.phrases import Phrase
from pyime.userdata.records import LANGUAGES, Action, Count, Record
from pyime.userdata.words import Origin
from pyime.userdict import listing
from pyime.userdict.entries import phrase_of, typed_entry
from pyime.userdict.listing import Entry
from pyime.userdict.readings import Pronouncer, letters_of

_LINES_A_STEP = 8192


@dataclass(frozen=True)
class ImportEntry:
    name: str
    lang: str
    format: str
    words: int
    phrases: int


def search(store: Store, query: str, offset: int, limit: int) -> Steps[tuple[list[Entry], int]]:
    _expect(str, query=query)
    _expect(int, offset=offset, limit=limit)
    if offset < 0 or limit < 0:
        raise ValueError("offset and limit cannot be negative")
    return listing.search(store, query.strip(), offset, limit)


def add(store: Store, model: Model | None, text: str, pinyin: str) -> Entry:
    _expect(str, text=text, pinyin=pinyin)
    pronouncer = Pronouncer(model, store.lang)
    word = typed_entry(text.replace("\ufeff", "").strip(), pinyin.strip(), pronouncer)
    if isinstance(word, Phrase):
        store.perform(Record(Action.LEARN, {}, phrases=[word]))
        return Entry(word.text, word.shortcut, "phrase")
    words = {word: Origin.ADDED}
    store.change(Record(Action.LEARN, words))
    counts = [Count(None, word, count_for_added_word(store, pronouncer.model, word))]
    store.change(Record(Action.LEARN, words, counts))
    store.log(Record(Action.LEARN, words, counts))
    return Entry(word.text, " ".join(word.reading), "added")


def delete(store: Store, text: str, pinyin: str) -> Steps[int]:
    """Deletes every word with this text or, given `pinyin`, the one with that reading."""
    _expect(str, text=text, pinyin=pinyin)
    table, ending, words = store.words, f"\t{text.strip()}", []
    for at in range(0, len(table.lines), _LINES_A_STEP):
        part = enumerate(table.lines[at : at + _LINES_A_STEP], at)
        words += [table.word(token) for token, line in part if line.endswith(ending)]
        yield at / len(table.lines)
    letters = "".join(letters_of(pinyin).split())
    words = [word for word in words if not letters or _is_spelt(word, letters)]
    phrases = []
    if position := store.phrases.position(letters, text.strip()):
        phrases = [Phrase(letters, text.strip(), position)]
    if words or phrases:
        origins = dict.fromkeys(words, Origin.USED)
        store.perform(Record(Action.FORGET, origins, phrases=phrases))
    return len(words) + len(phrases)


def phrases(store: Store) -> list[Phrase]:
    return list(store.phrases)


def add_phrase(store: Store, shortcut: str, text: str, position: int) -> Phrase:
    _expect(str, shortcut=shortcut, text=text)
    _expect(int, position=position)
    phrase = phrase_of(shortcut, text.replace("\r\n", "\n"), position)
    store.perform(Record(Action.LEARN, {}, phrases=[phrase]))
    return phrase


def delete_phrase(store: Store, shortcut: str, text: str) -> int:
    """Deletes every phrase of the shortcut or, given `text`, that one."""
    _expect(str, shortcut=shortcut, text=text)
    shortcut = shortcut.strip().lower()
    phrases = [
        Phrase(shortcut, own_text, position)
        for position, own_text in store.phrases_for(shortcut)
        if text in ("", own_text)
    ]
    if phrases:
        store.perform(Record(Action.FORGET, {}, phrases=phrases))
    return len(phrases)


def imports(user: UserData) -> list[ImportEntry]:
    return [
        ImportEntry(name, lang, one.format, len(one.tokens), len(one.phrases))
        for lang in LANGUAGES
        for name, one in user.of(lang).imports.by_name.items()
    ]


def remove_import(user: UserData, name: str, lang: str | None) -> Steps[int]:
    """Without `lang`, it removes the name from both languages. Returns how many entries went."""
    _expect(str, name=name)
    stores = map(user.of, LANGUAGES if lang is None else [lang])
    holders = [store.lang for store in stores if name in store.imports.by_name]
    if not holders:
        raise ValueError(f"there is no import named {name!r}")
    removed = 0
    for holder in holders:
        removed += yield from user.remove_import(holder, name)
    return removed


def backup(user: UserData) -> Steps[bytes]:
    return compression.pack(user.to_bytes())


def _is_spelt(word: Word, letters: str) -> bool:
    return letters in ("".join(word.reading), "".join(word.reading).replace("ve", "ue"))


def _expect(kind: type, **arguments: object) -> None:
    for name, value in arguments.items():
        if type(value) is not kind:
            wanted = "a string" if kind is str else "a whole number"
            raise TypeError(f"{name} must be {wanted}, not {value!r}")
