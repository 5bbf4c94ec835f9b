"""`pyime annotate`: the readings of any text."""

import argparse
import json
import os
import sys
from collections.abc import Iterator
from pathlib import Path

from pyime.cli.files import add_encoding_flag, file_lines, input_lines
from pyime.cli.flags import Subparsers
from pyime.encoding import decode_lines
from pyime.text.annotation import FIELDS, annotate
from pyime.text.ruby import STYLES, to_brackets, to_ruby


def register(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "annotate",
        help="show how a text is read, in Mandarin or Cantonese",
        description="Prints each line of a text with the reading of each word.",
    )
    parser.add_argument("texts", nargs="*", metavar="TEXT", help="default: standard input")
    parser.add_argument(
        "-f",
        "--file",
        action="append",
        default=[],
        type=Path,
        help="read this file, after any TEXT; may be repeated",
    )
    parser.add_argument(
        "--lang",
        choices=FIELDS,
        default="cmn",
        help="cmn (Mandarin, the default) or yue (Cantonese)",
    )
    formats = parser.add_mutually_exclusive_group()
    formats.add_argument("--json", action="store_true", help="print each line as a JSON array")
    formats.add_argument("--html", action="store_true", help="print each line as ruby HTML")
    parser.add_argument(
        "--style",
        choices=STYLES,
        help="how text and HTML show tones (default: marks for cmn, numbers for yue)",
    )
    parser.add_argument("--read-digits", action="store_true", help="give numbers their readings")
    add_encoding_flag(parser)
    parser.add_argument("--sandhi", action="store_true", help="give 一 and 不 their spoken tones")
    parser.add_argument("--taiwan", action="store_true", help="read Mandarin as in Taiwan")
    parser.add_argument("--zhuyin", action="store_true", help="write marked readings in Bopomofo")
    parser.set_defaults(run=_run)


def _lines(args: argparse.Namespace) -> Iterator[str]:
    for text in args.texts:
        if os.path.isfile(text):
            print(f"pyime: {text} is taken as text; --file reads the file", file=sys.stderr)
        yield from list(decode_lines([text.encode(errors="surrogateescape")])) or [""]
    for path in args.file:
        yield from (
            input_lines(args.encoding) if str(path) == "-" else file_lines(path, args.encoding)
        )
    if not args.texts and not args.file:
        yield from input_lines(args.encoding)


def _run(args: argparse.Namespace) -> None:
    options = {name: getattr(args, name) for name in ("read_digits", "sandhi", "taiwan", "zhuyin")}
    for line in _lines(args):
        words = annotate(line, args.lang, **options)
        if args.json:
            print(json.dumps(words, ensure_ascii=False))
        elif args.html:
            lang = "zh-TW" if args.taiwan else "zh" if args.lang == "cmn" else args.lang
            print(f'<p lang="{lang}">{to_ruby(words, args.style)}</p>')
        else:
            print(to_brackets(words, args.style))
