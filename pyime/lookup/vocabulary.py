"""The system's and the user's words as one trie, whose nodes are made on demand and remembered.

A user word that the model knows is its entry. Any other is numbered on from the last entry.
"""

from collections import deque
from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from itertools import islice

from pyime.graph import Sound
from pyime.lookup.user import UserGrams, Word
from pyime.model import Model
from pyime.model.grams import Homophones
from pyime.model.lexicon import ROOT, Keys

_MAX_REMEMBERED = 10_000
"""Prefixes of two sounds or more, one with many words counting as several. It keeps memory flat."""
_MAX_FAVOURITES = 4096
_WORDS_PER_PREFIX = 16
_CACHED_WORDS = 16384
_LONGEST_CONTEXT_WORD = 4
_SHORTLIST = 8
_MOST_TESTED = 48


ToneTest = Callable[[str, Sequence[str], Sequence[int]], bool]
"""Whether a text with these syllables may have these tones."""
Favourite = tuple[int, int, int]
"""A user word's entry, its count, and its count after the previous word."""


class Prefix:
    """A sequence of sounds, and the words that it spells."""

    __slots__ = (
        "fits",
        "keys",
        "longer",
        "most_used",
        "revision",
        "sounds",
        "stamp",
        "system",
        "tokens",
        "untested",
    )

    def __init__(self, sounds: tuple[Sound, ...], keys: Keys | None) -> None:
        self.sounds = sounds
        self.keys = keys
        self.longer: dict[Sound, Prefix] = {}
        self.system: Homophones | None = None
        """With tones, its `commonest` is only a shortlist, and its range needs `fits`."""
        self.untested: Sequence[int] = ()
        """All the system's words, commonest first, whatever their tones."""
        self.fits: Callable[[int], bool] | None = None
        """Whether an entry has the typed tones: too slow to ask of every one. None if all do."""
        self.revision = -1
        self.stamp: object = None
        self.tokens: frozenset[int] | None = None
        """The user's words; None if none starts so."""
        self.most_used: list[int] | None = None
        """The same in order, once that was needed."""


