"""`pyime convert`: the candidates for some keys."""

import argparse
import json
import sys
from pathlib import Path

from pyime.cli.files import add_encoding_flag, input_lines
from pyime.cli.flags import Subparsers, add_session_flags, positive, session_options
from pyime.cli.store_file import read_user_data
from pyime.context.surrounding_text import MAX_LENGTH
from pyime.session.composition import MAX_KEYS
from pyime.session.machine import Machine


def register(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "convert",
        help="show the candidates for some keys",
        description="Prints, for each argument or input line, its candidates separated by tabs. "
        f"An input is at most {MAX_KEYS} keys; a space in it separates syllables.",
    )
    parser.add_argument("keys", nargs="*", metavar="KEYS", help="default: lines of standard input")
    parser.add_argument("-n", type=positive, default=10, help="how many candidates (default: 10)")
    parser.add_argument(
        "--context",
        default="",
        metavar="TEXT",
        help=f"the text before the caret; its last {MAX_LENGTH:,} characters are used",
    )
    parser.add_argument("--json", action="store_true", help="print each line as a JSON array")
    parser.add_argument(
        "--user-data", type=Path, metavar="FILE", help="a store or a backup, which is only read"
    )
    add_session_flags(parser)
    add_encoding_flag(parser)
    parser.set_defaults(run=_run)


def _typed_keys(line: str, separator: str) -> str:
    """Turns spaces into syllable separators, or drops them if the keys would then be too many."""
    if not separator:
        return line.lstrip()  # In zhuyin a space is the first tone.
    syllables = line.replace("ü", "v").split()
    keys = separator.join(syllables)
    return keys if len(keys) <= MAX_KEYS else "".join(syllables)


def _run(args: argparse.Namespace) -> None:
    user_data = read_user_data(args.user_data) if args.user_data else None
    session = Machine(learning=False, user_data=user_data, **session_options(args))
    separator, refused = session.resources.speller.separator, 0
    for number, line in enumerate(args.keys or input_lines(args.encoding), 1):
        texts = []
        try:
            composition = session.compose(_typed_keys(line, separator), args.context)
            texts = [choice.text for choice in composition.menu.between(0, args.n)]
            if (rest := composition.unconvertible()) and composition.keys not in texts:
                print(f"pyime: input {number}: cannot convert {rest!r}", file=sys.stderr)
        except ValueError as error:
            # An empty answer keeps the other answers on the same lines as their inputs.
            print(f"pyime: input {number}: {error}", file=sys.stderr)
            refused += 1
        print(json.dumps(texts, ensure_ascii=False) if args.json else "\t".join(texts))
    if refused:
        raise ValueError(f"{refused} of the inputs could not be typed")
