"""Adds one store to another, as an import or a restored backup does.

Each word takes the higher origin and each count the higher value. So merging twice changes
nothing, and two devices that take each other's backups end with the same words and counts.
"""

from collections.abc import Iterator
from itertools import islice

from pyime.lookup.user import BOUNDARY_TOKEN
from pyime.steps import Steps, between
from pyime.userdata.errors import UserDataError
from pyime.userdata.pairs import Row
from pyime.userdata.phrases import checked
from pyime.userdata.store import Store
from pyime.userdata.words import FREE, Origin, are_lines

_ITEMS_A_STEP = 512
_ORIGINS = bytes([*Origin, FREE])


def check(store: Store) -> Steps[None]:
    """Validates a store from outside. Its checksum shows only that nothing changed on the way."""
    try:
        yield from between(0, 0.5, _check_words(store))
        yield from between(0.5, 1, _check_counts(store))
        for n, phrase in enumerate(store.phrases):
            checked(*phrase)
            if not n % _ITEMS_A_STEP:
                yield 1
    except (ValueError, TypeError, IndexError) as error:
        raise UserDataError(f"the user data is damaged: {error}") from error


def _check_words(store: Store) -> Steps[None]:
    words, last = store.words, ""
    in_use = len(words.origins) - words.origins.count(FREE) - 1
    if words.origins.translate(None, _ORIGINS) or words.origins[0] or in_use != len(words):
        raise ValueError("its words and their origins do not agree")
    for at in range(0, len(words), _ITEMS_A_STEP):
        tokens = words.order[at : at + _ITEMS_A_STEP]
        lines = [words.lines[token] for token in tokens]
        if not are_lines(lines) or FREE in map(words.origins.__getitem__, tokens) or 0 in tokens:
            raise ValueError("a word is malformed")
        if not all(map(str.__lt__, [last, *lines], lines)):
            raise ValueError("its words are out of order")
        last = lines[-1]
        yield at / len(words)


def _check_counts(store: Store) -> Steps[None]:
    origins = store.words.origins
    for share, previous, part in _parts(store):
        if origins[previous or 0] == FREE or any(origins[token] == FREE for token, _ in part):
            raise ValueError("a count names no word")
        yield share


def _parts(store: Store) -> Iterator[tuple[float, int | None, list[tuple[int, int]]]]:
    """All the counts in small parts. Each comes with the share done and its row's token."""
    done, total = 0, len(store.unigrams) + store.pairs.size
    for previous in (None, *store.pairs):
        items = iter(store.unigrams if previous is None else store.pairs.row(previous) or ())
        while part := list(islice(items, _ITEMS_A_STEP)):
            yield done / total, previous, part
            done += len(part)


def merge(store: Store, other: Store) -> Steps[None]:
    """`other` must be valid. Between the steps, `store` may be read, may learn or may be erased."""
    words, done = None, 0.0
    while words is not store.words:  # Erasing replaces the table, and the merge then starts again.
        words = store.words
        for share in _merge(store, other):
            store.revision += 1
            yield (done := max(done, share))
            if words is not store.words:
                break
    store.revision += 1


def _merge(store: Store, other: Store) -> Steps[None]:
    words, theirs = store.words, other.words
    tokens = [BOUNDARY_TOKEN] * len(theirs.lines)
    at = 0
    while at < len(theirs):
        part = theirs.order[at : at + _ITEMS_A_STEP]
        added = words.add_some([theirs.lines[token] for token in part])
        for their_token, token in zip(part, added, strict=False):
            tokens[their_token] = token
            words.origins[token] = max(words.origins[token], theirs.origins[their_token])
        at += len(added)
        yield 0.5 * at / len(theirs)

    def ours(their_token: int) -> int | None:
        """Our token for theirs, or None if the user has forgotten the word in the meantime."""
        token = tokens[their_token]
        return token if not token or words.lines[token] == theirs.lines[their_token] else None

    for share, their_previous, counts in _parts(other):
        previous = ours(their_previous or BOUNDARY_TOKEN)
        for their_token, count in counts:
            found = ours(their_token)
            if found is None or previous is None:
                continue
            row: Row | None = store.unigrams
            if their_previous is not None:
                row = store.pairs.row(previous)
            lack = count - ((row.get_freq(found) or 0) if row else 0)
            if lack > 0 and their_previous is None:
                store.add_count(found, lack)
            elif lack > 0:
                store.pairs.add(previous, found, lack)
        yield 0.5 + 0.5 * share

    for n, phrase in enumerate(other.phrases):
        store.phrases.put(phrase)
        if not n % _ITEMS_A_STEP:
            yield 1
