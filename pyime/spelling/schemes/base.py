"""Every scheme implements this interface. The defaults suit a romanisation."""

from collections.abc import Collection, Iterable, Mapping, Sequence

from pyime.graph import Sound
from pyime.spelling.libpinyin_parser import SEPARATOR, Match
from pyime.spelling.syllables import NASALS, SYLLABLES, split

LETTERS = frozenset("abcdefghijklmnopqrstuvwxyz")


class Scheme:
    language = "cmn"
    script = "simplified"
    syllables: frozenset[str] = SYLLABLES
    interjections: frozenset[str] = NASALS
    """These syllables are too rare to be cut off a longer one: "fang" is never fa|ng."""
    keys: frozenset[str] = LETTERS
    """These keys are always part of a spelling."""
    umlaut_key = ""
    """This key spells ü. It is empty if the scheme has no such key."""
    separator = SEPARATOR
    tone_keys: Mapping[str, int] = {str(tone): tone for tone in range(1, 6)}
    own_tone_keys = False
    """If this is true, the tone keys have no other use, so they need no option."""
    needs_tone = False
    """If this is true, a syllable ends only at its tone key."""
    erhua_key = ""
    """After a syllable, this key alone stands for the suffix 儿. It is empty if none does."""
    dense = False
    """If this is true, almost any keys spell something, so a typo is hard to notice."""
    in_pairs = False
    """If this is true, two keys that spell a syllable are never read apart."""

    def spell(self, syllable: str) -> Sequence[str]:
        """Returns the spellings of a syllable, the usual one first.

        Fuzzy pairs also ask for initials and finals that make no real syllable.
        """
        raise NotImplementedError

    def abbreviations(self) -> Collection[str]:
        """Returns the keys that may stand for every syllable that starts with them."""
        raise NotImplementedError

    def informal_spellings(self) -> Iterable[tuple[str, str, int]]:
        """Returns the other spellings that are always accepted, as (syllable, keys, penalty)."""
        return ()

    def in_order(self, typed: str) -> str:
        """Sorts the keys of a syllable, if the scheme accepts them in any order."""
        return typed

    def split(self, syllable: str) -> tuple[str, str]:
        return split(syllable)

    def parser_table(self) -> Mapping[str, Match]:
        """Returns the table for libpinyin's parser, if that parser sets the default split."""
        return {}

    def show(self, typed: str, sound: Sound | None) -> str:
        """Returns the preedit for some keys. `sound` is None if they were not converted."""
        return typed

    def labels(self) -> dict[str, list[str]]:
        """Returns the labels of each key, or nothing if the keys are their own letters."""
        return {}
