"""The time from a key event to the painted bar, beside a letter in a field without the widget."""

from collections import defaultdict
from pathlib import Path

from playwright.sync_api import BrowserContext, Page

from assembly import SITE
from measure.bench.report import Table, percentile
from measure.bench.server import serve

_COLUMNS = {"With the widget": True, "A plain field": False}
_MEGABYTE = 1_000_000 // 3  # A Chinese character takes three bytes.
_PARAGRAPH = 200
_WARM_UP_LINES = 20


def _type(page: Page, lines: list[str]) -> dict[str, list[float]]:
    """Each key is a real key event, and is pressed once the one before it has been painted."""
    times = defaultdict(list)
    for line in lines:
        for key in line:
            page.evaluate("widget.expectKey()")
            page.keyboard.press(key)
            for stage, time in page.evaluate("widget.answer()").items():
                times[stage].append(time)
        page.keyboard.press("Escape")
        page.wait_for_timeout(100)  # The answer to Escape must not be taken for that of a letter.
    return times


def measure(context: BrowserContext, lines: list[str], text: str) -> Table:
    table = Table("From the key event (ms)", list(_COLUMNS), ratio=True)
    text *= _MEGABYTE // len(text) + 1
    paragraphs = [text[at : at + _PARAGRAPH] for at in range(0, _MEGABYTE, _PARAGRAPH)]
    cases = {
        "An empty page": ([], False),
        "A megabyte of text": (paragraphs, False),
        "A page that changes every frame": (paragraphs[:100], True),
    }
    share = max(1, len(lines) // len(cases))
    for column, attached in _COLUMNS.items():
        with serve(SITE) as site, context.new_page() as page:
            page.goto(site.url)
            page.add_script_tag(path=Path(__file__).with_name("widget.js"))
            page.evaluate("attached => startWidget(attached)", attached)
            page.evaluate("widget.show([], false)")
            _type(page, lines[-_WARM_UP_LINES:])
            for number, (name, content) in enumerate(cases.items()):
                page.evaluate("content => widget.show(...content)", list(content))
                for stage, times in _type(page, lines[number * share :][:share]).items():
                    table.add(f"{name}: until {stage}, p95", column, percentile(times, 95))
                table.add(f"{name}: long tasks", column, page.evaluate("widget.longTasks()"))
    return table
