"""Turns the conversions into the list that the typist sees: their script, and the extras."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice

from pyime.bundled import MissingData
from pyime.session import clock, latin
from pyime.session.menu import Choice, unique
from pyime.session.options import Options
from pyime.session.setup import Setup
from pyime.text import emoji, english, numbers

Placed = tuple[int, Choice]

_SOURCES = 3
"""So many of the first conversions give rise to extras."""
_ON_FIRST_PAGE = 2
_AFTER_HOMOPHONES = 3
"""The first places belong to words, which typists pick there by habit."""
_AFTER_CHARACTERS = 7
_LONGEST_ENGLISH_WORD = 24
_LONGEST_NAME = 10
_SURE_NUMBER = 6
"""So many syllables do not all sound like one number by chance."""


def optional_data(options: Options) -> list[str]:
    """Files that add candidates. Typing does not wait for them."""
    wanted = {
        english.DATA: options.english_words,
        emoji.DATA: options.emoji,
        emoji.MENU_DATA: options.emoji,
        numbers.TYPING_DATA: options.numbers,
    }
    return [name for name, on in wanted.items() if on]


def rewritten(setup: Setup, keys: str, before: str, choices: Iterable[Choice]) -> Iterator[Choice]:
    """`before` is the text before the keys, in the model's script."""
    rest = unique(choices)
    head = list(islice(rest, _SOURCES))
    extras: list[Placed] = []
    for find in (_english, _numbers, _named):
        with suppress(MissingData):
            extras += find(setup, keys, head)
    listed = _with(_in_script(setup, before, chain(head, rest)), extras)
    phrases = [(n - 1, Choice(text, len(keys))) for n, text in setup.user.phrases_for(keys)]
    return _with(listed, phrases)


def _in_script(setup: Setup, before: str, choices: Iterator[Choice]) -> Iterator[Choice]:
    if not setup.writing.converts:
        return choices
    return (
        choice._replace(text=form)
        for choice in choices
        for form in setup.writing.forms(choice.text, before)[
            : None if len(choice.steps) == 1 else 1
        ]
    )


def _with(choices: Iterator[Choice], extras: list[Placed]) -> Iterator[Choice]:
    """Puts each extra at its place, or as soon after it as is free."""
    return unique(_inserted(choices, extras)) if extras else choices


def _inserted(choices: Iterator[Choice], extras: list[Placed]) -> Iterator[Choice]:
    taken = {extra.text for _, extra in extras}
    listed: set[str] = set()
    others = (choice for choice in choices if choice.text not in taken)
    for place, extra in sorted(extras, key=lambda placed: placed[0]):
        while len(listed) < place and (choice := next(others, None)):
            listed.add(choice.text)
            yield choice
        listed.add(extra.text)
        yield extra
    yield from others


def _english(setup: Setup, keys: str, head: Sequence[Choice]) -> Iterator[Placed]:
    if setup.options.english_words and len(keys) <= _LONGEST_ENGLISH_WORD:
        yield from latin.beside_chinese(keys, head[0] if head else None)


def _numbers(setup: Setup, keys: str, head: Sequence[Choice]) -> Iterator[Placed]:
    for place, choice in enumerate(_whole(keys, head) if setup.options.numbers else (), 1):
        text = setup.writing.simplified(choice.text)
        syllables = []
        # An invented sentence may have a number's homophones wrong: 三百武士元.
        if place == 1 and len(choice.steps) > 1 and setup.options.spelling.language == "cmn":
            sounds = [edge.sound for edge in choice.edges()]
            syllables = [] if any(s.partial for s in sounds) else [s.syllable for s in sounds]
        if found := numbers.alternatives(text, syllables):
            if len(text) <= 2:  # 两个 is mostly meant as it is.
                found, place = found[:1], _AFTER_HOMOPHONES
            elif len(syllables) >= _SURE_NUMBER and found != numbers.alternatives(text):
                found, place = [found[-1], *found[:-1]], 0  # Its right characters lead.
            yield from _placed(setup, keys, place, found)
            return


def _named(setup: Setup, keys: str, head: Sequence[Choice]) -> Iterator[Placed]:
    """The date, the time and emoji."""
    for choice in _whole(keys, head) if setup.options.emoji else ():
        if len(choice.text) > _LONGEST_NAME:
            return
        word = setup.writing.simplified(choice.text)
        in_full = not any(edge.sound.partial for edge in choice.edges())
        if found := clock.now_for(word) or (emoji.emoji_for(word) if in_full else []):
            if len(word) > 1:
                yield from _placed(setup, keys, _AFTER_HOMOPHONES, found[:_ON_FIRST_PAGE])
            yield from _placed(setup, keys, _AFTER_CHARACTERS, found)
            return


def _whole(keys: str, choices: Sequence[Choice]) -> list[Choice]:
    return [choice for choice in choices if choice.end == len(keys)]


def _placed(setup: Setup, keys: str, place: int, texts: Sequence[str]) -> list[Placed]:
    return [(place, Choice(setup.writing.show_simplified(text), len(keys))) for text in texts]
