"""The words of the model, the user and the surrounding text as one trie, which is built on demand.

Every word has a number, its *entry*. A user's word that the model knows has the model's entry. Any
other has the size of the lexicon plus its token. A term of the surrounding text has a `TermEntry`,
and a personal name that the name model made has a `NameEntry`.
"""

from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, lru_cache, reduce
from itertools import islice
from string import ascii_letters

from pyime.graph import LatinWord, Sound
from pyime.lookup.latin import Describe, LatinEntries, LatinEntry, is_latin
from pyime.lookup.names import NameEntry, Names
from pyime.lookup.surrounding import SurroundingGrams, TermEntry
from pyime.lookup.user import UserGrams, Word
from pyime.model import Model
from pyime.model.grams import Homophones
from pyime.model.lexicon import ROOT, Keys
from pyime.model.names import NameModel
from pyime.model.single_gram import SingleGram

_MAX_CACHED_PREFIXES = 10_000
"""The cache sizes here only bound memory, and change no result. This one counts the prefixes of two
sounds or more. A prefix counts once more for every `_WORDS_PER_PREFIX` words that it spells."""
_MAX_FAVOURITES = 4096
_WORDS_PER_PREFIX = 16
_CACHED_WORDS = 16384
_LONGEST_CONTEXT_WORD = 4
_SHORTLIST = 8
"""How many words with the typed tones are found at once. It must not be below `Limits.words`."""
_MAX_TONE_TESTS = 48
_RAISED_WORDS = 3
"""How many of the surrounding text's words are tried for a prefix beside the model's likeliest, and
how many of its terms. One text seldom has more homophones, and each makes keys slower."""
_NO_ENTRIES: frozenset[int] = frozenset()


ToneTest = Callable[[str, Sequence[str], Sequence[int]], bool]
"""Whether a text with these syllables may have these tones."""
Favourite = tuple[int, int, int]
"""A user word's entry, its count, and its count after the previous word."""


class Prefix:
    """A sequence of sounds, and the words that it spells."""

    __slots__ = (
        "erhua",
        "fits",
        "in_text",
        "keys",
        "latin",
        "longer",
        "most_used",
        "raised",
        "regional",
        "regional_keys",
        "revision",
        "sounds",
        "stamp",
        "system",
        "term_starts",
        "terms",
        "text_revision",
        "tokens",
        "unigram_cost",
        "untested",
    )

    def __init__(self, sounds: tuple[Sound, ...], keys: Keys | None) -> None:
        self.sounds = sounds
        self.keys = keys
        self.erhua = False
        """Whether one of the sounds is the suffix 儿."""
        self.longer: dict[Sound, Prefix] = {}
        self.latin: LatinEntry | None = None
        """If this is set, the prefix is no part of the trie, and spells this word alone."""
        self.system: Homophones | None = None
        """The system's words. If tones were typed, `commonest` is only a shortlist, and any other
        word of the range must pass `fits`."""
        self.unigram_cost = 0
        """This is the cost of the system's commonest word."""
        self.untested: Sequence[int] = ()
        """All the system's words, commonest first, whatever their tones."""
        self.fits: Callable[[int], bool] | None = None
        """Tests whether an entry has the typed tones, which is slow. It is None with no tones."""
        self.revision = -1
        self.stamp: object = None
        self.tokens: frozenset[int] | None = None
        """The user's words. It is None if no word of the user's starts with these sounds."""
        self.most_used: list[int] | None = None
        """The same tokens, most used first. They are sorted when first needed."""
        self.text_revision = 0
        self.in_text = _NO_ENTRIES
        """The system's words that the surrounding text has."""
        self.raised: Sequence[int] = ()
        """The few of them that it uses most."""
        self.term_starts: Sequence[str] = ()
        """The starts of terms that have these sounds."""
        self.terms: Sequence[tuple[int, int]] = ()
        """The entries of the likeliest whole terms, each with its unigram cost."""
        self.regional_keys: Keys | None = None
        self.regional: Sequence[Word] = ()
        """The words that a region uses otherwise than the model does. See `regional.py`."""

    def has_words(self) -> bool:
        return bool(self.system or self.tokens or self.terms or self.regional)

    def least_cost(self, gain: float) -> float:
        """Returns what a word costs at least, if the system's grams lower it by at most `gain`."""
        if self.unigram_cost <= gain or self.tokens or self.raised or self.terms or self.regional:
            return 0
        return self.unigram_cost - gain


