"""Personal names that the best sentences leave out, and given names after a surname.

The lattice has names too. But many names sound alike, and a page shows few sentences.

The constants here were set by hand. They must put the names in tests/session/test_names.py on the
first page, and leave that page to the words when a common word was typed.
"""

from collections.abc import Iterator, Sequence
from itertools import islice

from pyime.cost import DECADE
from pyime.graph import Kind
from pyime.lookup.column import Step
from pyime.lookup.names import END_COST, START_COST, NameEntry, Names
from pyime.lookup.nbest import Path
from pyime.lookup.user import Word
from pyime.model.names import DATA
from pyime.session.candidates.menu import Choice
from pyime.session.candidates.query import AFTER_COMMON_WORDS, Query, Source

_GAP = 5 * DECADE // 2
"""A name is offered if its cost is at most this much higher than the best sentence's."""
_MOST_NAMES = 2
_MOST_GIVEN_NAMES = 3
_SURE_SURNAME = DECADE // 2
"""A character such as 王 is taken for a surname if the cost of that guess is at most this."""
_LONGEST_NAME = 4
_UNLIKELY_NAME = 10 * DECADE
"""A word from the user or the page is taken for a name if the name model's cost is at most this."""


def _find(query: Query) -> Iterator[Choice]:
    lattice = query.lattice
    if (names := lattice.scorer.vocabulary.names) and query.top and lattice.last_nodes:
        yield from _whole_names(query, names)
        if lattice.context.character is not None:
            yield from _given_names(query, names, lattice.context.character)


def _whole_names(query: Query, names: Names) -> Iterator[Choice]:
    """Yields names for the whole input, or for the name that the best sentence starts with."""
    lattice, steps = query.lattice, query.top[0].steps
    scorer, context = lattice.scorer, lattice.context
    end = query.graph.end
    if steps and type(steps[0].entry) is NameEntry:
        end = steps[0].edges[-1].end
    elif len(query.top[0].text) > _LONGEST_NAME:
        return
    spans = [
        span
        for column in lattice.columns
        if column.end == end
        for span in column.names
        if span.given and span.origin.end == 0
    ]
    if not spans:
        return
    limit = min(lattice.last_costs) + _GAP
    found = []
    for span in spans:
        if span.floor + names.model.least_given_cost(span.given) <= limit:
            penalty = sum(edge.penalty for edge in span.edges)
            for entry in names.spelled(span.surname, span.given):
                cost = penalty + scorer.cost(context, entry)
                cost += lattice.end_cost(scorer.after(context, entry))
                if cost <= limit:
                    found.append(Path(cost, entry.word.text, [Step(entry, span.edges)]))
    found.sort(key=lambda path: path.cost)
    new = [path for path in found if not any(top.text.startswith(path.text) for top in query.top)]
    # Two syllables spell many words. They get one name, after those words.
    is_short = bool(new) and len(new[0].text) == 2
    for path in new[: 1 if is_short else _MOST_NAMES]:
        text = query.resources.script.from_simplified(path.text)
        if query.resources.script.converts:
            text = with_traditional_names(query, path.steps, text)
        yield Choice(text, end, path.steps, place=AFTER_COMMON_WORDS + is_short)


def _given_names(query: Query, names: Names, character: int) -> Iterator[Choice]:
    """Yields given names after a character that may be a surname, such as a picked 王."""
    vocabulary = query.lattice.scorer.vocabulary
    surname = vocabulary.word(character)
    edges = query.graph.default_split[:2]
    if not edges or any(edge.kind is not Kind.WHOLE or edge.sound.partial for edge in edges):
        return
    own_cost = names.model.surname_cost(*surname)
    if own_cost is None:
        return
    # By Bayes' rule, this is the cost of the character being a surname here.
    doubt = max(0, START_COST + own_cost - vocabulary.model.grams.unigram_costs[character])
    end = edges[-1].end
    if end < query.graph.end and doubt > _SURE_SURNAME:
        return
    best = min(query.lattice.last_costs)
    given_names = names.model.given_names(tuple(edge.sound for edge in edges))
    for given in islice(given_names, _MOST_GIVEN_NAMES):
        cost = doubt + given.cost + END_COST
        characters = [
            Word(c, (edge.sound.syllable,)) for c, edge in zip(given.text, edges, strict=True)
        ]
        entries = [entry for entry in map(vocabulary.entry, characters) if entry is not None]
        if cost <= best + _GAP and len(entries) == len(edges) and given.text != query.top[0].text:
            steps = [Step(entry, (edge,)) for entry, edge in zip(entries, edges, strict=True)]
            text = query.resources.script.from_simplified(given.text)
            if query.resources.script.converts:
                text = names.model.in_traditional(given.text, 0, text)
            leads = cost < best and end == query.graph.end
            yield Choice(text, end, steps, place=0 if leads else AFTER_COMMON_WORDS)


def with_traditional_names(query: Query, steps: Sequence[Step], converted: str) -> str:
    """Corrects the names in a path's Traditional text: the surname 范 is not 範."""
    vocabulary = query.lattice.scorer.vocabulary
    if not (names := vocabulary.names):
        return converted
    unigram_costs = vocabulary.model.grams.unigram_costs
    start = 0
    for entry, _ in steps:
        word = vocabulary.word(entry)
        end = start + len(word.text)
        if 1 < len(word.text) <= _LONGEST_NAME and (cost := names.model.cost(*word)) is not None:
            # 范伟 is about as likely as a name as it is as a word of the lexicon. 范围 is not.
            limit = unigram_costs[entry] + DECADE if entry < len(unigram_costs) else _UNLIKELY_NAME
            if cost <= limit or type(entry) is NameEntry:
                surname = names.model.surname_length(*word)
                name = names.model.in_traditional(word.text, surname, converted[start:end])
                converted = converted[:start] + name + converted[end:]
        start = end
    # The model may also spell 于老师 as two words. At the start, 于 is then a surname too.
    if len(steps) > 1 and names.model.is_address(vocabulary.text(steps[1].entry)):
        first = vocabulary.word(steps[0].entry)
        if len(first.text) == 1 and names.model.surname_cost(*first) is not None:
            converted = names.model.in_traditional(first.text, 1, converted) + converted[1:]
    return converted


SOURCE = Source(_find, data=[DATA])
