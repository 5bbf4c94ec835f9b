"""Trains on nine chapters of the Debian Reference, and types the other three."""

from pathlib import Path

from data.sources import Sources
from pyime.cli.files import load_model
from pyime.training.base_words import BaseWords
from pyime.training.clauses import clauses

from .command import pyime

_CHAPTERS = range(1, 13)
_LEFT_OUT = (3, 7, 11)
_TYPED_LENGTHS = range(4, 21)


def measure(sources: Sources, base: str, other_sets: list[str], output: Path) -> None:
    folder, typed = output / "chapters", output / "left-out.tsv"
    folder.mkdir(exist_ok=True)
    trained: set[str] = set()
    left_out: list[str] = []
    for number in _CHAPTERS:
        name = f"ch{number:02}.zh-cn.html"
        page = sources.text("manual", name)
        if number in _LEFT_OUT:
            left_out += clauses(page.splitlines())
        else:
            trained.update(clauses(page.splitlines()))
            (folder / name).write_text(page, "utf-8")

    # Headings and stock phrases recur between chapters, and would make the result too high.
    fresh = [c for c in dict.fromkeys(left_out) if c not in trained and len(c) in _TYPED_LENGTHS]
    words = BaseWords(load_model(base))
    spelled = ((words.readings(clause), clause) for clause in fresh)
    rows = (f"{' '.join(next(iter(readings)))}\t{c}\n" for readings, c in spelled if readings)
    typed.write_text("".join(rows), "utf-8")

    mixed, alone = output / "mixed.pyime", output / "alone.pyime"
    pyime("train", folder, "--base", base, "-o", mixed)
    pyime("train", folder, "--base", base, "--alone", "-o", alone)
    for model in (base, mixed, alone):
        pyime("eval", typed, "--model", model)
        if other_sets:
            pyime("eval", *other_sets, "--model", model)
