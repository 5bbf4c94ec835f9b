"""The lines of keys that are typed."""

import random
from collections.abc import Sequence
from pathlib import Path
from string import ascii_lowercase

from measure.bench.heavy_user import by_frequency
from pyime.cli.files import file_lines
from pyime.model.model import bundled_model

HOSTILE_LENGTH = 64
_HOSTILE_LINES = 12
_EDITED_LINES = 21
_INITIALS = "bcdfghjklmnpqrstwxyz"


def read_lines(folder: Path | None, count: int) -> list[str]:
    """Spreads up to `count` lines evenly over the files, whose first column is pinyin.

    None comes twice, because an engine may remember its work.
    """
    files = sorted(folder.glob("*.tsv")) if folder else [Path(__file__).with_name("clauses.txt")]
    rows = [row for file in files for row in file_lines(file)]
    keys = dict.fromkeys("".join(row.split("\t")[0].split()) for row in rows)
    usable = [each for each in keys if each.isascii() and each.isalpha() and each.islower()]
    if not usable:
        raise ValueError("it has no .tsv file with pinyin in the first column")
    count = min(count, len(usable))
    return [usable[n * len(usable) // count] for n in range(count)]


def made_up_lines(count: int, seed: int) -> list[str]:
    """Five words a line, drawn by frequency."""
    model = bundled_model("starter")
    draw = by_frequency(model, random.Random(seed))
    return ["".join("".join(model.lexicon.reading(e)) for e in draw(5)) for _ in range(count)]


def hostile_lines() -> dict[str, Sequence[Sequence[str]]]:
    chance = random.Random(0)

    def drawn(keys: str) -> list[str]:
        return ["".join(chance.choices(keys, k=HOSTILE_LENGTH)) for _ in range(_HOSTILE_LINES)]

    def repeated(*parts: str) -> list[str]:
        return [(part * HOSTILE_LENGTH)[:HOSTILE_LENGTH] for part in parts]

    return {
        "First letters": drawn(_INITIALS),
        "`aaaa…`, `zzzz…`, `shishi…`, `xianxian…`": repeated("a", "z", "shi", "xian"),
        "Random letters": drawn(ascii_lowercase),
        "Random letters, half of them vowels": drawn(ascii_lowercase + "aeiou" * 3),
    }


def edited_lines(lines: Sequence[str]) -> dict[str, list[list[str]]]:
    """Each line is 64 letters, then Home and one more letter."""
    chance = random.Random(1)
    texts = {
        "First letters": [
            chance.choices(_INITIALS, k=HOSTILE_LENGTH) for _ in range(_EDITED_LINES)
        ],
        "Full pinyin": [
            [*"".join(chance.choices(lines, k=HOSTILE_LENGTH))[:HOSTILE_LENGTH]]
            for _ in range(_EDITED_LINES)
        ],
    }
    return {kind: [[*keys, "Home", "b"] for keys in drawn] for kind, drawn in texts.items()}
