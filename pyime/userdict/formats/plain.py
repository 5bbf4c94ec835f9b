"""Lists of words without readings: one word a line, or many, as in `苹果、香蕉、葡萄`."""

import re
from collections.abc import Iterator

from pyime.userdict.entries import Item
from pyime.userdict.formats import ibus, lines
from pyime.userdict.formats.base import Format, FormatError, Found, Source
from pyime.userdict.readings import is_han

_PART_OF_SPEECH = re.compile(r"n|n[rstz]|v|vn|eng")
"""jieba's user dictionaries may have one of these in place of a frequency."""
_BETWEEN_WORDS = re.compile(r"[\s、，；,;]+")
_SENTENCE = re.compile(r"(?![^，。]{1,16}[：:(（【—][^“「])[^\t,;|a-z]*[。！？][”」]?")
"""A line that explains a word, as `苹果：一种水果。` does, is no sentence."""
_FEWEST_WORDS_A_RUN = 3
"""Two may be a word and its meaning, or the halves of a proverb."""
_LONGEST_USUAL_WORD = 4


def _word(line: str) -> Item:
    """A frequency after a word is not this user's, and is ignored."""
    item = ibus.read_line(line)._replace(uses=0)
    return item._replace(code="") if _PART_OF_SPEECH.fullmatch(item.code) else item


def is_prose(source: Source) -> bool:
    sentences = sum(bool(_SENTENCE.fullmatch(line.strip())) for line in source.entries)
    return 2 * sentences > len(source.entries)


def _read(source: Source) -> Iterator[Found]:
    if is_prose(source):
        raise FormatError("this is running text, not a list of words")
    return lines.each_line(_word)(source)


def _parts(line: str) -> list[str]:
    return list(filter(None, _BETWEEN_WORDS.split(line.strip().removesuffix("。"))))


def _is_run(line: str) -> bool:
    parts = _parts(line)
    words = sum(bool(is_han(part)) and len(part) <= _LONGEST_USUAL_WORD for part in parts)
    return words >= _FEWEST_WORDS_A_RUN and 4 * words > 3 * len(parts)


def _has_runs(source: Source) -> bool:
    """Several lines with tabs, commas or semicolons are the rows of a table."""
    if len(source.entries) > 1 and any(re.search("[\t,;]", line) for line in source.entries):
        return False
    return 2 * sum(map(_is_run, source.entries)) >= len(source.entries) > 0


def _read_runs(source: Source) -> Iterator[Found]:
    for number, line in enumerate(source.lines(), 1):
        yield number, line, None
        if not line.lstrip().startswith("#"):
            yield from ((number, part, Item(part)) for part in _parts(line))


FORMAT = Format("plain", lambda source: True, _read)
RUNS = Format("plain-runs", _has_runs, _read_runs)
