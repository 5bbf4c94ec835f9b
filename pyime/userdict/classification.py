"""Decides what a text and its code become: a word, a custom phrase, or nothing."""

import re

from pyime.lookup.user import Word
from pyime.userdata import phrases
from pyime.userdata.phrases import Phrase
from pyime.userdata.words import TEXT
from pyime.userdict.formats.items import Cause, Item, Unusable
from pyime.userdict.pronouncer import Pronouncer, letters_of

MAX_SYLLABLES = 32
_LONGEST_MIXED_WORD = 64
_LONGEST_CODE = 8 * MAX_SYLLABLES
is_han = re.compile("[\u3007\u3400-\u9fff\uf900-\ufaff\U00020000-\U0003ffff]+").fullmatch
_TEXT = re.compile(TEXT)


def interpret(
    item: Item, pronouncer: Pronouncer, position: int, any_shortcut: bool = False
) -> Word | Phrase:
    """Text that pinyin cannot spell becomes a phrase at `position`. Raises Unusable.

    For Han characters that is taken for a mistake in the pinyin, unless `any_shortcut`.
    """
    text, code = item.text, item.code
    if item.position is not None:
        return phrase_of(code, text, item.position)
    if not _TEXT.fullmatch(text):
        raise Unusable(Cause.BAD_TEXT)
    han = is_han(text)
    if len(code) > _LONGEST_CODE or (han and len(text) > MAX_SYLLABLES and not any_shortcut):
        raise Unusable(Cause.TOO_LONG)
    if not code:
        if han and len(text) <= MAX_SYLLABLES and (guessed := pronouncer.guess(text)):
            return Word(text, guessed)
        raise Unusable(Cause.NO_READING)

    letters = letters_of(code)
    reading = pronouncer.separated(letters)
    if not han:
        if reading and len(reading) <= MAX_SYLLABLES and len(text) <= _LONGEST_MIXED_WORD:
            return Word(text, reading)
    elif len(text) <= MAX_SYLLABLES:
        if reading and len(reading) == len(text):
            return Word(text, reading)
        # `ni` for 你好 lacks a syllable, though `xian` for 西安 does not.
        if split := pronouncer.split(letters, text):
            return Word(text, split)
        if not any_shortcut:
            is_valid = letters.strip() and all(map(pronouncer.is_pinyin, letters.split()))
            raise Unusable(Cause.MISMATCH if is_valid else Cause.BAD_PINYIN)
    if any_shortcut and not code.isalpha():
        raise Unusable(Cause.BAD_SHORTCUT)
    return phrase_of("".join(letters.split()), text, position)


def phrase_of(shortcut: str, text: str, position: int) -> Phrase:
    shortcut = shortcut.strip().lower()
    if not phrases.SHORTCUT.fullmatch(shortcut):
        raise Unusable(Cause.BAD_SHORTCUT)
    if len(text) > phrases.MAX_TEXT_LENGTH:
        raise Unusable(Cause.TOO_LONG)
    if not phrases.is_text(text):
        raise Unusable(Cause.BAD_TEXT)
    if not 1 <= position <= phrases.MAX_POSITION:
        raise Unusable(Cause.BAD_POSITION)
    return Phrase(shortcut, text, position)
