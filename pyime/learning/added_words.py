"""How much a word added by hand needs in order to come first for its pinyin."""

from math import ceil

from pyime.learning import margin
from pyime.learning.learner import LARGEST_LEAP, PICKED
from pyime.lookup.scorer import UNIGRAM_TOTAL, Scorer
from pyime.lookup.user import Word
from pyime.lookup.vocabulary import Vocabulary
from pyime.model import Model
from pyime.userdata.language_data import LanguageData

_EXTRA_LEAD = margin.MARGIN
"""Beyond a pick's, as it must also hold in other contexts and with another model."""


def missing_count(user: LanguageData, model: Model, word: Word) -> int:
    """For a word that is in the store. It never gets enough to pass the commonest words."""
    scorer = Scorer(Vocabulary(model, user))
    context = scorer.start()
    rival = margin.best_rival(scorer, context, word, by_first_letters=False)
    gap = margin.gap(scorer, context, [word], rival)
    lack = margin.lack(scorer, context, word, gap + _EXTRA_LEAD) if gap else 0.0
    count = user.count(None, word)
    wanted = min(max(count + ceil(lack * UNIGRAM_TOTAL), PICKED.alone), LARGEST_LEAP)
    return max(0, wanted - count)
