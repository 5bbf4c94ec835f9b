"""Keeps the store bounded, a little at every commit.

While the store is over a limit, a hand goes round the counts and shrinks each that it passes. What
is in use grows back before the hand returns, and the rest dies out. Ageing depends on the store
alone, so replaying the records repeats it and it needs no records of its own.
"""

from pyime.lookup.scorer import UNIGRAM_TOTAL
from pyime.userdata.store import Store
from pyime.userdata.words import Origin

MAX_UNIGRAM_TOTAL = UNIGRAM_TOTAL * 3 // 10
MAX_PAIRS = 250_000

_KEPT_FOR_ADDED_WORDS = MAX_UNIGRAM_TOTAL // 4
"""The counts that put hand-added words first do not age, up to so much for all of them."""
_LEAST_PAIR_COUNT = 32
"""Half of what one use gives, so a pair lives for at least one round."""
_WORDS_A_COMMIT = 96
_PAIRS_A_COMMIT = 48


def age(store: Store) -> None:
    if store.unigrams.total_freq > MAX_UNIGRAM_TOTAL:
        _age_unigrams(store)
    if store.pairs.size > MAX_PAIRS:
        _age_pairs(store)


def _age_unigrams(store: Store) -> None:
    unigrams, origins = store.unigrams, store.words.origins
    part = unigrams.part(store.hands.word, _WORDS_A_COMMIT) or unigrams.part(0, _WORDS_A_COMMIT)
    added = 0
    for token, count in part:
        floor = 0
        if origins[token] == Origin.ADDED:
            added = added or origins.count(Origin.ADDED)
            floor = _KEPT_FOR_ADDED_WORDS // added
        elif origins[token] == Origin.PICKED:
            floor = 1
        kept = max(count * 3 // 4, min(count, floor))
        store.add_count(token, kept - count)
        if not kept:
            store.release(token)
        store.hands.word = token + 1
        if unigrams.total_freq <= MAX_UNIGRAM_TOTAL:
            return


def _age_pairs(store: Store) -> None:
    pairs, hands = store.pairs, store.hands
    for _ in range(_PAIRS_A_COMMIT):
        previous = pairs.head_from(hands.row)
        if previous != hands.row:
            hands.row, hands.pair = previous or 0, 0
        row = pairs.row(hands.row)
        part = row.part(hands.pair, 1) if row else ()
        if not part:
            hands.row, hands.pair = hands.row + 1, 0
            continue
        token, count = part[0]
        hands.pair = token + 1
        if count // 2 >= _LEAST_PAIR_COUNT:
            pairs.add(hands.row, token, count // 2 - count)
            continue
        pairs.add(hands.row, token, -count)
        store.release(hands.row)
        store.release(token)
        if pairs.size <= MAX_PAIRS:
            return
