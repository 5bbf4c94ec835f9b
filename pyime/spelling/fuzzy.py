"""Fuzzy pinyin accepts pairs of sounds that some accents merge. A pair works in both directions."""

from collections.abc import Collection, Iterator

_INITIAL_PAIRS = ("z-zh", "c-ch", "s-sh", "f-h", "g-k", "l-n", "l-r")
_FINAL_PAIRS = ("an-ang", "en-eng", "in-ing", "ian-iang", "uan-uang", "u-ou", "u-v")
PAIRS = _INITIAL_PAIRS + _FINAL_PAIRS


def read_pairs(given: object) -> tuple[str, ...]:
    """Returns the pairs as `PAIRS` names and orders them: "zh-z" becomes "z-zh"."""
    names = given.replace(",", " ").split() if isinstance(given, str) else given
    if not isinstance(names, list | tuple | set | frozenset):
        raise TypeError(f'fuzzy must be "all" or a list of pairs such as "z-zh", not {given!r:.40}')
    chosen: set[str] = set()
    for name in names:
        first, _, second = str(name).strip().lower().replace("ü", "v").partition("-")
        if (first, second) == ("all", ""):
            chosen.update(PAIRS)
        elif pair := {f"{first}-{second}", f"{second}-{first}"}.intersection(PAIRS):
            chosen |= pair
        else:
            raise ValueError(f"unknown fuzzy pair {name!r:.40}; use all or {', '.join(PAIRS)}")
    return tuple(pair for pair in PAIRS if pair in chosen)


def variants(initial: str, final: str, pairs: Collection[str]) -> Iterator[tuple[str, int]]:
    """Yields what may be typed for a syllable, with how many of its two parts differ."""
    finals = _merged(final, _FINAL_PAIRS, pairs)
    for other_initial in _merged(initial, _INITIAL_PAIRS, pairs):
        for other_final in finals:
            if changes := (other_initial != initial) + (other_final != final):
                yield other_initial + other_final, changes


def _merged(part: str, kind: Collection[str], pairs: Collection[str]) -> list[str]:
    sides = (pair.split("-") for pair in pairs if pair in kind)
    return [part, *(b if a == part else a for a, b in sides if part in (a, b))]
