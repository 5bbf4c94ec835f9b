"""Candidates that no keys spell: the words likely to come next, and the symbol menu."""

from collections.abc import Iterable, Mapping, Sequence

from pyime.lookup.prediction import predict
from pyime.session.menu import Choice, Menu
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
    words = predict(setup.scorer, before, _PREDICTIONS)
    choices = [Choice(setup.writing.forms(word, before[-2:])[0]) for word in words]
    return Suggestions(choices) if choices else None


def symbols(setup: Setup) -> Suggestions:
    groups = {setup.writing.show_simplified(name): marks for name, marks in symbol_menu()}
    choices = [Choice(name, comment="".join(marks[:2])) for name, marks in groups.items()]
    return Suggestions([Choice(SYMBOL_KEY_MARK), *choices], SYMBOL_KEY_MARK, groups)


def group(name: str, marks: Sequence[str]) -> Suggestions:
    return Suggestions(map(Choice, marks), name)
