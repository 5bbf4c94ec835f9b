"""Compiles the right side of a rule: Python expressions without loops, imports or attributes."""

import ast
import warnings
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from pyime.text.rules.grammar import Node, RuleError

Functions = Mapping[str, Callable[..., Any]]

_BUILT_IN: Functions = {"int": int, "len": len, "str": str}
_ALLOWED = (
    *(ast.Constant, ast.Name, ast.Attribute, ast.Call, ast.Tuple, ast.Subscript, ast.Slice),
    *(ast.JoinedStr, ast.FormattedValue, ast.IfExp, ast.Load),
    *(ast.BoolOp, ast.boolop, ast.Compare, ast.cmpop, ast.UnaryOp, ast.Not, ast.USub),
    *(ast.BinOp, ast.Add, ast.Sub, ast.Mult, ast.FloorDiv, ast.Mod),
)
_ABSENT = Node("", None, "")


class Action:
    def __init__(
        self, outputs: str, condition: str, names: Sequence[str], functions: Functions, line: int
    ) -> None:
        self._names, self._line = names, line
        self._functions = {**_BUILT_IN, **functions}
        if taken := self._functions.keys() & names:
            raise RuleError(line, f"{min(taken)} is the name of a function")
        tree = self._parse(outputs)
        items = tree.elts if isinstance(tree, ast.Tuple) and tree.elts else [tree]
        self.outputs = [self._output(item) for item in items]
        test = self._source(self._parse(condition)) if condition else "True"
        values = "".join(f"{output.source}, " for output in self.outputs)
        # Each name is two arguments: its node's value, and its text.
        arguments = "".join(f"{name}, {name}_text, " for name in names)
        self._source_code = f"lambda {arguments}: ({values}) if ({test}) else None"
        self._evaluate: Callable[..., Sequence[Any] | None] | None = None

    def apply(self, places: Sequence[int | None], nodes: Sequence[Node]) -> list[Node] | None:
        """`places` has the index in `nodes` of each name; None for one that is absent."""
        arguments: list[Any] = []
        for place in places:
            arguments += (_ABSENT if place is None else nodes[place])[1:]
        try:
            self._evaluate = self._evaluate or self._compile()
            values = self._evaluate(*arguments)
        except (ArithmeticError, LookupError, SyntaxError, TypeError, ValueError) as error:
            raise RuleError(self._line, f"the rule failed on {_text(nodes)!r}: {error}") from error
        if values is None:
            return None
        if len(values) == 1 and (tag := self.outputs[0].tag):
            return [Node(tag, values[0], _text(nodes))]
        return self._several(places, nodes, values)

    def _several(
        self, places: Sequence[int | None], nodes: Sequence[Node], values: Sequence[Any]
    ) -> list[Node]:
        """The first new chunk stands for the text of all the nodes that are not passed on."""
        passed = [None if out.tag else places[self._names.index(out.name)] for out in self.outputs]
        text = _text([node for place, node in enumerate(nodes) if place not in passed])
        made = []
        for output, place, value in zip(self.outputs, passed, values, strict=True):
            if output.tag:
                made.append(Node(output.tag, value, text))
                text = ""
            elif place is not None:
                made.append(nodes[place])
        return made

    def _compile(self) -> Callable[..., Sequence[Any] | None]:
        with warnings.catch_warnings(action="ignore"):
            evaluate: Callable[..., Any] = eval(
                self._source_code, {"__builtins__": {}, **self._functions}
            )
        return evaluate

    def _parse(self, source: str) -> ast.expr:
        try:
            with warnings.catch_warnings(action="ignore"):
                return ast.parse(source.strip(), mode="eval").body
        except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
            raise RuleError(self._line, f"cannot read the expression {source!r}") from error

    def _output(self, item: ast.expr) -> "Output":
        match item:
            case ast.Name(name) if name in self._names:
                return Output("", name, "None")
            case ast.Call(ast.Name(tag), [value], []) if is_tag(tag):
                return Output(tag, "", self._source(value))
            case ast.Call(ast.Name(tag), values, []) if is_tag(tag):
                return Output(tag, "", self._source(ast.Tuple(values, ast.Load())))
        raise RuleError(self._line, "an output is Tag(value) or a name from the pattern")

    def _source(self, tree: ast.expr) -> str:
        """Checks an expression, and writes it with `name.text` as `name_text`."""
        called = set()
        for node in ast.walk(tree):
            match node:
                case ast.Call(ast.Name(name) as function) if name in self._functions:
                    called.add(function)
                case ast.Call():
                    known = ", ".join(sorted(self._functions))
                    raise RuleError(self._line, f"the only functions are {known}")
                case ast.Name(name) if name not in self._names and node not in called:
                    raise RuleError(self._line, f"the pattern names nothing {name}")
                case ast.Attribute(value, part) if part != "text" or type(value) is not ast.Name:
                    raise RuleError(self._line, "the only attribute is name.text")
                case _ if not isinstance(node, _ALLOWED):
                    raise RuleError(self._line, f"a rule cannot use {type(node).__name__}")
        try:
            return f"({ast.unparse(_TextNames().visit(tree))})"
        except (RecursionError, ValueError) as error:
            raise RuleError(self._line, "the expression is too involved") from error


class Output(NamedTuple):
    tag: str
    """Empty where the node called `name` is passed on."""
    name: str
    source: str


class _TextNames(ast.NodeTransformer):
    def visit_Attribute(self, node: ast.Attribute) -> ast.Name:
        return ast.Name(f"{ast.unparse(node.value)}_text", ast.Load())


def is_tag(word: str) -> bool:
    """Tells whether a word is a tag.

    A tag has two letters or more, so no input character is one.
    """
    return len(word) > 1 and word.isascii() and word.isalpha() and word[0].isupper()


def _text(nodes: Sequence[Node]) -> str:
    return "".join([node.text for node in nodes])
