"""Carries what a session shows over to another, whose model and user data may differ.

The keys alone would not do: the same place in the list could then hold another text.
"""

from collections.abc import Iterator
from itertools import chain, count, islice
from typing import Any

from pyime.learning.learner import Selection
from pyime.session.composition import Composition, Pick
from pyime.session.machine import Machine
from pyime.session.menu import Choice, Menu
from pyime.session.suggestions import Suggestions

_SEARCHED = 50
"""How far past a page to look for its words, so that picking one still teaches it."""


def describe(session: Machine) -> list[Any]:
    """In the terms of JSON. Empty for an idle session."""
    size = session.options.page_size
    if now := session.composition:
        picks = [(pick.text, pick.keys, pick.rest, pick.next_key) for pick in now.picks]
        return [_page(now.menu, size), picks, now.keys, now.caret, now.choosing, now.latin_from]
    if shown := session.suggestions:
        return [_page(shown.menu, size, whole=True), shown.preedit, shown.groups]
    return []


def resume(session: Machine, description: list[Any]) -> None:
    match description:
        case [page, picks, str(keys), int(caret), bool(choosing), int() | None as latin_from]:
            now = Composition(session.setup, session.output.before)
            now.picks = [
                Pick(text, took, Selection((), False), *rest) for text, took, *rest in picks
            ]
            now.keys, now.caret, now.choosing, now.latin_from = keys, caret, choosing, latin_from
            now.restart()
            now.menu = _with_page(now.menu, *page)
            session.composition = now
        case [page, str(preedit), dict(groups)]:
            shown = Suggestions((), preedit, groups)
            shown.menu = _with_page(shown.menu, *page)
            session.suggestions = shown
        case _:
            raise ValueError("there is nothing to resume")


def _page(menu: Menu, size: int, whole: bool = False) -> list[Any]:
    """Suggestions are few, and cannot be worked out again, so they are taken `whole`."""
    start = 0 if whole else menu.page_start(size)
    choices = _all(menu) if whole else menu.between(start, start + size)
    return [start, menu.highlighted, [(each.text, each.end, each.comment) for each in choices]]


def _all(menu: Menu) -> Iterator[Choice]:
    for index in count():
        if not (choice := menu.get(index)):
            return
        yield choice


def _with_page(menu: Menu, start: int, highlighted: int, page: list[Any]) -> Menu:
    known = {(each.text, each.end): each for each in menu.between(0, start + _SEARCHED)}
    shown = [known.get((text, end), Choice(text, end, (), comment)) for text, end, comment in page]
    texts = {each.text for each in shown}
    others = (each for each in _all(menu) if each.text not in texts)
    earlier = list(islice(others, start))
    resumed = Menu(chain(earlier, shown, others))
    resumed.highlight(highlighted - start + len(earlier))
    return resumed
