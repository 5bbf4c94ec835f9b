"""Brings in the words that the language models are too old or too small to know.

They come from CC-CEDICT, China's administrative divisions and the lists in build/data/words. None
of these has counts, so each word gets a least frequency, and may borrow another word's company.
"""

import csv
import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np

from data.dictionaries import Headword, is_han, toneless
from data.ngrams import BOUNDARY, Ngrams, Scores, join, logarithm, split
from data.sources import Sources

from .interpolation import segment
from .readings import Reading, Readings, commonest
from .word_vectors import Side

LISTS = Path(__file__).parents[1] / "words"

# These are log10 frequencies. A band's is near the median of its words that the sources know.
_BANDS = {"1": -6.9, "2": -6.5, "3": -6.0, "4": -5.5, "5": -5.0}
# These were not tuned. A headword or a town must beat its characters meeting by chance, and hardly
# anything else. A city or a county is about as common as the known ones of its level.
_HEADWORD = -6.9
_PLACES = {"provinces": -5.8, "cities": -5.9, "areas": -6.4, "streets": -7.6}
_PLACE_NAME = re.compile(
    "(.{2,4})[省市县区]|.{1,5}(?:镇|乡|街道)|.+(?:[旗盟]|自治[区州县])|.[县区]"
)
_TYPICAL_PLACE = "绍兴"
_OTHER_READING = -1.0
"""The log10 share of a reading that CC-CEDICT only mentions, such as shui for 谁."""

_HOMOPHONE_MARGIN = 0.6
"""A word stays this far below a commoner homophone, in log10, so that vectors do not swap them."""
_FUNCTION_WORDS = 60
"""A word borrows its pairs with this many of the commonest words, such as 的 and 在."""
_LEADING_WORDS = 5
"""It also borrows this many other words that most often stand before, such as 喝 before 咖啡."""
_BORROWED_SHARE = 0.5
_BORROWED_EVIDENCE = 10.0
"""A borrowed vector counts as much as this many pairs of the word's own."""
_CLAUSE_FREQUENCY = 1.5e-7
"""How often a listed clause is taken to occur, for each word of text."""
_MOST_FROM_CLAUSES = 0.1


class NewWord(NamedTuple):
    text: str
    readings: Mapping[Reading, float]
    """Each with its log10 share. Without any, the word is read as its parts are."""
    frequency: float
    """The least that the word gets, as log10."""
    like: str | None = None
    """A common word that is used in the same places."""


def from_cedict(headwords: Iterable[Headword]) -> Iterator[NewWord]:
    def typed(reading: Reading) -> Reading:
        return tuple("er" if syllable == "r" else syllable for syllable in toneless(reading))

    for word in headwords:
        if len(word.simplified) > 1 and not word.is_variant:
            others = dict.fromkeys(map(typed, word.also), _OTHER_READING)
            yield NewWord(word.simplified, others | {typed(word.reading): 0.0}, _HEADWORD)


def from_places(sources: Sources) -> Iterator[NewWord]:
    """Provinces, cities, counties and towns. All but towns also come without 省, 市, 县 or 区."""
    for level, frequency in _PLACES.items():
        for row in csv.DictReader(sources.text("places", f"dist/{level}.csv").splitlines()):
            if is_han(row["name"]) and (name := _PLACE_NAME.fullmatch(row["name"])):
                yield NewWord(name[0], {}, frequency)
                if name[1] and level != "streets":
                    yield NewWord(name[1], {}, frequency, _TYPICAL_PLACE)


def _lines(path: Path) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(path.read_text("utf-8-sig").splitlines(), 1):
        if line.strip() and not line.startswith("#"):
            yield number, line


def from_lists(folder: Path = LISTS) -> Iterator[NewWord]:
    for path in sorted(folder.glob("*.tsv")):
        for number, line in _lines(path):
            match line.split("\t"):
                case [text, pinyin, band, like] if band in _BANDS and len(text) == len(
                    reading := tuple(pinyin.split())
                ):
                    yield NewWord(text, {reading: 0.0}, _BANDS[band], like)
                case _:
                    raise ValueError(
                        f"{path.name}, line {number}: expected a word, a syllable for each "
                        "character, a band from 1 to 5 and a similar word, parted by tabs"
                    )


def read_clauses(folder: Path = LISTS) -> list[list[str]]:
    return [
        line.split() for path in sorted(folder.glob("phrases*.txt")) for _, line in _lines(path)
    ]


class _Homophones:
    """Finds how common the other words, and pairs of words, are that the same keys spell."""

    def __init__(self, model: Ngrams, readings: Readings) -> None:
        self._model, self._readings = model, readings
        self._by_keys: dict[str, list[int]] = defaultdict(list)
        for word in np.argsort(-model.unigrams.scores, kind="stable").tolist():
            if model.words[word]:
                self._by_keys["".join(commonest(readings[model.words[word]]))].append(word)

    def commonest(self, text: str) -> float:
        """The log10 frequency of the commonest that is not the text itself."""
        model, reading = self._model, commonest(self._readings[text])
        words = [w for w in self._spelling(reading) if model.words[w] != text]
        pairs = [
            (first, second)
            for cut in range(1, len(reading))
            for first in self._spelling(reading[:cut])
            for second in self._spelling(reading[cut:])
            if model.words[first] + model.words[second] != text
        ]
        first, second = np.array(pairs, np.int64).reshape(-1, 2).T
        seen, places = model.bigrams.find(join(first, second))
        joint = model.unigrams.scores[first[seen]] + model.bigrams.scores[places]
        return max([*model.unigrams.scores[words].tolist(), *joint.tolist()], default=-np.inf)

    def _spelling(self, reading: Reading) -> list[int]:
        """Rarer homophones than these few make no common pair."""
        return self._by_keys.get("".join(reading), [])[:6]


