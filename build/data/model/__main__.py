"""Builds the starter and the full model from the packages pinned in data/sources.toml."""

import argparse
import gc
import sys
from pathlib import Path

from tqdm import tqdm

from data.sources import SourceError, Sources
from pyime.cli.files import write_whole
from toolchain import ROOT

from .recipe import Report, prepare
from .tiers import FULL, STARTER, MergedModel, compile_tier


def _parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python3 build/tasks.py model", description=__doc__)
    parser.add_argument(
        "--libime-only", action="store_true", help="leave out the GPL and CC BY-SA sources"
    )
    parser.add_argument(
        "--output", type=Path, default=ROOT / "data/models", help="default: data/models"
    )
    return parser.parse_args()


def _write_models(merged: MergedModel, folder: Path, report: Report) -> None:
    for tier in (STARTER, FULL):
        report(f"Compiling the {tier.name} model")
        path = folder / f"{tier.name}.pyime"
        data = compile_tier(merged, tier)
        write_whole(path, data)
        tqdm.write(f"{path}: {len(data) / 1e6:.2f} MB")


def main() -> None:
    arguments = _parse()
    gc.disable()  # The collector would walk millions of n-grams again and again, for no cycle.
    sources = Sources()
    with tqdm(bar_format="[{elapsed}] Step {n}: {desc}") as progress:

        def report(step: str) -> None:
            progress.n += 1
            progress.set_description_str(step)

        try:
            arguments.output.mkdir(parents=True, exist_ok=True)
            merged = prepare(sources, arguments.libime_only, report)
            _write_models(merged, arguments.output, report)
        except (SourceError, OSError) as error:
            sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
