"""What a set of options needs. Making it loads data, so it may raise `MissingData`."""

from pyime.lookup.scorer import Scorer
from pyime.lookup.vocabulary import Vocabulary
from pyime.model import Model
from pyime.model.model import FOR_LANGUAGE, bundled_model
from pyime.session.options import Options
from pyime.session.writing import Writing
from pyime.spelling.speller import Speller
from pyime.text.tones import Tones
from pyime.userdata import UserData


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
