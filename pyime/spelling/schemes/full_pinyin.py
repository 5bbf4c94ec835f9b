"""These schemes spell Mandarin in full: Hanyu pinyin, and two older systems from libpinyin."""

from collections.abc import Collection, Mapping, Sequence

from pyime.spelling.libpinyin_parser import Match, spelling_table
from pyime.spelling.schemes.base import Scheme
from pyime.spelling.syllables import INITIALS, NASALS, SYLLABLES, split, spoken_parts

VOWELS = ("a", "e", "o")


class Pinyin(Scheme):
    umlaut_key = "v"
    erhua_key = "r"

    def spell(self, syllable: str) -> Sequence[str]:
        # libpinyin counts "lue" and "nue" as corrections, but users see them as ordinary spellings.
        return (syllable, syllable[:-2] + "ue") if syllable.endswith("ve") else (syllable,)

    def abbreviations(self) -> Collection[str]:
        return {*INITIALS, *VOWELS}

    def parser_table(self) -> Mapping[str, Match]:
        return spelling_table(SYLLABLES)


class Romanisation(Scheme):
    """An older system is given as its differences from pinyin: "zh:jh" writes zh as jh."""

    def __init__(self, *, initials: str, finals: str, whole: str) -> None:
        self._initials, self._finals, self._whole = (
            dict(pair.split(":") for pair in text.split()) for text in (initials, finals, whole)
        )

    def spell(self, syllable: str) -> Sequence[str]:
        if syllable in self._whole:
            return (self._whole[syllable],)
        if syllable in NASALS:
            return (syllable,)
        initial, final = split(syllable) if syllable[0] in "yw" else spoken_parts(syllable)
        return (self._initials.get(initial, initial) + self._finals.get(final, final),)

    def abbreviations(self) -> Collection[str]:
        initials = {self._initials.get(initial, initial) for initial in INITIALS}
        return {*initials, *(initial[0] for initial in initials), *VOWELS}


ROMANISATIONS = {
    "pinyin": Pinyin(),
    "luoma": Romanisation(
        initials="zh:jh q:ch x:s c:ts",
        finals=":ih ie:ieh iu:iou ui:uei v:yu ve:yueh van:yuan vn:yun iong:yong",
        whole="ye:yeh yue:yueh wen:wun weng:wong",
    ),
    "secondary-zhuyin": Romanisation(
        initials="zh:j q:ch x:sh z:tz c:ts",
        finals="ao:au iao:iau iu:iou ui:uei un:uen ong:ung v:iu ve:iue van:iuan vn:iun iong:iung",
        whole="zhi:jr chi:chr shi:shr ri:r zi:tz ci:tsz si:sz yun:yun",
    ),
}
