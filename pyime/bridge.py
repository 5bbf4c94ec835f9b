"""The engine as the web worker sees it: numbered sessions, JSON in and JSON out.

Only strings and bytes cross to JavaScript, which is both the fastest way and leaves no proxies to
free. This module is not part of the public interface.
"""

import gc
import json
import re
from collections.abc import Callable, Generator
from dataclasses import asdict, fields
from typing import Any, Literal, Protocol

from pyime import bundled
from pyime.learning import NewerFormatError, UserData, UserDataError
from pyime.model import Model
from pyime.model.file import finish, unpack
from pyime.model.model import provide as provide_model
from pyime.session import resuming
from pyime.session.options import Options
from pyime.session.session import Session
from pyime.session.state import State
from pyime.spelling.options import layout
from pyime.text import table
from pyime.text.numbers import grammars

Verdict = Literal["ok", "damaged", "newer"]
# Why a call was not carried out: the `name` and `message` of a JavaScript error, or "MissingData"
# and the file to provide before calling again.
Refusal = dict[str, str]
_REFUSED = (bundled.MissingData, TypeError, ValueError)
_OBJECTS_WORTH_COLLECTING = 10_000
_UNPACKERS = {"pyime": provide_model, "table": table.provide, "rules": grammars.provide}


class ForeignBuffer(Protocol):
    """A JavaScript `Uint8Array`."""

    def to_bytes(self) -> bytes: ...


class Replica:
    """User data being rebuilt from a stored snapshot and the records that follow it."""

    def __init__(self) -> None:
        self.user_data = UserData()

    def load(self, snapshot: bytes) -> Verdict:
        def replace() -> None:
            self.user_data = UserData.from_bytes(snapshot)

        return _verdict(replace)

    def apply(self, record: str) -> Verdict:
        return _verdict(lambda: self.user_data.apply(record))

    def snapshot(self) -> bytes:
        return self.user_data.to_bytes()


def _verdict(read: Callable[[], object]) -> Verdict:
    try:
        read()
    except NewerFormatError:
        return "newer"
    except UserDataError:
        return "damaged"
    return "ok"


def starter_model(data: ForeignBuffer, *inflated: ForeignBuffer) -> Model:
    """The sections are copied in one at a time, so that each can reuse the memory of the last."""
    sections = (section.to_bytes() for section in inflated) if inflated else None
    return Model._of(*finish(unpack(data.to_bytes(), sections)))


