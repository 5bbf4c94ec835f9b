"""The word lattice: one column of hypotheses for each vertex of the syllable graph.

A column depends only on its edges and on the columns that they leave from. It is cached while
those stay the same. So a key adds one column, and Backspace finds the earlier ones ready.
"""

from collections.abc import Sequence
from math import inf
from operator import itemgetter
from typing import NamedTuple

from pyime.cost import DECADE
from pyime.graph import Edge, SyllableGraph
from pyime.lookup.name_spans import NameSpan, name_spans
from pyime.lookup.scorer import Context, Scorer, stop_cost
from pyime.lookup.vocabulary import Prefix
from pyime.model.grams import History

FIRST_WORDS = 8
"""How many words are ranked at once for the start of the input. They must fill a usual page."""


class Limits(NamedTuple):
    """How far the search looks. Larger values make each key slower.

    `width` was narrowed as far as it went with no loss of accuracy. The others are round numbers.
    """

    beam: int = 8
    """The most hypotheses in a column."""
    width: float = 2.5 * DECADE
    """A hypothesis is dropped if it costs this much more than the best of its column."""
    words: int = 6
    """How many words are tried for a span, from each source: unigrams, pairs and the user."""
    arcs: int = 20
    """The most arcs into a column. The arcs that lose give the n-best list its alternatives."""
    spans: int = 12
    """The most spans of two syllables or more that end in a column."""
    names: int = 3
    """How many personal names are tried for a span."""


class Span(NamedTuple):
    """A path through the graph that spells the start of some word."""

    origin: "Column"
    prefix: Prefix
    penalty: int
    edges: tuple[Edge, ...]


Arc = tuple[int, "Node", int, Span]
"""One word in the lattice: the cost from the start, the node before, the entry, and its span."""


class Node(NamedTuple):
    """The hypotheses that reach one vertex with one context."""

    cost: int
    context: Context
    text: str
    """The text of the best hypothesis."""
    arcs: list[Arc]
    """The arcs into this node, lowest cost first."""


class Column(NamedTuple):
    """Everything that ends at one vertex of the graph."""

    end: int
    edges: tuple[Edge, ...]
    sources: list["Column"]
    ceiling: float
    """Arcs that cost more were dropped, because another column ends here with a better one."""
    penalty: int
    """The least sum of edge penalties from the start."""
    spans: list[Span]
    openings: list[Span]
    """The spans that start the input and spell words."""
    nodes: list[Node]
    names: Sequence[NameSpan] = ()
    """The spans that may spell a personal name, or the start of one."""


_DEFAULT_LIMITS = Limits()


