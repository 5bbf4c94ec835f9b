"""What every way of typing must say about itself. The defaults suit a romanisation."""

from collections.abc import Collection, Mapping, Sequence

from pyime.graph import Sound
from pyime.spelling.parser import SEPARATOR, Match
from pyime.spelling.syllables import NASALS, SYLLABLES, split

LETTERS = frozenset("abcdefghijklmnopqrstuvwxyz")


class Scheme:
    language = "cmn"
    script = "simplified"
    syllables: frozenset[str] = SYLLABLES
    interjections: frozenset[str] = NASALS
    """Too rare to be cut off the end of a longer syllable."""
    keys: frozenset[str] = LETTERS
    """Those that always spell."""
    separator = SEPARATOR
    tone_keys: Mapping[str, int] = {str(tone): tone for tone in range(1, 6)}
    own_tone_keys = False
    """The tone keys have no other use, so they need no option."""
    needs_tone = False
    """Only its tone ends a syllable."""
    dense = False
    """Nearly any keys can be read somehow."""
    in_pairs = False
    """Two keys that spell a syllable are never read apart."""

    def spell(self, syllable: str) -> Sequence[str]:
        """The keys for a syllable, the usual ones first.

        Fuzzy pairs also ask for initials and finals that make no real syllable.
        """
        raise NotImplementedError

    def abbreviations(self) -> Collection[str]:
        """The keys that may stand, anywhere, for every syllable that starts with them."""
        raise NotImplementedError

    def in_order(self, typed: str) -> str:
        """The keys before a tone in their proper order, if the scheme takes them in any."""
        return typed

    def split(self, syllable: str) -> tuple[str, str]:
        return split(syllable)

    def parser_table(self) -> Mapping[str, Match]:
        """For libpinyin's parser, if that sets the default split. It holds the corrections."""
        return {}

    def show(self, typed: str, sound: Sound | None) -> str:
        """The preedit for some keys, which were read as the sound or not at all."""
        return typed

    def labels(self) -> dict[str, list[str]]:
        """What to print on each key, if the keys are not their own letters."""
        return {}
