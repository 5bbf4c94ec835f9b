"""What the commands do that only move a highlight or edit the keys."""

from collections.abc import Callable

from pyime.session.composition import Composition
from pyime.session.keymap import Command
from pyime.session.menu import Menu

NEW_HIGHLIGHT: dict[Command, Callable[[Menu, int], int]] = {
    Command.NEXT_CANDIDATE: lambda menu, size: menu.highlighted + 1,
    Command.START_CHOOSING: lambda menu, size: menu.highlighted + 1,
    Command.PREVIOUS_CANDIDATE: lambda menu, size: menu.highlighted - 1,
    Command.NEXT_PAGE: lambda menu, size: menu.page_start(size) + size,
    Command.PREVIOUS_PAGE: lambda menu, size: menu.page_start(size) - size,
}

EDITS: dict[Command, Callable[[Composition], None]] = {
    Command.LEFT: lambda c: c.move_caret(c.caret - 1),
    Command.RIGHT: lambda c: c.move_caret(c.caret + 1),
    Command.SYLLABLE_LEFT: lambda c: c.move_caret(c.syllable_start()),
    Command.SYLLABLE_RIGHT: lambda c: c.move_caret(c.syllable_end()),
    Command.HOME: lambda c: c.move_caret(0),
    Command.END: lambda c: c.move_caret(len(c.keys)),
    Command.BACKSPACE: Composition.backspace,
    Command.BACKSPACE_SYLLABLE: lambda c: c.delete_to(c.syllable_start()),
    Command.DELETE: lambda c: c.delete_to(c.caret + 1),
}
