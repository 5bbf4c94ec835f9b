"""Phrases with Bopomofo readings, from McBopomofo and chewing.

McBopomofo writes `你好 ㄋㄧˇ-ㄏㄠˇ`, and chewing `你好 120 ㄋㄧˇ ㄏㄠˇ`.
chewing-editor writes JSON.
"""

import json
import re
from collections.abc import Iterator

from pyime.userdict.entries import Cause, Item, Trust, Unusable
from pyime.userdict.formats import lines
from pyime.userdict.formats.base import Format, FormatError, Found, Source

_ROW = re.compile(r"([^\s,]++)\s++(?:\d++\s++)?([ㄅ-ㄩ˙][ㄅ-ㄩ一ˉˊˇˋ˙\-\s]*+)[\d.]*+\s*+(?:#.*)?")
"""A score and a comment may follow. The possessive `+` keeps a long line of spaces quick."""
_MAX_JSON_BYTES = 8 << 20
"""JSON is parsed in one step, during which keys wait. This is some 70,000 phrases."""


def _row(line: str) -> Item:
    row = _ROW.fullmatch(line.strip())
    if not row:
        raise Unusable(Cause.MALFORMED)
    # Taiwan has readings that the model lacks, such as le se for 垃圾.
    return Item(row[1], row[2], trust=Trust.READING)


def _is_json(source: Source) -> bool:
    return bool(re.match(r'\s*\{\s*"userphrase"', "".join(source.opening[:2])))


def _read_json(source: Source) -> Iterator[Found]:
    if len(source.data) > _MAX_JSON_BYTES:
        raise FormatError(f"a chewing JSON file may be at most {_MAX_JSON_BYTES >> 20} MB")
    text = "\n".join(source.lines())
    try:
        entries = list(json.loads(text)["userphrase"])
    except (ValueError, TypeError, KeyError, RecursionError) as error:
        raise FormatError(
            f"this is not chewing-editor's JSON, or it is damaged: {error}"
        ) from error
    for number, entry in enumerate(entries, 1):
        source.share = number / len(entries)
        match entry:
            case {"phrase": str(phrase), "bopomofo": str(code)}:
                yield number, f"{phrase} {code}", Item(phrase, code, trust=Trust.READING)
            case _:
                yield number, "", Cause.MALFORMED


FORMAT = Format(
    "bopomofo",
    lambda source: source.mostly(lambda s: _ROW.fullmatch(s.strip())),
    lines.each_line(_row),
)
CHEWING_JSON = Format("chewing-json", _is_json, _read_json)
