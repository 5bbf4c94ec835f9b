"""The headless client against the real worker."""

import contextlib
import random

import pytest
from playwright.sync_api import Error

from headless import Tab, visit_blank
from hosting import Host

_OUTCOME = "promise => promise.then(() => 'resolved', error => `${error.name}: ${error.message}`)"


@pytest.fixture(scope="module")
def tab(open_context, site_directory):
    with contextlib.closing(Host(site_directory)) as host, open_context() as context:
        host.hold("assets/full-")
        yield Tab(context, host, learning=False)


def outcome(tab, expression):
    return tab.page.evaluate(f"({_OUTCOME})({expression})")


def test_a_burst_of_keys_is_answered_in_order(tab):
    assert tab.type("womenqunali ?nihao ,3.14") == "我们去哪里？你好，3.14"


def test_a_state_is_complete(tab):
    state = tab.press("nihao")
    assert (state["keys"], state["commit"], state["consumed"]) == ("nihao", "", True)
    assert state["unfinished"] == "nihao"
    assert state["candidates"][0] == {"text": "你好", "comment": "", "learned": False}
    assert (state["page"], state["highlighted"], state["hasNextPage"]) == (0, 0, True)
    assert tab.page.evaluate("session.reset()")["preedit"] == ""


def test_options_change_while_it_runs(tab):
    tab.press("shi")
    assert len(tab.page.evaluate("session.configure({ pageSize: 9 })")["candidates"]) == 9
    assert len(tab.page.evaluate("session.configure({ pageSize: 5 })")["candidates"]) == 5
    tab.press(["Escape"])


@pytest.mark.parametrize(
    ("call", "kind", "cause"),
    [
        ("pyime.createSession({ pageSize: 0 })", "RangeError", "pageSize"),
        ("pyime.createSession({ pagSize: 5 })", "TypeError", "pagSize"),
        ("pyime.createSession({ page_size: 5 })", "TypeError", "page_size"),
        ("pyime.createSession('nihao')", "TypeError", "options"),
        ("session.configure({ pageSize: 'five' })", "Error", "pageSize"),
        ("session.configure({ scheme: { no_such: 1 } })", "RangeError", "no_initial"),
        ("session.configure(null)", "TypeError", "options"),
        (
            "session.configure({ fuzzy: JSON.parse('['.repeat(2000) + ']'.repeat(2000)) })",
            "RangeError",
            "nested",
        ),
        ("session.press(5)", "TypeError", "key"),
        ("session.press()", "TypeError", "key"),
        ("session._job('no_such', {})", "RangeError", "no_such"),
        ("session.select(0.5)", "TypeError", "index"),
    ],
)
def test_a_bad_call_names_its_cause_and_loses_nothing(tab, call, kind, cause):
    tab.press("ni")
    name, _, message = outcome(tab, call).partition(": ")
    assert name.endswith(kind)
    assert cause in message
    assert tab.type("hao ") == "你好"


def test_data_that_an_option_needs_is_fetched_in_turn(context, starter_host):
    tab = Tab(context, starter_host)
    starter_host.faults["assets/script-"] = "refuse"
    assert "assets/script-" in outcome(tab, "session.configure({ script: 'traditional' })")
    assert tab.type("women ") == "我们"
    del starter_host.faults["assets/script-"]
    tab.page.evaluate("void session.configure({ script: 'traditional' })")
    assert tab.type("women ") == "我們"


def test_sessions_share_a_worker_but_not_a_composition(tab):
    tab.press("ni")
    other = """async () => {
      const other = await pyime.createSession({ learning: false });
      const states = await Promise.all([..."women "].map(key => other.press(key)));
      other.destroy();
      return states.at(-1).commit;
    }"""
    assert tab.page.evaluate(other) == "我们"
    assert tab.type("hao ") == "你好"
    assert len(tab.page.workers) == 1


