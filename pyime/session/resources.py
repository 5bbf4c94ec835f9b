"""The model, speller and scorer that a set of options needs. Loading may raise `MissingData`."""

from functools import partial

from pyime.bundled import MissingData
from pyime.context.surrounding_text import SurroundingText
from pyime.learning.forms import ChosenForms
from pyime.lookup.regional import Region, RegionalScorer, RegionalVocabulary
from pyime.lookup.scorer import Scorer
from pyime.lookup.vocabulary import ToneTest, Vocabulary
from pyime.model import Model
from pyime.model.model import FOR_LANGUAGE, bundled_model
from pyime.model.names import DATA as NAME_DATA
from pyime.model.names import NameModel
from pyime.session.imported_script import in_simplified
from pyime.session.latin_lexicon import LatinLexicon
from pyime.session.options import Options
from pyime.session.script_converter import ScriptConverter
from pyime.spelling.speller import Speller
from pyime.text import table
from pyime.text.taiwan import MODEL_NAME as TAIWAN_MODEL
from pyime.text.taiwan import TaiwanReadings, TaiwanTones
from pyime.text.tones import Tones
from pyime.userdata import UserData


class Resources:
    def __init__(
        self,
        options: Options,
        model: Model | None,
        user: UserData,
        earlier: "Resources | None" = None,
    ) -> None:
        """Reuses the parts of `earlier` that still fit, because their caches are filled."""
        self.options = options
        spelling, language = options.spelling, options.spelling.language
        if model is None or model.about.get("language", "cmn") != language:
            model = bundled_model(FOR_LANGUAGE[language])
        self.model = model
        self.user = user.of(language)
        self.chosen_forms = ChosenForms(user.forms)
        script = options.script or spelling.default_script
        taiwan = TaiwanReadings() if (language, script) == ("cmn", "taiwan") else None
        region = Region(bundled_model(TAIWAN_MODEL), taiwan.cost) if taiwan else None
        self.tones: Tones | None = None
        if spelling.uses_tones:
            self.tones = TaiwanTones(taiwan) if taiwan else Tones(language)
        self.script = ScriptConverter(script, language == "yue", taiwan.forms if taiwan else {})

        # All data is loaded by now, so a failure cannot leave the earlier text half changed.
        self.surrounding: SurroundingText
        self.surrounding = earlier.surrounding if earlier else SurroundingText(model, script)
        self.surrounding.use(model, script)
        index, fits = self.surrounding.index, self.tones.fits if self.tones else None
        self.latin: LatinLexicon | None = None
        self.speller: Speller
        self.scorer: Scorer
        if (
            earlier
            and earlier.options.spelling == spelling
            and earlier.options.english_words == options.english_words
            and earlier.scorer.vocabulary.surrounding is index
        ):
            self.latin, self.speller, self.scorer = earlier.latin, earlier.speller, earlier.scorer
            self.tones = earlier.tones
        else:
            if options.english_words and not spelling.is_zhuyin:
                self.latin = LatinLexicon(spelling, self.user, index)
            self.speller = Speller(spelling, self.latin)
            describe = self.latin.describe if self.latin else None
            names = partial(_name_model, language, fits)
            parts = (model, self.user, fits, index, names, describe)
            if region:
                self.scorer = RegionalScorer(RegionalVocabulary(region, *parts))
            else:
                self.scorer = Scorer(Vocabulary(*parts))
        if language == "cmn" and script == "simplified":
            self.scorer.vocabulary.as_shown = partial(in_simplified, self.user)


def _name_model(language: str, fits: ToneTest | None) -> NameModel | None:
    """Typing does not wait for the names. The worker fetches their table in the background."""
    try:
        return NameModel(*table.load(NAME_DATA), fits) if language == "cmn" else None
    except MissingData:
        return None
