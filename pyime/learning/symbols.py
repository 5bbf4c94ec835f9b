"""What a pick of an emoji or a symbol teaches: how often it was picked for its name.

A symbol is stored as an ordinary word with a count, so it needs no format of its own. Its reading
is "icon" and then the syllables of its name. No pinyin spells "icon", so 🐼 never gets into a
sentence about pandas.
"""

from collections.abc import Sequence

from pyime.lookup.user import Word
from pyime.userdata import Store
from pyime.userdata.records import Action, Count, Record
from pyime.userdata.words import Origin

PICKS_TO_LEAD = 3
"""After this many picks a symbol comes before its name. One or two must not displace 好."""
_MARKER = "icon"


def word_of(symbol: str, name: Sequence[str] = ()) -> Word:
    """`name` holds the syllables that were typed. It is empty in the symbol menu."""
    return Word(symbol, (_MARKER, *name))


def picks(user: Store, symbol: Word) -> int:
    return user.count(None, symbol)


def learn(user: Store, picked: Word | None, passed_over: Word | None = None) -> Record | None:
    """Counts a pick, and returns the record that takes it back.

    `passed_over` is a symbol that stood first and was not taken. It goes back to one pick.
    """
    counts = [Count(None, picked, 1)] if picked else []
    if passed_over and passed_over != picked and (earlier := picks(user, passed_over)) > 1:
        counts.append(Count(None, passed_over, 1 - earlier))
    if not counts:
        return None
    words = {count.word: Origin.USED for count in counts}
    user.perform(Record(Action.LEARN, words, counts))
    return Record(Action.UNLEARN, words, [count._replace(change=-count.change) for count in counts])
