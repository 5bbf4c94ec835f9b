"""Files that people try to import and that we do not read. Each is named, with what to do."""

import re
from collections.abc import Collection

from pyime.userdict.formats.base import FormatError, Source

_AS_TEXT = "copy its words into a text file or a spreadsheet"
_SOGOU_BACKUP = (
    "Sogou's .bin backup; export its words as text instead, from the dictionary page of Sogou's "
    "settings or with the converter imewlconverter"
)
_BY_START = {
    b"SGPU": _SOGOU_BACKUP,
    b"\xd3\x01\x44\x55": _SOGOU_BACKUP,
    b"mschxudp\x01\0": "a Microsoft Pinyin phrase file from before Windows 10 1703; import it in "
    "a newer Windows and export it again",
    b"\x55\xaa\x88\x81": "Microsoft Pinyin's file of learned words; convert it to text with "
    "imewlconverter. Its exported custom phrases can be imported",
    b"bplist0": "a binary plist; drag the text replacements out of System Settings, or run "
    "`plutil -convert xml1` on it",
    b"SQLite format 3\0": "a database; export the words as text from the program that made it",
    b"\xd0\xcf\x11\xe0": "an old or encrypted Excel or Word file; save it as .xlsx or as CSV UTF-8",
    b"%PDF-": f"a PDF document; {_AS_TEXT}",
    b"{\\rtf": "an RTF document; save it as plain text",
    b"Rar!\x1a": "a RAR archive; unpack it first",
    b"7z\xbc\xaf": "a 7z archive; unpack it first",
    b"Rime::": "a compiled RIME dictionary; import its .dict.yaml or a .userdb.txt",
    b"PYIMEMDL": "a pyime model, not a dictionary",
}
_BY_MEMBER = {
    "word/document.xml": f"a Word document; {_AS_TEXT}",
    "collection.anki2": "an Anki package; export the deck as Notes in Plain Text",
    "xl/workbook.bin": "a binary Excel workbook; save it as .xlsx or as CSV UTF-8",
    "content.xml": "an OpenDocument file; save it as .xlsx or as CSV in UTF-8",
    "Index/Document.iwa": "a Numbers or Pages document; export it as .xlsx or as CSV",
}
_BY_TEXT = {
    r"(?i)<!doctype html|<html|<head|<table": f"a web page; {_AS_TEXT}",
    r"<\?xml": "XML of an unknown kind; only macOS text replacements and Pleco's cards are read",
    r"WEBVTT|\d+\s*\d\d:\d\d:\d\d[,.]\d+ -->": "a file of subtitles, not a list of words",
    r'[\[{]\s*[\[{"]': "JSON of an unknown kind; save the words as CSV",
}


def check_start(data: bytes) -> None:
    for start, kind in _BY_START.items():
        if data.startswith(start):
            raise FormatError(f"this is {kind}")


def check_zip(members: Collection[str]) -> None:
    for name, kind in _BY_MEMBER.items():
        if name in members:
            raise FormatError(f"this is {kind}")


def check_text(source: Source) -> None:
    start = "".join(source.opening[:2]).lstrip()
    for pattern, kind in _BY_TEXT.items():
        if re.match(pattern, start):
            raise FormatError(f"this is {kind}")
