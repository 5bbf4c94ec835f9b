"""What to draw: the preedit and one page of candidates."""

from typing import Any

from pyime.graph import Kind
from pyime.session.composition import Composition
from pyime.session.menu import Choice, Menu
from pyime.session.state import Candidate
from pyime.userdata.words import Origin

_MARKED = (Kind.CORRECTED, Kind.TYPO)


def page(menu: Menu, size: int, composition: Composition | None) -> dict[str, Any]:
    """The fields of a `State` that describe the candidates."""
    start = menu.page_start(size)
    choices = menu.between(start, start + size + 1)
    return {
        "candidates": tuple([candidate(choice, composition) for choice in choices[:size]]),
        "highlighted": menu.highlighted - start,
        "page": start // size,
        "has_next_page": len(choices) > size,
    }


def candidate(choice: Choice, composition: Composition | None) -> Candidate:
    if not (composition and choice.steps):
        return Candidate(choice.text, choice.comment)
    setup, comment = composition.setup, ""
    if setup.tones and setup.options.spelling.language == "yue":
        comment = " ".join([setup.tones.spell(*word) for word in composition.words(choice)])
    learned = (
        len(choice.steps) == 1
        and len(setup.user.words) > 0
        and setup.user.origin(composition.words(choice)[0]) > Origin.USED
    )
    return Candidate(choice.text, comment, learned)


def preedit(composition: Composition) -> dict[str, Any]:
    """The fields of a `State` that describe the keys."""
    speller, keys, caret = composition.setup.speller, composition.keys, composition.caret
    text = composition.picked_text
    cursor, marks = len(text), []
    edges = composition.syllables()
    pieces = [(edge.start, edge.end, edge) for edge in edges]
    converted = edges[-1].end if edges else 0
    is_english = not edges and composition.menu.get(0) is not None
    for start, end, edge in [*pieces, (converted, len(keys), None)]:
        typed = keys[start:end]
        if not typed:
            continue
        shown = typed if is_english else speller.display(typed, edge)
        if start and typed[0] != speller.separator:
            text += " "
        if start < caret <= end:
            partly = (
                typed[: caret - start] if is_english else speller.display(typed[: caret - start])
            )
            # A corrected syllable can be shorter than its keys, yet the caret is inside it.
            cursor = len(text) + (len(shown) if caret == end else min(len(partly), len(shown) - 1))
        if edge and edge.kind in _MARKED:
            marks.append((len(text), len(text) + len(shown)))
        text += shown
    return {"preedit": text, "cursor": cursor, "marks": tuple(marks), "keys": composition.all_keys}
