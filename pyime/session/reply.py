"""The `State` that a session answers with: the commit, the preedit and a page of candidates."""

from bisect import bisect_left
from dataclasses import dataclass
from operator import attrgetter
from typing import Any

from pyime.graph import Edge, Kind
from pyime.learning import symbols
from pyime.session.candidates.menu import Choice, Menu
from pyime.session.composition import Composition
from pyime.session.options import Options
from pyime.session.output import Output
from pyime.session.states import (
    ChoosingSymbol,
    Composing,
    Filtering,
    Holding,
    MachineState,
    Predicting,
)
from pyime.text import strokes
from pyime.userdata.words import Origin

_MARKED = (Kind.CORRECTED, Kind.TYPO)
_KIND = attrgetter("kind")


@dataclass(frozen=True, slots=True)
class Candidate:
    text: str
    comment: str = ""
    """A note to show beside the text."""
    learned: bool = False
    """The user taught this word, and can have it forgotten."""


@dataclass(frozen=True, slots=True, kw_only=True)
class State:
    """Everything to draw and to insert after one key."""

    commit: str = ""
    """Text to insert now."""
    preedit: str = ""
    """What is being composed: the picked words, then the syllables as typed."""
    candidates: tuple[Candidate, ...] = ()
    """The current page."""
    consumed: bool = True
    """False if the key should have its usual effect."""
    cursor: int = 0
    """The caret's offset in `preedit`."""
    marks: tuple[tuple[int, int], ...] = ()
    """The ranges of `preedit` whose spelling was corrected."""
    keys: str = ""
    """All the letters of the composition, as typed."""
    unfinished: str = ""
    """The text that keeps the user's work if the host must end the composition, as at a click."""
    highlighted: int = 0
    page: int = 0
    has_next_page: bool = False
    digits_pick: bool = True
    """False while digits are part of the input."""
    english: bool = False
    replaces: str = ""
    """Text just before the caret to remove before inserting `commit`. It needs `replace_text`."""
    switched: tuple[tuple[str, object], ...] = ()
    """The options that a shortcut has just changed, with their new values."""


def describe(state: MachineState, options: Options, output: Output, **fields: Any) -> State:
    """Takes the commit out of `output`. `fields` are further fields of the `State`."""
    size = options.page_size
    held_keys = output.raw.keys_from(0) if output.held else ""
    match state:
        case Composing(composition) | Filtering(composition):
            fields |= _preedit(composition, output.held) | _page(state.menu, size, composition)
            fields["keys"] = held_keys + composition.all_keys
            fields["unfinished"] = held_keys + _unfinished(composition)
            fields["digits_pick"] = isinstance(state, Filtering) or composition.digits_pick()
            if isinstance(state, Filtering):
                fields["preedit"] += f" [{state.strokes.translate(strokes.SHAPES)}]"
                fields["cursor"] = len(fields["preedit"]) - 1
        case Holding(menu):
            fields |= _page(menu, size, None) | {"keys": held_keys, "digits_pick": False}
            fields |= {"preedit": held_keys, "unfinished": held_keys, "cursor": len(held_keys)}
        case Predicting(menu):
            fields |= _page(menu, size, None) | {"digits_pick": not options.spelling.is_zhuyin}
        case ChoosingSymbol(menu, title):
            fields |= _page(menu, size, None) | {"preedit": title, "cursor": len(title)}
    commit, replaces = output.take()
    return State(commit=commit, replaces=replaces, english=options.english, **fields)


def _unfinished(composition: Composition) -> str:
    """Returns the picks and then the keys. Zhuyin keys are of no use as text, so they convert."""
    keys, menu = composition.keys, composition.menu
    if composition.resources.options.spelling.is_zhuyin and not composition.is_literal:
        choices = filter(None, [menu.get(menu.highlighted), menu.get(0)])
        best = max(choices, key=lambda choice: choice.end, default=Choice(""))
        keys = best.text + composition.resources.speller.display(keys[best.end :])
    return composition.picked_text + keys


def _page(menu: Menu, size: int, composition: Composition | None) -> dict[str, Any]:
    """Returns the fields of a `State` that describe the candidates."""
    start = menu.page_start(size)
    choices = menu.between(start, start + size + 1)
    return {
        "candidates": tuple([candidate(choice, composition) for choice in choices[:size]]),
        "highlighted": menu.highlighted - start,
        "page": start // size,
        "has_next_page": len(choices) > size,
    }


def candidate(choice: Choice, composition: Composition | None) -> Candidate:
    if composition and choice.symbol:
        return Candidate(
            choice.text, "", symbols.picks(composition.resources.user, choice.symbol) > 0
        )
    if not (composition and choice.steps):
        return Candidate(choice.text, choice.comment)
    resources, comment = composition.resources, ""
    if resources.tones and resources.options.spelling.language == "yue":
        comment = " ".join([resources.tones.spell(*word) for word in composition.words(choice)])
    learned = (
        len(choice.steps) == 1
        and len(resources.user.words) > 0
        and resources.user.origin(composition.words(choice)[0]) > Origin.USED
    )
    return Candidate(choice.text, comment, learned)


def _preedit(composition: Composition, held: str) -> dict[str, Any]:
    """Returns the fields of a `State` that describe the keys."""
    speller, keys, caret = composition.resources.speller, composition.keys, composition.caret
    text = held + composition.picked_text
    if shown_converted := composition.converted_preedit():
        return {"preedit": text + shown_converted[0], "cursor": len(text) + shown_converted[1]}
    cursor, edges = len(text), composition.syllables()
    pieces = speller.display_each(keys, edges)
    if rest := keys[(converted := edges[-1].end if edges else 0) :]:
        pieces.append(rest if _shows_letters(composition, edges) else speller.display(rest))
    is_plain = speller.separator not in keys and not any(
        map(_MARKED.__contains__, map(_KIND, edges))
    )
    if is_plain and caret == len(keys):  # Almost every key takes this short way.
        text += " ".join(pieces)
        return {"preedit": text, "cursor": len(text)}
    starts = [edge.start for edge in edges] + [converted] * bool(rest)
    offsets = []
    for at, start in enumerate(starts):
        if start and keys[start] != speller.separator:
            text += " "
        offsets.append(len(text))
        text += pieces[at]
    if 0 < caret == len(keys):
        cursor = len(text)
    elif caret:
        at = bisect_left(starts, caret) - 1
        typed, shown = keys[starts[at] : caret], pieces[at]
        partly = typed if _shows_letters(composition, edges) else speller.display(typed)
        # A corrected syllable can be shorter than its keys. The caret must stay inside it.
        cursor = offsets[at] + (len(shown) if caret in starts else min(len(partly), len(shown) - 1))
    marks = [
        (offsets[at], offsets[at] + len(pieces[at]))
        for at, edge in enumerate(edges)
        if edge.kind in _MARKED
    ]
    return {"preedit": text, "cursor": cursor, "marks": tuple(marks)}


def _shows_letters(composition: Composition, edges: list[Edge]) -> bool:
    """Tells whether keys that are not converted appear as they were typed, not as zhuyin."""
    shows_symbols = composition.resources.options.spelling.is_zhuyin and not composition.is_literal
    highlighted = composition.menu.get(composition.menu.highlighted)
    return not edges and not (shows_symbols and highlighted and not highlighted.splits_keys)
