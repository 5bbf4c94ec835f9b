"""Gives 一 and 不 the tones that they are spoken with, as textbooks print them.

- 不 is bú before a fourth tone, and neutral in a question such as 好不好.
- 一 is yí before a fourth tone, yì before the others, and neutral in 看一看.
- 一 stays yī where it is a numeral and counts nothing: in 第一, 十一, 一月 and 统一, or at the end.

The change of a third tone before another is not written, by the same custom.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from pyime.text.readings import NEUTRAL, Reading

Words = list[tuple[str, Reading]]

SPOKEN_TONES = {"一": ("yi2", "yi4", "yi5"), "不": ("bu2", "bu5")}

_DIGITS = "零〇一二三四五六七八九十"
_ORDINAL_BEFORE = "第初十零〇"
_WORD_BEFORE = "统唯惟单专独万归划期周拜之"
"""After one of these inside a word, 一 ends a part and stays yī, as in 统一战线 and 星期一见."""
_POINTING_BEFORE = "这那哪每另某同上下前后有"
"""A word such as 这一 or 每一 ends in 一, which still counts what follows."""
_ORDINAL_AFTER = ("月", "号", "楼", "班", "年级", "级", "等", "审", "线", "季度", "是", "把手")
_COUNTING_AFTER = ("班人", "班车", "线希望", "线生机", "线光", "等再")
"""These start like the ordinals above, but here 一 counts."""
_REPEATED_MEASURES = "个天年月步次点件只条张本块片句遍层排批群口声字下滴根棵页家座样种把笔"
"""In 一步一步 or 一个一个, the character around 一 is no verb."""
_IN_FIGURES = {"yi1": "一", "bai3": "百", "qian1": "千", "wan4": "万", "yi4": "亿", "liang3": "两"}
"""A number in figures has no characters. Its other syllables act like the digit 〇."""
_REACH = 4
"""No rule looks at more characters before or after."""


class _Syllable(NamedTuple):
    character: str
    sound: str
    """With its tone number. It is empty for text that has no reading."""
    word: int
    place: int
    """Its index in the word's reading."""


def with_sandhi(windows: Iterable[Words], fold: Callable[[str], str]) -> Iterator[Words]:
    """Changes the readings in a stream of words. The last few wait until more have come."""
    done: Words = []
    waiting: Words = []
    for words in windows:
        waiting += words
        ready = max(0, len(waiting) - _REACH)
        yield _changed(done + waiting, fold)[len(done) :][:ready]
        done, waiting = (done + waiting[:ready])[-_REACH:], waiting[ready:]
    yield _changed(done + waiting, fold)[len(done) :]


def _changed(words: Words, fold: Callable[[str], str]) -> Words:
    syllables = [
        _Syllable(character, sound, number, place)
        for number, (word, reading) in enumerate(words)
        for place, (character, sound) in enumerate(_aligned(fold(word), reading))
    ]
    changed = [(word, list(reading)) for word, reading in words]
    for at, (character, sound, number, place) in enumerate(syllables[:-1]):
        if (character, sound) in (("一", "yi1"), ("不", "bu4")) and syllables[at + 1].sound:
            before, after = syllables[max(0, at - _REACH) : at], syllables[at + 1 : at + 1 + _REACH]
            tone = (
                _tone_of_bu(before, after)
                if character == "不"
                else _tone_of_yi(before, syllables[at], after)
            )
            changed[number][1][place] = sound[:-1] + tone
    return changed


def _aligned(word: str, reading: Reading) -> Iterable[tuple[str, str]]:
    if not reading:
        return [(word[-1], "")]
    if len(word) != len(reading) or any(c.isdigit() for c in word):
        return [(_IN_FIGURES.get(sound, "〇"), sound) for sound in reading]
    return zip(word, reading, strict=True)


def _text(syllables: list[_Syllable]) -> str:
    return "".join([syllable.character for syllable in syllables])


def _is_fourth(syllable: _Syllable) -> bool:
    """Tells whether a syllable has the fourth tone.

    个 counts, although it is often spoken lightly.
    """
    return syllable.sound.endswith("4") or syllable.character == "个"


def _tone_of_bu(before: list[_Syllable], after: list[_Syllable]) -> str:
    left, right = _text(before), _text(after)
    # 一动不动 and 不是不是 are not questions.
    is_question = left[-1:] == right[0] or (len(left) > 1 and left[-2:] == right[:2])
    if is_question and not {"不", "一"} & set(left[-2:]) and before[-1].sound:
        return NEUTRAL
    return "2" if _is_fourth(after[0]) else "4"


def _tone_of_yi(before: list[_Syllable], yi: _Syllable, after: list[_Syllable]) -> str:
    left, right = _text(before), _text(after)
    previous = left[-1:] or " "
    starts_word, ends_word = yi.place == 0, after[0].word != yi.word
    if (
        previous == right[0]
        and previous not in _DIGITS + _REPEATED_MEASURES
        and left[-2:-1] != "一"
    ):
        return NEUTRAL
    is_numeral = (
        previous in _ORDINAL_BEFORE
        or (right[0] in _DIGITS and (not ends_word or starts_word))
        or (previous in _DIGITS and (ends_word or not starts_word))
        or (previous == "月" and right[0] == "日")
        or (right.startswith(_ORDINAL_AFTER) and not right.startswith(_COUNTING_AFTER))
        or (not starts_word and previous in _WORD_BEFORE and right[0] not in "百千")
        or (not starts_word and ends_word and previous not in _POINTING_BEFORE)
    )
    return "1" if is_numeral else "2" if _is_fourth(after[0]) else "4"
