"""What a set of options needs. Making it loads data, so it may raise `MissingData`."""

from pyime.learning import UserData
from pyime.lookup.scorer import Scorer
from pyime.lookup.vocabulary import Vocabulary
from pyime.model import Model
from pyime.model.model import FOR_LANGUAGE, bundled_model
from pyime.session.options import Options
from pyime.spelling.speller import Speller
from pyime.text.script import Script
from pyime.text.tones import Tones


class Setup:
    def __init__(
        self, options: Options, model: Model | None, user: UserData, earlier: "Setup | None" = None
    ) -> None:
        """Takes over from `earlier` whatever still fits, since its caches are warm."""
        self.options = options
        spelling, language = options.spelling, options.spelling.language
        if model is None or model.about.get("language", "cmn") != language:
            model = bundled_model(FOR_LANGUAGE[language])
        self.model = model
        self.user = user.of(language)
        self.speller: Speller
        self.tones: Tones | None
        self.scorer: Scorer
        if earlier and earlier.options.spelling == spelling and earlier.model is model:
            self.speller, self.tones, self.scorer = earlier.speller, earlier.tones, earlier.scorer
        else:
            self.speller = Speller(spelling)
            self.tones = Tones(language) if spelling.uses_tones else None
            fits = self.tones.fits if self.tones else None
            self.scorer = Scorer(Vocabulary(model, self.user, fits))
        self.writing = Writing(options.script or spelling.default_script, language == "yue")


class Writing:
    """Converts between the model's script and the typist's."""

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
        return (self._script.convert if self._model_is_traditional else self._script.to_simplified)(
            shown
        )

    def simplified(self, text: str) -> str:
        """A text of the model's, as the tables of emoji and numbers know it."""
        return (
            self._script.to_simplified(text)
            if self._script and self._model_is_traditional
            else text
        )

    def show_simplified(self, text: str) -> str:
        traditional = self.converts != self._model_is_traditional
        return self._script.convert(text) if self._script and traditional else text
