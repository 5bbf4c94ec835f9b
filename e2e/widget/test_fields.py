"""Fields: where text goes, and where it must not."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from stage import open_stage

KINDS = ["<input>", "<textarea></textarea>", "<div contenteditable></div>"]


def shadow(html):
    return f"<div><template shadowrootmode='open'>{html}</template></div>"


@pytest.fixture(scope="module")
def stage(open_context, site_directory):
    with open_stage(open_context, site_directory) as opened:
        yield opened


@pytest.fixture(scope="module")
def frameworks(stage, bundle):
    return stage.host.add("frameworks.js", bundle(Path(__file__).parent / "apps/frameworks.jsx"))


@pytest.mark.parametrize("html", KINDS + [shadow(kind) for kind in KINDS])
def test_a_commit_replaces_the_selection_and_is_one_step_of_undo(stage, html):
    stage.set(html)
    stage.type("12nihao shijie ")
    assert stage.text() == "12你好世界"
    stage.type("{Control+z}")
    assert stage.text() == "12你好"
    stage.type("{Shift+ArrowLeft}women ")
    assert stage.text() == "12你我们"
    stage.type("{Control+z}")
    assert stage.text() == "12你好"
    stage.type("{Control+z}")
    assert stage.text() == "12"


@pytest.mark.parametrize("html", [*KINDS, shadow(KINDS[2])])
def test_context_comes_from_before_the_caret(stage, html):
    stage.set(html)
    stage.type("3nihao .{Home}{ArrowRight}.")
    assert stage.text() == "3.你好。"


def test_a_commit_fires_ordinary_events(stage):
    stage.set("<input><input>")
    log = stage.record("beforeinput", "input", "change", of="[event.type, event.data ?? '']")
    stage.type("nihao ")
    stage.settle()
    stage.type("{Tab}")
    assert log() == [["beforeinput", "你好"], ["input", "你好"], ["change", ""]]


def test_maxlength(stage):
    stage.set("<input maxlength=3>")
    stage.type("nihao shijie women ")
    assert stage.text() == "你好世"


def test_fields_added_later(stage):
    stage.set("", focus=False)
    stage.page.evaluate("stage.innerHTML = '<textarea></textarea>'")
    stage.field.click()
    stage.type("nihao ")
    assert stage.text() == "你好"


@pytest.mark.parametrize("html", ["<input>", "<body contenteditable>"])
def test_a_frame_also_after_it_reloads(stage, html):
    stage.set("<iframe style='margin: 80px; height: 50px'></iframe>", focus=False)
    field = stage.page.frame_locator("iframe").locator("input, [contenteditable]")
    load = "(frame, srcdoc) => new Promise((onload) => Object.assign(frame, { onload, srcdoc }))"
    for _ in range(2):
        stage.page.locator("iframe").evaluate(load, html)
        field.click()
        stage.compose("nihao")
        assert stage.bar.bounding_box()["x"] == pytest.approx(field.bounding_box()["x"], abs=8)
        stage.options.first.click()
        assert stage.text(field) == "你好"


def test_a_modal_dialog(stage):
    field = stage.set("<dialog style='overflow: hidden'><input></dialog>", focus=False)
    stage.page.evaluate("document.querySelector('dialog').showModal()")
    stage.type("shijie{Escape}")
    stage.compose("nihao")
    stage.options.first.click()
    assert stage.text() == "你好"
    stage.type("{Escape}")
    expect(field).to_be_hidden()


@pytest.mark.parametrize("name", ["react", "vue"])
def test_frameworks_see_the_text(stage, frameworks, name):
    stage.set("<div></div>", focus=False)
    mount = "async ([url, name]) => { window.read = (await import(url))[name](stage.firstChild) }"
    stage.page.evaluate(mount, [frameworks, name])
    stage.field.click()
    stage.compose("nihao")
    assert stage.page.evaluate("read()") == ""
    with stage.engine_held():
        stage.type(" {Enter}shijie {Backspace}1{ArrowLeft}women ")
    stage.settle()
    assert stage.page.evaluate("read()") == "你好世我们1"


@pytest.mark.parametrize(
    ("html", "text"),
    [
        ("<input type=password>", "e1"),
        ("<input autocomplete=current-password>", "e1"),
        ("<input type=email>", "e1"),
        ("<input inputmode=numeric>", "e1"),
        ("<input type=number>", ""),
        ("<input readonly>", ""),
        ("<input data-pyime=off>", "e1"),
        (f"<div data-pyime=off>{shadow('<input>')}</div>", "e1"),
    ],
)
def test_it_stays_out(stage, html, text):
    stage.set(html)
    log = stage.record("keydown", of="event.key")
    stage.type("e1")
    assert stage.text() == text
    assert log() == ["e", "1"]
    expect(stage.page.locator("[part=mode]")).to_be_hidden()


def test_fields_outside_the_element_are_left_alone(stage):
    stage.set("<input>")
    stage.page.evaluate("stage.after(Object.assign(document.createElement('input'), {id: 'out'}))")
    outside = stage.page.locator("#out")
    outside.focus()
    stage.type("nihao ")
    assert stage.text(outside) == "nihao "
    outside.evaluate("(field) => field.remove()")


@pytest.mark.parametrize("wrap", [str, shadow])
def test_a_composition_stays_in_the_field_that_is_left(stage, wrap):
    first = stage.set(wrap("<input><input>"))
    second = stage.page.locator("input").last
    stage.compose("nihao")
    second.click()
    expect(stage.bar).to_be_hidden()
    stage.type("shijie ")
    assert (stage.text(first), stage.text(second)) == ("nihao", "世界")


@pytest.mark.parametrize("html", KINDS)
def test_text_still_on_its_way_lands_where_it_was_typed(stage, html):
    first = stage.set(html + "<input type=password><input id=last>")
    password, last = stage.page.locator("[type=password]"), stage.page.locator("#last")
    stage.type("12{ArrowLeft}")
    with stage.engine_held():
        stage.type("nihao {Tab}secret{Tab}shijie ")
    assert [stage.text(each) for each in (first, password, last)] == ["1你好2", "secret", "世界"]
    expect(last).to_be_focused()


def test_a_click_within_the_field_does_not_take_waiting_text_along(stage):
    field = stage.set("<input value=12>")
    stage.type("{Home}")
    with stage.engine_held():
        stage.type("nihao ")
        field.click()
        stage.type("shijie ")
    assert stage.text() == "你好12世界"


@pytest.mark.parametrize("loss", ["field.remove()", "field.readOnly = true"])
def test_text_for_a_field_that_is_gone_goes_nowhere(stage, loss):
    field = stage.set("<input><textarea></textarea>")
    other = stage.page.locator("textarea")
    with stage.engine_held():
        stage.type("nihao ni")
        field.evaluate(f"(field) => {{ {loss} }}")
        other.focus()
    assert (stage.text(), stage.text(other)) == ("", "")
    expect(stage.bar).to_be_hidden()


def test_the_bar_goes_with_a_removed_field(stage):
    field = stage.set("<input>")
    stage.compose("nihao")
    field.evaluate("(field) => field.remove()")
    expect(stage.bar).to_be_hidden()
    expect(stage.page.locator("[part=mode]")).to_be_hidden()


def test_attachments_share_one_worker_and_the_innermost_has_the_field(stage):
    field = stage.set("<input>")
    field.evaluate("async (field) => { window.inner = await pyime.attach(field, {pageSize: 3}) }")
    stage.compose("shi")
    expect(stage.options).to_have_count(3)
    assert len(stage.page.workers) == 1
    stage.page.evaluate("inner.destroy()")
    stage.compose("shi")
    expect(stage.options).to_have_count(5)


def test_a_field_in_a_closed_shadow_root_can_be_attached(stage):
    stage.set("<p></p>", focus=False)
    stage.page.evaluate("""async () => {
      const root = stage.firstChild.attachShadow({ mode: "closed" });
      window.field = root.appendChild(document.createElement("input"));
      ime.destroy();
      window.ime = await pyime.attach(field, { learning: false });
      field.focus();
    }""")
    stage.type("nihao {Shift}ok")
    stage.settle()
    assert stage.page.evaluate("field.value") == "你好ok"


def test_destroy_leaves_nothing_behind(stage):
    devtools = stage.page.context.new_cdp_session(stage.page)

    def traces():
        listeners = []
        for name in ["window", "document", "visualViewport", "stage", "stage.firstChild"]:
            target = devtools.send("Runtime.evaluate", {"expression": name})["result"]["objectId"]
            found = devtools.send("DOMDebugger.getEventListeners", {"objectId": target})
            listeners += [(name, each["type"]) for each in found["listeners"]]
        return stage.page.content(), listeners

    field = stage.set("<textarea></textarea>")
    stage.page.evaluate("ime.destroy()")
    before = traces()
    stage.page.evaluate("async () => { window.ime = await pyime.attach(stage) }")
    stage.compose("ni")
    stage.configure(keyboard="always")
    assert traces() != before
    with stage.engine_held():
        stage.type("hao ")
        stage.page.evaluate("ime.destroy()")
    assert traces() == before
    stage.type("ni ")
    expect(field).to_have_value("ni ")