class Lattice:
    def __init__(self, scorer: Scorer, context: Context, limits: Limits = _DEFAULT_LIMITS) -> None:
        self.scorer = scorer
        self.context = context
        self._limits = limits
        self._names = scorer.vocabulary.load_names()
        self._start = Column(0, (), [], inf, 0, [], [], [Node(0, context, "", [])])
        self._cached: dict[int, Column] = {0: self._start}
        self._cached_unfinished: dict[int, Column] = {}
        self._first_words: dict[Prefix, dict[int, int]] = {}
        self._stop = 0
        self._finished: list[Column] = []
        self.columns: list[Column] = []
        """The columns of the current graph, from left to right."""
        self.last_nodes: list[Node] = []

    def update(self, graph: SyllableGraph) -> None:
        self._stop = stop_cost(len(graph.default_split))
        cached, self.columns = self._cached, []
        unchanged = True
        previous = iter(self._finished)
        for end, edges in graph.arrivals.items():
            column = cached.get(end)
            # While the graph starts as it did last time, the sources need no checking.
            unchanged = unchanged and column is next(previous, None)
            if not (column and column.edges == edges and (unchanged or self._is_current(column))):
                column = cached[end] = self._column(edges, inf)
                unchanged = False
            self.columns.append(column)
        self._finished = self.columns[:]
        self.last_nodes = cached[graph.end].nodes if graph.end in graph.arrivals else []
        if edges := graph.unfinished:
            ceiling = self.last_nodes[0].cost + self._limits.width if self.last_nodes else inf
            last = self._cached_unfinished.get(graph.end)
            if not (
                last and (last.edges, last.ceiling) == (edges, ceiling) and self._is_current(last)
            ):
                last = self._cached_unfinished[graph.end] = self._column(edges, ceiling)
            self.columns.append(last)
            self.last_nodes = self.last_nodes + last.nodes

    def end_cost(self, context: Context) -> int:
        return self.scorer.end_cost(context, self._stop)

    def first_words(self, prefix: Prefix) -> dict[int, int]:
        """The likeliest words of a prefix at the start, as `Scorer.likeliest` gives them."""
        if prefix not in self._first_words:
            self._first_words[prefix] = self.scorer.likeliest(
                self.context, prefix, FIRST_WORDS, inf
            )
        return self._first_words[prefix]

    def _is_current(self, column: Column) -> bool:
        """Whether the columns that this one was built from are still the cached ones."""
        sources = zip(column.edges, column.sources, strict=True)
        return all(self._cached[edge.start] is source for edge, source in sources)

    def _column(self, edges: tuple[Edge, ...], ceiling: float) -> Column:
        sources = [self._cached[edge.start] for edge in edges]
        penalty = min(
            [s.penalty + edge.split_penalty for s, edge in zip(sources, edges, strict=True)]
        )
        spans = self._spans(edges, sources)
        words = [span for span in spans if span.prefix.has_words()]
        words += [
            Span(source, self.scorer.vocabulary.latin_prefix(edge.latin), edge.penalty, (edge,))
            for edge, source in zip(edges, sources, strict=True)
            if edge.latin
        ]
        openings = [span for span in words if span.origin is self._start]
        names = name_spans(self._names, edges, sources) if self._names else ()
        nodes = self._nodes(self._arcs(words, names, ceiling))
        return Column(edges[0].end, edges, sources, ceiling, penalty, spans, openings, nodes, names)

    def _spans(self, edges: Sequence[Edge], sources: Sequence[Column]) -> list[Span]:
        vocabulary = self.scorer.vocabulary
        spans, longer_spans = [], []
        for edge, source in zip(edges, sources, strict=True):
            if edge.latin:
                continue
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

    def _arcs(self, spans: Sequence[Span], names: Sequence[NameSpan], ceiling: float) -> list[Arc]:
        likeliest = self.scorer.likeliest
        keep, width = self._limits.words, self._limits.width
        arcs: list[Arc] = []
        # The best hypothesis of every span goes first, so that the others meet a low ceiling.
        for rank in (slice(1), slice(1, None)):
            for span in spans:
                origin, prefix, penalty, _ = span
                for node in origin.nodes[rank]:
                    context = node.context
                    base = node.cost + penalty + context.discount
                    if node.cost + penalty > ceiling:
                        break
                    for entry, cost in likeliest(context, prefix, keep, ceiling - base).items():
                        total = base + cost
                        if total <= ceiling:
                            arcs.append((total, node, entry, span))
                            if total + width < ceiling:
                                ceiling = total + width
        for name in names:
            if name.given and (found := self._name_arcs(name, ceiling)):
                arcs += found
                ceiling = min(ceiling, found[0][0] + width)
        for span in spans:
            if span.origin.names and span.prefix.system and len(span.edges) == 2:
                arcs += self._title_arcs(span, span.prefix.system.commonest[:keep], ceiling)
        arcs.sort(key=itemgetter(0))
        return [arc for arc in arcs[: self._limits.arcs] if arc[0] <= ceiling]

    def _name_arcs(self, name: NameSpan, ceiling: float) -> list[Arc]:
        origin, node, edges, surname, given, floor = name
        if not self._names or floor + self._names.model.least_given_cost(given) > ceiling:
            return []
        penalty = sum([edge.penalty for edge in edges])
        span = Span(origin, self.scorer.vocabulary.root, penalty, edges)
        return [
            (node.cost + penalty + self.scorer.cost(node.context, entry), node, entry, span)
            for entry in self._names.spelled(surname, given)[: self._limits.names]
        ]

    def _title_arcs(self, span: Span, entries: Sequence[int], ceiling: float) -> list[Arc]:
        """Brings back the names that fell out of the beam, if the span spells a title like 先生."""
        titles = self._names.titles.intersection(entries) if self._names else ()
        if not titles:
            return []
        in_beam = {node.text for node in span.origin.nodes}
        return [
            (node.cost + span.penalty + self.scorer.cost(node.context, title), node, title, span)
            for name in span.origin.names
            if name.given
            for node in self._nodes(self._name_arcs(name, ceiling))
            if node.text not in in_beam
            for title in titles
        ]

    def _nodes(self, arcs: Sequence[Arc]) -> list[Node]:
        scorer, beam = self.scorer, self._limits.beam
        nodes: dict[tuple[History, int], Node] = {}
        best_with: dict[int, Node] = {}
        for arc in arcs:
            cost, before, entry, _ = arc
            if len(nodes) == beam:
                # The beam is full, so this arc cannot win. It stays as an n-best alternative, on
                # the best node that ends in the same word.
                if node := best_with.get(entry):
                    node.arcs.append(arc)
                continue
            history = scorer.history_after(before.context, entry)
            if node := nodes.get((history, entry)):
                node.arcs.append(arc)
            else:
                text = before.text + scorer.vocabulary.text(entry)
                node = nodes[history, entry] = Node(
                    cost, scorer.context(history, entry), text, [arc]
                )
                best_with.setdefault(entry, node)
        return list(nodes.values())
