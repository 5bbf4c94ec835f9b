"""Costs: negative log probabilities as small integers, so that they add exactly and fit a byte."""

from math import log10

DECADE = 16
"""The cost of being ten times less likely."""


def cost_of(probability: float) -> int:
    return round(-DECADE * log10(probability))


def probability_of(cost: float) -> float:
    return float(10.0 ** (-cost / DECADE))
