"""What the commands that type share: the flags of a session."""

import argparse
from typing import Any, TypeAlias

from pyime.cli.files import load_model

Subparsers: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"


def add_session_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--model", default="full", help="full (the default), starter, or a model file"
    )


def session_options(args: argparse.Namespace) -> dict[str, Any]:
    return {"model": load_model(args.model)}


def positive(text: str) -> int:
    if not text.isdecimal() or not int(text):
        raise argparse.ArgumentTypeError(f"must be a whole number above 0, not {text!r}")
    return int(text)
