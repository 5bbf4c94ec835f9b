"""Keys: what the engine takes, what the page keeps, and their order."""

import random

import pytest
from playwright.sync_api import expect

from stage import Stage, open_stage

TEXTAREA = "<textarea></textarea>"
EDITABLE = "<div contenteditable></div>"
FORM = "<form onsubmit='event.preventDefault()'><input></form>"


@pytest.fixture(scope="module")
def stage(open_context, site_directory):
    with open_stage(open_context, site_directory) as opened:
        yield opened


@pytest.mark.parametrize(
    ("keys", "text"),
    [
        ("womenqunali ", "我们去哪里"),
        ("nihao,shijie.", "你好，世界。"),
        ("nihao{Enter}", "nihao"),
        ("nihao{Escape}shijie ", "世界"),
        ("nihaoo{Backspace} ", "你好"),
        ("nihao{Shift}ok 1{Shift}shijie ", "nihaook 1世界"),
        ("nihao{CapsLock}", "nihao"),
        ("3.14 12:30", "3.14 12:30"),
        ("nihao {Shift+ArrowLeft}shijie ", "你世界"),
    ],
)
def test_typing(stage, keys, text):
    stage.set("<input>")
    stage.type(keys)
    assert stage.text() == text


@pytest.mark.parametrize("html", [TEXTAREA, EDITABLE])
@pytest.mark.parametrize("seed", range(2))
def test_a_random_burst_gives_what_slow_typing_gives(stage, html, seed):
    named = "Enter Backspace Delete ArrowLeft ArrowRight Home End Escape Shift Shift+ArrowLeft"
    pieces = [
        "ni",
        "hao",
        "xian",
        " ",
        " ",
        " ",
        "2",
        ",",
        *(f"{{{key}}}" for key in named.split()),
    ]
    keys = [*random.Random(seed).choices(pieces, k=40), "ni "]
    stage.set(html)
    for key in keys:
        stage.type(key)
        stage.settle()
    slowly = stage.text()
    stage.set(html)
    with stage.engine_held():
        stage.type("".join(keys))
    assert stage.text() == slowly != ""


def test_text_that_comes_without_keys_waits_its_turn(stage):
    field = stage.set("<textarea>ab</textarea>")
    stage.type("{Control+a}{Control+x}")
    with stage.engine_held():
        stage.type("nihao {Control+v}")
        stage.page.keyboard.insert_text("🙂")
    expect(field).to_have_value("你好ab🙂")


def test_clicks_pick_and_turn_pages(stage):
    field = stage.set(TEXTAREA)
    stage.compose("shi")
    first_page = stage.candidates()
    stage.page.get_by_role("button", name="Next page").click()
    stage.settle()
    second_page = stage.candidates()
    assert not set(first_page) & set(second_page)
    stage.options.nth(2).click()
    expect(field).to_have_value(second_page[2])
    expect(field).to_be_focused()
    expect(stage.bar).to_be_hidden()


def test_shift_held_for_another_key_or_a_click_is_no_tap(stage):
    field = stage.set(TEXTAREA)
    stage.type("{Shift+?}")
    field.click(modifiers=["Shift"])
    stage.type("nihao ")
    assert stage.text() == "？你好"


def test_caps_lock_lets_typing_through(stage):
    field = stage.set(TEXTAREA)
    # The browser's test protocol has no Caps Lock state.
    passes = """(field, [key, modifierCapsLock]) => field.dispatchEvent(
      new KeyboardEvent("keydown", { key, modifierCapsLock, bubbles: true, cancelable: true }))"""
    assert field.evaluate(passes, ["A", True])
    assert field.evaluate(passes, [",", True])
    assert not field.evaluate(passes, [",", False])


@pytest.mark.parametrize("enter", ["{Enter}", "{Control+Enter}", "{Shift+Enter}"])
def test_enter_in_a_composition_neither_submits_nor_sends(stage, enter):
    stage.set(FORM)
    log = stage.record("submit", "keydown", "keypress", "keyup", of="event.key ?? event.type")
    stage.type("nihao" + enter)
    assert stage.text() == "nihao"
    assert not {"Enter", "submit"} & set(log())


def test_enter_when_idle_submits_once_the_text_is_there(stage):
    stage.set(FORM)
    log = stage.record("submit", of="event.target.elements[0].value")
    with stage.engine_held():
        stage.type("nihao {Enter}")
    stage.settle()
    stage.type("1")
    stage.settle()
    stage.type("{Enter}")
    assert log() == ["你好", "你好1"]


