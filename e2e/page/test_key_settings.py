"""The page's key settings, and its key guide."""

from playwright.sync_api import expect

from stage import Typist


def test_a_preset_changes_the_keys_and_the_guide_and_a_shortcut_is_remembered(page, host):
    host.hold("full")
    host.faults["strokes"] = "refuse"
    page.goto(host.url)
    editor, typist = page.locator("textarea"), Typist(page)
    page.get_by_role("button", name="Settings").click()
    page.get_by_role("radio", name="Sogou").check()
    page.get_by_role("switch", name="Spaces around English").check()
    page.keyboard.press("Escape")
    page.get_by_role("tab", name="Keys").click()
    expect(page.locator("dt:has(+ dd:has-text('Filter by strokes'))")).to_have_text("Tab")
    expect(page.locator("dt:has(+ dd:text('Simplified or'))")).to_have_text("Ctrl+Shift+F")

    editor.focus()
    typist.type("nihao,{Control+.},")
    expect(editor).to_have_value("你好，,")
    page.reload()
    # The strokes cannot be fetched, and yet no letter is lost.
    typist.type(",uhspn{Enter}")
    expect(editor).to_have_value("你好，,,uhspn")
    typist.type("hao ")
    expect(editor).to_have_value("你好，,,uhspn 好")
    assert any("strokes" in name for name in host.requests)
    page.get_by_role("button", name="Settings").click()
    expect(page.get_by_role("switch", name="Chinese punctuation")).not_to_be_checked()
