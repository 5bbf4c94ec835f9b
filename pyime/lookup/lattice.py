"""The word lattice: one column of hypotheses for each vertex of the syllable graph.

A column depends only on its edges and on the columns that they leave from. It is cached while
those stay the same. So a key adds one column, and Backspace finds the earlier ones ready.
After an edit far from the end, `shifting.py` reuses the columns to the right as well.
"""

from bisect import bisect_right
from collections.abc import Sequence
from math import inf
from operator import attrgetter, itemgetter
from typing import NamedTuple

from pyime.cost import DECADE
from pyime.graph import Edge, SyllableGraph
from pyime.lookup.column import Arc, Column, Node, Span
from pyime.lookup.name_spans import NameSpan, name_spans
from pyime.lookup.scorer import Context, Scorer, stop_cost
from pyime.lookup.shifting import Shift
from pyime.lookup.vocabulary import Prefix

FIRST_WORDS = 8
"""How many words are ranked at once for the start of the input. They must fill a usual page."""
_MOST_COLUMNS_SEARCHED = 16
"""An edit that moves more columns than this reuses them. Fewer are searched within a frame."""
_COST = itemgetter(0)
_END = attrgetter("end")


class Limits(NamedTuple):
    """How far the search looks. Larger values make each key slower.

    `beam`, `width`, `words`, `arcs` and `gain` were lowered as far as they went with no loss on the
    odd lines of the sentence sets, or on first letters. The others are round numbers.
    """

    beam: int = 8
    """The most hypotheses in a column."""
    width: float = 2.5 * DECADE
    """A hypothesis is dropped if it costs this much more than the best of its column."""
    words: int = 6
    """How many words are tried for a span, from each source: unigrams, pairs and the user."""
    arcs: int = 12
    """The most arcs into a column. The arcs that lose give the n-best list its alternatives."""
    gain: float = 5 * DECADE // 4
    """A span that has given no arc is skipped if its commonest word would not stay in the column,
    even with its cost lowered by this much. After the best hypothesis, twice as much is allowed."""
    spans: int = 12
    """The most spans of two syllables or more that end in a column."""
    names: int = 3
    """How many personal names are tried for a span."""


_DEFAULT_LIMITS = Limits()
_QUICK_LIMITS = Limits(beam=3, width=DECADE, words=3, arcs=4)
"""These are for a minor column. Half of all keys make one, in the middle of a syllable. It needs
only enough hypotheses for the three sentences that are shown."""
_FIRST_LETTER_LIMITS = Limits(beam=32, words=16, arcs=48)
"""A first letter fits hundreds of words, so the usual limits lose the right one. Wider limits than
these gained nothing on the short clauses of the evaluation sets."""
_WIDELY_SEARCHED_KEYS = 6
"""Longer runs of first letters are seldom right in any search, so they keep the usual limits."""


