"""The best sentences of a lattice, and the best words for its start."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from heapq import heappop, heappush
from itertools import count, repeat
from math import inf
from operator import itemgetter

from pyime.lookup.column import Best, Node, Span, Step
from pyime.lookup.lattice import FIRST_WORDS, Lattice
from pyime.lookup.scorer import USER_WORD_COST

_WORDS_PER_BATCH = 48
"""Rare words are scored in batches. A batch must fill several pages and still be quick."""
_EXTRA_COST = itemgetter(0)


@dataclass(slots=True)
class Path:
    cost: int
    text: str
    steps: Sequence[Step]


def sentences(lattice: Lattice, gap: float = inf, tries: int | None = None) -> Iterator[Path]:
    """Yields sentences with different texts, lowest cost first.

    The search stops after `tries` paths, or at a cost of `gap` above the best.

    A path is the best way to some node, then a fixed tail of arcs. Each new path takes one detour
    from a known one, so no path is found twice. A detour waits only once the one before it is used.
    """
    text_of, last_nodes = lattice.scorer.vocabulary.text, lattice.last_nodes
    # Each item is a cost, the number of a known path, and an index into that path's detours.
    # With the number -1, the index is into the last nodes.
    waiting = sorted(zip(lattice.last_costs, repeat(-1), count()))
    if not waiting:
        return
    ceiling = waiting[0][0] + gap
    known: list[tuple[int, Best]] = []
    seen: set[str] = set()
    while waiting and waiting[0][0] <= ceiling and len(known) != tries:
        cost, parent, at = heappop(waiting)
        if parent < 0:
            text, steps, detours = last_nodes[at].best or _best(last_nodes[at], text_of)
        else:
            parent_cost, (parent_text, parent_steps, others) = known[parent]
            if at + 1 < len(others):
                heappush(waiting, (parent_cost + others[at + 1][0], parent, at + 1))
            _, (_, node, entry, span), characters, words = others[at]
            text, steps, detours = node.best or _best(node, text_of)
            text += text_of(entry) + parent_text[characters:]
            steps += (Step(entry, span.edges), *parent_steps[words:])
        if text not in seen:
            seen.add(text)
            yield Path(cost, text, steps)
        if detours:
            heappush(waiting, (cost + detours[0][0], len(known), 0))
        known.append((cost, (text, steps, detours)))


def _best(node: Node, text_of: Callable[[int], str]) -> Best:
    """Works out `Node.best`, also for the nodes before this one."""
    unknown = []
    while node.best is None:
        unknown.append(node)
        node = node.arcs[0][1]
    text, steps, detours = node.best
    while unknown:
        node = unknown.pop()
        _, _, entry, span = node.arcs[0]
        text, steps = text + text_of(entry), (*steps, Step(entry, span.edges))
        if len(node.arcs) > 1:
            own = [(arc[0] - node.cost, arc, len(text), len(steps)) for arc in node.arcs[1:]]
            detours = sorted(own + detours, key=_EXTRA_COST)
        node.best = text, steps, detours
    return text, steps, detours


def words(
    lattice: Lattice, spans: Sequence[Span], rest: Mapping[int, int] | None
) -> Iterator[Path]:
    """Yields every word that the spans spell. Words are ranked in context, a batch at a time.

    `rest` is the cost of what follows each vertex. It is None if the spans end the input.
    """
    scorer, context = lattice.scorer, lattice.context
    vocabulary = scorer.vocabulary

    def path(span: Span, entry: int, cost: int) -> Path:
        after = rest[span.edges[-1].end] if rest else lattice.end_cost(scorer.after(context, entry))
        return Path(cost + span.penalty + after, vocabulary.text(entry), (Step(entry, span.edges),))

    likeliest = [
        (cost + context.discount, span, entry)
        for span in spans
        for entry, cost in lattice.first_words(span.prefix).items()
    ]
    likeliest.sort(key=lambda item: item[0] + item[1].penalty)
    head = likeliest[: 2 * FIRST_WORDS]
    if rest and len({rest[span.edges[-1].end] for span in spans}) == 1:
        # The same cost follows every word, so they are in order already.
        yield from (path(span, entry, cost) for cost, span, entry in head)
    else:
        yield from sorted((path(span, entry, cost) for cost, span, entry in head), key=_cost)

    unigram_costs = vocabulary.model.grams.unigram_costs
    others: list[tuple[float, Span, int]] = [(-inf, *item[1:]) for item in likeliest[len(head) :]]
    for span in spans:
        prefix = span.prefix
        for token in vocabulary.user_tokens(prefix):
            # An imported word that was never typed ranks among the rare words.
            rank = -inf if vocabulary.user.unigrams.get_freq(token) else USER_WORD_COST
            others.append((rank + span.penalty, span, vocabulary.entry_of_token(token)))
        for entry in prefix.untested:
            others.append((unigram_costs[entry] + span.penalty, span, entry))
        for regional in filter(None, map(vocabulary.entry, prefix.regional)):
            others.append((scorer.cost(context, regional) + span.penalty, span, regional))
    others.sort(key=lambda item: item[0])
    for at in range(0, len(others), _WORDS_PER_BATCH):
        batch = [
            path(span, entry, scorer.cost(context, entry))
            for _, span, entry in others[at : at + _WORDS_PER_BATCH]
            if vocabulary.has_tones(span.prefix, entry)
        ]
        yield from sorted(batch, key=_cost)


def _cost(path: Path) -> int:
    return path.cost
