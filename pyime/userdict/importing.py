"""Reads a whole file into a store of its own, which is then merged into the user's."""

from array import array
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from pyime import encoding
from pyime.lookup.scorer import UNIGRAM_TOTAL
from pyime.steps import Steps, between
from pyime.userdata.phrases import Phrase
from pyime.userdata.store import Store
from pyime.userdata.words import Origin, UserWords, line_of
from pyime.userdict.classification import interpret
from pyime.userdict.formats import detection, fcitx5_phrases, lines, scel
from pyime.userdict.formats.items import (
    MAX_LINES,
    Cause,
    Format,
    FormatError,
    Found,
    Item,
    Unusable,
)
from pyime.userdict.pronouncer import Pronouncer

MAX_LISTED_SKIPS = 1000

_LARGEST_COUNT = 32
"""That of one use here, however often the word was typed elsewhere."""
_COUNTS_A_FILE = UNIGRAM_TOTAL // 32
"""A long list shares these out, so that it cannot push the common words away."""
_PHRASE_POSITION = 2
"""For text that pinyin cannot spell: it leaves the first place to the conversion."""
_GUESSES_WORTH_AN_INDEX = 1000
_SOGOU_BACKUP = b"SGPU"
_OPENING_LINES = 400
_SHOWN_LENGTH = 80
_CHUNK = 1 << 16
_LINES_A_STEP = 128
_GUESS_IN_LINES = 8


@dataclass(frozen=True)
class Skipped:
    line: int
    """From 1. In a .scel file, the number of the word."""
    code: str
    cause: str
    text: str


class Importer:
    def __init__(self, pronouncer: Pronouncer) -> None:
        self.format = Format.PLAIN
        self.encoding: str | None = None
        self.skipped: list[Skipped] = []
        self.skipped_count = 0
        self._pronouncer = pronouncer
        self._store = Store()
        self._uses: dict[str, dict[str, int]] = {}
        """By line, in groups of lines that start alike and so can be sorted one at a time."""

    def read(self, data: bytes, kind: Format | None) -> Steps[Store]:
        if data.startswith(_SOGOU_BACKUP):
            raise FormatError("this is Sogou's .bin backup; export its words as text instead")
        if kind is Format.SCEL or (kind is None and data.startswith(scel.MAGICS)):
            self.format, reader = Format.SCEL, scel.Reader(data)
            for _ in self._take(iter(reader)):
                yield 0.9 * reader.share
        else:
            count = yield from between(0, 0.05, _count_lines(data))
            self.encoding = next(filter(None, map(encoding.detect, _chunks(data))), "utf-8")
            opening = list(islice(_lines(data), _OPENING_LINES))
            self.format = kind or detection.detect(opening)
            if self.format is Format.FCITX5_PHRASES:
                found = fcitx5_phrases.read(_lines(data))
            else:
                found = lines.read(_lines(data), self.format)
            for number in self._take(found):
                yield 0.05 + 0.85 * number / count
        yield from between(0.9, 1, self._fill_store())
        return self._store

    def _take(self, findings: Iterator[Found]) -> Iterator[int]:
        """Yields a line's number now and then."""
        work = guesses = reached = 0
        for number, line, found in findings:
            reached = max(reached, number)
            if isinstance(found, Item):
                if " " not in found.code and "'" not in found.code:
                    work += _GUESS_IN_LINES
                if not found.code and (guesses := guesses + 1) == _GUESSES_WORTH_AN_INDEX:
                    yield from (reached for _ in self._pronouncer.prepare_for_many())
                try:
                    self._keep(found, line)
                except Unusable as error:
                    self._skip(number, line, error.cause)
            elif found:
                self._skip(number, line, found)
            if (work := work + 1) >= _LINES_A_STEP:
                work = 0
                yield reached

    def _keep(self, item: Item, source: str) -> None:
        any_shortcut = self.format is Format.GBOARD
        position = 1 if any_shortcut else _PHRASE_POSITION
        entry = interpret(item, self._pronouncer, position, any_shortcut)
        if isinstance(entry, Phrase):
            # Any English sentence or title would pass as a text followed by its shortcut.
            is_marked = "\t" in source and item.code == entry.shortcut
            if item.position is None and source.isascii() and not (is_marked or any_shortcut):
                raise Unusable(Cause.MALFORMED)
            self._store.phrases.put(entry)
            return
        line = line_of(*entry)
        group = self._uses.setdefault(line[:3], {})
        group[line] = max(min(item.uses, _LARGEST_COUNT), group.get(line, 0))

    def _skip(self, number: int, line: str, cause: Cause) -> None:
        self.skipped_count += 1
        if len(self.skipped) < MAX_LISTED_SKIPS:
            self.skipped.append(Skipped(number, cause.code, cause.value, line[:_SHOWN_LENGTH]))

    def _fill_store(self) -> Steps[None]:
        total = max(_COUNTS_A_FILE, sum([sum(group.values()) for group in self._uses.values()]))
        size, table = sum(map(len, self._uses.values())), [""]
        for start in sorted(self._uses):
            group = self._uses.pop(start)
            for line in sorted(group):
                if count := group[line] * _COUNTS_A_FILE // total:
                    self._store.unigrams.add_freq(len(table), count)
                table.append(line)
                if not len(table) % (8 * _LINES_A_STEP):
                    yield len(table) / size
        origins = bytearray([Origin.USED]) + bytes([Origin.IMPORTED]) * size
        self._store.words = UserWords(table, array("I", range(1, size + 1)), origins)


def _chunks(data: bytes) -> Iterator[bytes]:
    return (data[at : at + _CHUNK] for at in range(0, len(data), _CHUNK))


def _lines(data: bytes) -> Iterator[str]:
    return encoding.decode_lines(_chunks(data))


def _count_lines(data: bytes) -> Steps[int]:
    """A quick first pass, so that a file too long or not text is refused before any real work."""
    count = length = 0
    text = _lines(data)
    while batch := list(islice(text, 32 * _LINES_A_STEP)):
        count, length = count + len(batch), length + sum(map(len, batch))
        if count > MAX_LINES:
            raise FormatError(f"a file may have at most {MAX_LINES:,} lines")
        yield length / len(data)
    return count
