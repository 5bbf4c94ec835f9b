"""What the surrounding text costs a key, beside a session that has none."""

import random
from collections import defaultdict
from pathlib import Path

from playwright.sync_api import Page

from measure.bench.heavy_user import by_frequency
from measure.bench.report import Table, percentile
from pyime.cli.files import file_lines
from pyime.context.surrounding_text import MAX_LENGTH
from pyime.model.model import bundled_model

_WITH, _WITHOUT = "With the text", "With none"
_RANKS = (50, 95, 99)


def text_to_read(folder: Path | None) -> str:
    """Returns enough text for two full windows: the sets' clauses, and then made-up ones."""
    files = sorted(folder.glob("*.tsv")) if folder else []
    rows = [row.strip().split("\t") for file in files for row in file_lines(file)]
    clauses = [row[1] for row in rows if len(row) > 1]
    chance, model = random.Random(0), bundled_model("starter")
    chance.shuffle(clauses)
    draw = by_frequency(model, chance)
    clauses += ["".join(map(model.lexicon.text, draw(5))) for _ in range(MAX_LENGTH // 2)]
    return "".join(clause + chance.choice("，，，。。\n") for clause in clauses)[: 2 * MAX_LENGTH]


def measure(ours: Page, plain: Page, lines: list[str], text: str) -> Table:
    """Both pages commit the same lines in turn, with no pause between keys.

    A line's first key includes the call of `setContext` that the widget makes before it.
    """
    draft, reference = text[:MAX_LENGTH], text[MAX_LENGTH:]
    table = Table("Round trip per key (ms)", [_WITH, _WITHOUT], ratio=True)
    cases = {
        "A draft of 20,000 characters": {"draft": draft, "reference": ""},
        "That, and as much reference text": {"draft": draft, "reference": reference},
        "That, with a new paragraph every frame": {
            "draft": draft,
            "reference": reference,
            "changes": "paragraph",
        },
        "That, with a wholly new page every frame": {
            "draft": draft,
            "reference": reference,
            "changes": "page",
        },
    }
    share = len(lines) // len(cases)
    for number, (name, texts) in enumerate(cases.items()):
        ours.evaluate("texts => bench.surround(texts)", texts)
        times: dict[str, list[float]] = defaultdict(list)
        for line in lines[number * share : (number + 1) * share]:
            for column, page in ((_WITH, ours), (_WITHOUT, plain)):
                page.bring_to_front()
                times[column] += page.evaluate("line => bench.timeComposition(line)", line)
        for column, samples in times.items():
            for rank in _RANKS:
                table.add(f"{name}, p{rank}", column, percentile(samples, rank))
            table.add(f"{name}, slowest", column, max(samples))
    return table
