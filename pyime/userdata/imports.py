"""The list of imports, with what is needed to remove one and keep all that the user taught."""

import re
from array import array
from dataclasses import dataclass, field

from pyime.model.single_gram import SingleGram
from pyime.userdata.words import TEXT

MAX_NAME_LENGTH = 200
EARLIER = "Earlier imports"
"""Version 1 of the snapshot lists no imports, so all its imported words go under this name."""

PhrasePositions = dict[tuple[str, str], int]
"""Each phrase's position, by its shortcut and text."""


def is_name(name: object) -> bool:
    return isinstance(name, str) and len(name) <= MAX_NAME_LENGTH and bool(re.fullmatch(TEXT, name))


@dataclass
class Import:
    """The words and phrases that were imported under one name."""

    format: str
    tokens: "array[int]" = field(default_factory=lambda: array("I"))
    counts: SingleGram = field(default_factory=SingleGram)
    phrases: PhrasePositions = field(default_factory=dict)


@dataclass
class Imports:
    by_name: dict[str, Import] = field(default_factory=dict)
    given: SingleGram = field(default_factory=SingleGram)
    """The part of each word's count that imports gave. The rest was learned."""
    picked: set[int] = field(default_factory=set)
    """These imported words were also picked by the user. A word has only one origin, which cannot
    say both."""
    own_phrases: PhrasePositions = field(default_factory=dict)
    """The imported phrases that the user has also added, at the user's positions."""

    def phrase_position(self, phrase: tuple[str, str]) -> int | None:
        """The position that an import gives the phrase, or None if no import has it."""
        positions = (one.phrases.get(phrase) for one in reversed(self.by_name.values()))
        return next(filter(None, positions), None)

    def set_given(self, token: int, count: int) -> None:
        if change := count - (self.given.get_freq(token) or 0):
            self.given.add_freq(token, change)

    def forget_word(self, token: int) -> None:
        self.set_given(token, 0)
        self.picked.discard(token)
        for one in self.by_name.values():
            if token in one.tokens:
                one.tokens.remove(token)
                one.counts.add_freq(token, -(one.counts.get_freq(token) or 0))

    def forget_phrase(self, phrase: tuple[str, str]) -> None:
        self.own_phrases.pop(phrase, None)
        for one in self.by_name.values():
            one.phrases.pop(phrase, None)
