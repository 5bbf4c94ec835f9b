"""The sources of candidates, and how their results are merged into one list."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice

from pyime.bundled import MissingData
from pyime.session.candidates import (
    dates,
    emoji,
    figures,
    forms,
    latin,
    literal,
    names,
    numbers,
    phrases,
    sentences,
    strokes,
    words,
)
from pyime.session.candidates.menu import Choice, Menu, unique
from pyime.session.candidates.query import Query, Source
from pyime.session.options import Options

CONVERSIONS = (sentences.SOURCE, words.SOURCE)
"""These are listed one after the other, and are read only as far as the user pages."""
EXTRAS = (strokes.SOURCE, latin.SOURCE, numbers.SOURCE, dates.SOURCE, emoji.SOURCE, names.SOURCE)
"""These name a `place` for each candidate. The earlier source wins a place that two ask for."""
PINNED = (literal.OFFERS, phrases.SOURCE)
"""These name places too. They are inserted last, so nothing moves them."""
LITERAL_EXTRAS = (figures.SOURCE, strokes.SOURCE)
"""For keys that are not converted, these stand beside the keys themselves and their completions."""

_TOP = 3
"""How many conversions the extras see. It was not tuned. Each one more costs time on every key."""


def menu_for(query: Query) -> Menu:
    conversions = unique(chain.from_iterable([source.find(query) for source in CONVERSIONS]))
    top, end = list(islice(conversions, _TOP)), len(query.keys)
    query.top, query.top_of_whole_input = top, [each for each in top if each.end == end]
    choices: Iterator[Choice] = chain(query.top, conversions)
    if query.resources.options.latin_spacing:
        choices = (c._replace(text=query.text_of(c.steps)) if c.steps[1:] else c for c in choices)
    choices = forms.in_script(query, choices)
    for sources in (EXTRAS, PINNED):
        if extras := _found(sources, query):
            choices = unique(_inserted(choices, extras))
    menu = Menu(choices)
    return menu if menu.get(0) else Menu([literal.last_resort(query)])


def menu_for_literal(query: Query) -> Menu:
    choices = list(literal.AS_TYPED.find(query))
    if query.resources.options.english_words:
        with suppress(MissingData):
            choices += latin.completions(query.keys, query.resources.latin)
    return Menu(_inserted(choices, _found(LITERAL_EXTRAS, query)))


def optional_data(options: Options) -> list[str]:
    """Names the files that add candidates. Typing does not wait for them."""
    return [name for source in EXTRAS if source.is_on(options) for name in source.data]


def _found(sources: Sequence[Source], query: Query) -> list[Choice]:
    found: list[Choice] = []
    options = query.resources.options
    for source in sources:
        try:
            found += source.find(query) if source.is_on(options) else ()
        except MissingData:
            continue
    return found


def _inserted(choices: Iterable[Choice], extras: Sequence[Choice]) -> Iterator[Choice]:
    """Puts each extra at its place, or at the next free place after it."""
    taken = {extra.text for extra in extras}
    listed: set[str] = set()
    others = (choice for choice in choices if choice.text not in taken)
    for extra in sorted(extras, key=lambda extra: extra.place):
        while len(listed) < extra.place and (choice := next(others, None)):
            listed.add(choice.text)
            yield choice
        listed.add(extra.text)
        yield extra
    yield from others
