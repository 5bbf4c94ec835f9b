"""Reads text as people really save it: in UTF-8, -16 or -32, GB18030 or Big5, with any line end.

A byte-order mark decides the encoding, and so does being valid UTF-8. Other bytes are decoded in
each Chinese encoding, and a judge says which result is the likeliest text.
"""

import codecs
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain

MAX_LINE_LENGTH = 1 << 24

Judge = Callable[[str], int]
"""A judge returns the cost of a text. Lower is likelier. See `pyime.text.plausibility`."""

_BINARY = "this is binary data, not text"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_BIG5 = ("big5", "big5hkscs", "cp950")
"""Plain Big5, and its extensions for Hong Kong and for Windows."""
_JUDGED_BYTES = 600
"""This many bytes outside ASCII are judged. More would only take longer."""
_CLEAR_LEAD = 32
"""The likeliest text must lead by this cost, which means 100 times. It was not tuned."""
_HIGHEST_COST_A_CHARACTER = 108
"""Above this mean cost, a text is hardly Chinese. Lists of rare names stay below it."""
_LOST_CELL = re.compile(rb"(?m)(?:^|[\t,;])\?+[\t,;\r\n]")
_TWO_CHARACTERS = re.compile("[\u4e00-\u9fff]{2}")
_SHOWN_LENGTH = 24


class EncodingError(ValueError):
    """The bytes are not text that can be read."""


class UnclearEncoding(EncodingError):
    """The caller must name the encoding."""

    def __init__(self, choices: dict[str, str]) -> None:
        self.choices = choices
        """The start of the text in each possible encoding, the likeliest first."""
        shown = ", or ".join(f"{text!r} in {name}" for name, text in choices.items())
        super().__init__(f"the encoding is not clear: the text reads {shown}; name the encoding")


def checked(name: str) -> str:
    """Returns Python's own name for a text encoding."""
    try:
        "a".encode(name)
        return codecs.lookup(name).name
    except (LookupError, ValueError):
        raise EncodingError(
            f"{name!r} is not a known encoding; try utf-8, utf-16, gb18030, big5 or big5hkscs"
        ) from None


def detect(sample: bytes, judge: Judge | None = None, is_whole: bool = False) -> str | None:
    """The encoding of a text that starts with the sample, or None while it has only ASCII.

    With a judge, a doubtful sample raises UnclearEncoding. Without one, GB18030 wins a tie.
    """
    if marked := _marked(sample):
        return marked
    if b"\0" in sample:
        # No text holds NUL, but UTF-16 writes it in every ASCII character and line end.
        order = max("utf-16-le", "utf-16-be", key=lambda order: _ascii_in(sample, order))
        is_utf8 = max(_decoded(sample, "utf-8") or " ") >= "\u3000"
        if is_utf8 or "\0" in sample.decode(order, "ignore"):
            raise EncodingError(_BINARY)
        return order
    if (text := _decoded(sample, "utf-8", is_whole)) is not None:
        return None if text.isascii() else "utf-8"
    # UTF-8 with a damaged byte must be reported, not turned into other characters.
    text = sample.decode("utf-8", "replace")
    whole = sum(character >= "\u3000" for character in text) - text.count("\ufffd")
    if whole > 2 * text.count("\ufffd") or _has_utf8_lines(text):
        return "utf-8"
    return _legacy_encoding(sample, judge)


def _has_utf8_lines(text: str) -> bool:
    """Finds UTF-8 that was joined with another encoding. Chance makes only a rare line valid."""
    lines = [line for line in text.splitlines() if not line.isascii()]
    valid = sum("\ufffd" not in line and bool(_TWO_CHARACTERS.search(line)) for line in lines)
    return 10 * valid >= len(lines) > 0


def _marked(sample: bytes) -> str | None:
    return next((encoding for mark, encoding in _MARKS if sample.startswith(mark)), None)


def _ascii_in(sample: bytes, encoding: str) -> tuple[int, int]:
    """Counts ASCII in a decoded sample.

    Line ends count first, because 一 in the wrong byte order looks like ASCII too.
    """
    text = sample.decode(encoding, "ignore")
    return text.count("\n") + text.count("\r"), len(text.encode("ascii", "ignore"))


