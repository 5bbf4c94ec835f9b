"""The composition at the caret, the bar's size, the grid, the menu, and meanings."""

import pytest
from playwright.sync_api import expect

from stage import PHONE, accessibility_violations, open_stage

FIELD = "<textarea aria-label=Text style='width: 90%; height: 100px'></textarea>"
GRADIENT = "linear-gradient(red, blue)"
SENTENCE = "womenmingtianxiawuqunalichifanbijiaohaonewoxiangtingtingdajiadeyijianzaijueding"


@pytest.fixture(scope="module")
def stage(open_context, site_directory):
    with open_stage(open_context, site_directory) as opened:
        yield opened


@pytest.fixture(scope="module")
def phone(open_context, site_directory):
    with open_stage(open_context, site_directory, **PHONE) as opened:
        yield opened


def button(stage, name):
    return stage.page.get_by_role("button", name=name)


def is_inline(stage):
    return stage.page.locator("[part=composition] [part=preedit]:visible").count() == 1


@pytest.mark.parametrize(
    ("html", "options"),
    [
        (FIELD, {"inline": False}),
        ("<input style='width: 20px'>", {}),
        ("<input dir=rtl>", {}),
        (f"<p style='background: {GRADIENT}'><input value=12 style='background: none'>", {}),
    ],
)
def test_the_composition_is_in_the_bar_where_it_cannot_be_at_the_caret(stage, html, options):
    stage.set(html, **options)
    stage.type("{Home}")
    stage.compose("nihao")
    expect(stage.bar).to_contain_text("ni hao")
    assert not is_inline(stage)


def test_the_fields_own_caret_is_hidden_only_during_a_composition(stage):
    field = stage.set(FIELD)
    caret = "(field) => getComputedStyle(field).caretColor"
    usual = field.evaluate(caret)
    stage.compose("nihao")
    assert is_inline(stage)
    assert field.evaluate(caret) == "rgba(0, 0, 0, 0)"
    stage.type(" ")
    stage.settle()
    assert field.evaluate(caret) == usual


@pytest.mark.parametrize("page_size", [5, 9])
def test_the_bar_never_narrows_moves_or_passes_its_limit(stage, page_size):
    stage.set(FIELD, pageSize=page_size)
    boxes = []
    for key in [*SENTENCE, *["{Backspace}"] * 10]:
        stage.type(key)
        stage.settle()
        boxes.append(stage.bar.bounding_box())
    widths = [box["width"] for box in boxes]
    assert widths == sorted(widths)
    assert widths[-1] <= 720
    assert len({(box["x"], box["y"], box["height"]) for box in boxes}) == 1
    last = stage.options.last.bounding_box()
    assert last["x"] + last["width"] <= boxes[-1]["x"] + widths[-1]


def test_a_shortened_candidate_commits_whole(stage):
    stage.set(FIELD)
    stage.compose(SENTENCE[:27])
    first, second = stage.options.nth(0), stage.options.nth(1)
    assert second.bounding_box()["width"] < first.bounding_box()["width"] * 0.8
    whole = second.text_content()
    assert len(whole) == len(first.text_content())
    second.click()
    assert stage.text() == whole


def test_the_grid_scrolls_to_rare_characters_and_takes_a_click(stage):
    stage.set(FIELD)
    stage.compose("yi")
    button(stage, "All candidates").click()
    expect(stage.options.nth(47)).to_be_visible()
    assert accessibility_violations(stage.page) == []
    stage.type("{PageDown}{PageDown}")
    expect(stage.options.nth(80)).to_have_attribute("aria-selected", "true")
    expect(stage.options.nth(80)).to_be_in_viewport()
    wanted = stage.options.nth(82).text_content()
    stage.options.nth(82).click()
    assert stage.text() == wanted


def test_the_grids_digits_pick_in_its_row_and_other_keys_close_it(stage):
    stage.set(FIELD)
    stage.type("shi{Shift+ArrowDown}{ArrowDown}")
    expect(stage.options.nth(8)).to_have_attribute("aria-selected", "true")
    wanted = stage.options.nth(10).text_content()
    stage.type("3shi{Shift+ArrowDown}{Escape}{ArrowDown}")
    expect(stage.options.nth(1)).to_have_attribute("aria-selected", "true")
    expect(stage.options).to_have_count(5)
    stage.type("{Shift+ArrowDown}jie")
    expect(stage.highlighted).to_have_text("世界")
    expect(stage.options).to_have_count(5)
    stage.type(" ")
    assert stage.text() == wanted + "世界"


