"""Chinese punctuation for the keys of a US keyboard."""

CONTEXT_LENGTH = 32
"""How much text before the caret a session keeps."""

MARKS = {
    ",": "，",
    ".": "。",
    "?": "？",
    "!": "！",
    ":": "：",
    ";": "；",
    "\\": "、",
    "^": "……",
    "_": "——",
    "(": "（",
    ")": "）",
    "<": "《",
    ">": "》",
    "[": "【",
    "]": "】",
    "{": "「",
    "}": "」",
    "$": "￥",
    "`": "·",
    "~": "～",
}
_IN_ZHUYIN = MARKS | {"<": "，", ">": "。", '"': "；", "[": "「", "]": "」", "{": "『", "}": "』"}
_IN_ZHUYIN |= {"'": "、", "$": "$"}
"""Zhuyin spells with the comma, period and semicolon keys, so Shift gives those marks."""
ZHUYIN_CHORDS = {f"Control+{key}": mark for key, mark in zip(",.;'", "，。；、", strict=True)}
"""Microsoft's zhuyin gives the marks with Ctrl."""
QUOTES = {'"': ("“", "”"), "'": ("‘", "’")}
_WITHIN_NUMBERS = ".:"


class Punctuator:
    def __init__(self) -> None:
        self._open_quotes: set[str] = set()

    def convert(self, key: str, before: str, retyped: bool, zhuyin: bool) -> str:
        """`retyped` says that the user just deleted this character and wants its other form."""
        marks = _IN_ZHUYIN if zhuyin else MARKS
        if key in QUOTES and key not in marks:
            return self._quote(key, before)
        if key in _WITHIN_NUMBERS and before[-1:].isdigit() and not retyped:
            return key
        return marks.get(key, key)

    def _quote(self, key: str, before: str) -> str:
        opening, closing = QUOTES[key]
        # The text is more reliable than our memory, as the user may have edited it.
        if opening in before or closing in before or len(before) < CONTEXT_LENGTH:
            is_open = before.rfind(opening) > before.rfind(closing)
        else:
            is_open = key in self._open_quotes
        if is_open:
            self._open_quotes.discard(key)
            return closing
        self._open_quotes.add(key)
        return opening
