"""Cuts the merged model down to a size, and compiles it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from pyime.cost import DECADE
from pyime.model.writer import write_model

from .classes import Affinities, classify
from .lexicon import Lexicon
from .ngrams import Level, Mask, Ngrams, word_frequencies
from .pruning import prune, rival_odds
from .vectors import Side

_UNSEEN_PAIR = -0.08  # the sources' back-off weights are a little generous
_SCORE_STEP = 2 / DECADE  # half the file's precision, which saves a bit an n-gram


@dataclass(frozen=True)
class Material:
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
    """The share of the vectors' estimate that counts. The fewer the n-grams, the more they tell."""
    words: int | None = None
    """How many of the commonest words to keep beside the standard characters, if not all."""


STARTER = Tier("starter", ngrams=800_000, classes=4096, trust=0.5, words=100_000)
FULL = Tier("full", ngrams=6_700_000, classes=16384, trust=0.4)


def _kept_words(material: Material, count: int | None) -> Mask:
    kept = np.array([word in material.lexicon.script.standard for word in material.model.words])
    kept[np.argsort(-word_frequencies(material.model), kind="stable")[:count]] = True
    return kept


def _coarse(level: Level) -> Level:
    return replace(level, scores=(level.scores / _SCORE_STEP).round() * _SCORE_STEP)


def shrink(material: Material, tier: Tier) -> tuple[Ngrams, Affinities]:
    kept = _kept_words(material, tier.words)
    model = material.model if kept.all() else material.model.restricted(kept)
    contexts, followers = (
        Side(side.vectors[kept], side.evidence[kept])
        for side in (material.contexts, material.followers)
    )
    affinities = classify(contexts, followers, tier.classes, tier.trust)
    rivals = rival_odds(model, material.lexicon.readings)
    model = prune(model, tier.ngrams, affinities.bonus, rivals)
    backoffs = model.unigrams.backoffs + affinities.offsets + _UNSEEN_PAIR
    unigrams = replace(model.unigrams, backoffs=backoffs)
    return Ngrams(
        model.words, unigrams, _coarse(model.bigrams), _coarse(model.trigrams)
    ), affinities


def compile_tier(material: Material, tier: Tier) -> bytes:
    model, affinities = shrink(material, tier)
    grams = model.table()
    if tier.words is None:
        traditional = material.lexicon.traditional_scores(model.word_scores)
        grams |= {(character,): (score, 0.0) for character, score in traditional.items()}
    classes = affinities.contexts.stored(model.words), affinities.followers.stored(model.words)
    about = {"name": tier.name, **material.about}
    return write_model(material.lexicon.readings, grams, about, classes)
