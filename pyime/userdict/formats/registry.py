"""The list of formats, and how a file finds its own."""

from pyime.userdict.formats import (
    anki,
    baidu,
    bopomofo,
    cedict,
    fcitx5,
    gboard,
    ibus,
    macos,
    microsoft,
    plain,
    pleco,
    qq,
    rime,
    sogou,
    table,
    unsupported,
    xlsx,
)
from pyime.userdict.formats.base import Format, Source

BINARY = (sogou.SCEL, qq.FORMAT, baidu.FORMAT, microsoft.FORMAT, xlsx.FORMAT)
DOCUMENTS = (macos.FORMAT, pleco.XML, bopomofo.CHEWING_JSON)
LINES = (
    fcitx5.PHRASES,
    rime.DICTIONARY,
    anki.FORMAT,
    rime.USERDB,
    gboard.FORMAT,
    cedict.FORMAT,
    pleco.TEXT,
    bopomofo.FORMAT,
    baidu.TEXT,
    sogou.TEXT,
    fcitx5.QUICK_PHRASES,
    rime.PHRASES,
    plain.RUNS,
    table.FORMAT,
    rime.TABLE,
    fcitx5.WORDS,
    ibus.FORMAT,
    plain.FORMAT,
)
"""The first format that recognises a file reads it, so those with a distinct look come first."""

FORMATS = {format.name: format for format in (*LINES, *DOCUMENTS, *BINARY)}


def binary_format(source: Source) -> Format | None:
    return next((format for format in BINARY if format.recognises(source)), None)


def text_format(source: Source) -> Format:
    """The source's encoding must be known."""
    if rime.is_own_export(source):
        return rime.TABLE
    if document := next((format for format in DOCUMENTS if format.recognises(source)), None):
        return document
    unsupported.check_text(source)
    return next(format for format in LINES if format.recognises(source))
