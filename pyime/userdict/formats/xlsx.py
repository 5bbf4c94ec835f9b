"""Excel workbooks: a zip file of XML, with one part for each sheet and one for shared strings."""

import re
from collections.abc import Generator, Iterator
from itertools import islice

from pyime.userdict.formats import archive, columns, xml_events
from pyime.userdict.formats.base import MAX_FILE_BYTES, Format, FormatError, Found, Source

_STRINGS = "xl/sharedStrings.xml"
_SHEET = re.compile(r"xl/worksheets/[^/]+\.xml")
_ESCAPE = re.compile("_x([0-9A-F]{4})_")
_MAX_SHEETS = 256


def _recognises(source: Source) -> bool:
    return "xl/workbook.xml" in archive.members(source.data)


def _read(source: Source) -> Iterator[Found]:
    """Each sheet is a table with a layout of its own. Row numbers start again in each."""
    if not _recognises(source):
        raise FormatError("this is not an .xlsx file")
    sizes = archive.members(source.data)
    sheets = sorted(filter(_SHEET.fullmatch, sizes), key=lambda name: (len(name), name))
    total = sum(sizes[name] for name in sheets) + sizes.get(_STRINGS, 0)
    if total > MAX_FILE_BYTES:
        raise FormatError(f"the file unpacks to more than the limit of {MAX_FILE_BYTES >> 20} MB")
    if len(sheets) > _MAX_SHEETS:
        raise FormatError(f"a workbook may have at most {_MAX_SHEETS} sheets")
    source.share = 0

    def elements(name: str) -> Iterator[xml_events.Element | None]:
        def chunks() -> Iterator[bytes]:
            for chunk in archive.chunks(source.data, name):
                source.share += len(chunk) / total
                yield chunk

        return xml_events.elements(chunks(), ".xlsx")

    strings = (yield from _shared_strings(elements(_STRINGS))) if _STRINGS in sizes else []
    for sheet in sheets:
        yield from columns.read(_rows(elements(sheet), strings), source.pronouncer)


def _is_text(element: xml_events.Element) -> bool:
    """Excel keeps a pronunciation guide in `rPh`, beside the text."""
    return element.path[-1] == "t" and "rPh" not in element.path


def _text(parts: list[str]) -> str:
    text = _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), "".join(parts))
    parts.clear()
    return text


def _shared_strings(
    elements: Iterator[xml_events.Element | None],
) -> Generator[Found, None, list[str]]:
    strings: list[str] = []
    parts: list[str] = []
    for element in elements:
        if element and _is_text(element):
            parts.append(element.text)
        elif element and element.path[-1] == "si":
            strings.append(_text(parts))
        if not (element and parts):
            yield 0, "", None
    return strings


def _rows(
    elements: Iterator[xml_events.Element | None], strings: list[str]
) -> Iterator[columns.Row]:
    cells: list[str] = []
    parts: list[str] = []
    number = 0
    for element in elements:
        if element is None:
            yield number, []
        elif element.path[-1] == "v" or _is_text(element):
            parts.append(element.text)
        elif element.path[-1] == "c":
            value, place = _text(parts), _column(element.attributes.get("r", ""))
            if element.attributes.get("t") == "s" and value:
                if not re.fullmatch("[0-9]{1,9}", value) or int(value) >= len(strings):
                    raise FormatError("the .xlsx file is damaged: a cell's text is missing")
                value = strings[int(value)]
            # Empty cells are left out of the file, so each cell says where it is.
            if max(place, len(cells)) < columns.MAX_COLUMNS:
                cells += [*[""] * (place - len(cells)), value]
        elif element.path[-1] == "row":
            stated = element.attributes.get("r", "")
            number = int(stated) if re.fullmatch("[0-9]{1,9}", stated) else number + 1
            yield number, cells
            cells = []


def _column(reference: str) -> int:
    """The place from 0 of a cell such as `C7`, or -1 if it states none."""
    place = 0
    for letter in islice(filter(str.isupper, reference), 3):
        place = 26 * place + ord(letter) - ord("A") + 1
    return place - 1


FORMAT = Format("xlsx", _recognises, _read, is_text=False)
