"""Works out a sum such as (1+2)*3.5. It is parsed here, and never given to `eval`.

    sum     = product (("+" | "-") product)*
    product = signed (("*" | "x" | "/") signed)*
    signed  = ("+" | "-") signed | power
    power   = atom ("^" signed)?
    atom    = (number | "(" sum ")") "%"?

Values are exact fractions, so 0.1+0.2 is 0.3. The `fractions` module is not used, because it would
bring `decimal` into the first download.
"""

import re
from math import gcd

LONGEST_SUM = 96
"""This also limits how deeply the parser calls itself."""
_LARGEST = 10**60
"""A larger numerator or denominator is refused, so that 9^9^9 cannot delay a key."""
_DECIMALS = 10

_TOKEN = re.compile(r"[0-9]+\.?[0-9]*|\.[0-9]+|\*\*|.")

Fraction = tuple[int, int]


def evaluate(text: str) -> str | None:
    """Returns the result in figures, or None if the sum is malformed, undefined or too large."""
    if len(text) > LONGEST_SUM:
        return None
    parser = _Parser(_TOKEN.findall(text))
    try:
        value = parser.sum()
    except (ValueError, ZeroDivisionError):
        return None
    return _figures(*value) if parser.is_finished else None


def _figures(numerator: int, denominator: int) -> str | None:
    scale = 10**_DECIMALS
    whole, fraction = divmod((2 * abs(numerator) * scale + denominator) // (2 * denominator), scale)
    if numerator and not (whole or fraction):
        return None  # It would be shown as 0, which it is not.
    sign = "-" if numerator < 0 else ""
    return f"{sign}{whole}.{fraction:0{_DECIMALS}}".rstrip("0").rstrip(".")


def _fraction(numerator: int, denominator: int) -> Fraction:
    if not denominator:
        raise ZeroDivisionError
    divisor = gcd(numerator, denominator) * (1 if denominator > 0 else -1)
    numerator, denominator = numerator // divisor, denominator // divisor
    if max(abs(numerator), denominator) > _LARGEST:
        raise ValueError("the number is too large")
    return numerator, denominator


class _Parser:
    def __init__(self, tokens: list[str]) -> None:
        self._unread = tokens[::-1]

    @property
    def is_finished(self) -> bool:
        return not self._unread

    def _take(self, *wanted: str) -> str:
        return self._unread.pop() if self._unread and self._unread[-1] in wanted else ""

    def sum(self) -> Fraction:
        a, b = self._product()
        while operator := self._take("+", "-"):
            c, d = self._product()
            a, b = _fraction(a * d + (c if operator == "+" else -c) * b, b * d)
        return a, b

    def _product(self) -> Fraction:
        a, b = self._signed()
        while operator := self._take("*", "x", "/"):
            c, d = self._signed()
            a, b = _fraction(a * d, b * c) if operator == "/" else _fraction(a * c, b * d)
        return a, b

    def _signed(self) -> Fraction:
        if sign := self._take("+", "-"):
            a, b = self._signed()
            return (a if sign == "+" else -a), b
        return self._power()

    def _power(self) -> Fraction:
        a, b = self._atom()
        if not self._take("^", "**"):
            return a, b
        exponent, divisor = self._signed()
        if divisor != 1 or abs(exponent) > _LARGEST.bit_length():
            raise ValueError("an exponent must be a small whole number")
        if exponent < 0:
            a, b, exponent = b, a, -exponent
        return _fraction(a**exponent, b**exponent)

    def _atom(self) -> Fraction:
        if self._take("("):
            a, b = self.sum()
            if not self._take(")"):
                raise ValueError("a bracket is not closed")
        else:
            number = self._unread.pop() if self._unread else ""
            if not number.isascii():
                raise ValueError("a number is missing")
            whole, _, decimals = number.partition(".")
            a, b = int(whole + decimals), 10 ** len(decimals)
        return _fraction(a, b * 100 if self._take("%") else b)
