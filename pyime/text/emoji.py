"""Emoji and symbols by their Chinese names, and the symbol menu."""

from functools import cache
from typing import NamedTuple

from pyime import bundled
from pyime.text import table

DATA = "tables/emoji.table"
MENU_DATA = "tables/symbols.txt"


class Category(NamedTuple):
    name: str
    symbols: tuple[str, ...]


def emoji_for(word: str) -> list[str]:
    """The few emoji or symbols that a Simplified word names, best first."""
    return (table.load(DATA).tables["emoji"].get(word) or "").split()


def emoji_groups() -> list[Category]:
    """Lists the emoji by kind, for the widget's panel."""
    groups: list[list[str]] = table.load(DATA).meta.get("groups", [])
    return [Category(name, tuple(symbols.split())) for name, symbols in groups]


@cache
def symbol_menu() -> tuple[Category, ...]:
    lines = bundled.read(MENU_DATA).decode().splitlines()
    rows = (line.split() for line in lines if line and not line.startswith("#"))
    return tuple(Category(name, tuple(symbols)) for name, *symbols in rows)
