"""The model for typing Cantonese.

libime-jyutping's bigrams describe written Chinese, and hardly know 嘅 or 佢. rime-cantonese's
counts describe speech, but have no context. The model interpolates the two. Its readings are all
rime-cantonese's, since libime-jyutping's dictionary has many like 步行街 bou hong gaai.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import asdict, replace
from itertools import product
from math import log10

from model.formats import kenlm
from model.mixing import interpolate, segment
from model.ngrams import BOUNDARY, Ngrams, split
from model.sources import Sources
from pyime.model.lexicon import MAX_WORD_LENGTH
from pyime.model.writer import write_model

from .cantonese import read_frequencies, read_rows
from .context_rules import read_rules
from .entries import Reading, is_han, toneless

Shares = dict[Reading, float]

_SPOKEN_WEIGHT = 0.7
_LEAST_COUNT = 10
"""For a phrase that only the counts know."""
_COMPOSED_READINGS = 4
_LEAST_COMPOSED_SHARE = -1.5
_OTHER_WORD_READING = -0.3
# rime-cantonese's percentages are ranks more than shares.
_WEIGHTS = {100: 100, 5: 8, 3: 1.5, 0: 0.2}
_IN_CONTEXT_WEIGHT = 30
# The sources follow OpenCC's standard, which prefers old forms that few in Hong Kong write.
_EVERYDAY = str.maketrans(
    "爲僞衆啓羣牀峯麪祕喫纔脣竈癡鍼覈溼皁糉鉢", "為偽眾啟群床峰麵秘吃才唇灶痴針核濕皂粽缽"
)


def _character_readings(sources: Sources) -> dict[str, Shares]:
    weights: dict[str, dict[Reading, float]] = defaultdict(dict)
    rows = [(word, r, _WEIGHTS[int(weight)]) for word, r, weight in read_rows(sources, "chars")]
    rows += [
        (rule.word, (rule.reading,), _IN_CONTEXT_WEIGHT if rule.conditions else _WEIGHTS[100])
        for rule in read_rules("yue")
    ]
    for character, reading, weight in rows:
        if len(character) == len(reading) == 1 and is_han(character):
            for form in dict.fromkeys((character, character.translate(_EVERYDAY))):
                known = weights[form].get(toneless(reading), 0)
                weights[form][toneless(reading)] = max(weight, known)
    return {
        character: {r: log10(weight / max(found.values())) for r, weight in found.items()}
        for character, found in weights.items()
    }


def _listed_readings(sources: Sources) -> dict[str, Shares]:
    readings = _character_readings(sources)
    for word, reading, _ in read_rows(sources, "words"):
        if is_han(word) and 1 < len(word) == len(reading) <= MAX_WORD_LENGTH:
            shares = readings.setdefault(word.translate(_EVERYDAY), {})
            shares.setdefault(toneless(reading), _OTHER_WORD_READING if shares else 0.0)
    return readings


def _compose(parts: Iterable[Shares]) -> Shares:
    """The likeliest readings of a phrase, from those of its words."""
    composed: Shares = {(): 0.0}
    for shares in parts:
        joined = {a + b: composed[a] + shares[b] for a, b in product(composed, shares)}
        best = sorted(joined, key=joined.__getitem__, reverse=True)[:_COMPOSED_READINGS]
        composed = {r: joined[r] for r in best if joined[r] >= _LEAST_COMPOSED_SHARE}
    return composed


def _in_everyday_forms(model: Ngrams) -> Ngrams:
    """Where two spellings fall together, the likelier keeps its n-grams."""
    scores = model.unigrams.scores
    likeliest = {model.words[n].translate(_EVERYDAY): n for n in scores.argsort(kind="stable")}
    names = {int(number): word for word, number in likeliest.items()}
    return replace(model, words=[names.get(n, f"<{n}>") for n in range(len(model.words))])


def build(sources: Sources) -> dict[str, bytes]:
    written = _in_everyday_forms(kenlm.read_ngrams(sources.read("jyutping-model", "zh_HK.lm")))
    readings = _listed_readings(sources)
    counts = Counter(dict.fromkeys(readings, 1))
    for word, count in read_frequencies(sources).items():
        if count:
            counts[word.translate(_EVERYDAY)] += count

    listed = {word: log10(counts[word]) - 9 for word in readings}
    phrases = [word for word, count in counts.items() if count >= _LEAST_COUNT] + written.words
    for phrase in phrases:
        fits = phrase not in readings and 0 < len(phrase) <= MAX_WORD_LENGTH
        if fits and all(character in listed for character in phrase):
            readings[phrase] = _compose(readings[part] for part in segment(phrase, listed))

    weighted = [(_SPOKEN_WEIGHT, Ngrams.of_counts(counts)), (1 - _SPOKEN_WEIGHT, written)]
    model = interpolate([BOUNDARY, *readings], weighted)
    words, unigrams = model.words, model.unigrams
    grams: dict[tuple[str, ...], tuple[float, float]] = {
        (word,): (float(score), float(backoff))
        for word, score, backoff in zip(words, unigrams.scores, unigrams.backoffs, strict=True)
    }
    firsts, seconds = (column.tolist() for column in split(model.bigrams.keys))
    for first, second, score in zip(firsts, seconds, model.bigrams.scores.tolist(), strict=True):
        grams[words[first], words[second]] = score, 0.0
    about = {
        "name": "jyutping",
        "language": "yue",
        "licence": "LGPL-2.1-or-later AND CC-BY-4.0",
        "sources": [asdict(pin) for pin in sources.used.values()],
    }
    return {"models/jyutping.pyime": write_model(readings, grams, about)}
