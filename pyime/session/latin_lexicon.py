"""All the words with Latin letters that a session can type, found by their keys.

They come from the bundled list, the user's own words and the text around the user. This is the
`LatinSource` of the speller. A word such as T恤 is found by its letters, and by its syllables as
the scheme spells them.
"""

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import islice

from pyime.bundled import MissingData
from pyime.cost import DECADE, cost_of, probability_of
from pyime.graph import LatinWord
from pyime.lookup.scorer import USER_WORD_COST
from pyime.lookup.surrounding import SurroundingGrams
from pyime.lookup.user import Word
from pyime.spelling.config import SpellingOptions
from pyime.spelling.syllables import is_pinyin
from pyime.text import english, table
from pyime.userdata import Store

_OTHER_CASE = DECADE
"""A word in another case than its usual one is taken to be ten times rarer."""
_UNLISTED = 7 * DECADE // 2
_SPELLING_WEIGHT = 0.8
"""A word in no list costs `_UNLISTED` plus this share of its letters' cost. A higher share ends the
word too early, and a lower one too late. Of four pairs of values, these found the most word ends on
the odd lines of the mixed set, typed with capitals."""
_ONE_CAPITAL = 4 * DECADE
"""A capital alone, as in 选A, must cost less than a rare word that starts with it."""
_FLAT_LETTER_COST = 16
"""A letter of an acronym costs this, as does any letter until the list has arrived."""
_SHORTEST_LISTED_PREFIX = 4
"""The list is large, so it needs one more letter for a completion than the user's words do."""
_RAREST_COMPLETION = 6 * DECADE
"""Only a common word is completed inside a sentence: "fasci" there is 发SCI, not fascinating."""
_PER_USE_NEARBY = 2e-4
"""One use beside the caret adds this probability to a word. It was not tuned: it must make the word
likelier than any listed one, also from further up the page."""
_MOST_GAIN_NEARBY = 2 * DECADE
"""The gain stops here, or an English page would put "and" and "the" into Chinese sentences."""
_MOST_COMPARED = 32
"""This many of the user's words with a prefix are compared, which bounds the work of a key."""
_BLOCK = 512
"""This many of the user's words are handled at once. It changes no result."""
_CACHE_SIZE = 2048
_LETTERS = re.compile("[A-Za-z]+")


def word_of(text: str) -> Word:
    """Returns a Latin word as the user's data stores it. Its reading is its letters."""
    return Word(text, (english.key_of(text),))


class _ByKeys:
    """Words sorted by their keys, so that those with a prefix are neighbours."""

    def __init__(self) -> None:
        self._items: list[tuple[str, Word]] = []

    def add(self, items: Sequence[tuple[str, Word]]) -> None:
        if len(items) > _BLOCK:
            self._items = sorted({*self._items, *items})
            return
        for item in items:
            at = bisect_left(self._items, item)
            if self._items[at : at + 1] != [item]:
                self._items.insert(at, item)

    def spelled_by(self, keys: str) -> list[Word] | None:
        """Returns the words with these keys, or None if no word even starts with them."""
        items = self._items
        at = bisect_left(items, (keys,))
        if at == len(items) or not items[at][0].startswith(keys):
            return None
        return [word for _, word in items[at : bisect_left(items, (keys + " ",), at)]]

    def starting_with(self, keys: str) -> Iterator[tuple[str, Word]]:
        items = self._items
        for at in range(bisect_left(items, (keys,)), len(items)):
            if not items[at][0].startswith(keys):
                return
            yield items[at]


