"""The dictionary's operations as the web worker runs them: by name, in steps, with JSON results."""

from typing import Any

from pyime.model import Model
from pyime.steps import Steps
from pyime.userdata.records import MANDARIN
from pyime.userdata.user_data import UserData
from pyime.userdict import operations
from pyime.userdict.formats.items import Unusable

Outcome = tuple[Any, bytes | None]


def start(
    user_data: UserData, model: Model | None, name: str, argument: dict[str, Any], data: bytes
) -> Steps[Outcome]:
    """Without `model`, a job that needs one loads its language's from the bundle.

    A word or phrase that cannot be taken is the result {"refusal": {"code", "message"}}.
    """
    try:
        return (yield from _job(user_data, model, name, argument, data))
    except Unusable as error:
        return {"refusal": {"code": error.cause.code, "message": str(error)}}, None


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
            report = dict(
                vars(
                    (
                        yield from operations.import_file(
                            user_data, store.lang, model, data, given("format")
                        )
                    )
                )
            )
            report["skipped"] = [vars(skipped) for skipped in report["skipped"]]
            report["skippedCount"] = report.pop("skipped_count")
            return report, None
        case "export":
            file, left_out = yield from operations.export(store, given("format", "rime"))
            return {"leftOut": left_out}, file
        case "backup":
            return None, (yield from operations.backup(user_data))
        case "erase":
            user_data.erase()
            return None, None
    raise ValueError(f"there is no job {name!r}")
