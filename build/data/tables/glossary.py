"""Short English meanings from CC-CEDICT, which learners see beside the highlighted candidate."""

import re
from collections import defaultdict
from collections.abc import Sequence

from data.dictionaries import Headword, read_cedict, read_unihan
from data.sources import Sources
from pyime.text import glossary

_LENGTH = 44
"""A meaning must fit on one line of the bar, beside its pinyin."""
_BRACKETS = re.compile(r"\s*\([^()]*\)")
_CROSS_REFERENCE = re.compile(r"\[[^]]*\]|[^\s|]+\|")
_NO_MEANING = re.compile(r"^(CL:|see |used in|abbr\. for|(\w+ )?variant of|(also|Taiwan) pr\.)")
_RARE = re.compile(r"^surname |\((old|archaic|literary|dialect|classical)\)")


def build(sources: Sources) -> dict[str, bytes]:
    usual = read_unihan(sources, "kmandarin_8105")
    headwords: dict[str, list[Headword]] = defaultdict(list)
    for headword in read_cedict(sources):
        headwords[headword.simplified].append(headword)
    senses = {}
    for word, entries in headwords.items():
        # 都 is first dōu, its usual reading, though dū has more senses.
        first = usual.get(word, [""])[0]
        entries.sort(key=lambda each: (each.reading != (first,), each.is_name, -each.weight))
        meanings: dict[Sequence[str], str] = {}
        for entry in entries:
            if meaning := shorten(entry.senses):
                meanings.setdefault(entry.reading, meaning)
        if meanings:
            senses[word] = list(meanings.items())
    return {glossary.DATA: glossary.pack(senses)}


def shorten(senses: Sequence[str]) -> str:
    """Joins the first senses that fit, without their notes. A sense that is only a note stays."""
    meanings: list[str] = []
    for sense in sorted(senses, key=lambda each: bool(_RARE.search(each))):
        if not _NO_MEANING.match(sense):
            plain = _CROSS_REFERENCE.sub("", _BRACKETS.sub("", sense).strip() or sense)
            meanings += [part.strip() for part in plain.split(";") if part.strip()]
    text = next(iter(meanings), "")
    if len(text) > _LENGTH:
        return text[:_LENGTH].rsplit(" ", 1)[0].rstrip(",") + "…"
    for meaning in list(dict.fromkeys(meanings))[1:3]:
        if len(text) + len(meaning) + 2 > _LENGTH:
            break
        text += f"; {meaning}"
    return text
