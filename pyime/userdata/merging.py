"""Adds one store to another, as an import or a restored backup does.

First each store loses what the other has deleted. Then each word takes the higher origin and each
count the higher value. So merging twice changes nothing, and two devices that take each other's
backups end with the same words and counts.
"""

from collections.abc import Callable, Iterator
from itertools import islice

from pyime.lookup.user import BOUNDARY_TOKEN
from pyime.steps import Steps, between
from pyime.userdata import removal
from pyime.userdata.errors import UserDataError
from pyime.userdata.imports import Import, is_name
from pyime.userdata.phrases import checked
from pyime.userdata.store import Store
from pyime.userdata.words import FREE, Origin, are_lines

_ITEMS_A_STEP = 512
_PICKED_AND_IMPORTED = ((Origin.PICKED, Origin.IMPORTED), (Origin.IMPORTED, Origin.PICKED))
_ORIGINS = bytes([*Origin, FREE])


def check(store: Store) -> Steps[None]:
    """Validates a store from outside. Its checksum shows only that nothing changed on the way."""
    try:
        yield from between(0, 0.5, _check_words(store))
        yield from between(0.5, 1, _check_counts(store))
        _check_imports(store)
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


def _check_imports(store: Store) -> None:
    imports, size = store.imports, len(store.words.lines)
    lists = [imports.picked, dict(imports.given), *(one.tokens for one in imports.by_name.values())]
    if any(max(tokens, default=0) >= size for tokens in lists):
        raise ValueError("an import names no word")
    if not all(is_name(name) and is_name(one.format) for name, one in imports.by_name.items()):
        raise ValueError("an import's name is malformed")
    for phrases in (imports.own_phrases, *(one.phrases for one in imports.by_name.values())):
        for key, position in phrases.items():
            checked(*key, position)


def _parts(store: Store) -> Iterator[tuple[float, int | None, list[tuple[int, int]]]]:
    """All the counts in small parts. Each comes with the share done and its row's token."""
    done, total = 0, len(store.unigrams) + store.pairs.size
    for previous in (None, *store.pairs):
        items = iter(store.unigrams if previous is None else store.pairs.row(previous) or ())
        while part := list(islice(items, _ITEMS_A_STEP)):
            yield done / total, previous, part
            done += len(part)


def merge(store: Store, other: Store) -> Steps[int]:
    """Returns how many words and phrases `store` lost. `other` must be valid, and is used up.

    Between the steps, `store` may be read, may learn or may be erased.
    """
    ours, theirs = store.deletions, other.deletions
    yield from between(0, 0, removal.apply_deletions(other, ours.newer_than(theirs)))
    newer = theirs.newer_than(ours)
    removed = yield from between(0, 0, removal.apply_deletions(store, newer))
    store.deletions.update(newer)
    words, done = None, 0.0
    while words is not store.words:  # Erasing replaces the table, and the merge then starts again.
        words = store.words
        for share in _merge(store, other):
            store.revision += 1
            yield (done := max(done, share))
            if words is not store.words:
                break
    store.revision += 1
    return removed


def _merge(store: Store, other: Store) -> Steps[None]:
    words, theirs = store.words, other.words
    tokens = [BOUNDARY_TOKEN] * len(theirs.lines)
    at = 0
    while at < len(theirs):
        part = theirs.order[at : at + _ITEMS_A_STEP]
        added = words.add_some([theirs.lines[token] for token in part])
        for their_token, token in zip(part, added, strict=False):
            tokens[their_token] = token
            origins = words.origins[token], theirs.origins[their_token]
            words.origins[token] = max(origins)
            if origins in _PICKED_AND_IMPORTED:
                store.imports.picked.add(token)
        at += len(added)
        yield 0.5 * at / len(theirs)

    def ours(their_token: int) -> int | None:
        """Maps a token of `other` to the store's, or to None if the word was since forgotten."""
        token = tokens[their_token]
        return token if not token or words.lines[token] == theirs.lines[their_token] else None

    for share, their_previous, counts in _parts(other):
        previous = ours(their_previous or BOUNDARY_TOKEN)
        for their_token, count in counts:
            found = ours(their_token)
            if found is None or previous is None:
                continue
            if their_previous is None:
                _merge_count(store, found, count, other.imports.given.get_freq(their_token) or 0)
                continue
            row = store.pairs.row(previous)
            if (lack := count - ((row.get_freq(found) or 0) if row else 0)) > 0:
                store.pairs.add(previous, found, lack)
        yield 0.5 + 0.4 * share
    yield from _merge_phrases(store, other)
    store.imports.picked.update(filter(None, map(ours, other.imports.picked)))
    for name, one in other.imports.by_name.items():
        yield from _merge_import(
            store.imports.by_name.setdefault(name, Import(one.format)), one, ours
        )


def _merge_count(store: Store, token: int, their_count: int, their_given: int) -> None:
    """The count takes the higher value, and so does the part of it that was learned."""
    count = store.unigrams.get_freq(token) or 0
    given = store.imports.given.get_freq(token) or 0
    if their_count > count:
        store.add_count(token, their_count - count)
    if given or their_given:
        learned = max(0, count - given, their_count - their_given)
        store.imports.set_given(token, max(count, their_count) - learned)


def _merge_phrases(store: Store, other: Store) -> Steps[None]:
    """Merges the phrases. One that the user added keeps its position, whatever an import says."""
    for n, phrase in enumerate(other.phrases):
        key, position = phrase[:2], store.phrases.position(*phrase[:2])
        in_ours, in_theirs = (side.imports.phrase_position(key) for side in (store, other))
        our_own = store.imports.own_phrases.get(key) if in_ours else position
        their_own = other.imports.own_phrases.get(key) if in_theirs else phrase.position
        own = their_own or our_own
        store.phrases.put(phrase._replace(position=own) if own else phrase)
        if own and (in_ours or in_theirs):
            store.imports.own_phrases[key] = own
        if not n % _ITEMS_A_STEP:
            yield 0.9


def _merge_import(
    ours: Import, theirs: Import, token_of: Callable[[int], int | None]
) -> Steps[None]:
    listed = set(ours.tokens)
    for at in range(0, len(theirs.tokens), _ITEMS_A_STEP):
        for their_token in theirs.tokens[at : at + _ITEMS_A_STEP]:
            if not (token := token_of(their_token)):
                continue
            if token not in listed:
                ours.tokens.append(token)
            if count := theirs.counts.get_freq(their_token):
                ours.counts.add_freq(token, max(0, count - (ours.counts.get_freq(token) or 0)))
        yield 1
    ours.phrases |= theirs.phrases
