"""What a visitor from Taiwan or Hong Kong sees."""

from playwright.sync_api import expect

from stage import Typist, accessibility_violations


def test_a_first_visit_from_taiwan_is_in_its_terms_and_offers_zhuyin(open_context, starter_host):
    with open_context(locale="zh-TW") as context:
        page = context.new_page()
        page.goto(starter_host.url)
        editor, typist = page.locator("#editor"), Typist(page)
        expect(page.get_by_role("button", name="設定")).to_be_visible()
        assert accessibility_violations(page) == []
        page.get_by_role("button", name="注音", exact=True).click()
        expect(page.locator("#offers")).not_to_contain_text("注音")
        expect(editor).to_have_attribute("lang", "zh-TW")
        typist.type("su3cl3{Control+,}xk4nk4")
        expect(page.get_by_role("listbox", name="候選詞")).to_have_attribute("lang", "zh-TW")
        typist.type("{Shift}ok")
        expect(editor).to_have_value("你好，垃圾ok")

        page.get_by_role("tab", name="注音").click()
        expect(page.locator(".readings rt")).to_have_text(["ㄋㄧˇ", "ㄏㄠˇ", "ㄌㄜˋ", "ㄙㄜˋ"])

        page.get_by_role("button", name="設定").click()
        page.get_by_label("介面語言").select_option(label="繁體中文（香港）")
        expect(page.get_by_text("文字不離開這部裝置")).to_be_visible()
        page.reload()
        expect(page.get_by_text("文字不離開這部裝置")).to_be_visible()
        expect(page.locator("#offers")).not_to_contain_text("注音")


def test_only_a_regions_own_visitors_fetch_its_texts(open_context, starter_host):
    for locale, settings, files in [("zh-CN", "设置", 0), ("zh-HK", "設定", 1)]:
        with open_context(locale=locale) as context:
            page, fetched = context.new_page(), set()
            page.on("request", lambda request, fetched=fetched: fetched.add(request.url))
            page.goto(starter_host.url)
            expect(page.get_by_role("button", name=settings)).to_be_visible()
            expect(page.get_by_role("button", name="粵拼")).to_have_count(files)
            assert sum("/wording-" in url for url in fetched) == files
