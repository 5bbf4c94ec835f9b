"""Makes 他, 她 and 它 follow the text. They sound alike, so the n-grams can seldom tell them apart.

Each earlier pronoun votes for its own kind, and so does a word such as 姐姐 or 先生. A vote fades
with distance. Words that hold a pronoun with fewer votes then cost more. Plurals are counted apart,
because a text about 她 still says 他们.
"""

import re
from collections import defaultdict
from collections.abc import Mapping

from pyime.cost import cost_of
from pyime.model.lexicon import Lexicon

REACH = 400
"""How many characters are read. A vote from further back would have faded to almost nothing."""
_HALF_LIFE = 60
_DOUBT = 0.08
"""Every pronoun starts with this vote, so one fresh vote makes the others 13 times less likely."""
_NOUN_VOTE = 0.5

_PRONOUN = "(?<![其吉维維利排])他(?![人乡鄉杀殺])们?|(?<!其)[她它]们?"
_FEMALE = "妈|媽|母亲|母親|姐|妹|奶奶|外婆|姥姥|阿姨|妻|老婆|太太|夫人|女"
_MALE = "爸|父亲|父親|哥|弟|爷|爺|外公|叔|丈夫|老公|先生|儿子|兒子|男"
_VOTER = re.compile(f"({_PRONOUN})|({_FEMALE})|{_MALE}")
_GROUPS = (("他", "她", "它"), ("他们", "她们", "它们"))


def pronoun_entries(lexicon: Lexicon) -> dict[int, str]:
    """Maps each entry that holds a pronoun, such as 告诉她, to that pronoun."""
    entries = {entry for character in _GROUPS[0] for entry in lexicon.containing(character)}
    matches = {entry: re.search(_PRONOUN, _unified(lexicon.text(entry))) for entry in entries}
    return {entry: match[0] for entry, match in matches.items() if match}


def penalties(text: str) -> Mapping[str, int]:
    """Returns the extra cost of each pronoun after the text."""
    text = _unified(text[-REACH:])
    votes: dict[str, float] = defaultdict(float)
    for match in _VOTER.finditer(text):
        vote = 0.5 ** ((len(text) - match.end()) / _HALF_LIFE)
        if match[1]:
            votes[match[1]] += vote
        else:
            votes["她" if match[2] else "他"] += _NOUN_VOTE * vote
    found: dict[str, int] = {}
    for group in _GROUPS:
        most = max([votes[pronoun] for pronoun in group])
        found |= {each: cost_of((votes[each] + _DOUBT) / (most + _DOUBT)) for each in group}
    return found


def _unified(text: str) -> str:
    return text.replace("們", "们").replace("牠", "它")