def test_a_queued_enter_reaches_a_chat_box_after_the_text(stage):
    stage.set("""<textarea onkeydown="if (event.keyCode === 13) {
      event.preventDefault(); this.title += this.value + '|'; this.value = '' }"></textarea>""")
    with stage.engine_held():
        stage.type("nihao {Enter}shijie {Enter}")
    assert stage.text() == ""
    expect(stage.field).to_have_attribute("title", "你好|世界|")


def test_the_pages_shortcuts_still_work(stage):
    stage.set(TEXTAREA)
    log = stage.record("keydown", of="event.isTrusted && event.key")
    stage.type("{Escape}{Control+k}ni{Control+k}{Alt+j}{F2}hao ")
    assert stage.text() == "你好"
    assert log() == ["Escape", "Control", "k", "Control", "k", "Alt", "j", "F2"]


def test_it_steps_aside_for_the_systems_ime(stage):
    field = stage.set(TEXTAREA)
    stage.compose("ni")
    system = stage.page.context.new_cdp_session(stage.page)
    system.send("Input.imeSetComposition", {"text": "k", "selectionStart": 1, "selectionEnd": 1})
    expect(stage.bar).to_be_hidden()
    system.send("Input.dispatchKeyEvent", {"type": "rawKeyDown", "key": "a", "code": "KeyA"})
    system.send("Input.insertText", {"text": "か"})
    assert stage.text(field) == "か"
    expect(stage.bar).to_be_hidden()


def test_keys_typed_while_loading_show_and_then_land(page, host):
    host.hold("full")
    model = host.hold("starter")
    stage = Stage(page, host)
    field = stage.set(TEXTAREA, wait=False)
    log = stage.record("pyime-progress", "pyime-ready")
    stage.type("nihao {Enter}shijie {Backspace}women")
    expect(stage.bar.get_by_role("progressbar")).to_be_visible()
    expect(stage.preedit).to_contain_text("nihao")
    expect(field).to_have_value("")
    model.set()
    expect(field).to_have_value("你好\n世")
    expect(stage.highlighted).to_have_text("我们")
    expect(stage.bar.get_by_role("progressbar")).to_be_hidden()
    assert log()[0] == "pyime-progress"
    assert log().count("pyime-ready") == 1


@pytest.mark.parametrize("fault", ["refuse", "cut"])
def test_a_failed_download_leaves_plain_typing_and_offers_a_retry(page, host, fault):
    host.hold("full")
    host.faults["starter"] = fault
    stage = Stage(page, host)
    page.evaluate("addEventListener('pyime-error', (event) => { window.problem = event.detail })")
    field = stage.set(TEXTAREA, wait=False)
    stage.type("early ")
    expect(stage.notice).to_contain_text("could not load")
    stage.type("late ")
    expect(field).to_have_value("early late ")
    assert page.evaluate("attached") == "download"
    assert page.evaluate("[problem.code, problem.fatal]") == ["download", True]

    del host.faults["starter"]
    page.get_by_role("button", name="Retry").click()
    stage.type("nihao ")
    expect(field).to_have_value("early late 你好")
    expect(stage.notice).to_be_hidden()


def test_attachments_share_one_notice_and_its_retry(page, host):
    host.faults["full"] = "refuse"
    stage = Stage(page, host)
    stage.set("<input><input>", wait=False)
    page.evaluate("async () => { window.other = await pyime.attach(stage.lastChild) }")
    notice = page.locator("[part=notice]:visible")
    expect(notice).to_contain_text(["full dictionary"])
    stage.type("nihao ")
    assert stage.text() == "你好"
    expect(notice).to_have_count(1)
    del host.faults["full"]
    page.get_by_role("button", name="Retry").press("Enter")
    expect(notice).to_have_count(0)
    page.evaluate("other.fullModel")


def test_it_can_be_configured_or_destroyed_while_it_loads(page, host):
    host.hold("full")
    model = host.hold("starter")
    stage = Stage(page, host)
    stage.set(TEXTAREA, wait=False)
    stage.type("lost")
    page.evaluate("ime.destroy()")
    assert "destroyed" in page.evaluate("attached")
    expect(page.locator("pyime-widget")).to_have_count(0)

    field = stage.set(TEXTAREA, wait=False)
    stage.type("nihao ")
    page.evaluate("void ime.configure({ english: true })")
    stage.type("nihao ")
    model.set()
    expect(field).to_have_value("你好nihao ")
