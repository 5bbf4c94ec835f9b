"""Candidates that no keys spell: the words likely to come next, and the symbol menu."""

from collections.abc import Iterable, Mapping, Sequence

from pyime.lookup.nbest import Step
from pyime.session.menu import Choice, Menu
from pyime.session.rewriters import in_script
from pyime.session.setup import Setup
from pyime.text.emoji import symbol_menu

SYMBOL_KEY = "`"
SYMBOL_KEY_MARK = "·"
"""The key's own mark leads the menu, and is what typing on gives: 马丁·路德."""
_PREDICTIONS = 20


class Suggestions:
    def __init__(
        self,
        choices: Iterable[Choice],
        preedit: str = "",
        groups: Mapping[str, Sequence[str]] | None = None,
    ) -> None:
        self.menu = Menu(choices)
        self.preedit = preedit
        self.groups = groups or {}
        """The symbols that a choice opens, by its text."""


def predictions(setup: Setup, before: str) -> Suggestions | None:
    before = setup.writing.for_model(before)
    scorer = setup.scorer
    if scorer.vocabulary.last_word(before) is None:
        return None
    entries = scorer.followers(before, _PREDICTIONS)
    # Converted at once: entries of the user's words hold only until the user's data changes.
    words = [Choice(scorer.vocabulary.text(entry), steps=[Step(entry, ())]) for entry in entries]
    choices = [Choice(choice.text) for choice in in_script(setup, before, iter(words))]
    return Suggestions(choices) if choices else None


def symbols(setup: Setup) -> Suggestions:
    groups = {setup.writing.show_simplified(name): marks for name, marks in symbol_menu()}
    choices = [Choice(name, comment="".join(marks[:2])) for name, marks in groups.items()]
    return Suggestions([Choice(SYMBOL_KEY_MARK), *choices], SYMBOL_KEY_MARK, groups)


def group(name: str, marks: Sequence[str]) -> Suggestions:
    return Suggestions(map(Choice, marks), name)
