"""Passes a commit to `pyime.learning`, and remembers how to take that back."""

from typing import NamedTuple

from pyime.learning.learner import Learner
from pyime.lookup.vocabulary import Vocabulary
from pyime.session.composition import Composition
from pyime.userdata import Store
from pyime.userdata.records import Record


class LastCommit(NamedTuple):
    vocabulary: Vocabulary
    user: Store
    undo_record: Record
    text: str
    """The text before the caret just after the commit."""

    def unlearn(self, text_now: str) -> None:
        """Does nothing if the text has changed, since a host may type without telling us."""
        shared = min(len(self.text), len(text_now))
        if shared and self.text[-shared:] == text_now[-shared:]:
            self.user.perform(self.undo_record)
            self.vocabulary.unstored_pairs.clear()


def learn(composition: Composition, text: str) -> LastCommit | None:
    """Learns a finished composition, if all of it is words of the lexicon."""
    selections = [pick.selection for pick in composition.picks]
    if not all(selection.words for selection in selections):
        return None
    resources = composition.resources
    learner = Learner(resources.user, resources.scorer, composition.before)
    undo_record = learner.learn(selections, composition.offered())
    return LastCommit(resources.scorer.vocabulary, resources.user, undo_record, text)
