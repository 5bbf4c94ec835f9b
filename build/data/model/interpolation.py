"""Linear interpolation of models that cut text into different words."""

from collections.abc import Sequence

import numpy as np

from data.ngrams import (
    BOUNDARY,
    NO_WORD,
    Ids,
    Level,
    Mask,
    Ngrams,
    Scores,
    distinct,
    join,
    split,
    split_trigrams,
)

_UNKNOWN = -9.0
"""The score of a character that a model lacks. It must be below that of any known word."""
_CLAUSE_END = -1.1
"""The score of a boundary in a model that never predicts one: about one word in twelve."""


def segment(text: str, scores: dict[str, float]) -> list[str]:
    """Splits a text into its likeliest words, by their unigrams. Any character may stand alone."""
    best: list[tuple[float, list[str]]] = [(0.0, [])]
    for end in range(1, len(text) + 1):
        total, start = max(
            (best[start][0] + scores.get(text[start:end], _UNKNOWN), start)
            for start in range(end)
            if start == end - 1 or text[start:end] in scores
        )
        best.append((total, [*best[start][1], text[start:end]]))
    return best[-1][1]


class Resegmented:
    """A model that scores the words of another vocabulary.

    It cuts each word that it lacks into words that it has, so 高铁站 is scored as 高铁, then 站.
    """

    def __init__(self, model: Ngrams, words: Sequence[str]) -> None:
        self.model = model = _with_unknown_and_boundary(model)
        known = model.word_scores
        runs = [[word] if word in known else segment(word, known) for word in words]
        unknown = model.ids["<unknown>"]
        ids = [[model.ids.get(part, unknown) for part in run] for run in runs]

        def column(place: int) -> Ids:
            parts = np.full(NO_WORD + 1, NO_WORD)
            parts[: len(ids)] = [
                run[place] if -len(run) <= place < len(run) else NO_WORD for run in ids
            ]
            return parts

        self._first, self._second = column(0), column(1)
        self._last, self._before_last = column(-1), column(-2)
        # From its third part on, a word's score no longer depends on what came before it.
        owner, *triples = (
            np.array(
                [(n, *run[at : at + 3]) for n, run in enumerate(ids) for at in range(len(run) - 2)],
                np.int64,
            )
            .reshape(-1, 4)
            .T
        )
        self._rest = np.bincount(owner, model.score_triples(*triples), len(ids)).astype(np.float32)

    def _context(self, earlier: Ids, previous: Ids) -> tuple[Ids, Ids]:
        inner = self._before_last[previous]
        return np.where(inner == NO_WORD, self._last[earlier], inner), self._last[previous]

    def score(self, earlier: Ids, previous: Ids, word: Ids) -> Scores:
        earlier, previous = self._context(earlier, previous)
        first, second = self._first[word], self._second[word]
        scores = self.model.score_triples(earlier, previous, first) + self._rest[word]
        more = second != NO_WORD
        scores[more] += self.model.score_triples(previous[more], first[more], second[more])
        return scores

    def word_backoff(self, word: Ids) -> Scores:
        last = self._last[word]
        inner = self.model.bigrams.backoff(join(self._before_last[word], last))
        return inner + self.model.unigrams.backoff(last)

    def pair_backoff(self, previous: Ids, word: Ids) -> Scores:
        whole: Mask = self._before_last[word] == NO_WORD
        return self.model.bigrams.backoff(join(self._last[previous], self._last[word])) * whole


def _with_unknown_and_boundary(model: Ngrams) -> Ngrams:
    """Gives a model a word for unknown characters, and a boundary that it can predict."""
    words = [*model.words, "<unknown>"]
    scores = [*model.unigrams.scores, _UNKNOWN]
    if BOUNDARY in model.ids:
        scores[model.ids[BOUNDARY]] = max(scores[model.ids[BOUNDARY]], _CLAUSE_END)
    else:
        words.append(BOUNDARY)
        scores.append(_CLAUSE_END)
    every = np.arange(len(words))
    unigrams = Level.of(every, scores, model.unigrams.backoff(every))
    return Ngrams(words, unigrams, model.bigrams, model.trigrams)


def interpolate(words: list[str], sources: Sequence[tuple[float, Ngrams]]) -> Ngrams:
    """The weighted mean of the sources, with every n-gram of `words` that any source has."""
    ids = {word: index for index, word in enumerate(words)}
    levels = [
        model.renumbered(np.array([ids.get(word, NO_WORD) for word in model.words]))
        for _, model in sources
    ]
    triples = distinct(*(trigrams.keys for _, trigrams in levels))
    pairs = distinct(split(triples)[0], *(bigrams.keys for bigrams, _ in levels))
    every = np.arange(len(words))

    def parts(view: Resegmented) -> list[Scores]:
        nothing = np.full(len(words), NO_WORD)
        return [
            view.score(nothing, nothing, every),
            view.word_backoff(every),
            view.score(np.full(len(pairs), NO_WORD), *split(pairs)),
            view.pair_backoff(*split(pairs)),
            view.score(*split_trigrams(triples)),
        ]

    total = sum(weight for weight, _ in sources)
    weighted = [
        [
            weight / total * 10 ** part.astype(np.float64)
            for part in parts(Resegmented(model, words))
        ]
        for weight, model in sources
    ]
    unigram, word_backoff, bigram, pair_backoff, trigram = (
        np.log10(sum(part)) for part in zip(*weighted, strict=True)
    )
    return Ngrams(
        words,
        Level.of(every, unigram, word_backoff),
        Level.of(pairs, bigram, pair_backoff),
        Level.of(triples, trigram),
    )
