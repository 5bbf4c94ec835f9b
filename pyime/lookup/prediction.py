"""Predicts the words that follow a text, before any key is typed."""

from dataclasses import replace
from heapq import nlargest
from math import inf
from operator import itemgetter

from pyime.cost import DECADE
from pyime.lookup.scorer import Scorer
from pyime.lookup.user import BOUNDARY_TOKEN
from pyime.model.grams import Homophones
from pyime.model.lexicon import BOUNDARY

_LONGEST_ENDING = 3
"""The most characters that are offered to finish a longer word, such as 共和国 after 人民."""
_BONUS_PER_CHARACTER = DECADE // 4
"""A longer prediction saves more keys. The bonus is not tuned. It only decides close cases."""


def predict(scorer: Scorer, text: str, count: int) -> list[str]:
    """Returns next words and the endings of longer words, if the text ends in a word."""
    vocabulary = scorer.vocabulary
    last = vocabulary.last_word(text)
    if last is None:
        return []
    costs = _next_words(scorer, text, count)
    lexicon, unigrams = vocabulary.model.lexicon, vocabulary.model.grams.unigram_costs
    word = lexicon.text(last)
    for more in range(1, _LONGEST_ENDING + 1) if len(word) > 1 else ():
        for entry in lexicon.starting_with(word, len(word) + more):
            ending = lexicon.text(entry)[len(word) :]
            costs[ending] = min(costs.get(ending, inf), unigrams[entry] - unigrams[last])
    return sorted(costs, key=lambda t: (costs[t] - _BONUS_PER_CHARACTER * len(t), t))[:count]


def _next_words(scorer: Scorer, text: str, count: int) -> dict[str, float]:
    """Returns the cost of each likely next word.

    The model knows little about what follows a rare word. So a third of each cost comes from what
    follows the word's last character.
    """
    vocabulary = scorer.vocabulary
    by_word = scorer.start(text)
    by_character = replace(scorer.start(f" {text[-1]}"), character=None)
    any_word = Homophones(BOUNDARY + 1, vocabulary.model.lexicon.size, None, ())
    entries: set[int] = set()
    for context in (by_word, by_character):
        entries.update(vocabulary.model.grams.likeliest(context.history, any_word, count, inf))
    for token, _ in nlargest(count, by_word.row or (), key=itemgetter(1)):
        if token != BOUNDARY_TOKEN:
            entries.add(vocabulary.entry_of_token(token))
    if by_word.followers:
        weights = by_word.followers.weights
        entries.update(nlargest(count, sorted(weights), key=weights.__getitem__))
    costs = [((2 * scorer.cost(by_word, e) + scorer.cost(by_character, e)) / 3, e) for e in entries]
    return {vocabulary.text(entry): cost for cost, entry in sorted(costs, reverse=True)}
