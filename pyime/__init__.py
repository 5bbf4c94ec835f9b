"""A Chinese pinyin input method in pure Python."""

from pyime.learning.dictionary import UserDictionary
from pyime.model import Model
from pyime.session.session import Session
from pyime.session.state import Candidate, State
from pyime.text.annotation import annotate

__all__ = ["Candidate", "Model", "Session", "State", "UserDictionary", "annotate"]
__version__ = "0.1.0"
