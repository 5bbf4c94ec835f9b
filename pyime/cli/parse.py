"""`pyime parse`: libpinyin's split of some keys."""

import argparse

from pyime.cli.files import add_encoding_flag, input_lines
from pyime.cli.flags import Subparsers
from pyime.spelling.libpinyin_parser import Parser, spelling_table


def register(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "parse",
        help="split pinyin into syllables as libpinyin does",
        description="Prints, for each argument or input line, how many keys could be parsed, "
        "a tab, and the syllables as typed. Incomplete syllables, tones and corrections are on.",
    )
    parser.add_argument("keys", nargs="*", metavar="KEYS", help="default: lines of standard input")
    parser.add_argument("--force-tones", action="store_true", help="every syllable needs a tone")
    add_encoding_flag(parser)
    parser.set_defaults(run=_run)


def _run(args: argparse.Namespace) -> None:
    parser = Parser(spelling_table(), tones=True, force_tones=args.force_tones)
    for line in args.keys or input_lines(args.encoding):
        keys = line.strip()
        parse = parser.parse(keys)
        print(parse.length, " ".join(keys[key.start : key.end] for key in parse.keys), sep="\t")
