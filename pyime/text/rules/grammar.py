"""The types that the reader and the parser share: rules, nodes and their error."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple


class RuleError(ValueError):
    def __init__(self, line: int, problem: str) -> None:
        super().__init__(f"line {line}: {problem}")
        self.line = line


class Node(NamedTuple):
    """A token of the input, or a chunk that a rule made. A character is its own tag."""

    tag: str
    value: Any
    text: str
    """The input that it stands for."""

    @classmethod
    def of(cls, character: str) -> "Node":
        return cls(character, character, character)


class Rule(NamedTuple):
    pattern: tuple[str, ...]
    apply: Callable[[Sequence[Node]], Sequence[Node] | None]
    """The nodes that replace a match, or None to reject it."""
    first_output: str
    weight: float
    line: int
