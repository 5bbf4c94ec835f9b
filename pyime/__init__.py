"""A Chinese pinyin input method in pure Python."""

from pyime.learning.dictionary import UserDictionary
from pyime.model import Model
from pyime.session.session import Session
from pyime.session.state import Candidate, State

__all__ = ["Candidate", "Model", "Session", "State", "UserDictionary"]
__version__ = "0.1.0"
