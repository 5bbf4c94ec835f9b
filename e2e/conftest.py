"""Fixtures that run the real site, with real Pyodide and the real models, in real browsers."""

import contextlib

import pytest
from playwright.sync_api import expect, sync_playwright

import assembly
import browsers
import toolchain
from hosting import Host

# Generous, because nothing here measures speed and a passing test never waits this long.
TIMEOUT_MS = 60_000
expect.set_options(timeout=TIMEOUT_MS)


@pytest.fixture(scope="session")
def site_directory():
    """dist/site, rebuilt if its sources changed."""
    return assembly.build_site()


@pytest.fixture(scope="session")
def site(site_directory):
    """A host shared by all tests. A test that injects faults or headers takes `host` instead."""
    with contextlib.closing(Host(site_directory)) as shared:
        yield shared


@pytest.fixture
def host(site_directory):
    with contextlib.closing(Host(site_directory)) as own:
        yield own


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=toolchain.headless_chromium(), args=toolchain.CHROMIUM_FLAGS
        )


@pytest.fixture(scope="session")
def open_context(browser):
    """`with open_context(**options) as context`: a fresh profile, where uncaught errors fail."""

    @contextlib.contextmanager
    def opened(**options):
        errors = []
        with browser.new_context(**options) as context:
            context.set_default_timeout(TIMEOUT_MS)
            context.on("weberror", lambda error: errors.append(error.error))
            yield context
        assert not errors

    return opened


@pytest.fixture(scope="session")
def open_tab(open_context):
    """`with open_tab(engine) as tab`: a `browsers.Tab` in a fresh profile of one of `ENGINES`."""

    @contextlib.contextmanager
    def chromium():
        with open_context() as context:
            yield browsers.ChromiumTab(context.new_page())

    openers = {"chromium": chromium, "firefox": browsers.firefox, "webkit": browsers.webkit}
    return lambda engine: openers[engine]()


@pytest.fixture
def context(open_context):
    with open_context() as fresh:
        yield fresh


@pytest.fixture
def page(context):
    return context.new_page()


@pytest.fixture(scope="session")
def bundle(tmp_path_factory):
    """Bundles a script with its npm imports. Its imports of "./pyime.js" are left as they are."""

    def bundled(entry):
        output = tmp_path_factory.mktemp("bundle") / "bundle.js"
        toolchain.node(
            toolchain.NODE_MODULES / "esbuild/bin/esbuild",
            entry,
            "--bundle",
            "--format=esm",
            "--jsx=automatic",
            "--external:./pyime.js",
            "--log-level=warning",
            f"--outfile={output}",
        )
        return output.read_text("utf-8")

    return bundled


@pytest.fixture
def starter_host(host):
    """A host on which the full model never arrives: quicker, and the candidates hold still."""
    host.hold("assets/full-")
    return host
