"""Converts arguments, states, errors and buffers between JavaScript and Python."""

import json
import re
from collections.abc import Callable
from dataclasses import fields
from itertools import accumulate
from operator import attrgetter
from typing import Any, Protocol

from pyime import bundled
from pyime.session.options import Options
from pyime.session.reply import State

Refusal = dict[str, str]
"""Why a call was not carried out: the `name` and `message` of a JavaScript error, or "MissingData"
and the file to provide before calling again."""

_ENCODE = json.JSONEncoder(ensure_ascii=False, check_circular=False, separators=(",", ":")).encode
_MAX_DEPTH = 32
_STRING_OR_BRACKET = re.compile(r'"(?:[^"\\]++|\\.)*+"|([\[\]{}])')
_CANDIDATE = attrgetter("text", "comment", "learned")


class ForeignBuffer(Protocol):
    """A `Uint8Array`."""

    length: int

    def subarray(self, start: int, stop: int) -> "ForeignBuffer": ...

    def to_bytes(self) -> bytes: ...

    def assign_to(self, target: memoryview) -> None: ...


def to_bytes(buffer: ForeignBuffer) -> bytes:
    return buffer.to_bytes()


class Slices:
    """Reads a buffer piece by piece. Copying a whole model in at once would delay keys."""

    def __init__(self, buffer: ForeignBuffer) -> None:
        # Pyodide caches a method that is called on the proxy, and would then never free the buffer.
        self._subarray = buffer.subarray
        self._length = buffer.length

    def __len__(self) -> int:
        return self._length

    def __getitem__(self, part: slice) -> bytes:
        start, stop, _ = part.indices(self._length)
        return self._subarray(start, stop).to_bytes()

    def copy_to(self, target: memoryview, start: int) -> None:
        self._subarray(start, start + len(target)).assign_to(target)


def state_as_json(state: State, shown: list[Any]) -> str:
    """Writes a row with no names, because every key has one. web/client/state.ts reads it.

    `shown` is the argument that "resume" needs if this worker dies.
    """
    preedit = state.preedit
    return _ENCODE(
        (
            shown,
            [*map(_CANDIDATE, state.candidates)],
            state.commit,
            preedit,
            _in_utf16(preedit, state.cursor),
            state.marks and [[_in_utf16(preedit, at) for at in mark] for mark in state.marks],
            state.keys,
            state.unfinished,
            state.consumed,
            state.highlighted,
            state.page,
            state.has_next_page,
            state.digits_pick,
            state.english,
            state.replaces,
            state.switched and [(_camel(name), value) for name, value in state.switched],
        )
    )


def _in_utf16(text: str, offset: int) -> int:
    return offset if text.isascii() else len(text[:offset].encode("utf-16-le")) // 2


def parsed(argument: str) -> Any:
    # In a browser the stack would overflow before Python's own limit, and that stops the engine.
    if argument.startswith(("[", "{")) and _depth(argument) > _MAX_DEPTH:
        raise ValueError(f"The argument is nested more than {_MAX_DEPTH} deep")
    return json.loads(argument)


def _depth(text: str) -> int:
    brackets = _STRING_OR_BRACKET.findall(text)
    return max(accumulate(1 if each in "[{" else -1 for each in brackets if each))


def refusal(error: Exception, reword: Callable[[str], str]) -> Refusal:
    if isinstance(error, bundled.MissingData):
        return {"name": "MissingData", "message": error.name}
    name = "TypeError" if isinstance(error, TypeError) else "RangeError"
    return {"name": name, "message": reword(str(error))}


def expect(value: Any, kind: type, complaint: str) -> Any:
    if type(value) is not kind:
        raise TypeError(complaint)
    return value


def index(value: Any) -> Any:
    return expect(value, int, "A candidate's index must be an integer")


def options(given: Any) -> dict[str, Any]:
    named = expect(given, dict, "The options must be an object")
    if misspelled := [name for name in named if "_" in name]:
        raise TypeError(f"unknown option {misspelled[0]!r:.40}; names are spelled like pageSize")
    return {re.sub("[A-Z]", lambda capital: f"_{capital[0].lower()}", n): named[n] for n in named}


def camel_case(message: str, argument: Any) -> str:
    """Rewrites the option names in a message as JavaScript spells them, such as pageSize."""
    if isinstance(argument, dict) and any("_" in name for name in argument):
        return message
    given = options(argument) if isinstance(argument, dict) else {}
    for name in [*given, *(option.name for option in fields(Options))]:
        message = message.replace(name, _camel(name))
    return message


def _camel(name: str) -> str:
    first, *others = name.split("_")
    return first + "".join(map(str.title, others))
