"""RIME's four text files: a table, a `.dict.yaml`, a `.userdb.txt` and `custom_phrase.txt`."""

import re
from collections.abc import Iterator, Sequence

from pyime.text import english
from pyime.userdata.phrases import SHORTCUT
from pyime.userdict.entries import Cause, Item, Trust, Unusable
from pyime.userdict.formats import lines
from pyime.userdict.formats.base import MAX_LINE_LENGTH, Format, FormatError, Found, Source
from pyime.userdict.formats.cells import TAG, headword
from pyime.userdict.formats.lines import NUMBER, count_of, tab_fields, word_first_fields
from pyime.userdict.readings import CANTONESE, Pronouncer, han_of, is_han, letters_of

EXPORT_HEADER = ["# Rime user dictionary export", "# no comment"]
"""RIME's own exports have `#@` lines between these two. So the two together mark a file from
pyime."""

_COMMITS = re.compile(r"(?:^| )c=(-?[0-9]{1,18})(?: |$)")
_EXPORTED = re.compile(r"([^\t]+)\t([a-z ]+)\t([0-9]{1,10})")
_YAML_LIST = re.compile(r"(columns|import_tables)\s*:\s*(?:\[(.*)\])?")
_COLUMNS = ("text", "code", "weight")
_LONGEST_WORD = 4
_LONGEST_HEADWORD = 8
_ROWS_TO_JUDGE = 50


def has_header(source: Source) -> bool:
    return source.has_comment("#@/") or source.has_comment("# Rime")


def _is_table(source: Source) -> bool:
    def fits(line: str) -> bool:
        code = word_first_fields(line, quotes=False)[1]
        return "\t" in line.strip() and bool(code) and "'" not in code

    return source.mostly(fits)


def is_own_export(source: Source) -> bool:
    return [line.strip() for line in source.opening[:2]] == EXPORT_HEADER


def _read_table(source: Source) -> Iterator[Found]:
    is_own = is_own_export(source)
    for number, line, found in lines.parsed(enumerate(source.lines(), 1), _table_row):
        if row := is_own and _EXPORTED.fullmatch(line):
            # Export writes 1 for a word without a count, as RIME takes 0 for "never typed".
            uses = int(row[3]) if row[3] != "1" else 0
            found = Item(row[1], row[2], uses, trust=Trust.ALL)
        yield number, line, found


def _table_row(line: str) -> Item:
    text, code, number, *_ = word_first_fields(line, quotes=False)
    if (uses := count_of(number)) < 0:
        raise Unusable(Cause.DELETED)
    if line.isascii() and not ("\t" in line.strip() and code.islower()):
        # Any English sentence or title would pass as a text followed by its code.
        raise Unusable(Cause.MALFORMED)
    return Item(text, code, uses)


def _is_userdb(source: Source) -> bool:
    return source.mostly(
        lambda line: re.match(r"[^\t]+(\t[^\t]+\tc=| \t[^\x00-\u036f]+\s*$)", line)
    )


def _userdb_row(line: str) -> Item:
    code, text, values, *_ = tab_fields(line)
    commits = _COMMITS.search(values)
    if values and not commits:
        raise Unusable(Cause.BAD_COUNT)
    if commits and int(commits[1]) < 0:
        raise Unusable(Cause.DELETED)
    return Item(text, code, int(commits[1]) if commits else 0)


def _is_dictionary(source: Source) -> bool:
    has_name = any(line.startswith("name:") for line in source.entries)
    return has_name and any(line.strip() in ("---", "...") for line in source.entries)


def _read_dictionary(source: Source) -> Iterator[Found]:
    if any(re.match(r"name:\W*(jyut|yue)", line) for line in source.entries):
        source.lang = CANTONESE
    numbered, columns = enumerate(source.lines(), 1), list[str]()
    yield from _yaml_header(numbered, columns)
    yield from lines.parsed(numbered, lambda line: _dictionary_row(line, columns or _COLUMNS))


