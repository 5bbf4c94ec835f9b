"""Chooses among a word's readings by the words around it.

The rules come with the dictionary. A rule is a reading and conditions that must all hold; the first
such rule wins. A condition asks that some word in a range of places, within the clause, has one of
some features: its text, `/` and its part of speech, `字*` for its start or `*字` for its end.
"""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

EDGE = "."
"""The part of speech of punctuation, and of what lies beyond the text."""
REACH = 8
"""No rule looks at words farther away."""


class Token(NamedTuple):
    key: str
    tag: str


_BEYOND = Token("\n", EDGE)


def choose(rules: Mapping[str, Any], tokens: Sequence[Token], at: int) -> str | None:
    """The reading that a rule gives the word at this place, if any does."""
    for reading, conditions in rules.get(tokens[at].key, ()):
        if all(
            _is_near(tokens, at, places, features) == wanted
            for places, wanted, features in conditions
        ):
            return str(reading)
    return None


def _is_near(tokens: Sequence[Token], at: int, places: Sequence[int], features: str) -> bool:
    """`places` lead away from the word; `features` has a space on both sides of each."""
    for place in places:
        key, tag = tokens[at + place] if 0 <= at + place < len(tokens) else _BEYOND
        if any(
            f" {feature} " in features for feature in (key, f"/{tag}", f"{key[0]}*", f"*{key[-1]}")
        ):
            return True
        if tag == EDGE:
            break
    return False
