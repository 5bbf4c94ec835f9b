"""One Chromium with the built extension serves all of these tests. Each test has its own sites."""

import contextlib
import itertools

import pytest

from assembly.extension import build_extension
from hosting import Host
from loaded_extension import LoadedExtension
from visitor import Visitor

_numbers = itertools.count()


@pytest.fixture(scope="session")
def built(site_directory, tmp_path_factory):
    """A build of the tests' own, because one of them updates it."""
    return build_extension(tmp_path_factory.mktemp("extension") / "built")


@pytest.fixture(scope="session")
def web(site_directory):
    with contextlib.closing(Host(site_directory)) as host:
        yield host


@pytest.fixture(scope="session")
def publish(web):
    """Serves a page, on a new site unless one is named. Browsers keep *.localhost on loopback."""

    def published(body, site=None):
        number = next(_numbers)
        url = web.add(f"{number}.html", f"<!doctype html><meta charset=utf-8>{body}")
        return url.replace("127.0.0.1", f"{site or f'site{number}'}.localhost")

    return published


@pytest.fixture(scope="module")
def extension(browser, built, tmp_path_factory):
    folder, profile = built / "chromium", tmp_path_factory.mktemp("profile")
    with contextlib.closing(LoadedExtension(browser.browser_type, folder, profile)) as loaded:
        loaded.context.set_default_timeout(60_000)
        loaded.allow_in_private_windows()
        yield loaded


@pytest.fixture
def visit(extension, publish):
    """Opens a page of a site that is on, with the focus in its first field."""
    opened = []

    def visited(body="<textarea></textarea>", site="on", *, on=True):
        url = body if "://" in body[:20] else publish(body, site)
        if on:
            extension.turn_on(url)
        opened.append(visitor := Visitor(extension.context.new_page()))
        visitor.goto(url)
        visitor.evaluate("document.querySelector('textarea')?.focus()")
        return visitor

    yield visited
    for visitor in opened:
        visitor.page.close()
