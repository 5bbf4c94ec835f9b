"""A scheme says which keys spell each syllable.

The name of a scheme comes in, and a `Scheme` goes out. Start reading at `base.py`.

    full_pinyin.py    Hanyu pinyin and two older romanisations
    double_pinyin.py  Every double pinyin layout, and the reader of a user's own layout
    zhuyin.py         Every zhuyin layout
    jyutping.py       Cantonese

A new layout is one more entry in the table of its family's file. A new family subclasses `Scheme`
and is named below.
"""

from functools import lru_cache

from pyime.spelling.schemes.base import Scheme
from pyime.spelling.schemes.double_pinyin import (
    DOUBLE_PINYIN_LAYOUTS,
    DoublePinyin,
    DoublePinyinLayout,
)
from pyime.spelling.schemes.full_pinyin import ROMANISATIONS
from pyime.spelling.schemes.jyutping import Jyutping
from pyime.spelling.schemes.zhuyin import ZHUYIN_LAYOUTS

SCHEMES = (*ROMANISATIONS, *DOUBLE_PINYIN_LAYOUTS, *ZHUYIN_LAYOUTS, "jyutping")


@lru_cache(8)
def scheme_for(scheme: str | DoublePinyinLayout) -> Scheme:
    """Returns the scheme that has this name, or that types in this layout."""
    if isinstance(scheme, DoublePinyinLayout):
        return DoublePinyin(scheme)
    if scheme in DOUBLE_PINYIN_LAYOUTS:
        return DoublePinyin(DOUBLE_PINYIN_LAYOUTS[scheme])
    if scheme == "jyutping":
        return Jyutping()
    return ZHUYIN_LAYOUTS.get(scheme) or ROMANISATIONS[scheme]
