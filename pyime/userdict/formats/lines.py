"""Tools for the text formats that have one entry a line."""

import re
from collections.abc import Callable, Iterable, Iterator

from pyime.userdict.entries import Cause, Item, Unusable
from pyime.userdict.formats.base import MAX_LINE_LENGTH, Found, Source

NUMBER = re.compile(r"[-+]?\d+(?:\.\d*)?(?:[eE][-+]?\d+)?%?")
_QUOTED = re.compile(r'"((?:[^"\\]|\\.)*)"(?:\s+(.*))?')
_ALL_QUOTED = re.compile(r'"[^"]*"(?:\t"[^"]*")+')
_SPREADSHEET = re.compile(r'"?([^\x00-\x7f][^\s,;"]*)"?([,;])([\x20-\u036f]*)')
_ESCAPES = {"n": "\n", "t": "\t", "r": "", "f": "", "v": ""}


def each_line(parse: Callable[[str], Item]) -> Callable[[Source], Iterator[Found]]:
    """Makes a format's reader from the function that reads one of its lines."""
    return lambda source: parsed(enumerate(source.lines(), 1), parse)


def parsed(lines: Iterable[tuple[int, str]], parse: Callable[[str], Item]) -> Iterator[Found]:
    """As in RIME, `#` starts a comment until the line `# no comment`, and `#@` always does."""
    comments = True
    for number, line in lines:
        found: Item | Cause | None = None
        bare = line.strip()
        if bare == "# no comment":
            comments = False
        elif len(line) > MAX_LINE_LENGTH:
            found = Cause.TOO_LONG
        elif bare and not bare.startswith("#" if comments else "#@"):
            try:
                found = parse(line)
            except Unusable as error:
                found = error.cause
        yield number, line, found


def unescape(quoted: str) -> str:
    return re.sub(r"\\(.)", lambda escape: _ESCAPES.get(escape[1], escape[1]), quoted)


def word_first_fields(line: str, quotes: bool = True) -> list[str]:
    """Text, code and number, of which the last two may be empty, and any further fields."""
    if _ALL_QUOTED.fullmatch(line.strip()):
        line = line.replace('"', "")
    if quoted := quotes and line.startswith('"') and _QUOTED.fullmatch(line.strip()):
        text, rest = unescape(quoted[1]), (quoted[2] or "").split()
    elif "\t" in line.strip():
        text, *rest = (field.strip() for field in line.strip().split("\t"))
        if len(rest) > 1 and not NUMBER.fullmatch(rest[0]):
            return [text, *rest]
        rest = " ".join(rest).split()
    elif ("," in line or ";" in line) and (row := _SPREADSHEET.fullmatch(line.strip())):
        text, rest = row[1], row[3].replace(row[2], " ").replace('"', "").split()
    else:
        text, *rest = line.split()
    if rest and NUMBER.fullmatch(rest[0]):
        # After the number, a frequency list has a part of speech, and Google Pinyin has syllables.
        return [text, " ".join(rest[1:]) if len(rest) > 2 else "", rest[0]]
    if rest and NUMBER.fullmatch(rest[-1]):
        return [text, " ".join(rest[:-1]), rest[-1]]
    return [text, " ".join(rest), ""]


def count_of(field: str) -> int:
    """A spreadsheet may have saved the count as 30.0. Any negative number gives -1."""
    if not field:
        return 0
    if not NUMBER.fullmatch(field):
        raise Unusable(Cause.BAD_COUNT)
    return int(max(-1.0, min(float(field.rstrip("%")), 1e9)))


def tab_fields(line: str) -> list[str]:
    """At least three fields, of which the third may be empty."""
    if _ALL_QUOTED.fullmatch(line.strip()):  # A spreadsheet has saved the file.
        line = line.replace('"', "")
    fields = [field.strip() for field in line.split("\t")]
    if len(fields) < 2:
        raise Unusable(Cause.MALFORMED)
    return [*fields, ""]
