"""The steps from the source packages to the two model files."""

from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass

import numpy as np

from pyime.model.writer import write_model

from . import source_models
from .lexicon import Lexicon, read_lexicon
from .mixing import interpolate
from .ngrams import Ngrams, split, split_trigrams
from .pruning import prune, word_frequencies
from .sources import Sources

Report = Callable[[str], None]
"""Told the name of each step as it starts."""

_SHORTEST_SAYING = 5


@dataclass(frozen=True)
class Tier:
    name: str
    ngrams: int
    words: int | None = None
    """How many of the commonest words to keep beside the standard characters, if not all."""


TIERS = (Tier("starter", 1_100_000, 100_000), Tier("full", 7_000_000))


def merge(sources: Sources, libime_only: bool, report: Report) -> tuple[Lexicon, Ngrams]:
    report("Reading libime")
    libime = source_models.libime_model(sources)
    weighted = [(0.5, libime), (0.2, source_models.older_libime_model(sources))]
    report("Cleaning the lexicon")
    lexicon = read_lexicon(sources, libime.word_scores)
    if not libime_only:
        report("Reading the other sources")
        essay = source_models.essay_counts(sources, lexicon.script)
        sayings = (phrase for phrase in essay if len(phrase) >= _SHORTEST_SAYING)
        lexicon = lexicon.with_phrases(sayings, libime.word_scores)
        weighted += [
            (0.2, source_models.sunpinyin_model(sources)),
            (0.07, source_models.libpinyin_model(sources)),
            (0.03, Ngrams.of_counts(essay)),
        ]
    report("Interpolating")
    return lexicon, lexicon.demote_uncommon(interpolate(lexicon.words, weighted))


def shrink(lexicon: Lexicon, model: Ngrams, tier: Tier) -> Ngrams:
    if tier.words is not None:
        kept = np.array([word in lexicon.script.standard for word in model.words])
        kept[np.argsort(-word_frequencies(model), kind="stable")[: tier.words]] = True
        model = model.restricted(kept)
    return prune(model, tier.ngrams)


def _rows(model: Ngrams) -> Iterator[tuple[tuple[str, ...], tuple[float, float]]]:
    words = np.array(model.words, object)
    for level, columns in (
        (model.unigrams, (model.unigrams.keys,)),
        (model.bigrams, split(model.bigrams.keys)),
        (model.trigrams, split_trigrams(model.trigrams.keys)),
    ):
        texts = zip(*(words[column].tolist() for column in columns), strict=True)
        values = zip(level.scores.tolist(), level.backoffs.tolist(), strict=True)
        yield from zip(texts, values, strict=True)


def compile_tier(lexicon: Lexicon, model: Ngrams, tier: Tier, about: dict[str, object]) -> bytes:
    grams = dict(_rows(model))
    if tier.words is None:
        traditional = lexicon.traditional_scores(model.word_scores)
        grams |= {(character,): (score, 0.0) for character, score in traditional.items()}
    return write_model(lexicon.readings, grams, {"name": tier.name, **about})


def build(sources: Sources, libime_only: bool, report: Report) -> Iterator[tuple[str, bytes]]:
    """Each tier's name and file."""
    lexicon, merged = merge(sources, libime_only, report)
    about: dict[str, object] = {
        "licence": "LGPL-3.0-or-later" if libime_only else "GPL-3.0-only",
        "sources": [asdict(pin) for pin in sources.used.values()],
    }
    for tier in TIERS:
        report(f"Pruning the {tier.name} model")
        model = shrink(lexicon, merged, tier)
        report(f"Writing the {tier.name} model")
        yield tier.name, compile_tier(lexicon, model, tier, about)
