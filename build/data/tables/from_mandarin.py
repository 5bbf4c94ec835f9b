"""A Mandarin model, translated word by word into Cantonese.

Hong Kong writing is mostly standard Chinese with Cantonese function words. So each Cantonese word
is given its *senses*, which are the Mandarin words that it stands for: 佢 has 他, 她 and 它, and
電腦 has 电脑. A Cantonese n-gram is as likely as the n-grams of its senses together.
"""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from itertools import product
from pathlib import Path

import numpy as np

from data.model.interpolation import Resegmented, segment
from data.ngrams import (
    NO_WORD,
    Ids,
    Level,
    Ngrams,
    Scores,
    distinct,
    join,
    split,
    split_trigrams,
)

_WORDS = Path(__file__).with_name("cantonese_words.txt")
_KEPT = 0.08
"""The share of its uses that a Mandarin word keeps when Cantonese has other words for it."""
_SENSES = 3
"""The most senses of a word, and the most words that share the n-grams of a sense."""
_LONGEST = 4
_UNSEEN = -12.0

Shares = dict[str, float]


def read_translations() -> dict[str, Shares]:
    """Each listed Mandarin word's Cantonese words, with the share of its uses that they take."""
    lines = (line for line in _WORDS.read_text("utf-8").splitlines() if line[:1] not in "#")
    translations = {}
    for mandarin, *words in (entry.split() for line in lines for entry in line.split(";")):
        total = sum(1 / rank for rank in range(1, len(words) + 1))
        shares = {word: 1 / rank / total for rank, word in enumerate(words, 1)}
        translations[mandarin] = {"=": _KEPT} | shares
    return translations


def _senses(
    counts: Mapping[str, float], known: Mapping[str, float], simplify: Callable[[str], str]
) -> list[Shares]:
    """Gives each word its senses. A phrase is translated in parts: 唔多 is 不多."""
    translations = read_translations()
    listed: dict[str, Shares] = defaultdict(dict)
    for mandarin, shares in translations.items():
        for word, share in shares.items():
            listed[word][mandarin] = share
    kept = listed.pop("=")
    parts = dict.fromkeys(listed, -1.0)
    simplified = {word: simplify(word) for word in counts}
    most: dict[str, float] = defaultdict(float)
    for word, same in simplified.items():
        most[same] = max(most[same], counts[word])

    def likeliest(shares: Shares) -> list[str]:
        return sorted(shares, key=lambda m: -shares[m] * 10 ** known.get(m, _UNSEEN))

    def own(word: str) -> Shares:
        """發 and 髮 share the uses of 发 as their counts do."""
        same = simplified.get(word, word)
        share = counts[word] / most[same] if word in counts else 1.0
        return {same: share * kept.get(same, 1.0)} | listed.get(word, {})

    senses = []
    for word in counts:
        shares = own(word)
        if 1 < len(word) <= _LONGEST and word not in listed and simplified[word] not in known:
            choices = [own(part) for part in segment(word, parts)]
            shares = {
                "".join(texts): float(np.prod([c[t] for c, t in zip(choices, texts, strict=True)]))
                for texts in product(*(likeliest(choice)[:2] for choice in choices))
            }
        ranked = likeliest(shares)
        senses.append({m: shares[m] for m in ranked[:_SENSES] if m in known or m == ranked[0]})
    return senses


def _expanded(keys: Sequence[Ids], words_of: Ids) -> Ids:
    """The keys of all the Cantonese n-grams for some Mandarin ones, which are given by column."""
    rows, joined = np.arange(len(keys[0])), np.zeros(len(keys[0]), np.int64)
    for column in keys:
        words = words_of[column[rows]]
        at, place = np.nonzero(words != NO_WORD)
        rows, joined = rows[at], join(joined[at], words[at, place])
    return distinct(joined)


def translate(
    mandarin: Ngrams, counts: Mapping[str, float], simplify: Callable[[str], str]
) -> Ngrams:
    """`counts` has the Cantonese words and the boundary, commonest first. No count may be 0."""
    words, senses = list(counts), _senses(counts, mandarin.word_scores, simplify)
    texts = list(dict.fromkeys(text for shares in senses for text in shares))
    view, number = Resegmented(mandarin, texts), {text: n for n, text in enumerate(texts)}
    ids, shares = np.zeros((len(words), _SENSES), np.int64), np.zeros((len(words), _SENSES))
    words_of = np.full((len(mandarin.words), _SENSES), NO_WORD)
    for index, found in enumerate(senses):
        for place, (text, share) in enumerate(found.items()):
            ids[index, place], shares[index, place] = number[text], share
            if text in mandarin.ids and (row := words_of[mandarin.ids[text]])[-1] == NO_WORD:
                row[row.argmax()] = index
    nothing = np.full(ids.size, NO_WORD)
    alone = view.score(nothing, nothing, ids.ravel()).reshape(ids.shape)
    uses = shares * 10 ** alone.astype(float)
    as_context = uses / uses.sum(axis=1, keepdims=True)

    def score(earlier: Ids, previous: Ids, word: Ids) -> Scores:
        total = np.zeros(len(word))
        for context, sense in product(range(_SENSES), repeat=2):
            weights = as_context[previous, context] * shares[word, sense]
            on = weights > 0
            found = view.score(earlier[on], ids[previous[on], context], ids[word[on], sense])
            total[on] += weights[on] * 10 ** found.astype(float)
        return np.log10(total)

    triples = _expanded(split_trigrams(mandarin.trigrams.keys), words_of)
    pairs = distinct(_expanded(split(mandarin.bigrams.keys), words_of), split(triples)[0])
    first, second, third = split_trigrams(triples)
    previous, word = split(pairs)
    backoffs = (as_context * view.word_backoff(ids.ravel()).reshape(ids.shape)).sum(axis=1)
    return Ngrams(
        words,
        Level.of(np.arange(len(words)), np.log10(uses.sum(axis=1)), backoffs),
        Level.of(
            pairs,
            score(np.full(len(pairs), NO_WORD), previous, word),
            view.pair_backoff(ids[previous, 0], ids[word, 0]),
        ),
        Level.of(triples, score(ids[first, 0], second, third)),
    )
