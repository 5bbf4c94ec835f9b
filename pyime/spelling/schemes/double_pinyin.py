"""Double pinyin has one key for the initial and one for the final.

`DOUBLE_PINYIN_LAYOUTS` holds the built-in layouts, and `read_layout` checks a user's own.
"""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from pyime.graph import Sound
from pyime.spelling.schemes.base import LETTERS, Scheme
from pyime.spelling.syllables import INITIALS, NASALS, SYLLABLES, split

SPELLED = "spelled"
"""A syllable with no initial is typed as it is if it has two letters: aa, an, ah for a, an, ang."""
FIRST_LETTER = "first-letter"
"""A syllable with no initial is its first letter and the key of its final: aa, aj, ah."""

_Pairs = tuple[tuple[str, str], ...]


class DoublePinyinLayout(NamedTuple):
    """An initial or a final of one letter is on that letter's key unless it is listed."""

    initials: _Pairs
    finals: _Pairs
    """Each final has one or more keys, the usual one first."""
    no_initial: tuple[str, ...]
    """These rules spell syllables with no initial. A rule that is a key replaces the initial."""


class DoublePinyin(Scheme):
    dense = True
    in_pairs = True

    def __init__(self, layout: DoublePinyinLayout) -> None:
        self._initials = {i: i for i in sorted(INITIALS)} | dict(layout.initials)
        self._finals = {vowel: vowel for vowel in "aeiouv"} | dict(layout.finals)
        self.umlaut_key = self._finals["v"][0]
        self._no_initial = layout.no_initial
        self._initial_of_key = {key: initial for initial, key in self._initials.items()}
        self.erhua_key = self._initials["r"]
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
        if sound.erhua:
            letters = "r"
        return typed.removesuffix(keys) + letters + (str(sound.tone) if sound.tone else "")

    def labels(self) -> dict[str, list[str]]:
        labels = {key: [initial] for initial, key in self._initials.items() if key != initial}
        for final, keys in self._finals.items():
            for key in keys:
                labels.setdefault(key, []).append(final.replace("v", "ü"))
        return labels


def _layout(keys: str, *no_initial: str) -> DoublePinyinLayout:
    """Reads pairs such as "ai:d". The first three are the initials zh, ch and sh."""
    pairs = [(name, key) for name, _, key in (pair.partition(":") for pair in keys.split())]
    return DoublePinyinLayout(tuple(pairs[:3]), tuple(pairs[3:]), no_initial)


_ZIRANMA_FAMILY = (
    "zh:v ch:i sh:u ai:l an:j ang:h ao:k ei:z en:f eng:g er:r ia:w ian:m iang:d iao:c ie:x in:n "
    "iong:s iu:q ong:s ou:b ua:w uai:y uan:r uang:d ue:t ui:v un:p uo:o"
)

DOUBLE_PINYIN_LAYOUTS: Mapping[str, DoublePinyinLayout] = {
    "xiaohe": _layout(
        "zh:v ch:i sh:u ai:d an:j ang:h ao:c ei:w en:f eng:g er:r ia:x ian:m iang:l iao:n ie:p "
        "in:b ing:k iong:s iu:q ong:s ou:z ua:x uai:k uan:r uang:l ue:t ui:v un:y uo:o ve:t",
        SPELLED,
        FIRST_LETTER,
        "o",
    ),
    "ziranma": _layout(f"{_ZIRANMA_FAMILY} ing:y ve:t", SPELLED, FIRST_LETTER, "o"),
    "microsoft": _layout(f"{_ZIRANMA_FAMILY} ing:; v:y ve:v", "o"),
    "sogou": _layout(f"{_ZIRANMA_FAMILY} ing:; v:y ve:t", "o"),
    "ziguang": _layout(
        "zh:u ch:a sh:i ai:p an:r ang:s ao:q ei:k en:w eng:t er:j ia:x ian:f iang:g iao:b ie:d "
        "in:y ing:; iong:h iu:j ong:h ou:z ua:x uai:y uan:l uang:g ue:n ui:n un:m uo:o ve:n",
        "o",
    ),
    "abc": _layout(
        "zh:a ch:e sh:v ai:l an:j ang:h ao:k ei:q en:f eng:g er:r ia:d ian:w iang:t iao:z ie:x "
        "in:c ing:y iong:s iu:r ong:s ou:b ua:d uai:c uan:p uang:t ue:m ui:m un:n uo:o ve:m",
        "o",
    ),
    "jiajia": _layout(
        "zh:v ch:u sh:i ai:s an:f ang:g ao:d ei:w en:r eng:t er:q ia:b ian:j iang:h iao:k ie:m "
        "in:l ing:q iong:y iu:n ong:y ou:p ua:b uai:x uan:c uang:h ue:x ui:v un:z uo:o ve:x",
        FIRST_LETTER,
        "o",
    ),
}


