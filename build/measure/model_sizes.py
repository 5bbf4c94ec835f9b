"""Scores models of four sizes on a folder of sets, and draws dist/model-sizes.svg."""

import argparse
import gc
import json
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from math import log
from pathlib import Path
from typing import NamedTuple

from data.model.recipe import prepare
from data.model.tiers import FULL, STARTER, Tier, compile_tier
from data.sources import SourceError, Sources
from toolchain import ROOT

TIERS = (
    Tier("", ngrams=200_000, classes=1024, trust=0.5, words=40_000),
    STARTER,
    Tier("", ngrams=2_400_000, classes=4096, trust=0.45, words=200_000),
    FULL,
)
_SMALLEST, _LARGEST = 0.7, 30
_MEGABYTES = (1, 2, 5, 10, 20)
_PERCENTAGES = (50, 55, 60, 65, 70)
_LEFT, _RIGHT, _TOP, _BOTTOM = 56, 576, 20, 280


class Point(NamedTuple):
    name: str
    megabytes: float
    percent: float


def measure(name: str, model: bytes, sets: Path) -> Point:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "model.pyime")
        path.write_bytes(model)
        command = [sys.executable, "-m", "pyime", "eval", "--json", "--model", str(path), str(sets)]
        scores = json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)
    return Point(name, len(model) / 1e6, scores["mean"]["first"])


def _x(megabytes: float) -> int:
    share = log(megabytes / _SMALLEST) / log(_LARGEST / _SMALLEST)
    return round(_LEFT + (_RIGHT - _LEFT) * share)


def _y(percent: float) -> int:
    share = (percent - _PERCENTAGES[0]) / (_PERCENTAGES[-1] - _PERCENTAGES[0])
    return round(_BOTTOM - (_BOTTOM - _TOP) * share)


def draw(points: Sequence[Point]) -> str:
    """An SVG chart, with sizes on a logarithmic scale."""
    parts = ['<rect width="600" height="330" fill="white"/>']
    for line in _PERCENTAGES:
        parts.append(f'<path d="M{_LEFT} {_y(line)}H{_RIGHT}" stroke="#ddd"/>')
        parts.append(f'<text x="{_LEFT - 28}" y="{_y(line) + 4}">{line}%</text>')
    parts += [f'<text x="{_x(size)}" y="{_BOTTOM + 20}">{size}</text>' for size in _MEGABYTES]
    parts.append(f'<text x="{(_LEFT + _RIGHT) // 2}" y="{_BOTTOM + 40}">Download, MB</text>')
    corners = " ".join(f"{_x(point.megabytes)},{_y(point.percent)}" for point in points)
    parts.append(f'<polyline points="{corners}" fill="none" stroke="#1a5fb4" stroke-width="2"/>')
    for name, megabytes, percent in points:
        x, y = _x(megabytes), _y(percent)
        parts.append(f'<circle cx="{x}" cy="{y}" r="4" fill="#1a5fb4"/>')
        parts.append(f'<text x="{x}" y="{y - 12}">{name} {percent:.1f}%</text>')
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 600 330" width="600" '
        'font-family="sans-serif" font-size="13" text-anchor="middle">\n'
        "<title>Clauses right at the first candidate, against the model's size</title>\n"
        + "\n".join(parts)
        + "\n</svg>\n"
    )


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 build/tasks.py model", description=__doc__)
    parser.add_argument("--plot", type=Path, metavar="SETS", required=True)
    parser.add_argument("--libime-only", action="store_true", help="as for building the models")
    arguments = parser.parse_args()
    if not arguments.plot.exists():
        parser.error(f"{arguments.plot} does not exist")
    gc.disable()  # As in the recipe: millions of n-grams hold no cycle.
    try:
        merged = prepare(Sources(), arguments.libime_only, print)
        points = [measure(tier.name, compile_tier(merged, tier), arguments.plot) for tier in TIERS]
        (ROOT / "dist").mkdir(exist_ok=True)
        (ROOT / "dist/model-sizes.svg").write_text(draw(points), "utf-8")
    except (SourceError, OSError) as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
