"""Ways to write a number: the functions that the rule files call."""

_DIGITS = "零一二三四五六七八九"
_PLACES = ((10**8, "亿"), (10**4, "万"), (1000, "千"), (100, "百"), (10, "十"))
_ONE_BY_ONE = str.maketrans("0123456789.", f"{_DIGITS}点")
_CAPITALS = str.maketrans("一二三四五六七八九十百千", "壹贰叁肆伍陆柒捌玖拾佰仟")

Amount = int | str
"""A whole number, or a decimal in figures."""


def spell(amount: Amount) -> str:
    """Writes a number as a quantity: 2026 is 二千零二十六, and 3.14 is 三点一四."""
    whole, point, fraction = str(amount).partition(".")
    words = _spell_whole(int(whole))
    return (words[1:] if words.startswith("一十") else words) + spell_digits(point + fraction)


def spell_digits(figures: Amount, zero: str = "零", one: str = "一") -> str:
    return str(figures).translate(_ONE_BY_ONE).replace("零", zero).replace("一", one)


def capitals(number: int) -> str:
    """Writes a number in financial numerals, such as 叁佰, which cannot be altered on a cheque."""
    return _spell_whole(number).translate(_CAPITALS)


def capital_digits(figures: str) -> str:
    return spell_digits(figures).translate(_CAPITALS)


def cheque(yuan: Amount) -> str:
    """Writes a sum as banks want it: 叁佰伍拾元整.

    The result is empty if the sum is finer than a fen.
    """
    whole, _, fraction = str(yuan).partition(".")
    if len(fraction) > 2:
        return ""
    jiao, fen = map(int, fraction.ljust(2, "0"))
    words = f"{capitals(int(whole))}元" if int(whole) or not jiao + fen else ""
    if jiao:
        words += f"{capitals(jiao)}角"
    if fen:
        return f"{words}{'零' if words and not jiao else ''}{capitals(fen)}分"
    return f"{words}整"


def abridged(amount: Amount, unit: str = "") -> str:
    """Writes a number with 万 or 亿, as in 1.5万.

    The result is empty unless it is short and exact.
    """
    for size, name in _PLACES[:2]:
        if isinstance(amount, int) and amount >= size and amount % (size // 100) == 0:
            hundredths = f"{amount // size}.{amount % size * 100 // size:02}"
            return f"{hundredths.rstrip('0').rstrip('.')}{name}{unit}"
    return ""


def _spell_whole(number: int) -> str:
    for size, name in _PLACES:
        if number >= size:
            count, rest = divmod(number, size)
            gap = "零" if rest < size // 10 else ""
            return _spell_whole(count) + name + (gap + _spell_whole(rest) if rest else "")
    return _DIGITS[number]
