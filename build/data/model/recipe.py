"""The steps from the source packages to what every tier is made of."""

from collections.abc import Callable
from dataclasses import asdict

from . import source_models, vectors
from .lexicon import Lexicon, read_lexicon
from .mixing import interpolate
from .ngrams import Ngrams
from .sources import Sources
from .tiers import Material

Report = Callable[[str], None]
"""Told the name of each step as it starts."""

_IDIOM_LENGTH = 4
_ESTABLISHED_IDIOM = 300


def _is_saying(phrase: str, count: int) -> bool:
    """Idioms, lines of verse and long names, which n-grams spell badly."""
    return len(phrase) > _IDIOM_LENGTH or (
        len(phrase) == _IDIOM_LENGTH and count >= _ESTABLISHED_IDIOM
    )


def merge(sources: Sources, libime_only: bool, report: Report) -> tuple[Lexicon, Ngrams]:
    report("Reading libime")
    libime = source_models.libime_model(sources)
    weighted = [(0.33, libime), (0.39, source_models.older_libime_model(sources))]
    report("Cleaning the lexicon")
    lexicon = read_lexicon(sources, libime.word_scores)
    if not libime_only:
        report("Reading the other sources")
        essay = source_models.essay_counts(sources)
        sayings = (phrase for phrase, count in essay.items() if _is_saying(phrase, count))
        lexicon = lexicon.with_phrases(sayings, libime.word_scores)
        weighted += [
            (0.2, source_models.sunpinyin_model(sources)),
            (0.06, source_models.libpinyin_model(sources)),
            (0.02, Ngrams.of_counts(essay)),
        ]
    report("Interpolating")
    return lexicon, lexicon.demote_uncommon(interpolate(lexicon.words, weighted))


def prepare(sources: Sources, libime_only: bool, report: Report) -> Material:
    lexicon, model = merge(sources, libime_only, report)
    report("Learning word vectors")
    about = {
        "licence": "LGPL-3.0-or-later" if libime_only else "GPL-3.0-only",
        "sources": [asdict(pin) for pin in sources.used.values()],
    }
    return Material(lexicon, model, *vectors.learn(model), about)
