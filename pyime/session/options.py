"""A session's options, checked once where they come in."""

from dataclasses import dataclass, fields, replace
from typing import Any

MAX_PAGE_SIZE = 9


@dataclass(frozen=True, kw_only=True)
class Options:
    page_size: int = 5
    english: bool = False
    chinese_punctuation: bool = True
    learning: bool = True

    def __post_init__(self) -> None:
        for field in fields(self):
            value = getattr(self, field.name)
            if isinstance(field.default, bool | int) and type(value) is not type(field.default):
                wanted = "true or false" if isinstance(field.default, bool) else "a whole number"
                raise TypeError(f"{field.name} must be {wanted}, not {value!r}")
        if not 1 <= self.page_size <= MAX_PAGE_SIZE:
            raise ValueError(f"page_size must be from 1 to {MAX_PAGE_SIZE}, not {self.page_size}")

    def changed(self, changes: dict[str, Any]) -> "Options":
        known = [field.name for field in fields(self)]
        for name in changes:
            if name not in known:
                raise TypeError(f"unknown option {name!r}; the options are {', '.join(known)}")
        return replace(self, **changes)
