"""What a commit, a pick and a word added by hand teach.

Every word and pair of an accepted sentence gains a little count, and its homophones lose a little,
so recent use outweighs old use. A pick gains as much as it needs to come first in that context next
time. It gains no more, because a larger change would disturb other sentences. A single pick
against a habit may be a slip, so it gains little until it is made again.

Only words that the user committed are stored. The word before the commit may have been only read.
"""

from collections.abc import Collection, Sequence
from itertools import groupby, pairwise
from math import ceil
from typing import NamedTuple

from pyime.cost import cost_of
from pyime.graph import Sound
from pyime.learning import margin
from pyime.lookup.scorer import UNIGRAM_TOTAL, Scorer
from pyime.lookup.user import BOUNDARY_WORD, Word
from pyime.lookup.vocabulary import Vocabulary
from pyime.model import Model
from pyime.userdata import Store
from pyime.userdata.records import Action, Count, Record
from pyime.userdata.words import Origin


class Gain(NamedTuple):
    alone: int
    in_pair: int
    fading: float
    """The share of their counts that the word's homophones lose."""


# The counts in this file were set by hand, not by a search. They must pass the scripts in
# tests/learning, and `pyime eval --learn` shows their effect on whole documents.
ACCEPTED = Gain(alone=8, in_pair=64, fading=1 / 8)
PICKED = Gain(alone=24, in_pair=128, fading=1 / 2)

CHARACTER_ALONE = 2
"""A single character gains less. It is often part of a name, and says little about other text."""

LARGEST_LEAP = UNIGRAM_TOTAL // 500
"""This is the most that one pick adds to a word's own count. It is too little to overtake 的 or
是."""
_VERY_COMMON = cost_of(LARGEST_LEAP / UNIGRAM_TOTAL)
LARGEST_PAIR_LEAP = 4.0
"""The most that one pick adds to a pair, as a multiple of the total of the system's row."""
LONGEST_PHRASE = 8
"""The most syllables that are joined into a new word."""
HABIT = 6
"""A word that was used this many times loses first place only after a second pick of another. The
value must be well under ten, as counts fade, and over the two or three uses of one topic."""
_RECENT_PICK = 0.75
"""A pick is recent while this share of its count is left. That lasts for two uses of a
homophone."""
_NAME_CHARACTER = 56
"""Characters that cost at least this much may be joined into a name. 说 and 很 cost less."""
_MOST_UNSTORED_ROWS = 1024
_ADDED_WORD_LEAD = margin.MARGIN
"""An added word leads by this much more than a pick, as it must come first in any context."""


class Selection(NamedTuple):
    """One candidate that the user took."""

    words: Sequence[Word]
    overrides: bool
    """True if the first candidate did not start with these words."""
    handicap: int = 0
    """The picked words must also overcome this spelling penalty, as 全球 must against QQ for
    "qq"."""


class _Lesson:
    """Changes that are made in a few rounds, and add up to one record."""

    def __init__(self, user: Store, only_read: Word | None, unstored: dict[Word, int]) -> None:
        """The counts after the word `only_read` go to `unstored`, and not to the user's data."""
        self._user = user
        self._only_read = only_read
        self._unstored = unstored
        self._origins: dict[Word, Origin] = {}
        self._earlier_origins: dict[Word, Origin] = {}
        self._counts: list[Count] = []

    def count(self, previous: Word | None, word: Word) -> int:
        if previous and previous == self._only_read:
            return self._unstored.get(word, 0)
        return self._user.count(previous, word)

    def teach(self, counts: Sequence[Count], picks: Collection[Word] = ()) -> None:
        if self._only_read:
            for previous, word, change in counts:
                if previous == self._only_read:
                    self._unstored[word] = self._unstored.get(word, 0) + change
            counts = [count for count in counts if count.previous != self._only_read]
        named = (word for count in counts for word in (count.previous, count.word) if word)
        origins = {w: Origin.PICKED if w in picks else Origin.USED for w in named if w.text}
        for word, origin in origins.items():
            if word not in self._origins:
                self._earlier_origins[word] = self._user.origin(word)
            self._origins[word] = max(origin, self._origins.get(word, origin))
        self._counts += counts
        self._user.change(Record(Action.LEARN, origins, counts))

    def finish(self) -> Record:
        """Logs the lesson, and returns the record that takes it back."""
        self._user.log(Record(Action.LEARN, self._origins, self._counts))
        opposite = [count._replace(change=-count.change) for count in reversed(self._counts)]
        return Record(Action.UNLEARN, self._earlier_origins, opposite)


