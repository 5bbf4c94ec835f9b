"""A Chinese pinyin input method in pure Python.

Keys go into a `Session`, and a `State` comes out. On the way they pass through `spelling`, `lookup`
and `session`. Start with docs/internals/engine.md, and then read `session/machine.py`. The modules
beside this file are small tools that several packages share.
"""

from pyime.model import Model
from pyime.session.reply import Candidate, State
from pyime.session.session import Session
from pyime.text.annotation import annotate
from pyime.text.ruby import to_ruby
from pyime.userdict.user_dictionary import UserDictionary

__all__ = ["Candidate", "Model", "Session", "State", "UserDictionary", "annotate", "to_ruby"]
__version__ = "0.1.0"