def test_the_last_destroy_saves_then_ends_the_worker(context, starter_host):
    tab = Tab(context, starter_host)
    tab.teach("maolan", "猫蓝")
    with tab.page.workers[0].expect_event("close"):
        unanswered = "(() => { const p = session.press('n'); session.destroy(); return p; })()"
        assert "destroyed" in outcome(tab, unanswered)
    assert "destroyed" in outcome(tab, "session.press('n')")
    assert "destroyed" in outcome(tab, "session.fullModel")

    tab.page.evaluate("async () => { session = await pyime.createSession(); }")
    assert tab.first("maolan") == "猫蓝"


def test_the_full_model_arrives_during_typing_and_is_kept(context, host):
    addresses = []
    context.on("request", lambda request: addresses.append(request.url))
    release = host.hold("assets/full-")
    tab = Tab(context, host)
    tab.teach("maolan", "猫蓝")
    tab.page.evaluate("session.addEventListener('progress', e => (window.progress = e.detail))")
    before = tab.press("womende")
    release.set()
    tab.page.evaluate("session.fullModel")

    progress = tab.page.evaluate("progress")
    assert (progress["stage"], progress["loaded"]) == ("fullModel", progress["total"])
    assert tab.page.evaluate("session.configure({})")["candidates"] == before["candidates"]
    host.requests.clear()
    assert tab.type("pengyou ") == "我们的朋友"
    assert tab.first("maolan") == "猫蓝"
    assert "GitHub" in [each["text"] for each in tab.press("github")["candidates"]]
    assert host.requests == []

    tab.reload()
    tab.page.evaluate("session.fullModel")
    assert tab.first("maolan") == "猫蓝"
    assert [name for name in host.requests if name.endswith(".pyime")] == []
    assert any(address.endswith(".wasm") for address in addresses)
    assert [address for address in addresses if not address.startswith(host.url)] == []


def test_a_dead_worker_is_replaced_and_the_letters_kept(context, starter_host):
    tab = Tab(context, starter_host, pageSize=7)
    tab.press("womenqu")
    tab.page.evaluate("workers[0].terminate()")
    state = tab.press("na")
    assert (state["keys"], len(state["candidates"])) == ("womenquna", 7)

    tab.page.workers[-1].evaluate("setTimeout(() => { throw new Error('out of luck'); })")
    assert tab.problems(at_least=2) == [("crash", False), ("crash", False)]
    assert tab.type("li ") == "我们去哪里"


def test_a_pick_that_a_dead_worker_left_unanswered_commits_what_was_shown(context, host):
    tab = Tab(context, host, learning=False)
    tab.page.evaluate("session.fullModel")
    tab.press([*"maolanzaitaolunjiqixuexi", "PageDown", "PageDown"])
    picked = tab.page.evaluate("session.select(1)")["preedit"][0]
    shown = tab.press(["PageDown", "ArrowDown"])
    tab.page.evaluate("workers[0].terminate()")
    after = tab.press(" ")
    taken = picked + shown["candidates"][shown["highlighted"]]["text"]
    assert (after["commit"] or after["preedit"]).startswith(taken)
    assert tab.problems() == [("crash", False)]


def test_stray_messages_to_the_worker_lose_nothing(context, starter_host):
    tab, chance = Tab(context, starter_host, learning=False), random.Random(0)
    junk = [None, 0, "call", [], {}, {"type": None}]
    junk += [{"type": "job", "id": -1, "name": name, "argument": "{"} for name in ("import", 5)]
    junk += [{"type": "job"}, {"type": "nothing"}, {"type": ["stop"]}]
    for message in chance.sample(junk, len(junk)):
        tab.press("women")
        tab.page.evaluate("([message]) => workers.at(-1).postMessage(message)", [message])
        assert tab.type("depengyou ") == "我们的朋友"
    assert not any(fatal for _, fatal in tab.problems())


def test_a_worker_that_keeps_dying_is_given_up(page, host, site_directory):
    (worker,) = site_directory.glob("assets/worker-*.js")
    host.add(f"assets/{worker.name}", "throw new Error('out of luck');")
    visit_blank(page, host)
    with pytest.raises(Error, match=r"keeps stopping.*out of luck"):
        page.evaluate("import('./pyime.js').then(pyime => pyime.createSession())")
    assert page.evaluate("workers.length") == 3
