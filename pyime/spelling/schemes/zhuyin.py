"""Zhuyin (bopomofo) has a key for each of a syllable's symbols, then one for its tone."""

from collections.abc import Collection, Mapping, Sequence

from pyime.graph import Sound
from pyime.spelling.schemes.base import Scheme
from pyime.spelling.syllables import NASALS, SYLLABLES, spoken_parts

_INITIALS = "ㄅㄆㄇㄈㄉㄊㄋㄌㄍㄎㄏㄐㄑㄒㄓㄔㄕㄖㄗㄘㄙ"
_MEDIALS = "ㄧㄨㄩ"
_RHYMES = "ㄚㄛㄜㄝㄞㄟㄠㄡㄢㄣㄤㄥㄦ"
_SYMBOLS = _INITIALS + _MEDIALS + _RHYMES
_TONE_MARKS = "ˉˊˇˋ˙"

_IN_PINYIN = (
    "b p m f d t n l g k h j q x zh ch sh r z c s i u v a o e ê ai ei ao ou an en ang eng er"
)
_SYMBOL_OF = dict(zip(_IN_PINYIN.split(), _SYMBOLS, strict=True)) | {"": ""}
_CONTRACTED = {
    "ie": "ㄧㄝ",
    "iu": "ㄧㄡ",
    "in": "ㄧㄣ",
    "ing": "ㄧㄥ",
    "ui": "ㄨㄟ",
    "un": "ㄨㄣ",
    "ong": "ㄨㄥ",
    "ve": "ㄩㄝ",
    "vn": "ㄩㄣ",
    "iong": "ㄩㄥ",
}


def bopomofo(syllable: str) -> str:
    initial, final = spoken_parts(syllable)
    symbols = _SYMBOL_OF.get(final, _CONTRACTED.get(final))
    if symbols is None:
        symbols = _SYMBOL_OF[final[0]] + _SYMBOL_OF[final[1:]]
    return _SYMBOL_OF[initial] + symbols


class Zhuyin(Scheme):
    script = "taiwan"
    syllables = SYLLABLES | {"yai"}  # Only Taiwan has this syllable, in 崖.
    # Some layouts have a symbol on the apostrophe key, and tones already separate the syllables.
    separator = ""
    own_tone_keys = True

    def __init__(self, symbol_keys: str, tone_keys: str, also: Mapping[str, str] = {}) -> None:
        """The keys are in the order of `_SYMBOLS`, and of the tones from the second on.

        `also` gives other symbols that may be typed for the start of a syllable.
        """
        self._order = symbol_keys.replace(" ", "")
        self._key_of = dict(zip(_SYMBOLS, self._order, strict=True))
        self._also = also
        self.keys = frozenset(self._key_of.values())
        self.tone_keys = {key: tone for tone, key in enumerate(" " + tone_keys, 1)}
        self.needs_tone = not self.keys.isdisjoint(tone_keys)
        self.dense = not self.needs_tone

    def spell(self, syllable: str) -> Sequence[str]:
        if syllable in NASALS:
            return ()
        usual = bopomofo(syllable)
        forms = [usual]
        if usual[:2] in self._also:
            forms.append(self._also[usual[:2]] + usual[2:])
        return ["".join([self._key_of[symbol] for symbol in form]) for form in forms]

    def abbreviations(self) -> Collection[str]:
        return () if self.needs_tone else {self._key_of[s] for s in _INITIALS + _MEDIALS}

    def in_order(self, typed: str) -> str:
        if self.needs_tone or not self.keys.issuperset(typed):
            return typed
        return "".join(sorted(typed, key=self._order.index))

    def show(self, typed: str, sound: Sound | None) -> str:
        if sound and not sound.partial:
            return bopomofo(sound.syllable) + (_TONE_MARKS[sound.tone - 1] if sound.tone else "")
        shown = ""
        for key in typed:
            shown += self._symbol(key, opening=not shown or shown[-1] in _TONE_MARKS)
        return shown

    def _symbol(self, key: str, opening: bool) -> str:
        """A key with several meanings is an initial only where it opens a syllable."""
        if key in self.tone_keys and not (opening and key in self.keys):
            return _TONE_MARKS[self.tone_keys[key] - 1]
        symbols = _SYMBOLS if opening else _MEDIALS + _RHYMES + _INITIALS
        return next((symbol for symbol in symbols if self._key_of[symbol] == key), key)

    def labels(self) -> dict[str, list[str]]:
        labels: dict[str, list[str]] = {}
        for symbol, key in self._key_of.items():
            labels.setdefault(key, []).append(symbol)
        for key, tone in self.tone_keys.items():
            labels.setdefault(key, []).append(_TONE_MARKS[tone - 1])
        return labels


ZHUYIN_LAYOUTS = {
    "zhuyin": Zhuyin("1qaz 2wsx edc rfv 5tgb yhn ujm 8ik, 9ol. 0p;/ -", "6347"),
    "eten": Zhuyin("bpmf dtnl vkh g7c ,./j ;'s exu aorw iqzy 890- =", "2341"),
    "ibm": Zhuyin("1234 5678 90- qwe rtyu iop asd fghj kl;z xcvb n", "m,./"),
    "gin-yieh": Zhuyin("2wsx 3edc rfv tgb 6yhn ujm 8ik ,9ol .0p; /-[' =", "qaz1"),
    "hsu": Zhuyin(
        "bpmf dtnl gkh jvc jvcr zas exu yhge iawo mnkl l", "dfjs", {"ㄐㄧ": "ㄍㄧ", "ㄐㄩ": "ㄍㄩ"}
    ),
    "eten26": Zhuyin("bpmf dtnl vkh gvc gycj qws exu aorw iqzp mntl h", "fjkd"),
}
