"""The word lattice: one column of hypotheses for each vertex of the syllable graph.

A column depends only on its edges and on the columns that they leave from. It is kept while those
stay the same, so a key adds a column and Backspace finds the earlier ones ready.
"""

from collections.abc import Iterator, Sequence
from math import inf
from operator import itemgetter
from typing import NamedTuple

from pyime.cost import DECADE
from pyime.graph import Edge, SyllableGraph
from pyime.lookup.scorer import Context, Scorer, stop_cost
from pyime.lookup.vocabulary import Prefix
from pyime.model.grams import History


class Limits(NamedTuple):
    beam: int = 8
    """Hypotheses in a column."""
    width: float = 3.5 * DECADE
    """How much dearer than its column's best a hypothesis may be."""
    words: int = 6
    """Words tried for a span, from each kind of gram."""
    arcs: int = 24
    """Arcs into a column. Those beyond the beam's are the alternatives of the n-best list."""
    spans: int = 16
    """Spans that end in a column."""


class Span(NamedTuple):
    """A path through the graph that spells the start of some word."""

    origin: "Column"
    prefix: Prefix
    penalty: int
    edges: tuple[Edge, ...]


Arc = tuple[int, "Node", int, Span]
"""The cost from the start, the node before, and the entry with the span that spells it."""


class Node(NamedTuple):
    """The hypotheses that reach one vertex with one context."""

    cost: int
    context: Context
    text: str
    """That of the best."""
    arcs: list[Arc]
    """Cheapest first."""


class Column(NamedTuple):
    edges: tuple[Edge, ...]
    sources: list["Column"]
    penalty: int
    """The least sum of edge penalties from the start."""
    spans: list[Span]
    nodes: list[Node]

    @property
    def end(self) -> int:
        return self.edges[0].end


_DEFAULT_LIMITS = Limits()


class Lattice:
    def __init__(self, scorer: Scorer, context: Context, limits: Limits = _DEFAULT_LIMITS) -> None:
        self.scorer = scorer
        self.context = context
        self._limits = limits
        self._start = Column((), [], 0, [], [Node(0, context, "", [])])
        self._kept: dict[int, Column] = {0: self._start}
        self._kept_unfinished: dict[int, Column] = {}
        self.columns: list[Column] = []
        """Those of the current graph, in its order."""
        self.last_nodes: list[Node] = []
        self._stop = 0

    def update(self, graph: SyllableGraph) -> None:
        self._stop = stop_cost(len(graph.default_split))
        self.columns = [self._column(self._kept, edges) for edges in graph.arrivals.values()]
        self.last_nodes = self._kept[graph.end].nodes if graph.end in graph.arrivals else []
        if graph.unfinished:
            last = self._column(self._kept_unfinished, graph.unfinished)
            self.columns.append(last)
            self.last_nodes = self.last_nodes + last.nodes

    def end_cost(self, context: Context) -> int:
        return self.scorer.end_cost(context, self._stop)

    def opening_spans(self) -> Iterator[Span]:
        """The spans that start the input and spell words."""
        for column in self.columns:
            for span in column.spans:
                if span.origin is self._start and (span.prefix.system or span.prefix.tokens):
                    yield span

    def _column(self, store: dict[int, Column], edges: tuple[Edge, ...]) -> Column:
        kept = self._kept
        column = store.get(edges[0].end)
        if column and column.edges == edges:
            for edge, source in zip(edges, column.sources, strict=True):
                if kept[edge.start] is not source:
                    break
            else:
                return column
        sources = [kept[edge.start] for edge in edges]
        penalty = min(s.penalty + edge.penalty for s, edge in zip(sources, edges, strict=True))
        spans = self._spans(edges, sources)
        column = Column(edges, sources, penalty, spans, self._nodes(self._arcs(spans)))
        store[edges[0].end] = column
        return column

    def _spans(self, edges: Sequence[Edge], sources: Sequence[Column]) -> list[Span]:
        vocabulary = self.scorer.vocabulary
        spans, longer_spans = [], []
        for edge, source in zip(edges, sources, strict=True):
            if edge.starts_word and (prefix := vocabulary.follow(vocabulary.root, edge.sound)):
                spans.append(Span(source, prefix, edge.penalty, (edge,)))
            for origin, shorter, penalty, before in source.spans:
                if prefix := vocabulary.follow(shorter, edge.sound):
                    longer_spans.append(
                        Span(origin, prefix, penalty + edge.penalty, (*before, edge))
                    )
        longer_spans.sort(key=lambda span: span.origin.penalty + span.penalty)
        # Long words tend to win, so trying them first lowers the ceiling early.
        return longer_spans[: self._limits.spans] + spans

    def _arcs(self, spans: Sequence[Span]) -> list[Arc]:
        likeliest = self.scorer.likeliest
        keep, width = self._limits.words, self._limits.width
        ceiling = inf
        arcs: list[Arc] = []
        for span in spans:
            origin, prefix, penalty, _ = span
            if not (prefix.system or prefix.tokens):
                continue
            for node in origin.nodes:
                if node.cost + penalty > ceiling:
                    break
                context = node.context
                base = node.cost + penalty + context.discount
                for entry, cost in likeliest(context, prefix, keep, ceiling - base).items():
                    total = base + cost
                    if total <= ceiling:
                        arcs.append((total, node, entry, span))
                        if total + width < ceiling:
                            ceiling = total + width
        arcs.sort(key=itemgetter(0))
        return [arc for arc in arcs[: self._limits.arcs] if arc[0] <= ceiling]

    def _nodes(self, arcs: Sequence[Arc]) -> list[Node]:
        scorer = self.scorer
        nodes: dict[tuple[History, int], Node] = {}
        ends_a_node: set[int] = set()
        for arc in arcs:
            cost, before, entry, _ = arc
            full = len(nodes) == self._limits.beam
            if full and entry not in ends_a_node:
                continue
            history = scorer.history_after(before.context, entry)
            if node := nodes.get((history, entry)):
                node.arcs.append(arc)
            elif not full:
                text = before.text + scorer.vocabulary.text(entry)
                nodes[history, entry] = Node(cost, scorer.context(history, entry), text, [arc])
                ends_a_node.add(entry)
        return list(nodes.values())
