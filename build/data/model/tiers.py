"""Cuts the merged model down to a size, and compiles it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from data.ngrams import BOUNDARY, Level, Mask, Ngrams
from pyime.cost import DECADE
from pyime.model.writer import write_model

from .lexicon import Lexicon
from .pruning import homophone_odds, prune
from .word_classes import Affinities, classify
from .word_vectors import Side

_COMMON_WORD = -5.5
_ABSENCE = 0.06
"""The sources would have seen most pairs of a common word, so its unseen pairs are less likely.

Its back-off weight loses this much for each power of ten that it is commoner than `_COMMON_WORD`.
Both were chosen on the odd lines of the evaluation sets.
"""
_SCORE_STEP = 2 / DECADE
"""Scores are rounded to half of the file's precision, which saves one bit for each n-gram."""


@dataclass(frozen=True)
class MergedModel:
    """All words and n-grams of the sources, with the words' vectors."""

    lexicon: Lexicon
    model: Ngrams
    contexts: Side
    followers: Side
    about: Mapping[str, object]


@dataclass(frozen=True)
class Tier:
    name: str
    ngrams: int
    classes: int
    trust: float
    """The share of the vectors' estimate that counts. A tier with fewer n-grams needs more."""
    words: int | None = None
    """How many of the commonest words to keep beside the standard characters, if not all."""


STARTER = Tier("starter", ngrams=715_000, classes=4096, trust=0.5, words=100_000)
FULL = Tier("full", ngrams=6_500_000, classes=24576, trust=0.5)


def _kept_words(merged: MergedModel, count: int | None) -> Mask:
    kept = np.array([word in merged.lexicon.script.standard for word in merged.model.words])
    kept[np.argsort(-merged.model.unigrams.scores, kind="stable")[:count]] = True
    return kept


def _coarse(level: Level) -> Level:
    return replace(level, scores=(level.scores / _SCORE_STEP).round() * _SCORE_STEP)


def shrink(merged: MergedModel, tier: Tier) -> tuple[Ngrams, Affinities]:
    kept = _kept_words(merged, tier.words)
    model = merged.model if kept.all() else merged.model.restricted(kept)
    contexts, followers = (
        Side(side.vectors[kept], side.evidence[kept])
        for side in (merged.contexts, merged.followers)
    )
    affinities = classify(contexts, followers, tier.classes, tier.trust, model.ids[BOUNDARY])
    odds = homophone_odds(model, merged.lexicon.readings)
    model = prune(model, tier.ngrams, affinities.bonus, odds)
    backoffs = model.unigrams.backoffs + affinities.offsets
    absence = _ABSENCE * (model.unigrams.scores - _COMMON_WORD).clip(min=0)
    absence[model.ids[BOUNDARY]] = 0
    unigrams = replace(model.unigrams, backoffs=backoffs - absence)
    return Ngrams(
        model.words, unigrams, _coarse(model.bigrams), _coarse(model.trigrams)
    ), affinities


def compile_tier(merged: MergedModel, tier: Tier) -> bytes:
    model, affinities = shrink(merged, tier)
    grams = model.table()
    if tier.words is None:
        traditional = merged.lexicon.traditional_scores(model.word_scores)
        grams |= {(character,): (score, 0.0) for character, score in traditional.items()}
    classes = affinities.contexts.stored(model.words), affinities.followers.stored(model.words)
    about = {"name": tier.name, **merged.about}
    return write_model(merged.lexicon.readings, grams, about, classes)
