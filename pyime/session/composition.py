"""One composition: what has been picked so far, the keys still to convert, and their candidates.

Two things always hold. `caret` lies within `keys`. The graph, the lattice and the menu describe
`keys`, in the context of the text before the composition followed by the picks.
"""

from collections.abc import Iterator, Sequence
from string import ascii_letters
from typing import NamedTuple

from pyime.graph import Edge
from pyime.learning import margin
from pyime.learning.learner import Selection
from pyime.lookup.lattice import Lattice
from pyime.lookup.user import Word
from pyime.session import capitals, literal, spacing
from pyime.session.candidates import forms
from pyime.session.candidates.literal import fit_of, is_itself, is_known_word
from pyime.session.candidates.menu import Choice, Menu
from pyime.session.candidates.query import Query
from pyime.session.candidates.sources import menu_for, menu_for_literal
from pyime.session.literal import Fit, Offer
from pyime.session.raw_input import RawInput
from pyime.session.resources import Resources
from pyime.userdata.records import Action, Record
from pyime.userdata.words import Origin

MAX_KEYS = 96
MAX_LITERAL_KEYS = 2048
_MOST_KEYS_REDONE = 8
"""When the page changes, so many keys are converted again. After more, only the new keys see the
change, because a page may change at every key and none may take longer than a frame."""
_NOTHING_TYPED = RawInput()


class Pick(NamedTuple):
    text: str
    keys: str
    selection: Selection
    rest: str
    """The keys that were left to convert after this pick."""
    next_key: str
    """The first of those keys as it was typed. It differs if a typo swapped two keys there."""
    symbol: Word | None = None
    first_symbol: Word | None = None
    """These are the `Choice.symbol` of the picked candidate and of the first one."""
    usual: str = ""
    """The Traditional form that its words have for someone who never chose one."""

    def rejoined(self, keys: str) -> str:
        """Returns the pick's keys and the keys that now follow it, as they were typed."""
        return self.keys + (self.next_key + keys[1:] if keys[:1] == self.rest[:1] else keys)


