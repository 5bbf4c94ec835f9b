"""Everything that is stored for one language, and the rules that keep its parts in agreement."""

from dataclasses import dataclass, field

from pyime.lookup.user import BOUNDARY_TOKEN
from pyime.userdata.pairs import Pairs, Row
from pyime.userdata.phrases import Phrases
from pyime.userdata.words import Origin, UserWords

MANDARIN = "cmn"
LANGUAGES = (MANDARIN, "yue")


@dataclass
class Hands:
    """Where ageing goes on."""

    word: int = 0
    row: int = 0
    pair: int = 0


@dataclass
class Store:
    """No count names a free token, so a token can be used again."""

    words: UserWords = field(default_factory=UserWords)
    unigrams: Row = field(default_factory=Row)
    pairs: Pairs = field(default_factory=Pairs)
    phrases: Phrases = field(default_factory=Phrases)
    hands: Hands = field(default_factory=Hands)

    def add_count(self, token: int, change: int) -> None:
        self.unigrams.add_freq(token, change)
        self.words.touch(token)

    def forget(self, token: int) -> None:
        self.add_count(token, -(self.unigrams.get_freq(token) or 0))
        neighbours = self.pairs.drop(token)
        self.words.remove(token)
        for neighbour in neighbours:
            self.release(neighbour)

    def release(self, token: int) -> None:
        """Removes a word that was merely used, once no count names it."""
        if (
            token != BOUNDARY_TOKEN
            and self.words.origins[token] == Origin.USED
            and not self.pairs.names(token)
            and not self.unigrams.get_freq(token)
        ):
            self.words.remove(token)


Stores = dict[str, Store]
"""By language."""
