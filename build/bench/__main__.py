import argparse
import contextlib
import statistics
import tempfile
from collections import defaultdict
from pathlib import Path

from playwright.sync_api import BrowserContext, Page, sync_playwright

import toolchain
from assembly import SITE, read_listing
from bench import peer, user_data
from bench.server import serve
from pyime.cli.files import file_lines

_HERE = Path(__file__).parent
_LINE_WHILE_LOADING = "womenqunali"

# Each figure's samples, by engine.
Figures = defaultdict[str, defaultdict[str, list[float]]]


def read_lines(folder: Path | None, count: int) -> list[str]:
    """Spreads `count` lines evenly over the files, whose first column is pinyin."""
    files = sorted(folder.glob("*.tsv")) if folder else [_HERE / "clauses.txt"]
    rows = [row for file in files for row in file_lines(file)]
    keys = ["".join(row.split("\t")[0].split()) for row in rows]
    usable = [each for each in keys if each.isascii() and each.isalpha() and each.islower()]
    if not usable:
        raise ValueError("it has no .tsv file with pinyin in the first column")
    return [usable[n * max(len(usable) // count, 1) % len(usable)] for n in range(count)]


def start(page: Page, url: str, engine: str) -> dict[str, float]:
    page.goto(url)
    times: dict[str, float] = page.evaluate(
        "([engine, line]) => bench.start(engine, line)", [engine, _LINE_WHILE_LOADING]
    )
    return times


def measure_start(context: BrowserContext, engine: str, directory: Path, figures: Figures) -> None:
    with serve(directory) as site:
        for visit in ["First visit", "Return visit", "Return visit"]:
            with context.new_page() as page:
                times = start(page, site.url, engine)
            figures[f"{visit}, until the first candidate (ms)"][engine].append(
                times["firstCandidate"]
            )
            if engine == "pyime":
                figures[f"{visit}, until the full model (ms)"][engine].append(times["fullyLoaded"])
                figures["Slowest key while it arrives (ms)"][engine].append(times["slowestKey"])
        data = read_listing()["data"]
        in_background = {SITE / path for path in data if data[path] != "models/starter.pyime"}
        for name, gzip_all in [("text and wasm", False), ("all files", True)]:
            figures[f"Download before the first candidate, {name} gzipped (MB)"][engine].append(
                site.megabytes(in_background, gzip_all)
            )


def measure_keys(
    context: BrowserContext, engines: dict[str, Path], lines: list[str], figures: Figures
) -> None:
    with contextlib.ExitStack() as stack:
        pages = {engine: stack.enter_context(context.new_page()) for engine in engines}
        for engine, page in pages.items():
            start(page, stack.enter_context(serve(engines[engine])).url, engine)
        times: dict[str, list[float]] = {engine: [] for engine in engines}
        # Line by line in turn, so that whatever else the machine does slows both alike.
        for line in lines:
            for engine, page in pages.items():
                times[engine] += page.evaluate("line => bench.timeKeys(line)", line)
        for engine, page in pages.items():
            percentiles = statistics.quantiles(times[engine], n=100)
            for rank in [50, 95, 99]:
                figures[f"Round trip per key, p{rank} (ms)"][engine].append(percentiles[rank - 1])
            figures["Wasm heap (MB)"][engine].append(page.workers[0].evaluate("heapBytes()") / 1e6)


def print_table(figures: Figures) -> None:
    print("| | pyime | My RIME | Ratio |\n|---|---|---|---|")
    for name, samples in figures.items():
        ours, *theirs = map(statistics.median, samples.values())
        cells = [ours, theirs[0], ours / theirs[0]] if theirs else [ours]
        shown = [f"{cell:.{0 if cell >= 100 else 1 if cell >= 10 else 2}f}" for cell in cells]
        print("|", " | ".join([name, *shown, "", ""][:4]), "|")


def main() -> None:
    parser = argparse.ArgumentParser(prog="tasks.py bench")
    parser.add_argument("folder", nargs="?", type=Path, help=".tsv files with pinyin in column 1")
    parser.add_argument("--lines", type=int, default=200, help="lines to type (default 200)")
    parser.add_argument("--rounds", type=int, default=3, help="first visits to time (default 3)")
    parser.add_argument(
        "--user-data", action="store_true", help="compare a heavy user's store with an empty one"
    )
    arguments = parser.parse_args()
    if arguments.lines < 1:
        parser.error("--lines must be at least 1")
    try:
        lines = read_lines(arguments.folder, arguments.lines)
    except ValueError as error:
        parser.error(f"cannot use {arguments.folder}: {error}")

    figures: Figures = defaultdict(lambda: defaultdict(list))
    with (
        sync_playwright() as playwright,
        tempfile.TemporaryDirectory() as profile,
        # A profile on disk, because a private one keeps neither large files nor compiled code.
        playwright.chromium.launch_persistent_context(
            profile, executable_path=toolchain.chromium_executable(), args=toolchain.CHROMIUM_FLAGS
        ) as context,
    ):
        context.add_init_script(path=_HERE / "drivers.js")
        if arguments.user_data:
            user_data.measure(context, lines, arguments.rounds)
            return
        engines = {"pyime": SITE, "My RIME": peer.my_rime()}
        measure_keys(context, engines, lines, figures)
        for _ in range(arguments.rounds):
            for engine, directory in engines.items():
                measure_start(context, engine, directory, figures)
        version = context.browser.version if context.browser else "unknown"
    keys = sum(map(len, lines))
    print(f"Chromium {version}, My RIME {peer.VERSION}, {keys} keys in {len(lines)} lines\n")
    print_table(figures)


if __name__ == "__main__":
    main()
