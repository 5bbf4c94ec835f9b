"""All patterns as one automaton. Any node may start a pattern, as in Aho-Corasick search."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from pyime.text.rules.grammar import Rule


class _Prefix:
    """A node of the trie of patterns."""

    def __init__(self) -> None:
        self.longer: dict[str, _Prefix] = defaultdict(_Prefix)
        self.rules: list[Rule] = []


class State:
    """The starts of patterns that the top of a stack matches."""

    __slots__ = ("expected", "following", "number", "prefixes", "rules")

    def __init__(self, number: int, prefixes: Sequence[_Prefix]) -> None:
        self.number = number
        self.prefixes = prefixes
        self.expected = frozenset(tag for prefix in prefixes for tag in prefix.longer)
        """The tags that can be shifted. With none, the state is dead."""
        self.rules = sorted(
            (rule for prefix in prefixes for rule in prefix.rules),
            key=lambda rule: (-len(rule.pattern), -rule.weight, rule.line),
        )
        """The rules that can reduce, best first."""
        self.following: dict[str, State] = {}


class Automaton:
    """Makes each state when it is first reached.

    There is at most one for each prefix of a pattern.
    """

    def __init__(self, rules: Iterable[Rule]) -> None:
        self._root = _Prefix()
        self._opens: dict[str, set[str]] = defaultdict(set)
        self.tags: set[str] = set()
        for rule in rules:
            prefix = self._root
            for tag in rule.pattern:
                prefix = prefix.longer[tag]
            prefix.rules.append(rule)
            self.tags.update(rule.pattern)
            self._opens[rule.pattern[0]].add(rule.first_output)
        self.start = State(0, ())
        self._states: dict[tuple[_Prefix, ...], State] = {(): self.start}
        self._outcomes: dict[str, frozenset[str]] = {}

    def step(self, state: State, tag: str) -> State:
        if following := state.following.get(tag):
            return following
        if tag not in self.tags:
            return self.start
        prefixes = tuple(p.longer[tag] for p in (*state.prefixes, self._root) if tag in p.longer)
        if prefixes not in self._states:
            self._states[prefixes] = State(len(self._states), prefixes)
        following = state.following[tag] = self._states[prefixes]
        return following

    def outcomes(self, tag: str) -> frozenset[str]:
        """The tag, and every tag that reductions can put in its place."""
        if tag not in self.tags:
            return frozenset()
        if tag not in self._outcomes:
            found, fresh = {tag}, [tag]
            while fresh:
                new = self._opens.get(fresh.pop(), set()) - found
                found |= new
                fresh += new
            self._outcomes[tag] = frozenset(found)
        return self._outcomes[tag]
