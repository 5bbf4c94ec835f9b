"""The draft and the reference text of one session, and the work of keeping them indexed.

A text is cut into bands by the distance from its end, and each band gives its clauses a weight.
When a text changes, only the clauses whose weight has changed go to the index. So typing on,
sliding the window or reordering paragraphs costs little, however long the text is.
"""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import filterfalse, repeat
from operator import mul
from typing import NamedTuple

from pyime.bundled import MissingData
from pyime.context import pronouns
from pyime.context.clauses import Clause
from pyime.context.index import Index
from pyime.context.script import ClauseScript
from pyime.context.weights import NEAREST, add_weight
from pyime.model import Model
from pyime.text.segmenter import HAN

MAX_LENGTH = 20_000
"""Only this many characters at the end of each text are used."""

Bands = tuple[tuple[int, int], ...]
"""Each band's furthest distance in characters, and its weight."""
_DRAFT_BANDS: Bands = ((100, NEAREST), (1000, 55), (3000, 28), (8000, 14), (MAX_LENGTH, 9))
"""The bands up to 2,000 characters follow the fit in index.py. The rest go on falling, but stay
high enough for a name that is used once to come first."""
_REFERENCE_BANDS: Bands = ((1000, 55), *_DRAFT_BANDS[2:])

_LONGEST_CLAUSE = 40
_CLAUSE = re.compile(f"[{HAN}]{{1,{_LONGEST_CLAUSE}}}|[A-Za-z][A-Za-z0-9]++")
_BETWEEN_CLAUSES = re.compile(f"[^{HAN}A-Za-z0-9]")
_CHARACTERS_PER_STEP = 24
"""A key may have to wait for one step, so a step must take less time than a key."""
_REWEIGHING_SHARE = 0.3
"""Changing the weight of a clause takes about this share of the time that a new clause takes."""
_FREED_PER_STEP = 64


class _Source:
    """One text, and the weights of its sentences as the index was last told."""

    def __init__(self, bands: Bands) -> None:
        self.bands = bands
        self.text = ""
        self.planned_text = ""
        self.planned: dict[str, int] = {}
        self._filtered_from: tuple[str, tuple[str, ...]] = ("", ())
        self._filtered = ""

    def without(self, ignored: tuple[str, ...]) -> str:
        """The result is cached, because every step of indexing asks for it."""
        if self._filtered_from != (self.text, ignored):
            self._filtered_from, self._filtered = (self.text, ignored), self.text
            for each in ignored:
                self._filtered = self._filtered.replace(each, " ")
        return self._filtered


class _Indexed(NamedTuple):
    weight: int
    clause: Clause
    spellings: list[tuple[str, str]]


