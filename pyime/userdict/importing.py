"""Imports a file. It is read into a store of its own, which is then merged into the user's."""

import re
import zlib
from array import array
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, islice

from pyime import encoding
from pyime.lookup.scorer import UNIGRAM_TOTAL
from pyime.model import Model
from pyime.model.model import bundled_model
from pyime.model.single_gram import SingleGram
from pyime.steps import Steps, between
from pyime.text import script, table
from pyime.text.plausibility import text_cost
from pyime.text.simplified_words import may_be_traditional
from pyime.userdata import UserData, deletions, imports, removal, snapshot
from pyime.userdata.ageing import MAX_UNIGRAM_TOTAL
from pyime.userdata.phrases import Phrase
from pyime.userdata.records import FORMS, MANDARIN
from pyime.userdata.store import Store, Stores
from pyime.userdata.words import Origin, UserWords, line_of, with_letters
from pyime.userdict.entries import (
    Cause,
    Item,
    Trust,
    Unusable,
    imported_entry,
    looks_like_jyutping,
)
from pyime.userdict.formats import archive, registry, unsupported
from pyime.userdict.formats.base import MAX_FILE_BYTES, MAX_LINES, FormatError, Found, Source
from pyime.userdict.listing import Entry
from pyime.userdict.readings import CANTONESE, Pronouncer, align, is_han, letters_of, spellings

BACKUP = "backup"
FORMAT_NAMES = (*registry.FORMATS, BACKUP)
MAX_WORDS = 2_000_000
MAX_PHRASES = 100_000
MAX_LISTED_SKIPS = 1000
SAMPLE_SIZE = 10

_LARGEST_COUNT = 32
"""This is the highest count of an imported word, however often it was typed elsewhere. One pick and
one use in pyime give about as much."""
_COUNTS_A_FILE = UNIGRAM_TOTAL // 32
"""The counts of one file add up to at most this, so that a long list cannot push common words
away."""
_GUESSES_WORTH_AN_INDEX = 1000
_FINDINGS_TO_JUDGE = 5000
_ITEMS_TO_JUDGE = 200
_SMALLEST_JUDGING_LEXICON = 50_000
"""A user's own model may know few words. The starter model then judges the encoding."""
_SHOWN_LENGTH = 80
_LINES_A_STEP = 128
_GUESS_IN_LINES = 8
"""An entry whose syllables are not separated takes about as long as this many ordinary lines."""


@dataclass(frozen=True)
class Skipped:
    line: int
    """It counts from 1. In a file without lines, it is the number of the row or the word."""
    code: str
    cause: str
    text: str


@dataclass(frozen=True)
class Report:
    format: str
    encoding: str | None
    """It is None for a file that is not text."""
    words: int
    phrases: int
    new: int
    """How many of those words and phrases were not there before."""
    skipped_count: int = 0
    skipped: tuple[Skipped, ...] = ()
    """These are the first thousand lines that were skipped."""
    name: str | None = None
    """The name in the list of imports. It is None for a backup, and so is `lang`."""
    lang: str | None = None
    sample: tuple[Entry, ...] = ()
    """The first entries as they are stored. A custom phrase has the source "phrase"."""
    removed: int = 0
    """How many words and phrases went because a backup says that they were deleted."""


@dataclass(frozen=True)
class Request:
    """The options of an import. One that is None is detected from the file."""

    lang: str = MANDARIN
    format: str | None = None
    encoding: str | None = None
    name: str | None = None
    dry_run: bool = False

    def __post_init__(self) -> None:
        if self.format is not None and self.format not in FORMAT_NAMES:
            raise ValueError(f"format is one of {', '.join(FORMAT_NAMES)}, not {self.format!r}")
        for field, value in (("encoding", self.encoding), ("name", self.name)):
            if not isinstance(value, str | None):
                raise TypeError(f"{field} must be a string, not {value!r}")
        if not isinstance(self.dry_run, bool):
            raise TypeError(f"a dry run is asked for with true or false, not {self.dry_run!r}")
        if self.encoding is not None:
            encoding.checked(self.encoding)


def import_file(user: UserData, model: Model | None, data: bytes, asked: Request) -> Steps[Report]:
    """Imports a file in steps. Nothing changes until the whole file has been read."""
    user.of(asked.lang)
    if not isinstance(data, bytes | bytearray | memoryview):
        raise TypeError(f"data must be the bytes of a file, not {type(data).__name__}")
    if len(data) > MAX_FILE_BYTES:
        raise FormatError(f"a file may be at most {MAX_FILE_BYTES >> 20} MB")
    data = yield from between(0, 0.02, archive.contents(bytes(data)))
    if not data:
        raise FormatError("the file is empty")
    is_backup = asked.format == BACKUP or (asked.format is None and archive.is_backup(data))
    if is_backup:
        merged = yield from between(0.02, 0.8, _open_backup(data))
        # The chosen Traditional forms are merged too, but they are not counted as words.
        stores = {lang: store for lang, store in merged.items() if lang != FORMS}
        report = Report(BACKUP, None, *_sizes(stores), 0)
    else:
        store, report = yield from between(0.02, 0.78, _read(data, model, asked))
        if not (report.words or report.phrases):
            return report
        yield from between(0.78, 0.8, _revive(store, user.of(store.lang)))
        merged = stores = {store.lang: store}
    if asked.dry_run:
        user = UserData.from_bytes(user.to_bytes(), journal=False)
    _check_room(user, stores)
    ours = {lang: user.of(lang) for lang in stores}
    before = sum(_sizes(ours))
    removed = yield from between(0.8, 1, user.merge(merged, data if is_backup else None))
    return replace(report, new=max(0, sum(_sizes(ours)) - before + removed), removed=removed)


