"""The options of spelling, which are checked once, when they are made."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from pyime.spelling.fuzzy import read_pairs
from pyime.spelling.schemes import SCHEMES, scheme_for
from pyime.spelling.schemes.base import Scheme
from pyime.spelling.schemes.double_pinyin import (
    DoublePinyinLayout,
    read_layout,
)
from pyime.spelling.schemes.zhuyin import Zhuyin

__all__ = ["SCHEMES", "SpellingOptions", "layout", "spell"]


@dataclass(frozen=True, kw_only=True)
class SpellingOptions:
    scheme: str | Mapping[Any, Any] | DoublePinyinLayout = "pinyin"
    """This is a name or a user's own layout. A mapping is converted to a `DoublePinyinLayout`."""
    fuzzy: str | Collection[str] = ()
    """The pairs are converted to a tuple of names from `fuzzy.PAIRS`."""
    tones: bool = False
    typos: bool = True

    def __post_init__(self) -> None:
        object.__setattr__(self, "scheme", _read_scheme(self.scheme))
        object.__setattr__(self, "fuzzy", read_pairs(self.fuzzy))
        for name in ("tones", "typos"):
            if type(value := getattr(self, name)) is not bool:
                raise TypeError(f"{name} must be true or false, not {value!r:.40}")

    @cached_property
    def rules(self) -> Scheme:
        return scheme_for(self.scheme)

    @cached_property
    def language(self) -> str:
        return self.rules.language

    @property
    def default_script(self) -> str:
        return self.rules.script

    @cached_property
    def is_zhuyin(self) -> bool:
        return isinstance(self.rules, Zhuyin)

    @property
    def uses_tones(self) -> bool:
        """Tells whether sounds may have tones. Jyutping has them even when digits pick."""
        return self.tones or self.rules.own_tone_keys or self.language == "yue"


def _read_scheme(given: object) -> str | DoublePinyinLayout:
    if isinstance(given, DoublePinyinLayout):
        return given
    if isinstance(given, Mapping):
        return read_layout(given)
    if not isinstance(given, str):
        raise TypeError(f"scheme must be a name or a double pinyin table, not {given!r:.40}")
    if given not in SCHEMES:
        raise ValueError(f"unknown scheme {given!r:.40}; the schemes are {', '.join(SCHEMES)}")
    return given


def layout(options: SpellingOptions) -> dict[str, list[str]]:
    """Returns the labels of each key, or nothing if the keys are their own letters."""
    return options.rules.labels()


def spell(syllable: str, options: SpellingOptions) -> str:
    """Returns the usual keys for a syllable such as "hao" or "hao3".

    The tone is included if the options use tones. A syllable that the scheme cannot type raises
    ValueError.
    """
    scheme = options.rules
    letters = syllable.rstrip("123456")
    tone = syllable.removeprefix(letters)
    if options.language == "cmn":
        letters = {"lue": "lve", "nue": "nve"}.get(letters, letters)
    spellings = scheme.spell(letters) if letters in scheme.syllables else ()
    tone_keys = {str(number): key for key, number in scheme.tone_keys.items()}
    if not spellings or (tone not in tone_keys and (tone or scheme.needs_tone)):
        problem = "needs a valid tone" if spellings else "cannot be typed"
        raise ValueError(f"the syllable {syllable!r:.40} {problem} in this scheme")
    return spellings[0] + (tone_keys.get(tone, "") if options.uses_tones else "")