class SurroundingText:
    """Holds both texts. Setting one is quick, and `step` or `catch_up` then updates the index."""

    def __init__(self, model: Model, script: str) -> None:
        self._draft = _Source(_DRAFT_BANDS)
        self._reference = _Source(_REFERENCE_BANDS)
        self._ignored: tuple[str, ...] = ()
        self.in_background = False
        """If this is true, the host calls `step` between keys, and no call here may take long."""
        self.missing_data: str | None = None
        """A file without which some clauses were skipped. Call `start_again` once it is there."""
        self._indexed: dict[str, _Indexed] = {}
        self._discarded: list[_Indexed] = []
        """Old clauses, which are freed a few at a time. Freeing a whole page would delay a key."""
        self._start(model, script)

    def use(self, model: Model, script: str) -> None:
        """Starts to index for this model.

        A composition that is under way may keep the old index.
        """
        if model is not self.index.model or script != self._script_name:
            self._start(model, script)

    def _start(self, model: Model, script: str) -> None:
        self.index = Index(model)
        self._script_name = script
        is_traditional = model.about.get("language") == "yue"
        self._script = ClauseScript(script, is_traditional, self.index.segmenter.readings)
        self.start_again()

    def start_again(self) -> None:
        self.index.clear()
        self._discarded += self._indexed.values()
        self._indexed = {}
        self._spellings: dict[str, dict[str, int]] = {}
        self._pending: dict[str, int] = {}
        """This is the change of weight that each clause still needs. The last one is made first."""
        for source in (self._draft, self._reference):
            source.planned_text, source.planned = "", {}
        self.missing_data = None

    def set_draft(self, text: str) -> None:
        self._draft.text = text[-MAX_LENGTH:]

    def edit_draft(self, erased: int, written: str) -> None:
        text = self._draft.text
        self.set_draft(text[: max(0, len(text) - erased)] + written)

    def drop_draft(self) -> None:
        """Empties the draft.

        The index is updated later, as a host often sets the same draft again.
        """
        self._draft.text = ""
        self._ignored = ()
        if self._reference.text and not self.in_background:
            self.catch_up()  # Taking a draft out from beside a reference is too slow for a key.

    def set_reference(self, text: str) -> None:
        self._reference.text = text[-MAX_LENGTH:]

    def ignore(self, text: str) -> None:
        """Leaves this text out of the draft and the reference, until the draft is dropped."""
        self._ignored = tuple(dict.fromkeys([*self._ignored, text, *self._script.forms(text)]))

    def catch_up(self) -> bool:
        """Does all the work or, in the background, one step. Returns whether the index changed."""
        revision = self.index.revision
        while self.step() and not self.in_background:
            pass
        return self.index.revision != revision

    def step(self) -> bool:
        """Does a little of the work. Returns False if there was none to do."""
        changed, had_discarded = self._plan(), bool(self._discarded)
        del self._discarded[-_FREED_PER_STEP:]
        if not (changed or self._pending):
            return had_discarded
        budget = float(_CHARACTERS_PER_STEP)
        while self._pending and budget > 0:
            text, change = self._pending.popitem()
            budget -= len(text) * (_REWEIGHING_SHARE if text in self._indexed else 1)
            self._apply(text, change)
        self.index.publish()
        return True

    def _plan(self) -> bool:
        """Queues the clauses that have changed, and returns whether a text had changed."""
        sources = (self._reference, self._draft)
        texts = [source.without(self._ignored) for source in sources]
        if texts == [source.planned_text for source in sources]:
            return False
        wanted = [
            source.planned if text == source.planned_text else _sentence_weights(text, source.bands)
            for source, text in zip(sources, texts, strict=True)
        ]
        # When most of the text is gone, indexing the rest again is quicker than taking it out.
        pairs = list(zip(sources, wanted, strict=True))
        gone = sum([len(s) for source, new in pairs for s in source.planned.keys() - new.keys()])
        if gone > sum(map(len, texts)):
            self.start_again()
        for (source, new), text in zip(pairs, texts, strict=True):
            for sentence, change in _changes(source.planned, new):
                for clause in _CLAUSE.findall(sentence):
                    add_weight(self._pending, clause, change)
            source.planned_text, source.planned = text, new
        self.index.follow_pronouns("\n".join([text[-pronouns.REACH :] for text in texts]))
        return True

    def _apply(self, text: str, change: int) -> None:
        if text.isascii():
            self.index.latin_words.add(text, change)
            return
        weight, clause, spellings = self._indexed.get(text) or self._analyse(text)
        if weight + change:
            self._indexed[text] = _Indexed(weight + change, clause, spellings)
        else:
            del self._indexed[text]
        self.index.add(clause, change)
        for pair, written in spellings:
            add_weight(self._spellings.setdefault(pair, {}), written, change)
            if not self._spellings[pair]:
                del self._spellings[pair]

    def _analyse(self, written: str) -> _Indexed:
        try:
            text = self._script.for_model(written)
        except MissingData as missing:
            self.missing_data = missing.name
            return _Indexed(0, Clause(0), [])
        clause = self.index.segmenter.analyse(text)
        return _Indexed(0, clause, list(self._script.spellings(written, text, clause)))

    def as_written(self, text: str, converted: str) -> str:
        """Gives each name in a text the Traditional form that it has in the surrounding text."""
        for at in range(len(text) - 1) if self._spellings else ():
            if forms := self._spellings.get(text[at : at + 2]):
                converted = converted[:at] + max(forms, key=forms.__getitem__) + converted[at + 2 :]
        return converted


def _sentence_weights(text: str, bands: Bands) -> dict[str, int]:
    """Returns the weight of each sentence, nearest first. A band starts between two clauses."""
    weights: dict[str, int] = {}
    end = len(text)
    for distance, weight in bands:
        start = max(0, len(text) - distance)
        if start and (gap := _BETWEEN_CLAUSES.search(text, start, start + _LONGEST_CLAUSE)):
            start = gap.start()
        # A draft has a thousand sentences, so no Python loop may run over all of them.
        counts = Counter(reversed(text[start:end].replace("\n", "。").split("。")))
        band = dict(zip(counts, map(mul, counts.values(), repeat(weight)), strict=True))
        weights |= band | {both: weights[both] + band[both] for both in band.keys() & weights}
        end = start
    return weights


def _changes(old: dict[str, int], new: dict[str, int]) -> Iterator[tuple[str, int]]:
    """Yields each change of weight. The nearest sentence comes last, so it is indexed first."""
    if old is new:
        return
    for sentence in old.keys() - new.keys():
        yield sentence, -old[sentence]
    for sentence, weight in filterfalse(old.items().__contains__, reversed(new.items())):
        yield sentence, weight - old.get(sentence, 0)
