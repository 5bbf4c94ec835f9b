"""Cuts any text into words, and gives each word its reading."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from pyime.model.names import DATA as NAME_DATA
from pyime.model.names import NameModel
from pyime.steps import Steps
from pyime.text import polyphones
from pyime.text.name_finder import NameFinder
from pyime.text.numbers import read_aloud
from pyime.text.polyphones import EDGE, REACH, Token
from pyime.text.readings import NEUTRAL, Dictionary, Reading, open_in_steps
from pyime.text.romanisation import marked_pinyin, marked_zhuyin, yale
from pyime.text.sandhi import SPOKEN_TONES, with_sandhi
from pyime.text.segmenter import HAN, LETTER_RUN, Word, segment
from pyime.text.table import load_in_steps
from pyime.text.taiwan import DATA as TAIWAN_DATA
from pyime.text.taiwan import TaiwanReadings

Annotation = dict[str, Any]
Mark = Callable[[str], str]

FIELDS = {"cmn": ("pinyin", "marked"), "yue": ("jyutping", "yale")}
"""The names of a reading with tone numbers, and with tone marks."""

_MARK = {"cmn": marked_pinyin, "yue": yale}
_ALL_HAN = re.compile(f"[{HAN}]+")
_WINDOW = 100
"""How many characters are read in one step. A key may wait for a step, so it must be short."""
_LOOKAHEAD = 40
"""Characters past a window that are segmented with it, so that its last words come out right."""


def annotate(
    text: str,
    lang: str = "cmn",
    *,
    read_digits: bool = False,
    sandhi: bool = False,
    choices: bool = False,
    taiwan: bool = False,
    zhuyin: bool = False,
) -> list[Annotation]:
    """The words of a text, which join back to it, each with its reading or None.

    Mandarin ("cmn") gives `{"word": "女孩", "pinyin": "nv3 hai2", "marked": ["nǚ", "hái"]}`, and
    Cantonese ("yue") `{"word": "今日", "jyutping": "gam1 jat6", "yale": ["gām", "yaht"]}`.
    With `read_digits`, numbers in digits get the reading that they are spoken with. With `sandhi`,
    一 and 不 get the tones that they are spoken with. With `choices`, each word also lists the
    readings that each of its characters can have. With `taiwan`, Mandarin is read as in Taiwan.
    With `zhuyin`, its marked readings are in Bopomofo.
    """
    steps = annotate_in_steps(text, lang, read_digits, sandhi, choices, taiwan, zhuyin)
    return [word for words in steps for word in words]


def annotate_in_steps(
    text: str,
    lang: str,
    read_digits: bool = False,
    sandhi: bool = False,
    choices: bool = False,
    taiwan: bool = False,
    zhuyin: bool = False,
) -> Iterator[list[Annotation]]:
    """The same words, a few milliseconds' work at a time. Errors come before the first word."""
    if not isinstance(text, str):
        raise TypeError(f"text must be a string, not {type(text).__name__}")
    for_mandarin = {"sandhi": sandhi, "taiwan": taiwan, "zhuyin": zhuyin}
    for name, value in {"read_digits": read_digits, "choices": choices, **for_mandarin}.items():
        if not isinstance(value, bool):
            raise TypeError(f"{name} must be true or false, not {value!r}")
        if value and lang == "yue" and name in for_mandarin:
            raise ValueError(f"{name} is for Mandarin, and cannot be used with Cantonese")
    opening = _open_reader(lang, read_digits, taiwan)
    try:
        while True:
            next(opening)
            yield []
    except StopIteration as opened:
        reader: Reader = opened.value
    if read_digits:
        read_aloud("0")  # Loads the rules now, so that their absence is not found halfway.
        yield []
    windows, mark = reader.read(text), marked_zhuyin if zhuyin else _MARK[lang]
    for words in with_sandhi(windows, reader.dictionary.fold) if sandhi else windows:
        annotations = [_annotation(word, reading, lang, mark) for word, reading in words]
        for annotation, (word, reading) in zip(annotations, words, strict=True) if choices else ():
            annotation["choices"] = _choices(word, reading, mark, reader, sandhi)
        yield annotations


def _annotation(word: str, reading: Reading, lang: str, mark: Mark) -> Annotation:
    numbered, marked = FIELDS[lang]
    if not reading:
        return {"word": word, numbered: None, marked: None}
    return {"word": word, numbered: " ".join(reading), marked: list(map(mark, reading))}


def _choices(
    word: str, reading: Reading, mark: Mark, reader: "Reader", sandhi: bool
) -> list[dict[str, str]] | None:
    """For each character, its syllables with tone numbers and with marks. The chosen one leads."""
    if not is_one_each(word, reading):
        return None
    found = []
    for character, chosen in zip(word, reading, strict=True):
        spoken = SPOKEN_TONES.get(character, ()) if sandhi else ()
        syllables = (chosen, *reader.syllables(character), *spoken)
        found.append({syllable: mark(syllable) for syllable in syllables})
    return found


