"""`pyime eval`: how often the first candidate is the whole clause."""

import argparse
import json
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from pyime.cli.files import add_encoding_flag, file_lines
from pyime.cli.flags import Subparsers, add_session_flags, session_options
from pyime.session.composition import MAX_KEYS, Composition
from pyime.session.machine import Machine
from pyime.spelling.config import SpellingOptions, spell

_SEARCHED_CANDIDATES = 500
"""The simulated user looks through at most this many candidates."""
_NOT_A_KEY = re.compile(r"[^a-z0-9\s',./;=\[\]-]")
"""This matches a character that is a key in no scheme."""


class Case(NamedTuple):
    syllables: list[str]
    clause: str
    context: str


class Score(NamedTuple):
    """The scores of one set, as percentages."""

    first: float
    first_five: float
    characters: float


def register(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "eval",
        help="measure accuracy on sets of clauses",
        description="Each line of a set is pinyin, a tab, and the clause. "
        "A third column, if there is one, is the text before the caret. "
        "The pinyin is typed in the scheme, without its spaces. The mean is over sets.",
    )
    parser.add_argument(
        "sets", nargs="+", type=Path, metavar="SET", help="a file, or a folder of .tsv"
    )
    parser.add_argument(
        "--learn",
        action="store_true",
        help="a fresh user for each set picks every clause, and learns",
    )
    parser.add_argument("--initials", action="store_true", help="type only each first letter")
    parser.add_argument(
        "--ignore-case", action="store_true", help="count python as right for Python"
    )
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    add_session_flags(parser)
    add_encoding_flag(parser)
    parser.set_defaults(run=_run)


def _run(args: argparse.Namespace) -> None:
    sets = {path: list(_read_set(path, args.encoding)) for path in _set_files(args.sets)}
    options = session_options(args)
    scores = {}
    width = max(4, *(len(path.stem) for path in sets))
    if not args.json:
        print(f"{'set':{width}}  lines  first  first five  characters")
    for path, cases in sets.items():
        scores[path] = _score(Machine(learning=args.learn, **options), cases, args)
        if not args.json:
            _print_row(path.stem.ljust(width), len(cases), scores[path])
    mean = Score(*map(fmean, zip(*scores.values(), strict=True)))
    if args.json:
        by_set = {str(path): score._asdict() for path, score in scores.items()}
        print(json.dumps({"sets": by_set, "mean": mean._asdict()}, ensure_ascii=False))
    else:
        _print_row("mean".ljust(width), sum(map(len, sets.values())), mean)


def _print_row(name: str, lines: int, score: Score) -> None:
    print(
        f"{name} {lines:6} {score.first:5.1f}% {score.first_five:10.1f}% {score.characters:10.1f}%"
    )


def _set_files(paths: Sequence[Path]) -> Iterator[Path]:
    for path in paths:
        files = sorted(path.glob("*.tsv")) if path.is_dir() else [path]
        if not files:
            raise ValueError(f"{path}: no .tsv file is in this folder")
        yield from files


def _read_set(path: Path, encoding: str | None) -> Iterator[Case]:
    found = False
    for number, line in enumerate(file_lines(path, encoding), 1):
        if not line.strip():
            continue
        *columns, context = [*line.lstrip().rstrip("\r\n").split("\t", 2), "", ""][:3]
        fields = [field.strip().strip('"') for field in columns]
        if not all(fields):
            raise ValueError(f"{path}: line {number} is not pinyin, a tab and a clause")
        pinyin = fields[0].lower().replace("ü", "v")
        if stray := _NOT_A_KEY.search(pinyin):
            raise ValueError(f"{path}: line {number} is not pinyin: it has {stray[0]!r}")
        found = True
        yield Case(pinyin.split(), fields[1], context)
    if not found:
        raise ValueError(f"{path}: the set is empty")


def _spelled(syllable: str, spelling: SpellingOptions) -> str:
    """Returns the scheme's keys for a syllable. Anything else, such as raw keys, stays as it is."""
    if not (spelling.tones or spelling.is_zhuyin):
        syllable = syllable.rstrip("123456") or syllable
    try:
        return syllable if spelling.scheme == "pinyin" else spell(syllable, spelling)
    except ValueError:
        return syllable


def _score(session: Machine, cases: Sequence[Case], args: argparse.Namespace) -> Score:
    first = first_five = characters = 0
    fold = str.lower if args.ignore_case else str
    for syllables, clause, context in cases:
        spelled = [_spelled(syllable, session.options.spelling) for syllable in syllables]
        keys = "".join(keys[0] if args.initials else keys for keys in spelled)
        composition = session.compose(keys[:MAX_KEYS], context)
        texts = [fold(choice.text) for choice in composition.menu.between(0, 5)] or [""]
        first += texts[0] == fold(clause)
        first_five += fold(clause) in texts
        characters += sum(a == b for a, b in zip(texts[0], fold(clause), strict=False))
        if args.learn:
            _pick_clause(session, composition, clause)
    total_characters = sum(len(case.clause) for case in cases)
    return Score(
        100 * first / len(cases), 100 * first_five / len(cases), 100 * characters / total_characters
    )


def _pick_clause(session: Machine, composition: Composition, clause: str) -> None:
    """Picks the longest fitting candidate until the clause is complete."""
    while composition.keys:
        rest = clause.removeprefix(composition.picked_text)
        best, length = -1, 0
        for index in range(_SEARCHED_CANDIDATES):
            choice = composition.menu.get(index)
            # Longer candidates come first, so a better one cannot follow a short one.
            if choice is None or (length and len(choice.text) <= length):
                break
            if rest.startswith(choice.text) and len(choice.text) > length:
                best, length = index, len(choice.text)
        if best < 0:
            return
        session.pick(composition, best)
