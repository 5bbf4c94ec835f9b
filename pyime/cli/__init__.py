"""The `pyime` command. In come arguments and files, and out go text and files.

Start with `main` below. Each module in `_COMMANDS` adds its subcommands with `register`. The other
modules hold the flags and the file handling that commands share.
"""

import argparse
import io
import os
import sys
from collections.abc import Sequence

from pyime import __version__
from pyime.cli import annotate, convert, evaluate, parse, site, train, userdict

_COMMANDS = (site, convert, parse, annotate, evaluate, train, userdict)


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="pyime", description="A Chinese pinyin input method.")
    parser.add_argument("--version", action="version", version=f"pyime {__version__}")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for command in _COMMANDS:
        command.register(subparsers)
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    args = build_parser().parse_args(arguments)
    if isinstance(sys.stdout, io.TextIOWrapper):
        # Output is UTF-8 in any locale. Each line is flushed, as a program may be waiting for it.
        sys.stdout.reconfigure(encoding="utf-8", errors="replace", line_buffering=True)
    try:
        args.run(args)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except KeyboardInterrupt:
        return 130
    except (ValueError, OSError) as error:
        named = isinstance(error, OSError) and error.filename
        cause = (
            f"{error.filename}: {error.strerror}" if isinstance(error, OSError) and named else error
        )
        print(f"pyime: {cause}", file=sys.stderr)
        return 1
    return 0
