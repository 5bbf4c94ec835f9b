"""Reads a rule file. A statement starts in the first column and goes on over indented lines.

input Run                                    tags of tokens that the caller makes
words Digit weight 1: 一=1 二=2               a rule for each word; its value is itself by default
tens:Digit? 十 -> Tens(10 * (tens or 1)) when tens != 0 weight 1
"""

import keyword
import re
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import product
from math import prod
from typing import NamedTuple

from pyime.encoding import decode_lines
from pyime.steps import Steps, run
from pyime.text.rules.actions import Action, Functions, is_tag
from pyime.text.rules.grammar import Node, Rule, RuleError

VERSION = 1
MAX_FILE_BYTES = 1 << 20
_MAX_RULE_LENGTH = 1000
_MAX_PATTERNS = 256
"""The most patterns that one rule may stand for, through its choices and optional items."""

_WEIGHT = r"(?:\s+weight\s+(?P<weight>\S+))?"
_WORDS = re.compile(rf"words\s+(?P<tag>[^\s:]+){_WEIGHT}\s*:(?P<words>.*)")
_RIGHT_SIDE = re.compile(rf"(?P<outputs>.*?)(?:\swhen\s(?P<condition>.+?))?{_WEIGHT}")
_CHOICE = r'"[^"\s]+"|[A-Za-z]+|[^\x00-\x7f]+'
_ITEM = re.compile(rf"(?:([a-z]+):)?((?:{_CHOICE})(?:\|(?:{_CHOICE}))*)(\?)?")
_ENTRY = re.compile(rf"({_CHOICE})(?:=(\S+))?")
_NUMBER = re.compile(r"-?[0-9]{1,18}")


class _Item(NamedTuple):
    name: str | None
    choices: list[tuple[str, ...]]
    """Each is a tag, the characters of a text, or nothing."""


def read_rules(data: bytes, functions: Functions) -> list[Rule]:
    """Raises RuleError, or EncodingError for what is not text. `functions` serve the outputs."""
    return run(read_in_steps(data, functions))


def read_in_steps(data: bytes, functions: Functions) -> Steps[list[Rule]]:
    if len(data) > MAX_FILE_BYTES:
        raise RuleError(1, f"a rule file is at most {MAX_FILE_BYTES >> 20} MB")
    statements = _statements(data)
    line, first = next(statements, (1, ""))
    if first.split() != ["rules", str(VERSION)]:
        raise RuleError(line, f"a rule file starts with its format: `rules {VERSION}`")
    rules: list[Rule] = []
    made: set[str] = set()
    for line, statement in statements:
        match statement.split(maxsplit=1):
            case ["input", tags]:
                made.update(_checked_tag(tag, line) for tag in tags.split())
            case ["words", _]:
                rules += _word_rules(statement, line, made)
            case _:
                rules += _pattern_rules(statement, line, made, functions)
        yield 0.0
    for rule in rules:
        for tag in rule.pattern:
            if len(tag) > 1 and tag not in made:
                raise RuleError(rule.line, f"nothing makes the tag {tag}")
    return rules


def _statements(data: bytes) -> Iterator[tuple[int, str]]:
    start, parts = 0, list[str]()
    for number, line in enumerate(decode_lines([data]), 1):
        if not line.strip() or line.lstrip().startswith("#"):
            continue
        if not (parts and line[0].isspace()):
            if parts:
                yield start, " ".join(parts)
            start, parts = number, []
        parts += line.split()
    if parts:
        yield start, " ".join(parts)


def _checked_tag(word: str, line: int) -> str:
    if not is_tag(word):
        raise RuleError(line, f"{word} is neither a tag such as Digit nor a quoted text")
    return word


def _weight(text: str | None, line: int) -> float:
    if text is not None and not re.fullmatch(r"-?[0-9]{1,9}(\.[0-9]+)?", text):
        raise RuleError(line, f"the weight {text} is not a number")
    return float(text or 0)


def _symbols(choice: str, line: int) -> tuple[str, ...]:
    if choice.startswith('"'):
        return tuple(choice[1:-1])
    return (_checked_tag(choice, line),) if choice.isascii() else tuple(choice)


def _word_rules(statement: str, line: int, made: set[str]) -> Iterator[Rule]:
    parts = _WORDS.fullmatch(statement)
    if not parts or not parts["words"]:
        raise RuleError(line, "a list of words is `words Tag: word word=value ...`")
    tag, weight = _checked_tag(parts["tag"], line), _weight(parts["weight"], line)
    made.add(tag)
    for entry in parts["words"].split():
        found = _ENTRY.fullmatch(entry)
        if not found or found[1][0].isascii() != found[1].startswith('"'):
            raise RuleError(line, f"cannot read the word {entry}; ASCII needs quotes")
        pattern = _symbols(found[1], line)
        text = "".join(pattern)
        value = int(found[2]) if _NUMBER.fullmatch(found[2] or "") else found[2] or text
        yield Rule(pattern, partial(_always, Node(tag, value, text)), tag, weight, line)


def _always(node: Node, _: Sequence[Node]) -> Sequence[Node]:
    return (node,)


def _pattern_rules(
    statement: str, line: int, made: set[str], functions: Functions
) -> Iterator[Rule]:
    if len(statement) > _MAX_RULE_LENGTH:
        raise RuleError(line, f"a rule is at most {_MAX_RULE_LENGTH} characters")
    left, _, right = statement.partition(" -> ")
    parts = _RIGHT_SIDE.fullmatch(right)
    if not right or not parts:
        raise RuleError(line, "a rule is `pattern -> outputs`")
    items = [_item(text, line) for text in left.split()]
    names = [item.name for item in items if item.name]
    if len(set(names)) < len(names):
        raise RuleError(line, "the pattern uses a name twice")
    if all(() in item.choices for item in items):
        raise RuleError(line, "the pattern needs an item that is not optional")
    if prod(len(item.choices) for item in items) > _MAX_PATTERNS:
        raise RuleError(line, f"the choices multiply to over {_MAX_PATTERNS}; use a list of words")
    action = Action(parts["outputs"], parts["condition"] or "", names, functions, line)
    weight = _weight(parts["weight"], line)
    made.update(output.tag for output in action.outputs)

    for chosen in product(*(item.choices for item in items)):
        pattern: tuple[str, ...] = ()
        places: dict[str, int | None] = {}
        for item, symbols in zip(items, chosen, strict=True):
            if item.name:
                places[item.name] = len(pattern) if symbols else None
            pattern += symbols
        firsts = (
            output.tag or pattern[places[output.name] or 0]
            for output in action.outputs
            if output.tag or places[output.name] is not None
        )
        apply = partial(action.apply, list(places.values()))
        yield Rule(pattern, apply, next(firsts, ""), weight, line)


def _item(text: str, line: int) -> _Item:
    found = _ITEM.fullmatch(text)
    if not found:
        raise RuleError(line, f"cannot read {text} in the pattern")
    name, listed, optional = found.groups()
    choices = [_symbols(choice, line) for choice in re.findall(_CHOICE, listed)]
    if name and keyword.iskeyword(name):
        raise RuleError(line, f"{name} cannot be a name")
    if name and any(len(choice) > 1 for choice in choices):
        raise RuleError(line, f"{name} would name several characters; use a list of words")
    return _Item(name, [*choices, ()] if optional else choices)
