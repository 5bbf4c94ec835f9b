"""Converts between the model's script and the script that the user chose."""

from pyime.text.forms import Forms, Listed
from pyime.text.script import Script


class ScriptConverter:
    def __init__(self, script: str, model_is_traditional: bool, listed: Listed) -> None:
        self._model_is_traditional = model_is_traditional
        self.converts = (script == "simplified") == model_is_traditional
        self._script = None
        self._traditional = None if script == "simplified" else Forms(script, listed)
        self.forms = None if model_is_traditional else self._traditional
        """The Traditional forms of the model's words, if it has Simplified ones to convert."""
        if self.converts or model_is_traditional:
            self._script = Script("traditional" if script == "simplified" else script)

    def show(self, word: str, before: str) -> str:
        """Converts a word of the model's that follows the text `before`."""
        if self.forms:
            return self.forms.in_context([word], 0, "", before) or self.forms.of_word(word)[0]
        return self.to_simplified(word) if self.converts else word

    def for_model(self, shown: str) -> str:
        if not (self._script and self.converts):
            return shown
        if self._model_is_traditional:
            return self._script.convert(shown)
        return self._script.to_simplified(shown)

    def to_simplified(self, text: str) -> str:
        """Converts the model's text for the tables of emoji and numbers, which are Simplified."""
        if self._script and self._model_is_traditional:
            return self._script.to_simplified(text)
        return text

    def from_simplified(self, text: str) -> str:
        """Converts Simplified text to the user's script."""
        return self._traditional.convert(text) if self._traditional else text
