"""Gboard's `dictionary.txt`: a shortcut, a text and a language, between tabs."""

import re

from pyime.userdict.entries import Cause, Item, Unusable
from pyime.userdict.formats import lines
from pyime.userdict.formats.base import Format, Source

_ROW = re.compile(r"[\x20-\x7e]*\t[^\t]+\t(zh|yue)([-_][A-Za-z]{2,4})*\s*(\t|$)")


def _recognises(source: Source) -> bool:
    return source.has_comment("# Gboard Dictionary") or any(map(_ROW.match, source.entries))


def _row(line: str) -> Item:
    shortcut, text, language, *_ = lines.tab_fields(line)
    if language and not language.lower().startswith(("zh", "yue")):
        raise Unusable(Cause.OTHER_LANGUAGE)
    return Item(text, shortcut, may_be_shortcut=True)


FORMAT = Format("gboard", _recognises, lines.each_line(_row))