class Bridge:
    """The sessions of one worker, which share a model and the user's data."""

    def __init__(self, model: Model, replica: Replica) -> None:
        self._model = model
        self._user_data = replica.user_data
        self._sessions: dict[int, Session] = {}

    def call(self, session_id: int, method: str, argument: str) -> str | Refusal:
        """Answers with JSON. A refused call has changed nothing."""
        given = None
        try:
            given = _parsed(argument)
            return self._carry_out(session_id, method, given)
        except _REFUSED as error:
            return _refusal(error, lambda message: _camel_case(message, given))

    def job(self, name: str, argument: str, data: bytes) -> Generator[float, None, dict[str, Any]]:
        """Long work in short steps. Ends with {result: JSON, data}, or with a refusal."""
        from pyime.learning import jobs  # Here, because typing can start without it.

        try:
            given = _expect(_parsed(argument), dict, "A job's argument must be an object")
            if name == "annotate":
                words = yield from _annotate(**_options(given))
                return {"result": json.dumps(words), "data": None}
            model = self._model if given.get("lang", "cmn") == "cmn" else None
            steps = jobs.start(self._user_data, model, name, given, data)
            result, file = yield from steps
        except _REFUSED as error:
            return _refusal(error, str)
        return {"result": json.dumps(result), "data": file}

    def _carry_out(self, session_id: int, method: str, argument: Any) -> str:
        if method == "open":
            self._sessions[session_id] = Session(
                model=self._model, user_data=self._user_data, **_options(argument)
            )
            return "null"
        session = self._sessions.get(session_id)
        if session is None:
            raise ValueError("The session is not open")
        match method:
            case "press":
                return _reply(
                    session, session.press(_expect(argument, str, "A key must be a string"))
                )
            case "select":
                return _reply(session, session.select(_index(argument)))
            case "forget":
                return _reply(session, session.forget(_index(argument)))
            case "reset":
                return _reply(session, session.reset())
            case "configure":
                return _reply(session, session.configure(**_options(argument)))
            case "explain":
                return json.dumps(session._explain())
            case "layout":
                return json.dumps(layout(session._options.spelling))
            case "peek":
                return json.dumps([asdict(each) for each in session._peek(*map(_index, argument))])
            case "set_context":
                session.set_context(_expect(argument, str, "The context must be a string"))
            case "resume":
                resuming.resume(session, argument)
            case "close":
                del self._sessions[session_id]
            case _:
                raise ValueError(f"Unknown method {method!r}")
        return "null"

    def take_records(self) -> str:
        """What was learned since the last call, one record a line."""
        return "\n".join(self._user_data.take_records())

    def rest(self) -> None:
        """For a pause in typing. The worker's Python hardly collects garbage by itself."""
        if gc.get_count()[0] > _OBJECTS_WORTH_COLLECTING:
            gc.collect()

    def optional_data(self) -> str:
        """The files that give the open sessions more candidates, one name a line."""
        sessions = self._sessions.values()
        return "\n".join(name for session in sessions for name in session._optional_data())

    def provide(self, name: str, data: bytes) -> Generator[float, None, None]:
        """Unpacks a data file in short steps, so that no key has to."""
        if in_steps := _UNPACKERS.get(name.rpartition(".")[2]):
            yield from in_steps(name, data)
        else:
            bundled.provide(name, data)

    def upgrade(self, model_file: bytes) -> Generator[float, None, None]:
        """Unpacks a model in short steps. Each session takes it up between compositions."""
        self._model = yield from Model.unpack(model_file)
        for session in self._sessions.values():
            session._use_model(self._model)


def _parsed(argument: str) -> Any:
    try:
        return json.loads(argument)
    except RecursionError:
        raise ValueError("The argument is nested too deeply") from None


def _reply(session: Session, state: State) -> str:
    """The state, and on a second line what "resume" needs if this worker dies."""
    return f"{state._to_json()}\n{json.dumps(resuming.describe(session))}"


def _annotate(text: str, lang: str, read_digits: bool) -> Generator[float, None, list[Any]]:
    from pyime.text.annotation import annotate_in_steps  # Typing can start without it.

    words = []
    for step in annotate_in_steps(text, lang, read_digits):
        words += step
        yield 0.0
    return words


def _refusal(error: Exception, reword: Callable[[str], str]) -> Refusal:
    if isinstance(error, bundled.MissingData):
        return {"name": "MissingData", "message": error.name}
    name = "TypeError" if isinstance(error, TypeError) else "RangeError"
    return {"name": name, "message": reword(str(error))}


def _expect(value: Any, kind: type, complaint: str) -> Any:
    if type(value) is not kind:
        raise TypeError(complaint)
    return value


def _index(value: Any) -> Any:
    return _expect(value, int, "A candidate's index must be an integer")


def _options(given: Any) -> dict[str, Any]:
    named = _expect(given, dict, "The options must be an object")
    if misspelled := [name for name in named if "_" in name]:
        raise TypeError(f"unknown option {misspelled[0]!r:.40}; names are spelled like pageSize")
    return {re.sub("[A-Z]", lambda capital: f"_{capital[0].lower()}", n): named[n] for n in named}


def _camel_case(message: str, argument: Any) -> str:
    """Spells the options that a message names, known or only given, as JavaScript does."""
    if isinstance(argument, dict) and any("_" in name for name in argument):
        return message
    given = _options(argument) if isinstance(argument, dict) else {}
    for name in [*given, *(option.name for option in fields(Options))]:
        first, *others = name.split("_")
        message = message.replace(name, first + "".join(map(str.title, others)))
    return message