VERSION = 1
_FIELDS = ("version", "initials", "finals", "no_initial")
_KEYS = LETTERS | frozenset(";,./[]")
_KEY = "a small letter or one of ; , . / [ ]"


def read_layout(table: Mapping[object, object]) -> DoublePinyinLayout:
    """Checks a user's own table, whose form docs/internals/formats.md describes."""
    for field in table:
        if field not in _FIELDS:
            raise _error(f"unknown field {field!r:.40}; the fields are {', '.join(_FIELDS)}")
    if str(table.get("version", VERSION)) != str(VERSION):
        raise _error(f"version {table['version']!r:.40} is not known; this pyime reads {VERSION}")
    all_finals = {split(syllable)[1] for syllable in SYLLABLES - NASALS}
    initials = _read_keys(table, "initials", INITIALS)
    finals = _read_keys(table, "finals", all_finals)
    rules = _read_rules(table.get("no_initial"))
    if "ue" in finals:
        finals.setdefault("ve", finals["ue"])
    needed = INITIALS | all_finals - ({"er"} if rules[0] == SPELLED else set())
    if missing := sorted(name for name in needed - {*initials, *finals} if len(name) > 1):
        raise _error(f"no key is given for {', '.join(missing)}")
    _check_first_keys(initials, rules)
    return DoublePinyinLayout(tuple(sorted(initials.items())), tuple(sorted(finals.items())), rules)


def _error(problem: str) -> ValueError:
    return ValueError(f"double pinyin table: {problem}")


def _read_keys(
    table: Mapping[object, object], field: str, names: Collection[str]
) -> dict[str, str]:
    given = table.get(field)
    if not isinstance(given, Mapping):
        raise _error(f"{field} must map each of the {field} to its key")
    read = {}
    for written, keys in given.items():
        name = str(written).replace("ü", "v")
        if name not in names:
            raise _error(f"{written!r:.40} is not one of the {field}: {' '.join(sorted(names))}")
        if not isinstance(keys, str) or not keys or not _KEYS.issuperset(keys):
            raise _error(f"the key of {written} must be {_KEY}, not {keys!r:.40}")
        read[name] = "".join(dict.fromkeys(keys))
    return read


def _read_rules(given: object) -> tuple[str, ...]:
    rules = given if isinstance(given, list | tuple) and given else [given]
    for rule in rules:
        if not isinstance(rule, str) or rule not in {SPELLED, FIRST_LETTER, *_KEYS}:
            raise _error(
                f'no_initial must be "{SPELLED}", "{FIRST_LETTER}" or a key, not {rule!r:.40}'
            )
    return tuple(dict.fromkeys(map(str, rules)))


def _check_first_keys(initials: Mapping[str, str], rules: Collection[str]) -> None:
    taken: dict[str, str] = {}
    for initial in sorted(INITIALS):
        key = initials.get(initial, initial)
        if len(key) > 1:
            raise _error(f"an initial has one key, but {initial} has {key!r}")
        if taken.setdefault(key, initial) != initial:
            raise _error(f"the initials {taken[key]} and {initial} are both on the key {key}")
        if key in rules:
            raise _error(f"no_initial and the initial {initial} are both on the key {key}")
