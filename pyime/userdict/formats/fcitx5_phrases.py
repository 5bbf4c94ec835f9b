"""fcitx5's custom phrases, `dz,1=某地址`. Sogou writes its own in the same way."""

import re
from collections.abc import Iterable, Iterator

from pyime.userdata.phrases import Phrase
from pyime.userdict.formats.items import Cause, Found, Item
from pyime.userdict.formats.lines import unescape

ENTRY = re.compile(r"([A-Za-z]+),(-?[0-9]{1,9})=(.*)")
_VARIABLE = re.compile(r"#.*\$[{A-Za-z_]", re.DOTALL)


def read(lines: Iterable[str]) -> Iterator[Found]:
    """An entry with nothing after `=` takes the lines up to the next entry as its text."""
    opening: tuple[int, re.Match[str]] | None = None
    body: list[str] = []
    for number, line in enumerate(lines, 1):
        entry = ENTRY.fullmatch(line if opening else line.lstrip())
        if opening and entry:
            yield _found(*opening, "\n".join(body).rstrip("\n"))
            opening, body = None, []
        if entry and entry[3]:
            yield _found(number, entry, _unquoted(entry[3].strip()))
            continue
        is_stray = not (opening or entry) and line.strip()[:1] not in ("", ";", "#")
        if opening:
            body.append(line)
        elif entry:
            opening = number, entry
        yield number, line, Cause.MALFORMED if is_stray else None
    if opening:
        yield _found(*opening, "\n".join(body).rstrip("\n"))


def _unquoted(value: str) -> str:
    return unescape(value[1:-1]) if len(value) > 1 and value[0] == value[-1] == '"' else value


def _found(number: int, entry: re.Match[str], text: str) -> Found:
    if int(entry[2]) < 0:
        return number, entry[0], Cause.DELETED
    if _VARIABLE.match(text):
        return number, entry[0], Cause.DYNAMIC
    return number, entry[0], Item(text, entry[1], position=int(entry[2]))


def line_of(phrase: Phrase) -> str:
    text = phrase.text
    if re.search(r'[\s"\\]', text):
        for plain, escaped in (("\\", "\\\\"), ('"', '\\"'), ("\n", "\\n")):
            text = text.replace(plain, escaped)
        text = f'"{text}"'
    return f"{phrase.shortcut},{phrase.position}={text}"
