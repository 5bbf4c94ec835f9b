"""Builds the tables that convert between Simplified and Traditional, from those of OpenCC."""

from data.dictionaries import Forms, read_forms, replacements
from data.sources import Sources
from pyime.text.script import DATA, USUAL
from pyime.text.table import pack

_TABLES = {
    "traditional": ("STPhrases", "STPhrases_GeneratedFromRegionalPhrases", "STCharacters"),
    "simplified": ("TSPhrases", "TSCharacters"),
    "to-taiwan": ("TWVariantsPhrases", "TWVariants"),
    "from-taiwan": ("TWVariantsRevPhrases", "TWVariantsRev"),
    "to-hongkong": ("HKVariantsPhrases", "HKVariants"),
    "from-hongkong": ("HKVariantsRevPhrases", "HKVariantsRev"),
}


def _values(forms: Forms) -> dict[str, str]:
    def shorten(key: str, form: str) -> str:
        if len(key) != len(form) or USUAL in form:
            raise ValueError(f"{key} cannot be stored as {form}")
        if len(key) == 1:
            return form
        pairs = zip(key, form, strict=True)
        return "".join(USUAL if forms.get(old, [old])[0] == new else new for old, new in pairs)

    return {key: " ".join(shorten(key, form) for form in values) for key, values in forms.items()}


def build(sources: Sources) -> dict[str, bytes]:
    tables = {name: _values(read_forms(sources, *files)) for name, files in _TABLES.items()}
    unified = replacements(read_forms(sources, "CJK_Compatibility_Ideographs"))
    meta = {"licence": "Apache-2.0", "compatibility": ["".join(unified), "".join(unified.values())]}
    return {DATA: pack(tables, meta)}