def _open_backup(data: bytes) -> Steps[Stores]:
    stores = yield from snapshot.open_backup(data)
    if MANDARIN in stores and stores[MANDARIN].imports.by_name:
        # A host that fetches its data does so now, as imported words may be Traditional.
        yield from between(1, 1, table.load_in_steps(script.DATA))
    return stores


def _read(data: bytes, model: Model | None, asked: Request) -> Steps[tuple[Store, Report]]:
    unsupported.check_start(data)
    source = Source(data, asked.name or "", Pronouncer(model, asked.lang))
    kind = registry.FORMATS[asked.format] if asked.format else registry.binary_format(source)
    if kind is None or kind.is_text:
        source.encoding = _encoding(source, asked.encoding, model)
        yield from between(0, 0.05, _check_lines(source))
        kind = kind or registry.text_format(source)
    collector = _Collector(source)
    yield from between(0.05, 0.9, collector.take(kind.read(source)))
    name = _name(asked.name) or f"{kind.name}-{zlib.crc32(data):08x}"
    store = yield from between(0.9, 1, collector.store(name, kind.name))
    skipped = sorted(collector.skipped, key=lambda skipped: skipped.line * kind.is_text)
    return store, Report(
        *(kind.name, source.encoding, len(store.words), len(store.phrases), 0),
        *(collector.skipped_count, tuple(skipped), name, store.lang, tuple(collector.sample)),
    )


def _name(given: str | None) -> str:
    printable = "".join(c if c.isprintable() else " " for c in given or "")
    return printable.strip()[: imports.MAX_NAME_LENGTH]


def _encoding(source: Source, given: str | None, model: Model | None) -> str:
    def judging_model() -> Model:
        is_large = model is not None and model.lexicon.size >= _SMALLEST_JUDGING_LEXICON
        return model if model and is_large else bundled_model("starter")

    if given is not None:
        return encoding.checked(given)
    judge = text_cost(judging_model)
    for at in range(0, len(source.data), 1 << 16):
        if not at or not source.data[at : at + (1 << 16)].isascii():
            # The sample runs on past this part, as a few characters at its end would say little.
            sample = source.data[at : at + (1 << 17)]
            if found := encoding.detect(sample, judge, at + len(sample) == len(source.data)):
                return found
    return "utf-8"


def _check_lines(source: Source) -> Steps[None]:
    """Refuses a file that is too long or is not text, in a quick pass before any real work."""
    count, text = 0, source.lines()
    while batch := list(islice(text, 32 * _LINES_A_STEP)):
        if (count := count + len(batch)) > MAX_LINES:
            raise FormatError(f"a file may have at most {MAX_LINES:,} lines")
        yield source.share


def _language(items: Sequence[Item], pronouncer: Pronouncer) -> str:
    """The language asked for, unless the file's readings are clearly those of the other."""
    votes: Counter[str] = Counter()
    items = [i for i in items if i.code and i.position is None and is_han(i.text[:64])]
    for text, code, *_ in items:
        letters = letters_of(code)
        pinyin = align(letters, text, spellings(MANDARIN)) if len(text) <= 64 else None
        if looks_like_jyutping(text, code):
            is_unfit = (
                pinyin
                and pronouncer.lang == MANDARIN
                and not pronouncer.fits(text, pinyin, exactly=True)
            )
            votes[CANTONESE] += bool(not pinyin or "6" in code or is_unfit)
        elif pinyin and not align(letters, text, spellings(CANTONESE)):
            votes[MANDARIN] += 1
    other = CANTONESE if pronouncer.lang == MANDARIN else MANDARIN
    # Many syllables exist in both languages, so a third of the rows is a clear sign.
    is_other = votes[other] > votes[pronouncer.lang] and 3 * votes[other] >= len(items)
    return other if is_other else pronouncer.lang


