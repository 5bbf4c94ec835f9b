"""Syllables with tone numbers, written with tone marks."""

import re
import unicodedata
from functools import cache

from pyime.spelling.schemes.zhuyin import bopomofo

_MACRON, _ACUTE, _CARON, _GRAVE = "\u0304", "\u0301", "\u030c", "\u0300"
_PINYIN_MARKS = {"1": _MACRON, "2": _ACUTE, "3": _CARON, "4": _GRAVE, "5": ""}
_YALE_MARKS = {"1": _MACRON, "2": _ACUTE, "3": "", "4": _GRAVE, "5": _ACUTE, "6": ""}
_YALE_INITIALS = {"z": "j", "c": "ch", "j": "y", "jy": "y", "zy": "jy", "cy": "chy"}
_LOW_TONES = "456"
_ZHUYIN_MARKS = {"1": "", "2": "ˊ", "3": "ˇ", "4": "ˋ"}
_UNTYPED_ZHUYIN = {
    "r": "ㄦ",
    "ê": "ㄝ",
    "m": "ㄇ",
    "n": "ㄣ",
    "ng": "ㄫ",
    "hm": "ㄏㄇ",
    "hng": "ㄏㄫ",
    "wong": "ㄨㄥ",
}

# The y of the vowel yu goes with the initial, since the mark stands on the u.
_JYUTPING = re.compile("([^aeiou]*)([aeiou]+)([^aeiou]*)|(h?)(m|ng)()")
# a or e takes the mark, else the o of ou, else the last vowel, else a syllabic nasal.
_PINYIN_NUCLEUS = re.compile(".*?[aeê]|.*o(?=u)|.*[iouü]|.*?[mn]|.*")


@cache
def marked_pinyin(syllable: str) -> str:
    """`nv3` is `nǚ`."""
    letters = syllable[:-1].replace("v", "ü")
    marked = _PINYIN_NUCLEUS.sub(lambda head: head[0] + _PINYIN_MARKS[syllable[-1]], letters, 1)
    return unicodedata.normalize("NFC", marked)


@cache
def marked_zhuyin(syllable: str) -> str:
    """`nv3` is `ㄋㄩˇ`. As in Taiwan's schoolbooks, the dot of a neutral tone stands first."""
    letters, tone = syllable[:-1], syllable[-1]
    symbols = _UNTYPED_ZHUYIN.get(letters) or bopomofo(letters)
    return symbols + _ZHUYIN_MARKS[tone] if tone != "5" else "˙" * (letters != "r") + symbols


@cache
def yale(syllable: str) -> str:
    """`soeng5` is `séuhng`."""
    parts, tone = _JYUTPING.fullmatch(syllable[:-1]), syllable[-1]
    if not parts or tone not in _YALE_MARKS:
        raise ValueError(f"{syllable!r} is not a Jyutping syllable")
    initial, nucleus, coda = (part for part in parts.groups() if part is not None)
    nucleus = "a" if nucleus == "aa" and not coda else re.sub("oe|eo", "eu", nucleus)
    marked = nucleus[0] + _YALE_MARKS[tone] + nucleus[1:] + "h" * (tone in _LOW_TONES)
    return unicodedata.normalize("NFC", _YALE_INITIALS.get(initial, initial) + marked + coda)
