"""How much a word added by hand needs in order to come first for its pinyin."""

from math import ceil

from pyime.cost import probability_of
from pyime.graph import Edge, Sound, SyllableGraph
from pyime.learning.language_data import LanguageData
from pyime.learning.trainer import LARGEST_LEAP, MARGIN, PICKED
from pyime.lookup import nbest
from pyime.lookup.lattice import Lattice
from pyime.lookup.scorer import UNIGRAM_TOTAL, Scorer
from pyime.lookup.user import Word
from pyime.lookup.vocabulary import Vocabulary
from pyime.model import Model

_LEAD = 2 * MARGIN
"""More than a pick's, as it must also hold in other contexts and with another model."""


def missing_count(user: LanguageData, model: Model, word: Word) -> int:
    """For a word that is in the store. It never gets enough to pass the commonest words."""
    scorer = Scorer(Vocabulary(model, user))
    context, entry = scorer.start(), scorer.vocabulary.entry(word)
    arrivals = {n + 1: (Edge(n, n + 1, Sound(s)),) for n, s in enumerate(word.reading)}
    lattice = Lattice(scorer, context)
    lattice.update(SyllableGraph(arrivals, (), len(arrivals)))
    rival = next((path for path in nbest.sentences(lattice) if path.text != word.text), None)
    lack = 0.0
    if rival and entry is not None:
        rival_cost = scorer.sentence_cost(context, [step.entry for step in rival.steps])
        gap = scorer.sentence_cost(context, [entry]) - rival_cost + _LEAD
        cost = scorer.cost(context, entry) - context.discount
        lack = probability_of(cost - gap) - probability_of(cost)
    count = user.count(None, word)
    wanted = min(max(count + ceil(lack * UNIGRAM_TOTAL), PICKED.alone), LARGEST_LEAP)
    return max(0, wanted - count)
