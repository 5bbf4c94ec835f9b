"""The operations on a user's dictionary.

Each change is one record, and each long operation runs in steps. Where `model` is None, the
language's bundled model is loaded if it is needed.
"""

from dataclasses import dataclass

from pyime.learning.learner import count_for_added_word
from pyime.lookup.user import Word
from pyime.model import Model
from pyime.steps import Steps, between
from pyime.userdata import compression, snapshot
from pyime.userdata.phrases import Phrase
from pyime.userdata.records import Action, Count, Record
from pyime.userdata.store import Store, Stores
from pyime.userdata.user_data import UserData
from pyime.userdata.words import Origin
from pyime.userdict import listing
from pyime.userdict.classification import interpret, phrase_of
from pyime.userdict.formats import archive
from pyime.userdict.formats.items import MAX_FILE_BYTES, Format, FormatError, Item
from pyime.userdict.importing import Importer, Skipped
from pyime.userdict.listing import EXPORT_FORMATS, Entry
from pyime.userdict.pronouncer import Pronouncer, letters_of

MAX_WORDS = 2_000_000
MAX_PHRASES = 100_000
_LINES_A_STEP = 8192


@dataclass(frozen=True)
class Report:
    format: str
    encoding: str | None
    """None for a file that is not text."""
    words: int
    phrases: int
    new: int
    """How many of those words and phrases were not there before."""
    skipped_count: int = 0
    skipped: tuple[Skipped, ...] = ()
    """The first thousand."""


def search(store: Store, query: str, offset: int, limit: int) -> Steps[tuple[list[Entry], int]]:
    _expect(str, query=query)
    _expect(int, offset=offset, limit=limit)
    if offset < 0 or limit < 0:
        raise ValueError("offset and limit cannot be negative")
    return listing.search(store, query.strip(), offset, limit)


def add(store: Store, model: Model | None, text: str, pinyin: str) -> Entry:
    _expect(str, text=text, pinyin=pinyin)
    pronouncer = Pronouncer(model, store.lang)
    word = interpret(Item(text.strip(), pinyin.strip()), pronouncer, position=1)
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
    """Every word with this text or, given `pinyin`, the one that reads so."""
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
    """Every phrase of the shortcut or, given `text`, that one."""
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


def import_file(
    user: UserData, lang: str, model: Model | None, data: bytes, format_name: str | None
) -> Steps[Report]:
    """Nothing changes until the whole file has been read."""
    user.of(lang)
    kind = None if format_name is None else _format(format_name, tuple(Format))
    if not isinstance(data, bytes | bytearray | memoryview):
        raise TypeError(f"data must be the bytes of a file, not {type(data).__name__}")
    if len(data) > MAX_FILE_BYTES:
        raise FormatError(f"a file may be at most {MAX_FILE_BYTES >> 20} MB")
    data = yield from between(0, 0.02, archive.contents(bytes(data)))
    if not data:
        raise FormatError("the file is empty")
    if kind is Format.BACKUP or (kind is None and archive.is_backup(data)):
        stores = yield from between(0.02, 0.4, snapshot.open_backup(data))
        new = yield from between(0.4, 1, _merge(user, stores, data))
        return Report(Format.BACKUP.value, None, *_sizes(stores), new)

    importer = Importer(Pronouncer(model, lang))
    stores = {lang: (yield from between(0.02, 0.8, importer.read(data, kind)))}
    new = 0
    if any(_sizes(stores)):
        backup = yield from between(0.8, 0.88, compression.pack(snapshot.encode(stores)))
        new = yield from between(0.88, 1, _merge(user, stores, backup))
    skips = importer.skipped_count, tuple(importer.skipped)
    return Report(importer.format.value, importer.encoding, *_sizes(stores), new, *skips)


def export(store: Store, format_name: str) -> Steps[tuple[bytes, int]]:
    return listing.export(store, _format(format_name, EXPORT_FORMATS))


def backup(user: UserData) -> Steps[bytes]:
    return compression.pack(user.to_bytes())


def _merge(user: UserData, stores: Stores, backup: bytes) -> Steps[int]:
    ours = {lang: user.of(lang) for lang in stores}
    before, (words, phrases) = _sizes(ours), _sizes(stores)
    if before[0] + words > MAX_WORDS or before[1] + phrases > MAX_PHRASES:
        # Only now is it worth finding out how many are there already.
        words = phrases = 0
        for lang, store in stores.items():
            words += len(set(store.words.lines).difference(ours[lang].words.lines))
            phrases += len(set(store.phrases).difference(ours[lang].phrases))
    if before[0] + words > MAX_WORDS or before[1] + phrases > MAX_PHRASES:
        raise FormatError(
            f"the dictionary may hold at most {MAX_WORDS:,} words "
            f"and {MAX_PHRASES:,} custom phrases"
        )
    yield from user.merge(stores, backup)
    return max(0, sum(_sizes(ours)) - sum(before))


def _sizes(stores: Stores) -> tuple[int, int]:
    return sum(len(s.words) for s in stores.values()), sum(len(s.phrases) for s in stores.values())


def _is_spelt(word: Word, letters: str) -> bool:
    return letters in ("".join(word.reading), "".join(word.reading).replace("ve", "ue"))


def _format(name: str, allowed: tuple[Format, ...]) -> Format:
    for kind in allowed:
        if kind.value == name:
            return kind
    raise ValueError(f"format is one of {', '.join(k.value for k in allowed)}, not {name!r}")


def _expect(kind: type, **arguments: object) -> None:
    for name, value in arguments.items():
        if type(value) is not kind:
            wanted = "a string" if kind is str else "a whole number"
            raise TypeError(f"{name} must be {wanted}, not {value!r}")
