"""A session's options. They are checked once, where they come in."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any

from pyime.session import key_options
from pyime.spelling.config import SpellingOptions
from pyime.text import script

MAX_PAGE_SIZE = 9
SCRIPTS = ("simplified", *script.SCRIPTS)
_OF_SPELLING = [option.name for option in fields(SpellingOptions)]


@dataclass(frozen=True, kw_only=True)
class Options:
    spelling: SpellingOptions = field(default_factory=SpellingOptions)
    """Callers give its fields by their own names, such as `scheme`."""
    script: str | None = None
    """None means the scheme's usual script."""
    page_size: int = 5
    english: bool = False
    chinese_punctuation: bool = True
    full_width: bool = False
    learning: bool = True
    prediction: bool = False
    english_words: bool = True
    latin_spacing: bool = False
    emoji: bool = True
    numbers: bool = True
    replace_text: bool = False
    """The host removes `State.replaces` before it inserts a commit."""
    key_preset: str = "pyime"
    # For each of these, None means the preset's key.
    page_keys: str | None = None
    pick_keys: str | None = None
    stroke_key: str | None = None
    mode_key: str | None = None
    punctuation_key: str | None = None
    script_key: str | None = None

    def __post_init__(self) -> None:
        for option in fields(self):
            value = getattr(self, option.name)
            if isinstance(option.default, int) and type(value) is not type(option.default):
                wanted = "true or false" if isinstance(option.default, bool) else "a whole number"
                raise TypeError(f"{option.name} must be {wanted}, not {value!r:.40}")
        if not 1 <= self.page_size <= MAX_PAGE_SIZE:
            raise ValueError(f"page_size must be from 1 to {MAX_PAGE_SIZE}, not {self.page_size}")
        if self.script is not None and self.script not in SCRIPTS:
            raise ValueError(f"script must be one of {', '.join(SCRIPTS)}, not {self.script!r:.40}")
        self.chosen_keys()

    def chosen_keys(self) -> key_options.Keys:
        given = {name: getattr(self, name) for name in key_options.Keys._fields}
        return key_options.read(self.key_preset, given)

    def changed(self, changes: Mapping[str, Any]) -> "Options":
        own = [option.name for option in fields(self) if option.name != "spelling"]
        for name in changes:
            if name not in own and name not in _OF_SPELLING:
                known = ", ".join([*_OF_SPELLING, *own])
                raise TypeError(f"unknown option {name!r:.40}; the options are {known}")
        spelling = replace(self.spelling, **{n: changes[n] for n in changes if n in _OF_SPELLING})
        return replace(self, spelling=spelling, **{n: changes[n] for n in changes if n in own})
