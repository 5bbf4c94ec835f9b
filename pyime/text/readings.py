"""The toned readings of a language's characters and words.

Keys are folded to one way of writing: Simplified for Mandarin, OpenCC's Traditional for Cantonese.
A value is `cost,part of speech,reading|reading...`, with the likeliest reading first. A word's
reading leaves a syllable empty where it is the first reading of that character.
"""

from pyime.steps import Steps
from pyime.text.table import TableFile, load_in_steps

DATA = {"cmn": "tables/mandarin.table", "yue": "tables/cantonese.table"}
COSTS_PER_DECADE = 10
"""The cost of a Mandarin word being ten times less likely."""
NEUTRAL = "5"
"""The number of Mandarin's neutral tone."""

Reading = list[str]


class Dictionary:
    def __init__(self, data: TableFile) -> None:
        self.words = data.tables["words"]
        self.meta = data.meta
        self._folds = str.maketrans(*data.meta["folds"])
        self._characters: dict[str, list[str]] = {}

    def fold(self, text: str) -> str:
        """Converts a text to the script of the keys, without changing its length."""
        return text.translate(self._folds)

    def syllables(self, character: str) -> list[str]:
        """The readings of one character, likeliest first. The caller must not change the list."""
        found = self._characters.get(character)
        if found is None:
            value = self.words.get(character) or self.words.get(self.fold(character))
            if value is None:
                return []
            found = self._characters[character] = value.rpartition(",")[2].split("|")
        return found

    def readings(self, key: str) -> list[Reading]:
        value = self.words.get(key)
        choices = value.rpartition(",")[2].split("|") if value else []
        return [self._expand(key, choice) for choice in choices]

    def first_reading(self, key: str, value: str) -> Reading:
        return self._expand(key, value.rpartition(",")[2].partition("|")[0])

    def _expand(self, key: str, reading: str) -> Reading:
        return [s or self.syllables(key[at])[0] for at, s in enumerate(reading.split(" "))]


_opened: dict[str, Dictionary] = {}


def open_in_steps(language: str) -> Steps[Dictionary]:
    if not isinstance(language, str) or language not in DATA:
        raise ValueError(f"lang must be cmn (Mandarin) or yue (Cantonese), not {language!r}")
    if language not in _opened:
        _opened[language] = Dictionary((yield from load_in_steps(DATA[language])))
    return _opened[language]