class LatinLexicon:
    def __init__(
        self, spelling: SpellingOptions, user: Store, text: SurroundingGrams | None = None
    ) -> None:
        self._text = text
        self._spelling = spelling
        self._user = user
        self._has_list = False
        self._letter_words: dict[Word, LatinWord] = {}
        self._indexed = _ByKeys()
        """These are the bundled words such as T恤, and the user's words with letters."""
        self._seen_lines: set[str] = set()
        self._seen_stamp: object = None
        self._state: object = None
        self.spelled_by = lru_cache(_CACHE_SIZE)(self._spelled_by)

    def refresh(self) -> object:
        """Takes in the list once it has arrived, and the words that the user has gained."""
        if not self._has_list:
            with suppress(MissingData):
                if table.load(english.DATA) and self._spelling.language == "cmn":
                    self._letter_words = {Word(*word[:2]): word for word in english.letter_words()}
                    self._index(self._letter_words)
                self._has_list = True
        state = self._has_list, self._user.revision, self._text and self._text.revision
        if state != self._state:
            self._state = state
            self._index(self._new_user_words())
            self.spelled_by.cache_clear()
        return state

    def _index(self, words: Iterable[Word]) -> None:
        if items := [(keys, word) for word in words for keys in self._keys_of(word)]:
            self._indexed.add(items)

    def _new_user_words(self) -> Iterator[Word]:
        """Yields the user's words with letters that have appeared since the last call."""
        words, seen = self._user.words, self._seen_lines
        if words.lettered_stamp is self._seen_stamp:
            return
        self._seen_stamp = words.lettered_stamp
        self._seen_lines = set(map(words.lines.__getitem__, words.lettered))
        if new := self._seen_lines - seen:
            yield from (words.word(token) for token in words.lettered if words.lines[token] in new)

    def _keys_of(self, word: Word) -> list[str]:
        """Returns the ways to type a word. Its letters are typed as they are in every scheme."""
        if word.text.isascii():
            return ["".join(word.reading)]
        rules, keys = self._spelling.rules, [""]
        rest = "".join([sign for sign in word.text.lower() if sign.isalpha()])
        for part in word.reading:
            if rest.startswith(part):
                spellings: Sequence[str] = (part,)
                rest = rest[len(part) :]
            else:
                spellings = rules.spell(part) if part in rules.syllables else ()
                rest = rest[1:]
            keys = [start + spelling for start in keys for spelling in spellings][:_MOST_COMPARED]
        return keys

    def _spelled_by(self, typed: str) -> Sequence[LatinWord] | None:
        keys = typed.lower()
        listed = english.spelled_by(keys) if self._has_list else None
        indexed = self._indexed.spelled_by(keys)
        nearby = self._nearby(keys)
        if not (listed or indexed or nearby):
            return None if listed is None and indexed is None else ()
        words = [word for word in indexed or () if self._exists(word)]
        words += [word_of(text) for text, _ in nearby[:1] if text.lower() == keys]
        words += [Word(word.text, (keys.replace("'", ""),)) for word in listed or ()]
        cased = dict.fromkeys(_in_typed_case(typed, words))
        return [described for word in cased if (described := self.describe(word))]

    def _nearby(self, keys: str) -> list[tuple[str, float]]:
        """Returns the words of the surrounding text that start with the keys, with their uses.

        Words that are also pinyin are left out, such as "he" and "women" on an English page.
        """
        found = self._text.latin_words.starting_with(keys) if self._text else []
        return [(_usual(text), uses) for text, uses in found[:_MOST_COMPARED] if _stands_out(text)]

    def _exists(self, word: Word) -> bool:
        """Tells whether a word still exists. The index keeps words that the user has forgotten."""
        return word in self._letter_words or self._user.words.token(word) is not None

    def completion(self, typed: str, alone: bool) -> LatinWord | None:
        """Returns the likeliest longer word.

        If the keys stand alone, the bundled list is not used, because Space must then commit the
        letters as typed.
        """
        words = self._own_completions(typed.lower())
        if self._has_list and not alone and len(typed) >= _SHORTEST_LISTED_PREFIX:
            listed = english.keyed_completions(typed, 1)
            words += [Word(w.text, (key,)) for key, w in listed if w.cost <= _RAREST_COMPLETION]
        word = next(_in_typed_case(typed, words), None) if words else None
        # Whole syllables are meant as they are: "wan" is 完, however often the user types "want".
        return self.describe(word) if word and not is_pinyin(typed) else None

    def own_completions(self, typed: str) -> list[Word]:
        """Returns longer words: the user's, then those of the page, the most used first."""
        self.refresh()
        return self._own_completions(typed.lower())

    def _own_completions(self, keys: str) -> list[Word]:
        nearby = sorted(self._nearby(keys), key=lambda item: -item[1])
        on_page = [word_of(text) for text, _ in nearby if len(text) > len(keys)]
        found = islice(self._indexed.starting_with(keys), _MOST_COMPARED)
        words = [w for its, w in found if its != keys and w.text.isascii() and self._exists(w)]
        words.sort(key=lambda word: -self._user.count(None, word))
        return list(dict.fromkeys(words + on_page))

    def is_known(self, typed: str) -> bool:
        """Tells whether some word has these keys or starts with them."""
        return self.spelled_by(typed) is not None

    def unlisted(self, typed: str) -> LatinWord:
        keys = typed.lower()
        if len(keys) == 1:
            cost = _ONE_CAPITAL
        elif self._has_list and not typed.isupper():
            cost = _UNLISTED + round(_SPELLING_WEIGHT * english.spelling_cost(keys))
        else:
            cost = _UNLISTED + _FLAT_LETTER_COST * len(keys)
        return LatinWord(typed, (keys,), cost)

    def describe(self, word: Word) -> LatinWord | None:
        """Returns the cost and stand-in of a word, or None if it has no letters."""
        if not _LETTERS.search(word.text):
            return None
        familiar = self._user.words.token(word) is not None
        if found := self._letter_words.get(word):
            return found._replace(familiar=familiar)
        cost, stand_in = USER_WORD_COST, ""
        may_be_listed = self._has_list and word.text.isascii()
        if may_be_listed and (listed := english.lookup("".join(word.reading))):
            cost, stand_in = listed.cost + _OTHER_CASE * (listed.text != word.text), listed.stand_in
            if familiar:
                cost = min(cost, USER_WORD_COST)
        for text, uses in self._nearby(word.text.lower())[:1]:
            if text == word.text:
                raised = cost_of(probability_of(cost) + _PER_USE_NEARBY * uses)
                cost = max(raised, cost - _MOST_GAIN_NEARBY)
        return LatinWord(*word, cost, stand_in, familiar)


