"""Dead keys and the ü key.

Chromium composes a dead key's accent on Linux and macOS. Firefox and WebKit on Linux end that
composition empty and then insert the result. Windows sends only the result, as a key.
"""

import pytest

from stage import open_tab_stage

FIELDS = ["<input>", "<div contenteditable></div>"]


@pytest.fixture(scope="module")
def stage(open_tab, site_directory):
    with open_tab_stage(open_tab, site_directory, "chromium") as opened:
        yield opened


@pytest.mark.parametrize("html", FIELDS)
@pytest.mark.parametrize("way", ["composed", "composed, ending empty", "not composed"])
@pytest.mark.parametrize(
    ("before", "accent", "result", "after", "text"),
    [
        ("l", "¨", "ü", "se ", "绿色"),
        ("xi", "´", "á", "n ", "西安"),
        ("xi", "´", "'", "an ", "西安"),
        ("nihao", "^", "^", "", "你好……"),
        ("", "¨", '"', "nihao ", "“你好"),
        ("", "´", "é", "nihao ", "é你好"),
        ("nihao{Shift}", "´", "'", "", "nihao'"),
    ],
)
def test_a_dead_key_keeps_the_composition(stage, html, way, before, accent, result, after, text):
    stage.set(html)
    stage.type(before)
    stage.settle()
    if way != "not composed":
        stage.tab.dead_key(accent, result, ends_empty=way.endswith("empty"))
    else:
        stage.tab.send_key("Dead")
        stage.tab.send_key(result)
    stage.type(after)
    assert stage.text() == text


def test_a_cancelled_dead_key_changes_nothing(stage):
    stage.set("<input value=^>")
    stage.type("{End}ni")
    stage.settle()
    stage.tab.dead_key("^", "")
    stage.type("hao ")
    assert stage.text() == "^你好"


@pytest.mark.parametrize(("keys", "text"), [("nühai ", "女孩"), ("müller\n", "müller"), ("ü", "ü")])
def test_the_u_umlaut_key(stage, keys, text):
    stage.set("<input>")
    for key in keys:
        if key == "\n":
            stage.type("{Enter}")
        else:
            stage.tab.send_key(key)
    assert stage.text() == text
