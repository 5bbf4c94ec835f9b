"""Mandarin's syllables are generated from which initials take which finals. `v` stands for ü."""

from collections.abc import Iterable

_LABIALS = "b p m"
_DENTALS = "d t n l"
_VELARS = "g k h"
_PALATALS = "j q x"
_RETROFLEXES = "zh ch sh r"
_SIBILANTS = "z c s"
_NOT_PALATAL = f"{_DENTALS} {_VELARS} {_RETROFLEXES} {_SIBILANTS}"
_APICALS = frozenset(f"{_RETROFLEXES} {_SIBILANTS}".split())

INITIALS = frozenset(f"{_LABIALS} f {_NOT_PALATAL} {_PALATALS} y w".split())

_COMBINATIONS = (
    (f"{_LABIALS} f {_NOT_PALATAL}", "a e ai ei ao ou an en ang eng u"),
    (f"{_LABIALS} f l", "o"),
    (_NOT_PALATAL, "ong uo ui uan un"),
    (f"{_VELARS} {_RETROFLEXES}", "ua uai uang"),
    (f"{_RETROFLEXES} {_SIBILANTS}", "i"),
    (f"{_LABIALS} {_DENTALS} {_PALATALS}", "i ie iao iu ian in ing"),
    (f"d n l {_PALATALS}", "ia"),
    (f"n l {_PALATALS}", "iang"),
    (_PALATALS, "iong u ue uan un"),  # After j, q and x, ü is written u.
    ("n l", "v ve"),
    ("y", "a o e ao ou an ang ong i in ing u ue uan un"),  # y is written for i and ü.
    ("w", "a o ai ei an en ang eng u"),  # w is written for u.
)
_WITHOUT_INITIAL = "a o e ai ei ao ou an en ang eng er"
_GAPS = (
    "be biu bou cei chei din fai fao fe len lui nui pe piu ra rai rei ruai ruang sei shong ten tin "
    "tiu"
)
_MARGINAL = "biang fiao"

NASALS = frozenset({"m", "n", "ng", "hm", "hng"})
"""These interjections have no vowel."""

SYLLABLES = (
    frozenset(
        i + f
        for initials, finals in _COMBINATIONS
        for i in initials.split()
        for f in finals.split()
    )
    .difference(_GAPS.split())
    .union(_WITHOUT_INITIAL.split(), _MARGINAL.split(), NASALS)
)

_NOT_IN_LIBPINYIN = "biang chua den eng fiao hm hng kei m n nia nun rua tei zhei"
LIBPINYIN_SYLLABLES = SYLLABLES.difference(_NOT_IN_LIBPINYIN.split())

CORRECTIONS = {
    "gn": ("ng", "gn"),
    "mg": ("ng", "mg"),
    "iou": ("iu", "iou"),
    "uei": ("ui", "uei"),
    "uen": ("un", "uen"),
    "ue": ("ve", "ue"),
    "v": ("u", "v"),
    "on": ("ong", "on"),
}
"""Each of libpinyin's eight corrections has a name, what is meant, and what is typed for it."""


def split(syllable: str) -> tuple[str, str]:
    """Returns the initial and the final as written, so y and w count as initials."""
    length = 0 if syllable in NASALS else (syllable[:1] in INITIALS) + (syllable[:2] in INITIALS)
    return syllable[:length], syllable[length:]


def spoken_parts(syllable: str) -> tuple[str, str]:
    """Returns the initial and the final as spoken: "you" gives ("", "iu"), and "ju" ("j", "v")."""
    initial, final = split(syllable)
    if initial in ("j", "q", "x", "y") and final[0] == "u":
        final = "v" + final[1:]
    if initial == "y":
        return "", final if final[0] in "iv" else {"ou": "iu"}.get(final, "i" + final)
    if initial == "w":
        return "", {"u": "u", "ei": "ui", "en": "un", "eng": "ong"}.get(final, "u" + final)
    return initial, "" if final == "i" and initial in _APICALS else final


def is_pinyin(letters: str) -> bool:
    """Tells whether the letters are nothing but whole syllables, as "beijing" and "demo" are."""
    ends = {0}
    for end in range(1, len(letters) + 1):
        pieces = (letters[start:end] for start in range(max(0, end - 6), end) if start in ends)
        if any(piece in SYLLABLES and piece not in NASALS for piece in pieces):
            ends.add(end)
    return len(letters) in ends


def misspellings(correction: str, syllables: Iterable[str]) -> dict[str, str]:
    """Returns the spellings that one correction accepts, each with the syllable that it means."""
    meant, typed = CORRECTIONS[correction]
    if correction == "v":
        return {s.replace(meant, typed): s for s in syllables if s[0] in "jqxy" and s[1] == meant}
    return {
        s.removesuffix(meant) + typed: s for s in syllables if s.endswith(meant) and s not in NASALS
    }
