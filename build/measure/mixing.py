"""Scores the sets mixed, sentences and typos with English words on and off, and times the keys."""

import argparse
import sys
from pathlib import Path
from statistics import fmean, median, quantiles
from time import process_time

from measure.bench.inputs import read_lines
from pyime.cli.files import file_lines
from pyime.session.composition import MAX_KEYS
from pyime.session.machine import Machine

_SETS = ("mixed", "sentences", "typos")
_TIMED_LINES = 300
_ROUNDS = 3


def _sessions() -> list[Machine]:
    return [Machine(learning=False, english_words=is_on) for is_on in (True, False)]


def accuracy(session: Machine, folder: Path) -> float:
    """The mean over the files of how often the first candidate is the clause, ignoring case."""

    def is_right(row: str) -> bool:
        keys, clause = row.split("\t")[:2]
        keys = keys.replace(" ", "")
        first = session.compose(keys).menu.get(0) if len(keys) <= MAX_KEYS else None
        return first is not None and first.text.lower() == clause.lower()

    if not (files := sorted(folder.glob("*.tsv"))):
        raise ValueError(f"{folder} has no .tsv file")
    return fmean(fmean(map(is_right, filter(str.strip, file_lines(file)))) for file in files)


def slow_keys(lines: list[str]) -> list[float]:
    """The 95th percentile of a key's CPU time, on and off. The two take turns at each line."""
    sessions = _sessions()
    times: list[list[float]] = [[], []]
    for number, line in enumerate(lines):
        for which in (number % 2, 1 - number % 2):
            sessions[which].reset()
            for key in line:
                start = process_time()
                sessions[which].press(key)
                times[which].append(process_time() - start)
    return [quantiles(each, n=20)[-1] for each in times]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 build/tasks.py mixing", description=__doc__)
    parser.add_argument("folder", type=Path, help=f"it holds the folders {', '.join(_SETS)}")
    folder = parser.parse_args().folder
    try:
        for name in _SETS:
            on, off = (accuracy(session, folder / name) for session in _sessions())
            print(f"{name}\t{on:.2%} on, {off:.2%} off", flush=True)
        lines = read_lines(folder / "sentences", _TIMED_LINES)
    except (ValueError, OSError) as error:
        sys.exit(f"error: {error}")
    growth = median(on / off - 1 for on, off in (slow_keys(lines) for _ in range(_ROUNDS)))
    print(f"p95 of a key\t{growth:+.0%}")


if __name__ == "__main__":
    main()
