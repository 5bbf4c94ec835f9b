"""Takes an import, or what another device has deleted, out of a store."""

from collections.abc import Collection, Iterator

from pyime.steps import Steps
from pyime.userdata import deletions
from pyime.userdata.imports import Import
from pyime.userdata.phrases import Phrase
from pyime.userdata.store import Store
from pyime.userdata.words import Origin

_WORDS_A_STEP = 512
_FORGOTTEN_A_STEP = 4
"""A step forgets only this many words, because each one needs a search of all rows of pairs."""


def remove_import(store: Store, name: str) -> Steps[int]:
    """Returns how many words and phrases have gone.

    A word stays if another import has it, or if the user has added, picked or typed it.
    """
    imports = store.imports
    removed, gone = imports.by_name.get(name), 0
    if removed is None:
        return 0
    others = [one for one in imports.by_name.values() if one is not removed]
    is_held, counts = bytearray(), dict[int, int]()
    words = store.words
    for one in others:
        for at in range(0, len(one.tokens), 16 * _WORDS_A_STEP):
            is_held += bytes(len(words.lines) - len(is_held))
            for token in one.tokens[at : at + 16 * _WORDS_A_STEP]:
                is_held[token] = True
            yield 0.0
        counts |= {token: n for token, n in one.counts if n > counts.get(token, 0)}
    size = len(removed.tokens)
    # Between two steps, the user may forget a word or erase everything.
    while removed.tokens and store.imports is imports:
        batch = sorted(set(removed.tokens[-_WORDS_A_STEP:]))
        del removed.tokens[-_WORDS_A_STEP:]
        unused = [t for t in batch if _release(store, t, is_held[t : t + 1] == b"\1", counts)]
        store.words.remove_some(unused)
        store.revision += 1
        gone += len(unused)
        yield 1 - len(removed.tokens) / size
    if store.imports is imports:
        imports.by_name.pop(name, None)
        gone += _remove_phrases(store, removed)
        store.revision += 1
    return gone


def _release(store: Store, token: int, is_held: bool, counts: dict[int, int]) -> bool:
    """Takes the import's part out of a word. Returns True if nothing is left of the word."""
    imports, origins = store.imports, store.words.origins
    if origins[token] not in (Origin.IMPORTED, Origin.ADDED):
        return False
    count = store.unigrams.get_freq(token) or 0
    learned = max(0, count - (imports.given.get_freq(token) or 0))
    left = min(count, max(learned, counts.get(token, 0)))
    if left != count:
        store.add_count(token, left - count)
    imports.set_given(token, left - learned)
    if is_held:
        return False
    if origins[token] == Origin.IMPORTED:
        origins[token] = Origin.PICKED if token in imports.picked else Origin.USED
    imports.picked.discard(token)
    return origins[token] == Origin.USED and not left and not store.pairs.mentions(token)


def _remove_phrases(store: Store, removed: Import) -> int:
    imports, gone = store.imports, 0
    for key, position in removed.phrases.items():
        other = imports.phrase_position(key)
        own = imports.own_phrases.get(key) if other else imports.own_phrases.pop(key, None)
        if left := own or other:
            store.phrases.put(Phrase(*key, left))
        else:
            store.phrases.remove(Phrase(*key, position))
            gone += 1
    return gone


def apply_deletions(store: Store, newer: dict[int, int]) -> Steps[int]:
    """Removes what has a newer generation elsewhere. Returns how many words and phrases went."""
    gone = 0
    # An import that was removed and then made again may be another file, so the old one goes too.
    for name in [name for name in store.imports.by_name if deletions.import_key(name) in newer]:
        gone += yield from remove_import(store, name)
    deleted = {key for key, generation in newer.items() if generation % 2}
    for lines in find_words(store, deleted):
        for n, line in enumerate(lines, 1):
            if token := store.words.find(line):
                store.remove(token)
                store.revision += 1
                gone += 1
            if not n % _FORGOTTEN_A_STEP:
                yield 1.0
        yield 1.0
    for phrase in find_phrases(store, deleted):
        store.remove_phrase(phrase)
        gone += 1
    return gone


def find_words(store: Store, keys: Collection[int]) -> Iterator[list[str]]:
    """The lines of the words that have these keys, in parts that are quick to find."""
    for at in range(0, len(store.words.lines) if keys else 0, 4 * _WORDS_A_STEP):
        lines = store.words.lines[at : at + 4 * _WORDS_A_STEP]
        yield [line for line in lines if line and deletions.word_key(line) in keys]


def find_phrases(store: Store, keys: Collection[int]) -> list[Phrase]:
    return [p for p in (store.phrases if keys else ()) if deletions.phrase_key(*p[:2]) in keys]
