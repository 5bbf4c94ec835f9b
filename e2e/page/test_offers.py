"""What the page says about whether words are saved, and its offers of a backup."""

from playwright.sync_api import expect

_STORAGE = """if (isSecureContext) {
  window.asked = 0;
  navigator.storage.persist = async () => (asked++, %s);
  navigator.storage.persisted = async () => asked > 0 && %s;
}"""
_FILL_DISK = """() => {
  const { add } = IDBObjectStore.prototype;
  self.makeRoom = () => { IDBObjectStore.prototype.add = add; };
  IDBObjectStore.prototype.add = () => { throw new DOMException("", "QuotaExceededError"); };
}"""


def visit(page, host, granted):
    page.add_init_script(_STORAGE % (granted, granted))
    page.goto(host.url)
    page.locator("#editor").press_sequentially("nihao")
    expect(page.get_by_role("option", name="你好").first).to_be_visible()


def test_it_offers_a_backup_when_storage_is_not_persistent(page, starter_host):
    visit(page, starter_host, granted="false")
    assert page.evaluate("asked") == 0
    expect(page.locator("#offers")).to_be_empty()
    page.keyboard.press(" ")
    with page.expect_download() as download:
        page.get_by_role("button", name="Back up now").click()
    assert download.value.path().read_bytes().startswith(b"\x1f\x8b")
    assert page.evaluate("asked") == 1
    page.get_by_role("button", name="Close").click()
    expect(page.locator("#offers")).to_be_empty()


def test_it_says_that_words_are_not_saved_until_they_are(page, starter_host):
    visit(page, starter_host, granted="true")
    page.workers[0].evaluate(_FILL_DISK)
    page.keyboard.press(" ")
    notice = page.get_by_role("alert").filter(has_text="not being saved")
    expect(notice).to_be_visible()
    expect(page.locator("#offers")).to_contain_text("not being saved")

    page.get_by_role("tab", name="Dictionary").click()
    page.get_by_role("radio", name="Import and export").check()
    page.get_by_role("button", name="Erase everything").click()
    page.get_by_role("button", name="Erase", exact=True).click()
    expect(page.locator(".outcome.failed")).to_contain_text("Nothing was changed")

    page.workers[0].evaluate("makeRoom()")
    page.locator("#editor").press_sequentially("women ")
    expect(page.locator("#offers")).to_be_empty()
    expect(notice).to_have_count(0)