class Composition:
    def __init__(self, resources: Resources, before: str, raw: RawInput = _NOTHING_TYPED) -> None:
        self.resources = resources
        self.before = resources.script.for_model(before)
        self.picks: list[Pick] = []
        self.keys = ""
        self.raw = raw
        self.typed = ""
        """All the keys as they were pressed, also those that paged or picked, such as = and 3."""
        self.replaces = ""
        """The committed text that the picks take the place of."""
        self.caret = 0
        self.choosing = False
        """The user has moved the highlight since the keys last changed."""
        self.literal_from: int | None = None
        """How many keys there were when they turned out not to be pinyin."""
        self._reads_as_sentence = False
        """The keys began as literal text and went on in pinyin, as "Pythonhenhao" does."""
        self._offered: tuple[str, Sequence[Word]] = ("", ())
        self.restart()

    @property
    def is_literal(self) -> bool:
        """Whether the keys are a Latin word or an address, which stays as typed."""
        return self.literal_from is not None and not self._reads_as_sentence

    @property
    def picked_text(self) -> str:
        texts = [pick.text for pick in self.picks]
        return spacing.joined(texts) if self.resources.options.latin_spacing else "".join(texts)

    @property
    def all_keys(self) -> str:
        keys = self.keys
        for pick in reversed(self.picks):
            keys = pick.rejoined(keys)
        return keys

    def restart(self) -> None:
        """Converts afresh, after the picks, the options or the user's data have changed."""
        self._start_lattice()
        self._convert()

    def _start_lattice(self) -> None:
        scorer = self.resources.scorer
        self._revision = self.resources.user.revision
        self._text_revision = self.resources.surrounding.index.revision
        context = scorer.start(self.before)
        for pick in self.picks:
            if not pick.selection.words:
                context = scorer.start(pick.text)
            context = scorer.resume(context, margin.entries(scorer, pick.selection.words))
        self.lattice = Lattice(scorer, context)
        self._kept: dict[object, Iterator[Choice]] = {}

    @property
    def is_outdated(self) -> bool:
        """Whether the user's data has changed since the last `restart`, as in another tab."""
        return self._revision != self.resources.user.revision

    def _convert(self) -> None:
        # New surrounding text waits for the keys to change, so a pick takes what the user has seen.
        text = self.resources.surrounding
        is_quick = not text.in_background or len(self.keys) <= _MOST_KEYS_REDONE
        if self._text_revision != text.index.revision and is_quick:
            self._start_lattice()
        keys, lexicon = self.keys, self.resources.latin
        as_typed = self.literal_from is not None
        converts = not as_typed or (lexicon and len(keys) <= MAX_KEYS and capitals.may_go_on(keys))
        self.graph = self.resources.speller.graph(keys if converts else "")
        self.lattice.update(self.graph)
        self._reads_as_sentence = bool(
            as_typed and converts and lexicon and capitals.is_sentence(keys, self.lattice, lexicon)
        )
        before, raw, typed = self.before, self.raw, self.typed
        if self.picks:
            before += "".join([word.text for pick in self.picks for word in pick.selection.words])
            raw, typed = _NOTHING_TYPED, ""
        query = Query(
            self.resources, keys, before, self.graph, self.lattice, raw, typed, self._kept
        )
        self._query = query
        if not keys:
            self.menu = Menu(())
        else:
            self.menu = menu_for_literal(query) if self.is_literal else menu_for(query)

    def unconvertible(self) -> str:
        return (
            ""
            if self.is_literal
            else self.keys[self.graph.end :].strip(self.resources.speller.separator)
        )

    def fit(self) -> Fit:
        """Says how well the keys read as Chinese."""
        if self.is_literal or self.unconvertible():
            return Fit.LATIN
        first = self.menu.get(0)
        if first and self._is_offer(first):
            return Fit.DOUBTFUL  # More keys may withdraw the offer.
        return fit_of(self.keys, first, self.resources.scorer)

    def _is_offer(self, choice: Choice) -> bool:
        """Whether a candidate gives back keys that committed, paged or picked, as literal text."""
        return bool(choice.replaces) or choice.text == self.typed != self.keys

    def digits_pick(self) -> bool:
        """Whether digits pick now. Once the user has moved the highlight, they always do."""
        first = self.menu.get(0)
        if self.choosing or (first and first.comment and not first.splits_keys):
            return True  # A character that was found by its shape has its reading as a comment.
        if self.is_literal or self.resources.options.spelling.is_zhuyin:
            return False
        if first and self._is_offer(first):
            return literal.is_complete(first.text)  # "user.name" may go on as "user.name1@".
        if not (is_itself(self.keys, first) and literal.takes_digits(self.keys)):
            return True
        # The keys may be only the start of a word, whose completions a digit must pick.
        second = self.menu.get(1)
        completes = second is not None and second.text.lower().startswith(self.keys)
        return completes and not is_known_word(self.keys)

    def make_literal(self, key: str) -> None:
        """Adds a key, and puts back the keys that paged or picked, such as the 3 of "lihua3@"."""
        picked_a_clause = len(self.picked_text) > literal.LONGEST_NAME
        if self.caret == len(self.keys) and self.typed != self.all_keys and not picked_a_clause:
            first_keys = len(self.typed) - len(self.typed.lstrip(ascii_letters + "'"))
            self.picks, self.keys, self.caret = [], self.typed, len(self.typed)
            self.literal_from = first_keys
            self.restart()
        self.insert(key, as_literal=True)

    def insert(self, keys: str, as_literal: bool = False) -> None:
        if as_literal and not self.is_literal:
            self.literal_from = len(self.keys)
        beside_caret = self.keys[max(0, self.caret - 1) : self.caret + 1]
        needless = keys == self.resources.speller.separator and (
            not self.caret or keys in beside_caret
        )
        room = (MAX_LITERAL_KEYS if self.is_literal else MAX_KEYS) - len(self.all_keys)
        if len(keys) <= room and (self.is_literal or not needless):
            self._replace(self.caret, self.caret, keys)

    def delete_to(self, offset: int) -> None:
        """Deletes between the caret and the offset."""
        self._replace(max(0, min(self.caret, offset)), max(self.caret, offset), "")
        if not self.keys and self.picks:
            self.undo_pick()

    def _replace(self, start: int, end: int, keys: str) -> None:
        appends = start == len(self.keys)
        self.keys = self.keys[:start] + keys + self.keys[end:]
        self.typed = self.typed + keys if appends else self.all_keys
        self.caret = start + len(keys)
        self.choosing = False
        if self.literal_from is not None and len(self.keys) <= self.literal_from:
            self.literal_from = None
        self._convert()

    def backspace(self) -> None:
        if (
            self.picks
            and not self.is_literal
            and (not self.caret or self.picks[-1].rest == self.keys)
        ):
            self.undo_pick()
        else:
            self.delete_to(self.caret - 1)

    def move_caret(self, offset: int) -> None:
        if offset < 0 and self.picks and not self.is_literal:
            after_caret = len(self.keys)
            self.undo_pick()
            self.caret -= after_caret
        else:
            self.caret = max(0, min(offset, len(self.keys)))

    def start_choosing(self) -> None:
        self.choosing = True

    def stop_choosing(self) -> None:
        self.choosing = False

    def converted_preedit(self) -> tuple[str, int] | None:
        """Returns the keys as characters, with the caret's place, if they are shown that way."""
        return None

    def syllables(self) -> list[Edge]:
        """Splits the keys as the highlighted candidate does, and the rest in the default way."""
        if self.is_literal:
            return []
        choice = self.menu.get(self.menu.highlighted)
        if choice and (not choice.splits_keys or (choice.text.isascii() and choice.text.isalpha())):
            return []
        edges = choice.edges() if choice else []
        covered = edges[-1].end if edges else 0
        if covered == self.graph.end:
            return edges
        return edges + [
            edge._replace(start=max(edge.start, covered))
            for edge in self.graph.default_split
            if edge.end > covered
        ]

    def syllable_start(self) -> int:
        ends = (0, *(edge.end for edge in self.syllables()))
        return max((at for at in ends if at < self.caret), default=-1)

    def syllable_end(self) -> int:
        ends = (edge.end for edge in self.syllables())
        return min((at for at in ends if at > self.caret), default=len(self.keys))

    def words(self, choice: Choice) -> list[Word]:
        return [self.resources.scorer.vocabulary.word(step.entry) for step in choice.steps]

    def pick(self, index: int, part: slice | None = None) -> None:
        """Takes a candidate, or part of its text. No keys are left if it completes the input."""
        choice, first = self.menu.get(index), self.menu.get(0)
        if not choice or not first:
            return
        if not self.picks:
            self._offered = (self.keys, self.words(first))
        self.replaces = choice.replaces
        overrides = index > 0 and not first.text.startswith(choice.text)
        speller, keys = self.resources.speller, self.keys
        rest = speller.keys_after(keys, choice.edges()[-1]) if choice.steps else keys[choice.end :]
        rest = rest.lstrip(speller.separator)
        if part and choice.steps:
            choice = Choice(choice.text[part], choice.end)
        beats_latin = overrides and any(edge.latin for edge in first.edges())
        handicap = sum(edge.penalty for edge in choice.edges()) if beats_latin else 0
        selection, taken = Selection(self.words(choice), overrides, handicap), len(keys) - len(rest)
        self.picks.append(
            Pick(
                choice.text,
                keys[:taken],
                selection,
                rest,
                keys[taken : taken + 1],
                choice.symbol,
                first.symbol,
                forms.usual_form(self._query, choice.steps),
            )
        )
        self.keys, self.caret = rest, len(rest)
        if self._reads_as_sentence:
            self.literal_from = None
        if rest:
            self.restart()

    def undo_pick(self) -> None:
        self.keys = self.picks.pop().rejoined(self.keys)
        self.caret, self.typed = len(self.keys), self.all_keys
        self.restart()

    def forget(self, index: int) -> None:
        """Forgets a candidate. In a sentence, only the words that the user picked are forgotten."""
        user, choice = self.resources.user, self.menu.get(index)
        words = self.words(choice) if choice else []
        whole = "".join([word.text for word in words])
        had_form = len(words) == 1 and self.resources.chosen_forms.forget(words[0])
        if len(words) > 1:
            words = [word for word in words if user.origin(word) > Origin.USED]
        if choice and choice.symbol:
            words = [choice.symbol]
        known = [word for word in words if user.words.token(word)]
        if known:
            user.perform(Record(Action.FORGET, dict.fromkeys(known, Origin.USED)))
            self.resources.scorer.vocabulary.unstored_pairs.clear()
        if whole:
            # The draft or the page would raise the candidate again at once.
            for text in {whole, *(word.text for word in known)}:
                self.resources.surrounding.ignore(text)
            if self.resources.surrounding.catch_up() or known or had_form:
                self.restart()

    def offered(self) -> Sequence[Word]:
        """Returns what the first candidate for all the keys would be without any pick."""
        keys, words = self._offered
        if keys == self.all_keys:
            return words
        unpicked = Composition(self.resources, self.before)
        unpicked.insert(self.all_keys)
        first = unpicked.menu.get(0)
        return unpicked.words(first) if first else ()

    def as_typed(self) -> Offer:
        """Returns the picks and then the keys. Zhuyin keys are given as their symbols."""
        if self.resources.options.spelling.is_zhuyin and not self.is_literal:
            return Offer(self.picked_text + self.resources.speller.display(self.keys), "")
        if self.picks:
            spaced = self.resources.options.latin_spacing
            gap = spacing.gap(self.picked_text, self.keys) if spaced else ""
            return Offer(self.picked_text + gap + self.keys, "")
        # Keys that only paged through the list at the end were not meant as text.
        typed = self.typed.rstrip("=-.,[]") if self.choosing else self.typed
        typed = self.keys if self.is_literal else typed
        found = literal.offers(self.raw, typed, None if self.is_literal else self.fit())
        return found[0] if found else Offer(typed, "")
