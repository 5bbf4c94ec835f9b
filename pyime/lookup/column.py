"""The parts of the word lattice: spans of syllables, arcs for words, nodes and columns."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from pyime.graph import Edge
from pyime.lookup.scorer import Context
from pyime.lookup.vocabulary import Prefix

if TYPE_CHECKING:
    from pyime.lookup.name_spans import NameSpan


class Step(NamedTuple):
    """One word of a path, and the edges that spell it."""

    entry: int
    edges: tuple[Edge, ...]


@dataclass(slots=True, eq=False, repr=False)
class Span:
    """A path through the graph that spells the start of some word."""

    origin: "Column"
    prefix: Prefix
    penalty: int
    edges: tuple[Edge, ...]


Arc = tuple[int, "Node", int, Span]
"""One word in the lattice: the cost from the start, the node before, the entry, and its span."""
Detour = tuple[int, Arc, int, int]
"""An arc that lost at some node of a path: how much more it costs, the arc, and how many characters
and words the path has up to that node."""
Best = tuple[str, tuple[Step, ...], list[Detour]]
"""The text and the words of a path, and its detours, cheapest first."""


@dataclass(slots=True, eq=False, repr=False)
class Node:
    """The hypotheses that reach one vertex with one context."""

    cost: int
    context: Context
    arcs: list[Arc]
    """The arcs into this node, lowest cost first."""
    best: Best | None = None
    """This describes the best hypothesis. Few nodes are ever asked for it."""


@dataclass(slots=True, eq=False, repr=False)
class Column:
    """Everything that ends at one vertex of the graph."""

    end: int
    edges: tuple[Edge, ...]
    sources: list["Column"]
    """The column that each edge leaves from."""
    penalty: int
    """The least sum of edge penalties from the start."""
    spans: list[Span]
    openings: list[Span]
    """The spans that start the input and spell words."""
    nodes: list[Node]
    names: Sequence["NameSpan"]
    """The spans that may spell a personal name, or the start of one."""
    is_minor: bool = False
    """The column lies inside a syllable, so few sentences pass it, and it gets a narrow search."""
