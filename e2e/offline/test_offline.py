"""The page after one visit: offline, installable, and updated as a whole."""

import re
import shutil

import pytest
from playwright.sync_api import expect

import assembly
import toolchain
from headless import until

_CONTROLLED = "() => navigator.serviceWorker.controller !== null"
_SITE_CACHES = "async () => (await caches.keys()).filter(name => name.startsWith('pyime-site'))"


def types_chinese(page):
    field = page.locator("textarea").first
    field.fill("")
    page.wait_for_load_state()
    field.press_sequentially("womenqunali ")
    expect(field).to_have_value("我们去哪里")


def test_it_is_installable_and_works_offline_with_the_full_model(browser, host, tmp_path):
    # A profile on disk, because Chromium installs nothing in a private one.
    with browser.browser_type.launch_persistent_context(
        tmp_path, executable_path=toolchain.chromium_executable(), args=toolchain.CHROMIUM_FLAGS
    ) as context:
        page = context.new_page()
        page.goto(host.url)
        until(page, _CONTROLLED)
        full_model = "async () => (await (await import('./pyime.js')).createSession()).fullModel"
        page.evaluate(full_model)
        devtools = context.new_cdp_session(page)
        assert devtools.send("Page.getInstallabilityErrors")["installabilityErrors"] == []

        host.close()
        page.goto(host.url + "index.html?from=home")
        page.evaluate(full_model)
        types_chinese(page)
        assert len(page.workers) == 1


def test_settings_say_what_is_missing_offline_and_fetch_it(page, host):
    def choose_traditional():
        page.get_by_role("button", name="Settings").click()
        page.get_by_label("Characters").select_option(label="Traditional")

    page.goto(host.url)
    until(page, _CONTROLLED)
    host.faults["assets/script-"] = "drop"
    choose_traditional()
    expect(page.locator("#settings-error")).to_contain_text("offline, and the data for Traditional")
    expect(page.locator("#offline")).to_contain_text(re.compile("Cantonese.*Traditional"))
    page.get_by_role("button", name="Download all").click()
    expect(page.locator("#offline")).to_contain_text("Not finished")

    host.faults.clear()
    page.get_by_role("button", name="Download all").click()
    expect(page.locator("#offline")).to_contain_text("Everything works offline")
    host.close()
    page.reload()
    choose_traditional()
    page.get_by_role("button", name="Done").click()
    page.locator("#editor").press_sequentially("women ")
    expect(page.locator("#editor")).to_have_value("我們")
    cantonese = "import('./pyime.js').then(({ annotate }) => annotate('今日', { lang: 'yue' }))"
    assert page.evaluate(cantonese)[0]["jyutping"] == "gam1 jat6"


@pytest.fixture
def next_version(site_directory, tmp_path):
    """The site built again after a change to both the page's script and the worker's."""
    sources = tmp_path / "sources"
    shutil.copytree(toolchain.ROOT / "web", sources / "web")
    (sources / "node_modules").symlink_to(toolchain.NODE_MODULES)
    shutil.copy(toolchain.ROOT / "tsconfig.json", sources)
    for script in ["web/page/main.ts", "web/worker/main.ts"]:
        with (sources / script).open("a") as file:
            file.write("Object.assign(globalThis, { updated: true });")
    assembly.bundle(tmp_path / "site", sources)
    return tmp_path / "site"


def test_an_open_tab_offers_a_reload_once_another_has_the_update(
    context, starter_host, next_version
):
    old = context.new_page()
    old.goto(starter_host.url)
    until(old, _CONTROLLED)
    starter_host.directory = next_version
    new = context.new_page()
    new.goto(starter_host.url)
    new.evaluate("navigator.serviceWorker.ready.then(registration => void registration.update())")
    reload = old.get_by_role("button", name="Reload")
    expect(reload).to_be_visible()
    types_chinese(old)
    expect(new.get_by_role("button", name="Reload")).to_have_count(0)
    with old.expect_navigation():
        reload.click()
    assert old.evaluate("'updated' in globalThis")


@pytest.mark.extended
def test_an_update_never_mixes_old_and_new_files(page, starter_host, next_version):
    host = starter_host

    def versions():
        types_chinese(page)
        return [each.evaluate("'updated' in globalThis") for each in [page, page.workers[-1]]]

    page.goto(host.url)
    until(page, _CONTROLLED)

    # The connection drops while the update is being fetched.
    host.directory = next_version
    host.faults["assets/worker-"] = "cut"
    update = """async () => {
      const registration = await navigator.serviceWorker.ready;
      await registration.update();
      const worker = registration.installing;
      while (!["redundant", "activated"].includes(worker.state)) {
        await new Promise(resolve => (worker.onstatechange = resolve));
      }
      return worker.state;
    }"""
    assert page.evaluate(update) == "redundant"
    host.faults[""] = "refuse"
    page.reload()
    assert versions() == [False, False]

    del host.faults[""], host.faults["assets/worker-"]
    page.reload()
    assert versions() == [True, True]

    until(page, f"async () => (await ({_SITE_CACHES})()).length === 2")
    until(page, "() => navigator.serviceWorker.ready.then(r => !r.installing && !r.waiting)")
    host.faults[""] = "refuse"
    page.reload()
    assert versions() == [True, True]
