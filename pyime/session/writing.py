"""Converts between the model's script and the typist's."""

from pyime.text.script import Script


class Writing:
    def __init__(self, script: str, model_is_traditional: bool) -> None:
        self._model_is_traditional = model_is_traditional
        self.converts = (script == "simplified") == model_is_traditional
        self._script = None
        if self.converts or model_is_traditional:
            self._script = Script("traditional" if script == "simplified" else script)

    def forms(self, text: str, before: str = "") -> list[str]:
        """The ways to show a text of the model's, the one that suits the text before it first."""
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

    def simplified(self, text: str) -> str:
        """A text of the model's, as the tables of emoji and numbers know it."""
        if self._script and self._model_is_traditional:
            return self._script.to_simplified(text)
        return text

    def show_simplified(self, text: str) -> str:
        traditional = self.converts != self._model_is_traditional
        return self._script.convert(text) if self._script and traditional else text
