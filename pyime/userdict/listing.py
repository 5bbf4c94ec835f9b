"""Lists and searches the user's words."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from pyime.steps import Steps
from pyime.userdata.store import Store
from pyime.userdata.words import Origin, UserWords
from pyime.userdict.readings import letters_of

_SOURCES = {
    Origin.ADDED: "added",
    Origin.PICKED: "learned",
    Origin.IMPORTED: "imported",
    Origin.USED: "used",
}
_WORDS_A_STEP = 1024


@dataclass(frozen=True)
class Entry:
    text: str
    pinyin: str
    """Syllables without tones, separated by spaces."""
    source: str
    """This is "added", "learned", "imported" or "used"."""


def batches(words: UserWords) -> Iterator[tuple[float, list[tuple[int, str]]]]:
    """Yields batches of tokens with their lines. Words may change between two batches."""
    last, done = "", 0
    while batch := [(t, words.lines[t]) for t in words.tokens_after(last, _WORDS_A_STEP)]:
        last, done = batch[-1][1], done + len(batch)
        yield min(1.0, done / len(words)), batch


def search(store: Store, query: str, offset: int, limit: int) -> Steps[tuple[list[Entry], int]]:
    """Returns one page of the matches, the user's own first, and the number of all matches."""
    matches = _matcher(query)
    found: dict[int, list[str]] = {origin: [] for origin in _SOURCES}
    words = store.words
    for share, batch in batches(words):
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
    """Makes a test for the query.

    It matches part of the text, the pinyin from any syllable on, or the first letters.
    """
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
