"""A list of candidates with a highlight. It is worked out only as far as the user pages."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, count, islice, takewhile
from operator import attrgetter
from typing import NamedTuple

from pyime.graph import Edge
from pyime.lookup.column import Step
from pyime.lookup.user import Word

_EDGES = attrgetter("edges")


class Choice(NamedTuple):
    """A candidate as the engine knows it. The host gets a `Candidate`, which has less in it."""

    text: str
    end: int = 0
    """How many keys it takes."""
    steps: Sequence[Step] = ()
    """Its words, if it comes from the lexicon."""
    comment: str = ""
    place: int = 0
    """Where an extra asks to stand in the list, counted from 0."""
    replaces: str = ""
    """The committed text before the caret that it takes the place of."""
    splits_keys: bool = True
    """This is false if the keys are not syllables, so that the preedit shows them as typed."""
    symbol: Word | None = None
    """For an emoji or a symbol, this is the word under which its picks are counted."""

    def edges(self) -> list[Edge]:
        return [*chain.from_iterable(map(_EDGES, self.steps))]


def unique(choices: Iterable[Choice]) -> Iterator[Choice]:
    texts: set[str] = set()
    for choice in choices:
        if choice.text not in texts:
            texts.add(choice.text)
            yield choice


class Menu:
    def __init__(self, choices: Iterable[Choice]) -> None:
        self._source = unique(choices)
        self._choices: list[Choice] = []
        self.highlighted = 0

    def __iter__(self) -> Iterator[Choice]:
        return filter(None, takewhile(bool, map(self.get, count())))

    def between(self, start: int, stop: int) -> list[Choice]:
        if (missing := stop - len(self._choices)) > 0:
            self._choices += islice(self._source, missing)
        return self._choices[start:stop]

    def get(self, index: int) -> Choice | None:
        found = self._choices[index : index + 1] or self.between(index, index + 1)
        return found[0] if found and index >= 0 else None

    def index(self, choice: Choice) -> int:
        return next((at for at, each in enumerate(self) if each.text == choice.text), -1)

    def highlight(self, index: int) -> None:
        if self.get(index):
            self.highlighted = index

    def page_start(self, page_size: int) -> int:
        return self.highlighted - self.highlighted % page_size

    def on_page(self, index: int, page_size: int) -> int:
        """Turns an index on the current page into one in the whole list, or -1 if it is off it."""
        return self.page_start(page_size) + index if 0 <= index < page_size else -1
