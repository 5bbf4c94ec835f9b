"""Builds the tables in data/ from the packages pinned in data/sources.toml."""

import argparse
import importlib
import sys
from pathlib import Path

from data.sources import SourceError, Sources
from pyime.cli.files import write_whole
from toolchain import ROOT

RECIPES = (
    "script",
    "mandarin",
    "taiwan",
    "cantonese",
    "jyutping",
    "english",
    "emoji",
    "strokes",
    "glossary",
    "names",
)
"""Modules of this package. Each has `build(sources)`, which gives files by their path in data/."""


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 build/tasks.py tables", description=__doc__)
    parser.add_argument("recipes", nargs="*", help=f"default: {' '.join(RECIPES)}")
    parser.add_argument("--output", type=Path, default=ROOT / "data", help="default: data")
    arguments = parser.parse_args()
    if unknown := set(arguments.recipes) - set(RECIPES):
        parser.error(f"no such recipe: {', '.join(sorted(unknown))}")
    try:
        for recipe in arguments.recipes or RECIPES:
            sources = Sources()
            module = importlib.import_module(f"data.tables.{recipe}")
            for name, data in module.build(sources).items():
                path = arguments.output / name
                path.parent.mkdir(parents=True, exist_ok=True)
                write_whole(path, data)
                print(f"{path}: {len(data) / 1e6:.2f} MB")
    except (SourceError, OSError) as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
