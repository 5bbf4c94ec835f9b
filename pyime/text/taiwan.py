"""How Taiwan reads Mandarin where it differs from the mainland: 垃圾 is le4 se4, and 期 is qi2.

All keys are Simplified. The bundled model `MODEL_NAME` lists Taiwan's words for
`pyime.lookup.regional`.
"""

from collections.abc import Sequence
from functools import lru_cache

from pyime.text.readings import NEUTRAL, Reading
from pyime.text.table import load
from pyime.text.tones import ANY_TONE, Tones

DATA = "tables/taiwan.table"
MODEL_NAME = "taiwan"

_CACHED_CHARACTERS = 4096


class TaiwanReadings:
    """Making one may raise `bundled.MissingData`."""

    def __init__(self) -> None:
        self._tables, meta = load(DATA)
        self._changes: dict[str, str] = meta["changes"]
        self.forms = self._tables["forms"]
        """The words that Taiwan writes otherwise than OpenCC does, with their forms."""
        self._costs = lru_cache(_CACHED_CHARACTERS)(self._read_costs)

    def _read_costs(self, character: str) -> dict[str, int]:
        fields = (self._tables["characters"].get(character) or "").split()
        return {syllable: int(cost) for syllable, _, cost in (f.partition(":") for f in fields)}

    def spoken(self, key: str, reading: Reading, is_usual: bool) -> Reading:
        """Turns a word's mainland reading into Taiwan's. `is_usual` says that it is the first."""
        if is_usual and (listed := self._tables["spoken"].get(key)):
            return listed.split(" ")
        if len(key) != len(reading):
            return reading
        return [self._changes.get(c + s, s) for c, s in zip(key, reading, strict=True)]

    def accepted(self, key: str) -> list[Reading]:
        """Lists a word's readings, if any of them is one that the mainland does not have."""
        if len(key) == 1:
            return [[syllable] for syllable in self._costs(key)]
        value = self._tables["readings"].get(key)
        return [reading.split(" ") for reading in value.split("|")] if value else []

    def cost(self, character: str, syllable: str, tone: int = 0) -> int:
        """Returns how rare a character's syllable is, or how rare a tone is for that syllable."""
        costs = self._costs(character)
        if not costs:
            return 0
        least = min([cost for toned, cost in costs.items() if toned[:-1] == syllable], default=0)
        return costs.get(f"{syllable}{tone}", least) - least if tone else least


class TaiwanTones(Tones):
    """Accepts the tones of both Taiwan and the mainland."""

    def __init__(self, readings: TaiwanReadings) -> None:
        super().__init__("cmn")
        self._taiwan = readings

    def _accepted_tones(self, word: str, syllables: Sequence[str]) -> list[list[str]]:
        accepted = super()._accepted_tones(word, syllables)
        own = [
            [s[-1] + NEUTRAL * (at > 0) for at, s in enumerate(reading)]
            for reading in self._taiwan.accepted(word)
            if [s[:-1] for s in reading] == list(syllables)
        ]
        # The mainland's dictionary allows any tone for a syllable that it does not know.
        is_guess = any(ANY_TONE in tones for tones in accepted[0]) and not self._known(
            word, syllables
        )
        return own if own and is_guess else accepted + own
