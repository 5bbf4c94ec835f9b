"""The model for typing Cantonese.

rime-cantonese's counts describe speech, but have no context. libime-jyutping's bigrams describe
written Chinese, and hardly know 嘅 or 佢. libime's Mandarin trigrams, once translated, give those
words their context, and a short text of speech places the particles. The model interpolates the
four. Its readings are all rime-cantonese's, since libime-jyutping's dictionary has many like
步行街 bou hong gaai.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable
from dataclasses import asdict, replace
from itertools import product
from math import ceil, log10, prod

import numpy as np

from data.dictionaries import Reading, is_han, toneless
from data.formats import kenlm
from data.model.interpolation import interpolate, segment
from data.model.pruning import homophone_odds, prune
from data.model.source_models import older_libime_model
from data.ngrams import BOUNDARY, Ngrams
from data.sources import Sources
from pyime.model.lexicon import MAX_WORD_LENGTH
from pyime.model.writer import write_model
from pyime.text.script import Script

from .cantonese import read_frequencies, read_rows
from .context_rules import read_rules
from .from_mandarin import read_translations, translate
from .from_speech import speech_model

Shares = dict[Reading, float]

# These four were chosen among a few values, on the odd lines of the Cantonese set in
# docs/internals/accuracy.md.
_SPOKEN_WEIGHT = 0.2
_WRITTEN_WEIGHT = 0.07
_MANDARIN_WEIGHT = 0.5
_SPEECH_WEIGHT = 0.23
_LONGEST_IN_SPEECH = 2
"""The text of speech is cut into short words, because it is too small to repeat long ones."""
_NGRAMS = 1_700_000
"""The file must stay near 7 MB, because Cantonese cannot be typed until it has arrived."""
# The numbers below are estimates.
_LEAST_COUNT = 10
"""A phrase that is in no dictionary needs this count to become a word."""
_COMPOSED_READINGS = 4
_LEAST_COMPOSED_SHARE = -1.5
_RAREST_WORD_READING = -0.6
# rime-cantonese's percentages only rank a character's readings, so they are mapped to weights.
_WEIGHTS = {100: 100, 5: 8, 3: 1.5, 0: 0.2}
_IN_CONTEXT_WEIGHT = 5
# The sources follow OpenCC's standard, which prefers old forms that few in Hong Kong write.
_EVERYDAY = str.maketrans(
    "爲僞衆啓羣牀峯麪祕喫纔脣竈癡鍼覈溼皁糉鉢臺麽箇孃巖菸恆",
    "為偽眾啟群床峰麵秘吃才唇灶痴針核濕皂粽缽台麼個娘岩煙恒",
)
# The counted text often has a common character for one that was hard to type: 我地 for 我哋.
_STAND_INS = str.maketrans("地既左黎野岩甘哩", "哋嘅咗嚟嘢啱咁呢")
_STAND_IN_SHARE = 0.1
# Particles are often typed with one a: 啦 la, 㗎 ga.
_PARTICLES = "啊呀吖㗎啦喇嚹嗎嘛咋"
_SHORTENED = ("aa", "gaa", "laa", "maa", "zaa")
_COHESION = 4
"""An uncounted word is this many times as likely as its characters meeting by chance."""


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
    for particle in _PARTICLES:
        for (syllable,), weight in list(weights[particle].items()):
            if syllable in _SHORTENED:
                weights[particle][syllable[:-1],] = weight
    return {
        character: {r: log10(weight / max(found.values())) for r, weight in found.items()}
        for character, found in weights.items()
    }


def _listed_readings(sources: Sources) -> dict[str, Shares]:
    readings = _character_readings(sources)
    words: dict[str, Shares] = defaultdict(dict)
    for word, reading, _ in read_rows(sources, "words"):
        if is_han(word) and 1 < len(word) == len(reading) <= MAX_WORD_LENGTH:
            # The list does not say which of a word's readings is usual, but its characters do.
            pairs = zip(word, toneless(reading), strict=True)
            share = sum(readings.get(c, {}).get((s,), _LEAST_COMPOSED_SHARE) for c, s in pairs)
            words[word.translate(_EVERYDAY)][toneless(reading)] = share
    for word, shares in words.items():
        best = max(shares.values())
        readings[word] = {r: max(share - best, _RAREST_WORD_READING) for r, share in shares.items()}
    return readings


def _spoken_counts(sources: Sources, words: Collection[str]) -> Counter[str]:
    counts = Counter(dict.fromkeys(words, 1))
    for word, count in (+read_frequencies(sources)).items():
        counts[word.translate(_EVERYDAY)] += count
    for word, count in list(counts.items()):
        proper = word.translate(_STAND_INS)
        if proper != word and (proper in words or counts[proper] >= count * _STAND_IN_SHARE):
            counts[word] = ceil(count * _STAND_IN_SHARE)
            counts[proper] += count - counts[word]
    # The counts lack some everyday words altogether. A word is likelier than chance would make it.
    total = counts.total()
    for word in words:
        if len(word) > 1 and counts[word] == 1:
            counts[word] += int(_COHESION * total * prod(counts[c] / total for c in word))
    return counts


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
    counts = _spoken_counts(sources, readings)

    listed = {word: log10(counts[word]) - 9 for word in readings}
    phrases = [word for word, count in counts.items() if count >= _LEAST_COUNT] + written.words
    phrases += [word for shares in read_translations().values() for word in shares]
    for phrase in phrases:
        fits = phrase not in readings and 0 < len(phrase) <= MAX_WORD_LENGTH
        if fits and all(character in listed for character in phrase):
            readings[phrase] = _compose(readings[part] for part in segment(phrase, listed))

    words = [BOUNDARY, *sorted(readings, key=lambda word: -counts[word])]
    simplify = Script("hongkong").to_simplified
    translated = translate(older_libime_model(sources), {w: counts[w] + 1 for w in words}, simplify)
    spoken = Ngrams.of_counts(counts)
    short = {word: spoken.word_scores[word] for word in listed if len(word) <= _LONGEST_IN_SPEECH}
    weighted = [
        (_SPOKEN_WEIGHT, spoken),
        (_WRITTEN_WEIGHT, written),
        (_MANDARIN_WEIGHT, translated),
        (_SPEECH_WEIGHT, speech_model(short)),
    ]
    model = interpolate(words, weighted)
    odds = homophone_odds(model, readings)
    model = prune(model, _NGRAMS, lambda previous, _: np.zeros(len(previous)), odds)
    about = {
        "name": "jyutping",
        "language": "yue",
        "licence": "LGPL-2.1-or-later AND CC-BY-4.0",
        "sources": [asdict(pin) for pin in sources.used.values()],
    }
    return {"models/jyutping.pyime": write_model(readings, model.table(), about)}
