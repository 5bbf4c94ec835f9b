"""Arguments, states and errors in JavaScript's terms."""

import json
import re
from collections.abc import Callable
from dataclasses import fields
from typing import Any

from pyime import bundled
from pyime.session.options import Options
from pyime.session.state import State

Refusal = dict[str, str]
"""Why a call was not carried out: the `name` and `message` of a JavaScript error, or "MissingData"
and the file to provide before calling again."""

_ENCODE = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode


def state_as_json(state: State) -> str:
    def in_utf16(offset: int) -> int:
        return len(state.preedit[:offset].encode("utf-16-le")) // 2

    return _ENCODE(
        {
            "commit": state.commit,
            "preedit": state.preedit,
            "candidates": [
                {"text": each.text, "comment": each.comment, "learned": each.learned}
                for each in state.candidates
            ],
            "consumed": state.consumed,
            "cursor": in_utf16(state.cursor),
            "marks": [[in_utf16(at) for at in mark] for mark in state.marks],
            "keys": state.keys,
            "highlighted": state.highlighted,
            "page": state.page,
            "hasNextPage": state.has_next_page,
            "digitsPick": state.digits_pick,
            "english": state.english,
        }
    )


def parsed(argument: str) -> Any:
    try:
        return json.loads(argument)
    except RecursionError:
        raise ValueError("The argument is nested too deeply") from None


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
    """Spells the options that a message names, known or only given, as JavaScript does."""
    if isinstance(argument, dict) and any("_" in name for name in argument):
        return message
    given = options(argument) if isinstance(argument, dict) else {}
    for name in [*given, *(option.name for option in fields(Options))]:
        first, *others = name.split("_")
        message = message.replace(name, first + "".join(map(str.title, others)))
    return message
