"""Replacing text in the field, and the keys that options choose, in all three engines."""

import pytest

from browsers import CHROMIUM_FIRST
from stage import open_tab_stage

TEXTAREA, EDITABLE = "<textarea></textarea>", "<div contenteditable></div>"
KINDS = ["<input>", TEXTAREA, EDITABLE]
UNDO = "{Control+Backspace}"


@pytest.fixture(scope="module", params=CHROMIUM_FIRST)
def stage(request, open_tab, site_directory):
    with open_tab_stage(open_tab, site_directory, request.param) as opened:
        yield opened


def record_edits(stage):
    stage.settle()
    stage.tab.evaluate("""() => {
      window.log = [];
      stage.addEventListener("input", (event) => log.push(event.inputType));
    }""")
    return lambda: stage.tab.evaluate("log")


@pytest.mark.parametrize("html", KINDS)
def test_an_address_replaces_its_chinese_in_one_edit_and_one_step_of_undo(stage, html):
    stage.set(html)
    stage.type("women baidu.com")
    assert stage.text() == "我们百度。"
    edits = record_edits(stage)
    stage.type(" ")
    assert (stage.text(), edits()) == ("我们baidu.com", ["insertText"])
    stage.tab.undo()
    assert stage.text() == "我们百度。"


@pytest.mark.parametrize("html", [TEXTAREA, EDITABLE])
def test_queued_keys_lose_no_character(stage, html):
    stage.set(html)
    with stage.engine_held():
        stage.type("li3@example.com ,1,000,000yuan ./a_b.sh{Enter}")
    assert stage.text() == "li3@example.com，1,000,000元./a_b.sh"


@pytest.mark.parametrize("html", KINDS)
def test_undo_brings_the_pinyin_back(stage, html):
    stage.set(html)
    stage.type("women nihao ")
    edits = record_edits(stage)
    stage.type(UNDO)
    assert (stage.text(), stage.keys(), edits()) == ("我们", "ni hao", ["deleteContentBackward"])
    stage.type("{Escape}")
    stage.settle()
    stage.tab.undo()
    assert stage.text() == "我们你好"


@pytest.mark.parametrize("html", [TEXTAREA, EDITABLE])
def test_text_that_the_page_has_changed_is_not_removed(stage, html):
    stage.set(html)
    stage.type("baidu.com")
    stage.settle()
    stage.tab.evaluate("""() => {
      if ("value" in field) field.value = "谷歌。";
      else field.firstChild.replaceData(0, 2, "谷歌");
    }""")
    stage.type(" ")
    assert stage.text() == "谷歌。baidu.com"


def test_replaced_text_may_lie_in_several_nodes(stage):
    stage.set(EDITABLE)
    stage.type("women baidu.com")
    stage.settle()
    stage.tab.evaluate("""() => {
      field.innerHTML = "<i>我们百</i><b>度</b>。";
      getSelection().collapse(field, 3);
    }""")
    stage.type(" ")
    assert stage.text() == "我们baidu.com"


@pytest.mark.parametrize("html", KINDS)
def test_a_selection_is_converted_again(stage, html):
    stage.set(html)
    stage.type("women shijie {Shift+ArrowLeft}{Shift+ArrowLeft}")
    stage.settle()
    stage.type("{Control+/}")
    assert (stage.text(), stage.keys()) == ("我们世界", "shi jie")
    stage.type("{Backspace}an ")
    assert stage.text() == "我们时间"
    stage.tab.undo()
    assert stage.text() == "我们世界"


def test_a_page_can_refuse_replacement(stage):
    stage.set(TEXTAREA, replaceText=False)
    stage.type("baidu.com{Enter}qq.com{Enter}")
    assert stage.text() == "百度。comqq.com"


def test_strokes_are_fetched_when_they_are_first_used(stage):
    def fetches():
        return sum("strokes" in name for name in stage.host.requests)

    stage.set(TEXTAREA)
    stage.type("user{Enter}")
    assert (stage.text(), fetches()) == ("user", 0)
    stage.type("uniuniuniu uhspn v12 ")
    assert (stage.text(), fetches()) == ("user犇木十二", 1)


def test_chosen_keys(stage):
    stage.set(TEXTAREA, keyPreset="sogou", modeKey="Control")
    stage.type("{Shift}zhongguo {Control+Shift+F}zhongguo {Control}ok{Control}li{Tab}hs ")
    stage.type("{Control+.},")
    assert stage.text() == "中国中國ok李,"
