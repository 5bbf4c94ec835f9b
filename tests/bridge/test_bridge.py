"""The worker's messages, as the engine gets them."""

import gc
import json
import random

import pytest

from pyime import bundled
from pyime.bridge import Bridge, Replica
from pyime.model.model import bundled_model
from pyime.steps import run
from pyime.text import strokes, table

_METHODS = "open close press select forget reset configure set_context layout peek explain resume x"
_METHODS += " reconvert keys"
_JOBS = "annotate search add delete phrases addPhrase deletePhrase import export backup erase x"
_NAMES = """scheme fuzzy tones script pageSize english prediction lang text pinyin readDigits format
query offset limit shortcut position x"""
_ROW = """shown candidates commit preedit cursor marks keys unfinished consumed highlighted page
hasNextPage digitsPick english replaces switched"""
_ATOMS = [
    *(None, True, False, 0, 1, -1, 7, 2**70, 0.5, float("nan")),
    *(
        "",
        "n",
        "i",
        " ",
        "Enter",
        "`",
        "all",
        "zhuyin",
        "cmn",
        "你好",
        "ni hao",
        "\ud800",
        "a" * 300,
    ),
]


def opened(model="starter", **options):
    bridge = Bridge(bundled_model(model), Replica())
    assert bridge.call(1, "open", json.dumps(options)) == "null"
    return bridge


def press(bridge, keys):
    """The last state, and the argument of "resume"."""
    for key in keys:
        state = named(bridge.call(1, "press", json.dumps(key)))
    return state, json.dumps(state["shown"])


def named(row):
    return dict(zip(_ROW.split(), json.loads(row), strict=True))


def any_value(chance, depth=2):
    kind = chance.randrange(4) if depth else 0
    if kind < 2:
        return chance.choice(_ATOMS)
    values = [any_value(chance, depth - 1) for _ in range(chance.randrange(4))]
    return values if kind == 2 else {chance.choice(_NAMES.split()): value for value in values}


def any_argument(chance):
    text = json.dumps(any_value(chance))
    return chance.choices([text, text[: len(text) // 2], "[" * 100_000], [30, 2, 1])[0]


def is_clear(refusal):
    return refusal["name"] in ("TypeError", "RangeError") and 0 < len(refusal["message"]) < 600


@pytest.mark.parametrize("seed", range(3))
def test_any_call_is_answered_or_refused_and_a_refusal_changes_nothing(seed):
    chance, bridge = random.Random(seed), opened()
    refusals = 0
    for _ in range(1000):
        method = chance.choice(_METHODS.split())
        session = 2 if method in ("open", "close") else chance.choice([1, 1, 1, 2])
        press(bridge, chance.choice(["ni", "hao", " ", ["Escape"]]))
        before = bridge.call(1, "configure", "{}")
        outcome = bridge.call(session, method, any_argument(chance))
        if isinstance(outcome, str):
            json.loads(outcome)
        else:
            refusals += 1
            assert is_clear(outcome), outcome
            assert bridge.call(1, "configure", "{}") == before
    assert 200 < refusals < 900


def test_nesting_is_limited_and_brackets_in_text_do_not_count():
    bridge = opened()
    assert "nested more than 32" in bridge.call(1, "configure", "[" * 33 + "]" * 33)["message"]
    search = json.dumps({"query": '"\\' + "[" * 40})
    assert json.loads(run(bridge.job("search", search, b""))["result"])["total"] == 0


def test_any_job_ends_or_is_refused():
    chance, bridge = random.Random(0), opened()
    done = 0
    for _ in range(1500):
        data = chance.choice([b"", "你好\tni hao\n".encode(), chance.randbytes(40)])
        outcome = run(bridge.job(chance.choice(_JOBS.split()), any_argument(chance), data))
        done += "result" in outcome
        assert "result" in outcome or is_clear(outcome), outcome
    assert done > 10


@pytest.mark.parametrize(
    "keys",
    [
        "tamenzaitaolunjiqixuexi",
        [*"maolanhaoma", "PageDown", "2", "ArrowDown"],
        [*"shijiedeyiyi", "PageDown", "PageDown", "ArrowDown", "ArrowLeft"],
        "Hello",
        "nihao ",
        "`2",
        "xx.",
        "xx.wo",
        "li|hs",
        "v12",
    ],
)
@pytest.mark.parametrize("pick", [" ", "2", "Enter"])
def test_a_resumed_session_commits_what_was_shown_though_its_model_differs(keys, pick):
    first, second = (opened(name, prediction=True, learning=False) for name in ("full", "starter"))
    state, shown = press(first, keys)
    assert second.call(1, "resume", shown) == "null"
    resumed = named(second.call(1, "configure", "{}"))
    for field in ("candidates", "highlighted", "keys"):
        assert resumed[field] == state[field]

    def taken(bridge):
        after = press(bridge, [pick])[0]
        return after["commit"], after["preedit"].rstrip("abcdefghijklmnopqrstuvwxyz ")

    assert taken(second) == taken(first)


@pytest.mark.parametrize("name", ["models/jyutping.pyime", "rules/numbers.rules"])
def test_data_is_unpacked_in_steps(name):
    assert len(list(opened().provide(name, bundled.read(name)))) > 50


@pytest.mark.parametrize("scheme", ["pinyin", "zhuyin"])
def test_keys_leave_no_garbage_for_a_worker_that_does_not_collect(scheme):
    chance, bridge = random.Random(0), opened(scheme=scheme, prediction=True)
    keys = [*"nihaoshijiesanbaiyuan   123,`H", "Backspace", "ArrowLeft", "PageDown", "Shift+Delete"]
    press(bridge, "sanbaiyuan helo ")
    gc.collect()
    gc.disable()
    try:
        press(bridge, chance.choices(keys, k=500))
        assert gc.collect() == 0
        for fuzzy in ("all", []):
            bridge.call(1, "configure", json.dumps({"fuzzy": fuzzy}))
        bridge.rest()
        assert gc.collect() == 0
    finally:
        gc.enable()


def test_a_resumed_session_still_replaces_what_its_candidate_showed():
    first, second = opened(replaceText=True), opened(replaceText=True)
    shown = press(first, "baidu.co")[1]
    second.call(1, "set_context", '"百度。"')
    assert second.call(1, "resume", shown) == "null"
    state = press(second, "m ")[0]
    assert (state["replaces"], state["commit"]) == ("百度。", "baidu.com")


def test_strokes_are_asked_for_when_used_and_typing_goes_on_without_them(monkeypatch):
    def load(name, load=table.load):
        if name == strokes.DATA:
            raise bundled.MissingData(name)
        return load(name)

    monkeypatch.setattr(table, "load", load)
    bridge = opened()
    assert strokes.DATA not in bridge.optional_data()
    assert press(bridge, "user update uh")[0]["keys"] == "uh"
    assert bridge.call(1, "press", '"s"') == {"name": "MissingData", "message": strokes.DATA}
    assert press(bridge, "spn")[0]["keys"] == "uhspn"


def test_a_shortcut_reports_its_option_as_javascript_spells_it():
    bridge = opened(keyPreset="sogou")
    assert json.loads(bridge.call(1, "keys", "null"))["punctuation_key"] == "Control+."
    assert press(bridge, ["Control+."])[0]["switched"] == [["chinesePunctuation", False]]
