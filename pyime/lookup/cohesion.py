"""Breaks a near tie between sentences by how well all of their words go together.

The search sees only two words back. The word vectors also tell that 琴 suits an earlier 演奏 better
than 秦 does, however many words stand between them.
"""

from collections.abc import Iterator

from pyime.lookup.nbest import Path
from pyime.model.affinity import Affinity

# Both were chosen on the odd lines of the evaluation sets.
_NEAR_TIE = 4
"""It must stay below the lead that a pick gets in `pyime.learning.margin`, so that a pick wins."""
_WEIGHT = 0.3


def reordered(paths: Iterator[Path], affinity: Affinity) -> Iterator[Path]:
    """Puts the most cohesive of the best paths first. `paths` must come lowest cost first."""
    first = next(paths, None)
    if first is None:
        return
    tied, beyond = [first], []
    for path in paths if len(first.steps) > 1 else ():
        if path.cost > first.cost + _NEAR_TIE:
            beyond.append(path)
            break
        tied.append(path)

    def cost(path: Path) -> float:
        return path.cost - _WEIGHT * affinity.cohesion([step.entry for step in path.steps])

    best = min(tied, key=cost) if tied[1:] else first
    yield best
    yield from (path for path in tied if path is not best)
    yield from beyond
    yield from paths
