"""Which characters belong in Simplified Chinese."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence

_HAN = re.compile("[〇\u3400-\u9fff\U00020000-\U000323af]+")


def converter(table: Mapping[str, str]) -> Callable[[str], str]:
    """Replaces the table's characters, except within its phrases, which it replaces whole."""
    phrases = sorted((text for text in table if len(text) > 1), key=len, reverse=True)
    pattern = re.compile("|".join([*map(re.escape, phrases), "."]))
    return lambda text: "".join([table.get(part, part) for part in pattern.findall(text)])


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
