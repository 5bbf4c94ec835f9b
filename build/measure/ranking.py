"""Rewrites the ranking results that the repository holds, so that a change shows as a diff."""

from collections.abc import Iterator
from pathlib import Path

from pyime import Session

FOLDER = Path(__file__).parents[2] / "tests" / "ranking"
RESULTS = FOLDER / "results.tsv"
_HEADER = "# Written by `python3 build/tasks.py ranking`: place, clause, first candidate if wrong."


def results() -> Iterator[str]:
    """Yields the lines of the results file. A clause that is not on the first page has place -."""
    yield _HEADER
    session = Session(page_size=9)
    for line in (FOLDER / "clauses.tsv").read_text("utf-8").splitlines():
        if not line or line.startswith("#"):
            continue
        syllables, clause = line.split("\t")
        state = session.reset()
        for key in syllables.replace(" ", ""):
            state = session.press(key)
        texts = [candidate.text for candidate in state.candidates]
        place = texts.index(clause) + 1 if clause in texts else "-"
        yield f"1\t{clause}" if place == 1 else f"{place}\t{clause}\t{texts[0]}"


def main() -> None:
    lines = list(results())
    RESULTS.write_text("".join(f"{line}\n" for line in lines), "utf-8", newline="\n")
    right = sum(line.startswith("1\t") for line in lines)
    print(f"{right} of {len(lines) - 1} clauses come first. See `git diff {RESULTS}`.")


if __name__ == "__main__":
    main()
