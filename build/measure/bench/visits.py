"""How long a visit takes to its first candidate, and what it downloads."""

import contextlib
import os
import signal
import threading
import time
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import BrowserContext, Page

from assembly import SITE, read_listing
from measure.bench.report import Table
from measure.bench.server import serve

START = "([engine, line]) => bench.start(engine, line)"
LINE_WHILE_LOADING = "womenqunali"
PAUSE_MS = 1000
"""The browser needs this long to write its caches. A real return visit is never sooner."""
FIGURES = {
    "firstCandidate": "until the first candidate",
    "fullyLoaded": "until the full model",
    "slowestKey": "slowest key until then",
}
_SLOW_BITS_A_SECOND = 10_000_000
_SLOWDOWN = 4
_RUNNING_SECONDS = 0.005


def start(page: Page, url: str, engine: str) -> dict[str, float]:
    page.goto(url)
    times: dict[str, float] = page.evaluate(START, [engine, LINE_WHILE_LOADING])
    return times


def measure_visits(context: BrowserContext, engine: str, directory: Path, table: Table) -> None:
    with serve(directory) as site:
        for visit in ["First visit", "Return visit", "Return visit"]:
            with context.new_page() as page:
                times = start(page, site.url, engine)
                page.wait_for_timeout(PAUSE_MS)
            # My RIME has all of its data by its first candidate, so its two times are equal.
            for name, what in FIGURES.items():
                if engine == "pyime" or name != "slowestKey":
                    table.add(f"{visit}, {what} (ms)", engine, times[name])
        data = read_listing()["data"]
        in_background = {SITE / path for path in data if data[path] != "models/starter.pyime"}
        in_background |= set(SITE.glob("assets/library-*"))
        row = "Download before the first candidate, gzipped (MB)"
        table.add(row, engine, site.megabytes(in_background))


def measure_slow_visit(context: BrowserContext, engine: str, directory: Path, table: Table) -> None:
    with serve(directory, _SLOW_BITS_A_SECOND) as site, context.new_page() as page:
        page.goto(site.url)
        with _slowed(context):
            elapsed = page.evaluate("engine => bench.firstCandidate(engine)", engine)
    table.add("First visit at 10 Mbit/s with a quarter of the CPU (ms)", engine, elapsed)


@contextlib.contextmanager
def _slowed(context: BrowserContext) -> Iterator[None]:
    """Suspends this browser's renderers most of the time. DevTools cannot slow a worker down."""
    if context.browser is None:
        raise RuntimeError("Playwright does not give access to the browser")
    listed = context.browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")
    renderers = [each["id"] for each in listed["processInfo"] if each["type"] == "renderer"]
    done = threading.Event()

    def send(number: int) -> None:
        for renderer in renderers:
            with contextlib.suppress(ProcessLookupError):
                os.kill(renderer, number)

    def pulse() -> None:
        while not done.wait(_RUNNING_SECONDS):
            send(signal.SIGSTOP)
            time.sleep(_RUNNING_SECONDS * (_SLOWDOWN - 1))
            send(signal.SIGCONT)

    thread = threading.Thread(target=pulse)
    thread.start()
    try:
        yield
    finally:
        done.set()
        thread.join()
