"""Makes the interface's texts for Taiwan and Hong Kong from the Simplified ones in web/.

Each text is written once. The terms of `regional_terms.tsv` replace the mainland's, and the engine
converts the characters of the rest. web/shared/wording.ts applies the table that results.
"""

import re
from pathlib import Path

from assembly.inputs import files_under
from pyime.text.forms import Forms

REGIONS = ("taiwan", "hongkong")

_TERMS = Path(__file__).with_name("regional_terms.tsv")
_HAN_RUN = re.compile("[一-鿿]+")


def _terms(region: str) -> dict[str, str]:
    lines = _TERMS.read_text("utf-8").splitlines()
    rows = (line.split("\t") for line in lines if line[:1] not in "#")
    return {row[0]: row[1 + REGIONS.index(region)] for row in rows}


def wording(sources: Path, region: str) -> dict[str, str]:
    """Maps each run of Chinese characters in the scripts under `sources` to the region's text."""
    terms, forms = _terms(region), Forms(region, {})
    any_term = re.compile(f"({'|'.join(map(re.escape, sorted(terms, key=len, reverse=True)))})")
    scripts = (path for path in files_under(sources) if path.suffixes == [".ts"])
    runs = {run for path in scripts for run in _HAN_RUN.findall(path.read_text("utf-8"))}
    table = {term: text for term, text in terms.items() if not _HAN_RUN.fullmatch(term)}
    for run in sorted(runs):
        table[run] = "".join(terms.get(part) or forms.convert(part) for part in any_term.split(run))
    return table
