"""A heavy user's data, made from the model alone: a long imported list and years of typing."""

import gzip
import random
from collections import Counter
from collections.abc import Callable
from itertools import accumulate, pairwise

from pyime.cost import probability_of
from pyime.learning.learner import ACCEPTED
from pyime.lookup.user import BOUNDARY_TOKEN, Word
from pyime.model import Model
from pyime.userdata import UserData, ageing

IMPORTED_WORDS = 100_000
PAIRS = 200_000
_WORDS_A_CLAUSE = 5


def by_frequency(model: Model, chance: random.Random) -> Callable[[int], list[int]]:
    entries = range(1, model.lexicon.size)
    weights = list(accumulate(probability_of(model.grams.unigram_costs[e]) for e in entries))
    return lambda count: chance.choices(entries, cum_weights=weights, k=count)


def word_list(model: Model) -> bytes:
    """Returns compounds that the model lacks, which are like a list of names and terms."""
    lexicon, chance = model.lexicon, random.Random(0)
    draw = by_frequency(model, chance)
    lines: dict[str, None] = {}
    while len(lines) < IMPORTED_WORDS:
        parts = [*draw(1), chance.randrange(1, lexicon.size)]
        pinyin = " ".join(syllable for part in parts for syllable in lexicon.reading(part))
        lines[f"{''.join(map(lexicon.text, parts))}\t{pinyin}"] = None
    return "\n".join(lines).encode()


def heavy_backup(model: Model) -> bytes:
    """Words are drawn by frequency, so the largest rows are those that typing meets most."""
    lexicon, user = model.lexicon, UserData(journal=False)
    store, draw = user.of(), by_frequency(model, random.Random(1))
    uses: Counter[int] = Counter()
    while store.pairs.size < PAIRS:
        clause = [Word(lexicon.text(e), lexicon.reading(e)) for e in draw(_WORDS_A_CLAUSE)]
        tokens = [store.words.add(word) for word in clause]
        uses.update(tokens)
        for previous, token in pairwise([BOUNDARY_TOKEN, *tokens, BOUNDARY_TOKEN]):
            store.pairs.add(previous, token, ACCEPTED.in_pair)
    # The counts are scaled to the store's limit, so that every commit also does some ageing.
    scale = ageing.MAX_UNIGRAM_TOTAL / uses.total()
    for token, count in sorted(uses.items()):
        store.unigrams.add_freq(token, max(1, round(count * scale)))
    return gzip.compress(user.to_bytes(), 1)
