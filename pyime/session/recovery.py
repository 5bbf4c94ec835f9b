"""Carries what a session shows over to a new worker, whose model and user data may differ.

The keys alone are not enough, because the same place in the list could then hold another text.
"""

from itertools import chain, islice
from typing import Any

from pyime.learning.learner import Selection
from pyime.session.candidates.menu import Choice, Menu
from pyime.session.composition import Pick
from pyime.session.machine import Machine
from pyime.session.raw_input import Piece, RawInput
from pyime.session.states import (
    ChoosingSymbol,
    Composing,
    Filtering,
    Holding,
    MachineState,
    Predicting,
)
from pyime.session.zhuyin import ZhuyinComposition, composition_for

_SEARCHED = 50
"""How far past a page to look for its words, so that picking one of them is still learned."""


def describe(machine: Machine) -> list[Any]:
    """Returns a value for JSON, which is empty for an idle session."""
    shown, output = _shown(machine), machine.output
    pieces = [(piece.keys, piece.text, piece.doubtful) for piece in output.raw.pieces]
    return shown and [shown, output.is_holding, output.raw.lead, pieces]


def _shown(machine: Machine) -> list[Any]:
    match state := machine.state:
        # A stroke filter is resumed as its page alone.
        case Composing(now) | Filtering(now):
            size = machine.options.page_size
            menu = state.menu
            # The words at the caret cannot be resumed, so the corrected sentence stands for them.
            if isinstance(now, ZhuyinComposition) and now.sentence and now.is_correcting:
                menu = Menu([now.sentence])
            start = menu.page_start(size)
            page = _page(menu, start, menu.between(start, start + size))
            picks = [(pick.text, pick.keys, pick.rest, pick.next_key) for pick in now.picks]
            choosing = now.choosing or isinstance(state, Filtering)
            return [page, picks, now.keys, now.typed, now.caret, choosing, now.literal_from]
        # These menus are short and cannot be worked out again, so all of each is described.
        case Predicting(menu) | Holding(menu):
            return [_page(menu, 0, list(menu))]
        case ChoosingSymbol(menu, title, groups):
            return [_page(menu, 0, list(menu)), title, groups]
    return []


def resume(machine: Machine, description: list[Any]) -> None:
    match description:
        case [list(shown), bool(is_holding), str(lead), list(pieces)]:
            raw = RawInput(lead, tuple(Piece(keys, text, doubt) for keys, text, doubt in pieces))
            machine.state = _state(machine, shown, raw, is_holding)
            if is_holding:
                machine.output.write(raw.text_from(0))
                machine.output.end_token()
            machine.output.raw, machine.output.is_holding = raw, is_holding
        case _:
            raise ValueError("there is nothing to resume")


def _state(machine: Machine, shown: list[Any], raw: RawInput, is_holding: bool) -> MachineState:
    match shown:
        case [page, picks, str(keys), str(typed), int(caret), bool(choosing), literal_from]:
            now = composition_for(machine.resources, machine.output.before, raw)
            now.picks = [
                Pick(text, took, Selection((), False), *rest) for text, took, *rest in picks
            ]
            now.keys, now.typed, now.caret, now.choosing = keys, typed, caret, choosing
            now.literal_from = literal_from
            now.restart()
            now.menu = _with_page(now.menu, *page)
            return Composing(now)
        case [page]:
            menu = _with_page(Menu(()), *page)
            return Holding(menu) if is_holding else Predicting(menu)
        case [page, str(title), dict(groups)]:
            return ChoosingSymbol(_with_page(Menu(()), *page), title, groups)
    raise ValueError("there is nothing to resume")


def _page(menu: Menu, start: int, choices: list[Choice]) -> list[Any]:
    described = [(each.text, each.end, each.comment, each.replaces) for each in choices]
    return [start, menu.highlighted, described]


def _with_page(menu: Menu, start: int, highlighted: int, page: list[Any]) -> Menu:
    known = {(each.text, each.end): each for each in menu.between(0, start + _SEARCHED)}
    shown = [
        known.get((text, end), Choice(text, end, (), comment, replaces=replaces))
        for text, end, comment, replaces in page
    ]
    texts = {each.text for each in shown}
    others = (each for each in menu if each.text not in texts)
    earlier = list(islice(others, start))
    resumed = Menu(chain(earlier, shown, others))
    resumed.highlight(highlighted - start + len(earlier))
    return resumed
