"""Names with a figure in them that go on in pinyin, such as 5G网络, A4纸 and MP3文件.

A figure is never a key of the lattice: it is committed at once, or it makes the keys literal. So
this source converts the pinyin after the name apart. Its lists are model-written.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from pyime.bundled import MissingData
from pyime.graph import Kind
from pyime.lookup import nbest
from pyime.lookup.lattice import Lattice
from pyime.lookup.nbest import Path
from pyime.session import literal, spacing
from pyime.session.candidates.menu import Choice
from pyime.session.candidates.query import Query
from pyime.spelling.speller import Speller
from pyime.text import english

_FIGURE_AND_UNIT = re.compile(
    r"(?<![\w.])(?:[2-6]g|[23]d|[1248]k|[456]s|(?:720|1080)p|(?:8|16|32|64|128|256|512)gb?"
    r"|[12]tb?|(?:14|18|24)k|\d+(?:\.\d+)?(?:km|cm|mm|nm|kg|mg|ml|kb|mb|gb|tb|px|ms|hz|kw))",
    re.ASCII,
)
_LAST_FIGURE = re.compile(r"[\d.]+\Z", re.ASCII)
_NAME_AND_PINYIN = re.compile(r"([A-Za-z]+)(\d{1,4}|\+\+|#)([a-z']{2,40})", re.ASCII)
_CASES = ("km", "cm", "mm", "nm", "kg", "mg", "ml", "px", "ms", "Hz", "kW", "IPv", "i")
_CASE_OF = {letters.lower(): letters for letters in _CASES}
_USUAL_WORDS = {"dian": "S店", "jin": "K金", "zhi": "[AB][345]纸", "ceng": r"[BFL]\d层"}
"""Each is a pattern for a name, and the character that follows it. The model cannot see the name,
so it would not find that character."""
_SPELLED = (Kind.WHOLE, Kind.FUZZY, Kind.CORRECTED, Kind.ERHUA)
_LONGEST_ACRONYM = 3
_SENTENCE_TRIES = 4


def after_figure(query: Query) -> Iterator[Choice]:
    """Reads the first keys as the unit of a committed figure: "gwangluo" after 5."""
    figure = _LAST_FIGURE.search(query.before)
    start = figure and _FIGURE_AND_UNIT.match(query.before + query.keys, figure.start())
    best = next(nbest.sentences(query.lattice, 0, 1), None) if start else None
    if not start or (best and _is_spelled(best, query.keys)):
        return
    unit = query.keys[: start.end() - len(query.before)]
    name = _CASE_OF.get(unit, unit.upper())
    if found := _converted(query, name, query.keys[len(unit) :]):
        yield from _choices(query, name, found, not (best and _is_likelier(query, best, found[0])))


def _is_likelier(query: Query, whole: Path, rest: Path) -> bool:
    """Whether the unit's letter more likely begins a syllable, as in "3gyue" for 3个月."""
    if query.resources.options.spelling.rules.in_pairs:
        # The keys after half a syllable are often good pairs by chance.
        return len(rest.text) == 1 or whole.cost < rest.cost
    return len(whole.steps) == 1 and whole.text.startswith("个")


def after_name(query: Query) -> Iterator[Choice]:
    """Converts the end of literal keys. It leads only after a known name, unlike "li3hua"."""
    if query.raw.token or not (parts := _NAME_AND_PINYIN.fullmatch(query.keys)):
        return
    letters, figure, keys = parts.groups()
    leads = literal.is_numbered_name(letters, figure[0]) or (
        len(letters) == 1 and (letters.isupper() or not figure.isdigit())
    )
    with suppress(MissingData):
        letters = _usual_case(letters) if leads else letters
        leads &= len(keys) <= _LONGEST_ACRONYM or english.lookup(keys) is None
    yield from _choices(query, letters + figure, _converted(query, letters + figure, keys), leads)


def _usual_case(letters: str) -> str:
    if letters in _CASE_OF or not letters.islower():
        return _CASE_OF.get(letters, letters)
    if len(letters) >= _LONGEST_ACRONYM and (listed := english.lookup(letters)):
        return listed.text
    return letters.upper() if len(letters) <= _LONGEST_ACRONYM else letters


def _is_spelled(path: Path, keys: str) -> bool:
    edges = [edge for step in path.steps for edge in step.edges]
    return edges[-1].end == len(keys) and all(edge.kind in _SPELLED for edge in edges)


def _converted(query: Query, name: str, keys: str) -> list[Path]:
    """Returns the best sentences for the keys after a name, if they are all whole syllables."""
    if len(keys) < 2 or not keys.islower():
        return []
    scorer = query.resources.scorer
    lattice = Lattice(scorer, scorer.start(""))
    # The session's own speller must keep its graph for the next key.
    lattice.update(Speller(query.resources.options.spelling).graph(keys))
    paths = list(nbest.sentences(lattice, tries=_SENTENCE_TRIES))
    if not (paths and _is_spelled(paths[0], keys)):
        return []
    first = paths[0].steps[0].edges
    usual = _USUAL_WORDS.get(first[0].sound.syllable) if len(first) == 1 else None
    if usual and re.fullmatch(usual[:-1], name) and paths[0].text[0] != usual[-1]:
        paths.insert(0, replace(paths[0], text=usual[-1] + paths[0].text[1:]))
    return [path for path in paths if _is_spelled(path, keys)]


def _choices(query: Query, name: str, paths: list[Path], leads: bool) -> Iterator[Choice]:
    """The usual candidate for the keys stands first or second, whichever is left."""
    script, spaced = query.resources.script, query.resources.options.latin_spacing
    for path, place in zip(paths, (0, 2) if leads else (1,), strict=False):
        text = script.show(path.text, "") if script.converts else path.text
        gap = spacing.gap(name, text) if spaced else ""
        yield Choice(name + gap + text, len(query.keys), place=place, splits_keys=False)
