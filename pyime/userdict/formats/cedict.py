"""CC-CEDICT: `你們 你们 [ni3 men5] /you/`. CC-Canto adds `{nei5 mun4}` before the meanings."""

import re
from collections.abc import Iterator

from pyime.userdata.records import MANDARIN
from pyime.userdict.entries import Cause, Item, Trust, Unusable
from pyime.userdict.formats import lines
from pyime.userdict.formats.base import Format, Found, Source

_ENTRY = re.compile(
    r"(\S+)[^\S\t]+(\S+)[^\S\t]+\[\[?([^\[\]]*)\]\]?\s*(?:\{\{?([^{}]*)\}\}?\s*)?(?:/|$)"
)


def _read(source: Source) -> Iterator[Found]:
    def row(line: str) -> Item:
        entry = _ENTRY.match(line.strip())
        if not entry:
            raise Unusable(Cause.MALFORMED)
        traditional, simplified, pinyin, jyutping = entry.groups()
        if jyutping and source.lang != MANDARIN:
            return Item(traditional, jyutping.partition("/")[0], trust=Trust.READING)
        return Item(simplified, pinyin, trust=Trust.READING)

    return lines.parsed(enumerate(source.lines(), 1), row)


FORMAT = Format("cedict", lambda source: source.mostly(lambda s: _ENTRY.match(s.strip())), _read)
