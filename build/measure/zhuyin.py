"""Scores zhuyin on a folder of .tsv files with keys of the standard layout, a tab and a clause.

Space is the first tone, so `pyime eval`, which drops spaces, cannot type these sets.
"""

import argparse
import sys
from pathlib import Path
from statistics import fmean

from measure.readings import read_rows
from pyime.session.machine import Machine


def results(path: Path) -> list[bool]:
    """Whether each clause comes first. 臺 and 台 count as one, since Taiwan writes both."""
    session, found = Machine(scheme="zhuyin", learning=False), []
    for keys, clause in read_rows(path):
        first = session.compose(keys).menu.get(0)
        found.append(bool(first and first.text.replace("臺", "台") == clause.replace("臺", "台")))
    return found


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 build/tasks.py zhuyin", description=__doc__)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    try:
        sets = {path.stem: results(path) for path in sorted(folder.glob("*.tsv"))}
    except (ValueError, OSError) as error:
        sys.exit(f"error: {error}")
    if not sets:
        sys.exit(f"error: no .tsv file is in {folder}")
    scores = {name: (fmean(found), fmean(found[1::2] or found)) for name, found in sets.items()}
    whole, even = map(fmean, zip(*scores.values(), strict=True))
    for name, (whole_set, even_lines) in (scores | {"mean": (whole, even)}).items():
        print(f"{name}\t{whole_set:.1%} of clauses, {even_lines:.1%} of those on even lines")


if __name__ == "__main__":
    main()
