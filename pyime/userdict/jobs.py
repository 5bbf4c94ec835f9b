"""The dictionary's operations as the web worker runs them: by name, in steps, with JSON results."""

from dataclasses import asdict
from typing import Any

from pyime.encoding import UnclearEncoding
from pyime.model import Model
from pyime.steps import Steps
from pyime.userdata.records import MANDARIN
from pyime.userdata.user_data import UserData
from pyime.userdict import operations
from pyime.userdict.entries import Unusable

Outcome = tuple[Any, bytes | None]


def start(
    user_data: UserData, model: Model | None, name: str, argument: dict[str, Any], data: bytes
) -> Steps[Outcome]:
    """If `model` is not for the job's language, the job loads the bundled one when it needs it.

    A word or phrase that cannot be taken is the result {"refusal": {"code", "message"}}. So is a
    file whose encoding is not clear, with "choices" too.
    """
    try:
        return (yield from _job(user_data, model, name, argument, data))
    except Unusable as error:
        return {"refusal": {"code": error.cause.code, "message": str(error)}}, None
    except UnclearEncoding as error:
        choices = [{"encoding": name, "text": text} for name, text in error.choices.items()]
        refusal = {"code": "unclear-encoding", "message": str(error), "choices": choices}
        return {"refusal": refusal}, None


def _job(
    user_data: UserData, model: Model | None, name: str, argument: dict[str, Any], data: bytes
) -> Steps[Outcome]:
    given: Any = argument.get
    store = user_data.of(given("lang", MANDARIN))
    match name:
        case "search":
            paging = given("offset", 0), given("limit", 100)
            words, total = yield from operations.search(store, given("query", ""), *paging)
            return {"words": [vars(word) for word in words], "total": total}, None
        case "add":
            return vars(operations.add(store, model, given("text"), given("pinyin", ""))), None
        case "delete":
            return (yield from operations.delete(store, given("text"), given("pinyin", ""))), None
        case "phrases":
            return [phrase._asdict() for phrase in operations.phrases(store)], None
        case "addPhrase":
            phrase = operations.add_phrase(
                store, given("shortcut"), given("text"), given("position", 1)
            )
            return phrase._asdict(), None
        case "deletePhrase":
            return operations.delete_phrase(store, given("shortcut"), given("text", "")), None
        case "import":
            return (yield from _import(user_data, model, argument, data)), None
        case "imports":
            return [vars(entry) for entry in operations.imports(user_data)], None
        case "removeImport":
            return (
                yield from operations.remove_import(user_data, given("name"), given("lang"))
            ), None
        case "export":
            from pyime.userdict import exporting

            file, left_out = yield from exporting.export(store, given("format", "rime"))
            return {"leftOut": left_out}, file
        case "backup":
            return None, (yield from operations.backup(user_data))
        case "erase":
            user_data.erase()
            return None, None
    raise ValueError(f"there is no job {name!r}")


def _import(
    user_data: UserData, model: Model | None, argument: dict[str, Any], data: bytes
) -> Steps[dict[str, Any]]:
    # The other jobs need none of the file formats. Their patterns take long to compile, so the
    # modules with the most of them are loaded first, one in each step.
    for module in ("cells", "columns", "table", "registry"):
        yield 0.0
        __import__(f"pyime.userdict.formats.{module}")
    yield 0.0
    from pyime.userdict import importing

    yield 0.0
    options = {
        key: argument[key] for key in ("lang", "format", "encoding", "name") if key in argument
    }
    request = importing.Request(**options, dry_run=argument.get("dryRun", False))
    report = asdict((yield from importing.import_file(user_data, model, data, request)))
    report["skippedCount"] = report.pop("skipped_count")
    return report
