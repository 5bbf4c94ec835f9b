"""Explains the candidates by giving the graph, the lattice and the best paths as plain data."""

from itertools import islice
from typing import Any

from pyime.cost import DECADE
from pyime.lookup import nbest
from pyime.session.composition import Composition

_PATHS = 5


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
    paths = [
        _path(composition, path) for path in islice(nbest.sentences(composition.lattice), _PATHS)
    ]
    return {"keys": composition.keys, "edges": edges, "words": _words(composition), "paths": paths}


def _word(start: int, end: int, text: str, cost: int) -> dict[str, Any]:
    return {"start": start, "end": end, "text": text, "score": -cost / DECADE}


def _words(composition: Composition) -> list[dict[str, Any]]:
    text = composition.resources.scorer.vocabulary.text
    costs: dict[tuple[int, int, str], int] = {}
    for column in composition.lattice.columns:
        for cost, before, entry, span in (arc for node in column.nodes for arc in node.arcs):
            costs.setdefault(
                (span.edges[0].start, span.edges[-1].end, text(entry)), cost - before.cost
            )
    return [_word(*word, cost) for word, cost in costs.items()]


def _path(composition: Composition, path: nbest.Path) -> dict[str, Any]:
    scorer, context = composition.resources.scorer, composition.lattice.context
    words = []
    for entry, edges in path.steps:
        cost = scorer.cost(context, entry) + sum(edge.penalty for edge in edges)
        words.append(_word(edges[0].start, edges[-1].end, scorer.vocabulary.text(entry), cost))
        context = scorer.after(context, entry)
    return {"text": path.text, "score": -path.cost / DECADE, "words": words}