class Learner:
    """Learns one commit, made after the text `before`."""

    def __init__(self, user: Store, scorer: Scorer, before: str) -> None:
        self._user = user
        self._scorer = scorer
        self._before = before
        self._last = last = scorer.vocabulary.last_word(before)
        self._previous = BOUNDARY_WORD if last is None else scorer.vocabulary.word(last)
        self._handicap = 0

    def learn(self, selections: Sequence[Selection], offered: Sequence[Word]) -> Record:
        """`offered` was the first candidate. Returns the record that takes the learning back."""
        words = [word for selection in selections for word in selection.words]
        phrased = self._with_terms(_with_phrases(selections))
        self._lesson = self._new_lesson([*words, *phrased])
        self._handicap = sum(selection.handicap for selection in selections)
        picks = {
            word
            for selection in selections
            for word in selection.words
            if selection.overrides and word not in offered
        }
        if phrased != words:
            self._count(words, set())
            corrected = bool(picks) or len(selections) > 1
            picks = {w for w in phrased if w in picks or (corrected and w not in words)}
            words = phrased
        alone = words[0] if len(words) == 1 else None
        # A word with letters is always typed in full, so a second use need not teach its initials.
        again = alone and not _has_letters(alone) and self._lesson.count(self._previous, alone) > 0
        slips = {word for word in picks if self._may_be_slip(word, words, offered)}
        is_local = alone and picks and self._breaks_habit(None, alone, offered)
        self._count(words, picks, slips)

        if picks := picks - slips:
            if alone and not is_local:
                self._promote_everywhere(alone, offered)
            # The start of a clause is the commonest context. So a very common word such as 的 stays
            # first there until the other word is picked a second time.
            waits = (
                alone and not again and not self._previous.text and self._is_very_common(offered)
            )
            self._promote(words, picks, offered, 2 * margin.MARGIN if waits else 0)
        repeated = alone and again and not slips
        if alone and repeated and (len(alone.text) > 1 or self._user.origin(alone) > Origin.USED):
            context = self._scorer.start(self._before)
            rival = margin.best_rival(self._scorer, context, alone, by_first_letters=True)
            self._promote(words, {alone}, rival)
        return self._lesson.finish()

    def _new_lesson(self, committed: Collection[Word]) -> _Lesson:
        previous = self._previous
        if self._last is None or previous in committed or self._user.words.token(previous):
            return _Lesson(self._user, None, {})
        rows = self._scorer.vocabulary.unstored_pairs
        if len(rows) >= _MOST_UNSTORED_ROWS:
            del rows[next(iter(rows))]
        return _Lesson(self._user, previous, rows.setdefault(self._last, {}))

    def _with_terms(self, words: Sequence[Word]) -> list[Word]:
        """Joins the characters of a name from the surrounding text, so that it is learned whole."""
        vocabulary = self._scorer.vocabulary
        model, text = vocabulary.model, vocabulary.surrounding
        if not text or text.is_empty:
            return list(words)

        def may_be_in_name(word: Word) -> bool:
            entry = model.lexicon.find(*word) if len(word.text) == 1 else None
            return entry is not None and model.grams.unigram_costs[entry] >= _NAME_CHARACTER

        joined: list[Word] = []
        for in_name, group in groupby(words, may_be_in_name):
            run = list(group)
            is_term = in_name and text.term_cost(_joined(run)) is not None
            joined += [_joined(run)] if is_term else run
        return joined

    def _may_be_slip(self, pick: Word, words: Sequence[Word], offered: Sequence[Word]) -> bool:
        previous = [self._previous, *words][words.index(pick)]
        # The start of a clause says little about the next word. So there, the user's habits after
        # any word count.
        anywhere = len(words) == 1 and not previous.text
        return self._breaks_habit(None if anywhere else previous, pick, offered)

    def _breaks_habit(self, previous: Word | None, pick: Word, offered: Sequence[Word]) -> bool:
        """Whether the pick is new, and beat a word that the user has often typed after `previous`.

        If `previous` is None, uses after any word count.
        """
        count = self._lesson.count
        one_pick = PICKED.alone if previous is None else PICKED.in_pair
        picks = max(count(previous, pick) / one_pick, count(self._previous, pick) / PICKED.in_pair)
        if picks >= _RECENT_PICK:
            return False
        rivals = offered if len(offered) == 1 else [w for w in offered if w.reading == pick.reading]
        return any(self._uses(previous, rival) >= HABIT for rival in rivals)

    def _uses(self, previous: Word | None, word: Word) -> float:
        """Estimates how often a word was used lately, after `previous` or after any word.

        A pick raises one of the word's counts sharply, but not all of them. So the smallest count
        is the best guess.
        """
        token = self._user.words.token(word)
        row = self._user.row(token) if token else None
        each = ACCEPTED.alone if len(word.reading) > 1 else CHARACTER_ALONE
        uses = [(row.total_freq if row else 0) / ACCEPTED.in_pair]
        uses.append(self._user.count(None, word) / each)
        if previous:
            uses.append(self._lesson.count(previous, word) / ACCEPTED.in_pair)
        return min(uses)

    def _count(
        self, words: Sequence[Word], picks: Collection[Word], slips: Collection[Word] = ()
    ) -> None:
        gains = [Count(words[-1], BOUNDARY_WORD, ACCEPTED.in_pair)]
        losses: dict[tuple[Word | None, Word], int] = {}
        for previous, word in pairwise([self._previous, *words]):
            gain = PICKED if word in picks else ACCEPTED
            alone = gain.alone if len(word.text) > 1 else CHARACTER_ALONE
            gains += [Count(None, word, alone), Count(previous, word, gain.in_pair)]
            fading = ACCEPTED.fading if word in slips else gain.fading
            for other in self._homophones(word):
                for before in (None, previous):
                    losses[before, other] = int(self._lesson.count(before, other) * fading)
        faded = [Count(*pair, -loss) for pair, loss in losses.items() if loss]
        self._lesson.teach(faded + gains, picks)

    def _homophones(self, word: Word) -> list[Word]:
        table = self._user.words
        tokens = table.matching([Sound(syllable) for syllable in word.reading]) or ()
        return [other for other in map(table.word, tokens) if other != word]

    def _promote(
        self,
        words: Sequence[Word],
        picks: Collection[Word],
        rival: Sequence[Word],
        short_by: int = 0,
    ) -> None:
        scorer, counts = self._scorer, []
        context = scorer.start(self._before)
        places = {place for place, word in enumerate(words) if word in picks}
        if 0 in places and len(words) > 1 and not self._previous.text:
            # For a pick at the start, raise its pair with the next word, such as 她 + 担任. Raising
            # 她 after the clause boundary would change every clause that starts with "ta".
            places = places - {0} | {1}
        share = max(0, margin.gap(scorer, context, words, rival, self._handicap) - short_by) / len(
            places
        )
        for place, (previous, word) in enumerate(pairwise([self._previous, *words])):
            if share and place in places:
                lack = min(margin.lack(scorer, context, word, share), LARGEST_PAIR_LEAP)
                counts.append(Count(previous, word, ceil(lack * scorer.row_total(context.history))))
            context = scorer.after(context, margin.entries(scorer, [word])[0])
        self._lesson.teach(counts)

    def _is_very_common(self, words: Sequence[Word]) -> bool:
        model = self._scorer.vocabulary.model
        entry = model.lexicon.find(*words[0]) if len(words) == 1 else None
        return entry is not None and model.grams.unigram_costs[entry] < _VERY_COMMON

    def _promote_everywhere(self, word: Word, rival: Sequence[Word]) -> None:
        # The gap is measured after the word itself. That context favours none of its homophones.
        context = self._scorer.start(word.text)
        gap = margin.gap(self._scorer, context, [word], rival, self._handicap)
        leap = ceil(margin.lack(self._scorer, context, word, gap) * UNIGRAM_TOTAL)
        if 0 < leap <= LARGEST_LEAP:
            self._lesson.teach([Count(None, word, leap)])


