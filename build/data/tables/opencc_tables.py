"""OpenCC's text tables."""

from data.model.formats.word_lists import read_rows
from data.model.sources import Sources

Forms = dict[str, list[str]]


def read_forms(sources: Sources, *names: str) -> Forms:
    """Several tables as one. Where they share a key, the first table's forms stay."""
    forms: Forms = {}
    for name in names:
        for key, *values in read_rows(sources.text("opencc", f"{name}.txt")):
            forms.setdefault(key, values)
    return forms


def replacements(forms: Forms) -> dict[str, str]:
    """The first form of each character that is never a form of itself."""
    return {key: values[0] for key, values in forms.items() if key not in values}
