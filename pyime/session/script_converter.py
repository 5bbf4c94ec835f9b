"""Converts between the model's script and the script that the user chose."""

from pyime.text.script import Script


class ScriptConverter:
    def __init__(self, script: str, model_is_traditional: bool) -> None:
        self._model_is_traditional = model_is_traditional
        self.converts = (script == "simplified") == model_is_traditional
        self._script = None
        if self.converts or model_is_traditional:
            self._script = Script("traditional" if script == "simplified" else script)

    def forms(self, text: str, before: str = "") -> list[str]:
        """Lists the ways to show the model's text. The best one after `before` comes first."""
        if not (self._script and self.converts):
            return [text]
        if self._model_is_traditional:
            return [self._script.to_simplified(text)]
        forms = self._script.forms(text)
        if before and len(forms) > 1:
            forms.insert(0, self._script.convert(before + text)[len(before) :])
        return forms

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
        traditional = self.converts != self._model_is_traditional
        return self._script.convert(text) if self._script and traditional else text
