"""Which characters belong in Simplified Chinese."""

import re
from collections.abc import Collection, Mapping, Sequence

_HAN = re.compile("[〇\u3400-\u9fff\U00020000-\U000323af]+")


class Script:
    def __init__(self, standard: Collection[str], simplified: Mapping[str, Sequence[str]]) -> None:
        """Takes the standard characters, and the Simplified forms of Traditional ones."""
        self.standard = frozenset(standard)
        self._simplified = {
            ord(character): forms[0]
            for character, forms in simplified.items()
            if character not in self.standard
        }

    def simplify(self, text: str) -> str:
        return text.translate(self._simplified)

    def is_simplified(self, text: str) -> bool:
        """Whether a text is all Chinese characters, and none of them only Traditional."""
        return bool(_HAN.fullmatch(text)) and self.simplify(text) == text
