"""Passes a commit to `pyime.learning`, and remembers how to take that back."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from pyime.graph import Kind
from pyime.learning import symbols
from pyime.learning.learner import Learner, Selection
from pyime.lookup.user import Word
from pyime.lookup.vocabulary import Vocabulary
from pyime.session.composition import Composition
from pyime.session.latin_lexicon import word_of
from pyime.session.resources import Resources
from pyime.spelling.syllables import is_pinyin
from pyime.userdata import Store
from pyime.userdata.records import Record

_LATIN_WORD = re.compile("[A-Za-z]{2,20}")
"""Only such text is learned. Addresses and codes have other signs, so they are never stored."""


class LastCommit(NamedTuple):
    vocabulary: Vocabulary
    user: Store
    undo_record: Record
    text: str
    """The text before the caret just after the commit."""
    undo_forms: Callable[[], None] | None = None
    """Takes back the choice of a Traditional form, which is in another store."""

    def unlearn(self, text_now: str) -> None:
        """Does nothing if the text has changed, since a host may type without telling us."""
        shared = min(len(self.text), len(text_now))
        if shared and self.text[-shared:] == text_now[-shared:]:
            self.user.perform(self.undo_record)
            self.vocabulary.unstored_pairs.clear()
            if self.undo_forms:
                self.undo_forms()


def learn(composition: Composition, text: str) -> LastCommit | None:
    """Learns a finished composition: its words, if it has nothing else, and its symbols."""
    selections = [pick.selection for pick in composition.picks]
    if composition.is_literal and not composition.replaces and not selections[-1].words:
        return _learn_word(composition, composition.picks[-1].text, text)
    last = None
    if all(selection.words for selection in selections):
        last = _learn(composition, selections, composition.offered(), text)
    undo_forms = _learn_forms(composition) if last else None
    last = _with_symbols(composition, last, text)
    return last and last._replace(undo_forms=undo_forms)


def _learn_forms(composition: Composition) -> Callable[[], None] | None:
    """Learns the forms of words that were picked alone, and of a name made from them."""
    resources, picks = composition.resources, composition.picks
    if not (forms := resources.script.forms):
        return None
    choices = [
        (p.selection.words[0], p.usual, p.text) for p in picks if len(p.selection.words) == 1
    ]
    words = [word for pick in picks for word in pick.selection.words]
    whole = Word("".join([w.text for w in words]), tuple([s for w in words for s in w.reading]))
    if len(picks) > 1 and resources.user.words.token(whole):
        choices.append((whole, forms.of_word(whole.text)[0], composition.picked_text))
    undo_record = resources.chosen_forms.learn(choices)
    return undo_record and partial(resources.chosen_forms.store.perform, undo_record)


def learn_symbol(resources: Resources, symbol: str, text: str) -> LastCommit | None:
    """Learns a pick in the symbol menu."""
    undo_record = symbols.learn(resources.user, symbols.word_of(symbol))
    return undo_record and LastCommit(
        resources.scorer.vocabulary, resources.user, undo_record, text
    )


def _with_symbols(
    composition: Composition, last: LastCommit | None, text: str
) -> LastCommit | None:
    """Learns that the last pick took a symbol, or passed over one that stood first."""
    resources, pick = composition.resources, composition.picks[-1]
    if not (undo := symbols.learn(resources.user, pick.symbol, pick.first_symbol)):
        return last
    if last:
        earlier = last.undo_record
        undo = earlier._replace(
            words=earlier.words | undo.words, counts=[*earlier.counts, *undo.counts]
        )
    return LastCommit(resources.scorer.vocabulary, resources.user, undo, text)


def learn_letters(composition: Composition, text: str) -> LastCommit | None:
    """Learns keys that were committed as typed, unless they are Chinese that was not converted."""
    keys, first = composition.keys, composition.menu.get(0)
    if first and first.end == len(keys) and len(first.steps) > 1:
        edges = first.edges()
        syllables = sum(edge.kind is Kind.WHOLE for edge in edges)
        if syllables > 2 and all(edge.kind in (Kind.WHOLE, Kind.LATIN) for edge in edges[:-1]):
            return None
    return _learn_word(composition, keys, text)


def _learn_word(composition: Composition, letters: str, text: str) -> LastCommit | None:
    if not (composition.resources.latin and _LATIN_WORD.fullmatch(letters)) or is_pinyin(letters):
        return None
    words = [word_of(letters)]
    return _learn(composition, [Selection(words, False)], words, text)


def _learn(
    composition: Composition, selections: Sequence[Selection], offered: Sequence[Word], text: str
) -> LastCommit:
    resources = composition.resources
    learner = Learner(resources.user, resources.scorer, composition.before)
    as_shown = resources.scorer.vocabulary.as_shown
    shown = [one._replace(words=list(map(as_shown, one.words))) for one in selections]
    undo_record = learner.learn(shown, offered)
    return LastCommit(resources.scorer.vocabulary, resources.user, undo_record, text)
