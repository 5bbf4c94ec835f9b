"""From n-grams to a file that the engine loads, on a toy language."""

import random
from itertools import product

import numpy as np
import pytest

from data.model import word_vectors
from data.model.lexicon import Lexicon
from data.model.orthography import Script
from data.model.tiers import MergedModel, Tier, compile_tier
from data.ngrams import Level, Ngrams, join
from pyime.model import Model
from pyime.model.grams import NO_HISTORY

# Words of one kind follow each other, and never one of another kind.
KINDS = [[chr(0x4E00 + 20 * kind + n) for n in range(20)] for kind in range(4)]
WORDS = ["", *(word for kind in KINDS for word in kind)]
TIER = Tier("toy", ngrams=10**6, classes=16, trust=0.5)


@pytest.fixture(scope="module")
def seen():
    chance = random.Random(1)
    return {pair for kind in KINDS for pair in product(kind, kind) if chance.random() < 0.7}


def build(seen):
    first, second = np.array([[WORDS.index(word) for word in pair] for pair in sorted(seen)]).T
    model = Ngrams(
        WORDS,
        Level.of(np.arange(len(WORDS)), np.full(len(WORDS), -1.9), -0.5),
        Level.of(join(first, second), np.full(len(seen), -1.3)),
        Level.of([], []),
    )
    readings = {word: {("a",): 0.0} for word in [*WORDS[1:], "門"]}
    lexicon = Lexicon(readings, Script(WORDS[1:], {"門": [WORDS[1]]}))
    sides = word_vectors.learn(model, least_batches=6)
    return compile_tier(MergedModel(lexicon, model, *sides, {"licence": "MIT"}), TIER)


@pytest.fixture(scope="module")
def data(seen):
    return build(seen)


def test_an_unseen_pair_of_one_kind_beats_any_pair_of_two(seen, data):
    model = Model.from_bytes(data)

    def cost(pair):
        previous, word = (model.lexicon.find(text, ("a",)) for text in pair)
        return model.grams.cost(model.grams.after(NO_HISTORY, previous), word)

    alike = set(product(KINDS[0], KINDS[0])) - seen
    assert max(map(cost, alike)) < min(map(cost, product(KINDS[0], KINDS[1])))


def test_a_traditional_character_is_there_but_last(data):
    model = Model.from_bytes(data)
    assert model.lexicon.text(model.lexicon.size - 1) == "門"
    assert model.about == {"name": "toy", "licence": "MIT"}


def test_a_second_build_gives_the_same_bytes(seen, data):
    assert build(seen) == data
