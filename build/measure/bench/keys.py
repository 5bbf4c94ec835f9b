"""What a key costs, once everything has loaded."""

import contextlib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from playwright.sync_api import BrowserContext, Page

from measure.bench.inputs import edited_lines, hostile_lines, made_up_lines
from measure.bench.report import Table, percentile
from measure.bench.server import serve
from measure.bench.visits import start

Pages = dict[str, Page]

_WARM_UP_LINES = 100
_BAND = 16
_HOSTILE_ROUNDS = 3
_ENDURANCE_KEYS = 100_000


@contextlib.contextmanager
def warmed_up(context: BrowserContext, engines: dict[str, Path]) -> Iterator[Pages]:
    """V8 optimises WebAssembly only once it has run for a while, so both first type other lines."""
    with contextlib.ExitStack() as stack:
        pages = {engine: stack.enter_context(context.new_page()) for engine in engines}
        for engine, page in pages.items():
            start(page, stack.enter_context(serve(engines[engine])).url, engine)
        _type(pages, made_up_lines(_WARM_UP_LINES, seed=0))
        yield pages


def _type(pages: Pages, lines: Sequence[Sequence[str]]) -> dict[str, list[list[float]]]:
    """The engines take turns line by line, so that other load slows both alike."""
    times = defaultdict(list)
    for line in lines:
        for engine, page in pages.items():
            page.bring_to_front()
            times[engine].append(page.evaluate("line => bench.timeKeys(line)", line))
    return times


def _joined(lines: list[list[float]], part: slice = slice(None)) -> list[float]:
    return [time for line in lines for time in line[part]]


def _heap_megabytes(page: Page) -> float:
    return float(page.workers[0].evaluate("heapBytes()")) / 1e6


@contextlib.contextmanager
def _all_fuzzy_pairs(pages: Pages) -> Iterator[Pages]:
    pages["pyime"].evaluate("bench.configure({ fuzzy: 'all' })")
    yield {"pyime": pages["pyime"]}
    pages["pyime"].evaluate("bench.configure({ fuzzy: [] })")


def measure_typing(pages: Pages, lines: list[str], table: Table) -> None:
    for engine, times in _type(pages, lines).items():
        for rank in [50, 95, 99]:
            table.add(f"Round trip per key, p{rank} (ms)", engine, percentile(_joined(times), rank))
    with _all_fuzzy_pairs(pages) as ours:
        p95 = percentile(_joined(_type(ours, lines)["pyime"]), 95)
        table.add("The same with every fuzzy pair on, p95 (ms)", "pyime", p95)
    for engine, page in pages.items():
        table.add("Wasm heap (MB)", engine, _heap_megabytes(page))


def by_length(pages: Pages, lines: list[str]) -> Table:
    table = Table("Round trip by the key's place in the input, p50 (ms)", list(pages), ratio=True)
    text, length = "".join(lines), 6 * _BAND
    long_lines = ["".join(lines[n:])[:length] for n in range(0, len(lines), 4)][:15]
    for engine, times in _type(pages, long_lines).items():
        for first in range(0, min(length, len(text)), _BAND):
            band = _joined(times, slice(first, first + _BAND))
            table.add(f"{first + 1} to {first + _BAND}", engine, percentile(band, 50))
    return table


def edits(pages: Pages, lines: list[str]) -> Table:
    table = Table("An edit at the start of 64 letters (ms)", list(pages), ratio=True)
    for kind, typed in edited_lines(lines).items():
        for engine, times in _type(pages, typed).items():
            last_keys = _joined(times, slice(-1, None))
            table.add(f"{kind}, p50", engine, percentile(last_keys, 50))
            table.add(f"{kind}, slowest", engine, max(last_keys))
    return table


def hostile(pages: Pages) -> Table:
    fuzzy = "pyime, every fuzzy pair"
    table = Table("Slowest of 64 hostile keys (ms)", [*pages, fuzzy])
    kinds = hostile_lines()
    for _ in range(_HOSTILE_ROUNDS):
        # Changing the options also empties pyime's caches, so no round gains from the one before.
        with _all_fuzzy_pairs(pages) as ours:
            for kind, lines in kinds.items():
                table.add(kind, fuzzy, max(_joined(_type(ours, lines)["pyime"])))
        for kind, lines in kinds.items():
            for engine, times in _type(pages, lines).items():
                table.add(kind, engine, max(_joined(times)))
    return table


def endurance(page: Page) -> Table:
    """Every line is committed, and so learned."""
    table = Table("Keys typed", ["Wasm heap (MB)", "Round trip per key, p95 (ms)"])
    table.add("0", "Wasm heap (MB)", _heap_megabytes(page))
    page.bring_to_front()
    lines = iter(made_up_lines(_ENDURANCE_KEYS // 5, seed=1))
    step = _ENDURANCE_KEYS // 5
    for typed in range(step, _ENDURANCE_KEYS + 1, step):
        times: list[float] = []
        while len(times) < step:
            times += page.evaluate("line => bench.timeKeys(line)", f"{next(lines)} ,")
        table.add(f"{typed:,}", "Wasm heap (MB)", _heap_megabytes(page))
        table.add(f"{typed:,}", "Round trip per key, p95 (ms)", percentile(times, 95))
    return table
