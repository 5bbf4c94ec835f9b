"""Collects the text to commit, and tracks the text before the caret.

A commit may turn out to be part of an address. A host that can replace text gets it at once, and is
told later if it was wrong. For any other host, a doubtful commit is held back until the next keys
decide. Held text is shown in the preedit.
"""

from pyime.session.options import Options
from pyime.session.punctuation import CONTEXT_LENGTH, Punctuator
from pyime.session.raw_input import Piece, RawInput

_FULL_WIDTH = {code: code + 0xFEE0 for code in range(0x21, 0x7F)} | {0x20: 0x3000}


class Output:
    def __init__(self) -> None:
        self.before = ""
        """The end of the text before the caret, including held text."""
        self.raw = RawInput()
        self.written = ""
        """What the current key has written, and is not yet part of `raw`."""
        self.is_holding = False
        self.pending = ""
        """What the host has not been given yet."""
        self._replaced = ""
        self._punctuator = Punctuator()
        self._just_deleted = ""

    @property
    def held(self) -> str:
        return self.raw.text_from(0) if self.is_holding else ""

    def follow(self, text: str) -> None:
        """Replaces the tracked text before the caret with what the host reports."""
        self.before = (text + self.held)[-CONTEXT_LENGTH:]
        if not (self.raw.pieces and self.ends_with(self.raw.text_from(0))):
            self.end_token()

    def ends_with(self, text: str) -> bool:
        """Whether the text stands before the caret, as far as that is known."""
        return bool(self.before) and self.before.endswith(text[-CONTEXT_LENGTH:])

    def write(self, text: str) -> None:
        self.pending += text
        self.written += text
        self._just_deleted = ""
        self.before = (self.before + text)[-CONTEXT_LENGTH:]

    def write_letters(self, text: str, options: Options) -> None:
        self.write(text.translate(_FULL_WIDTH) if options.full_width else text)

    def write_key(self, key: str, options: Options) -> None:
        if options.chinese_punctuation and not options.english:
            retyped = key == self._just_deleted
            key = self._punctuator.convert(key, self.before, retyped, options.spelling.is_zhuyin)
        self.write_letters(key, options)

    def erase(self, text: str) -> None:
        """Takes back the end of the text. The host must remove the part that it already has."""
        if not text:
            return
        pieces, left = list(self.raw.pieces), len(text)
        while pieces and left > 0:
            piece = pieces.pop()
            left -= len(piece.text)
            if piece.unlearn:
                piece.unlearn()
        self.raw = self.raw._replace(pieces=tuple(pieces))
        self.is_holding &= bool(pieces)
        kept = max(0, len(self.pending) - len(text))
        self._replaced = text[: max(0, len(text) - len(self.pending))] + self._replaced
        self.pending = self.pending[:kept]
        self.before = self.before[: max(0, len(self.before) - len(text))]

    def note_backspace(self) -> None:
        self.before, self._just_deleted = self.before[:-1], self.before[-1:]

    def note_piece(self, piece: Piece, can_replace: bool) -> None:
        """Remembers which keys wrote the last text, for as long as that text can be taken back."""
        self.raw, self.written = self.raw.with_piece(piece), ""
        if can_replace or not self.raw.pieces:
            return
        key = piece.keys[-1]
        is_pick = key.isdigit() and len(piece.keys) > 1
        ends_clause = key in ",;!?" and not piece.doubtful
        holds = (piece.doubtful or self.is_holding) and not (is_pick or ends_clause)
        if holds and self.pending.endswith(self.raw.text_from(0)):
            self.is_holding = True
        elif key in "./~:_":
            # The text is final, but its keys still tell what follows: "com" after "baidu.".
            self.raw, self.is_holding = RawInput.after(self.raw.token), False
        else:
            self.end_token()

    def end_token(self) -> None:
        """Makes all that was written final."""
        self.raw, self.written, self.is_holding = RawInput.after(self.before), "", False

    def take(self) -> tuple[str, str]:
        """Returns the text to commit, and the text before the caret that it replaces."""
        text, replaced = self.pending.removesuffix(self.held), self._replaced
        self.pending, self._replaced = self.held, ""
        same = 0
        while same < min(len(text), len(replaced)) and text[same] == replaced[same]:
            same += 1
        return text[same:], replaced[same:]
