"""The steps from the source packages to the merged model, from which each tier is cut."""

from collections.abc import Callable
from dataclasses import asdict, replace

import numpy as np

from data.dictionaries import read_cedict, read_jieba
from data.ngrams import BOUNDARY, Ngrams, logarithm, split, word_frequencies
from data.sources import Sources

from . import new_words, source_models, word_vectors
from .interpolation import interpolate
from .lexicon import Lexicon, read_lexicon
from .misspellings import favour_right_spellings, find_misspellings, listed_misspellings
from .new_words import NewWord
from .tiers import MergedModel

Report = Callable[[str], None]
"""Is called with the name of each step as it starts."""

_IDIOM_LENGTH = 4
_ESTABLISHED_IDIOM = 300
"""The least count in rime-essay. Not tuned: it must keep out chance runs of four characters."""
_COUNTED_WORD = 20
"""jieba lists misspellings too, such as 关健, but nearly all with lower counts than this."""
_START_TRUST = {-5.0: 0.4, -3.0: 1.0}
"""By a word's log10 frequency, how far the sources are believed that it starts clauses.

These were chosen on the odd lines of the evaluation sets, and on words that are typed alone.
"""


def _is_saying(phrase: str, count: int) -> bool:
    """Whether a phrase is an idiom, a line of verse or a long name. N-grams spell those badly."""
    return len(phrase) > _IDIOM_LENGTH or (
        len(phrase) == _IDIOM_LENGTH and count >= _ESTABLISHED_IDIOM
    )


def _merge(
    sources: Sources, libime_only: bool, added: list[NewWord], report: Report
) -> tuple[Lexicon, Ngrams]:
    # The sources' weights were estimated on the odd lines of the evaluation sets.
    report("Reading libime")
    libime = source_models.libime_model(sources)
    weighted = [(0.33, libime), (0.39, source_models.older_libime_model(sources))]
    report("Cleaning the lexicon")
    lexicon = read_lexicon(sources, libime.word_scores)
    lexicon = lexicon.with_words(((word.text, word.readings) for word in added), libime.word_scores)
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
    return lexicon, lexicon.demote_uncommon(_with_frequencies(interpolate(lexicon.words, weighted)))


def _with_frequencies(model: Ngrams) -> Ngrams:
    """Makes each unigram its word's frequency, which is what the vectors' estimates multiply.

    A source's unigram tells instead how many different words it follows.
    """
    scores = logarithm(word_frequencies(model))
    return replace(model, unigrams=replace(model.unigrams, scores=scores))


def _with_even_starts(model: Ngrams) -> Ngrams:
    """Moves a rare word's chance of starting a clause toward its frequency.

    The sources saw only a few starts of each, and by chance more of 热毒 than of 热度.
    """
    previous, word = split(model.bigrams.keys)
    starts = previous == model.ids[BOUNDARY]
    frequencies, scores = model.unigrams.scores[word[starts]], model.bigrams.scores.copy()
    trust = np.interp(frequencies, list(_START_TRUST), list(_START_TRUST.values()))
    scores[starts] = frequencies + trust * (scores[starts] - frequencies)
    return replace(model, bigrams=replace(model.bigrams, scores=scores))


def prepare(sources: Sources, libime_only: bool, report: Report) -> MergedModel:
    report("Reading the word lists")
    headwords = [] if libime_only else list(read_cedict(sources))
    added = [
        *new_words.from_lists(),
        *new_words.from_cedict(headwords),
        *new_words.from_places(sources),
    ]
    lexicon, model = _merge(sources, libime_only, added, report)

    report("Dropping misspellings")
    counted = {word for word, (count, _) in read_jieba(sources).items() if count >= _COUNTED_WORD}
    tolerated = counted - {word.simplified for word in headwords if word.is_variant}
    found = find_misspellings(model, lexicon, {word.text for word in added}, tolerated)
    misspelt = {*found, *listed_misspellings()}
    lexicon = lexicon.without(misspelt)
    model = model.restricted(np.array([word not in misspelt for word in model.words]))

    report("Learning word vectors")
    contexts, followers = (
        new_words.borrow_vectors(side, added, model.ids) for side in word_vectors.learn(model)
    )

    report("Raising new words")
    model = new_words.raise_frequencies(_with_even_starts(model), added, lexicon.readings)
    model = favour_right_spellings(new_words.add_clauses(model, new_words.read_clauses()))
    about = {
        "licence": "LGPL-3.0-or-later" if libime_only else "GPL-3.0-only",
        "sources": [asdict(pin) for pin in sources.used.values()],
    }
    return MergedModel(lexicon, model, contexts, followers, about)