def raise_frequencies(model: Ngrams, words: Iterable[NewWord], readings: Readings) -> Ngrams:
    """Gives each word its least frequency, unless that would displace a commoner homophone.

    A raised word also gets the pairs that its similar word has with the commonest words.
    """
    homophones = _Homophones(model, readings)
    old, scores = model.unigrams.scores, model.unigrams.scores.copy()
    similar: dict[int, int] = {}
    for text, _, frequency, like in words:
        word = model.ids.get(text)
        if word is not None and frequency > scores[word]:
            if (other := homophones.commonest(text)) > frequency:
                frequency = min(frequency, other - _HOMOPHONE_MARGIN)
            scores[word] = max(scores[word], frequency)
            if like in model.ids and scores[word] > old[word]:
                similar[word] = model.ids[like]

    # A pair that a source has seen must not be less likely than it would be unseen.
    previous, following = split(model.bigrams.keys)
    unseen = model.unigrams.backoffs[previous] + scores[following]
    raised = np.where((scores > old)[following], unseen, -np.inf)
    bigrams = replace(model.bigrams, scores=np.maximum(model.bigrams.scores, raised))
    model = replace(model, unigrams=replace(model.unigrams, scores=scores), bigrams=bigrams)
    return _with_borrowed_pairs(model, similar)


def _leaders(model: Ngrams, words: Collection[int], skipped: Sequence[int]) -> dict[int, list[int]]:
    """The words that most often stand before each of `words`."""
    previous, word = split(model.bigrams.keys)
    kept = np.isin(word, list(words)) & ~np.isin(previous, skipped)
    previous, word = previous[kept], word[kept]
    order = np.argsort(-model.unigrams.scores[previous] - model.bigrams.scores[kept], kind="stable")
    previous, word = previous[order], word[order]
    return {each: previous[word == each][:_LEADING_WORDS].tolist() for each in words}


def _with_borrowed_pairs(model: Ngrams, similar: Mapping[int, int]) -> Ngrams:
    frequencies = model.unigrams.scores
    common = np.argsort(-frequencies, kind="stable")[:_FUNCTION_WORDS]
    # Pairs with the boundary would lift a word that is typed alone over its homophones.
    common = common[common != model.ids[BOUNDARY]]
    leaders = _leaders(model, set(similar.values()), [*common, model.ids[BOUNDARY]])
    rows = [(w, like, o) for w, like in similar.items() for o in (*common, *leaders[like])]
    word, like, other = np.array(rows, np.int64).reshape(-1, 3).T
    before = model.score_pairs(other, like) + frequencies[word] - frequencies[like]
    scores = np.concatenate([before, model.score_pairs(like, other)]) + np.log10(_BORROWED_SHARE)
    previous, following = np.concatenate([other, word]), np.concatenate([word, other])
    gains = scores > model.score_pairs(previous, following)
    pairs = model.bigrams.updated(join(previous, following)[gains], scores[gains])
    return replace(model, bigrams=pairs)


def borrow_vectors(side: Side, words: Iterable[NewWord], ids: Mapping[str, int]) -> Side:
    """Moves each word's vector toward its similar word's, the more the fewer pairs it has."""
    similar = {ids[w.text]: ids[w.like] for w in words if w.like and w.text in ids}
    word, like = list(similar), list(similar.values())
    # The word's own vector is never lost, because its characters tell something too.
    own = side.evidence[word, None] + _BORROWED_EVIDENCE
    vectors = side.vectors.copy()
    vectors[word] += (vectors[like] - vectors[word]) * (
        _BORROWED_EVIDENCE / (own + _BORROWED_EVIDENCE)
    )
    return Side(vectors, side.evidence)


def add_clauses(model: Ngrams, clauses: Iterable[Sequence[str]]) -> Ngrams:
    """Counts the clauses' pairs and triples as if the sources' text had held them too."""
    runs = [_known_words(model, [BOUNDARY, *clause, BOUNDARY]) for clause in clauses]
    pairs = Counter(pair for run in runs for pair in pairwise(run))
    triples = Counter(triple for run in runs for triple in zip(run, run[1:], run[2:], strict=False))

    def added(counts: Collection[int], scores: Scores, contexts: Scores) -> Scores:
        gains = np.array(list(counts)) * _CLAUSE_FREQUENCY / 10**contexts
        return logarithm(10**scores + gains.clip(max=_MOST_FROM_CLAUSES))

    frequencies = model.unigrams.scores
    previous, word = np.array(list(pairs)).T
    scores = added(pairs.values(), model.score_pairs(previous, word), frequencies[previous])
    model = replace(model, bigrams=model.bigrams.updated(join(previous, word), scores))
    earlier, previous, word = np.array(list(triples)).T
    contexts = frequencies[earlier] + model.score_pairs(earlier, previous)
    scores = added(triples.values(), model.score_triples(earlier, previous, word), contexts)
    keys = join(join(earlier, previous), word)
    return replace(model, trigrams=model.trigrams.updated(keys, scores))


def _known_words(model: Ngrams, clause: Sequence[str]) -> list[int]:
    """A word that the model lacks is cut into words that it has."""
    parts = ([w] if w in model.ids else segment(w, model.word_scores) for w in clause)
    return [model.ids[word] for words in parts for word in words]
