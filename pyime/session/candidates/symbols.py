"""The symbol menu. It lists groups, and picking a group lists its symbols."""

from collections.abc import Mapping, Sequence

from pyime.learning import symbols
from pyime.session.candidates.menu import Choice, Menu
from pyime.session.resources import Resources
from pyime.text.emoji import Category, emoji_groups, symbol_menu

KEY = "`"
MARK = "·"
"""The key's own mark. It is the first entry, and typing on commits it, as in 马丁·路德."""

Groups = Mapping[str, Sequence[str]]


def groups(resources: Resources) -> Groups:
    """In each group, the symbols that the user has picked most come first."""

    def rank(mark: str) -> int:
        return -symbols.picks(resources.user, symbols.word_of(mark))

    show = resources.script.from_simplified
    return {show(name): sorted(marks, key=rank) for name, marks in symbol_menu()}


def panel(resources: Resources) -> list[Category]:
    """Lists every emoji and symbol for a panel. The menu's few favourite emoji come first."""
    favourites = [group for group in symbol_menu() if group.name == "表情"]
    marks = [group for group in symbol_menu() if group not in favourites]
    named = resources.script.from_simplified
    return [Category(named(name), each) for name, each in [*favourites, *emoji_groups(), *marks]]


def menu_of(groups: Groups) -> Menu:
    names = [Choice(name, comment="".join(marks[:2])) for name, marks in groups.items()]
    return Menu([Choice(MARK), *names])
