"""The Simplified form of a word that may be in either script, such as one from a RIME dictionary.

Converting every word would damage Simplified ones: the name 李乾 would become 李干. So a word is
converted only if it has a Traditional character, and its reading decides the doubtful characters.
"""

import re
from collections.abc import Sequence
from functools import cache

from pyime.text.script import Script

_ONLY_TRADITIONAL = re.compile("[後麽夥於]")
"""GB 2312 has these characters too, but in a word they nearly always mean Traditional."""
_BY_READING = {
    "乾": ("干", ("gan",)),
    "著": ("着", ("zhe", "zhao", "zhuo")),
    "徵": ("征", ("zheng",)),
}
"""Each of these is simplified in the given readings, and stays in any other."""
_DOUBTFUL = re.compile(f"[{''.join(_BY_READING)}]")


def may_be_traditional(text: str) -> bool:
    """A quick test that needs no table. GB 2312 holds nearly all of everyday Simplified text."""
    try:
        text.encode("gb2312")
    except UnicodeEncodeError:
        return True
    return bool(_ONLY_TRADITIONAL.search(text))


def simplified(text: str, reading: Sequence[str] = ()) -> str:
    """Keeps the length of the text. Raises `bundled.MissingData` if the table is not there."""
    result = text
    if may_be_traditional(text):
        # Each region has variants of its own, such as 衞 in Hong Kong.
        hongkong, taiwan = (script.to_simplified(text) for script in _scripts())
        result = "".join(
            other if one == given and may_be_traditional(given) else one
            for given, one, other in zip(text, hongkong, taiwan, strict=True)
        )
    if len(reading) == len(text):
        for doubtful in _DOUBTFUL.finditer(text):
            at, (simple, readings) = doubtful.start(), _BY_READING[doubtful[0]]
            character = simple if reading[at] in readings else doubtful[0]
            result = result[:at] + character + result[at + 1 :]
    return result


@cache
def _scripts() -> tuple[Script, Script]:
    return Script("hongkong"), Script("taiwan")
