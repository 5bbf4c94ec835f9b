"""Decides what a text and its code become: a word, a custom phrase, or nothing, and why."""

import re
from contextlib import suppress
from enum import Enum, IntEnum
from typing import NamedTuple

from pyime.lookup.user import Word
from pyime.userdata import phrases
from pyime.userdata.phrases import Phrase
from pyime.userdata.records import MANDARIN
from pyime.userdata.words import READING, TEXT
from pyime.userdict.readings import (
    CANTONESE,
    HAN,
    Pronouncer,
    Reading,
    align,
    han_of,
    has_bopomofo,
    is_han,
    letters_of,
    spellings,
)

MAX_SYLLABLES = 32
_LONGEST_MIXED_WORD = 64
_LONGEST_CODE = 8 * MAX_SYLLABLES
_LONGEST_SHAPE_CODE = 4
_PHRASE_POSITION = 2
"""Imported text that pinyin cannot spell becomes a phrase at this position. The first position
stays free for the conversion."""
_TEXT = re.compile(TEXT)
_EXACT_READING = re.compile(READING)
_MARKUP = re.compile(r"</?[A-Za-z!][^<>]*>|&#?\w+;|\{\{.*\}\}|\[sound:")
_WORD = re.compile(f"[{HAN}々A-Za-z0-9+#&.%'·•・\\-，、！？：《》…—]+")
_LATIN_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9+#&.'\-]*(?: [A-Za-z0-9][A-Za-z0-9+#&.'\-]*){0,2}")
_LETTER = re.compile("[A-Za-z]")
_WITH_CAPITALS = re.compile(f"(?:[{HAN}]|[A-Z]{{1,5}}(?![A-Z]))+")
_LOST = re.compile(r"\ufffd|^\?+$|[\ue000-\uf8ff]")


class Cause(Enum):
    MALFORMED = "the line does not have this format's fields"
    HEADING = "it is a title or a heading"
    TOO_LONG = "the text is too long"
    BAD_TEXT = "the text is blank or holds a control character"
    GARBLED = "the text is garbled, so the file has or once had another encoding"
    MARKUP = "the text holds HTML or other markup"
    NOT_A_WORD = "the text is not one word: it holds brackets, separators or other fields"
    BAD_COUNT = "the count is not a number"
    BAD_PINYIN = "the pinyin is not valid"
    BAD_BOPOMOFO = "the Bopomofo is not valid"
    BAD_JYUTPING = "the Jyutping is not valid"
    JYUTPING = "the reading is Jyutping, which belongs in the Cantonese dictionary"
    PINYIN = "the reading is pinyin, which belongs in the Mandarin dictionary"
    OTHER_CODE = "the code is a shortcut, or that of another scheme such as Wubi, and not pinyin"
    MISMATCH = "the pinyin does not have one syllable for each character"
    WRONG_READING = "the characters are not read like that"
    NO_READING = "no pinyin is given, and the text has no known reading"
    BAD_SHORTCUT = "a shortcut is 1 to 32 letters from a to z"
    BAD_POSITION = "a position is from 1 to 99"
    DELETED = "it is marked as deleted or disabled"
    DYNAMIC = "phrases with date and time variables are not supported"
    OTHER_LANGUAGE = "it is for another language"
    OTHER_COLUMN = "this column has words too, but only one is read; a header can say which"
    OTHER_FILE = "it names another table, which must be imported by itself"

    @property
    def code(self) -> str:
        return self.name.lower().replace("_", "-")


class Unusable(ValueError):
    """One entry cannot be taken."""

    def __init__(self, cause: Cause) -> None:
        super().__init__(cause.value)
        self.cause = cause


class Trust(IntEnum):
    NONE = 0
    """A person made the list, or we guessed its layout. The reading must fit the characters."""
    READING = 1
    """An input method or a dictionary wrote the entry, so even an unusual reading is meant."""
    ALL = 2
    """pyime exported the entry, so it comes back as it is."""


class Item(NamedTuple):
    """An entry as a file has it."""

    text: str
    code: str = ""
    """A reading in any spelling, a shortcut, or nothing."""
    uses: int = 0
    position: int | None = None
    """It is given for what can only be a custom phrase."""
    trust: Trust = Trust.NONE
    may_be_shortcut: bool = False
    """True if the format keeps shortcuts and readings in the same field."""


def typed_entry(text: str, code: str, pronouncer: Pronouncer) -> Word | Phrase:
    """Makes an entry of what the user adds by hand, which may be any text.

    It may raise Unusable.
    """
    _check_size(text, code)
    if reading := _reading(text, code, pronouncer):
        return Word(text, reading)
    if is_han(text) or not code:
        raise Unusable(_fault(text, code, pronouncer))
    return phrase_of("".join(letters_of(code).split()), text, 1)


def imported_entry(item: Item, pronouncer: Pronouncer) -> Word | Phrase:
    """Makes an entry of a file's item, which must look like a word. It may raise Unusable."""
    text, code = item.text, item.code
    if item.position is not None:
        return phrase_of(code, text, item.position)
    if item.may_be_shortcut and code:
        with suppress(Unusable):
            return _imported_word(item, pronouncer)
        return phrase_of(code, text, 1)
    try:
        return _imported_word(item, pronouncer)
    except Unusable as error:
        # A RIME table may hold symbols and addresses under short codes.
        is_phrase = error.cause in (
            Cause.NOT_A_WORD,
            Cause.OTHER_CODE,
            Cause.BAD_PINYIN,
            Cause.MISMATCH,
        )
        is_half_a_row = error.cause is Cause.NOT_A_WORD and han_of(text)
        if is_phrase and not (is_han(text) or is_half_a_row) and phrases.SHORTCUT.fullmatch(code):
            return phrase_of(code, text, _PHRASE_POSITION)
        raise


