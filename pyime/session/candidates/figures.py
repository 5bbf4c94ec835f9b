"""`v` and then figures: Chinese numerals, capitals for money, dates, times and sums.

In schemes that spell with `v`, such as double pinyin, a capital V starts the figures.
"""

import re

from pyime.session.candidates.menu import Choice
from pyime.session.candidates.query import Query, Source
from pyime.session.options import Options
from pyime.text.numbers import arithmetic, spelling

_FIRST_KEYS = "0123456789(.-"
_NUMBER = re.compile(r"(-?)([0-9]{1,16})(\.[0-9]+)?(%?)")
"""Sixteen digits reach 千万亿. Longer numbers have no usual name, and are read digit by digit."""
_DATE = re.compile(r"([12][0-9]{3})([-./]?)([0-9]{1,2})\2([0-9]{1,2})")
_MONTH = re.compile(r"([12][0-9]{3})[-./]([0-9]{1,2})")
_TIME = re.compile(r"([01]?[0-9]|2[0-4]):([0-5][0-9])(?::([0-5][0-9]))?")
_VERSION = re.compile(r"[0-9]\.[0-9]+")
_DAYS = (31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)


def begins(keys: str, key: str, options: Options) -> bool:
    """Whether the key is the first figure after `v`."""
    return keys == "v" and key in _FIRST_KEYS and options.spelling.scheme == "pinyin"


def _find(query: Query) -> list[Choice]:
    mode, figures = query.keys[:1], query.keys[1:].removesuffix("=")
    if mode not in ("v", "V") or not figures or figures[0] not in _FIRST_KEYS:
        return []
    date, number = _date(figures), _number(figures)
    if figures.isdigit() and not figures.startswith(("19", "20")):
        texts = number + date
    else:
        texts = date + _time(figures) + number + _month(figures)
        # 2026-1-2 is a date and also a sum.
        texts += [] if number else _sum(figures)
    # v1.2 is probably a version. So is V8, unless the scheme leaves no other way to type figures.
    is_pinyin = query.resources.options.spelling.scheme == "pinyin"
    is_name = (mode == "V" and is_pinyin) or _VERSION.fullmatch(figures)
    return query.extras(texts, 1 if is_name else 0)


def _number(figures: str) -> list[str]:
    digit_by_digit = [spelling.spell_digits(figures, zero="〇")] if figures.isdigit() else []
    if not (match := _NUMBER.fullmatch(figures)):
        return digit_by_digit
    minus, whole, decimals, percent = match.groups("")
    amount, sign = whole + decimals, "负" if minus else ""
    words = spelling.spell(amount)
    if percent:
        return [f"{sign}百分之{words}"]
    in_capitals = spelling.capitals(int(whole)) + spelling.capital_digits(decimals)
    texts = [sign + text for text in (words, spelling.cheque(amount), in_capitals) if text]
    # A leading zero marks a code, such as 007, rather than an amount.
    texts = digit_by_digit + texts if whole[0] == "0" else texts + digit_by_digit
    if len(whole) > 3:
        texts.append(f"{minus}{int(whole):,}{decimals}")
    if not decimals and (abridged := spelling.abridged(int(whole))):
        texts.append(minus + abridged)
    return texts


def _date(figures: str) -> list[str]:
    match = _DATE.fullmatch(figures)
    if not match or not (match[2] or len(figures) == len("20261221")):
        return []
    year, month, day = int(match[1]), int(match[3]), int(match[4])
    is_leap = year % 4 == 0 and (year % 100 != 0 or year % 400 == 0)
    if not (1 <= month <= 12 and 1 <= day <= _DAYS[month - 1] - (month == 2 and not is_leap)):
        return []
    in_words = f"{_year(match[1])}{spelling.spell(month)}月{spelling.spell(day)}日"
    return [f"{year}年{month}月{day}日", in_words, f"{year}-{month:02}-{day:02}"]


def _month(figures: str) -> list[str]:
    match = _MONTH.fullmatch(figures)
    if not (match and 1 <= (month := int(match[2])) <= 12):
        return []
    return [f"{match[1]}年{month}月", f"{_year(match[1])}{spelling.spell(month)}月"]


def _year(figures: str) -> str:
    return f"{spelling.spell_digits(figures, zero='〇')}年"


def _time(figures: str) -> list[str]:
    if not (match := _TIME.fullmatch(figures)):
        return []
    hour, *rest = [int(part) for part in match.groups() if part]
    in_figures, in_words = f"{hour}点", "两点" if hour == 2 else f"{spelling.spell(hour)}点"
    for count, unit in zip(rest, "分秒", strict=False) if any(rest) else ():
        in_figures += f"{count:02}{unit}"
        in_words += f"{'零' if 0 < count < 10 else ''}{spelling.spell(count)}{unit}"
    return [in_words, in_figures]


def _sum(figures: str) -> list[str]:
    result = arithmetic.evaluate(figures)
    return [] if result is None else [result, f"{figures}={result}", *_number(result)[:2]]


SOURCE = Source(_find, option="numbers")
