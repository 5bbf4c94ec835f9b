"""A Chinese pinyin input method in pure Python."""

from pyime.model import Model
from pyime.session.reply import Candidate, State
from pyime.session.session import Session
from pyime.text.annotation import annotate
from pyime.userdict.user_dictionary import UserDictionary

__all__ = ["Candidate", "Model", "Session", "State", "UserDictionary", "annotate"]
__version__ = "0.1.0"
