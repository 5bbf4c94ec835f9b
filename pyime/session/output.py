"""Collects the text to commit, and tracks the text before the caret."""

from pyime.session.options import Options
from pyime.session.punctuation import CONTEXT_LENGTH, Punctuator

_FULL_WIDTH = {code: code + 0xFEE0 for code in range(0x21, 0x7F)} | {0x20: 0x3000}


class Output:
    def __init__(self) -> None:
        self.before = ""
        """The end of the text before the caret."""
        self._pending = ""
        self._punctuator = Punctuator()
        self._just_deleted = ""

    def follow(self, text: str) -> None:
        self.before = text[-CONTEXT_LENGTH:]

    def write(self, text: str) -> None:
        self._pending += text
        self._just_deleted = ""
        self.follow(self.before + text)

    def write_letters(self, text: str, options: Options) -> None:
        self.write(text.translate(_FULL_WIDTH) if options.full_width else text)

    def write_key(self, key: str, options: Options) -> None:
        if options.chinese_punctuation and not options.english:
            retyped = key == self._just_deleted
            key = self._punctuator.convert(key, self.before, retyped, options.spelling.is_zhuyin)
        self.write_letters(key, options)

    def note_backspace(self) -> None:
        self.before, self._just_deleted = self.before[:-1], self.before[-1:]

    def take(self) -> str:
        text, self._pending = self._pending, ""
        return text
