"""The extension in Firefox, whose content scripts and background page work differently."""

import json

import pytest

import browsers
from visitor import GUEST, KEYS, SPY, VALUE, WORD

UUID = "0b5f0c1e-7c55-4f0e-9d0a-5a1f6a3b2c4d"
OPTIONS = f"moz-extension://{UUID}/options.html"
PANEL = "document.querySelector('[role=tabpanel]')"


@pytest.fixture(scope="module")
def tab(built):
    manifest = json.loads((built / "firefox/manifest.json").read_text())
    name = manifest["browser_specific_settings"]["gecko"]["id"]
    preferences = {
        "extensions.webextensions.uuids": json.dumps({name: UUID}),
        # No script can click the browser's prompt.
        "extensions.webextOptionalPermissionPrompts": False,
    }
    with browsers.firefox(preferences, extension=built / "firefox") as opened:
        yield opened


def add(tab, view, *values):
    """Fills and sends the form of one view of the options page."""
    tab.click(f"document.querySelectorAll('[role=tab]')[{view}]")
    tab.expect(f"!!{PANEL}.querySelector('form')", True)
    fill = f"(values) => values.map((it, at) => {PANEL}.querySelector('form')[at].value = it)"
    tab.evaluate(fill, values)
    tab.click(f"{PANEL}.querySelector('[type=submit]')")
    tab.expect(f"!!{PANEL}.querySelector('li')?.textContent.includes({values[0]!r})", True)


def test_it_types_the_users_word_and_the_page_learns_only_that(tab, publish):
    url = publish(SPY, "fox")
    tab.goto(OPTIONS)
    add(tab, 2, "http://fox.localhost")
    add(tab, 1, WORD, KEYS)
    tab.goto(url)
    tab.evaluate("void (edits = [], onbeforeinput = ({ data }) => edits.push(data))")
    tab.click("document.querySelector('textarea')")
    tab.expect(f"!!{GUEST}", True)
    tab.type("nihao ")
    tab.expect(f"[{VALUE}, !!widgetAt()]", ["你好", False])
    tab.type("z")
    tab.expect("!!widgetAt()", True)
    assert tab.evaluate("(text) => spy(text)", WORD) == []
    tab._click_at(*tab.evaluate("widgetAt()"))
    tab.expect(f"{VALUE}.length > 2", True)
    assert tab.evaluate("[...found]") == []
    tab.type(f",{KEYS} ")
    tab.expect(f"{VALUE}.slice(-3)", WORD)
    # An editor that makes each edit itself would double the text after a second event.
    assert tab.evaluate("edits.join('')") == tab.evaluate(VALUE)
