"""A word's reading: from pinyin, Bopomofo or Jyutping in any spelling, or from the model."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from functools import cache, cached_property
from operator import contains

from pyime.model import Model, names
from pyime.model.model import FOR_LANGUAGE, bundled_model
from pyime.spelling.schemes.jyutping import Jyutping
from pyime.spelling.schemes.zhuyin import bopomofo
from pyime.spelling.syllables import CORRECTIONS, NASALS, SYLLABLES, misspellings
from pyime.steps import Steps
from pyime.text import table
from pyime.text.simplified_words import simplified
from pyime.userdata.records import MANDARIN

Reading = tuple[str, ...]

CANTONESE = "yue"
HAN = "\u3007\u3400-\u9fff\uf900-\ufaff\U00020000-\U0003ffff"
is_han = re.compile(f"[{HAN}]+").fullmatch
han_of = re.compile(f"[{HAN}]").findall
has_bopomofo = re.compile("[ㄅ-ㄩ]").search

_MARKED = {
    "a": "āáǎàăɑ",
    "e": "ēéěèêĕ",
    "i": "īíǐìĭ",
    "o": "ōóǒòŏ",
    "u": "ūúǔùŭ",
    "v": "üǖǘǚǜ",
    "n": "ńňǹ",
    "m": "ḿ",
    "g": "ɡ",
    " ": "'’‘-_0123456789⁰¹²³⁴⁵⁶·•,，.。!！?？…、",
    "": "\u0300\u0301\u0302\u0304\u0306\u030c\u200b\ufeff",
}
_PLAIN = {ord(mark): letter for letter, marks in _MARKED.items() for mark in marks}
_HALF_WIDTH = {code + 0xFEE0: code for code in range(0x21, 0x7F)}
_AUXILIARY_CODE = re.compile(r"(?<=\w);[a-z;]*")  # RIME's `ni;rx hao;nz`
_BOPOMOFO_SYLLABLE = re.compile("˙?(?=[ㄅ-ㄩ])([ㄅ-ㄙ]?[ㄧ-ㄩ]?[ㄚ-ㄦ]?)[ˉˊˇˋ˙]?")
_UNIT = re.compile("[A-Za-z]+|.")
_ALIKE = re.compile("(?<=[zcs])h|(?<=n)g$")
_LONGEST_SYLLABLE = 6
_LONGEST_PART = 8
_LONGEST_NAME = 3
_ENTRIES_A_STEP = 1500


def letters_of(code: str) -> str:
    """The code in lower-case letters, without tones, and with spaces for separators."""
    if not code.isascii():
        code = code.translate(_HALF_WIDTH)
        if has_bopomofo(code):
            code = _BOPOMOFO_SYLLABLE.sub(_pinyin_for_bopomofo, code.replace("一", "ㄧ"))
    plain = code.lower().replace("u:", "v").replace("u\u0308", "v").translate(_PLAIN)
    # Pleco writes `//` inside a verb that can be split.
    return (_AUXILIARY_CODE.sub("", plain) if ";" in plain else plain).replace("//", " ")


def _pinyin_for_bopomofo(syllable: re.Match[str]) -> str:
    return f" {_bopomofo_syllables().get(syllable[1], syllable[1])} "


@cache
def _bopomofo_syllables() -> dict[str, str]:
    return {bopomofo(syllable): syllable for syllable in sorted(SYLLABLES - NASALS)}


@cache
def spellings(lang: str) -> Mapping[str, str]:
    """Each accepted spelling with its syllable."""
    if lang != MANDARIN:
        return {syllable: syllable for syllable in Jyutping().syllables}
    found: dict[str, str] = {}
    for correction in CORRECTIONS:
        found |= misspellings(correction, SYLLABLES)
    return found | {syllable: syllable for syllable in SYLLABLES}


def align(
    letters: str,
    text: str,
    syllables: Mapping[str, str],
    readings_of: Callable[[str], Collection[str]] = lambda character: (),
) -> Reading | None:
    """Splits the letters so that each part of the text gets its own, or returns None.

    A Han character takes one syllable, and 儿 may take a bare r. Latin letters stand for
    themselves. A digit takes a syllable or nothing, and anything else takes nothing. Of several
    splits, the one that agrees best with `readings_of` wins: `fangan` is fang an for 方案.
    """
    reached: dict[int, tuple[int, Reading]] = {0: (0, ())}
    letters = " ".join(letters.split())
    for place, unit in enumerate(_UNIT.findall(text)):
        is_latin, han = unit.isascii() and unit.isalpha(), is_han(unit)
        known = readings_of(unit) if han else ()
        further = {} if han or is_latin else dict(reached)
        for start, (misfits, reading) in reached.items():
            start += letters.startswith(" ", start)
            ways: list[tuple[int, int, Sequence[str]]] = []
            if is_latin:
                ways += _spelled_out(unit, letters, start)
            elif han or unit.isdigit():
                for end in range(start + 1, min(start + _LONGEST_SYLLABLE, len(letters)) + 1):
                    syllable = syllables.get(letters[start:end])
                    # A syllable such as m or n must be a known reading of the character.
                    # Otherwise the shortcut `nm` would pass as a reading of 你们.
                    if syllable and (syllable in known or syllable not in NASALS):
                        ways.append((end, syllable not in known, [syllable]))
                if place and unit in "儿兒" and letters.startswith("r", start):
                    ways.append((start + 1, 0, ["er"]))
            for end, misfit, parts in ways:
                way = (misfits + misfit, (*reading, *parts))
                further[end] = min(way, further.get(end, way))
        reached = further
    return reached[len(letters)][1] or None if len(letters) in reached else None


def _spelled_out(word: str, letters: str, start: int) -> list[tuple[int, int, Sequence[str]]]:
    """The Latin word at this place of the letters, whole or with spaces, as in `o k`."""
    end = start
    for letter in word.lower():
        end += letters.startswith(" ", end)
        if not letters.startswith(letter, end):
            return []
        end += 1
    return [(end, 0, letters[start:end].split())]


def _loosely(syllable: str) -> str:
    """Gives one result for syllables that many speakers do not tell apart, such as shi and si."""
    return _ALIKE.sub("", syllable).replace("l", "n").replace("v", "u")


class Pronouncer:
    """Reads one language. It loads the model only when a word needs it."""

    def __init__(self, model: Model | None, lang: str) -> None:
        """A model of another language is replaced by the bundled one."""
        self.lang = lang
        self._given = model
        self._characters: dict[str, Collection[str]] = {}
        self._index: dict[str, int] | None = None

    def for_language(self, lang: str) -> "Pronouncer":
        return self if lang == self.lang else Pronouncer(self._given, lang)

    @cached_property
    def model(self) -> Model:
        if self._given and self._given.about.get("language", MANDARIN) == self.lang:
            return self._given
        return bundled_model(FOR_LANGUAGE[self.lang])

    @cached_property
    def _spellings(self) -> Mapping[str, str]:
        if self.lang == MANDARIN:
            return spellings(MANDARIN)
        return {**spellings(self.lang), **{name: name for name in self.model.lexicon.syllables}}

    def separated(self, letters: str) -> Reading | None:
        """Returns the syllables between the spaces, or None if some part is not a syllable."""
        try:
            return tuple([self._spellings[part] for part in letters.split()]) or None
        except KeyError:
            return None

    def split(self, letters: str, text: str) -> Reading | None:
        return align(letters, text, self._spellings, self.readings_of)

    def is_valid(self, letters: str) -> bool:
        """Whether the letters split into syllables in any way."""
        ends = {0}
        for end in range(1, len(letters) + 1):
            parts = [letters[start:end] for start in ends if end - start <= _LONGEST_SYLLABLE]
            if any(part in self._spellings for part in parts):
                ends.add(end)
        return len(letters) in ends

    def fits(self, text: str, reading: Reading, exactly: bool = False) -> bool:
        """False if most characters are never read as any of the syllables.

        A few may be, because names and regions have readings that the model lacks. With `exactly`,
        none may be.
        """
        if len(text) == len(reading) and all(map(contains, map(self.readings_of, text), reading)):
            return True
        characters, misfits = han_of(text), 0
        for character in characters:
            known = self.readings_of(character)
            if not known and self.lang == MANDARIN:
                known = self.readings_of(simplified(character))
            if known and not any(syllable in known for syllable in reading):
                misfits += set(map(_loosely, known)).isdisjoint(map(_loosely, reading))
        return not misfits if exactly else 2 * misfits <= len(characters)

    def are_initials(self, code: str, text: str) -> bool:
        """Whether the code is made of the text's first letters, as `dz` is for 某地址."""
        if not (1 < len(code) <= len(text) and code.isascii() and code.islower()):
            return False
        characters = han_of(text[:_LONGEST_PART])
        initials = {syllable[0] for one in characters for syllable in self.readings_of(one)}
        return initials.issuperset(code[: len(characters)]) and bool(characters)

    def guess(self, text: str) -> Reading | None:
        """The reading of the likeliest words that make up a text of Han characters."""
        if self.lang == MANDARIN and (simple := simplified(text)) != text:
            return self._guess(simple) or self._guess(text)
        return self._guess(text)

    def _guess(self, text: str) -> Reading | None:
        costs, lexicon = self.model.grams.unigram_costs, self.model.lexicon
        if (whole := self._entry(text)) is not None:
            return lexicon.reading(whole)
        best: dict[int, tuple[int, Sequence[int]]] = {0: (0, ())}
        for start in range(len(text)):
            if start not in best:
                continue
            cost, entries = best[start]
            for end in range(start + 1, min(start + _LONGEST_PART, len(text)) + 1):
                entry = self._entry(text[start:end])
                if entry is not None and (end not in best or cost + costs[entry] < best[end][0]):
                    best[end] = (cost + costs[entry], (*entries, entry))
        if len(text) not in best:
            return None
        cost, entries = best[len(text)]
        reading = tuple([s for entry in entries for s in lexicon.reading(entry)])
        return self._name_reading(text, cost) or reading

    def _name_reading(self, text: str, cost_as_words: int) -> Reading | None:
        """Lists of people have surnames with a reading of their own, as zeng in 曾小贤."""
        if self.lang != MANDARIN or len(text) > _LONGEST_NAME or len(self.readings_of(text[0])) < 2:
            return None
        for toned in self._names.readings_at(text, 0):
            reading = tuple([syllable[:-1] for syllable in toned])
            cost = self._names.cost(text, reading)
            if cost is not None and cost < cost_as_words:
                return reading
        return None

    @cached_property
    def _names(self) -> names.NameModel:
        return names.NameModel(*table.load(names.DATA))

    def prepare_for_many(self) -> Steps[None]:
        """Indexes the lexicon by text, which pays off after about a thousand guesses."""
        costs, lexicon = self.model.grams.unigram_costs, self.model.lexicon
        index: dict[str, int] = {}
        for entry in range(1, lexicon.size):
            text = lexicon.text(entry)
            if text not in index or costs[entry] < costs[index[text]]:
                index[text] = entry
            if not entry % _ENTRIES_A_STEP:
                yield entry / lexicon.size
        self._index = index

    def _entry(self, text: str) -> int | None:
        if self._index is not None:
            return self._index.get(text)
        entries = sorted(self.model.lexicon.find_text(text))
        return min(entries, key=self.model.grams.unigram_costs.__getitem__, default=None)

    def readings_of(self, character: str) -> Collection[str]:
        if character not in self._characters:
            lexicon = self.model.lexicon
            self._characters[character] = {
                lexicon.reading(entry)[0] for entry in lexicon.find_text(character)
            }
        return self._characters[character]
