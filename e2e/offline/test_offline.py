"""The page after one visit: offline, installable, and updated as a whole."""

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
