"""`pyime annotate`: the readings of any text."""

import argparse
import html
import json
import os
import sys
from collections.abc import Iterator
from pathlib import Path

from pyime.cli.files import add_encoding_flag, file_lines, input_lines
from pyime.cli.flags import Subparsers
from pyime.encoding import decode_lines
from pyime.text.annotation import FIELDS, annotate

_Words = list[tuple[str, list[str]]]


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
        choices=("numbers", "marks"),
        help="how text and HTML show tones (default: marks for cmn, numbers for yue)",
    )
    parser.add_argument("--read-digits", action="store_true", help="give numbers their readings")
    add_encoding_flag(parser)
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
    numbered, marked = FIELDS[args.lang]
    with_marks = args.style == "marks" if args.style else args.lang == "cmn"
    for line in _lines(args):
        annotations = annotate(line, args.lang, read_digits=args.read_digits)
        if args.json:
            print(json.dumps(annotations, ensure_ascii=False))
            continue
        words = [
            (word["word"], word[marked] or [] if with_marks else (word[numbered] or "").split())
            for word in annotations
        ]
        print(_as_html(words, args.lang) if args.html else _as_text(words))


def _as_text(words: _Words) -> str:
    return "".join(f"{word}({' '.join(reading)})" if reading else word for word, reading in words)


def _as_html(words: _Words, lang: str) -> str:
    content = "".join(_ruby(word, read) if read else html.escape(word) for word, read in words)
    return f'<p lang="{"zh" if lang == "cmn" else lang}">{content}</p>'


def _ruby(word: str, reading: list[str]) -> str:
    """Each syllable over its character, or all over the word where it has letters or digits."""
    aligned = len(word) == len(reading) and all(c.isalpha() and c >= "々" for c in word)
    pairs = zip(word, reading, strict=True) if aligned else [(word, " ".join(reading))]
    parts = (f"{html.escape(base)}<rp>(</rp><rt>{text}</rt><rp>)</rp>" for base, text in pairs)
    return f"<ruby>{''.join(parts)}</ruby>"
