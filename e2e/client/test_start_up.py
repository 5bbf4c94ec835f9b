"""Each failure to start gives its true cause and its cure, in a small notice."""

import contextlib

import pytest

from browsers import CHROMIUM_FIRST, WebKitTab
from hosting import Host

# Gives the error, and the height of the notice.
_ATTACH = """async url => {
  const { attach } = await import(url);
  const { code, reason, message } = await attach(document.body).then(() => ({}), error => error);
  const notice = document.querySelector("pyime-widget")?.shadowRoot.querySelector("[role=alert]");
  return { code, reason, message, height: notice?.offsetHeight };
}"""
_FORM = "<!doctype html><textarea></textarea>"
POLICY = "Content-Security-Policy"


def failure(tab, page_host, files_host, before="null"):
    tab.goto(page_host.add("form.html", _FORM))
    tab.evaluate(f"() => {{ {before} }}")
    found = tab.evaluate(_ATTACH, files_host.url + "pyime.js")
    assert 0 < found["height"] < 220
    return found["code"], found.get("reason"), found["message"]


@pytest.fixture(scope="module", params=CHROMIUM_FIRST)
def tab(request, open_tab):
    with open_tab(request.param) as opened:
        yield opened


@pytest.fixture
def other_origin(host, tmp_path):
    host.headers["Access-Control-Allow-Origin"] = "*"
    with contextlib.closing(Host(tmp_path)) as page_host:
        yield page_host


@pytest.mark.parametrize(
    ("policy", "cure"),
    [
        ("worker-src 'none'", "worker-src 'self'"),
        ("script-src 'self' 'unsafe-inline'", "'wasm-unsafe-eval' to script-src"),
        ("connect-src 'none'", "'self' to connect-src"),
    ],
)
def test_a_policy_that_lacks_a_source(tab, host, policy, cure):
    host.headers[POLICY] = policy
    code, reason, message = failure(tab, host, host)
    assert (code, reason) == ("startup", "blocked")
    assert cure in message


@pytest.mark.parametrize("allowed", ["'self' {files}", "blob:"])
def test_a_policy_that_blocks_the_blob_worker(tab, host, other_origin, allowed):
    policy = "worker-src {0}; script-src 'self' 'wasm-unsafe-eval' {1}pyime.js {1}assets/{2}"
    (client,) = host.directory.glob("assets/pyime-*.js")
    sources = allowed.format(files=host.origin)
    other_origin.headers[POLICY] = policy.format(sources, host.url, client.name)
    code, reason, message = failure(tab, other_origin, host)
    assert (code, reason) == ("startup", "blocked")
    assert f"worker-src blob: {host.origin}" in message


def test_a_host_that_sends_the_worker_with_a_wrong_type(tab, host):
    if isinstance(tab, WebKitTab):
        pytest.skip("WebKit runs such a worker")
    host.faults["assets/worker-"] = "untyped"
    code, reason, message = failure(tab, host, host)
    assert (code, reason) == ("startup", "blocked")
    assert "text/javascript" in message


def test_a_host_that_allows_other_origins_only_its_scripts(tab, host, other_origin):
    host.faults[".wasm"] = "own origin"
    code, reason, message = failure(tab, other_origin, host)
    assert (code, reason) == ("download", "blocked")
    assert "Access-Control-Allow-Origin" in message


@pytest.mark.parametrize("name", ["worker", "python"])
def test_a_file_that_was_not_published(tab, host, name):
    host.faults[f"assets/{name}-"] = "gone"
    code, reason, message = failure(tab, host, host)
    assert (code, reason) == ("download", "gone")
    assert f"assets/{name}-" in message


@pytest.mark.parametrize("name", ["WebAssembly", "Worker", "DecompressionStream"])
def test_a_browser_that_lacks_an_api(tab, host, name):
    code, reason, message = failure(tab, host, host, before=f"delete window.{name}")
    assert (code, reason) == ("startup", "unsupported")
    assert name in message


def test_a_long_cause_does_not_make_a_tall_notice(tab, host):
    (worker,) = host.directory.glob("assets/worker-*.js")
    host.add(f"assets/{worker.name}", "throw new Error('cause '.repeat(2000))")
    code, _, message = failure(tab, host, host)
    assert code == "crash"
    assert "cause" in message


def test_trusted_types_without_our_policy(open_tab, host):
    host.headers[POLICY] = "require-trusted-types-for 'script'; trusted-types other"
    with open_tab("chromium") as tab:
        assert "pyime to trusted-types" in failure(tab, host, host)[2]
