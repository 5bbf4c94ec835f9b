"""Reads each public language model from its package, as a model of clauses."""

from collections import Counter

import numpy as np

from data.dictionaries import converter, read_rows
from data.formats import kenlm, libpinyin, sunpinyin
from data.ngrams import (
    BOUNDARY,
    NO_WORD,
    Ids,
    Level,
    Ngrams,
    Scores,
    logarithm,
    split,
    split_trigrams,
)
from data.sources import Sources

_MARKS = "，。、；：？！…"


def libime_model(sources: Sources) -> Ngrams:
    model = kenlm.read_ngrams(sources.read("libime-model", "zh_CN.lm"))
    return fold_punctuation(model, opener="；")


def older_libime_model(sources: Sources) -> Ngrams:
    """This model has no punctuation. It was trained on other text than its successor."""
    return kenlm.read_ngrams(sources.read("libime-older-model", "zh_CN.lm"))


def sunpinyin_model(sources: Sources) -> Ngrams:
    model, lexicon = (sources.read("sunpinyin", name) for name in ("lm_sc.t3g", "pydict_sc.bin"))
    return fold_punctuation(sunpinyin.read_ngrams(model, lexicon), opener="，")


def libpinyin_model(sources: Sources) -> Ngrams:
    libraries = (sources.read("libpinyin", f"{name}.bin") for name in libpinyin.LIBRARIES)
    return libpinyin.read_ngrams(libraries, sources.read("libpinyin", "bigram.db"))


def essay_counts(sources: Sources) -> Counter[str]:
    """RIME's words and phrases, which it keeps in Traditional characters."""
    tables = (sources.text("opencc", name) for name in ("TSCharacters.txt", "TSPhrases.txt"))
    simplify = converter({row[0]: row[1] for text in tables for row in read_rows(text)})
    counts: Counter[str] = Counter()
    for text, count in read_rows(sources.text("essay", "essay.txt")):
        counts[simplify(text)] += int(count)
    return +counts


def fold_punctuation(model: Ngrams, opener: str) -> Ngrams:
    """Replaces the punctuation marks with one boundary, because people type a clause at a time.

    Any mark ends a clause. A clause starts with the words that follow the mark `opener`, which is
    the only mark whose followers the source has kept.
    """
    marks = [model.ids[mark] for mark in _MARKS if mark in model.ids]
    boundary = model.ids[opener]

    def score(earlier: Ids, previous: Ids, word: Ids) -> Scores:
        scores = model.score_triples(earlier, previous, word)
        ends = word == boundary
        by_mark = [
            model.score_triples(earlier[ends], previous[ends], np.full(ends.sum(), mark))
            for mark in marks
        ]
        scores[ends] = logarithm((10 ** np.array(by_mark)).sum(axis=0))
        return scores

    every = np.arange(len(model.words))
    folded = np.where(np.isin(every, marks), boundary, every)
    pairs, triples = (level.keys for level in model.renumbered(folded))
    triples = triples[split_trigrams(triples)[1] != boundary]  # no context reaches past a boundary
    previous, word = split(pairs)
    nothing = np.full(len(every), NO_WORD)
    return Ngrams(
        [BOUNDARY if text == opener else text for text in model.words],
        Level.of(every, score(nothing, nothing, every), model.unigrams.backoffs),
        Level.of(
            pairs,
            score(np.full(len(pairs), NO_WORD), previous, word),
            model.bigrams.backoff(pairs) * (word != boundary),
        ),
        Level.of(triples, score(*split_trigrams(triples))),
    ).restricted(folded == every)
