"""Microsoft Pinyin's exported custom phrases, `UserDefinedPhrase.dat`, since Windows 10 1703.

A table of offsets follows the header. Each phrase has 16 bytes of fields, its code and its text.
The layout agrees with imewlconverter's reader and writer.
"""

import re
from collections.abc import Iterator
from itertools import pairwise

from pyime.userdict.entries import Cause, Item, Trust
from pyime.userdict.formats.base import Format, FormatError, Found, Source
from pyime.userdict.formats.binary import Fields, check_count, text_of

_MAGIC = b"mschxudp\x02\0\x60\0"
_TABLE_PLACE = 0x10
_FIELDS_SIZE = 16
_VARIABLE = re.compile("%(yy|M|d|H|m|s)+%")


def _recognises(source: Source) -> bool:
    return source.data.startswith(_MAGIC)


def _read(source: Source) -> Iterator[Found]:
    if not _recognises(source):
        raise FormatError("this is not a Microsoft Pinyin phrase file")
    file = Fields(source.data, "Microsoft Pinyin .dat")
    table, start, end, count = file.numbers_at(_TABLE_PLACE, 4)
    check_count(count)
    offsets = [*file.numbers_at(table, count), end - start]
    for number, (offset, following) in enumerate(pairwise(offsets), 1):
        file.at, source.share = start + offset, number / count
        _, text_at, position = file.take(4), file.number(2), file.number(1)
        if not _FIELDS_SIZE < text_at < following - offset:
            raise file.damaged("a phrase does not fit its place")
        file.at = start + offset + _FIELDS_SIZE
        code = text_of(file.take(text_at - _FIELDS_SIZE))
        text = text_of(file.take(following - offset - text_at)).replace("\r\n", "\n")
        yield number, f"{text} {code}", _item(text, code, position)


def _item(text: str, code: str, position: int) -> Item | Cause:
    if "\ufffd" in text:
        return Cause.BAD_TEXT
    if _VARIABLE.search(text):
        return Cause.DYNAMIC
    # Converters put whole dictionaries in this format, with apostrophes between the syllables.
    if "'" in code:
        return Item(text, code, trust=Trust.READING)
    return Item(text, code, position=max(1, position))


FORMAT = Format("microsoft", _recognises, _read, is_text=False)