@pytest.mark.parametrize(
    ("options", "keys", "text"),
    [
        ({}, "nihao", "nihao"),
        ({"scheme": "xiaohe"}, "nihc", "nihc"),
        ({"scheme": "zhuyin"}, "su3cl3", "你好"),
    ],
)
def test_a_click_in_the_field_keeps_the_composition(stage, options, keys, text):
    field = stage.set(FIELD, **options)
    stage.type(keys)
    stage.settle()
    field.click()
    assert stage.text() == text
    expect(stage.bar).to_be_hidden()


def test_focus_that_a_script_moves_keeps_the_picks_and_stays_moved(stage):
    first = stage.set(FIELD + "<input type=password>")
    stage.compose("womenqunali")
    stage.options.filter(has=stage.page.get_by_text("我们", exact=True)).click()
    password = stage.page.locator("[type=password]")
    password.focus()
    assert (stage.text(first), stage.text(password)) == ("我们qunali", "")
    expect(password).to_be_focused()


def test_the_menu_switches_and_tells_the_host(stage):
    field = stage.set(FIELD)
    log = stage.record("pyime-options", of="event.detail")
    button(stage, "Input options").click()
    expect(button(stage, "简体")).to_have_attribute("aria-pressed", "true")
    assert accessibility_violations(stage.page) == []
    for name in ["Xiaohe", "繁體", "English , ."]:
        button(stage, name).click()
        expect(button(stage, name)).to_have_attribute("aria-pressed", "true")
    expect(field).to_be_focused()
    stage.type("vsgo ,")
    assert stage.text() == "中國,"
    expect(stage.page.locator("[part=menu]")).to_be_hidden()
    assert log() == [{"scheme": "xiaohe"}, {"script": "traditional"}, {"chinesePunctuation": False}]


def test_the_symbol_panel_types_and_closes_at_a_click_outside(stage):
    stage.set(FIELD)
    button(stage, "Input options").click()
    button(stage, "Emoji and symbols").click()
    button(stage, "👍").click()
    button(stage, "箭头").click()
    button(stage, "⇒").click()
    assert stage.text() == "👍⇒"
    assert accessibility_violations(stage.page) == []
    stage.field.click()
    expect(stage.page.locator("[part=menu]")).to_be_hidden()


def test_meanings_load_only_when_turned_on(stage):
    meaning = stage.page.locator("[part=meaning]:visible")
    stage.set(FIELD)
    stage.compose("yinhang")
    assert not [name for name in stage.host.requests if "glossary" in name]
    expect(meaning).to_have_count(0)
    stage.configure(meanings=True)
    expect(meaning).to_have_text("yín háng bank")
    assert accessibility_violations(stage.page) == []
    stage.configure(script="traditional")
    stage.type("{Escape}xuexi")
    expect(stage.highlighted).to_have_text("學習")
    expect(meaning).to_contain_text("xué xí to learn")


def test_the_touch_keyboard_opens_the_grid_and_keeps_what_was_typed(phone):
    phone.set(FIELD)
    phone.tap("shi")
    expect(phone.highlighted).to_have_text("是")
    assert is_inline(phone)
    phone.tap("{All candidates}")
    expect(phone.options.nth(20)).to_be_in_viewport()
    assert accessibility_violations(phone.page) == []
    wanted = phone.options.nth(12).text_content()
    phone.options.nth(12).tap()
    phone.tap("ni{Space}")
    assert phone.text() == wanted + "你"


def test_the_touch_keyboard_has_the_symbols_and_the_menu(phone):
    phone.set(FIELD)
    phone.tap("{Emoji and symbols}😂")
    assert accessibility_violations(phone.page) == []
    phone.tap("{Input options}{繁體}")
    expect(button(phone, "繁體")).to_have_attribute("aria-pressed", "true")
    assert accessibility_violations(phone.page) == []
    phone.tap("{Input options}guo{Space}")
    assert phone.text() in ("😂國", "😂過")
