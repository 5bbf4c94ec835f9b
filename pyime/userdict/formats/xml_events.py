"""Reads XML in small steps. It refuses what could use much memory: entities and deep nesting."""

import pyexpat
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from pyime.userdict.formats.base import MAX_LINES, FormatError, Source

_MAX_DEPTH = 32
_MAX_ELEMENTS = 20 * MAX_LINES
_CHARACTERS_A_STEP = 1 << 14


class Element(NamedTuple):
    path: tuple[str, ...]
    """The names from the root to this element, without their prefixes."""
    attributes: dict[str, str]
    text: str


def has_root(source: Source, name: str) -> bool:
    start = "".join(source.opening[:8]).lstrip()
    return start.startswith("<") and f"<{name}" in start[:1000]


def text_chunks(source: Source) -> Iterator[str]:
    """The file as decoded text. An editor may have changed its encoding and not its declaration."""
    has_begun = False
    for line in source.lines():
        line = line if has_begun else line.lstrip()
        if has_begun := has_begun or bool(line):
            for at in range(0, len(line), _CHARACTERS_A_STEP):
                yield line[at : at + _CHARACTERS_A_STEP]
            yield "\n"


def elements(chunks: Iterable[bytes | str], kind: str) -> Iterator[Element | None]:
    """Each element as it ends, and None after each chunk. `kind` names the file in errors."""
    ended: list[Element] = []
    path: list[str] = []
    contents: list[tuple[dict[str, str], list[str]]] = []
    count = 0

    def start(name: str, attributes: dict[str, str]) -> None:
        nonlocal count
        if len(path) >= _MAX_DEPTH or (count := count + 1) > _MAX_ELEMENTS:
            raise FormatError(f"the {kind} file has too many elements, or nests them too deeply")
        path.append(name.rpartition(":")[2])
        contents.append((attributes, []))

    def end(name: str) -> None:
        attributes, texts = contents.pop()
        ended.append(Element(tuple(path), attributes, "".join(texts)))
        path.pop()

    def refuse_entity(*_: object) -> None:
        raise FormatError(f"the {kind} file defines XML entities, which are not supported")

    parser = pyexpat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = lambda text: contents[-1][1].append(text)
    parser.EntityDeclHandler = refuse_entity

    def parse(chunk: bytes | str, is_last: bool) -> None:
        try:
            parser.Parse(chunk, is_last)
        except FormatError:
            raise
        except (pyexpat.ExpatError, LookupError, ValueError) as error:
            raise FormatError(f"the {kind} file is damaged: {error}") from error

    for chunk in chunks:
        parse(chunk, False)
        yield from ended
        ended.clear()
        yield None
    parse(b"", True)
    yield from ended
