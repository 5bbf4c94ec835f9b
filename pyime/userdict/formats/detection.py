"""Tells the text formats apart, by their headers or else by what most lines look like."""

import re
from collections import Counter
from collections.abc import Sequence

from pyime.userdict.formats import fcitx5_phrases
from pyime.userdict.formats.items import Format
from pyime.userdict.formats.lines import MAX_LINE_LENGTH, word_first_fields

_CODE = re.compile(r"[A-Za-z\u00c0-\u024f][A-Za-z0-9\u00c0-\u036f' :]*")
_SOGOU = re.compile(r"'[a-z':]+\s+\S|[a-z']+ +[^\x00-\u036f]+( [0-9]+(,|$)|$)")
_LOCALE = re.compile(r"[a-z]{2,3}([-_][A-Za-z]{2,4})*")


def detect(opening: Sequence[str]) -> Format:
    lines = [line[:MAX_LINE_LENGTH] for line in opening if line.strip()]
    comments = [line.strip() for line in lines if line.lstrip().startswith(("#", ";"))]
    entries = [line for line in lines if not line.lstrip().startswith(("#", ";"))]
    if any(comment.startswith("# Gboard Dictionary") for comment in comments):
        return Format.GBOARD
    if any(comment.startswith("#@/db_name") and "custom_phrase" in comment for comment in comments):
        return Format.RIME_PHRASES
    if any(line.startswith("name:") for line in entries) and any(
        line.strip() in ("---", "...") for line in entries
    ):
        return Format.RIME_DICT
    votes = Counter(map(_shape, entries))
    # Lines of bare text also occur within the other formats.
    del votes[Format.PLAIN]
    return max(votes, key=votes.__getitem__, default=Format.PLAIN)


def _shape(line: str) -> Format:
    if fcitx5_phrases.ENTRY.match(line.lstrip()):
        return Format.FCITX5_PHRASES
    if _SOGOU.match(line.strip()):
        return Format.SOGOU
    first, second, third, *_ = [*(field.strip() for field in line.split("\t")), "", ""]
    if third.startswith("c="):
        return Format.RIME_USERDB
    if second and not _CODE.fullmatch(second) and not second.isascii():
        if _LOCALE.fullmatch(third):
            return Format.GBOARD
        if _CODE.fullmatch(first):
            return Format.RIME_USERDB
    _, code, number, *_ = word_first_fields(line)
    if not _CODE.fullmatch(code) or (line.isascii() and not second):
        return Format.PLAIN
    if second and "'" not in code:
        return Format.RIME
    # Where ibus has a count, fcitx5 has a log10 adjustment.
    return Format.IBUS if not number or (number.isdecimal() and int(number)) else Format.FCITX5
