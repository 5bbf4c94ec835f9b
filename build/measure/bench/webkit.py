"""First visits in WebKit, which runs WebAssembly in its own way and so stalls at other places.

Its automated window did not keep the caches between pages, so return visits are not timed.
"""

import sys
from importlib import import_module
from pathlib import Path

from assembly import SITE
from measure.bench import visits
from measure.bench.report import Table
from measure.bench.server import serve
from toolchain import ROOT


def measure(rounds: int) -> Table:
    # Playwright cannot drive the system's WebKit. The browser tests have a driver for it.
    sys.path.append(str(ROOT / "e2e"))
    drivers = Path(__file__).with_name("drivers.js").read_text("utf-8")
    table = Table("In WebKit", ["pyime"])
    for _ in range(rounds):
        with serve(SITE) as site, import_module("browsers").webkit() as tab:
            tab.goto(site.url)
            tab.evaluate(f"() => {{ {drivers} }}")
            times = tab.evaluate(visits.START, ["pyime", visits.LINE_WHILE_LOADING])
        for name, what in visits.FIGURES.items():
            table.add(f"First visit, {what} (ms)", "pyime", times[name])
    return table
