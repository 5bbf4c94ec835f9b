"""The keys as they were typed: for an address, and for keys that convert to nothing."""

from collections.abc import Iterator
from contextlib import suppress

from pyime.bundled import MissingData
from pyime.cost import DECADE
from pyime.graph import Kind
from pyime.lookup.scorer import Scorer
from pyime.session import literal
from pyime.session.candidates import numbered
from pyime.session.candidates.menu import Choice
from pyime.session.candidates.query import AFTER_COMMON_WORDS, Query, Source
from pyime.session.literal import Fit, Offer
from pyime.text import english

_GUESSED = (Kind.ABBREVIATED, Kind.UNFINISHED, Kind.TYPO)
_UNITS = "km cm mm nm kg mg ml kb mb gb tb px ms hz kw g k d p m w"
_PICTURE_HEIGHTS = ("360", "480", "720", "1080", "1440", "2160")
_LONG_WORD = 3
_COMMON_WORD = 19 * DECADE // 4
"""Initials seldom match a word by chance if it is longer than `_LONG_WORD`, or if it has that
length and is common. This cost was set so that "wsm" (为什么) and "dbq" (对不起) are Chinese, and
"bbc" (本帮菜) is doubtful."""
_SYLLABLES_FOR_A_GUESS = 3
"""A sentence is Chinese if at most one in this many syllables is guessed. It was not tuned."""


def is_itself(keys: str, choice: Choice | None) -> bool:
    """Whether a candidate is the keys themselves, in any case: "GitHub" for "github"."""
    return choice is not None and _letters(choice.text) == _letters(keys)


def _letters(text: str) -> str:
    return text.lower().replace("'", "").replace(" ", "")


def is_known_word(keys: str) -> bool:
    with suppress(MissingData):
        return english.lookup(keys) is not None
    return False


def fit_of(keys: str, first: Choice | None, scorer: Scorer) -> Fit:
    """Judges keys by their first candidate."""
    if first is None or is_itself(keys, first) or keys[first.end :].strip("'"):
        return Fit.LATIN
    kinds = [edge.kind for edge in first.edges()]
    if not kinds:
        return Fit.CHINESE
    is_word, guessed = len(first.steps) == 1, sum(kind in _GUESSED for kind in kinds)
    if is_word and not guessed:
        return Fit.CHINESE
    if is_word and len(kinds) >= _LONG_WORD and Kind.TYPO not in kinds:
        cost = scorer.cost(scorer.start(""), first.steps[0].entry)
        if len(kinds) > _LONG_WORD or cost <= _COMMON_WORD:
            return Fit.CHINESE
    if len(kinds) > 1 and is_known_word(keys):  # For example, "demo" converts to 的墨.
        return Fit.DOUBTFUL
    if is_word and kinds[0] is Kind.WHOLE and Kind.TYPO not in kinds:
        return Fit.CHINESE
    is_sentence = len(kinds) > _SYLLABLES_FOR_A_GUESS
    fits = not guessed or (is_sentence and guessed * _SYLLABLES_FOR_A_GUESS <= len(kinds))
    return Fit.CHINESE if fits else Fit.DOUBTFUL


def choice_for(offer: Offer, keys: str, place: int = 0) -> Choice:
    return Choice(offer.text, len(keys), place=place, replaces=offer.replaces, splits_keys=False)


def _offers(query: Query) -> Iterator[Choice]:
    if not query.typed or (query.typed.isalpha() and not query.raw.token):
        return
    fit = fit_of(query.keys, query.top[0] if query.top else None, query.resources.scorer)
    is_word = literal.takes_digits(query.keys) and is_known_word(query.keys)
    yield from _units(query)
    yield from numbered.after_figure(query)
    for offer in literal.offers(query.raw, query.typed, fit, is_word):
        # An offer is listed only if it looks like literal text. Enter can still commit the others.
        if offer.leads or literal.ends_like_literal(offer.text):
            yield choice_for(offer, query.keys, 0 if offer.leads else AFTER_COMMON_WORDS)


def _units(query: Query) -> Iterator[Choice]:
    """Offers the letters after a figure, as in 10km and 5G. One letter may as well be 5个."""
    keys = query.keys
    if keys in _UNITS.split() and query.before[-1:].isdigit():
        is_sure = len(keys) > 1 or (keys == "p" and query.before.endswith(_PICTURE_HEIGHTS))
        for text in (keys, keys.upper()):
            yield Choice(text, len(keys), place=int(not is_sure), splits_keys=False)


def _as_typed(query: Query) -> Iterator[Choice]:
    """Gives literal text itself first. If it ends in a full stop, that may end the sentence."""
    keys = query.keys
    for offer in literal.offers(query.raw, keys, None):
        yield choice_for(offer, keys)
    choices = [Choice(keys, len(keys))]
    for converted in numbered.after_name(query):
        choices.insert(converted.place, converted)
    yield from choices
    if keys[-2:-1].isalnum() and keys[-1] == "." and query.resources.options.chinese_punctuation:
        yield Choice(f"{keys[:-1]}。", len(keys))


def last_resort(query: Query) -> Choice:
    """Makes the candidate of keys that no source knows, so that every input has one."""
    text = query.keys
    if query.resources.options.spelling.is_zhuyin:
        text = query.resources.speller.display(text)
    return Choice(text, len(query.keys), splits_keys=False)


OFFERS = Source(_offers)
AS_TYPED = Source(_as_typed)
