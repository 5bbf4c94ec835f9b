"""A Chinese pinyin input method in pure Python."""

__version__ = "0.1.0"
