"""Builds the starter and the full model from the packages pinned in data/sources.toml."""

import argparse
import gc
import sys
from pathlib import Path

from tqdm import tqdm

from pyime.cli.files import write_whole
from toolchain import ROOT

from . import curve
from .recipe import Report, prepare
from .sources import SourceError, Sources
from .tiers import FULL, STARTER, Material, compile_tier


def _parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python3 build/tasks.py model", description=__doc__)
    parser.add_argument(
        "--libime-only", action="store_true", help="leave out the GPL and CC BY-SA sources"
    )
    parser.add_argument(
        "--output", type=Path, default=ROOT / "data/models", help="default: data/models"
    )
    parser.add_argument(
        "--plot",
        type=Path,
        metavar="SETS",
        help="instead, score four sizes on a folder of sets and draw docs/model-sizes.svg",
    )
    arguments = parser.parse_args()
    if arguments.plot and not arguments.plot.exists():
        parser.error(f"{arguments.plot} does not exist")
    return arguments


def _write_models(material: Material, folder: Path, report: Report) -> None:
    for tier in (STARTER, FULL):
        report(f"Compiling the {tier.name} model")
        path = folder / f"{tier.name}.pyime"
        data = compile_tier(material, tier)
        write_whole(path, data)
        tqdm.write(f"{path}: {len(data) / 1e6:.2f} MB")


def _plot(material: Material, sets: Path, report: Report) -> None:
    points = []
    for tier in curve.TIERS:
        report(f"Scoring a model of {tier.ngrams:,} n-grams")
        points.append(curve.measure(tier.name, compile_tier(material, tier), sets))
    (ROOT / "docs/model-sizes.svg").write_text(curve.draw(points), "utf-8")


def main() -> None:
    arguments = _parse()
    gc.disable()  # it would walk millions of n-grams again and again, and find no cycle
    sources = Sources()
    with tqdm(bar_format="[{elapsed}] Step {n}: {desc}") as progress:

        def report(step: str) -> None:
            progress.n += 1
            progress.set_description_str(step)

        try:
            arguments.output.mkdir(parents=True, exist_ok=True)
            material = prepare(sources, arguments.libime_only, report)
            if arguments.plot:
                _plot(material, arguments.plot, report)
            else:
                _write_models(material, arguments.output, report)
        except (SourceError, OSError) as error:
            sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
