"""One typing suite for Chromium, Firefox and WebKit."""

import pytest

from browsers import ENGINES
from stage import open_tab_stage

INPUT, TEXTAREA, EDITABLE = "<input>", "<textarea></textarea>", "<div contenteditable></div>"
KINDS = [INPUT, TEXTAREA, EDITABLE]
SHADOWED = [f"<div><template shadowrootmode=open>{html}</template></div>" for html in KINDS[1:]]


@pytest.fixture(scope="module", params=ENGINES)
def stage(request, open_tab, site_directory):
    with open_tab_stage(open_tab, site_directory, request.param) as opened:
        yield opened


@pytest.mark.parametrize("html", KINDS + SHADOWED)
def test_a_commit_replaces_the_selection_and_is_one_step_of_undo(stage, html):
    stage.set(html)
    stage.type("12nihao shijie ")
    assert stage.text() == "12你好世界"
    stage.tab.undo()
    assert stage.text() == "12你好"
    stage.type("{Shift+ArrowLeft}women ")
    assert stage.text() == "12你我们"
    stage.tab.undo()
    assert stage.text() == "12你好"


@pytest.mark.parametrize("html", KINDS)
def test_a_commit_fires_each_input_event_once(stage, html):
    stage.set(html)
    stage.tab.evaluate("""() => {
      window.log = [];
      for (const type of ["beforeinput", "textInput", "input"]) {
        stage.addEventListener(type, (event) => log.push(`${type} ${event.data}`));
      }
    }""")
    stage.type("nihao ")
    assert stage.text() == "你好"
    assert sorted(stage.tab.evaluate("log")) == ["beforeinput 你好", "input 你好", "textInput 你好"]


@pytest.mark.parametrize("event", ["beforeinput", "textInput"])
def test_a_page_that_cancels_the_edit_makes_it_itself(stage, event):
    stage.set(TEXTAREA)
    own_edit = "(event) => { event.preventDefault(); field.value += `<${event.data}>` }"
    stage.tab.evaluate(f"field.addEventListener('{event}', {own_edit})")
    stage.type("nihao ")
    assert stage.text() == "<你好>"


@pytest.mark.parametrize("html", [TEXTAREA, EDITABLE])
@pytest.mark.parametrize(
    ("keys", "text"),
    [
        ("nihao {Enter}shijie {Backspace}1 2", "你好\n世1 2"),
        ("nihao {ArrowLeft}1{Home}2{Delete}{End}3", "21好3"),
        ("nihao {Enter}1{ArrowUp}{End}2{Control+End}3", "你好2\n13"),
        ("nihao {Shift}ab cd{Control+Backspace}e", "你好ab e"),
        ("nihao {Control+a}shijie ", "世界"),
        ("nihao shijie {Control+z}1", "你好1"),
    ],
)
def test_keys_queued_behind_a_reply_keep_their_order(stage, html, keys, text):
    stage.set(html)
    with stage.engine_held():
        stage.type(keys)
    assert stage.text() == text


@pytest.mark.parametrize("html", KINDS)
def test_text_still_on_its_way_lands_where_it_was_typed(stage, html):
    stage.set(html + "<input id=last>")
    stage.type("12")
    stage.settle()
    stage.type("{ArrowLeft}")
    with stage.engine_held():
        stage.type("nihao {Tab}shijie ")
    assert [stage.text(), stage.tab.evaluate("last.value")] == ["1你好2", "世界"]
    assert stage.tab.evaluate("document.activeElement.id") == "last"


@pytest.mark.parametrize("html", [TEXTAREA, EDITABLE])
@pytest.mark.parametrize("held", [False, True])
def test_editing_shortcuts_in_a_composition_leave_the_field_alone(stage, html, held):
    stage.set(html)
    stage.type("women shijie {ArrowLeft}{Shift+ArrowLeft}")
    stage.settle()
    shortcuts = ["z", "Shift+z", "y", "z", "a", "Delete", "Home", "End", "ArrowUp"]
    keys = "ni" + "".join(f"{{Control+{key}}}" for key in shortcuts) + "hao"
    if held:
        with stage.engine_held():
            stage.type(keys)
    else:
        stage.type("ni")
        stage.settle()
        stage.type("{Control+x}{Control+b}" + keys[2:])
    assert stage.text() == "我们世界"
    stage.type(" ")
    assert stage.text() == "我们你好界"


