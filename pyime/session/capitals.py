"""Decides whether keys that began as a Latin word have gone on as a Chinese sentence.

A first capital starts literal text, so that a name such as "Zhangsan" stays as typed. But
"Pythonhenhaoyong" is a known word followed by pinyin, and it is converted.
"""

from pyime.graph import Kind
from pyime.lookup import nbest
from pyime.lookup.lattice import Lattice
from pyime.session.latin_lexicon import LatinLexicon
from pyime.spelling.syllables import is_pinyin

_SURE_SYLLABLES = 3
"""This many syllables after a word make a sentence, whatever the word is. Few names have more than
two after their first."""


def may_go_on(keys: str) -> bool:
    """Tells whether literal text is worth converting: it is letters, and not all are capitals."""
    return keys.replace("'", "").isalpha() and keys.isascii() and not keys.isupper()


def is_sentence(keys: str, lattice: Lattice, lexicon: LatinLexicon) -> bool:
    """Tells whether the best conversion of the keys is sure enough to come before the letters."""
    best = next(nbest.sentences(lattice, 0, 1), None)
    if not best or best.text.isascii():
        return False
    edges = [edge for step in best.steps for edge in step.edges]
    head = edges[0].latin
    if not head or edges[-1].end < len(keys):
        return False
    if not head.text.isascii():
        return True  # It is a word such as T恤.
    syllables = sum(edge.kind is Kind.WHOLE for edge in edges)
    if syllables >= _SURE_SYLLABLES:
        return len(head.text) > 1 or not is_pinyin(keys.lower())
    typed = edges[0].sound.syllable
    is_word = bool(lexicon.spelled_by(typed)) and not is_pinyin(typed.lower())
    return (
        syllables > 0
        and (is_word or (typed.isupper() and len(typed) > 1))
        and all(edge.kind in (Kind.WHOLE, Kind.LATIN) for edge in edges[:-1])
        and not lexicon.is_known(keys)
    )