def count_for_added_word(user: Store, model: Model, word: Word) -> int:
    """Returns the count that a word needs to come first for its pinyin, within the limit."""
    scorer = Scorer(Vocabulary(model, user))
    context = scorer.start()
    rival = margin.best_rival(scorer, context, word, by_first_letters=False)
    gap = margin.gap(scorer, context, [word], rival)
    lack = margin.lack(scorer, context, word, gap + _ADDED_WORD_LEAD) if gap else 0.0
    count = user.count(None, word)
    wanted = min(max(count + ceil(lack * UNIGRAM_TOTAL), PICKED.alone), LARGEST_LEAP)
    return max(0, wanted - count)


def _with_phrases(selections: Sequence[Selection]) -> list[Word]:
    """Joins the words that the user picked piece by piece into one word."""
    words = [word for selection in selections for word in selection.words]
    if len(selections) > 1 and sum(len(word.reading) for word in words) <= LONGEST_PHRASE:
        return [_joined(words)]
    phrased: list[Word] = []
    for by_character, group in groupby(selections, _is_character):
        run = list(group)
        words = [word for selection in run for word in selection.words]
        # The name runs from the first corrected character to the last. The others are not in it.
        corrected = [n for n, selection in enumerate(run) if selection.overrides]
        if by_character and corrected and corrected[-1] - corrected[0] < LONGEST_PHRASE:
            name = slice(corrected[0], corrected[-1] + 1)
            words[name] = [_joined(words[name])]
        phrased += words
    return phrased


def _has_letters(word: Word) -> bool:
    return word.text.lower() != word.text.upper()


def _is_character(selection: Selection) -> bool:
    return [len(word.text) for word in selection.words] == [1]


def _joined(words: Sequence[Word]) -> Word:
    reading = tuple(syllable for word in words for syllable in word.reading)
    return Word("".join(word.text for word in words), reading)