def is_one_each(word: str, reading: Sequence[str]) -> bool:
    """Whether each syllable belongs to one character. Letters and digits prevent that."""
    return len(word) == len(reading) and bool(_ALL_HAN.fullmatch(word))


def _open_reader(lang: str, read_digits: bool, taiwan: bool) -> Steps["Reader"]:
    dictionary = yield from open_in_steps(lang)
    if lang != "cmn":
        return Reader(dictionary, lang, read_digits)
    name_table = yield from load_in_steps(NAME_DATA)
    names = NameFinder(NameModel(*name_table), dictionary)
    if taiwan:
        yield from load_in_steps(TAIWAN_DATA)
    return Reader(dictionary, lang, read_digits, names, TaiwanReadings() if taiwan else None)


class Reader:
    def __init__(
        self,
        dictionary: Dictionary,
        lang: str,
        read_digits: bool = False,
        names: NameFinder | None = None,
        taiwan: TaiwanReadings | None = None,
    ) -> None:
        self._taiwan = taiwan
        self._names = names
        self.dictionary = dictionary
        self._lang = lang
        self._read_digits = read_digits

    def read(self, text: str) -> Iterator[list[tuple[str, Reading]]]:
        """The words and readings of one window of the text after another."""
        start = 0
        before: list[Token] = []
        while start < len(text):
            spoken = self._spoken_numbers(text, start) if self._read_digits else {}
            window = text[start : start + _WINDOW + _LOOKAHEAD]
            if (run := LETTER_RUN.match(text, start)) and len(run[0]) > len(window):
                start, before = run.end(), [Token(run[0][0], "x")]
                yield [(run[0], [])]
                continue
            keys = self.dictionary.fold(window)
            words = segment(keys, self.dictionary, dict(spoken.keys()), self._names)
            tokens, places = _in_context(before, keys, words)
            if start + len(window) < len(text):
                words = [word for word in words if word.end <= _WINDOW] or words[:1]
            found = []
            for word, place in zip(words, places, strict=False):
                written = window[word.start : word.end]
                if word.value:
                    found.append((written, self._reading(written, word.value, tokens, place)))
                else:
                    found.append((written, self._aloud(spoken.get((word.start, word.end), ""))))
            start += words[-1].end
            before = tokens[: places[len(words) - 1] + 1][-REACH:]
            yield found

    def syllables(self, character: str) -> list[str]:
        """The readings that a character can have."""
        own = self.dictionary.syllables(character)
        if not self._taiwan:
            return own
        key = self.dictionary.fold(character)
        return [self._taiwan.spoken(key, [s], False)[0] for s in own] + own

    def _reading(self, written: str, value: str, tokens: list[Token], place: int) -> Reading:
        dictionary, key = self.dictionary, tokens[place].key
        chosen = polyphones.choose(dictionary.meta["rules"], tokens, place)
        reading = chosen.split(" ") if chosen else dictionary.first_reading(key, value)
        if written != key and self._lang == "cmn":
            # 髮 and 發 fold to one character, but each has only some of its readings.
            for at, syllable in enumerate(reading):
                own = dictionary.syllables(written[at])
                if written[at] != key[at] and syllable not in own and syllable[-1] != NEUTRAL:
                    reading[at] = own[0]
        if self._taiwan:
            return self._taiwan.spoken(
                key, reading, reading == dictionary.first_reading(key, value)
            )
        return reading

    def _spoken_numbers(self, text: str, start: int) -> dict[tuple[int, int], str]:
        """How each number of a window is said, by its span in the window."""
        first, size = max(0, start - REACH), _WINDOW + _LOOKAHEAD
        numbers = read_aloud(text[first : start + size], cantonese=self._lang == "yue")
        return {
            (first + number.start - start, first + number.end - start): number.text
            for number in numbers
            if first + number.start >= start
        }

    def _aloud(self, spoken: str) -> Reading:
        if not spoken:
            return []
        windows = Reader(self.dictionary, self._lang, taiwan=self._taiwan).read(spoken)
        return [syllable for words in windows for _, reading in words for syllable in reading]


def _in_context(before: list[Token], keys: str, words: list[Word]) -> tuple[list[Token], list[int]]:
    """Returns the tokens that the polyphone rules see, and each word's place among them."""
    tokens, places = list(before), []
    for start, end, value in words:
        key = keys[start:end]
        tag = value.split(",", 2)[1] if value else "x" if key[0].isalnum() else EDGE
        # Spaces that set off letters or digits, as in `共 3 行`, do not end a clause.
        if key != " " or not tokens or not _beside_ascii(keys, start):
            tokens.append(Token(key, "m" if key[0].isdigit() else tag))
        places.append(len(tokens) - 1)
    return tokens, places


def _beside_ascii(text: str, at: int) -> bool:
    return any(c.isascii() and c.isalnum() for c in text[max(0, at - 1) : at + 2])
