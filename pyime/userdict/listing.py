"""Goes through the user's words, to search them or to write them for another input method."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from pyime.steps import Steps
from pyime.userdata.store import Store
from pyime.userdata.words import Origin, UserWords
from pyime.userdict.classification import is_han
from pyime.userdict.formats import fcitx5_phrases
from pyime.userdict.formats.items import Format
from pyime.userdict.pronouncer import letters_of

EXPORT_FORMATS = (Format.RIME, Format.IBUS, Format.FCITX5_PHRASES)
_SOURCES = {
    Origin.ADDED: "added",
    Origin.PICKED: "learned",
    Origin.IMPORTED: "imported",
    Origin.USED: "used",
}
_WORDS_A_STEP = 1024
_LONGEST_IBUS_WORD = 15
_RIME_HEADER = ("# Rime user dictionary export", "# no comment")


@dataclass(frozen=True)
class Entry:
    text: str
    pinyin: str
    """Syllables without tones, separated by spaces."""
    source: str
    """added, learned, imported or used."""


def _batches(words: UserWords) -> Iterator[tuple[float, list[tuple[int, str]]]]:
    """Tokens with their lines. A batch holds until the next, as words may change between them."""
    last, done = "", 0
    while batch := [(t, words.lines[t]) for t in words.tokens_after(last, _WORDS_A_STEP)]:
        last, done = batch[-1][1], done + len(batch)
        yield min(1.0, done / len(words)), batch


def search(store: Store, query: str, offset: int, limit: int) -> Steps[tuple[list[Entry], int]]:
    """One page of the matches, the user's own first, and how many there are in all."""
    matches = _matcher(query)
    found: dict[int, list[str]] = {origin: [] for origin in _SOURCES}
    words = store.words
    for share, batch in _batches(words):
        for token, line in batch:
            if not query or matches(line):
                found[words.origins[token]].append(line)
        yield share
    if not query:
        found[Origin.USED].clear()
    page: list[Entry] = []
    for origin, source in _SOURCES.items():
        for line in found[origin][offset : offset + limit - len(page)]:
            _, pinyin, text = line.split("\t")
            page.append(Entry(text, pinyin, source))
        offset = max(0, offset - len(found[origin]))
    return page, sum(map(len, found.values()))


def _matcher(query: str) -> Callable[[str], bool]:
    """Part of the text, the pinyin from some syllable on, or the first letters."""
    part = query.casefold()
    letters = "".join(letters_of(query).split()).replace("lue", "lve").replace("nue", "nve")
    if not (letters.isascii() and letters.isalpha()):
        return lambda line: part in line.rpartition("\t")[2].casefold()

    def matches(line: str) -> bool:
        initials, pinyin, text = line.split("\t")
        if initials.startswith(letters) or part in text.casefold():
            return True
        if letters not in pinyin.replace(" ", ""):
            return False
        syllables = pinyin.split()
        return any("".join(syllables[n:]).startswith(letters) for n in range(len(syllables)))

    return matches


def export(store: Store, kind: Format) -> Steps[tuple[bytes, int]]:
    """The file, and how many entries its format cannot hold. Merely used words are not entries."""
    parts, left_out = [_joined(list(_RIME_HEADER) if kind is Format.RIME else [])], 0
    if kind is Format.FCITX5_PHRASES:
        for n, phrase in enumerate(store.phrases):
            parts.append(_joined([fcitx5_phrases.line_of(phrase)]))
            if not n % _WORDS_A_STEP:
                yield 0.5
        return b"".join(parts), left_out
    words, counts = store.words, store.unigrams
    for share, batch in _batches(words):
        lines = []
        for token, line in batch:
            if words.origins[token] == Origin.USED:
                continue
            initials, pinyin, text = line.split("\t")
            count = counts.get_freq(token) or 1
            if kind is Format.RIME:
                lines.append(f"{text}\t{pinyin}\t{count}")
            elif is_han(text) and len(text) == len(initials) <= _LONGEST_IBUS_WORD:
                lines.append(" ".join([text, pinyin.replace(" ", "'"), str(count)]))
            else:
                left_out += 1
        parts.append(_joined(lines))
        yield share
    return b"".join(parts), left_out


def _joined(lines: list[str]) -> bytes:
    return "\n".join([*lines, ""]).encode()