class Vocabulary:
    def __init__(self, model: Model, user: UserGrams, fits: ToneTest | None = None) -> None:
        self._fits = fits
        self.model = model
        self.user = user
        self._lexicon = lexicon = model.lexicon
        self._system_word = lru_cache(_CACHED_WORDS)(
            lambda entry: Word(lexicon.text(entry), lexicon.reading(entry))
        )
        self._system_entry = lru_cache(_CACHED_WORDS)(lambda word: lexicon.find(*word))
        self._entries_with_text = lru_cache(_CACHED_WORDS)(lexicon.find_text)
        self.root = Prefix((), ROOT)
        self._by_age: deque[tuple[Prefix, Sound, int]] = deque()
        self._remembered = 0
        self._favourites: dict[tuple[Prefix, int | None, int], list[Favourite]] = {}
        self._favourites_revision = -1

    def follow(self, prefix: Prefix, sound: Sound) -> Prefix | None:
        """None if no word starts so."""
        longer = prefix.longer.get(sound)
        if longer is None:
            longer = prefix.longer[sound] = self._new_prefix(prefix, sound)
        if longer.revision != self.user.revision:
            self._find_user_words(longer, prefix)
        return longer if longer.keys or longer.tokens is not None else None

    def _new_prefix(self, prefix: Prefix, sound: Sound) -> Prefix:
        keys = prefix.keys and self._lexicon.follow(prefix.keys, sound.syllable, sound.partial)
        longer = Prefix((*prefix.sounds, sound), keys)
        entries = self._lexicon.entries(keys) if keys else ()
        if entries:
            longer.system = words = self.model.grams.homophones(entries)
            longer.untested = words.commonest
            if fits := self._tone_test(longer, self._system_word):
                longer.fits = fits = cache(fits)
                shortlist = _shortlist(words.commonest, fits)
                longer.system = words._replace(commonest=shortlist) if shortlist else None
        if prefix is not self.root:
            self._remember(prefix, sound, 1 + len(entries) // _WORDS_PER_PREFIX)
        return longer

    def _remember(self, shorter: Prefix, sound: Sound, weight: int) -> None:
        """The oldest make room a few at a time: freeing them all would hold a key up."""
        self._remembered += weight
        while self._remembered > _MAX_REMEMBERED and self._by_age:
            holder, oldest, its_weight = self._by_age.popleft()
            del holder.longer[oldest]
            self._remembered -= its_weight
        self._by_age.append((shorter, sound, weight))

    def _find_user_words(self, prefix: Prefix, shorter: Prefix) -> None:
        prefix.revision = self.user.revision
        if shorter.tokens is None and shorter.revision == prefix.revision:
            prefix.tokens = None
            return
        if prefix.tokens and prefix.stamp is self._stamp(prefix):
            return
        tokens = self.user.words.matching(prefix.sounds)
        if tokens and (fits := self._tone_test(prefix, self.user.words.word)):
            tokens = list(filter(fits, tokens))
        prefix.tokens = None if tokens is None else frozenset(tokens)
        prefix.stamp = self._stamp(prefix) if tokens else None
        prefix.most_used = None

    def _stamp(self, prefix: Prefix) -> object:
        return self.user.words.stamp("".join([sound.syllable[0] for sound in prefix.sounds]))

    def user_tokens(self, prefix: Prefix) -> list[int]:
        """The user's words, most used first."""
        if not prefix.tokens:
            return []
        counts = self.user.unigrams.freqs_of(prefix.tokens)
        used = sorted(sorted(counts), key=counts.__getitem__, reverse=True)
        return used + sorted(prefix.tokens.difference(counts))

    def favourites(self, prefix: Prefix, previous: int | None, keep: int) -> list[Favourite]:
        """The user's `keep` most used words, and as many that most often follow `previous`."""
        if self._favourites_revision != prefix.revision or len(self._favourites) > _MAX_FAVOURITES:
            self._favourites_revision = prefix.revision
            self._favourites.clear()
        found = self._favourites.get((prefix, previous, keep))
        if found is None:
            pair_counts: dict[int, int] = {}
            if previous is not None and (row := self.user.row(previous)) is not None:
                pair_counts = row.freqs_of(prefix.tokens or ())
            if previous is None or pair_counts:
                found = self._new_favourites(prefix, pair_counts, keep)
            else:
                found = self.favourites(prefix, None, keep)
            self._favourites[prefix, previous, keep] = found
        return found

    def _new_favourites(
        self, prefix: Prefix, pair_counts: dict[int, int], keep: int
    ) -> list[Favourite]:
        if prefix.most_used is None:
            prefix.most_used = self.user_tokens(prefix)
        paired = sorted(sorted(pair_counts), key=pair_counts.__getitem__, reverse=True)
        count_of = self.user.unigrams.get_freq
        return [
            (self.entry_of_token(token), count_of(token) or 0, pair_counts.get(token, 0))
            for token in dict.fromkeys(prefix.most_used[:keep] + paired[:keep])
        ]

    def has_tones(self, prefix: Prefix, entry: int) -> bool:
        """For one of the prefix's words. The user's own were tested when they were found."""
        return not prefix.fits or entry >= self._lexicon.size or prefix.fits(entry)

    def _tone_test(
        self, prefix: Prefix, word_of: Callable[[int], Word]
    ) -> Callable[[int], bool] | None:
        if (fits := self._fits) and any(tones := [sound.tone for sound in prefix.sounds]):
            return lambda number: fits(*word_of(number), tones)
        return None

    def text(self, entry: int) -> str:
        return self._lexicon.text(entry) if entry < self._lexicon.size else self.word(entry).text

    def word(self, entry: int) -> Word:
        if entry < self._lexicon.size:
            return self._system_word(entry)
        return self.user.words.word(entry - self._lexicon.size)

    def entry(self, word: Word) -> int | None:
        entry = self._system_entry(word)
        if entry is None and (token := self.user.words.token(word)) is not None:
            return self._lexicon.size + token
        return entry

    def entry_of_token(self, token: int) -> int:
        entry = self._system_entry(self.user.words.word(token))
        return self._lexicon.size + token if entry is None else entry

    def token(self, entry: int) -> int | None:
        if entry >= self._lexicon.size:
            return entry - self._lexicon.size
        return self.user.words.token(self._system_word(entry)) if len(self.user.words) else None

    def joined(self, first: int, second: int) -> int | None:
        """The system word that two entries spell together."""
        if second >= self._lexicon.size:
            return None
        one, other = self.word(first), self.word(second)
        return self._system_entry(Word(one.text + other.text, one.reading + other.reading))

    def continuations(self, character: int, prefix: Prefix, keep: int) -> list[tuple[int, int]]:
        """The prefix's entries that make the commonest words with a character, and those words."""
        text, (syllable,) = self.word(character)
        longer: Prefix | None = self.root
        for sound in (Sound(syllable), *prefix.sounds):
            longer = longer and self.follow(longer, sound)
        if not longer:
            return []
        words = (word for word in longer.untested if self.text(word)[0] == text)
        found = []
        for word in islice(filter(longer.fits, words), keep):
            whole = self.word(word)
            if entry := self._system_entry(Word(whole.text[1:], whole.reading[1:])):
                found.append((entry, word))
        return found

    def system_ending(self, entry: int) -> int | None:
        """The longest system word that a user word ends in."""
        text, reading = self.word(entry)
        endings = (self._system_entry(Word(text[n:], reading[n:])) for n in range(1, len(text)))
        return next((ending for ending in endings if ending is not None), None)

    def last_word(self, text: str) -> int | None:
        """The longest system word that the text ends in, with its likeliest reading."""
        longest: list[int] = []
        for length in range(1, min(len(text), _LONGEST_CONTEXT_WORD) + 1):
            if not self._entries_with_text(text[-length]):
                break
            longest = self._entries_with_text(text[-length:]) or longest
        return min(longest, key=self.model.grams.unigram_costs.__getitem__, default=None)


def _shortlist(entries: Sequence[int], fits: Callable[[int], bool]) -> list[int]:
    """The first few that fit. The rare ones are tested only until there is one."""
    found = list(islice(filter(fits, entries[:_MOST_TESTED]), _SHORTLIST))
    return found or list(islice(filter(fits, entries), 1))
