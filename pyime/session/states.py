"""The states of the machine. Each state owns the data that it needs.

Idle             a spelling key, undo or reconversion  -> Composing
                 the symbol key                        -> ChoosingSymbol
Composing        a commit or Escape                    -> Idle, or Predicting after a pick
                 a doubtful commit                     -> Holding
                 the stroke key                        -> Filtering
Filtering        a stroke                              -> Filtering
                 any other key                         -> Composing, which then handles that key
Holding          Space, Enter or Escape                -> Idle
                 Backspace or a letter                 -> Composing
Predicting       a pick                                -> Predicting again, or Idle
                 any other key                         -> Idle, which then handles that key
ChoosingSymbol   picking a group                       -> ChoosingSymbol
                 any other pick or key                 -> as for Predicting
"""

from dataclasses import dataclass, field

from pyime.session.candidates.menu import Menu
from pyime.session.candidates.symbols import Groups
from pyime.session.composition import Composition


@dataclass(frozen=True)
class Idle:
    """Nothing is shown."""


@dataclass(frozen=True)
class Composing:
    """There are keys to convert."""

    composition: Composition

    @property
    def menu(self) -> Menu:
        return self.composition.menu


@dataclass(frozen=True)
class Filtering:
    """A composition's list is narrowed to the characters that start with some strokes."""

    composition: Composition
    strokes: str
    menu: Menu


@dataclass(frozen=True)
class Holding:
    """A doubtful commit, such as 全球。 for "qq.", waits for the next key. See `output.py`."""

    menu: Menu
    """It lists the held text and its keys."""


@dataclass(frozen=True)
class Predicting:
    """The words that may follow the last commit are shown."""

    menu: Menu


@dataclass(frozen=True)
class ChoosingSymbol:
    """The symbol menu is open."""

    menu: Menu
    title: str
    """It is shown as the preedit."""
    groups: Groups = field(default_factory=dict)
    """The symbols that each entry opens. It is empty inside a group."""


MachineState = Idle | Composing | Filtering | Holding | Predicting | ChoosingSymbol
