"""Explains the candidates by giving the graph, the lattice and the best paths as plain data."""

from itertools import islice
from typing import Any

from pyime.cost import DECADE
from pyime.lookup import nbest, rescoring
from pyime.session.composition import Composition

_PATHS = 5
_LEAST_BONUS = DECADE // 4
"""A smaller bonus is not shown. Nearly every common word of a text has one."""


def explain(composition: Composition | None) -> dict[str, Any]:
    """Scores are log10 probabilities."""
    if composition is None:
        return {"keys": "", "edges": [], "words": [], "paths": []}
    edges = [
        {
            "start": edge.start,
            "end": edge.end,
            "text": edge.sound.syllable,
            "kind": edge.kind.value,
            "penalty": edge.penalty / DECADE,
        }
        for edge in composition.graph.edges()
    ]
    found = islice(nbest.sentences(composition.lattice), 2 * _PATHS)
    best = rescoring.rescored(found, composition.lattice.scorer.vocabulary.model)
    paths = [_path(composition, path) for path in islice(best, _PATHS)]
    return {"keys": composition.keys, "edges": edges, "words": _words(composition), "paths": paths}


def _word(start: int, end: int, text: str, cost: int, bonus: int) -> dict[str, Any]:
    """`raised` is the part of the score that the draft and the page gave."""
    raised = bonus / DECADE if bonus >= _LEAST_BONUS else 0
    return {"start": start, "end": end, "text": text, "score": -cost / DECADE, "raised": raised}


def _words(composition: Composition) -> list[dict[str, Any]]:
    scorer = composition.resources.scorer
    costs: dict[tuple[int, int, str], tuple[int, int]] = {}
    for column in composition.lattice.columns:
        for cost, before, entry, span in (arc for node in column.nodes for arc in node.arcs):
            word = span.edges[0].start, span.edges[-1].end, scorer.vocabulary.text(entry)
            costs.setdefault(word, (cost - before.cost, scorer.text_bonus(before.context, entry)))
    return [_word(*word, *cost) for word, cost in costs.items()]


def _path(composition: Composition, path: nbest.Path) -> dict[str, Any]:
    scorer, context = composition.resources.scorer, composition.lattice.context
    words = []
    for entry, edges in path.steps:
        cost = scorer.cost(context, entry) + sum(edge.penalty for edge in edges)
        text, bonus = scorer.vocabulary.text(entry), scorer.text_bonus(context, entry)
        words.append(_word(edges[0].start, edges[-1].end, text, cost, bonus))
        context = scorer.after(context, entry)
    return {"text": path.text, "score": -path.cost / DECADE, "words": words}
