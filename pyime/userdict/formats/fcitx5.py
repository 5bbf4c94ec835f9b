"""fcitx5's words, `你好 ni'hao 0`, and its custom phrases, `dz,1=某地址`, which Sogou shares.

Its quick phrases are a shortcut, a space and a text: `dz 某地址`.
"""

import re
from collections.abc import Iterator

from pyime.userdata.phrases import Phrase
from pyime.userdict.entries import Cause, Item, Trust, Unusable
from pyime.userdict.formats import ibus, lines
from pyime.userdict.formats.base import Format, Found, Source
from pyime.userdict.readings import han_of

_ENTRY = re.compile(r"([A-Za-z]+)(?:,(?=-?[0-9]+=)|=(?=[0-9]+,))(-?[0-9]{1,9})[=,](.*)")
"""QQ Pinyin swaps the two signs: `dz=1,某地址`."""
_QUICK_PHRASE = re.compile(r"([a-z]+) +([^\t]+)")
_VARIABLE = re.compile(r'"?#.*\$[{A-Za-z_]', re.DOTALL)


def _has_score(line: str) -> bool:
    """Where ibus has a count, fcitx5 has a log10 adjustment, which is mostly 0 or below."""
    number = lines.word_first_fields(line)[2]
    is_count = re.fullmatch(r"0*[1-9][0-9]*(\.0*)?", number)
    return ibus.has_word_and_code(line) and bool(lines.NUMBER.fullmatch(number)) and not is_count


def _word(line: str) -> Item:
    item = ibus.read_line(line)
    return item._replace(uses=0, trust=Trust.READING if "'" in item.code else item.trust)


def _is_phrases(source: Source) -> bool:
    """A phrase may have many lines of any text, so the first entries decide."""
    entries = [line.lstrip() for line in source.entries if not line.lstrip().startswith(";")]
    return any(map(_ENTRY.match, entries[:3]))


def _read_phrases(source: Source) -> Iterator[Found]:
    """An entry with nothing after `=` takes the lines up to the next entry as its text."""
    opening: tuple[int, re.Match[str]] | None = None
    body: list[str] = []
    for number, line in enumerate(source.lines(), 1):
        entry = _ENTRY.fullmatch(line if opening else line.lstrip())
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
    return lines.unescape(value[1:-1]) if len(value) > 1 and value[0] == value[-1] == '"' else value


def _found(number: int, entry: re.Match[str], text: str) -> Found:
    if int(entry[2]) < 0:
        return number, entry[0], Cause.DELETED
    if _VARIABLE.match(entry[3].strip() or text):
        return number, entry[0], Cause.DYNAMIC
    return number, entry[0], Item(text, entry[1], position=int(entry[2]))


def _is_quick_phrase(line: str, source: Source) -> bool:
    """The first field must be neither a reading, as in Sogou's text, nor an English meaning."""
    if not (row := _QUICK_PHRASE.fullmatch(line.strip())):
        return False
    if han_of(text := row[2]):
        return source.pronouncer.are_initials(row[1], text)
    return not re.fullmatch(r"[^\W\d_][\w\s,.'!?-]*", text)


def _quick_phrase(line: str) -> Item:
    fields = line.split(None, 1)
    if len(fields) < 2:
        raise Unusable(Cause.MALFORMED)
    return Item(_unquoted(fields[1].strip()), fields[0], position=1)


def phrase_line(phrase: Phrase) -> str:
    text = phrase.text
    if re.search(r'^#|[\s"\\]', text):
        for character, escaped in (("\\", "\\\\"), ('"', '\\"'), ("\n", "\\n")):
            text = text.replace(character, escaped)
        # An escaped # keeps the text from being read as a date variable.
        text = f'"\\{text}"' if text.startswith("#") else f'"{text}"'
    return f"{phrase.shortcut},{phrase.position}={text}"


WORDS = Format("fcitx5", lambda source: source.mostly(_has_score), lines.each_line(_word))
PHRASES = Format("fcitx5-phrases", _is_phrases, _read_phrases)
QUICK_PHRASES = Format(
    "fcitx5-quickphrase",
    lambda source: source.mostly(lambda line: _is_quick_phrase(line, source)),
    lines.each_line(_quick_phrase),
)
