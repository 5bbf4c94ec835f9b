"""Syllable graphs as text: "ni3" is a sound with its tone, and "zh*" a partial one."""

from pyime.spelling.config import SpellingOptions
from pyime.spelling.speller import Speller


def graph_of(keys, **options):
    return Speller(SpellingOptions(**options)).graph(keys)


def name(edge):
    return edge.sound.syllable + "*" * edge.sound.partial + str(edge.sound.tone or "")


def ways(keys, **options):
    """Every path through the graph, with its least penalty."""
    graph = graph_of(keys, **options)
    reached = {0: {"": 0}}
    for edge in graph.edges():
        paths = reached.setdefault(edge.end, {})
        for before, penalty in reached[edge.start].items():
            path = f"{before} {name(edge)}".strip()
            paths[path] = min(penalty + edge.penalty, paths.get(path, penalty + edge.penalty))
    return reached[graph.end]


def exact_ways(keys, **options):
    return {path for path, penalty in ways(keys, **options).items() if not penalty}
