"""A small shift-reduce parser that is driven by a file of rules. docs/numbers.md describes both."""

from pyime.text.rules.grammar import Node, RuleError
from pyime.text.rules.parser import Parser

__all__ = ["Node", "Parser", "RuleError"]