class Lattice:
    def __init__(self, scorer: Scorer, context: Context, limits: Limits = _DEFAULT_LIMITS) -> None:
        self.scorer = scorer
        self.context = context
        self._limits = limits
        self._quick_limits = _QUICK_LIMITS if limits is _DEFAULT_LIMITS else limits
        self._names = scorer.vocabulary.load_names()
        self._start = Column(0, (), [], 0, [], [], [Node(0, context, [], ("", (), []))], ())
        self._cached: dict[int, Column] = {0: self._start}
        self._cached_unfinished: dict[int, tuple[object, Column]] = {}
        """These columns hold only at the end of the input. Each comes with what it was made for."""
        self._first_words: dict[Prefix, dict[int, int]] = {}
        self._stop = self._end = self._typed_out = 0
        self._split: set[int] = set()
        self._arrivals: list[tuple[Edge, ...]] = []
        self._finished: list[Column] = []
        self.columns: list[Column] = []
        """The columns of the current graph, from left to right."""
        self.last_nodes: list[Node] = []
        self.last_costs: list[int] = []
        """For each of the last nodes, this is the cost of the sentence that ends there."""

    def update(self, graph: SyllableGraph) -> None:
        self._stop = stop_cost(len(graph.default_split))
        self._update_finished(graph)
        self.columns = columns = self._finished[:]
        self.last_nodes = nodes = columns[-1].nodes if graph.end in graph.arrivals else []
        if graph.unfinished:
            limits = self._quick_limits if nodes or graph.half_typed else self._limits
            ceiling = nodes[0].cost + limits.width if nodes else inf
            columns.append(self._unfinished_column(graph.unfinished, limits, ceiling))
            self.last_nodes = nodes + columns[-1].nodes
        end_cost, stop = self.scorer.end_cost, self._stop
        self.last_costs = [node.cost + end_cost(node.context, stop) for node in self.last_nodes]

    def end_cost(self, context: Context) -> int:
        return self.scorer.end_cost(context, self._stop)

    def first_words(self, prefix: Prefix) -> dict[int, int]:
        """The likeliest words of a prefix at the start, as `Scorer.likeliest` gives them."""
        if prefix not in self._first_words:
            self._first_words[prefix] = self.scorer.likeliest(
                self.context, prefix, FIRST_WORDS, inf
            )
        return self._first_words[prefix]

    def _update_finished(self, graph: SyllableGraph) -> None:
        arrivals, split = [*graph.arrivals.values()], set(map(_END, graph.default_split))
        typed_out = graph.end - graph.half_typed
        # The columns up to this vertex keep their limits.
        same_until = min(typed_out, self._typed_out, min(split ^ self._split, default=inf) - 1)
        kept = bisect_right(self._finished, same_until, key=_END)
        while arrivals[:kept] != self._arrivals[:kept]:
            kept -= 1
        columns, moved = self._finished[:kept], self._finished[kept:]
        shift = None
        if len(moved) > _MOST_COLUMNS_SEARCHED:
            shift = Shift(moved, graph.end - self._end, self._cached)
        for edges in arrivals[kept:]:
            end, sources = edges[0].end, [self._cached[edge.start] for edge in edges]
            is_minor = end > typed_out or (end not in split and _is_fragment(edges, sources))
            column = self._cached.get(end)
            wanted = is_minor, sources, edges
            if not column or (column.is_minor, column.sources, column.edges) != wanted:
                limits = self._quick_limits if is_minor else self._limits
                if shift:
                    column = self._shifted(edges, sources, limits, shift)
                else:
                    column = self._searched(edges, sources, _widened(limits, edges), inf)
                column.is_minor = is_minor
                self._cached[end] = column
            columns.append(column)
        self._arrivals, self._finished, self._end = arrivals, columns, graph.end
        self._split, self._typed_out = split, typed_out

    def _shifted(
        self, edges: tuple[Edge, ...], sources: list[Column], limits: Limits, shift: Shift
    ) -> Column:
        if parts := shift.shifted(edges):
            spans, nodes = parts
            column = self._column(edges, sources, spans)
            column.nodes = nodes
        else:
            limits = self._quick_limits if shift.is_out_of_time else limits
            column = self._searched(edges, sources, limits, inf)
            shift.note_searched(column)
        return column

    def _unfinished_column(self, edges: tuple[Edge, ...], limits: Limits, ceiling: float) -> Column:
        sources = [self._cached[edge.start] for edge in edges]
        wanted = (edges, sources, _widened(limits, edges), ceiling)
        cached = self._cached_unfinished.get(edges[0].end)
        if not cached or cached[0] != wanted:
            cached = self._cached_unfinished[edges[0].end] = wanted, self._searched(*wanted)
        return cached[1]

    def _column(self, edges: tuple[Edge, ...], sources: list[Column], spans: list[Span]) -> Column:
        """Returns a column that has no words yet."""
        penalty = min([sources[at].penalty + edge.split_penalty for at, edge in enumerate(edges)])
        names = name_spans(self._names, edges, sources) if self._names else ()
        return Column(edges[0].end, edges, sources, penalty, spans, [], [], names)

    def _searched(
        self, edges: tuple[Edge, ...], sources: list[Column], limits: Limits, ceiling: float
    ) -> Column:
        """Arcs that cost more than `ceiling` are dropped, as another column has a better one."""
        column = self._column(edges, sources, self._spans(edges, sources))
        words = [span for span in column.spans if span.prefix.has_words()]
        for at, edge in enumerate(edges):
            if edge.latin:
                prefix = self.scorer.vocabulary.latin_prefix(edge.latin)
                words.append(Span(sources[at], prefix, edge.penalty, (edge,)))
        if words or column.names:
            column.openings = [span for span in words if span.origin is self._start]
            arcs = self._arcs(words, column.names, limits, ceiling)
            column.nodes = self._nodes(arcs, limits.beam)
        return column

    def _spans(self, edges: Sequence[Edge], sources: Sequence[Column]) -> list[Span]:
        follow, root = self.scorer.vocabulary.follow, self.scorer.vocabulary.root
        spans, longer_spans = [], []
        for at, edge in enumerate(edges):
            if edge.latin:
                continue
            source, sound, penalty = sources[at], edge.sound, edge.penalty
            if edge.starts_word and (prefix := follow(root, sound)):
                spans.append(Span(source, prefix, penalty, (edge,)))
            for span in source.spans:
                if prefix := follow(span.prefix, sound):
                    path = (*span.edges, edge)
                    longer_spans.append(Span(span.origin, prefix, span.penalty + penalty, path))
        if len(longer_spans) > 1:
            longer_spans.sort(key=lambda span: span.origin.penalty + span.penalty)
        # Long words tend to win, so trying them first lowers the ceiling early.
        return longer_spans[: self._limits.spans] + spans

    def _arcs(
        self, spans: Sequence[Span], names: Sequence[NameSpan], limits: Limits, ceiling: float
    ) -> list[Arc]:
        likeliest = self.scorer.likeliest
        keep, width, most_arcs = limits.words, limits.width, limits.arcs
        arcs: list[Arc] = []
        # The best hypothesis of every span goes first, so that the others meet a low ceiling.
        for rank, gain in ((slice(1), 2 * limits.gain), (slice(1, limits.beam), limits.gain)):
            fitting = {span for total, _, _, span in arcs if total <= ceiling}
            for span in spans:
                least = 0 if span in fitting else span.prefix.least_cost(gain)
                for node in span.origin.nodes[rank]:
                    base = node.cost + span.penalty
                    if base + least > ceiling:
                        break
                    base += node.context.discount
                    costs = likeliest(node.context, span.prefix, keep, ceiling - base)
                    for entry in costs:
                        total = base + costs[entry]
                        if total <= ceiling:
                            arcs.append((total, node, entry, span))
                            if total + width < ceiling:
                                ceiling = total + width
                if len(arcs) > most_arcs:
                    arcs.sort(key=_COST)
                    del arcs[most_arcs:]
                    ceiling = min(ceiling, arcs[-1][0])
        for name in names:
            if name.given and (found := self._name_arcs(name, ceiling)):
                arcs += found
                ceiling = min(ceiling, found[0][0] + width)
        for span in spans:
            if len(span.edges) == 2 and span.origin.names and span.prefix.system:
                arcs += self._title_arcs(span, span.prefix.system.commonest[:keep], ceiling)
        arcs.sort(key=_COST)
        return arcs[: min(most_arcs, bisect_right(arcs, ceiling, key=_COST))]

    def _name_arcs(self, name: NameSpan, ceiling: float) -> list[Arc]:
        if not self._names or name.floor + self._names.model.least_given_cost(name.given) > ceiling:
            return []
        node, penalty = name.before, sum([edge.penalty for edge in name.edges])
        span = Span(name.origin, self.scorer.vocabulary.root, penalty, name.edges)
        return [
            (node.cost + penalty + self.scorer.cost(node.context, entry), node, entry, span)
            for entry in self._names.spelled(name.surname, name.given)[: self._limits.names]
        ]

    def _title_arcs(self, span: Span, entries: Sequence[int], ceiling: float) -> list[Arc]:
        """Brings back the names that fell out of the beam, if the span spells a title like 先生."""
        titles = self._names.titles.intersection(entries) if self._names else ()
        if not titles:
            return []
        in_beam = {self.scorer.vocabulary.text(node.arcs[0][2]) for node in span.origin.nodes}
        return [
            (node.cost + span.penalty + self.scorer.cost(node.context, title), node, title, span)
            for name in span.origin.names
            if name.given
            for node in self._nodes(self._name_arcs(name, ceiling), self._limits.beam)
            if self.scorer.vocabulary.text(node.arcs[0][2]) not in in_beam
            for title in titles
        ]

    def _nodes(self, arcs: Sequence[Arc], beam: int) -> list[Node]:
        scorer, room = self.scorer, beam
        nodes: dict[object, Node] = {}
        best_with: dict[int, Node] = {}
        for arc in arcs:
            cost, before, entry, _ = arc
            if not room:
                # The beam is full, so this arc cannot win. It stays as an n-best alternative, on
                # the best node that ends in the same word.
                if entry in best_with:
                    best_with[entry].arcs.append(arc)
                continue
            history = scorer.history_after(before.context, entry)
            if node := nodes.get(state := (history.key(), entry)):
                node.arcs.append(arc)
            else:
                node = nodes[state] = Node(cost, scorer.context(history, entry), [arc])
                room -= 1
                if entry not in best_with:
                    best_with[entry] = node
        return [*nodes.values()]


def _widened(limits: Limits, edges: Sequence[Edge]) -> Limits:
    is_early = limits is _DEFAULT_LIMITS and edges[0].end <= _WIDELY_SEARCHED_KEYS
    if is_early and all(edge.sound.partial or edge.latin for edge in edges):
        return _FIRST_LETTER_LIMITS
    return limits


def _is_fragment(edges: Sequence[Edge], sources: Sequence[Column]) -> bool:
    """Tells whether the edges only read full pinyin as first letters, as z|h|o|n for "zhon"."""
    for at, source in enumerate(sources):
        after_syllable = source.edges and not source.edges[0].sound.partial
        if not (source.is_minor or (after_syllable and edges[at].sound.partial)):
            return False
    return True