def _legacy_encoding(sample: bytes, judge: Judge | None) -> str:
    if 2 * len(_LOST_CELL.findall(sample)) > sample.count(b"\n"):
        raise EncodingError(
            "the file was saved in a Western encoding, which turned its Chinese into question "
            "marks; save it again as UTF-8"
        )
    big5 = next((name for name in _BIG5 if _decoded(sample, name) is not None), None)
    valid = [name for name in ("gb18030", big5) if name and _decoded(sample, name) is not None]
    # A damaged file is read in the likelier encoding, so that its error names the right line.
    part = _part_to_judge(sample)
    texts = {name: part.decode(name, "ignore") for name in valid or ("gb18030", "big5hkscs")}
    sizes = {name: len(re.sub("[\0-\x7f]", "", text)) or 1 for name, text in texts.items()}
    costs = {name: (judge or _cost_by_character_set)(text) for name, text in texts.items()}
    best, *others = sorted(costs, key=costs.__getitem__)
    is_close = any(costs[other] - costs[best] < _CLEAR_LEAD for other in others)
    if judge and valid and (is_close or costs[best] > _HIGHEST_COST_A_CHARACTER * sizes[best]):
        raise UnclearEncoding({name: _shown(texts[name]) for name in (best, *others)})
    return best


def _part_to_judge(sample: bytes) -> bytes:
    """The first lines that are not all ASCII."""
    lines, size = [], 0
    for line in sample.splitlines():
        if size < _JUDGED_BYTES and not line.isascii():
            start = len(line) - len(line.lstrip(bytes(range(128))))
            lines.append(line[max(0, start - _JUDGED_BYTES) : start + _JUDGED_BYTES])
            size += sum(byte > 127 for byte in lines[-1])
    return b"\n".join(lines)


def _shown(text: str) -> str:
    return " ".join(re.findall("[^\0-\x7f]+", text))[:_SHOWN_LENGTH]


def _cost_by_character_set(text: str) -> int:
    """Judges a text without a model. Both character sets list their common characters first."""
    cost = 0
    for character in re.sub("[\0-\x7f]", "", text):
        in_gb, in_big5 = (character.encode(name, "ignore") for name in ("gb2312", "big5"))
        is_common = b"\xb0" <= in_gb < b"\xd8" or b"\xa4\x40" <= in_big5 < b"\xc6\x80"
        cost += 60 if is_common or b"\xa1" <= in_gb < b"\xa4" else 105
    return cost


def _decoded(sample: bytes, encoding: str, is_whole: bool = False) -> str | None:
    """Returns the text, or None if it is not valid. A partial sample may end inside a character."""
    try:
        return codecs.getincrementaldecoder(encoding)().decode(sample, is_whole)
    except UnicodeDecodeError:
        return None


def decode_lines(
    chunks: Iterable[bytes], encoding: str | None = None, judge: Judge | None = None
) -> Iterator[str]:
    """The lines, without their ends, each as soon as it is complete."""
    pending, after_return = "", False
    for text in _decode(chunks, encoding and checked(encoding), judge):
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


def _decode(chunks: Iterable[bytes], encoding: str | None, judge: Judge | None) -> Iterator[str]:
    decoder, line, is_given, held = None, 1, bool(encoding), b""
    try:
        for following in chain(filter(None, chunks), [b""]):
            chunk, held, is_last = held + following, b"", not following
            if decoder is None and (encoding := encoding or detect(chunk, judge, is_last)):
                decoder = codecs.getincrementaldecoder(_widest(encoding, chunk))(_BIG5_EXTENSIONS)
            if decoder:
                text = decoder.decode(chunk, is_last)
            else:
                # The chunk may end inside the first character that is not ASCII.
                text = chunk.decode("ascii", "ignore")
                held = chunk[len(text) :]
            if "\0" in text:
                raise EncodingError(_BINARY)
            line += text.count("\n")
            yield text
    except UnicodeError as error:
        if isinstance(error, UnicodeDecodeError):
            line += error.object[: error.start].count(b"\n")
        cure = "name another encoding" if is_given else "save the text as UTF-8"
        raise EncodingError(
            f"line {line} is not valid {(encoding or '').upper()}; {cure}"
        ) from error


def _widest(encoding: str, start: bytes) -> str:
    """Returns the codec for an encoding.

    Files named as GB 2312 or Big5 often use their extensions.
    """
    if encoding == "utf-16" and not _marked(start):
        return max("utf-16-le", "utf-16-be", key=lambda order: _ascii_in(start, order))
    return "gb18030" if encoding in ("gb2312", "gbk") else encoding


def _extended_big5(error: UnicodeError) -> tuple[str, int]:
    """Reads a character that only another form of Big5 has, which may come late in a long file."""
    if isinstance(error, UnicodeDecodeError) and error.encoding in _BIG5:
        for name in _BIG5:
            if text := _decoded(error.object[error.start : error.start + 2], name):
                return text, error.start + 2
    raise error


_BIG5_EXTENSIONS = "pyime-big5-extensions"
codecs.register_error(_BIG5_EXTENSIONS, _extended_big5)
