"""A small shift-reduce parser that is driven by a file of rules.

In come a rule file and tokens. Out come the same tokens, with each match replaced by one node.

Start with `grammar.py`, which has the types. `reader.py` reads a file's patterns, and `actions.py`
compiles their right sides. `parser.py` parses, with the states that `automaton.py` makes.
"""

from pyime.text.rules.grammar import Node, RuleError
from pyime.text.rules.parser import Parser

__all__ = ["Node", "Parser", "RuleError"]