def test_enter_submits_only_outside_a_composition(stage):
    stage.set(
        "<form onsubmit='event.preventDefault(); title += this[0].value + `|`'><input></form>"
    )
    with stage.engine_held():
        stage.type("ok{Enter}nihao {Enter}")
    stage.settle()
    assert stage.tab.evaluate("field.form.title") == "ok你好|"


@pytest.mark.parametrize("html", KINDS)
def test_the_bar_is_at_the_caret_and_takes_a_click(stage, html):
    stage.set(f"<style>#stage > * {{ font: 20px monospace; margin-left: 99px }}</style>{html}")
    stage.type("0000nihao")
    stage.settle()
    place = stage.tab.evaluate(f"""async () => {{
      await new Promise(requestAnimationFrame);
      const bar = {stage.WIDGET}.querySelector("[part=bar]").getBoundingClientRect();
      const {{ left, top }} = field.getBoundingClientRect();
      return [bar.left - left, bar.top - top];
    }}""")
    assert place == pytest.approx([50, 33], abs=8)
    stage.tab.click(f"{stage.WIDGET}.querySelector('[role=option]')")
    assert stage.text() == "0000你好"


@pytest.mark.parametrize("html", ["<input>", "<body contenteditable>"])
def test_a_field_in_a_frame(stage, html):
    stage.set("<iframe></iframe>")
    stage.tab.evaluate(
        """async (srcdoc) => {
          const frame = stage.firstChild;
          await new Promise((onload) => Object.assign(frame, { onload, srcdoc }));
          window.field = frame.contentDocument.querySelector("input, [contenteditable]");
          frame.contentWindow.focus();
          field.focus();
        }""",
        html,
    )
    stage.type("nihao,")
    assert stage.text() == "你好，"

    stage.type("ni")
    assert stage.keys() == "ni"
    stage.tab.evaluate("stage.firstChild.remove()")
    stage.tab.expect(f"{stage.WIDGET}.querySelectorAll(':popover-open').length", 0)


@pytest.mark.parametrize("html", KINDS)
def test_the_composition_is_drawn_in_the_line_without_touching_the_field(stage, html):
    style = "font: italic 20px monospace; color: rgb(0, 90, 0); width: 500px; margin-left: 99px"
    stage.set(f"<style>#stage > * {{ {style} }}</style>{html}")
    stage.type("0000 12")
    stage.settle()
    before = stage.tab.evaluate("stage.innerHTML")
    stage.type("{ArrowLeft}{ArrowLeft}nihao")
    assert stage.keys() == "ni hao"
    found = stage.tab.evaluate(f"""async () => {{
      await new Promise(requestAnimationFrame);
      const overlay = {stage.WIDGET}.querySelector("[part=composition]:popover-open");
      const {{ fontSize, fontStyle, fontFamily, color }} = getComputedStyle(overlay.firstChild);
      const [at, box] = [overlay, field].map((each) => each.getBoundingClientRect());
      const place = [at.left - box.left, at.top - box.top];
      return [overlay.textContent, fontSize, fontStyle, fontFamily, color, place];
    }}""")
    look = ["20px", "italic", "monospace", "rgb(0, 90, 0)"]
    assert found == ["ni hao12", *look, pytest.approx([62, 2], abs=4)]
    assert (stage.text(), stage.tab.evaluate("stage.innerHTML")) == ("0000 12", before)


@pytest.mark.parametrize("html", KINDS)
def test_a_click_on_send_sees_the_unfinished_text(stage, html):
    send = "<button id=send onclick='title = field.value ?? field.textContent'>Send</button>"
    stage.set(f"{html}<p style='margin-top: 120px'>{send}")  # The bar must not cover the button.
    stage.type("nihao shijie")
    stage.settle()
    stage.tab.click("send")
    assert stage.tab.evaluate("send.title") == "你好shijie"
    assert (stage.text(), stage.keys()) == ("你好shijie", "")


def test_the_grid_picks_by_key(stage):
    stage.set(TEXTAREA)
    stage.type("yi{Shift+ArrowDown}{ArrowDown}{ArrowRight}")
    cells = f"{stage.WIDGET}.querySelector('.grid')"
    stage.tab.expect(f"{cells}?.children[9]?.ariaSelected", "true")
    wanted = stage.tab.evaluate(f"{cells}.children[9].textContent")
    stage.type(" ")
    assert stage.text() == wanted
