"""All the user's data as one checksummed block of bytes that opens with little work a word."""

import struct
import sys
import zlib
from array import array
from typing import NamedTuple

from pyime.learning.errors import NewerFormatError, UserDataError
from pyime.learning.words import UserWords
from pyime.model.bigram import BigramStore
from pyime.model.single_gram import SingleGram

MAGIC = b"PYIMEUSR"
VERSION = 1
_PREAMBLE = struct.Struct("<8sII")  # magic, version, CRC-32 of the rest
_SIZES = struct.Struct("<5I")  # of the parts that follow


class Contents(NamedTuple):
    words: UserWords
    unigrams: SingleGram
    pairs: BigramStore


def encode(contents: Contents) -> bytes:
    words, unigrams, pairs = contents
    parts = (
        "\n".join(words.lines).encode(),
        _little_endian(words.order[:]).tobytes(),
        bytes(words.origins),
        unigrams.to_bytes(),
        pairs.to_bytes(),
    )
    rest = _SIZES.pack(*map(len, parts)) + b"".join(parts)
    return _PREAMBLE.pack(MAGIC, VERSION, zlib.crc32(rest)) + rest


def decode(data: bytes) -> Contents:
    if len(data) < _PREAMBLE.size or not data.startswith(MAGIC):
        raise UserDataError("this is not pyime user data")
    _, version, checksum = _PREAMBLE.unpack_from(data)
    if version > VERSION:
        raise NewerFormatError(f"the user data has format {version}; this pyime reads {VERSION}")
    if zlib.crc32(memoryview(data)[_PREAMBLE.size :]) != checksum:
        raise UserDataError("the user data is damaged: its checksum does not match")
    try:
        parts, at = [], _PREAMBLE.size + _SIZES.size
        for size in _SIZES.unpack_from(data, _PREAMBLE.size):
            parts.append(data[at : at + size])
            at += size
        lines, order, origins, unigrams, pairs = parts
        words = UserWords(
            lines.decode().split("\n"), _little_endian(array("I", order)), bytearray(origins)
        )
        if len(words.origins) != len(words.lines) or max(words.order, default=0) >= len(
            words.lines
        ):
            raise ValueError("its parts do not agree")
        return Contents(words, SingleGram.from_bytes(unigrams), BigramStore.from_bytes(pairs))
    except (ValueError, struct.error) as error:
        raise UserDataError(f"the user data is damaged: {error}") from error


def _little_endian(numbers: "array[int]") -> "array[int]":
    if sys.byteorder == "big":
        numbers.byteswap()
    return numbers
