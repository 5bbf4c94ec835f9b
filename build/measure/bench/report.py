"""Collects figures, and prints them as Markdown tables."""

import statistics
from collections import defaultdict
from collections.abc import Sequence


def percentile(samples: Sequence[float], rank: int) -> float:
    return sorted(samples)[len(samples) * rank // 100]


class Table:
    """A cell is the median of its samples. `ratio` is of the first column to the second."""

    def __init__(self, title: str, columns: Sequence[str], ratio: bool = False) -> None:
        self._title, self._columns, self._ratio = title, columns, ratio
        self._rows: dict[str, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))

    def add(self, row: str, column: str, sample: float) -> None:
        self._rows[row][column].append(sample)

    def print(self) -> None:
        header = [self._title, *self._columns, *["Ratio"] * self._ratio]
        lines = [header, ["---"] * len(header)]
        for row, samples in self._rows.items():
            cells = [statistics.median(samples[c]) if c in samples else None for c in self._columns]
            if self._ratio:
                ours, theirs = cells[:2]
                cells.append(ours / theirs if ours and theirs else None)
            lines.append([row, *map(_shown, cells)])
        print("", *(f"| {' | '.join(line)} |" for line in lines), sep="\n", flush=True)


def _shown(cell: float | None) -> str:
    return "" if cell is None else f"{cell:.{0 if cell >= 100 else 1 if cell >= 10 else 2}f}"
