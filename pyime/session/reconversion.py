"""Finds the keys that would type a text, so that it can be converted again."""

import re

from pyime.session.resources import Resources
from pyime.spelling.config import spell

LONGEST_TEXT = 32
"""Even at three keys a character, a longer text would not fit in a composition."""
_LATIN_WORD = re.compile("([A-Za-z]+)")


def keys_for(text: str, resources: Resources) -> str:
    """Returns no keys unless every character has a reading. It may raise `MissingData`.

    Latin words among the Chinese are their own keys, in the schemes that can mix the two.
    """
    if not 0 < len(text) <= LONGEST_TEXT or text.isascii():
        return ""
    parts = filter(None, _LATIN_WORD.split(text)) if resources.latin else [text]
    keys = [part if _LATIN_WORD.fullmatch(part) else _spelled(part, resources) for part in parts]
    return "".join(keys) if all(keys) else ""


def _spelled(text: str, resources: Resources) -> str:
    # This import is late, so that typing starts sooner.
    from pyime.text.annotation import FIELDS, annotate

    spelling = resources.options.spelling
    numbered = FIELDS[spelling.language][0]
    readings = [word[numbered] for word in annotate(text, spelling.language)]
    if not all(readings):
        return ""
    keys = ""
    for syllable in " ".join(readings).split():
        # The 儿 of 哪儿 is read as a bare r. Only zhuyin needs tones, which would hide homophones.
        syllable = "er2" if syllable == "r5" else syllable
        try:
            spelled = spell(syllable if spelling.is_zhuyin else syllable[:-1], spelling)
        except ValueError:
            return ""
        # Without a separator, 西安 would come back as "xian".
        needs_separator = keys and spelled[0] in "aeo" and not spelling.rules.in_pairs
        keys += resources.speller.separator + spelled if needs_separator else spelled
    return keys
