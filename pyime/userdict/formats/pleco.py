"""Pleco's flashcards. Its text export has `简[繁]`, pinyin and a meaning between tabs."""

import re
from collections.abc import Iterator

from pyime.userdata.records import MANDARIN
from pyime.userdict.entries import Cause, Item
from pyime.userdict.formats import lines, xml_events
from pyime.userdict.formats.base import Format, Found, Source
from pyime.userdict.formats.cells import headword, plain

_CARD = re.compile(r"[^\t\[]+\[[^\t\]a-z\u00c0-\u024f]+\](\t|$)")


def _is_text(source: Source) -> bool:
    cards = [line for line in source.entries if not line.startswith("//")]
    if len(cards) < len(source.entries) and not any("," in line.split("\t")[0] for line in cards):
        return True
    return 2 * sum(bool(_CARD.match(line)) for line in cards) >= len(cards) > 0


def _read_text(source: Source) -> Iterator[Found]:
    def card(line: str) -> Item:
        word, pinyin, *_ = [*line.split("\t"), ""]
        # A Cantonese reading may follow the pinyin, in braces.
        pinyin, _, jyutping = pinyin.strip().removesuffix("}").partition("{")
        code = jyutping if jyutping and source.lang != MANDARIN else pinyin
        return Item(headword(plain(word), source.lang)[0], code.strip())

    # A line that starts with `//` names a category, and the meaning may be of any length.
    cards = ("" if s.startswith("//") else "\t".join(s.split("\t")[:2]) for s in source.lines())
    return lines.parsed(enumerate(cards, 1), card)


def _read_xml(source: Source) -> Iterator[Found]:
    headwords: dict[str, str] = {}
    pinyin, number = "", 0
    for element in xml_events.elements(xml_events.text_chunks(source), "Pleco XML"):
        match element and element.path[-2:]:
            case ("entry", "headword") if element:
                headwords[element.attributes.get("charset", "sc")] = element.text.strip()
            case ("entry", "pron") if element and element.attributes.get("type", "hypy") == "hypy":
                pinyin = element.text
            case ("cards", "card"):
                text, number = headwords.get("sc") or headwords.get("tc", ""), number + 1
                yield number, f"{text} {pinyin}", Item(text, pinyin) if text else Cause.MALFORMED
                headwords, pinyin = {}, ""
            case _:
                yield number, "", None


TEXT = Format("pleco", _is_text, _read_text)
XML = Format("pleco-xml", lambda source: xml_events.has_root(source, "plecoflash"), _read_xml)
