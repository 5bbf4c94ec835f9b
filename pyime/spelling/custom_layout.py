"""Checks a user's own double pinyin table. docs/spelling.md describes its form."""

from collections.abc import Collection, Mapping

from pyime.spelling.double_pinyin import FIRST_LETTER, SPELLED, DoubleTable
from pyime.spelling.scheme import LETTERS
from pyime.spelling.syllables import INITIALS, NASALS, SYLLABLES, split

VERSION = 1
_FIELDS = ("version", "initials", "finals", "no_initial")
_KEYS = LETTERS | frozenset(";,./[]")
_KEY = "a small letter or one of ; , . / [ ]"


def read_table(table: Mapping[object, object]) -> DoubleTable:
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
    return DoubleTable(tuple(sorted(initials.items())), tuple(sorted(finals.items())), rules)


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
