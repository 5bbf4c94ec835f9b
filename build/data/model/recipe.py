"""The steps from the source packages to the merged model, from which each tier is cut."""

from collections.abc import Callable
from dataclasses import asdict

from data.ngrams import Ngrams
from data.sources import Sources

from . import source_models, word_vectors
from .interpolation import interpolate
from .lexicon import Lexicon, read_lexicon
from .tiers import MergedModel

Report = Callable[[str], None]
"""Is called with the name of each step as it starts."""

_IDIOM_LENGTH = 4
_ESTABLISHED_IDIOM = 300
"""The least count in rime-essay. Not tuned: it must keep out chance runs of four characters."""


def _is_saying(phrase: str, count: int) -> bool:
    """Whether a phrase is an idiom, a line of verse or a long name. N-grams spell those badly."""
    return len(phrase) > _IDIOM_LENGTH or (
        len(phrase) == _IDIOM_LENGTH and count >= _ESTABLISHED_IDIOM
    )


def merge(sources: Sources, libime_only: bool, report: Report) -> tuple[Lexicon, Ngrams]:
    # The weights were estimated on the odd lines of the sets in docs/internals/accuracy.md.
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


def prepare(sources: Sources, libime_only: bool, report: Report) -> MergedModel:
    lexicon, model = merge(sources, libime_only, report)
    report("Learning word vectors")
    about = {
        "licence": "LGPL-3.0-or-later" if libime_only else "GPL-3.0-only",
        "sources": [asdict(pin) for pin in sources.used.values()],
    }
    return MergedModel(lexicon, model, *word_vectors.learn(model), about)
