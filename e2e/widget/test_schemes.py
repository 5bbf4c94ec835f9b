"""The widget with other schemes and with the engine's extra candidates."""

import re

import pytest
from playwright.sync_api import expect

from stage import open_stage

TEXTAREA = "<textarea></textarea>"


@pytest.fixture(scope="module")
def stage(open_context, site_directory):
    with open_stage(open_context, site_directory) as opened:
        yield opened


@pytest.mark.parametrize(
    ("options", "keys", "text"),
    [
        ({"scheme": "microsoft"}, "bzj; ", "北京"),
        ({"scheme": "zhuyin"}, "1o3ru/  ", "北京"),
        ({"tones": True}, "mai3 mai4 ", "买卖"),
        ({"fuzzy": ["z-zh"], "typos": False}, "zongguo ", "中国"),
        ({"script": "traditional"}, "toufa ", "頭髮"),
        ({"fullWidth": True, "english": True}, "a1", "ａ１"),
        ({}, "ni{CapsLock}{CapsLock}Hello{Enter}nihao[", "niHello你"),
    ],
)
def test_typing(stage, options, keys, text):
    stage.set(TEXTAREA, **options)
    stage.type(keys)
    assert stage.text() == text


@pytest.mark.parametrize(("fault", "text"), [("refuse", "你好"), (None, "你好嗎")])
def test_keys_that_wait_for_an_options_download_show_with_its_progress(stage, fault, text):
    stage.set(TEXTAREA)
    arrival = stage.host.hold("jyutping")
    if fault:
        stage.host.faults["assets/jyutping"] = fault
    stage.page.evaluate("void ime.configure({ scheme: 'jyutping' }).catch(() => {})")
    keys = "nihao" if fault else "neihoumaa"
    stage.type(keys)
    expect(stage.bar.get_by_role("progressbar")).to_be_visible()
    expect(stage.preedit).to_have_text(keys)
    arrival.set()
    stage.type(" ")
    assert stage.text() == text
    expect(stage.bar).to_be_hidden()
    stage.host.faults.pop("assets/jyutping", None)


def test_the_preedit_marks_a_correction(stage):
    stage.set(TEXTAREA)
    stage.type("zhognguo")
    expect(stage.highlighted).to_have_text("中国")
    expect(stage.page.locator("[part=correction]")).to_have_count(1)
    expect(stage.page.locator("[part=correction]")).to_have_text(re.compile("^zho(ng|gn)$"))


def test_numbers_are_dimmed_while_digits_are_input(stage):
    opacity = "(option) => getComputedStyle(option, '::before').opacity"
    stage.set(TEXTAREA, scheme="zhuyin")
    stage.type("su3")
    stage.settle()
    assert float(stage.options.last.evaluate(opacity)) < 1
    stage.type("{ArrowDown}")
    stage.settle()
    assert float(stage.options.last.evaluate(opacity)) == 1


def predict(stage, html=TEXTAREA):
    stage.set(html, prediction=True)
    stage.type("women ")
    assert stage.text() == "我们"
    expect(stage.preedit).to_have_count(0)
    expect(stage.options.first).to_be_visible()


def test_a_prediction_is_picked_by_its_number(stage):
    predict(stage)
    word = stage.candidates()[1]
    stage.type("2")
    assert stage.text() == "我们" + word


@pytest.mark.parametrize(
    ("key", "text"),
    [("{Escape}", "我们"), ("{Enter}", "我们\n"), ("{Backspace}", "我"), ("{Control+z}", "")],
)
def test_other_keys_close_predictions_and_do_what_they_do(stage, key, text):
    predict(stage)
    stage.type(key)
    assert stage.text() == text
    expect(stage.bar).to_be_hidden()


def test_the_symbol_menu(stage):
    stage.set(TEXTAREA)
    stage.type("`")
    expect(stage.options).to_have_count(5)
    stage.options.get_by_text("括号").click()
    stage.settle()
    symbol = stage.candidates()[2]
    stage.options.nth(2).click()
    assert stage.text() == symbol
