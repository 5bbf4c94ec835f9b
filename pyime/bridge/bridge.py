"""Carries out the worker's calls: those of its sessions, long jobs, and the loading of data."""

import gc
import json
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from pyime import bundled
from pyime.bridge import wire
from pyime.bridge.replica import Replica
from pyime.model import Model
from pyime.model.model import provide as provide_model
from pyime.session import recovery
from pyime.session.candidates import symbols
from pyime.session.candidates.sources import optional_data
from pyime.session.explanation import explain
from pyime.session.machine import Machine
from pyime.session.reply import State
from pyime.session.states import Idle
from pyime.spelling.config import layout
from pyime.steps import Steps
from pyime.text import table
from pyime.text.numbers import grammars

_REFUSED = (bundled.MissingData, TypeError, ValueError)
_UNPACKERS = {"pyime": provide_model, "table": table.provide, "rules": grammars.provide}


class Bridge:
    """The sessions of one worker, which share a model and the user's data."""

    def __init__(self, model: Model, replica: Replica) -> None:
        self._model = model
        self._user_data = replica.user_data
        self._sessions: dict[int, Machine] = {}
        self._has_garbage = False
        self._asked_for_data = False

    def call(self, session_id: int, method: str, argument: str) -> str | wire.Refusal:
        """Answers with JSON. A refused call has changed nothing."""
        given = None
        self._has_garbage |= method in ("configure", "close")
        try:
            given = wire.parsed(argument)
            return self._carry_out(session_id, method, given)
        except _REFUSED as error:
            return wire.refusal(error, lambda message: wire.camel_case(message, given))

    def job(self, name: str, argument: str, data: bytes) -> Steps[dict[str, Any]]:
        """Does long work in short steps. It ends with {result: JSON, data}, or with a refusal."""
        self._has_garbage = True
        try:
            # This raises `MissingData` until the worker has the library of late modules.
            from pyime.userdict import jobs

            given = wire.expect(wire.parsed(argument), dict, "A job's argument must be an object")
            if name == "annotate":
                words = yield from _annotate(**wire.options(given))
                return {"result": json.dumps(words), "data": None}
            steps = jobs.start(self._user_data, self._model, name, given, data)
            result, file = yield from steps
        except _REFUSED as error:
            return wire.refusal(error, str)
        return {"result": json.dumps(result), "data": file}

    def _carry_out(self, session_id: int, method: str, argument: Any) -> str:
        if method == "open":
            self._sessions[session_id] = Machine(
                model=self._model, user_data=self._user_data, **wire.options(argument)
            )
            self._sessions[session_id].resources.surrounding.in_background = True
            return "null"
        session = self._sessions.get(session_id)
        if session is None:
            raise ValueError("The session is not open")
        match method:
            case "press":
                key = wire.expect(argument, str, "A key must be a string")
                self._ask_for_data(session, key)
                return _reply(session, session.press(key))
            case "reconvert":
                text = wire.expect(argument, str, "The text must be a string")
                return _reply(session, session.reconvert(text))
            case "keys":
                return json.dumps(session.options.chosen_keys()._asdict())
            case "select":
                return _reply(session, session.select(wire.index(argument)))
            case "forget":
                return _reply(session, session.forget(wire.index(argument)))
            case "highlight":
                return _reply(session, session.highlight(wire.index(argument)))
            case "glosses":
                return json.dumps(_glosses(session))
            case "symbols":
                groups = symbols.panel(session.resources)
                return json.dumps([group._asdict() for group in groups])
            case "script":
                return json.dumps(session.options.script or session.options.spelling.default_script)
            case "reset":
                return _reply(session, session.reset())
            case "configure":
                return _reply(session, session.configure(**wire.options(argument)))
            case "explain":
                return json.dumps(explain(session.current()))
            case "layout":
                return json.dumps(layout(session.options.spelling))
            case "peek":
                return json.dumps(
                    [asdict(each) for each in session.peek(*map(wire.index, argument))]
                )
            case "set_context":
                session.set_context(wire.expect(argument, str, "The context must be a string"))
            case "set_reference":
                session.set_reference(wire.expect(argument, str, "The reference must be a string"))
            case "resume":
                recovery.resume(session, argument)
            case "close":
                del self._sessions[session_id]
            case _:
                raise ValueError(f"Unknown method {method!r}")
        return "null"

    def _ask_for_data(self, session: Machine, key: str) -> None:
        """Raises `MissingData` if the key needs a file that is fetched only when it is used.

        It does so once in a composition. If the download fails, the keys go on without the file.
        """
        if not session.current():
            self._asked_for_data = False
        elif not self._asked_for_data and (name := session.data_needed_for(key)):
            self._asked_for_data = True
            table.load(name)

    def take_records(self) -> str:
        """Returns what was learned since the last call, one record a line."""
        return "\n".join(self._user_data.take_records())

    def index_step(self) -> bool:
        """Indexes a little of the sessions' surrounding text. Returns False if all was done."""
        return any(session.resources.surrounding.step() for session in self._sessions.values())

    def rest(self) -> None:
        """Collects garbage during a pause in typing, because that takes longer than a key may.

        The worker's Python does not collect by itself. Keys leave no cycles, but other work may.
        """
        if self._has_garbage:
            self._has_garbage = False
            gc.collect()

    def optional_data(self) -> str:
        """Names the files that give the open sessions more candidates, one name a line."""
        sessions = self._sessions.values()
        names = [name for session in sessions for name in optional_data(session.options)]
        names += filter(None, [session.resources.surrounding.missing_data for session in sessions])
        return "\n".join(names)

    def provide(self, name: str, data: bytes) -> Steps[None]:
        """Unpacks a data file in short steps, so that no key waits for it."""
        kind = name.rpartition(".")[2]
        if in_steps := _UNPACKERS.get(kind):
            yield from in_steps(name, data)
        else:
            bundled.provide(name, data)
        for session in self._sessions.values():
            if session.resources.surrounding.missing_data == name:
                session.resources.surrounding.start_again()

    def upgrade(self, model: Model) -> Steps[None]:
        """Replaces the starter model. Each session takes the new one up between compositions."""
        self._model = model
        self._has_garbage = True
        for session in self._sessions.values():
            session.use_model(self._model)
        yield 1.0
        # The old model's memory can now hold the caches. A composition may keep it until `rest`.
        gc.collect()


def _reply(session: Machine, state: State) -> str:
    return wire.state_as_json(state, recovery.describe(session))


def _glosses(session: Machine) -> Sequence[tuple[str, str]]:
    """Explains the highlighted candidate. With none, it still asks for the glossary's file."""
    from pyime.text import glossary  # It is imported late, so that typing starts sooner.

    table.load(glossary.DATA)
    composition = session.current()
    menu = None if isinstance(session.state, Idle) else session.state.menu
    if not (menu and (choice := menu.get(menu.highlighted))):
        return []
    script = session.resources.script
    words = composition.words(choice) if composition else []
    if session.options.spelling.language == "yue" or not words:
        text = script.to_simplified(script.for_model(choice.text))
        glosses = glossary.explain([(text, ())])
        # A Cantonese candidate has its Jyutping beside it, and pinyin would only confuse.
        is_mandarin = session.options.spelling.language == "cmn"
        return [(pinyin if is_mandarin else "", meaning) for pinyin, meaning in glosses]
    return glossary.explain(words)


def _annotate(text: str, lang: str, **options: bool) -> Steps[list[Any]]:
    from pyime.text.annotation import annotate_in_steps  # Late, so typing starts sooner.

    words = []
    for step in annotate_in_steps(text, lang, **options):
        words += step
        yield 0.0
    return words
