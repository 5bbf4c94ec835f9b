"""Anki's "Notes in Plain Text": a table of HTML fields, after lines such as `#separator:tab`."""

import re
from collections.abc import Iterator

from pyime.userdict.formats import columns, table
from pyime.userdict.formats.base import Format, Found, Source

_SETTING = re.compile(r"#(separator|html|(?:guid|notetype|deck|tags) column):(.*)")
_SEPARATORS = {"tab": "\t", "comma": ",", "semicolon": ";", "pipe": "|", "colon": ":"}


def _settings(source: Source) -> dict[str, str]:
    return {found[1]: found[2].strip() for found in map(_SETTING.match, source.opening) if found}


def _read(source: Source) -> Iterator[Found]:
    settings = _settings(source)
    separator = _SEPARATORS.get(settings.get("separator", "").lower(), "\t")
    if not any(separator in line for line in source.entries):
        separator = table.separator_of(source)
    # A deck's name or a tag may be Chinese too, and must not be taken for the word.
    not_fields = {place for name, place in settings.items() if name.endswith(" column")}
    notes = (
        (number, [cell for n, cell in enumerate(cells, 1) if str(n) not in not_fields])
        for number, cells in table.rows(source.lines(), separator)
    )
    return columns.read(notes, source.pronouncer)


FORMAT = Format("anki", lambda source: bool(_settings(source)), _read)
