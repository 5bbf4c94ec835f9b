"""The widget in other people's pages: another origin, and the policies in docs/embed/hosting.md."""

import contextlib

from playwright.sync_api import expect

from hosting import Host, documented_policies

_PAGE = "<!doctype html><textarea></textarea><script type=module src=form.js></script>"
_SCRIPT = """
import { attach } from "%spyime.js";
window.attached = attach(document.querySelector("textarea"));
"""
_WATCH_POLICY = """
window.violations = [];
addEventListener("securitypolicyviolation", event => violations.push(event.violatedDirective));
"""


def type_in_form(page, form_host, pyime_url):
    form_host.add("form.js", _SCRIPT % pyime_url)
    page.add_init_script(_WATCH_POLICY)
    page.goto(form_host.add("form.html", _PAGE))
    page.evaluate("attached.then(() => {})")
    types_nihao(page)


def types_nihao(page):
    field = page.locator("textarea").first
    field.press_sequentially("nihao")
    expect(page.get_by_role("option", name="你好").first).to_be_visible()
    page.keyboard.press(" ")
    expect(field).to_have_value("你好")
    assert page.evaluate("violations") == []


def test_under_the_documented_policy(page, starter_host):
    starter_host.headers["Content-Security-Policy"] = documented_policies()[0]
    type_in_form(page, starter_host, "./")


def test_from_another_origin_under_the_documented_policy(page, starter_host, tmp_path):
    starter_host.headers["Access-Control-Allow-Origin"] = "*"
    policy = documented_policies()[1].replace("https://static.example", starter_host.origin)
    with contextlib.closing(Host(tmp_path)) as form_host:
        form_host.headers["Content-Security-Policy"] = policy
        type_in_form(page, form_host, starter_host.url)
        assert set(form_host.requests) <= {"form.html", "form.js", "/favicon.ico"}


def test_with_trusted_types_required(page, starter_host):
    starter_host.headers["Content-Security-Policy"] = (
        "require-trusted-types-for 'script'; trusted-types pyime"
    )
    type_in_form(page, starter_host, "./")


def test_the_worker_compiles_what_the_page_may_not(page, starter_host):
    policy = """<meta http-equiv="Content-Security-Policy" content="script-src 'self'">"""
    starter_host.add("form.js", _SCRIPT % "./")
    page.goto(starter_host.add("form.html", _PAGE.replace("<textarea>", f"{policy}<textarea>")))
    page.locator("textarea").press_sequentially("nihao ")
    expect(page.locator("textarea")).to_have_value("你好")


def test_the_typing_page_under_the_documented_policy(page, starter_host):
    extras = "; style-src 'self'; img-src 'self'; manifest-src 'self'"
    starter_host.headers["Content-Security-Policy"] = documented_policies()[0] + extras
    page.add_init_script(_WATCH_POLICY)
    page.goto(starter_host.url)
    types_nihao(page)
