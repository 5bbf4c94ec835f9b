"""Personal names that no lexicon has, as words of the lattice.

All names form one class of the language model. A name costs what the class costs after the previous
word, plus what the name model gives for its characters. The grams have no such class, so the name
model lists the words that often stand before and after a name. Elsewhere, 他 stands in for it.

The costs here were chosen among a few values, on the odd lines of the sentence sets, on a sample of
the lexicon's words and on made-up names. Lower ones put names in the place of real words.
"""

from collections.abc import Iterable
from functools import lru_cache
from typing import Self

from pyime.cost import DECADE
from pyime.graph import Sound
from pyime.lookup.user import Word
from pyime.model import Model
from pyime.model.grams import NO_HISTORY, History
from pyime.model.lexicon import BOUNDARY
from pyime.model.names import NameModel

CLASS_COST = 11 * DECADE // 4
"""The cost of some name coming next, where nothing hints at one."""
START_COST = 7 * DECADE // 4
"""The same at the start of a clause, because people often type a name alone."""
_SHORT_START_COST = 13 * DECADE // 4
"""The same for a name such as 张丹 or 傅经理, which often sounds like a word: 账单, 副经理."""
END_COST = DECADE // 2
"""The cost of the input ending after a name. People often stop there to check it."""

_TEXT_NAME_LEAD = DECADE // 2
"""A term that looks like a full name is this much likelier than other terms, which are often no
words at all. It must put 请邬澹宁老师 first when the name is far away in the text."""
_TITLE_COST = 2 * DECADE
"""A word that costs no more than this after a name is a title."""
_STAND_IN = Word("他", ("ta",))
_NAME_ENTRIES = 1 << 27
_CACHED_READINGS = 256
_CACHED_WORDS = 4096
_TRIED_SURNAMES = 3
_KEPT_NAMES = 6
"""This many names are ranked for one reading. They must fill the places that a page has for
them."""


class NameEntry(int):
    """The entry of a name. It carries its word, so that no table of names has to grow."""

    word: Word
    cost: int
    """The name model's cost, without that of the class."""
    start_cost: int

    def __new__(cls, word: Word, cost: int, model: NameModel) -> Self:
        entry = super().__new__(cls, _NAME_ENTRIES + hash(word) % _NAME_ENTRIES)
        is_short = len(word.text) == 2 or model.is_address(word.text[1:])
        entry.word, entry.cost = word, cost
        entry.start_cost = _SHORT_START_COST if is_short else START_COST
        return entry


class Names:
    def __init__(self, model: Model, names: NameModel) -> None:
        self.model = names
        self._text, self._grams = model.lexicon.text, model.grams
        self._stand_in = model.lexicon.find(*_STAND_IN) or BOUNDARY
        self.history = model.grams.after(NO_HISTORY, self._stand_in)
        """This is the history after any name. It equals that of 他, and the scorer tells them apart
        with `is`."""
        titles = (text for text, cost in names.after.items() if cost <= _TITLE_COST)
        self.titles = frozenset(entry for text in titles for entry in model.lexicon.find_text(text))
        """The entries of the words that most often follow a name."""
        self.spelled = lru_cache(_CACHED_READINGS)(self._spelled)
        self.class_cost = lru_cache(_CACHED_WORDS)(self._class_cost)

    def entry(self, word: Word) -> NameEntry | None:
        cost = self.model.cost(*word)
        return None if cost is None else NameEntry(word, cost, self.model)

    def from_text(self, word: Word, term_cost: int) -> NameEntry | None:
        """Returns a term of the surrounding text as a name, if it looks like one."""
        cost = self.model.cost(*word)
        if cost is None:
            return None
        is_short = len(word.text) == 2
        lead = CLASS_COST if is_short else CLASS_COST + _TEXT_NAME_LEAD
        name = NameEntry(word, min(cost, max(0, term_cost - lead)), self.model)
        name.start_cost = min(name.start_cost, CLASS_COST)
        return name

    def _spelled(self, surname: tuple[Sound, ...], given: tuple[Sound, ...]) -> list[NameEntry]:
        """Returns the likeliest names with these sounds, in order."""
        reading = tuple([sound.syllable for sound in surname + given])
        given_names = self.model.given_names(given)[:_KEPT_NAMES]
        found = sorted(
            (first.cost + rest.cost, first.text + rest.text)
            for first in self.model.surnames(surname)[:_TRIED_SURNAMES]
            for rest in given_names
        )
        return [
            NameEntry(Word(text, reading), cost, self.model) for cost, text in found[:_KEPT_NAMES]
        ]

    def cost(self, history: History, name: NameEntry) -> int:
        previous = history.word
        return name.cost + (name.start_cost if previous == BOUNDARY else self.class_cost(previous))

    def _class_cost(self, previous: int) -> int:
        """Returns the cost of some name after a word. At a clause's start, it is the least one."""
        if previous <= BOUNDARY:
            return START_COST if previous == BOUNDARY else CLASS_COST
        grams, history = self._grams, self._grams.after(NO_HISTORY, previous)
        # A name is only partly like 他, so the effect of the previous word on 他 counts half.
        effect = grams.cost(history, self._stand_in) - grams.unigram_costs[self._stand_in]
        cost = CLASS_COST + (effect + history.to_unigrams) // 2
        return min(cost, self.model.before.get(self._text(previous), cost))

    def cost_after(self, entry: int) -> int:
        """Returns the cost of a system word after a name."""
        cost = self._grams.cost(self.history, entry)
        listed = END_COST if entry == BOUNDARY else self.model.after.get(self._text(entry), cost)
        return min(cost, listed)

    def followers(self, entries: Iterable[int]) -> dict[int, int]:
        """Returns `cost_after` for those of the entries that often follow a name."""
        return {e: self.cost_after(e) for e in entries if self._text(e) in self.model.after}
