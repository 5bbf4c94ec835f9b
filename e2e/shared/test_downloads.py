"""Downloads that fail, each followed by a second try that must succeed."""

import hashlib

import pytest
from playwright.sync_api import expect

import assembly
import toolchain
from headless import Tab, visit_blank
from pyime.model import file
from pyime.steps import run

_TRY = """async () => {
  try {
    window.session = await (await import("./pyime.js")).createSession();
    return { candidate: (await session.press("w")).candidates[0].text };
  } catch ({ code, message }) {
    return { code, message };
  }
}"""
_FULL_MODEL = "session.fullModel.then(() => 'in use', error => error.code)"


def asset(site_directory, name):
    (path,) = site_directory.glob(f"assets/{name}-*")
    return f"assets/{path.name}", path.read_bytes()


def with_a_byte_changed(content):
    middle = len(content) // 2
    return content[:middle] + bytes([content[middle] ^ 0xFF]) + content[middle + 1 :]


def test_each_failed_file_is_named_and_can_be_retried(page, starter_host):
    visit_blank(page, starter_host)
    for name, fault in [
        ("worker", "refuse"),
        ("starter", "cut"),  # Before the others: once it has arrived whole, it is kept.
        ("python", "refuse"),
        ("python", "cut"),
        ("snapshot", "cut"),
    ]:
        starter_host.faults[f"assets/{name}-"] = fault
        failure = page.evaluate(_TRY)
        assert failure["code"] == "download"
        assert f"assets/{name}-" in failure["message"]
        del starter_host.faults[f"assets/{name}-"]
    assert page.evaluate(_TRY) == {"candidate": "我"}


@pytest.mark.parametrize(
    "spoil",
    [lambda _: b"<!doctype html><title>Not found</title>", with_a_byte_changed],
    ids=["a page instead", "a byte changed"],
)
def test_a_wrong_file_does_not_stick_in_any_cache(page, starter_host, site_directory, spoil):
    starter_host.headers["Cache-Control"] = "max-age=31536000, immutable"
    name, content = asset(site_directory, "starter")
    starter_host.add(name, spoil(content))
    visit_blank(page, starter_host)
    failure = page.evaluate(_TRY)
    assert failure["code"] == "download"
    assert name in failure["message"]

    del starter_host.files[name]
    assert page.evaluate(_TRY) == {"candidate": "我"}


def test_typing_goes_on_when_the_full_model_is_cut(context, host):
    release = host.hold("assets/full-")
    host.faults["full-"] = "cut"
    tab = Tab(context, host)
    release.set()
    assert tab.page.evaluate(_FULL_MODEL) == "download"
    assert tab.problems(at_least=1) == [("download", False)]
    assert tab.type("nihao ") == "你好"

    host.faults.clear()
    tab.page.evaluate("session.retry()")
    assert tab.page.evaluate(_FULL_MODEL) == "in use"


def test_a_widget_whose_options_need_a_missing_file_offers_a_retry(page, starter_host):
    starter_host.faults["assets/script-"] = "refuse"
    page.goto(starter_host.add("form.html", "<!doctype html><textarea></textarea>"))
    failure = page.evaluate(
        """async () => {
          const { attach } = await import("./pyime.js");
          const field = document.querySelector("textarea");
          field.focus();
          return attach(field, { script: "traditional" }).catch(error => error.code);
        }"""
    )
    assert failure == "download"
    field = page.locator("textarea")
    field.press_sequentially("ok ")
    expect(field).to_have_value("ok ")

    del starter_host.faults["assets/script-"]
    page.get_by_role("alert").locator(".retry").click()
    field.press_sequentially("women ")
    expect(field).to_have_value("ok 我們")


def test_the_browser_inflates_a_model_as_python_does(page, host, bundle):
    starter = assembly.DATA / "models/starter.pyime"
    host.add("sections.js", bundle(toolchain.ROOT / "web/shared/loading/sections.ts"))
    host.add("model", starter.read_bytes())
    visit_blank(page, host)
    digest = page.evaluate(
        """async () => {
          const { unpackSections } = await import("./sections.js");
          const unpacked = await unpackSections(await (await fetch("model")).bytes());
          const start = 4 * Math.ceil(1 + new Uint32Array(unpacked.buffer)[0] / 4);
          return [...new Uint8Array(await crypto.subtle.digest("SHA-1", unpacked.subarray(start)))];
        }"""
    )
    sections = map(bytes, run(file.unpack(starter.read_bytes()))[1].values())
    padded = b"".join(section + bytes(-len(section) % 4) for section in sections)
    assert digest == list(hashlib.sha1(padded).digest())


@pytest.mark.parametrize("engine", ["chromium", "firefox"])
@pytest.mark.extended
def test_progress_stays_within_the_total_when_the_host_compresses(open_tab, host, engine):
    host.faults["assets/"] = "gzip"
    with open_tab(engine) as tab:
        tab.goto(host.add("form.html", "<!doctype html><textarea></textarea>"))
        reports = tab.evaluate(
            """async () => {
              const reports = [];
              addEventListener("pyime-progress", event => reports.push(event.detail));
              await (await (await import("./pyime.js")).attach(document.body)).fullModel;
              return reports;
            }"""
        )
    for stage in ["engine", "fullModel"]:
        shares = [each["loaded"] / each["total"] for each in reports if each["stage"] == stage]
        assert shares == sorted(shares)
        assert shares[-1] == 1


@pytest.mark.extended
def test_webkit_streams_the_full_model(open_tab, host, site_directory):
    """Its XMLHttpRequest would build the whole response in one task, while keys wait."""
    name, script = asset(site_directory, "worker")
    host.add(name, b"delete self.XMLHttpRequest;" + script)
    with open_tab("webkit") as tab:
        tab.goto(host.add("blank.html", "<!doctype html>"))
        assert tab.evaluate(_TRY) == {"candidate": "我"}
        assert tab.evaluate(_FULL_MODEL) == "in use"