@lru_cache(_CACHE_SIZE)
def _stands_out(text: str) -> bool:
    """Tells whether the keys of a word could hardly be meant as Chinese."""
    return text.isalpha() and (text.isupper() or len(text) > 2) and not is_pinyin(text.lower())


def _usual(text: str) -> str:
    """Takes away a capital that only starts a sentence or a title: Offer becomes offer."""
    with suppress(MissingData):
        if text.istitle() and (listed := english.spelled_by(text.lower())):
            return listed[0].text if listed[0].text.islower() else text
    return text


def _has_capitals(text: str, typed: str, capitals: Sequence[int]) -> bool:
    if text.isascii():
        return all(text[at : at + 1] == typed[at] for at in capitals)
    # In 卡拉OK the keys and the signs do not line up, so only the order of the letters counts.
    return "".join([typed[at] for at in capitals]) in "".join(_LETTERS.findall(text.upper()))


def _in_typed_case(typed: str, words: Iterable[Word]) -> Iterator[Word]:
    """Yields the words that fit the capitals typed. "Github" fits GitHub, and makes offer Offer."""
    capitals = [at for at, key in enumerate(typed) if key.isupper()]
    for word in words:
        if not capitals or _has_capitals(word.text, typed, capitals):
            yield word
        elif capitals == [0] and word.text.isascii() and word.text.islower():
            yield word._replace(text=word.text.capitalize())
        elif typed.isupper() and word.text.upper() == typed:
            yield word._replace(text=typed)
