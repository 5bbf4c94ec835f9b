"""Double pinyin: one key for the initial and one for the final."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from pyime.graph import Sound
from pyime.spelling.scheme import LETTERS, Scheme
from pyime.spelling.syllables import INITIALS, NASALS, split

SPELLED = "spelled"
"""aa, an, ah: a syllable of two letters is typed as it is, any other as by `FIRST_LETTER`."""
FIRST_LETTER = "first-letter"
"""aa, aj, ah: the syllable's first letter, then the key of its final."""

_Pairs = tuple[tuple[str, str], ...]


class DoubleTable(NamedTuple):
    """An initial or a final of one letter is on that letter's key unless it is listed."""

    initials: _Pairs
    finals: _Pairs
    """Each with its keys, the usual one first."""
    no_initial: tuple[str, ...]
    """The rules for such syllables, the usual one first. A key stands in for the initial."""


class DoublePinyin(Scheme):
    dense = True
    in_pairs = True

    def __init__(self, table: DoubleTable) -> None:
        self._initials = {i: i for i in sorted(INITIALS)} | dict(table.initials)
        self._finals = {vowel: vowel for vowel in "aeiouv"} | dict(table.finals)
        self._no_initial = table.no_initial
        self._initial_of_key = {key: initial for initial, key in self._initials.items()}
        self.keys = LETTERS.union(self.abbreviations())

    def spell(self, syllable: str) -> Sequence[str]:
        if syllable in NASALS:
            return ()
        initial, final = split(syllable)
        final_keys = self._finals.get(final, "")
        if not initial:
            return self._spell_alone(final, final_keys)
        if initial in ("j", "q", "x", "y") and final in ("u", "ue"):
            final_keys += self._finals["v" + final[1:]]
        elif final == "ve":
            final_keys += self._finals["ue"]
        return [self._initials[initial] + key for key in dict.fromkeys(final_keys)]

    def _spell_alone(self, final: str, final_keys: str) -> list[str]:
        spellings = []
        for rule in self._no_initial:
            if rule == SPELLED and len(final) == 2:
                spellings.append(final)
            else:
                first = final[0] if rule in (SPELLED, FIRST_LETTER) else rule
                spellings += [first + key for key in final_keys]
        return list(dict.fromkeys(spellings))

    def abbreviations(self) -> Collection[str]:
        rule = self._no_initial[0]
        return {*self._initial_of_key, *("aeo" if rule in (SPELLED, FIRST_LETTER) else rule)}

    def show(self, typed: str, sound: Sound | None) -> str:
        keys = typed.lstrip(self.separator)
        if not sound:
            return typed
        letters = self._initial_of_key.get(keys[0], keys[0]) if sound.partial else sound.syllable
        return typed.removesuffix(keys) + letters + (str(sound.tone) if sound.tone else "")

    def labels(self) -> dict[str, list[str]]:
        labels = {key: [initial] for initial, key in self._initials.items() if key != initial}
        for final, keys in self._finals.items():
            for key in keys:
                labels.setdefault(key, []).append(final.replace("v", "ü"))
        return labels


def _table(keys: str, *no_initial: str) -> DoubleTable:
    pairs = [(name, key) for name, _, key in (pair.partition(":") for pair in keys.split())]
    return DoubleTable(tuple(pairs[:3]), tuple(pairs[3:]), no_initial)


_ZIRANMA_FAMILY = (
    "zh:v ch:i sh:u ai:l an:j ang:h ao:k ei:z en:f eng:g er:r ia:w ian:m iang:d iao:c ie:x in:n "
    "iong:s iu:q ong:s ou:b ua:w uai:y uan:r uang:d ue:t ui:v un:p uo:o"
)

DOUBLE_TABLES: Mapping[str, DoubleTable] = {
    "xiaohe": _table(
        "zh:v ch:i sh:u ai:d an:j ang:h ao:c ei:w en:f eng:g er:r ia:x ian:m iang:l iao:n ie:p "
        "in:b ing:k iong:s iu:q ong:s ou:z ua:x uai:k uan:r uang:l ue:t ui:v un:y uo:o ve:t",
        SPELLED,
        FIRST_LETTER,
        "o",
    ),
    "ziranma": _table(f"{_ZIRANMA_FAMILY} ing:y ve:t", SPELLED, FIRST_LETTER, "o"),
    "microsoft": _table(f"{_ZIRANMA_FAMILY} ing:; v:y ve:v", "o"),
    "sogou": _table(f"{_ZIRANMA_FAMILY} ing:; v:y ve:t", "o"),
    "ziguang": _table(
        "zh:u ch:a sh:i ai:p an:r ang:s ao:q ei:k en:w eng:t er:j ia:x ian:f iang:g iao:b ie:d "
        "in:y ing:; iong:h iu:j ong:h ou:z ua:x uai:y uan:l uang:g ue:n ui:n un:m uo:o ve:n",
        "o",
    ),
    "abc": _table(
        "zh:a ch:e sh:v ai:l an:j ang:h ao:k ei:q en:f eng:g er:r ia:d ian:w iang:t iao:z ie:x "
        "in:c ing:y iong:s iu:r ong:s ou:b ua:d uai:c uan:p uang:t ue:m ui:m un:n uo:o ve:m",
        "o",
    ),
    "jiajia": _table(
        "zh:v ch:u sh:i ai:s an:f ang:g ao:d ei:w en:r eng:t er:q ia:b ian:j iang:h iao:k ie:m "
        "in:l ing:q iong:y iu:n ong:y ou:p ua:b uai:x uan:c uang:h ue:x ui:v un:z uo:o ve:x",
        FIRST_LETTER,
        "o",
    ),
}
