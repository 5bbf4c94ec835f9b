"""QQ Pinyin's `.qpyd` dictionaries. Its newer `.qcel` files are Sogou's `.scel`.

The header says where a zlib stream starts. The stream holds an index of 10 bytes a word, and then
each word's pinyin in ASCII and its text. The layout agrees with imewlconverter's reader.
"""

import struct
from collections.abc import Iterator

from pyime.userdata import compression
from pyime.userdict.formats.base import MAX_FILE_BYTES, Format, FormatError, Found, Source
from pyime.userdict.formats.binary import Fields, check_count, found, text_of

_MAGIC = b"\x09\xa6\x1e\x7d"
_STREAM_START = 0x38
_INDEX_ENTRY = struct.Struct("<BB4xI")  # the sizes of the pinyin and the text, and their place


def _recognises(source: Source) -> bool:
    return source.data.startswith(_MAGIC)


def _read(source: Source) -> Iterator[Found]:
    if not _recognises(source):
        raise FormatError("this is not a QQ Pinyin .qpyd file")
    start, _, _, count = Fields(source.data, "QQ .qpyd").numbers_at(_STREAM_START, 4)
    check_count(count)
    content = bytearray()
    for _, piece in compression.pieces(source.data[start:], MAX_FILE_BYTES, compression.ZLIB):
        content += piece
        yield 0, "", None
    file = Fields(bytes(content), "QQ .qpyd")
    index = file.take(count * _INDEX_ENTRY.size)
    for number, (code_size, text_size, at) in enumerate(_INDEX_ENTRY.iter_unpack(index), 1):
        if at < len(index):
            raise file.damaged("a word lies inside the index")
        file.at, source.share = at, number / count
        code = file.take(code_size).decode("ascii", "replace")
        yield found(number, text_of(file.take(text_size)), code)


FORMAT = Format("qpyd", _recognises, _read, is_text=False)
