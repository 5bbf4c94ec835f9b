"""Reads text as people really save it: in UTF-8, -16 or -32, GB18030 or Big5, with any line end."""

import codecs
import re
from collections.abc import Iterable, Iterator

MAX_LINE_LENGTH = 1 << 24

_BINARY = "this is binary data, not text"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)


class EncodingError(ValueError):
    """The bytes are not text that can be read."""


def detect(sample: bytes) -> str | None:
    """The encoding of a text that starts so; None while it is plain ASCII."""
    for mark, encoding in _MARKS:
        if sample.startswith(mark):
            return encoding
    if b"\0" in sample:
        # No text holds NUL, but UTF-16 writes it in every ASCII character and line end.
        order = max("utf-16-le", "utf-16-be", key=lambda order: _ascii_in(sample, order))
        is_utf8 = _reads_as(sample, "utf-8") and max(sample.decode("utf-8", "ignore")) >= "\u3000"
        if is_utf8 or "\0" in sample.decode(order, "ignore"):
            raise EncodingError(_BINARY)
        return order
    if sample.isascii():
        return None
    try:
        text = codecs.getincrementaldecoder("utf-8")().decode(sample)
    except UnicodeDecodeError:
        # UTF-8 with a damaged byte must be reported, not turned into other characters.
        text = sample.decode("utf-8", "replace")
        sound = sum(character >= "\u3000" for character in text) - text.count("\ufffd")
        return "utf-8" if sound > 2 * text.count("\ufffd") else _legacy_encoding(sample)
    # A few characters of GBK can be valid UTF-8 too: 谢谢 would be лл.
    if "\u0370" <= max(text, default="") < "\u0800" and _reads_as(sample, "gb2312"):
        return "gb18030"
    return "utf-8"


def _ascii_in(sample: bytes, encoding: str) -> tuple[int, int]:
    """Line ends count first: in the wrong byte order, 一 is ASCII too."""
    text = sample.decode(encoding, "ignore")
    return text.count("\n") + text.count("\r"), len(text.encode("ascii", "ignore"))


def _legacy_encoding(sample: bytes) -> str:
    """Big5 is nearly always valid GB18030, but much of it lands on kana and unassigned places."""
    characters = re.sub("[\0-\x7f]", "", sample.decode("gb18030", "ignore"))
    unlikely = len(re.findall("[\u0370-\u04ff\u3040-\u312f\ue000-\uf8ff]", characters))
    return "big5" if 8 * unlikely > len(characters) and _reads_as(sample, "big5") else "gb18030"


def _reads_as(sample: bytes, encoding: str) -> bool:
    try:
        codecs.getincrementaldecoder(encoding)().decode(sample)
    except UnicodeDecodeError:
        return False
    return True


def decode_lines(chunks: Iterable[bytes]) -> Iterator[str]:
    """The lines, without their ends, each as soon as it is complete."""
    pending, after_return = "", False
    for text in _decode(chunks):
        if not text:
            continue
        rest = text.removeprefix("\n") if after_return else text
        after_return = text.endswith("\r")
        first, *others = rest.replace("\r\n", "\n").replace("\r", "\n").split("\n")
        *lines, pending = pending + first, *others
        # Files that were joined have a byte-order mark at the start of each.
        yield from (line.removeprefix("\ufeff") for line in lines)
        if len(pending) > MAX_LINE_LENGTH:
            raise EncodingError(f"a line is longer than {MAX_LINE_LENGTH} characters")
    if pending := pending.removeprefix("\ufeff").removesuffix("\x1a"):
        yield pending


def _decode(chunks: Iterable[bytes]) -> Iterator[str]:
    decoder, encoding, line = None, None, 1
    try:
        for chunk in chunks:
            if decoder is None and (encoding := detect(chunk)):
                decoder = codecs.getincrementaldecoder(encoding)()
            text = decoder.decode(chunk) if decoder else chunk.decode("ascii")
            if "\0" in text:
                raise EncodingError(_BINARY)
            line += text.count("\n")
            yield text
        if decoder:
            yield decoder.decode(b"", final=True)
    except UnicodeDecodeError as error:
        line += error.object[: error.start].count(b"\n")
        raise EncodingError(
            f"line {line} is not valid {(encoding or '').upper()}; save the text as UTF-8"
        ) from error
