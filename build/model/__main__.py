"""Builds the starter and the full model from the packages pinned in data/sources.toml."""

import argparse
import sys
from pathlib import Path

from tqdm import tqdm

from toolchain import CACHE, ROOT

from .recipe import build
from .sources import SourceError, Sources


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 build/tasks.py model", description=__doc__)
    parser.add_argument(
        "--libime-only", action="store_true", help="leave out the GPL and CC BY-SA sources"
    )
    parser.add_argument(
        "--output", type=Path, default=ROOT / "data/models", help="default: data/models"
    )
    arguments = parser.parse_args()
    sources = Sources(ROOT / "data/sources.toml", CACHE / "model")
    with tqdm(bar_format="[{elapsed}] Step {n}: {desc}") as progress:

        def report(step: str) -> None:
            progress.n += 1
            progress.set_description_str(step)

        try:
            arguments.output.mkdir(parents=True, exist_ok=True)
            for name, data in build(sources, arguments.libime_only, report):
                path = arguments.output / f"{name}.pyime"
                unfinished = path.with_suffix(".part")
                unfinished.write_bytes(data)
                unfinished.replace(path)
                progress.write(f"{path}: {len(data) / 1e6:.2f} MB")
        except (SourceError, OSError) as error:
            sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
