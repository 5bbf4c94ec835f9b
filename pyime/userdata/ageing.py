"""Keeps the store's size bounded, with a little work at every commit.

While the store is over a limit, a cursor goes round the counts and shrinks each one that it passes.
A count that is in use grows back before the cursor returns, and the others fall to zero. Ageing
depends on the store alone, so replaying the records repeats it and it needs no records of its own.
"""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from pyime.lookup.scorer import UNIGRAM_TOTAL
from pyime.userdata.words import Origin

if TYPE_CHECKING:
    from pyime.userdata.store import Store

# The limits were not tuned. The first leaves the model more weight than the user's counts. The
# second bounds the time to open a store, which `tasks.py bench --user-data` measures.
MAX_UNIGRAM_TOTAL = UNIGRAM_TOTAL * 3 // 10
MAX_PAIRS = 250_000

_RESERVED_FOR_ADDED_WORDS = MAX_UNIGRAM_TOTAL // 4
"""Words added by hand share this much count that never ages, so that they stay first."""
_LEAST_PAIR_COUNT = 32
"""This is half of what one use gives, so a pair survives at least one round."""
# A commit must visit more counts than it adds, and few enough that the user does not wait.
_WORDS_A_COMMIT = 96
_PAIRS_A_COMMIT = 48


@dataclass
class Cursor:
    """The tokens at which ageing continues: a word, a row of pairs, and a word in that row."""

    word: int = 0
    row: int = 0
    pair: int = 0


def age(store: "Store") -> None:
    if store.unigrams.total_freq > MAX_UNIGRAM_TOTAL:
        _age_unigrams(store)
    if store.pairs.size > MAX_PAIRS:
        _age_pairs(store)


def _age_unigrams(store: "Store") -> None:
    unigrams, origins = store.unigrams, store.words.origins
    part = unigrams.part(store.cursor.word, _WORDS_A_COMMIT) or unigrams.part(0, _WORDS_A_COMMIT)
    added = 0
    for token, count in part:
        floor = 0
        if origins[token] == Origin.ADDED:
            added = added or origins.count(Origin.ADDED)
            floor = _RESERVED_FOR_ADDED_WORDS // added
        elif origins[token] == Origin.PICKED:
            floor = 1
        left = max(count * 3 // 4, min(count, floor))
        store.add_count(token, left - count)
        if given := store.imports.given.get_freq(token):
            store.imports.set_given(token, given * left // count)
        if not left:
            store.remove_if_unused(token)
        store.cursor.word = token + 1
        if unigrams.total_freq <= MAX_UNIGRAM_TOTAL:
            return


def _age_pairs(store: "Store") -> None:
    pairs, cursor = store.pairs, store.cursor
    for _ in range(_PAIRS_A_COMMIT):
        previous = pairs.head_from(cursor.row)
        if previous != cursor.row:
            cursor.row, cursor.pair = previous or 0, 0
        row = pairs.row(cursor.row)
        part = row.part(cursor.pair, 1) if row else ()
        if not part:
            cursor.row, cursor.pair = cursor.row + 1, 0
            continue
        token, count = part[0]
        cursor.pair = token + 1
        if count // 2 >= _LEAST_PAIR_COUNT:
            pairs.add(cursor.row, token, count // 2 - count)
            continue
        pairs.add(cursor.row, token, -count)
        store.remove_if_unused(cursor.row)
        store.remove_if_unused(token)
        if pairs.size <= MAX_PAIRS:
            return
