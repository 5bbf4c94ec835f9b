"""Shift-reduce parsing that branches where it could do either, after Apertium's recursive transfer.

A branch is a stack of nodes. After each shift it reduces by the best rule that accepts, and the
rule's output is shifted like input. If the next token could also continue a pattern, a copy stays
unreduced. When no branch can continue, the best is emitted and parsing starts afresh.

Of the rules that match, the longest is tried first, then the heaviest, then the earliest. The
parser does not branch between two reductions. So a word that ends in a numeral would take it from a
longer number, and 万一 is written `万 d:Digit ... when d == 1`, which yields to 一万一.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, pairwise

from pyime.text.rules.automaton import Automaton, State
from pyime.text.rules.grammar import Node, Rule, RuleError

MAX_BRANCHES = 8
"""This bounds the time for each token. It must leave room for the bundled rules' ambiguities."""
_CACHED_REDUCTIONS = 2048
_MAX_REWRITES = 2000
"""The most reductions for one token that do not shorten the stack. Only a loop needs more."""

_NO_TAGS: frozenset[str] = frozenset()
_NOTHING = Node("", None, "")


class _Stack:
    """The top of a stack. Branches share what lies below."""

    __slots__ = ("below", "node", "outlook", "settled", "size", "state")

    def __init__(self, below: "_Stack | None", node: Node, state: State) -> None:
        self.below: _Stack = below or self
        self.node = node
        self.state = state
        self.size: int = below.size + 1 if below else 0
        alive = below and state.expected
        self.settled: int = self.below.settled if alive else self.size
        """How many nodes at the bottom no rule can take any more."""
        self.outlook: int = hash((self.below.outlook, state.number)) if alive else 0
        """A hash of the states above those nodes. Stacks with the same hash behave alike."""


_Branch = tuple[_Stack, float]


class Parser:
    def __init__(self, rules: Iterable[Rule]) -> None:
        self._automaton = Automaton(rules)
        self.tags = self._automaton.tags
        """The tags that the patterns have. No chunk reaches across a token with any other."""
        self._empty = _Stack(None, _NOTHING, self._automaton.start)
        # Branches reduce the same nodes, and so does each longer input while someone types.
        self._apply = lru_cache(_CACHED_REDUCTIONS)(lambda apply, *nodes: apply(nodes))

    def parse(self, tokens: Iterable[Node]) -> Iterator[Node]:
        """The chunks, and the tokens that no rule took, in order."""
        return self.parse_choices((token,) for token in tokens)

    def parse_choices(self, places: Iterable[Sequence[Node]]) -> Iterator[Node]:
        """Like `parse`, where each place may be one of several tokens, the likeliest first."""
        automaton = self._automaton
        branches: list[_Branch] = []
        for tokens, coming in pairwise(chain(places, [()])):
            if not branches and len(tokens) == 1 and tokens[0].tag not in automaton.tags:
                yield tokens[0]
                continue
            ahead = _NO_TAGS.union(*[automaton.outcomes(token.tag) for token in coming])
            branches = _best(self._shift(branches or [(self._empty, 0.0)], tokens, ahead))
            if not any(stack.state.expected for stack, _ in branches):
                best = branches[0][0]
                yield from _pop(best, best.size)[1]
                branches = []

    def _shift(
        self, branches: Sequence[_Branch], tokens: Sequence[Node], ahead: frozenset[str]
    ) -> list[_Branch]:
        """The branches after one more token, each listed before its less reduced copies."""
        automaton, shifted, rewrites = self._automaton, [], 0
        # The list is a stack, so it is built backwards.
        work: list[tuple[_Stack, float, Sequence[Node]]] = [
            (stack, weight, (token,)) for stack, weight in branches for token in tokens
        ]
        while work:
            below, weight, (node, *waiting) = work.pop()
            state = automaton.step(below.state, node.tag)
            following = automaton.outcomes(waiting[0].tag) if waiting else ahead
            can_shift = not state.expected.isdisjoint(following)
            outputs = None
            for rule in state.rules:
                rest, matched = _pop(below, len(rule.pattern) - 1)
                matched.append(node)
                if outputs := self._apply(rule.apply, *matched):
                    rewrites += max(0, len(outputs) - len(matched) + 1)
                    if rewrites > _MAX_REWRITES:
                        raise RuleError(rule.line, "this rule rewrites its own output without end")
                    work.append((rest, weight + rule.weight, (*outputs, *waiting)))
                    break
            if can_shift or not outputs:
                top = _Stack(below, node, state if can_shift else automaton.start)
                if waiting:
                    work.append((top, weight, waiting))
                else:
                    shifted.append((top, weight))
        return shifted[::-1]


def _pop(stack: _Stack, count: int) -> tuple[_Stack, list[Node]]:
    nodes = []
    for _ in range(count):
        nodes.append(stack.node)
        stack = stack.below
    nodes.reverse()
    return stack, nodes


def _best(branches: list[_Branch]) -> list[_Branch]:
    """Sorts by fewest nodes, then by highest weight, and keeps one branch for each `outlook`.

    All dead branches have one outlook. So the best of them stays, in case the others fail.
    """
    by_outlook: dict[int, _Branch] = {}
    for branch in sorted(branches, key=lambda branch: (branch[0].size, -branch[1])):
        by_outlook.setdefault(branch[0].outlook, branch)
    best = list(by_outlook.values())
    if len(best) > MAX_BRANCHES:
        # Settled nodes can never merge, so the branches with the fewest of them are the best.
        kept = sorted(best, key=lambda branch: branch[0].settled)[:MAX_BRANCHES]
        return [branch for branch in best if branch in kept]
    return best
