"""Small n-gram models for the tests of the model's recipe."""

from math import log10

import numpy as np
import pytest

from data.ngrams import NO_WORD, Level, Ngrams, join


def model_of(table):
    """Takes {"a b": probability or (probability, back-off)}."""
    rows = {tuple(k.split(" ")): v if isinstance(v, tuple) else (v, 1) for k, v in table.items()}
    words = [gram[0] for gram in rows if len(gram) == 1]

    def level(order):
        grams = [gram for gram in rows if len(gram) == order]
        keys = np.zeros(len(grams), np.int64)
        for place in range(order):
            keys = join(keys, np.array([words.index(gram[place]) for gram in grams], np.int64))
        return Level.of(keys, *([log10(rows[gram][n]) for gram in grams] for n in (0, 1)))

    return Ngrams(words, level(1), level(2), level(3))


def probability(model, *words):
    ids = [NO_WORD, NO_WORD, *(model.ids[word] for word in words)][-3:]
    return pytest.approx(10 ** model.score_triples(*(np.array([n]) for n in ids))[0], rel=1e-4)
