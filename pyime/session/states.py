"""The states of the machine. Each state owns the data that it needs.

Idle             a spelling key         -> Composing
                 the symbol key         -> ChoosingSymbol
Composing        a commit or Escape     -> Idle, or Predicting after a pick
Predicting       a pick                 -> Predicting again, or Idle
                 any other key          -> Idle, which then handles that key
ChoosingSymbol   picking a group        -> ChoosingSymbol
                 any other pick or key  -> as for Predicting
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


MachineState = Idle | Composing | Predicting | ChoosingSymbol
