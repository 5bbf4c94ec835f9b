"""The on-screen keyboard, under touch emulation."""

import pytest
from playwright.sync_api import expect

from stage import PHONE, open_stage

TEXTAREA = "<textarea></textarea>"


@pytest.fixture(scope="module")
def stage(open_context, site_directory):
    with open_stage(open_context, site_directory, **PHONE) as opened:
        yield opened


@pytest.fixture
def keyboard(stage):
    return stage.page.get_by_role("region", name="On-screen keyboard")


def touch(stage, html=TEXTAREA, **options):
    field = stage.set(html, focus=False, **options)
    field.tap()
    return field


def hold(stage, target, until):
    devtools = stage.page.context.new_cdp_session(stage.page)
    box = target.bounding_box()
    point = {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2}
    devtools.send("Input.dispatchTouchEvent", {"type": "touchStart", "touchPoints": [point]})
    until()
    devtools.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


@pytest.mark.parametrize(
    ("keys", "text"),
    [
        ("nihao{Space}，{Enter}", "你好，\n"),
        ("nihaoo{Backspace}{Space}{Backspace}", "你"),
        ("xi{Syllable separator}an。", "西安。"),
        ("nihao{123}3.1？{#+=}《{abc}ni{Enter}", "你好3.1？《ni"),
        ("{中: switch to English}{Shift}Ok.", "Ok."),
    ],
)
def test_typing(stage, keys, text):
    field = touch(stage)
    stage.tap(keys)
    assert stage.text() == text
    expect(field).to_be_focused()
    expect(stage.bar).to_be_hidden()


def test_the_strip_scrolls_far_past_the_first_page(stage):
    field = touch(stage)
    stage.tap("shi")
    stage.settle()
    for index in (10, 30, 40):
        stage.options.nth(index).scroll_into_view_if_needed()
    words = stage.candidates()
    assert len(words) == len(set(words))
    stage.options.nth(40).tap()
    expect(field).to_have_value(words[40])


def test_space_takes_the_first_candidate_however_far_the_strip_has_read(stage):
    field = touch(stage)
    stage.tap("shi")
    stage.settle()
    stage.options.nth(10).scroll_into_view_if_needed()
    first = stage.candidates()[0]
    stage.tap("{Space}")
    expect(field).to_have_value(first)


def test_backspace_repeats_while_held(stage, keyboard):
    field = touch(stage, "<input value=1234>")
    backspace = keyboard.get_by_role("button", name="Backspace")
    hold(stage, backspace, until=lambda: expect(field).to_have_value(""))
    stage.tap("ni{Space}")
    assert stage.text() == "你"


def test_a_long_press_forgets_a_learned_word(stage, keyboard):
    learned = stage.page.locator("[part~=learned]")
    forget = keyboard.get_by_role("button", name="Forget")
    touch(stage, learning=True)
    stage.tap("jishi")
    stage.settle()
    stage.options.nth(4).tap()
    stage.tap("{Enter}jishi")
    stage.settle()
    hold(stage, learned, until=lambda: expect(forget).to_be_visible())
    forget.tap()
    expect(learned).to_have_count(0)
    expect(stage.options.first).to_be_visible()


def test_it_replaces_the_system_keyboard_only_while_it_shows(stage, keyboard):
    field = touch(stage, "<input inputmode=search>")
    expect(field).to_have_attribute("inputmode", "none")
    stage.tap("{Use the system keyboard}")
    expect(keyboard.get_by_role("button", name="Space")).to_be_hidden()
    expect(field).to_have_attribute("inputmode", "search")
    expect(field).to_be_focused()
    stage.page.locator("[part=mode]").tap()
    expect(field).to_have_attribute("inputmode", "none")
    stage.tap("{Hide keyboard}")
    expect(keyboard).to_be_hidden()
    expect(field).to_have_attribute("inputmode", "search")


def test_it_does_not_cover_a_field_at_the_end_of_the_page(stage, keyboard):
    field = touch(stage, "<div style='height: 2000px'></div><input>")
    box = field.bounding_box()
    assert 0 < box["y"] < keyboard.bounding_box()["y"] - box["height"]


def test_it_gives_way_to_a_real_keyboard_and_can_be_turned_off(stage, keyboard):
    field = touch(stage)
    expect(keyboard).to_be_visible()
    stage.compose("nihao")
    expect(stage.bar).to_be_visible()
    expect(keyboard).to_be_hidden()
    stage.configure(keyboard="never")
    field.tap()
    expect(keyboard).to_be_hidden()
    assert field.get_attribute("inputmode") is None


@pytest.mark.parametrize(
    ("options", "keys", "text"),
    [
        ({"scheme": "zhuyin"}, "ㄋㄧˇㄏㄠˇ，", "你好，"),
        ({"scheme": "microsoft"}, "{b ou}{z ei}{j an}{; ing}{Space}", "北京"),
        ({"tones": True}, "mai{123}4{Space}", "卖"),
    ],
)
def test_it_has_the_keys_of_the_scheme(stage, options, keys, text):
    touch(stage)
    stage.configure(**options)
    stage.tap(keys)
    assert stage.text() == text
