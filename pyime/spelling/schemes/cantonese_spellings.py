"""The ways that people spell Cantonese other than in Jyutping.

Few Hong Kong people were taught Jyutping. They write Yale, the government's spellings of names, or
what English would suggest. Many also merge some sounds, which is known as *lazy* pronunciation.

The penalties must keep the ranks in tests/spelling/test_cantonese.py. They were raised once, until
exact Jyutping lost almost nothing on the odd lines of the set in docs/internals/accuracy.md.
"""

import re
from collections.abc import Iterator

_USUAL = 4
_LOOSE = 9
_NASAL = 16
"""-n for -ng must cost more than the other rules, or "sengaa" would split as sen|gaa."""
_AMBIGUOUS = 26
"""This is added if the keys are Jyutping for another syllable, which is then likelier."""
_AMBIGUOUS_BUT_COMMON = 16
"""The same for the lazy initials, which most speakers have."""
_LAZY_INITIALS = {("n", "l"), ("ng", ""), ("gw", "g"), ("kw", "k")}

_INITIALS = {
    # Yale, and lazy sounds
    _USUAL: "j:y z:j c:ch n:l l:n ng: :ng gw:g kw:k",
    # Names and English habits
    _LOOSE: "z:ts z:dz c:ts s:sh g:k d:t b:p gw:kw gw:gu kw:qu",
    _LOOSE + _USUAL: "z:ch",
}
_FINALS = {
    _USUAL: (
        "aa:a oe:eu oeng:eung oek:euk eoi:eui eon:eun eot:eut "
        "aak:aat ak:at ok:ot oek:oet "
        "aai:ai aau:au aam:am aan:an aang:ang aap:ap aat:at aak:ak "
        "am:um an:un ap:up at:ut eoi:ui yun:uen yut:uet yu:ue ou:o"
    ),
    _NASAL: "aang:aan ang:an ong:on oeng:oen oeng:eun eng:en an:ang aan:aang on:ong",
    _LOOSE: (
        "at:ak aat:aak ot:ok oeng:eong ang:ung ak:uk ak:uck "
        "aa:ah aa:ar o:or o:oh e:eh i:ee in:een im:eem it:eet ip:eep ik:ick u:oo un:oon ut:oot "
        "uk:ook ung:oong ei:ay ei:ee ei:i au:ow ou:oo oi:oy eoi:oi eoi:ue eon:un eot:ut "
        "yu:u yun:un yut:ut iu:ew ai:ei"
    ),
}
_WHOLE = {
    "ng": ("m",),
    "m": ("ng", "mm"),
    "keoi": ("heoi", "heui", "hui"),
    "zi": ("tsz",),
    "ci": ("tsz",),
    "si": ("sze",),
}
_YALE_INITIALS = {"j": "y", "z": "j", "c": "ch"}
_LAST_VOWEL = re.compile("(?<=[aeiou])(?![aeiou])")


def _with_low_tone(initial: str, final: str) -> str:
    """Yale marks the low tones with an h after the vowels: 你 is neih, and 食 is sihk."""
    final = "a" if final == "aa" else re.sub("oe|eo", "eu", final)
    keys = (_YALE_INITIALS.get(initial, initial) + final).replace("yy", "y")
    return _LAST_VOWEL.sub("h", keys)


def _by_part(rules: dict[int, str]) -> dict[str, list[tuple[str, int]]]:
    found: dict[str, list[tuple[str, int]]] = {}
    for penalty, pairs in rules.items():
        for meant, _, typed in (pair.partition(":") for pair in pairs.split()):
            found.setdefault(meant, []).append((typed, penalty))
    return found


def spellings(parts: dict[str, tuple[str, str]]) -> Iterator[tuple[str, str, int]]:
    """Takes each syllable's initial and final. Yields a syllable, keys, and their penalty."""
    initials, finals = _by_part(_INITIALS), _by_part(_FINALS)
    for syllable, (initial, final) in parts.items():
        found = dict.fromkeys(_WHOLE.get(syllable, ()), _USUAL)
        starts = [(initial, 0), *initials.get(initial, ())] if final[0] in "aeiouy" else []
        for start, first in starts:
            if initial in ("gw", "kw") and len(start) == 1 and final[0] != "o":
                continue  # The w is dropped only before o: 國 gok, but not 關 gaan.
            for end, second in [(final, 0), *finals.get(final, ())]:
                # Yale writes jyu as yu.
                typed = end if start == "y" and end[0] == "y" else start + end
                found[typed] = min(first + second, found.get(typed, first + second))
        if final[0] in "aeiouy":
            keys = _with_low_tone(initial, final)
            # A last h may also start the next syllable, as in "neihou".
            found.setdefault(keys, _NASAL if keys[-1] == "h" else _LOOSE)
        lazy = [start + final for start, _ in starts if (initial, start) in _LAZY_INITIALS]
        for typed, penalty in found.items():
            doubt = _AMBIGUOUS_BUT_COMMON if typed in lazy else _AMBIGUOUS
            if typed != syllable and (len(typed) > 1 or syllable in ("ngo", "ng")):
                yield syllable, typed, penalty + doubt * (typed in parts)
