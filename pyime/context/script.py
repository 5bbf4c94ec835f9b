"""Brings a clause into the model's script, whichever script it was written in."""

from collections.abc import Callable, Iterator, Mapping

from pyime.context.clauses import Clause
from pyime.text.script import Script

_TRADITIONAL_ONLY = 140
"""In the bundled Mandarin model, a Traditional character such as 國 costs more than this."""


class ClauseScript:
    """Converts clauses for one model and one script. It may raise `MissingData`."""

    def __init__(
        self, script: str, model_is_traditional: bool, readings: Callable[[str], Mapping[str, int]]
    ) -> None:
        self._is_simplified = script == "simplified"
        self._name = "traditional" if self._is_simplified else script
        self._model_is_traditional = model_is_traditional
        self._readings = readings
        self._script: Script | None = None

    def _tables(self) -> Script:
        self._script = self._script or Script(self._name)
        return self._script

    def for_model(self, text: str) -> str:
        if self._model_is_traditional:
            is_traditional = self._tables().to_simplified(text) != text
            return text if is_traditional else self._tables().convert(text)
        # Someone who types and reads only Simplified never needs the conversion tables.
        if self._is_simplified and not any(map(self._may_be_traditional, text)):
            return text
        return self._tables().to_simplified(text)

    def forms(self, text: str) -> list[str]:
        """Returns the text in the other script, if any text of that script has been read."""
        if not self._script:
            return []
        return [self._script.to_simplified(text), self._script.convert(text)]

    def _may_be_traditional(self, character: str) -> bool:
        return min(self._readings(character).values(), default=256) > _TRADITIONAL_ONLY

    def spellings(self, written: str, text: str, clause: Clause) -> Iterator[tuple[str, str]]:
        """Yields the parts of names that would not convert back to the way they were written.

        The name 范峻豐 is 范峻丰 in the model, and that converts to 範峻豐. So this yields 范 with
        each of its neighbours, as the model has them and as they were written. Longer words are
        left to convert by the user's own standard.
        """
        if self._is_simplified or self._model_is_traditional or written == text:
            return
        for at in clause.lone_characters:
            if self._tables().convert(text[at]) != written[at]:
                for start in range(max(0, at - 1), min(at + 1, len(text) - 1)):
                    yield text[start : start + 2], written[start : start + 2]
