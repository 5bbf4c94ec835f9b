"""The text replacements of macOS and iOS: a property list of `phrase` and `shortcut` pairs."""

from collections.abc import Iterator

from pyime.userdict.entries import Cause, Item
from pyime.userdict.formats import xml_events
from pyime.userdict.formats.base import Format, FormatError, Found, Source


def _read(source: Source) -> Iterator[Found]:
    fields: dict[str, str] = {}
    key, number = "", 0
    for element in xml_events.elements(xml_events.text_chunks(source), "plist"):
        match element and element.path[-2:]:
            case ("dict", "key") if element:
                key = element.text
            case ("dict", "string") if element:
                fields[key] = element.text
            case ("array", "dict"):
                number += 1
                text, shortcut = fields.get("phrase", ""), fields.get("shortcut", "")
                item = Item(text, shortcut, may_be_shortcut=True)
                yield number, f"{text} {shortcut}", item if "phrase" in fields else Cause.MALFORMED
                fields = {}
            case _:
                yield number, "", None
    if not number:
        raise FormatError("this plist holds no text replacements")


FORMAT = Format("macos", lambda source: xml_events.has_root(source, "plist"), _read)
