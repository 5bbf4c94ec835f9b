"""The flags that several commands share, such as those of a session."""

import argparse
import json
from pathlib import Path
from typing import Any, TypeAlias

from pyime.cli.files import file_lines, load_model
from pyime.session.options import SCRIPTS
from pyime.spelling.config import SCHEMES, SpellingOptions

Subparsers: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"
_MAX_TABLE_BYTES = 64 << 10


def add_session_flags(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--model", help="full (the default), starter, or a model file")
    add("--scheme", default="pinyin", help=f"{', '.join(SCHEMES)}, or a JSON double pinyin table")
    add("--fuzzy", default=(), metavar="PAIRS", help="such as z-zh,in-ing, or all")
    add("--tones", action="store_true", help="digits after a syllable are its tone")
    add("--no-typos", action="store_true", help="do not correct slips of the finger")
    add("--latin-spacing", action="store_true", help="put a space between Chinese and Latin")
    add("--script", choices=SCRIPTS, help="default: the scheme's usual one")


def session_options(args: argparse.Namespace) -> dict[str, Any]:
    spelling = {
        "scheme": _scheme(args.scheme, args.encoding),
        "fuzzy": args.fuzzy,
        "tones": args.tones,
        "typos": not args.no_typos,
    }
    language = SpellingOptions(**spelling).language
    model = load_model(args.model) if args.model else None
    if model and model.about.get("language", "cmn") != language:
        raise ValueError(
            f"{args.model}: the model is not for the language of --scheme {args.scheme}"
        )
    return {"model": model, "script": args.script, "latin_spacing": args.latin_spacing, **spelling}


def _scheme(name: str, encoding: str | None) -> Any:
    path = Path(name)
    if name in SCHEMES or not (path.suffix or path.exists()):
        return name
    if path.stat().st_size > _MAX_TABLE_BYTES:
        raise ValueError(f"{path}: a double pinyin table is at most {_MAX_TABLE_BYTES >> 10} KB")
    text = "\n".join(file_lines(path, encoding))
    try:
        table = json.loads(text)
        if not isinstance(table, dict):
            raise ValueError("a double pinyin table is a JSON object")
        return SpellingOptions(scheme=table).scheme
    except (ValueError, TypeError, RecursionError) as error:
        raise ValueError(f"{path}: {error}") from error


def positive(text: str) -> int:
    if not text.isdecimal() or not int(text):
        raise argparse.ArgumentTypeError(f"must be a whole number above 0, not {text!r}")
    return int(text)
