"""Shows imported Traditional words as Simplified, for a user who types Simplified.

RIME keeps a user's words in Traditional whatever it shows. The words stay as they are in the user
data, so nothing is lost for Traditional typing or for an export.
"""

from functools import lru_cache

from pyime.bundled import MissingData
from pyime.lookup.user import Word
from pyime.text.simplified_words import simplified
from pyime.userdata import Store
from pyime.userdata.words import Origin

_simplified = lru_cache(8192)(simplified)


def in_simplified(user: Store, word: Word) -> Word:
    """Returns the same object if the word needs no change, or if the table has not arrived."""
    if not user.imports.by_name:
        return word
    try:
        text = _simplified(*word)
    except MissingData:
        return word
    is_changed = text != word.text and user.origin(word) is Origin.IMPORTED
    return word._replace(text=text) if is_changed else word
