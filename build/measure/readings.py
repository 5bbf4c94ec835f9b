"""Scores the readings on the public sets hkcancor.tsv and cpp.tsv, which a folder must hold."""

import argparse
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from pyime.cli.files import file_lines
from pyime.session.machine import Machine
from pyime.text.annotation import FIELDS, annotate


def read_rows(path: Path) -> list[list[str]]:
    rows = [line.split("\t") for line in file_lines(path) if line.strip()]
    if not rows or any(len(row) != 2 for row in rows):
        raise ValueError(f"{path} must have lines of a reading, a tab and a text")
    return rows


def by_character(text: str, lang: str) -> list[str | None]:
    """Each character's syllable, where its word has one syllable a character."""
    found: list[str | None] = []
    for word in annotate(text, lang):
        syllables = (word[FIELDS[lang][0]] or "").split()
        found += syllables if len(syllables) == len(word["word"]) else [None] * len(word["word"])
    return found


def score_hkcancor(rows: list[list[str]]) -> Iterator[bool]:
    for jyutping, clause in rows:
        for wanted, found in zip(jyutping.split(), by_character(clause, "yue"), strict=True):
            yield wanted == found


def score_cpp(rows: list[list[str]]) -> Iterator[bool]:
    for pinyin, sentence in rows:
        found = by_character(sentence.replace("▁", ""), "cmn")[sentence.index("▁")]
        yield pinyin.replace("u:", "v") == found


def _type_in_pyime(inputs: list[str]) -> list[str]:
    session = Machine(scheme="jyutping", learning=False)
    firsts = (session.compose(keys).menu.get(0) for keys in inputs)
    return [first.text if first else "" for first in firsts]


def _type_in_libime(inputs: list[str]) -> list[str]:
    source = Path(__file__).with_name("libime_jyutping.cc")
    flags = (
        "-I/usr/include/LibIME -I/usr/include/Fcitx5/Utils -lIMEJyutping -lIMECore -lFcitx5Utils"
    )
    with tempfile.TemporaryDirectory() as folder:
        driver = Path(folder, "driver")
        if subprocess.call(["g++", "-std=c++20", "-w", source, "-o", driver, *flags.split()]):
            raise OSError(f"cannot compile {source.name}; its first lines say what it needs")
        lines = "".join(f"{keys}\n" for keys in inputs)
        return subprocess.check_output([driver], input=lines, encoding="utf-8").splitlines()


def compare_typing(rows: list[list[str]]) -> None:
    inputs = [re.sub(r"[\d ]", "", jyutping) for jyutping, _ in rows]
    clauses = [clause for _, clause in rows]
    for name, type_in in (("pyime", _type_in_pyime), ("libime-jyutping", _type_in_libime)):
        pairs = list(zip(type_in(inputs), clauses, strict=True))
        whole = sum(typed == clause for typed, clause in pairs) / len(pairs)
        right = sum(a == b for pair in pairs for a, b in zip(*pair, strict=False))
        print(f"{name}\t{whole:.1%} of clauses, {right / len(''.join(clauses)):.1%} of characters")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 build/tasks.py readings", description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument(
        "--typing", action="store_true", help="also type hkcancor, beside Debian's libime-jyutping"
    )
    arguments = parser.parse_args()
    folder = arguments.folder
    try:
        for name, score in (("hkcancor", score_hkcancor), ("cpp", score_cpp)):
            results = list(score(read_rows(folder / f"{name}.tsv")))
            print(f"{name}\t{sum(results) / len(results):.1%} of {len(results)} characters")
        if arguments.typing:
            compare_typing(read_rows(folder / "hkcancor.tsv"))
    except (ValueError, OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
