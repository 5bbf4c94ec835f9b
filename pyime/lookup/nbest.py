"""The best sentences of a lattice, and the best words for its start."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from heapq import heapify, heappop, heappush
from itertools import count, islice
from math import inf
from typing import NamedTuple

from pyime.lookup.column import Arc, Node, Span, Step
from pyime.lookup.lattice import FIRST_WORDS, Lattice
from pyime.lookup.scorer import USER_WORD_COST

_WORDS_PER_BATCH = 48
"""Rare words are scored in batches. A batch must fill several pages and still be quick."""


_Words = tuple[str, tuple[Step, ...]]


class Path(NamedTuple):
    cost: int
    text: str
    steps: Sequence[Step]


def sentences(lattice: Lattice, gap: float = inf, tries: int | None = None) -> Iterator[Path]:
    """Yields sentences with different texts, lowest cost first.

    The search stops after `tries` paths, or at a cost of `gap` above the best.

    A path is the best way to some node, then a fixed tail of arcs. Each new path differs from a
    known one at a single arc, so no path is found twice.
    """
    text_of = lattice.scorer.vocabulary.text
    # The number after each cost breaks ties.
    waiting: list[tuple[int, int, Node, Arc | None, _Words]] = [
        (lattice.last_costs[order], order, node, None, ("", ()))
        for order, node in enumerate(lattice.last_nodes)
    ]
    if not waiting:
        return
    heapify(waiting)
    order, ceiling = len(waiting), waiting[0][0] + gap
    seen: set[str] = set()
    for _ in islice(count(), tries):
        if not waiting or waiting[0][0] > ceiling:
            return
        cost, _, node, detour, (after, later_steps) = heappop(waiting)
        text, steps = node.best or _best_words(node, text_of)
        if detour:
            _, _, entry, span = detour
            text, steps = text + text_of(entry), (*steps, Step(entry, span.edges))
        text, steps = text + after, steps + later_steps
        if text not in seen:
            seen.add(text)
            yield Path(cost, text, steps)
        while node.arcs:
            for arc in node.arcs[1:]:
                total = cost + arc[0] - node.cost
                if total > ceiling:
                    break
                head_text, head_steps = node.best or _best_words(node, text_of)
                tail = text[len(head_text) :], steps[len(head_steps) :]
                order += 1
                heappush(waiting, (total, order, arc[1], arc, tail))
            node = node.arcs[0][1]


def _best_words(node: Node, text_of: Callable[[int], str]) -> _Words:
    """Works out `Node.best`, also for the nodes before this one."""
    unknown = []
    while node.best is None:
        unknown.append(node)
        node = node.arcs[0][1]
    text, steps = node.best
    while unknown:
        node = unknown.pop()
        _, _, entry, span = node.arcs[0]
        text, steps = node.best = text + text_of(entry), (*steps, Step(entry, span.edges))
    return text, steps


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
