"""A small shift-reduce parser that is driven by a file of rules. docs/numbers.md describes both."""

from pyime.text.rules.grammar import Node, RuleError
from pyime.text.rules.parser import Parser
from pyime.text.rules.reader import read_rules

__all__ = ["Node", "Parser", "RuleError", "read_rules"]
