"""When a session learns, takes its learning back, and forgets."""

from typing import NamedTuple

from pyime.learning.learner import Trainer
from pyime.session.composition import Composition
from pyime.userdata.language_data import LanguageData
from pyime.userdata.records import Action, Record
from pyime.userdata.words import Origin


class Lesson(NamedTuple):
    user: LanguageData
    undoing: Record
    text: str
    """What stood before the caret once it was committed."""

    def take_back(self, text_now: str) -> None:
        """The host may let keys through unseen, so only the text says if the commit is last."""
        shared = min(len(self.text), len(text_now))
        if shared and self.text[-shared:] == text_now[-shared:]:
            self.user.perform(self.undoing)


def learn(composition: Composition, text: str) -> Lesson | None:
    """Learns a finished composition, if it is all words of the lexicon."""
    selections = [pick.selection for pick in composition.picks]
    if not all(selection.words for selection in selections):
        return None
    setup = composition.setup
    trainer = Trainer(setup.user, setup.scorer, composition.before)
    return Lesson(setup.user, trainer.learn(selections, composition.offered()), text)


def forget(composition: Composition, index: int) -> None:
    """Of a sentence, only the words that the user taught are forgotten."""
    user, choice = composition.setup.user, composition.menu.get(index)
    words = composition.words(choice) if choice else []
    if len(words) > 1:
        words = [word for word in words if user.origin(word) > Origin.USED]
    if known := [word for word in words if user.words.token(word)]:
        user.perform(Record(Action.FORGET, dict.fromkeys(known, Origin.USED)))
        composition.restart()
