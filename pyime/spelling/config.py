"""The options of spelling, checked once where they come in, and what follows from them alone."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from pyime.spelling.custom_layout import read_table
from pyime.spelling.double_pinyin import DOUBLE_TABLES, DoublePinyin, DoubleTable
from pyime.spelling.fuzzy import read_pairs
from pyime.spelling.jyutping import Jyutping
from pyime.spelling.romanisations import ROMANISATIONS
from pyime.spelling.scheme import Scheme
from pyime.spelling.zhuyin import LAYOUTS, Zhuyin

SCHEMES = (*ROMANISATIONS, *DOUBLE_TABLES, *LAYOUTS, "jyutping")


@dataclass(frozen=True, kw_only=True)
class SpellingOptions:
    scheme: str | Mapping[Any, Any] | DoubleTable = "pinyin"
    """A name, or a double pinyin table, which is kept as a `DoubleTable`."""
    fuzzy: str | Collection[str] = ()
    """Kept as a tuple of names from `fuzzy.PAIRS`."""
    tones: bool = False
    typos: bool = True

    def __post_init__(self) -> None:
        object.__setattr__(self, "scheme", _read_scheme(self.scheme))
        object.__setattr__(self, "fuzzy", read_pairs(self.fuzzy))
        for name in ("tones", "typos"):
            if type(value := getattr(self, name)) is not bool:
                raise TypeError(f"{name} must be true or false, not {value!r:.40}")

    @property
    def rules(self) -> Scheme:
        return _scheme(self.scheme)

    @property
    def language(self) -> str:
        return self.rules.language

    @property
    def default_script(self) -> str:
        return self.rules.script

    @property
    def is_zhuyin(self) -> bool:
        return isinstance(self.rules, Zhuyin)

    @property
    def uses_tones(self) -> bool:
        """Whether sounds may have tones. Jyutping reads them even while digits pick candidates."""
        return self.tones or self.rules.own_tone_keys or self.language == "yue"


def _read_scheme(given: object) -> str | DoubleTable:
    if isinstance(given, DoubleTable):
        return given
    if isinstance(given, Mapping):
        return read_table(given)
    if not isinstance(given, str):
        raise TypeError(f"scheme must be a name or a double pinyin table, not {given!r:.40}")
    if given not in SCHEMES:
        raise ValueError(f"unknown scheme {given!r:.40}; the schemes are {', '.join(SCHEMES)}")
    return given


@lru_cache(8)
def _scheme(scheme: str | DoubleTable) -> Scheme:
    if isinstance(scheme, DoubleTable):
        return DoublePinyin(scheme)
    if scheme in DOUBLE_TABLES:
        return DoublePinyin(DOUBLE_TABLES[scheme])
    return Jyutping() if scheme == "jyutping" else LAYOUTS.get(scheme) or ROMANISATIONS[scheme]


def layout(options: SpellingOptions) -> dict[str, list[str]]:
    """What to print on each key. Empty for a scheme whose keys are their own letters."""
    return options.rules.labels()


def spell(syllable: str, options: SpellingOptions) -> str:
    """The usual keys for a syllable such as "hao" or "hao3". Its tone is typed if tones are used.

    Raises ValueError if the scheme cannot type it.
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