class Vocabulary:
    def __init__(
        self,
        model: Model,
        user: UserGrams,
        fits: ToneTest | None = None,
        surrounding: SurroundingGrams | None = None,
        name_model: Callable[[], NameModel | None] = lambda: None,
        describe: Describe | None = None,
    ) -> None:
        self.surrounding = surrounding
        self._name_model = name_model
        self.names: Names | None = None
        self._describe = describe
        self.as_shown: Callable[[Word], Word] = lambda word: word
        """Gives a user's word in the script in which it is offered, or else the same object."""
        self.latin = LatinEntries(model)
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
        self._cached_weight = 0
        self._favourites: dict[tuple[Prefix, int | None, int], list[Favourite]] = {}
        self._favourites_revision = -1
        self.unstored_pairs: dict[int, dict[Word, int]] = {}
        """The counts of what the user typed after a word that was only read, by that word's entry.
        They stay in memory, because the user's data must not hold such a word."""

    def load_names(self) -> Names | None:
        """Takes up the model of personal names, if its table has arrived by now."""
        if self.names is None and (name_model := self._name_model()):
            self.names = Names(self.model, name_model)
        return self.names

    def row(self, previous: int) -> SingleGram | None:
        """Returns the user's counts after a token. Minus an entry stands for its unstored pairs."""
        if previous >= 0:
            return self.user.row(previous)
        counts, token_of = self.unstored_pairs.get(-previous, {}), self.user.words.token
        return SingleGram({token: n for word, n in counts.items() if (token := token_of(word))})

    def follow(self, prefix: Prefix, sound: Sound) -> Prefix | None:
        """Returns the prefix that is one sound longer, or None if no word starts with it."""
        longer = prefix.longer.get(sound)
        if longer is None:
            keys = prefix.keys and self._lexicon.follow(prefix.keys, sound.syllable, sound.partial)
            if not keys and self._is_only_in_model(prefix):
                return None  # Most attempts end here, and they are not worth a place in the cache.
            longer = prefix.longer[sound] = self._new_prefix(prefix, sound, keys)
        if longer.revision != self.user.revision:
            self._find_user_words(longer, prefix)
        if self.surrounding and longer.text_revision != self.surrounding.revision:
            self._find_surrounding_words(longer, prefix, self.surrounding)
        goes_on = longer.keys or longer.tokens is not None or longer.term_starts
        return longer if goes_on or longer.system or longer.regional_keys else None

    def _is_only_in_model(self, prefix: Prefix) -> bool:
        return (
            prefix.tokens is None
            and not (prefix.term_starts or prefix.regional_keys)
            and prefix.revision == self.user.revision
            and (not self.surrounding or prefix.text_revision == self.surrounding.revision)
        )

    def latin_prefix(self, word: LatinWord) -> Prefix:
        prefix = Prefix((), None)
        prefix.latin = self.latin.entry(word)
        return prefix

    def _new_prefix(self, prefix: Prefix, sound: Sound, keys: Keys | None) -> Prefix:
        longer = Prefix((*prefix.sounds, sound), keys)
        entries = self._lexicon.entries(keys) if keys else ()
        longer.erhua = prefix.erhua or sound.erhua
        if longer.erhua:
            entries = [e for e in entries if _has_erhua(self._lexicon.text(e), longer.sounds)]
            if prefix is self.root:
                longer.keys = None  # The suffix never starts a longer word, such as 儿子.
        if entries:
            longer.system = words = self.model.grams.homophones(entries)
            longer.untested = words.commonest
            longer.unigram_cost = self.model.grams.unigram_costs[words.commonest[0]]
            if self._fits and (fits := self._tone_test(longer, self._system_word)):
                longer.fits = fits = cache(fits)
                shortlist = _shortlist(words.commonest, fits)
                longer.system = replace(words, commonest=shortlist) if shortlist else None
        if prefix is not self.root:
            self._add_to_cache(prefix, sound, 1 + len(entries) // _WORDS_PER_PREFIX)
        return longer

    def _add_to_cache(self, shorter: Prefix, sound: Sound, weight: int) -> None:
        """Evicts only a few old prefixes at a time. Emptying the cache would delay a key."""
        self._cached_weight += weight
        while self._cached_weight > _MAX_CACHED_PREFIXES and self._by_age:
            holder, oldest, its_weight = self._by_age.popleft()
            del holder.longer[oldest]
            self._cached_weight -= its_weight
        self._by_age.append((shorter, sound, weight))

    def _find_user_words(self, prefix: Prefix, shorter: Prefix) -> None:
        prefix.revision = self.user.revision
        if prefix.terms:
            prefix.text_revision = -1  # A term may have the entry of a user's word that has gone.
        if shorter.tokens is None and shorter.revision == prefix.revision:
            prefix.tokens = None
            return
        if prefix.tokens and prefix.stamp is self._stamp(prefix):
            return
        tokens = self.user.words.matching(prefix.sounds)
        if tokens and (fits := self._tone_test(prefix, self.user.words.word)):
            tokens = list(filter(fits, tokens))
        if tokens and len(prefix.sounds) == 1:
            # A Latin word is reached by its own edge. Here "p" would abbreviate Python.
            tokens = [token for token in tokens if not is_latin(self.user.words.word(token))]
        if tokens and prefix.erhua:
            word = self.user.words.word
            tokens = [token for token in tokens if _has_erhua(word(token).text, prefix.sounds)]
        prefix.tokens = None if tokens is None else frozenset(tokens)
        prefix.stamp = self._stamp(prefix) if tokens else None
        prefix.most_used = None

    def _find_surrounding_words(
        self, prefix: Prefix, shorter: Prefix, text: SurroundingGrams
    ) -> None:
        prefix.text_revision = text.revision
        prefix.in_text = _NO_ENTRIES
        prefix.raised = prefix.term_starts = prefix.terms = ()
        if text.is_empty:
            return
        if prefix.system and (entries := text.words_among(prefix.system)):
            if prefix.fits:
                entries = list(filter(prefix.fits, entries[:_MAX_TONE_TESTS]))
            prefix.in_text, prefix.raised = frozenset(entries), entries[:_RAISED_WORDS]
        if shorter.text_revision == text.revision:
            starts = shorter.term_starts and text.follow_terms(
                shorter.term_starts, prefix.sounds[-1]
            )
        else:
            starts = reduce(text.follow_terms, prefix.sounds, [""])
        prefix.term_starts = starts
        if starts and shorter is not self.root:
            prefix.terms = [
                (self._term_entry(word, cost, bool(prefix.tokens)), cost)
                for word, cost in text.terms(starts, prefix.sounds, _RAISED_WORDS)
                if not self._fits or self._fits(*word, [sound.tone for sound in prefix.sounds])
            ]

    def _term_entry(self, word: Word, cost: int, may_be_users: bool) -> int:
        """A term that looks like a personal name is scored as one. The user may have typed it."""
        if self.names and (name := self.names.from_text(word, cost)):
            return name
        token = self.user.words.token(word) if may_be_users else None
        return TermEntry(word) if token is None else self.entry_of_token(token)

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
            if previous is not None and (row := self.row(previous)) is not None:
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
        """Whether a word of the prefix has the typed tones. The user's were tested when found."""
        return not prefix.fits or entry >= self._lexicon.size or prefix.fits(entry)

    def _tone_test(
        self, prefix: Prefix, word_of: Callable[[int], Word]
    ) -> Callable[[int], bool] | None:
        if (fits := self._fits) and any(tones := [sound.tone for sound in prefix.sounds]):
            return lambda number: fits(*word_of(number), tones)
        return None

    def text(self, entry: int) -> str:
        if entry < self._lexicon.size:
            return self._lexicon.text(entry)
        return self.as_shown(self.word(entry)).text

    def word(self, entry: int) -> Word:
        if entry < self._lexicon.size:
            return self._system_word(entry)
        if isinstance(entry, (TermEntry, NameEntry, LatinEntry)):
            return entry.word
        return self.user.words.word(entry - self._lexicon.size)

    def entry(self, word: Word) -> int | None:
        entry = self._system_entry(word)
        if entry is None and self._describe and (latin := self._describe(word)):
            return self.latin.entry(latin)
        if entry is None and (token := self.user.words.token(word)) is not None:
            return self._lexicon.size + token
        if entry is None and self.surrounding and (cost := self.surrounding.term_cost(word)):
            return self._term_entry(word, cost, may_be_users=False)
        return self.names.entry(word) if entry is None and self.names else entry

    def is_gone(self, entry: int, word: Word) -> bool:
        """Whether the entry was that of a user's word, which has since lost its token."""
        token = entry - self._lexicon.size
        return type(entry) is int and token >= 0 and self.user.words.token(word) != token

    def entry_of_token(self, token: int) -> int:
        word = self.user.words.word(token)
        entry = self._system_entry(word) if self.as_shown(word) is word else None
        return self._lexicon.size + token if entry is None else entry

    def token(self, entry: int) -> int | None:
        if entry >= self._lexicon.size:
            if isinstance(entry, (NameEntry, LatinEntry)):
                return self.user.words.token(entry.word)
            return None if type(entry) is TermEntry else entry - self._lexicon.size
        return self.user.words.token(self._system_word(entry)) if len(self.user.words) else None

    def joined(self, first: int, second: int) -> int | None:
        """The system word that two entries spell together."""
        if second >= self._lexicon.size:
            return None
        one, other = self.word(first), self.word(second)
        return self._system_entry(Word(one.text + other.text, one.reading + other.reading))

    def continuations(self, character: int, prefix: Prefix, keep: int) -> list[tuple[int, int]]:
        """Returns the prefix's entries that finish a common word, each with that word.

        After the character 头, the prefix `fa` gives 发 with 头发.
        """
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

    def last_latin_word(self, text: str) -> LatinEntry | None:
        """The Latin word that the text ends in. The end of an address or identifier is none."""
        before = text.rstrip(ascii_letters)
        letters = "" if before.endswith(tuple("_./@")) else text[len(before) :]
        latin = letters and self._describe and self._describe(Word(letters, (letters.lower(),)))
        return self.latin.entry(latin) if latin else None


def _has_erhua(text: str, sounds: Sequence[Sound]) -> bool:
    """Whether a word has 儿 wherever a bare r was typed, and not another er such as 而 or 二."""
    return all(text[at : at + 1] == "儿" for at, sound in enumerate(sounds) if sound.erhua)


def _shortlist(entries: Sequence[int], fits: Callable[[int], bool]) -> list[int]:
    """Returns the first few entries that fit. Rare ones are tested only if no common one fits."""
    found = list(islice(filter(fits, entries[:_MAX_TONE_TESTS]), _SHORTLIST))
    return found or list(islice(filter(fits, entries), 1))