def _imported_word(item: Item, pronouncer: Pronouncer) -> Word:
    text, code = item.text, item.code
    _check_size(text, code)
    if not is_han(text):
        if item.trust is Trust.ALL and _EXACT_READING.fullmatch(code):
            return Word(text, tuple(code.split(" ")))
        _check_word(text)
    reading = None
    if code and _LETTER.search(text) and len(text) <= _LONGEST_MIXED_WORD:
        reading = pronouncer.split(letters_of(code), text)
    if not (reading := reading or _reading(text, code, pronouncer)):
        raise Unusable(_fault(text, code, pronouncer))
    if code and item.trust is Trust.NONE and not pronouncer.fits(text, reading):
        is_jyutping = pronouncer.lang == MANDARIN and looks_like_jyutping(text, code)
        raise Unusable(Cause.JYUTPING if is_jyutping else Cause.WRONG_READING)
    if len(reading) < len(han_of(text)):
        raise Unusable(Cause.MISMATCH)
    return Word(text, reading)


def _check_size(text: str, code: str) -> None:
    if not _TEXT.fullmatch(text):
        raise Unusable(Cause.BAD_TEXT)
    if len(code) > _LONGEST_CODE or (len(text) > MAX_SYLLABLES and is_han(text)):
        raise Unusable(Cause.TOO_LONG)


def _check_word(text: str) -> None:
    """A word is Chinese, a Latin name such as iPhone, or a symbol such as an emoji."""
    if _LOST.search(text) or _is_misdecoded(text):
        raise Unusable(Cause.GARBLED)
    if _MARKUP.search(text):
        raise Unusable(Cause.MARKUP)
    if han_of(text):
        is_word = bool(_WORD.fullmatch(text)) and not re.match(r"[0-9]+[.、]\D", text)
    else:
        is_word = bool(_LATIN_NAME.fullmatch(text)) or not re.search(r"[\sA-Za-z,;]", text)
    if not is_word:
        raise Unusable(Cause.NOT_A_WORD)


def _is_misdecoded(text: str) -> bool:
    """Tells whether a text was decoded wrongly.

    你好 read as Western text is `ä½ å¥½`, and 学习 in GBK happens to be the UTF-8 for `ѧϰ`.
    """
    for wrong, right in (("cp1252", "utf-8"), ("utf-8", "gb2312")):
        with suppress(UnicodeError):
            is_short_of_symbols = len(text) > 1 and (wrong != "utf-8" or max(text) < "\u0800")
            if is_short_of_symbols and is_han(text.encode(wrong).decode(right)):
                return True
    return False


def _reading(text: str, code: str, pronouncer: Pronouncer) -> Reading | None:
    if len(text) > _LONGEST_MIXED_WORD:
        return None
    if not code:
        return pronouncer.guess(text) if is_han(text) else _guess_with_letters(text, pronouncer)
    letters = letters_of(code)
    reading = pronouncer.separated(letters)
    if is_han(text):
        # `ni` for 你好 lacks a syllable, though `xian` for 西安 does not.
        return reading if reading and len(reading) == len(text) else pronouncer.split(letters, text)
    if han_of(text) and not _LETTER.search(text):
        reading = pronouncer.split(letters, text) or reading
    return reading if reading and len(reading) <= MAX_SYLLABLES else None


def _guess_with_letters(text: str, pronouncer: Pronouncer) -> Reading | None:
    """Guesses the reading of a word such as T恤 or 卡拉OK.

    Longer letters, as in 苹果apple, are probably a meaning or a reading.
    """
    if not (han_of(text) and _WITH_CAPITALS.fullmatch(text)):
        return None
    reading: Reading = ()
    for part in filter(None, re.split("([A-Z]+)", text)):
        if not (guessed := (part.lower(),) if part.isascii() else pronouncer.guess(part)):
            return None
        reading += guessed
    return reading


def _fault(text: str, code: str, pronouncer: Pronouncer) -> Cause:
    """Says why the code is not a reading of the text."""
    if not code:
        return Cause.NOT_A_WORD if re.search("[，、]", text) else Cause.NO_READING
    if len(text) > _LONGEST_MIXED_WORD:
        return Cause.TOO_LONG
    letters = letters_of(code)
    if has_bopomofo(letters):
        return Cause.BAD_BOPOMOFO
    if han_of(letters):
        return Cause.MALFORMED
    if pronouncer.lang == MANDARIN and looks_like_jyutping(text, code):
        return Cause.JYUTPING
    if pronouncer.lang != MANDARIN and align(letters, text, spellings(MANDARIN)):
        return Cause.PINYIN
    if letters.strip() and all(map(pronouncer.is_valid, letters.split())):
        return Cause.MISMATCH
    if code.isascii() and code.isalpha() and len(code) <= max(_LONGEST_SHAPE_CODE, len(text)):
        return Cause.OTHER_CODE
    return Cause.BAD_PINYIN if pronouncer.lang == MANDARIN else Cause.BAD_JYUTPING


def looks_like_jyutping(text: str, code: str) -> bool:
    """Whether each character has a Jyutping syllable, with a tone digit or unlike any pinyin."""
    parts = letters_of(code).split()
    if len(parts) != len(han_of(text)) or not all(map(spellings(CANTONESE).__contains__, parts)):
        return False
    # One syllable without a tone may be an English word, such as "cat".
    is_foreign = len(parts) > 1 and not all(map(spellings(MANDARIN).__contains__, parts))
    return code[-1:].isdigit() or is_foreign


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
