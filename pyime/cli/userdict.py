"""`pyime userdict`: the user's dictionary, kept in a file."""

import argparse
import json
import sys
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import asdict, replace
from pathlib import Path
from typing import BinaryIO

from pyime.cli import store_file
from pyime.cli.files import add_encoding_flag, load_model
from pyime.cli.flags import Subparsers, positive
from pyime.encoding import UnclearEncoding
from pyime.model import Model
from pyime.steps import run
from pyime.userdata import Store
from pyime.userdata.records import LANGUAGES, MANDARIN
from pyime.userdict import exporting, importing, operations
from pyime.userdict.formats.base import MAX_FILE_BYTES, MAX_LINES
from pyime.userdict.importing import Report

_STANDARD_STREAM = Path("-")


def register(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser("userdict", help="manage, import and export your own words")
    actions = parser.add_subparsers(title="actions", metavar="ACTION", required=True)
    _add_store_flags(parser)
    parser.set_defaults(user_data=None, given_lang=None, model=None)

    def action(
        name: str, does: Callable[[argparse.Namespace], None], summary: str, *aliases: str
    ) -> argparse.ArgumentParser:
        command = actions.add_parser(name, aliases=aliases, help=summary, description=summary)
        command.set_defaults(run=does)
        _add_store_flags(command)
        return command

    command = action("search", _search, "list words: text, pinyin and source", "list")
    command.add_argument("query", nargs="?", default="", help="text, pinyin or first letters")
    command.add_argument("-n", type=positive, default=sys.maxsize, help="at most so many")
    for command in (
        action("add", _add, "add a word, to come first for its pinyin"),
        action("delete", _delete, "forget a word"),
    ):
        command.add_argument("text")
        command.add_argument("pinyin", nargs="*", default=[], help="optional")

    action("phrases", _phrases, "list custom phrases: shortcut, position and text")
    command = action("add-phrase", _add_phrase, "add a custom phrase")
    command.add_argument("shortcut")
    command.add_argument("text")
    command.add_argument("--position", type=positive, default=1, help="in the candidate list")
    command = action("delete-phrase", _delete_phrase, "remove a shortcut's custom phrases")
    command.add_argument("shortcut")
    command.add_argument("text", nargs="?", default="", help="only this one")

    limits = f"{MAX_LINES:,} lines and {MAX_FILE_BYTES >> 20} MB"
    taking = action("import", _import, f"take in a word list or a backup, up to {limits}")
    formats = f"{', '.join(importing.FORMAT_NAMES)} (default: detect)"
    taking.add_argument("--format", choices=importing.FORMAT_NAMES, metavar="NAME", help=formats)
    taking.add_argument("--name", help="for the list of imports (default: the file's name)")
    add_encoding_flag(taking)
    restoring = action("restore", _import, "merge a backup with what is here")
    restoring.set_defaults(format=importing.BACKUP, name=None, encoding=None)
    for command in (taking, restoring):
        command.add_argument("file", type=Path, help="- for standard input")
        command.add_argument("--json", action="store_true", help="print the report as JSON")
        command.add_argument("--dry-run", action="store_true", help="only show what would happen")
    action("imports", _imports, "list the imports: name, language, format, words and phrases")
    command = action(
        "remove-import", _remove_import, "take an import out, and keep what you taught"
    )
    command.add_argument("name")
    command = action("export", _export, "write the words for another input method")
    command.add_argument("file", type=Path, nargs="?", default="-", help="default: standard output")
    command.add_argument("--format", choices=exporting.FORMAT_NAMES, default="rime")
    command = action("backup", _backup, "write everything to one file")
    command.add_argument("file", type=Path, help="- for standard output")
    command = action("erase", _erase, "remove everything, of every language")
    command.add_argument("--yes", action="store_true", help="confirm it")


def _add_store_flags(parser: argparse.ArgumentParser) -> None:
    """Adds the flags that may stand before the action or after it."""
    unset = argparse.SUPPRESS
    where = "the store (default: $PYIME_USER_DATA, or pyime/user-data in your data folder)"
    parser.add_argument("--user-data", type=Path, metavar="FILE", default=unset, help=where)
    parser.add_argument(
        "--lang", dest="given_lang", choices=LANGUAGES, default=unset, help="default: cmn"
    )
    parser.add_argument("--model", default=unset, help="for readings: full, starter or a file")


def _path(args: argparse.Namespace) -> Path:
    path: Path = args.user_data or store_file.default_path()
    return path


def _lang(args: argparse.Namespace) -> str:
    return str(args.given_lang or MANDARIN)


def _read(args: argparse.Namespace) -> Store:
    return store_file.read_or_start(_path(args)).of(_lang(args))


def _model(args: argparse.Namespace) -> Model | None:
    return load_model(args.model) if args.model else None


def _search(args: argparse.Namespace) -> None:
    words, _ = run(operations.search(_read(args), args.query, 0, args.n))
    sys.stdout.write("".join(f"{word.text}\t{word.pinyin}\t{word.source}\n" for word in words))


def _add(args: argparse.Namespace) -> None:
    with store_file.changing(_path(args)) as user:
        word = operations.add(user.of(_lang(args)), _model(args), args.text, " ".join(args.pinyin))
    print(word.text, word.pinyin, word.source, sep="\t")


def _delete(args: argparse.Namespace) -> None:
    with store_file.changing(_path(args)) as user:
        if not run(operations.delete(user.of(_lang(args)), args.text, " ".join(args.pinyin))):
            raise ValueError(f"{args.text!r} is not in your dictionary")


def _phrases(args: argparse.Namespace) -> None:
    for shortcut, text, position in operations.phrases(_read(args)):
        print(shortcut, position, text.replace("\n", "\\n"), sep="\t")


def _add_phrase(args: argparse.Namespace) -> None:
    with store_file.changing(_path(args)) as user:
        operations.add_phrase(user.of(_lang(args)), args.shortcut, args.text, args.position)


def _delete_phrase(args: argparse.Namespace) -> None:
    with store_file.changing(_path(args)) as user:
        if not operations.delete_phrase(user.of(_lang(args)), args.shortcut, args.text):
            raise ValueError(f"{args.shortcut!r} has no such custom phrase")


def _import(args: argparse.Namespace) -> None:
    source: AbstractContextManager[BinaryIO] = nullcontext(sys.stdin.buffer)
    with source if args.file == _STANDARD_STREAM else args.file.open("rb") as file:
        data = file.read(MAX_FILE_BYTES + 1)
    name = args.name or (None if args.file == _STANDARD_STREAM else args.file.name)
    request = importing.Request(_lang(args), args.format, args.encoding, name, args.dry_run)
    try:
        try:
            report = _import_as(request, data, args)
        except UnclearEncoding as error:
            report = _import_as(replace(request, encoding=_ask(error, args)), data, args)
    except ValueError as error:
        raise ValueError(f"{args.file}: {error}") from error
    _print_report(report, args)
    if report.skipped_count and not (report.words or report.phrases):
        raise ValueError(f"{args.file}: nothing in it could be imported as {report.format}")


def _import_as(request: importing.Request, data: bytes, args: argparse.Namespace) -> Report:
    path = _path(args)
    opened = (
        nullcontext(store_file.read_or_start(path)) if args.dry_run else store_file.changing(path)
    )
    with opened as user:
        steps = importing.import_file(user, _model(args), data, request)
        return run(steps, _ProgressLine() if sys.stderr.isatty() else None)


def _ask(error: UnclearEncoding, args: argparse.Namespace) -> str:
    """Asks the user to choose the encoding. If there is no terminal, the error is raised."""
    if args.file != _STANDARD_STREAM and sys.stdin.isatty() and sys.stderr.isatty():
        names = {str(n): name for n, name in enumerate(error.choices, 1)}
        for n, name in names.items():
            print(f"{n}. {error.choices[name]} ({name})", file=sys.stderr)
        print("Which is right? Enter cancels: ", end="", file=sys.stderr, flush=True)
        if chosen := names.get(sys.stdin.readline().strip()):
            return chosen
    raise ValueError(f"{error} with --encoding") from error


def _imports(args: argparse.Namespace) -> None:
    for entry in operations.imports(store_file.read_or_start(_path(args))):
        print(*vars(entry).values(), sep="\t")


def _remove_import(args: argparse.Namespace) -> None:
    with store_file.changing(_path(args)) as user:
        removed = run(operations.remove_import(user, args.name, args.given_lang))
    print(f"Removed {args.name}: words and custom phrases {removed:,}")


class _ProgressLine:
    def __init__(self) -> None:
        self._shown = ""

    def __call__(self, share: float) -> None:
        if (shown := f"{share:4.0%}") != self._shown:
            self._shown = shown
            print(shown, end="\r", file=sys.stderr, flush=True)


def _print_report(report: Report, args: argparse.Namespace) -> None:
    if args.json:
        print(json.dumps(asdict(report), ensure_ascii=False))
        return
    for skipped in report.skipped:
        print(f"line {skipped.line}: {skipped.cause}: {skipped.text!r}", file=sys.stderr)
    if unlisted := report.skipped_count - len(report.skipped):
        print(f"and {unlisted:,} more lines", file=sys.stderr)
    for entry in report.sample if args.dry_run else ():
        print(entry.text.replace("\n", "\\n"), entry.pinyin, entry.source, sep="\t")
    moved = {"cmn": "pinyin, into Mandarin", "yue": "Jyutping, into Cantonese"}
    language = moved[report.lang] if report.lang and report.lang != _lang(args) else None
    kind = ", ".join(filter(None, [report.format, report.encoding, language]))
    print(
        f"{'Would import' if args.dry_run else 'Imported'} ({kind}): "
        f"words {report.words:,}, custom phrases {report.phrases:,}, "
        f"new {report.new:,}, skipped {report.skipped_count:,}"
        + (f", deleted {report.removed:,}" if report.removed else "")
    )


def _export(args: argparse.Namespace) -> None:
    data, left_out = run(exporting.export(_read(args), args.format))
    _write(args, data)
    if left_out:
        print(
            f"pyime: words left out, as {args.format} cannot hold them: {left_out:,}",
            file=sys.stderr,
        )


def _backup(args: argparse.Namespace) -> None:
    _write(args, run(operations.backup(store_file.read_or_start(_path(args)))))


def _write(args: argparse.Namespace, data: bytes) -> None:
    if args.file == _STANDARD_STREAM:
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()
    elif args.file.resolve() == _path(args).resolve():
        raise ValueError(f"{args.file} is the store itself; name another file")
    else:
        store_file.write_private(args.file, data)


def _erase(args: argparse.Namespace) -> None:
    if not args.yes:
        raise ValueError(f"this removes everything in {_path(args)} for good; confirm with --yes")
    with store_file.changing(_path(args)) as user:
        user.erase()
