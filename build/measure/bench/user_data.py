"""What a heavy user's data costs, beside an empty store in the same browser."""

import contextlib
import statistics
import tempfile
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path

from playwright.sync_api import BrowserContext, Page

from assembly import SITE
from measure.bench.heavy_user import IMPORTED_WORDS, PAIRS, heavy_backup, word_list
from measure.bench.server import serve
from pyime.model.model import bundled_model

_VISITS_A_ROUND = 5
_START = """async () => {
  const began = performance.now();
  window.session = await (await import("/pyime.js")).createSession();
  await session.press("n");
  const elapsed = performance.now() - began;
  await session.press("Escape");
  return elapsed;
}"""
# Each line is committed, as learning makes the engine look the user's words up afresh.
_TYPE = """async (line) => {
  const times = [];
  for (const key of [...line, " ", ","]) {
    const before = performance.now();
    await session.press(key);
    times.push(performance.now() - before);
  }
  return times.slice(0, -1);
}"""
_IMPORT = """async (picker) => {
  const began = performance.now();
  let elapsed;
  const importing = session.dictionary.importFile(picker.files[0]).finally(() => {
    elapsed = performance.now() - began;
  });
  const times = [];
  while (elapsed === undefined) {
    const before = performance.now();
    await session.press(times.length % 2 ? "Escape" : "n");
    times.push(performance.now() - before);
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  await Promise.all([importing, session.reset()]);
  return [elapsed, times];
}"""


def _import(page: Page, data: bytes) -> tuple[float, list[float]]:
    """Returns how long the import took, and the times of the keys that were typed meanwhile."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "file")
        path.write_bytes(data)
        page.bring_to_front()
        page.set_content("<input type=file>")
        page.set_input_files("input", path)
        elapsed, keys = page.locator("input").evaluate(_IMPORT)
    return elapsed, keys


def _visit(page: Page, url: str) -> float:
    page.bring_to_front()
    page.goto(url)
    elapsed: float = page.evaluate(_START)
    page.evaluate("session.fullModel")
    return elapsed


def _p95(times: list[float]) -> float:
    return statistics.quantiles(times, n=20)[-1]


def _print_row(
    title: str, samples: dict[str, list[float]], summary: Callable[[list[float]], float]
) -> None:
    heavy, empty = summary(samples["heavy"]), summary(samples["empty"])
    print(f"| {title} | {heavy:.1f} | {empty:.1f} | {heavy / empty:.2f} |")


def measure(context: BrowserContext, lines: list[str], rounds: int) -> None:
    model = bundled_model("full")
    words = word_list(model)
    starts: dict[str, list[float]] = defaultdict(list)
    keys: dict[str, list[float]] = defaultdict(list)
    with contextlib.ExitStack() as stack:
        urls = {name: stack.enter_context(serve(SITE)).url for name in ("heavy", "empty")}
        pages = {name: stack.enter_context(context.new_page()) for name in urls}
        for name, page in pages.items():
            _visit(page, urls[name])
        importing, keys_meanwhile = _import(pages["heavy"], words)
        _import(pages["heavy"], heavy_backup(model))
        # The two stores take turns, so that other load on the machine slows both alike.
        for _ in range(rounds * _VISITS_A_ROUND):
            for name, page in pages.items():
                starts[name].append(_visit(page, urls[name]))
        for line in lines:
            for name, page in pages.items():
                page.bring_to_front()
                keys[name] += page.evaluate(_TYPE, line)

    print(f"| | {IMPORTED_WORDS:,} words and {PAIRS:,} pairs | Empty | Ratio |\n|---|---|---|---|")
    _print_row("Return visit, until the first candidate (ms)", starts, statistics.median)
    _print_row("Round trip per key, p50 (ms)", keys, statistics.median)
    _print_row("Round trip per key, p95 (ms)", keys, _p95)
    print(
        f"\nImporting the words took {importing / 1000:.1f} s. Keys meanwhile: median "
        f"{statistics.median(keys_meanwhile):.0f} ms, slowest {max(keys_meanwhile):.0f} ms."
    )
