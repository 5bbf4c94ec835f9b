"""The model file, its lexicon and system grams, and the rows that user grams are kept in."""

from pyime.model.file import ModelError
from pyime.model.model import Model

__all__ = ["Model", "ModelError"]
