"""Measures `pyime train` on a manual, or pyime's decoder on libpinyin's counts."""

import argparse
import sys
from pathlib import Path

from data.sources import SourceError, Sources
from toolchain import ROOT

from . import manual, parity


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="python3 build/tasks.py measure-training", description=__doc__
    )
    parser.add_argument("measurement", choices=["manual", "parity"])
    parser.add_argument("sets", nargs="*", metavar="SET", help="as for `pyime eval`")
    parser.add_argument("--base", default="full", help="as for `pyime train`")
    parser.add_argument("--output", type=Path, default=ROOT / "dist/training", help="a folder")
    arguments = parser.parse_args()
    if arguments.measurement == "parity" and not arguments.sets:
        parser.error("parity needs a SET")
    measure = manual.measure if arguments.measurement == "manual" else parity.measure
    try:
        arguments.output.mkdir(parents=True, exist_ok=True)
        sources = Sources()
        measure(sources, arguments.base, arguments.sets, arguments.output)
    except (SourceError, OSError, ValueError) as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
