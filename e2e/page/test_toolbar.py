"""The page's toolbar, and what a first visit shows."""

import re

import pytest
from playwright.sync_api import expect

from stage import PHONE, Typist, accessibility_violations


def test_the_hint_is_true_and_goes_away_and_the_switches_are_remembered(page, starter_host):
    page.goto(starter_host.url)
    editor, hint, typist = page.locator("#editor"), page.locator("#hint"), Typist(page)
    expect(hint.locator("kbd")).to_have_text(["nihao", "woyongpythonxiedaima"])
    # The English words are in by the time that the full model is asked for.
    expect(page.locator("#status")).to_contain_text("Full dictionary")
    typist.type("nihao woyongpythonxiedaima ")
    expect(editor).to_have_value("你好我用Python写代码")
    expect(hint).to_be_hidden()

    editor.fill("")
    page.get_by_role("combobox", name="Input method").select_option("Double pinyin: Xiaohe")
    page.get_by_role("button", name="Switch to Traditional").click()
    page.get_by_role("button", name="Switch to half-width").click()
    typist.type("vsgo ,")
    expect(editor).to_have_value("中國,")
    page.reload()
    page.get_by_role("combobox", name="Input method").select_option("Pinyin")
    expect(page.get_by_role("button", name="Switch to full-width")).to_be_visible()
    expect(hint).to_be_hidden()
    page.get_by_role("button", name="Switch to Simplified").click()
    page.get_by_role("button", name="Emoji and symbols").click()
    page.get_by_role("button", name="🎉").click()
    typist.type("{End}zhongguo ")
    expect(editor).to_have_value(re.compile("^(?=.*🎉).*中国$"))


@pytest.mark.parametrize("device", [{}, PHONE], ids=["desktop", "phone"])
def test_the_editor_keeps_its_height_between_tabs(open_context, starter_host, device):
    with open_context(service_workers="block", **device) as context:
        page = context.new_page()
        page.goto(starter_host.url)
        heights = set()
        for tab in page.get_by_role("tab").all():
            tab.dispatch_event("click")
            expect(page.get_by_role("tabpanel").locator("*").first).to_be_attached()
            heights.add(page.locator(".sheet").bounding_box()["height"])
        assert len(heights) == 1
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
        assert accessibility_violations(page) == []
