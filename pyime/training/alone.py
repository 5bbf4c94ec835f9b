"""Writes trained n-grams as a model of their own."""

from collections.abc import Mapping
from math import log10
from typing import Any

from pyime.model.writer import write_model
from pyime.training.estimation import Trained
from pyime.training.words import Words


def write_alone(trained: Trained, words: Words, about: Mapping[str, Any]) -> bytes:
    """The base model gives the readings, and as a last resort the words that the text lacks."""
    grams: dict[tuple[str, ...], tuple[float, float]] = {
        (word,): (trained.unseen + log10(words.probability(word)), 0.0) for word in words.entries
    }
    grams.update(trained.grams)
    readings = {gram[0]: words.readings(gram[0]) for gram in grams if len(gram) == 1}
    return write_model(readings, grams, about)
