"""Typing and learning go on whichever storage API is missing, throws, or never answers."""

import re

import pytest
from playwright.sync_api import expect

import browsers
from headless import Tab

_NAMES = '["indexedDB", "caches", "BroadcastChannel", "localStorage", "sessionStorage"]'
_OF_NAVIGATOR = '["storage", "locks", "serviceWorker"]'
_REPLACE = f"""
for (const [owner, names] of [[globalThis, {_NAMES}], [navigator, {_OF_NAVIGATOR}]]) {{
  for (const name of names) Object.defineProperty(owner, name, {{ get: %s }});
}}
"""
FAULTS = {
    "missing": _REPLACE % "() => undefined",
    "throwing": _REPLACE % "() => { throw new DOMException('denied', 'SecurityError'); }",
    "silent": """if (isSecureContext) {
      const never = () => new Promise(() => {});
      IDBFactory.prototype.open = () => ({});
      for (const name of ["open", "keys", "match"]) CacheStorage.prototype[name] = never;
      for (const name of ["persist", "persisted"]) StorageManager.prototype[name] = never;
      StorageManager.prototype.getDirectory = never;
    }""",
}


@pytest.mark.parametrize("fault", FAULTS)
def test_the_page_types_and_learns(context, page, starter_host, site_directory, fault):
    (worker,) = site_directory.glob("assets/worker-*.js")
    starter_host.add(f"assets/{worker.name}", FAULTS[fault] + worker.read_text("utf-8"))
    context.add_init_script(FAULTS[fault])
    page.goto(starter_host.url)
    page.locator("#editor").press_sequentially("shi3")
    expect(page.locator("#editor")).to_have_value(re.compile(r"^[\u4e00-\u9fff]$"))
    page.locator("#editor").press_sequentially(",shi")
    expect(page.locator("[part~=learned]").first).to_be_visible()
    expect(page.get_by_role("alert").filter(has_text="not being saved")).to_be_visible()


def test_tabs_share_words_without_a_broadcast_channel(context, starter_host, site_directory):
    (worker,) = site_directory.glob("assets/worker-*.js")
    script = "delete self.BroadcastChannel;" + worker.read_text("utf-8")
    starter_host.add(f"assets/{worker.name}", script)
    one, two = Tab(context, starter_host), Tab(context, starter_host)
    one.page.evaluate("session.dictionary.add('猫蓝')")
    two.wait_for_first("maolan", "猫蓝")


def test_firefox_with_cookies_blocked(host):
    with browsers.firefox({"network.cookie.cookieBehavior": 2}) as tab:
        tab.goto(host.add("blank.html", "<!doctype html>"))
        commit, refusal = tab.evaluate(
            """async () => {
              const session = await (await import("./pyime.js")).createSession();
              const states = await Promise.all([..."nihao "].map(key => session.press(key)));
              const refusal = await session.dictionary.add("猫蓝").catch(error => error.message);
              return [states.at(-1).commit, refusal];
            }"""
        )
    assert commit == "你好"
    assert "blocks cookies" in refusal
