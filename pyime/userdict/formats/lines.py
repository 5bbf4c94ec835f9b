"""The text formats that have one entry a line."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence

from pyime.userdict.formats.items import Cause, Format, FormatError, Found, Item, Unusable

MAX_LINE_LENGTH = 4096
NUMBER = re.compile(r"[-+]?\d+(?:\.\d*)?(?:[eE][-+]?\d+)?%?")
_QUOTED = re.compile(r'"((?:[^"\\]|\\.)*)"(?:\s+(.*))?')
_ALL_QUOTED = re.compile(r'"[^"]*"(?:\t"[^"]*")+')
_SPREADSHEET = re.compile(r'"?([^\x00-\x7f][^\s,;"]*)"?([,;])([\x20-\u036f]*)')
_COMMITS = re.compile(r"(?:^| )c=(-?[0-9]{1,18})(?: |$)")
_RANK = re.compile(r"(?<=[^\x00-\x7f]) [0-9]+(?:,|$)")
_ESCAPES = {"n": "\n", "t": "\t", "r": "", "f": "", "v": ""}
_YAML_LIST = re.compile(r"(columns|import_tables)\s*:\s*(?:\[(.*)\])?")
_RIME_COLUMNS = ("text", "code", "weight")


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
        # A frequency list, where a part of speech may follow, or else Google Pinyin's syllables.
        return [text, " ".join(rest[1:]) if len(rest) > 2 else "", rest[0]]
    if rest and NUMBER.fullmatch(rest[-1]):
        return [text, " ".join(rest[:-1]), rest[-1]]
    return [text, " ".join(rest), ""]


def _uses(field: str) -> int:
    if not field:
        return 0
    if not NUMBER.fullmatch(field):
        raise Unusable(Cause.BAD_COUNT)
    return int(max(-1.0, min(float(field.rstrip("%")), 1e9)))


def _counted(line: str) -> Item:
    text, code, number, *_ = word_first_fields(line)
    return Item(text, code, max(0, _uses(number)))


def _rime_table(line: str) -> Item:
    text, code, number, *_ = word_first_fields(line, quotes=False)
    if (uses := _uses(number)) < 0:
        raise Unusable(Cause.DELETED)
    return Item(text, code, uses)


def _uncounted(line: str) -> Item:
    """The number, if any, is a score or a corpus frequency, not how often this user typed it."""
    return _counted(line)._replace(uses=0)


def _tab_fields(line: str) -> list[str]:
    fields = [field.strip() for field in line.split("\t")]
    if len(fields) < 2:
        raise Unusable(Cause.MALFORMED)
    return [*fields, ""]


def _rime_userdb(line: str) -> Item:
    code, text, values, *_ = _tab_fields(line)
    commits = _COMMITS.search(values)
    if values and not commits:
        raise Unusable(Cause.BAD_COUNT)
    if commits and int(commits[1]) < 0:
        raise Unusable(Cause.DELETED)
    return Item(text, code, int(commits[1]) if commits else 0)


def _rime_phrase(line: str) -> Item:
    text, code, *_ = _tab_fields(line)
    return Item(text, code.replace(" ", ""), position=1)


def _gboard(line: str) -> Item:
    shortcut, text, language, *_ = _tab_fields(line)
    if language and not language.lower().startswith(("zh", "yue")):
        raise Unusable(Cause.OTHER_LANGUAGE)
    return Item(text, shortcut)


def _sogou(line: str) -> Item:
    fields = line.split(None, 1)
    if len(fields) < 2:
        raise Unusable(Cause.MALFORMED)
    # QQ Pinyin writes the same with a rank after the word.
    return Item(_RANK.split(fields[1].strip())[0], fields[0])


_PARSERS: dict[Format, Callable[[str], Item]] = {
    Format.RIME_USERDB: _rime_userdb,
    Format.RIME: _rime_table,
    Format.RIME_PHRASES: _rime_phrase,
    Format.IBUS: _counted,
    Format.FCITX5: _uncounted,
    Format.GBOARD: _gboard,
    Format.SOGOU: _sogou,
    Format.PLAIN: _uncounted,
}


def read(lines: Iterable[str], kind: Format) -> Iterator[Found]:
    numbered = enumerate(lines, 1)
    if kind is Format.RIME_DICT:
        columns: list[str] = []
        yield from _yaml_header(numbered, columns)
        yield from _entries(numbered, lambda line: _table_row(line, columns or _RIME_COLUMNS))
    else:
        yield from _entries(numbered, _PARSERS[kind])


def _entries(lines: Iterable[tuple[int, str]], parse: Callable[[str], Item]) -> Iterator[Found]:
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


def _yaml_header(lines: Iterator[tuple[int, str]], columns: list[str]) -> Iterator[Found]:
    """Reads up to `...`, filling in `columns`. Only its two lists matter here."""
    key = ""
    for number, line in lines:
        content = line[:MAX_LINE_LENGTH].partition("#")[0].strip()
        if content == "...":
            return
        values: list[str] = []
        if listed := _YAML_LIST.fullmatch(content):
            key, values = listed[1], (listed[2] or "").split(",")
        elif content.startswith("- "):
            values = [content[2:]]
        elif content:
            key = ""
        values = [name for value in values if (name := value.strip(" '\""))]
        if key == "columns":
            columns += values
        yield number, line, Cause.OTHER_FILE if values and key == "import_tables" else None
    raise FormatError("the YAML header has no `...` line to end it")


def _table_row(line: str, columns: Sequence[str]) -> Item:
    fields = dict(zip(columns, line.split("\t"), strict=False))
    code = fields.get("code", "").strip()
    return Item(fields.get("text", "").strip(), "" if NUMBER.fullmatch(code) else code)