def _yaml_header(lines: Iterator[tuple[int, str]], columns: list[str]) -> Iterator[Found]:
    """Reads up to `...`, filling in `columns`. Of the header, only two lists matter here."""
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


def _dictionary_row(line: str, columns: Sequence[str]) -> Item:
    fields = dict(zip(columns, line.split("\t"), strict=False))
    code = fields.get("code", "").strip()
    return Item(fields.get("text", "").strip(), "" if NUMBER.fullmatch(code) else code)


def _is_phrases(source: Source) -> bool:
    if any(re.match(r"#@/db_name\s+custom_phrase", line) for line in source.opening):
        return True
    rows = [tab_fields(line) for line in source.entries[:_ROWS_TO_JUDGE] if "\t" in line.strip()]
    if rows and "custom_phrase" in source.name:
        return True
    if 2 * len(rows) < len(source.entries[:_ROWS_TO_JUDGE]):
        return False
    shortcuts = sum(_has_shortcut(*row[:3], pronouncer=source.pronouncer) for row in rows)
    if not any(han_of(row[0]) for row in rows) or 4 * shortcuts < len(rows):
        return False
    # People also put whole pinyin in this file, but without the spaces of a table.
    spelled = sum(
        code.isalpha() and _spells(code, text, source.pronouncer) for text, code, *_ in rows
    )
    return 2 * shortcuts > len(rows) - spelled


def _spells(code: str, text: str, pronouncer: Pronouncer) -> bool:
    reading = pronouncer.split(letters_of(code[:MAX_LINE_LENGTH]), text[:MAX_LINE_LENGTH])
    return bool(han_of(text) and reading and pronouncer.fits(text, reading))


def _has_shortcut(text: str, code: str, weight: str, *, pronouncer: Pronouncer) -> bool:
    """The code is neither a reading, nor a Wubi code, nor an English meaning."""
    if not SHORTCUT.fullmatch(code) or (weight and not NUMBER.fullmatch(weight)):
        return False
    if not han_of(text):
        return not text.isalpha()
    if headword(text, pronouncer.lang)[1]:
        return False  # A flashcard has `你好 nǐ hǎo` on one side, and "hello" on the other.
    if TAG.search(text) or "[sound:" in text or _spells(code, text, pronouncer):
        return False
    if pronouncer.are_initials(code, text):
        return True
    if len(text) <= _LONGEST_WORD and is_han(text):
        return False
    is_headword = len(text) <= _LONGEST_HEADWORD and not (weight or any(map(str.isdigit, text)))
    return not (is_headword and len(code) > 2 and english.lookup(code.lower()))


def _read_phrases(source: Source) -> Iterator[Found]:
    """The texts of one shortcut take their positions by weight, the heaviest first."""
    by_shortcut: dict[str, list[tuple[int, str, Item]]] = {}
    for number, line, found in lines.parsed(enumerate(source.lines(), 1), _phrase_row):
        if isinstance(found, Item):
            by_shortcut.setdefault(found.code, []).append((number, line, found))
        yield number, line, None if isinstance(found, Item) else found
    for rows in by_shortcut.values():
        positions: dict[str, int] = {}
        for number, line, item in sorted(rows, key=lambda row: -row[2].uses):
            position = positions.setdefault(item.text, len(positions) + 1)
            yield number, line, item._replace(position=position)


def _phrase_row(line: str) -> Item:
    text, code, weight, *_ = tab_fields(line)
    return Item(text, code.replace(" ", "").lower(), count_of(weight))


TABLE = Format("rime", _is_table, _read_table)
USERDB = Format("rime-userdb", _is_userdb, lines.each_line(_userdb_row))
DICTIONARY = Format("rime-dict", _is_dictionary, _read_dictionary)
PHRASES = Format("rime-phrases", _is_phrases, _read_phrases)
