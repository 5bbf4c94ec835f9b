"""Plain lists: pypinyin-dict's readings, OpenCC's tables and RIME's essay."""

import re
import unicodedata
from collections.abc import Iterator

_CHARACTER_ROW = re.compile(r"0x([0-9A-F]+): '(.+)'")


def _toneless(syllable: str) -> str:
    letters = unicodedata.normalize("NFD", syllable).replace("u\N{COMBINING DIAERESIS}", "v")
    return re.sub("[^a-z]", "", letters)


def read_character_readings(module: str) -> dict[str, list[str]]:
    """The table in one of pypinyin-dict's modules, which is read as text and never run."""
    return {
        chr(int(code, 16)): list(dict.fromkeys(map(_toneless, readings.split(","))))
        for code, readings in _CHARACTER_ROW.findall(module)
    }


def read_rows(table: str) -> Iterator[list[str]]:
    """The fields of each line that is neither blank nor a comment."""
    return (line.split() for line in table.splitlines() if line.strip() and line[0] != "#")
