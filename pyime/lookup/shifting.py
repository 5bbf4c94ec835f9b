"""Reuses the columns to the right of an edit, so that a long input is not searched again.

A few syllables after an edit, the best hypothesis ends in the same words as it did before. From
there on, each old column is *shifted*: its arcs keep their words and their own costs, and are
joined to the new nodes. An arc is lost if the new beam lacks the node that it left from.

Words that the old beam had dropped are not tried again. So the result can differ from that of a
fresh search, but it depends only on the keys that were pressed, and never on timing.
"""

from collections.abc import Mapping, Sequence
from operator import attrgetter, itemgetter

from pyime.graph import Edge, Sound
from pyime.lookup.column import Column, Node, Span

_MOST_WORK = 20
"""After this much searching, the columns are joined whether or not they agree. With `_PARTIAL_WORK`
it was chosen to keep an edit of 64 keys within one frame in the browser."""
_PARTIAL_WORK = 4
"""A column of first letters counts this many times. It is slow to search, and slow to agree."""
_LAST_COLUMNS = 6
"""Few words have more syllables than this, so the next keys need only these last columns."""
_COST = itemgetter(0)
_NODE_COST = attrgetter("cost")
_PENALTY = attrgetter("penalty")
_meaning = attrgetter("sound", "latin")


class Shift:
    def __init__(
        self, old_columns: Sequence[Column], distance: int, new_columns: Mapping[int, Column]
    ) -> None:
        """`distance` is how many keys the edit added. `new_columns` grows as the search goes on."""
        self._old = {column.end + distance: column for column in old_columns}
        self._distance = distance
        self._new = new_columns
        self._edges: dict[Edge, Edge] = {}
        self._nodes: dict[Node, tuple[Node, int]] = {}
        """For an old node, this has the new one and the change in its cost."""
        self._stand_ins: dict[Node, tuple[Node, int]] = {}
        """The same with the best node of the new column, for when the columns must be joined."""
        self._agreeing: set[Column] = set()
        """These old columns have the same best hypothesis and the same spans as the new ones."""
        self._work = 0
        self._followed = {arc[1] for c in old_columns for node in c.nodes for arc in node.arcs}
        """These old nodes have an arc that leaves from them, or may get one from the next keys."""
        self._followed.update(*[column.nodes for column in old_columns[-_LAST_COLUMNS:]])

    @property
    def is_out_of_time(self) -> bool:
        """Time is counted in columns here, so that the result does not depend on the device."""
        return self._work >= _MOST_WORK

    def shifted(self, edges: tuple[Edge, ...]) -> tuple[list[Span], list[Node]] | None:
        """Returns the spans and nodes that end with these edges, or None if they need a search."""
        old = self._old.get(edges[0].end)
        if not (old and self._match_edges(old.edges, edges)):
            return None
        if not (self.is_out_of_time or self._follows_agreement(old)):
            return None
        spans = {span: self._span(span) for span in old.spans}
        nodes, moved = [], self._nodes
        wanted = old.nodes
        if self.is_out_of_time:
            wanted = [*wanted[:1], *filter(self._followed.__contains__, wanted[1:])]
        for node in wanted:
            arcs = []
            for cost, before, entry, span in node.arcs:
                if before in moved and (new_span := spans.get(span) or self._span(span)):
                    new_before, change = moved[before]
                    change += new_span.penalty - span.penalty
                    arcs.append((cost + change, new_before, entry, new_span))
            if arcs and node.arcs[0][1] in moved:
                if len(arcs) > 1:
                    arcs.sort(key=_COST)
                new = Node(arcs[0][0], node.context, arcs)
                moved[node] = new, new.cost - node.cost
                nodes.append(new)
            elif not nodes:
                return None  # The best hypothesis is lost.
        nodes.sort(key=_NODE_COST)
        self._agreeing.add(old)
        return list(filter(None, spans.values())), nodes

    def note_searched(self, column: Column) -> None:
        """Compares a column that was searched afresh with the old one at its place."""
        self._work += _PARTIAL_WORK if column.edges[0].sound.partial else 1
        old = self._old.get(column.end)
        if old and old.nodes and column.nodes:
            best, old_best = column.nodes[0], old.nodes[0]
            by_state = {_state(node): node for node in column.nodes}
            for node in old.nodes:
                if new := by_state.get(_state(node)):
                    self._nodes[node] = new, new.cost - node.cost
                else:
                    self._stand_ins[node] = best, best.cost - old_best.cost
            if _state(best) == _state(old_best) and _sounds(old) == _sounds(column):
                self._agreeing.add(old)
        if self.is_out_of_time:
            self._nodes |= self._stand_ins

    def _match_edges(self, old: Sequence[Edge], new: Sequence[Edge]) -> bool:
        """Penalties may differ, because one first letter makes all later ones likelier."""
        if len(old) != len(new):
            return False
        for at, edge in enumerate(old):
            other = new[at]
            if edge.start + self._distance != other.start or _meaning(edge) != _meaning(other):
                return False
            self._edges[edge] = other
        return True

    def _follows_agreement(self, old: Column) -> bool:
        """Tells whether the columns that this one's words leave from have all agreed."""
        origins = [span.origin for node in old.nodes for _, _, _, span in node.arcs]
        return self._agreeing.issuperset(old.sources + origins)

    def _span(self, span: Span) -> Span | None:
        """Returns None if the span reaches back into the edit."""
        try:
            edges = tuple(map(self._edges.__getitem__, span.edges))
        except KeyError:
            return None
        return Span(self._new[edges[0].start], span.prefix, sum(map(_PENALTY, edges)), edges)


def _sounds(column: Column) -> set[tuple[Sound, ...]]:
    return {span.prefix.sounds for span in column.spans}


def _state(node: Node) -> object:
    """Nodes with equal states score every later word alike."""
    return node.context.history.key(), node.arcs[0][2]
