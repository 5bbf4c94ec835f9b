"""The arithmetic of the recipe, on models small enough to check by hand."""

import itertools
import random

import numpy as np
import pytest

from data.model.interpolation import interpolate, segment
from data.model.pruning import homophone_odds, prune
from data.model.source_models import fold_punctuation
from data.ngrams import Level, join, word_frequencies
from toy_ngrams import model_of, probability


def no_bonus(previous, word):
    return np.zeros(len(word))


@pytest.fixture
def dense():
    """A normalised model in which every n-gram is present."""
    chance, words, table = random.Random(1), "甲乙丙丁", {}
    for order in range(3):
        for context in itertools.product(words, repeat=order):
            weights = [chance.random() ** 2 + 0.2 for _ in words]
            for word, weight in zip(words, weights, strict=True):
                table[" ".join((*context, word))] = weight / sum(weights)
    return model_of(table)


def test_scores_back_off_one_order_at_a_time():
    model = model_of({"a": (0.6, 0.5), "b": (0.4, 0.2), "a b": (0.7, 0.1), "a b b": 0.9})
    assert probability(model, "a", "b", "b") == 0.9
    assert probability(model, "b", "a", "b") == 0.7
    assert probability(model, "a", "b", "a") == 0.1 * 0.2 * 0.6


def test_restricting_drops_the_ngrams_of_dropped_words(dense):
    model = dense.restricted(np.array([False, True, False, True]))
    assert (model.words, len(model.bigrams), len(model.trigrams)) == (["乙", "丁"], 4, 8)
    assert probability(model, "丁", "乙", "丁") == probability(dense, "丁", "乙", "丁").expected


def test_any_mark_ends_a_clause_and_the_opener_starts_one():
    marks = {"，": 0.1, "。": 0.05, "、": 0.02, "？": 0.01}
    pairs = {"好 ，": 0.2, "好 ？": 0.3, "， 好": 0.5, "。 好": 0.1}
    model = fold_punctuation(model_of({"好": (0.4, 0.5)} | marks | pairs), "，")
    assert model.words == ["好", ""]
    assert probability(model, "好", "") == 0.2 + 0.3 + 0.5 * (0.05 + 0.02)
    assert probability(model, "", "好") == 0.5


def test_segment_takes_the_likeliest_words():
    scores = {"研究": -3, "研究生": -4, "生命": -3, "命": -4}
    assert segment("研究生命呀", scores) == ["研究", "生命", "呀"]


def test_each_source_scores_a_word_by_its_own_segmentation():
    whole = model_of({"我": 0.5, "喜欢你": 0.1, "我 喜欢你": 0.3})
    parts = model_of(
        {"我": 0.2, "喜": 0.1, "欢": 0.1, "你": 0.2}
        | {"我 喜": 0.4, "喜 欢": 0.6, "我 喜 欢": 0.9, "喜 欢 你": 0.5}
    )
    model = interpolate(["", "我", "喜欢你"], [(3, whole), (1, parts)])
    assert probability(model, "喜欢你") == 0.75 * 0.1 + 0.25 * 0.1 * 0.6 * 0.5
    assert probability(model, "我", "喜欢你") == 0.75 * 0.3 + 0.25 * 0.4 * 0.9 * 0.5


def test_word_frequencies_are_those_of_the_chain_not_the_unigrams():
    model = model_of({"a": 0.5, "b": 0.5, "a a": 0.9, "a b": 0.1, "b a": 0.7, "b b": 0.3})
    assert word_frequencies(model) == pytest.approx([0.875, 0.125], rel=1e-3)


def test_pruning_keeps_scores_and_the_pairs_within_each_triple(dense):
    pruned = prune(dense, 20, no_bonus, np.ones(4))
    assert 0 < len(pruned.trigrams) <= 20
    kept = pruned.trigrams.keys
    assert np.array_equal(
        pruned.trigrams.scores, dense.trigrams.scores[np.isin(dense.trigrams.keys, kept)]
    )
    assert np.isin(kept >> 21, pruned.bigrams.keys).all()
    assert np.isin(kept & (1 << 42) - 1, pruned.bigrams.keys).all()


def test_pruning_hands_a_dropped_pairs_probability_to_the_back_off():
    unigrams = {"a": (0.5, 0.1 / 0.2), "b": 0.3, "c": 0.2}
    pruned = prune(model_of(unigrams | {"a a": 0.8, "a b": 0.1}), 1, no_bonus, np.full(3, 99))
    assert len(pruned.bigrams) == 1
    assert sum(probability(pruned, "a", word).expected for word in "abc") == pytest.approx(1)


def test_of_two_equal_pairs_the_one_that_settles_a_homophone_stays():
    unigrams = {"很": 0.1, "贵": 0.1, "跪": 0.7, "暖": 0.1}
    model = model_of(unigrams | {"很 贵": 0.4, "很 暖": 0.4})
    syllables = {"很": "hen", "贵": "gui", "跪": "gui", "暖": "nuan"}
    odds = homophone_odds(model, {word: {(syllable,): 0} for word, syllable in syllables.items()})
    pruned = prune(model, 1, no_bonus, odds)
    assert pruned.bigrams.keys.tolist() == [join(model.ids["很"], model.ids["贵"])]


def test_a_crowded_row_keeps_its_most_useful_pairs(monkeypatch):
    monkeypatch.setattr("data.model.pruning._LONGEST_ROW", 2)
    pairs = {"a a": 0.1, "a b": 0.4, "a c": 0.3, "b a": 0.2}
    model = model_of({"a": 0.01, "b": 0.01, "c": 0.01} | pairs)
    pruned = prune(model, len(pairs), no_bonus, np.ones(3))
    assert pruned.bigrams.keys.tolist() == model.bigrams.keys[1:].tolist()


def test_an_updated_level_stays_sorted_and_keeps_its_back_offs():
    level = Level.of([2, 6], [-1, -2], [-0.5, -0.25]).updated(np.array([6, 4, 9]), [-3, -4, -5])
    assert level.keys.tolist() == [2, 4, 6, 9]
    assert level.scores.tolist() == [-1, -4, -3, -5]
    assert level.backoffs.tolist() == [-0.5, 0, -0.25, 0]
