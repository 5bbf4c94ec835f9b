"""Weights say how much a piece of text counts. They are integers, so taking one back is exact."""

from typing import TypeVar

NEAREST = 100
"""The weight of a clause beside the caret."""

Key = TypeVar("Key")


def add_weight(weights: dict[Key, int], key: Key, change: int) -> int:
    """Changes a weight and returns it. The key moves to the end, or goes if no weight is left."""
    total = weights.pop(key, 0) + change
    if total:
        weights[key] = total
    return total
