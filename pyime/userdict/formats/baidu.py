"""Baidu's `.bdict` and `.bcd` dictionaries, and its phone keyboard's text: `你好(ni|hao) 3`.

In the binary files, a word is its length, two unused bytes, an initial and a final for each
character, and the text. That agrees with imewlconverter's reader. A later section has words whose
code is spelled out.
"""

import re
from collections.abc import Iterator

from pyime.userdict.entries import Cause, Item, Trust, Unusable
from pyime.userdict.formats import lines
from pyime.userdict.formats.base import Format, FormatError, Found, Source
from pyime.userdict.formats.binary import Fields, check_count, found, text_of

_LINE = re.compile(r"([^\s(]+) ?\(([a-z|]+)\)\s+([0-9]+)")
_MAGIC = b"biptbdsw\x01\0"
# At these places the header has the start and the size of each kind of word.
_CHINESE, _ENGLISH, _SPELLED = 0x40, 0x50, 0x60
_INITIALS = "c,d,b,f,g,h,ch,j,k,l,m,n,,p,q,r,s,t,sh,zh,w,x,y,z"
_FINALS = (
    "uang,iang,iong,ang,eng,ian,iao,ing,ong,uai,uan,ai,an,ao,ei,en,er,ua,ie,in,iu,ou,ia,ue,ui,un,"
    "uo,a,e,i,o,u,v"
)


def _recognises(source: Source) -> bool:
    return source.data.startswith(_MAGIC)


def _read(source: Source) -> Iterator[Found]:
    if not _recognises(source):
        raise FormatError("this is not a Baidu .bdict file")
    file = Fields(source.data, "Baidu .bdict")
    initials, finals = (dict(enumerate(names.split(","))) for names in (_INITIALS, _FINALS))
    start, size = file.numbers_at(_CHINESE, 2)
    file.at, number = start, 0
    while file.at < start + size:
        length, _ = file.number(2), file.number(2)
        if not length:
            raise file.damaged("a word is empty")
        sounds, text = file.take(2 * length), text_of(file.take(2 * length))
        code = " ".join(
            initials.get(initial, "?") + finals.get(final, "?")
            for initial, final in zip(sounds[::2], sounds[1::2], strict=True)
        )
        check_count(number := number + 1)
        source.share = file.share
        yield found(number, text, code)
    start, size = file.numbers_at(_SPELLED, 2)
    file.at = start
    while file.at < start + size:
        _, code_length, length = file.take(4), file.number(2), file.number(2)
        code, text = text_of(file.take(2 * code_length)), text_of(file.take(2 * length))
        check_count(number := number + 1)
        yield found(number, text, code)
    if file.numbers_at(_ENGLISH, 2)[1]:
        yield number + 1, "the English words of the file", Cause.OTHER_LANGUAGE


def _text_row(line: str) -> Item:
    if not (row := _LINE.fullmatch(line.strip())):
        raise Unusable(Cause.MALFORMED)
    return Item(row[1], row[2].replace("|", " "), lines.count_of(row[3]), trust=Trust.READING)


TEXT = Format(
    "baidu",
    lambda source: source.mostly(lambda line: _LINE.fullmatch(line.strip())),
    lines.each_line(_text_row),
)
FORMAT = Format("bdict", _recognises, _read, is_text=False)
