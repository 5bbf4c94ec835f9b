import argparse
import contextlib
import tempfile
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import BrowserContext, sync_playwright

import toolchain
from assembly import SITE
from measure.bench import context as surrounding
from measure.bench import extension, keys, native, peer, user_data, visits, webkit, widget
from measure.bench.inputs import made_up_lines, read_lines
from measure.bench.report import Table

_PARTS = {
    "keys": "a key's cost in ordinary, long and hostile input, and the heap",
    "visits": "first and return visits, and the download",
    "slow": "a first visit on a slow line and a slow device",
    "endurance": "the heap over 100,000 keys",
    "user-data": "a heavy user's store beside an empty one",
    "webkit": "first visits in WebKit, and its slowest key while the full model loads",
    "context": "a key's cost with a long draft and a changing page, beside none",
    "widget": "from a key event to the painted bar, and long tasks on large or busy pages",
    "extension": "the browser extension beside the widget: keys and a warm start",
    "native": "CPython beside Debian's libime, libpinyin and RIME",
}
_USUAL_PARTS = {"keys", "visits", "slow"}


@contextlib.contextmanager
def chromium() -> Iterator[BrowserContext]:
    with (
        sync_playwright() as playwright,
        tempfile.TemporaryDirectory() as profile,
        # A profile on disk, because a private one keeps neither large files nor compiled code.
        playwright.chromium.launch_persistent_context(
            profile, executable_path=toolchain.chromium_executable(), args=toolchain.CHROMIUM_FLAGS
        ) as context,
    ):
        context.add_init_script(path=Path(__file__).with_name("drivers.js"))
        yield context


def beside_my_rime(context: BrowserContext, parts: set[str], lines: list[str], rounds: int) -> None:
    engines = {"pyime": SITE, "My RIME": peer.my_rime()}
    version = context.browser.version if context.browser else "unknown"
    tables = [main := Table("", list(engines), ratio=True)]
    if "keys" in parts:
        with keys.warmed_up(context, engines) as pages:
            keys.measure_typing(pages, lines, main)
            tables += [keys.by_length(pages, lines), keys.edits(pages, lines), keys.hostile(pages)]
    for _ in range(rounds if "visits" in parts else 0):
        for engine, directory in engines.items():
            visits.measure_visits(context, engine, directory, main)
    for engine, directory in engines.items() if "slow" in parts else ():
        visits.measure_slow_visit(context, engine, directory, main)
    print(f"Chromium {version}, My RIME {peer.VERSION}")
    for table in tables:
        table.print()


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="tasks.py bench", epilog="With no part named: --keys --visits --slow."
    )
    parser.add_argument("folder", nargs="?", type=Path, help=".tsv files with pinyin in column 1")
    parser.add_argument("--lines", type=int, default=200, help="most lines to type (default 200)")
    parser.add_argument("--rounds", type=int, default=5, help="first visits to time (default 5)")
    for part, what in _PARTS.items():
        parser.add_argument(f"--{part}", dest="parts", action="append_const", const=part, help=what)
    arguments = parser.parse_args()
    if min(arguments.lines, arguments.rounds) < 1:
        parser.error("--lines and --rounds must be at least 1")
    try:
        lines = read_lines(arguments.folder, arguments.lines)
    except ValueError as error:
        parser.error(f"cannot use {arguments.folder}: {error}")

    parts = set(arguments.parts or _USUAL_PARTS)
    print(f"{sum(map(len, lines))} keys in {len(lines)} lines", flush=True)
    if parts & _USUAL_PARTS:
        with chromium() as context:
            beside_my_rime(context, parts, lines, arguments.rounds)
    if "endurance" in parts:
        with chromium() as context, keys.warmed_up(context, {"pyime": SITE}) as pages:
            keys.endurance(pages["pyime"]).print()
    if "user-data" in parts:
        with chromium() as context:
            user_data.measure(context, lines, arguments.rounds)
    if "webkit" in parts:
        webkit.measure(arguments.rounds).print()
    if "context" in parts:
        text = surrounding.text_to_read(arguments.folder)
        with (
            chromium() as context,
            keys.warmed_up(context, {"pyime": SITE}) as one,
            keys.warmed_up(context, {"pyime": SITE}) as other,
        ):
            surrounding.measure(one["pyime"], other["pyime"], lines, text).print()
    if "widget" in parts:
        with chromium() as context:
            widget.measure(context, lines, surrounding.text_to_read(arguments.folder)).print()
    if "extension" in parts:
        extension.measure(lines, arguments.rounds).print()
    if "native" in parts:
        native.measure(made_up_lines(100, seed=0), lines).print()


if __name__ == "__main__":
    main()
