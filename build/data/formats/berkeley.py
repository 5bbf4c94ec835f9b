"""The records of a little-endian Berkeley DB hash file."""

import struct
from collections.abc import Iterator

_MAGIC = 0x061561
_PAGE_HEADER = struct.Struct("<16xIHHxB")  # next page, items, bytes in an overflow page, kind
_HASH_PAGE = 13
_INLINE_ITEM = 1


def read_records(data: bytes) -> Iterator[tuple[bytes, bytes]]:
    magic, page_size = struct.unpack_from("<12xI4xI", data)
    if magic != _MAGIC:
        raise ValueError("not a Berkeley DB hash file")

    def content(item: bytes) -> bytes:
        if item[0] == _INLINE_ITEM:
            return item[1:]
        (page,) = struct.unpack_from("<4xI", item)
        parts = []
        while page:
            start = page * page_size + _PAGE_HEADER.size
            page, _, size, _ = _PAGE_HEADER.unpack_from(data, page * page_size)
            parts.append(data[start : start + size])
        return b"".join(parts)

    for at in range(page_size, len(data), page_size):
        _, count, _, kind = _PAGE_HEADER.unpack_from(data, at)
        if kind == _HASH_PAGE:
            # Items fill a page from its end, keys and values in turn.
            edges = (page_size, *struct.unpack_from(f"<{count}H", data, at + _PAGE_HEADER.size))
            items = [content(data[at + edges[n + 1] : at + edges[n]]) for n in range(count)]
            yield from zip(items[::2], items[1::2], strict=True)
