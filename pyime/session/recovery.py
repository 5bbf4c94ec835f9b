"""Carries what a session shows over to a new worker, whose model and user data may differ.

The keys alone are not enough, because the same place in the list could then hold another text.
"""

from itertools import chain, islice
from typing import Any

from pyime.learning.learner import Selection
from pyime.session.candidates.menu import Choice, Menu
from pyime.session.composition import Composition, Pick
from pyime.session.machine import Machine
from pyime.session.states import ChoosingSymbol, Composing, Predicting

_SEARCHED = 50
"""How far past a page to look for its words, so that picking one of them is still learned."""


def describe(machine: Machine) -> list[Any]:
    """Returns a value for JSON, which is empty for an idle session."""
    match machine.state:
        case Composing(now):
            size = machine.options.page_size
            start = now.menu.page_start(size)
            page = _page(now.menu, start, now.menu.between(start, start + size))
            picks = [(pick.text, pick.keys, pick.rest, pick.next_key) for pick in now.picks]
            return [page, picks, now.keys, now.caret, now.choosing, now.literal_from]
        # These two menus are short and cannot be worked out again, so all of each is described.
        case Predicting(menu):
            return [_page(menu, 0, list(menu))]
        case ChoosingSymbol(menu, title, groups):
            return [_page(menu, 0, list(menu)), title, groups]
    return []


def resume(machine: Machine, description: list[Any]) -> None:
    match description:
        case [page, picks, str(keys), int(caret), bool(choosing), int() | None as literal_from]:
            now = Composition(machine.resources, machine.output.before)
            now.picks = [
                Pick(text, took, Selection((), False), *rest) for text, took, *rest in picks
            ]
            now.keys, now.caret, now.choosing = keys, caret, choosing
            now.literal_from = literal_from
            now.restart()
            now.menu = _with_page(now.menu, *page)
            machine.state = Composing(now)
        case [[int(start), int(highlighted), list(choices)]]:
            machine.state = Predicting(_with_page(Menu(()), start, highlighted, choices))
        case [page, str(title), dict(groups)]:
            machine.state = ChoosingSymbol(_with_page(Menu(()), *page), title, groups)
        case _:
            raise ValueError("there is nothing to resume")


def _page(menu: Menu, start: int, choices: list[Choice]) -> list[Any]:
    return [start, menu.highlighted, [(each.text, each.end, each.comment) for each in choices]]


def _with_page(menu: Menu, start: int, highlighted: int, page: list[Any]) -> Menu:
    known = {(each.text, each.end): each for each in menu.between(0, start + _SEARCHED)}
    shown = [known.get((text, end), Choice(text, end, (), comment)) for text, end, comment in page]
    texts = {each.text for each in shown}
    others = (each for each in menu if each.text not in texts)
    earlier = list(islice(others, start))
    resumed = Menu(chain(earlier, shown, others))
    resumed.highlight(highlighted - start + len(earlier))
    return resumed
