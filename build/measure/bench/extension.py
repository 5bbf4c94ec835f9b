"""The extension beside the widget, in one browser, from a real key to the candidates in the bar."""

import contextlib
import tempfile
from pathlib import Path
from typing import Any

from playwright.sync_api import Page, sync_playwright

from assembly import SITE
from assembly.extension import build_extension
from loaded_extension import LoadedExtension
from measure.bench.inputs import made_up_lines
from measure.bench.report import Table, percentile
from measure.bench.server import serve

_WARM_UP_LINES = 20
# The full model loads and the caches are written in this time.
_SETTLING_MS = 6000

# This runs before the widget's own listener, which hides a key from all later ones.
_NOTE_KEYS = """window.pressed = [];
  addEventListener("keydown", () => pressed.push(performance.now()), true)"""
_ADD_FIELD = """(attaches) => {
  document.body.appendChild(document.createElement("textarea")).focus();
  if (attaches) return import("/pyime.js").then(({ attach }) => void attach(document.body));
}"""
_WATCH_BAR = """(async () => {
  const find = () => document.querySelector("pyime-widget, [data-pyime-guest]");
  while (!find()) await new Promise(requestAnimationFrame);
  const open = (host) => chrome.dom.openOrClosedShadowRoot(host);
  let root = find().shadowRoot ?? open(find());
  while (!root.firstChild.matches(".root")) root = open(root.firstChild);
  const list = root.querySelector("[part=bar] [role=listbox]");
  const expectDrawing = () => (globalThis.drawn = Promise.withResolvers());
  new MutationObserver(() => list.firstChild && drawn.resolve(performance.now()))
    .observe(list, { childList: true });
  globalThis.whenDrawn = () => drawn.promise.finally(expectDrawing);
  expectDrawing();
})()"""


class _Tab:
    """A page with one field. Only the extension's own world can see into its bar."""

    def __init__(self, page: Page, url: str, is_widget: bool) -> None:
        self.page = page
        page.add_init_script(_NOTE_KEYS)
        page.goto(url)
        page.evaluate(_ADD_FIELD, is_widget)
        self._devtools = page.context.new_cdp_session(page)
        worlds: list[dict[str, Any]] = []
        self._devtools.on("Runtime.executionContextCreated", lambda e: worlds.append(e["context"]))
        self._devtools.send("Runtime.enable")
        scheme = "http" if is_widget else "chrome-extension"
        self._world = next(world["id"] for world in worlds if world["origin"].startswith(scheme))
        self._evaluate(_WATCH_BAR)

    def _evaluate(self, expression: str) -> Any:
        call = {"expression": expression, "contextId": self._world, "awaitPromise": True}
        reply = self._devtools.send("Runtime.evaluate", call)
        if "exceptionDetails" in reply:
            raise RuntimeError(reply["exceptionDetails"])
        return reply["result"].get("value")

    def press(self, key: str) -> float:
        """Returns when the candidates were in the bar, counted from the start of the visit."""
        self.page.keyboard.press(key)
        return float(self._evaluate("whenDrawn()"))

    def time_keys(self, line: str) -> list[float]:
        self.page.bring_to_front()
        drawn = [self.press(key) for key in line]
        pressed: list[float] = self.page.evaluate(f"pressed.slice(-{len(line)})")
        self.page.keyboard.press("Escape")
        return [end - start for start, end in zip(pressed, drawn, strict=True)]


def measure(lines: list[str], rounds: int) -> Table:
    table = Table("", ["Extension", "Widget"], ratio=True)
    folder = build_extension() / "chromium"
    with (
        sync_playwright() as playwright,
        tempfile.TemporaryDirectory() as profile,
        contextlib.closing(LoadedExtension(playwright.chromium, folder, Path(profile))) as loaded,
        serve(SITE) as site,
    ):
        urls = {"Extension": site.url.replace("127.0.0.1", "localhost"), "Widget": site.url}
        loaded.turn_on(urls["Extension"])

        def visit(name: str) -> _Tab:
            return _Tab(loaded.context.new_page(), urls[name], name == "Widget")

        tabs = {name: visit(name) for name in urls}
        _measure_keys(tabs, lines, table)
        for tab in tabs.values():
            tab.page.close()
        for _ in range(rounds):
            loaded.stop_background()
            for row, name in [
                ("Warm start, until the first candidate (ms)", "Widget"),
                ("Warm start, until the first candidate (ms)", "Extension"),
                ("A new tab while the engine runs (ms)", "Extension"),
            ]:
                tab = visit(name)
                table.add(row, name, tab.press("n"))
                tab.page.wait_for_timeout(_SETTLING_MS / 2)
                tab.page.close()
    return table


def _measure_keys(tabs: dict[str, _Tab], lines: list[str], table: Table) -> None:
    """Line by line in turn, so that whatever else the machine does slows both alike."""
    for tab in tabs.values():
        tab.time_keys("n")
        tab.page.wait_for_timeout(_SETTLING_MS)
        for line in made_up_lines(_WARM_UP_LINES, seed=0):
            tab.time_keys(line)
    times: dict[str, list[float]] = {name: [] for name in tabs}
    for line in lines:
        for name, tab in tabs.items():
            times[name] += tab.time_keys(line)
    for rank in [50, 95, 99]:
        for name, samples in times.items():
            table.add(
                f"From a key to its candidates, p{rank} (ms)", name, percentile(samples, rank)
            )