class _Collector:
    """Turns what a reader finds into words, phrases and skipped lines."""

    def __init__(self, source: Source) -> None:
        self.skipped: list[Skipped] = []
        self.skipped_count = 0
        self.sample: list[Entry] = []
        self._source = source
        self._pronouncer = source.pronouncer
        self._phrases: imports.PhrasePositions = {}
        self._uses: dict[str, dict[str, int]] = {}
        """Each word's count by its line, in groups that start alike and are sorted one by one."""
        self._most_counts = _COUNTS_A_FILE
        self._has_script_table = False

    def take(self, findings: Iterator[Found]) -> Steps[None]:
        opening: list[Found] = []
        items: list[Item] = []
        reached = 0.0
        for n, finding in enumerate(findings):
            opening += [finding] if finding[2] else []
            items += [finding[2]] if isinstance(finding[2], Item) else []
            if len(items) == _ITEMS_TO_JUDGE or len(opening) == _FINDINGS_TO_JUDGE:
                break
            if not n % _LINES_A_STEP:
                yield 0.0
        self._pronouncer = self._pronouncer.for_language(self._source.lang)
        self._pronouncer = self._pronouncer.for_language(_language(items, self._pronouncer))
        work = guesses = entries = 0
        for number, line, found in chain(opening, findings):
            if found and (entries := entries + 1) > MAX_LINES:
                raise FormatError(f"a file may hold at most {MAX_LINES:,} words")
            if isinstance(found, Item):
                if " " not in found.code and "'" not in found.code:
                    work += _GUESS_IN_LINES
                if not found.code and (guesses := guesses + 1) == _GUESSES_WORTH_AN_INDEX:
                    yield from between(reached, reached, self._pronouncer.prepare_for_many())
                if self._needs_script_table(found):
                    yield from between(reached, reached, table.load_in_steps(script.DATA))
                try:
                    self._keep(found)
                except Unusable as error:
                    self._skip(number, line, error.cause)
            elif found:
                self._skip(number, line, found)
            if (work := work + 1) >= _LINES_A_STEP:
                work, reached = 0, max(reached, self._source.share)
                yield reached

    def _needs_script_table(self, item: Item) -> bool:
        """Returns True for the first word that may be Traditional.

        The worker then fetches the script table, before the word is typed.
        """
        if self._has_script_table or item.position or self._pronouncer.lang != MANDARIN:
            return False
        self._has_script_table = may_be_traditional(item.text)
        return self._has_script_table

    def _keep(self, item: Item) -> None:
        entry = imported_entry(item, self._pronouncer)
        if isinstance(entry, Phrase):
            self._phrases[entry.shortcut, entry.text] = entry.position
            shown = entry.shortcut, "phrase"
        else:
            line, uses = line_of(*entry), min(item.uses, _LARGEST_COUNT)
            if item.trust is Trust.ALL:
                # These counts are in our own units, so they are kept.
                uses, self._most_counts = min(item.uses, MAX_UNIGRAM_TOTAL), MAX_UNIGRAM_TOTAL * 2
            group = self._uses.setdefault(line[:3], {})
            group[line] = max(uses, group.get(line, 0))
            shown = " ".join(entry.reading), "imported"
        if len(self.sample) < SAMPLE_SIZE:
            self.sample.append(Entry(entry.text, *shown))

    def _skip(self, number: int, line: str, cause: Cause) -> None:
        self.skipped_count += 1
        if len(self.skipped) < MAX_LISTED_SKIPS:
            text = re.sub("[\ud800-\udfff]", "\ufffd", line[:_SHOWN_LENGTH])
            self.skipped.append(Skipped(number, cause.code, cause.value, text))

    def store(self, name: str, format_name: str) -> Steps[Store]:
        store, lines = Store(self._pronouncer.lang), [""]
        total = max(self._most_counts, sum([sum(group.values()) for group in self._uses.values()]))
        size, step = sum(map(len, self._uses.values())), 8 * _LINES_A_STEP
        lettered: list[int] = []
        for start in sorted(self._uses):
            group = self._uses.pop(start)
            for line in sorted(group):
                if count := group[line] * self._most_counts // total:
                    store.unigrams.add_freq(len(lines), count)
                lines.append(line)
                if not len(lines) % step:
                    lettered += with_letters(lines, len(lines) - step)
                    yield len(lines) / size
        lettered += with_letters(lines, len(lines) - len(lines) % step)
        tokens = array("I", range(1, size + 1))
        origins = bytearray([Origin.USED]) + bytes([Origin.IMPORTED]) * size
        store.words = UserWords(lines, tokens[:], origins, lettered)
        for key, position in self._phrases.items():
            store.phrases.put(Phrase(*key, position))
        counts, given = (SingleGram.from_bytes(store.unigrams.to_bytes()) for _ in range(2))
        store.imports = imports.Imports(
            {name: imports.Import(format_name, tokens, counts, self._phrases)}, given
        )
        yield 1.0
        return store


def _revive(store: Store, ours: Store) -> Steps[None]:
    """Brings back words that the user once deleted, because an import is the user's own request."""
    known = ours.deletions.generations
    keys = [deletions.import_key(name) for name in store.imports.by_name]
    keys += [deletions.phrase_key(*phrase[:2]) for phrase in removal.find_phrases(store, known)]
    for lines in removal.find_words(store, known):
        keys += map(deletions.word_key, lines)
        yield 0.0
    store.deletions.update({key: known[key] + known[key] % 2 for key in keys if key in known})


def _check_room(user: UserData, stores: Stores) -> None:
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


def _sizes(stores: Stores) -> tuple[int, int]:
    return sum(len(s.words) for s in stores.values()), sum(len(s.phrases) for s in stores.values())
