"""The site's own page, and the examples."""

import contextlib
import json
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from stage import PHONE, Typist, accessibility_violations

EXAMPLES = Path(__file__).parents[2] / "examples"
# What the first version of the page left in localStorage.
STORED_V1 = {
    "pyime.draft": '{"version":1,"value":"草稿<b>"}',
    "pyime.language": '{"version":1,"value":"zh-Hans"}',
    "pyime.settings": '{"version":1,"value":{"pageSize":3,"layout":"gone","theme":"dark"}}',
}


@pytest.fixture
def visit(open_context, host):
    """Opens the page in a fresh profile, without the full model."""
    host.hold("full")
    with contextlib.ExitStack() as contexts:

        def opened(script="", **options):
            page = contexts.enter_context(open_context(**options)).new_page()
            page.add_init_script(script)
            page.goto(host.url)
            return page, page.locator("textarea"), Typist(page)

        yield opened


def test_it_converts_and_a_pick_is_still_preferred_after_a_reload(page, site):
    page.goto(site.url)
    editor, typist = page.locator("textarea"), Typist(page)
    typist.type("womenqunali {Enter}")
    expect(editor).to_have_value("我们去哪里\n")
    typist.compose("jishi")
    word = typist.candidates()[3]
    typist.type("4{Enter}")
    expect(editor).to_have_value(f"我们去哪里\n{word}\n")
    page.reload()
    typist.type("jishi ")
    expect(editor).to_have_value(f"我们去哪里\n{word}\n{word}")


def test_the_toolbar_copies_clears_and_switches_mode(visit):
    page, editor, typist = visit(permissions=["clipboard-read", "clipboard-write"])
    typist.type("nihao ")
    expect(page.get_by_text("2 characters")).to_be_visible()
    page.get_by_role("button", name="typing Chinese").click()
    typist.type("ok")
    expect(editor).to_have_value("你好ok")
    page.get_by_role("button", name="Copy").click()
    expect(page.get_by_role("status")).to_have_text("Copied")
    assert page.evaluate("navigator.clipboard.readText()") == "你好ok"
    page.get_by_role("button", name="Clear").click()
    expect(editor).to_have_value("")
    typist.type("{Control+z}")
    expect(editor).to_have_value("你好ok")


def test_settings_and_language_apply_at_once_and_are_remembered(visit):
    page, editor, typist = visit()
    expect(page.get_by_text("Keep the letters")).to_be_visible()
    page.get_by_role("button", name="Settings").click()
    page.get_by_role("switch", name="Chinese punctuation").uncheck()
    page.get_by_role("radio", name="7", exact=True).check()
    page.get_by_role("radio", name="Dark").check()
    page.get_by_role("button", name="Done").click()
    page.get_by_role("button", name="中文").click()
    for expected in (",", ",,"):
        editor.focus()
        typist.type(",")
        typist.compose("shi")
        expect(editor).to_have_value(expected)
        expect(page.get_by_role("listbox", name="候选词").get_by_role("option")).to_have_count(7)
        expect(page.locator("html")).to_have_css("color-scheme", "dark")
        expect(page.get_by_text("直接输入字母")).to_be_visible()
        page.reload()


def test_it_reads_what_the_first_version_stored(visit):
    page, editor, typist = visit(f"Object.assign(localStorage, {json.dumps(STORED_V1)})")
    expect(editor).to_have_value("草稿<b>")
    expect(page.get_by_role("button", name="复制")).to_be_visible()
    typist.compose("shi")
    expect(typist.options).to_have_count(3)


def test_typing_goes_on_when_the_draft_cannot_be_saved(visit):
    page, editor, typist = visit("Storage.prototype.setItem = () => { throw new Error('full') }")
    typist.type("nihao ")
    expect(editor).to_have_value("你好")
    expect(page.get_by_text("The draft cannot be saved")).to_be_visible()


def test_the_why_view_loads_when_opened_and_follows_the_input(visit):
    page, editor, typist = visit(service_workers="block")
    scripts = "performance.getEntriesByType('resource').filter((r) => /why/.test(r.name)).length"
    typist.compose("xian")
    assert page.evaluate(scripts) == 0
    page.get_by_role("tab", name="Why this candidate").click()
    graph = page.get_by_role("region", name="Syllable graph")
    for syllable in ("xian", "xi", "an"):
        expect(graph.locator(".arc").get_by_text(syllable, exact=True)).to_be_visible()
    assert page.evaluate(scripts) == 1
    typist.type("zai")
    expect(page.get_by_role("region", name="Word lattice")).to_contain_text("现在")
    best = page.get_by_role("region", name="Best paths").locator(".lane").first
    expect(best).to_have_text(re.compile(r"^现在−\d+\.\d−\d+\.\d$"))
    typist.type(" ")
    expect(editor).to_have_value("现在")


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_nothing(visit, scheme):
    page, _, typist = visit(color_scheme=scheme)
    typist.compose("nihao")
    assert accessibility_violations(page) == []
    page.get_by_role("tab", name="Why this candidate").click()
    expect(page.get_by_role("region", name="Best paths")).to_be_visible()
    assert accessibility_violations(page) == []
    page.get_by_role("button", name="Settings").click()
    assert accessibility_violations(page) == []


def test_on_a_phone_the_editor_fits_above_the_keyboard(visit):
    page, editor, typist = visit(**PHONE)
    editor.tap()
    typist.tap("nihao{Space}")
    expect(editor).to_have_value("你好")
    copy = page.get_by_role("button", name="Copy").bounding_box()
    assert copy["y"] + copy["height"] < page.locator("[part=keyboard]").bounding_box()["y"]
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["viewport"]["width"]


def test_the_page_recovers_from_a_failed_download(visit, host):
    host.faults["starter"] = "refuse"
    page, editor, typist = visit()
    expect(typist.notice).to_be_in_viewport(ratio=1)
    assert accessibility_violations(page) == []
    del host.faults["starter"]
    page.get_by_role("button", name="Retry").click()
    typist.type("nihao {Shift}")
    expect(editor).to_have_value("你好")
    expect(page.get_by_role("button", name="typing English")).to_be_visible()


def test_the_plain_example(page, host):
    host.hold("full")
    page.goto(host.add("plain.html", (EXAMPLES / "plain.html").read_bytes()))
    page.get_by_label("Message").click()
    Typist(page).type("nihao ")
    expect(page.get_by_label("Message")).to_have_value("你好")


def test_the_headless_example(page, host):
    host.hold("full")
    page.goto(host.add("headless.html", (EXAMPLES / "headless.html").read_bytes()))
    expect(page.get_by_role("status")).to_contain_text("Type nihao")
    Typist(page).type("nihao {Backspace}shijie")
    page.get_by_role("button", name="1 世界").click()
    expect(page.locator("#screen")).to_have_text("你世界")
