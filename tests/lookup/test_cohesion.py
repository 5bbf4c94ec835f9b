"""A near tie goes to the sentence whose words belong together."""

from types import SimpleNamespace

import pytest

from pyime.learning.margin import MARGIN
from pyime.lookup.cohesion import reordered
from pyime.lookup.nbest import Path, Step

BY_FIRST_ENTRY = SimpleNamespace(cohesion=lambda entries: entries[0])


def path(text, cost, cohesion):
    return Path(cost, text, [Step(cohesion, ())] * len(text))


@pytest.mark.parametrize(
    ("paths", "order"),
    [
        ([], ""),
        ([("aaa", 0, 0), ("bbb", 1, 0), ("ccc", 3, 20), ("ddd", 9, 0), ("eee", 9, 0)], "cabde"),
        ([("aaa", 0, 0), ("bbb", 3, 5)], "ab"),
        ([("aaa", 0, 0), ("bbb", MARGIN, 1000)], "ab"),
        ([("a", 0, 0), ("bbb", 1, 1000)], "ab"),
    ],
)
def test_only_a_near_tie_between_sentences_is_reordered(paths, order):
    found = reordered((path(*fields) for fields in paths), BY_FIRST_ENTRY)
    assert "".join(path.text[0] for path in found) == order
