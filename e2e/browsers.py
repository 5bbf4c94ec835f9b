"""One small interface to a tab in Chromium, Firefox or WebKit.

Playwright drives only its own builds of Firefox and WebKit. These classes drive the stock ones:
Firefox over WebDriver BiDi, and WebKitGTK over WebDriver. Keys and clicks are trusted events.
"""

import base64
import contextlib
import http.client
import itertools
import json
import os
import re
import shutil
import signal
import socket
import subprocess
import tempfile
from pathlib import Path

import pytest
from websockets.sync.client import connect

from hosting import serving

ENGINES = ["chromium", "firefox", "webkit"]
CHROMIUM_FIRST = [
    "chromium",
    *(pytest.param(engine, marks=pytest.mark.extended) for engine in ENGINES[1:]),
]
"""The same engines, of which only Chromium is in the usual run."""
TIMEOUT_SECONDS = 90
WIDTH, HEIGHT = 1280, 900

# WebDriver names a key by a private character.
_NAMED_KEYS = {
    "Backspace": "\ue003",
    "Tab": "\ue004",
    "Enter": "\ue006",
    "Escape": "\ue00c",
    "Shift": "\ue008",
    "Control": "\ue009",
    "Alt": "\ue00a",
    "Delete": "\ue017",
    "PageUp": "\ue00e",
    "PageDown": "\ue00f",
    "End": "\ue010",
    "Home": "\ue011",
    "ArrowLeft": "\ue012",
    "ArrowUp": "\ue013",
    "ArrowRight": "\ue014",
    "ArrowDown": "\ue015",
}


def key_presses(keys):
    """Splits `ni{Control+z}` into "n", "i" and "Control+z"."""
    return [named or plain for named, plain in re.findall(r"\{(.+?)\}|(.)", keys)]


class Tab:
    """What every engine offers. A subclass gives `goto`, `screenshot`, `_run` and `_perform`."""

    def evaluate(self, script, argument=None):
        """Evaluates an expression, or calls a function with `argument`, and awaits the result."""
        outcome = self._run(f"""(async () => {{
          const value = ({script});
          return typeof value === "function" ? value({json.dumps(argument)}) : value;
        }})().then(
          (value) => JSON.stringify({{ value }}),
          (error) => JSON.stringify({{ error: `${{error}}\\n${{error?.stack}}` }}),
        )""")
        outcome = json.loads(outcome)
        assert "error" not in outcome, outcome["error"]
        return outcome.get("value")

    def expect(self, expression, wanted, seconds=60):
        """Waits until an expression has the wanted value, and fails with its last value if not."""
        found = self.evaluate(
            f"""async (wanted) => {{
              const deadline = performance.now() + {seconds * 1000};
              for (;;) {{
                const value = await ({expression});
                const isWanted = JSON.stringify(value) === JSON.stringify(wanted);
                if (isWanted || performance.now() > deadline) return value;
                await new Promise(requestAnimationFrame);
              }}
            }}""",
            wanted,
        )
        assert found == wanted, f"Found {found!r}, not {wanted!r}, in {expression}"

    def type(self, keys):
        """Types as fast as the browser takes it. Named keys go in braces: `ni{Enter}`."""
        actions = []
        for press in key_presses(keys):
            chord = [_NAMED_KEYS.get(key, key) for key in re.split(r"(?<=\w)\+", press)]
            actions += [{"type": "keyDown", "value": key} for key in chord]
            actions += [{"type": "keyUp", "value": key} for key in reversed(chord)]
        self._perform({"type": "key", "id": "keyboard", "actions": actions})

    def undo(self):
        self.type("{Control+z}")

    def click(self, element):
        """Clicks the middle of the element that an expression gives."""
        box = self.evaluate(f"({element}).getBoundingClientRect()")
        self._click_at(round(box["x"] + box["width"] / 2), round(box["y"] + box["height"] / 2))

    def _click_at(self, x, y):
        presses = [{"type": kind, "button": 0} for kind in ["pointerDown", "pointerUp"]]
        actions = [{"type": "pointerMove", "x": x, "y": y}, *presses]
        self._perform({"type": "pointer", "id": "mouse", "actions": actions})


class ChromiumTab(Tab):
    """Wraps a Playwright page."""

    def __init__(self, page):
        self.page = page
        self._devtools = page.context.new_cdp_session(page)
        self.version = page.context.browser.version

    def goto(self, url):
        self.page.goto(url)

    def screenshot(self):
        return self.page.screenshot()

    def type(self, keys):
        for press in key_presses(keys):
            self.page.keyboard.press(press)

    def send_key(self, key):
        """Presses a key that Playwright's US layout lacks, such as "ü" or "Dead"."""
        text = {"text": key} if len(key) == 1 else {}
        self._devtools.send("Input.dispatchKeyEvent", {"type": "keyDown", "key": key, **text})
        self._devtools.send("Input.dispatchKeyEvent", {"type": "keyUp", "key": key})

    def dead_key(self, accent, result, *, ends_empty=False):
        """Composes an accent and then replaces it, as a dead key does on Linux and macOS."""
        self.send_key("Dead")
        composition = {"text": accent, "selectionStart": 1, "selectionEnd": 1}
        self._devtools.send("Input.imeSetComposition", composition)
        if ends_empty:
            self._devtools.send("Input.imeSetComposition", {**composition, "text": ""})
        self._devtools.send("Input.insertText", {"text": result})

    def _run(self, expression):
        return self.page.evaluate(expression)

    def _click_at(self, x, y):
        self.page.mouse.click(x, y)


class FirefoxTab(Tab):
    def __init__(self, connection):
        self._connection = connection
        self._ids = itertools.count(1)
        session = self._send("session.new", capabilities={})
        self.version = session["capabilities"]["browserVersion"]
        self._tab = self._send("browsingContext.create", type="tab")["context"]

    def install(self, folder):
        self._send("webExtension.install", extensionData={"type": "path", "path": str(folder)})

    def goto(self, url):
        self._send("browsingContext.navigate", context=self._tab, url=url, wait="complete")

    def screenshot(self):
        reply = self._send("browsingContext.captureScreenshot", context=self._tab)
        return base64.b64decode(reply["data"])

    def _run(self, expression):
        target = {"context": self._tab}
        reply = self._send(
            "script.evaluate", expression=expression, target=target, awaitPromise=True
        )
        assert reply["type"] == "success", reply
        return reply["result"]["value"]

    def _perform(self, source):
        self._send("input.performActions", context=self._tab, actions=[source])

    def _send(self, method, **params):
        number = next(self._ids)
        self._connection.send(json.dumps({"id": number, "method": method, "params": params}))
        while (reply := json.loads(self._connection.recv(TIMEOUT_SECONDS))).get("id") != number:
            pass
        assert reply["type"] == "success", reply
        return reply["result"]


class WebKitTab(Tab):
    def __init__(self, port, program):
        self._port = port
        self._path = "/session"
        wanted = {
            "webkitgtk:browserOptions": {"binary": str(program), "args": ["--automation"]},
            "timeouts": {"script": TIMEOUT_SECONDS * 1000},
        }
        session = self._send("", {"capabilities": {"alwaysMatch": wanted}})
        self._path += f"/{session['sessionId']}"
        self.version = session["capabilities"]["browserVersion"]
        self._send("/window/rect", {"width": WIDTH, "height": HEIGHT})

    def goto(self, url):
        self._send("/url", {"url": url})

    def screenshot(self):
        return base64.b64decode(self._send("/screenshot"))

    def undo(self):
        """WebKitGTK leaves Ctrl+Z to the application, and MiniBrowser does not bind it."""
        self.evaluate("document.execCommand('undo')")

    def _run(self, expression):
        script = f"{expression}.then(arguments[0])"
        return self._send("/execute/async", {"script": script, "args": []})

    def _perform(self, source):
        self._send("/actions", {"actions": [source]})

    def _send(self, path, body=None):
        connection = http.client.HTTPConnection("127.0.0.1", self._port, timeout=TIMEOUT_SECONDS)
        with contextlib.closing(connection):
            connection.request(
                "POST" if body else "GET", self._path + path, body and json.dumps(body)
            )
            response = connection.getresponse()
            value = json.load(response)["value"]
        assert response.status == 200, value
        return value


def _require(program, name):
    """Without the browser, a test is skipped on a developer's machine and fails in CI."""
    if not program:
        (pytest.fail if "CI" in os.environ else pytest.skip)(f"{name} is not installed")
    return program


@contextlib.contextmanager
def firefox(preferences=None, extension=None):
    """A tab in a new profile, with these `about:config` preferences and this extension's folder."""
    found = shutil.which("firefox-esr") or shutil.which("firefox")
    program = _require(os.environ.get("PYIME_FIREFOX") or found, "Firefox")
    # Without DNS, Firefox cannot call its own services.
    preferences = {"network.dns.disabled": True, **(preferences or {})}
    lines = [f"user_pref({json.dumps(pair)[1:-1]});\n" for pair in preferences.items()]
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        Path(profile, "user.js").write_text("".join(lines))
        command = [program, "--headless", "--no-remote", "--profile", profile]
        # Without this flag, Firefox lets no driver into an extension's pages.
        command += ["--remote-allow-system-access"] if extension else []
        with (
            serving([*command, "--remote-debugging-port=0"]) as address,
            connect(f"{address}/session", proxy=None, max_size=None) as connection,
        ):
            tab = FirefoxTab(connection)
            if extension:
                tab.install(extension)
            yield tab


@contextlib.contextmanager
def webkit():
    """A tab in WebKitGTK's MiniBrowser, on a virtual screen. Its storage lasts until it closes."""
    found = next(Path("/usr/lib").glob("*/webkit2gtk-4.*/MiniBrowser"), None)
    program = _require(shutil.which("WebKitWebDriver") and found, "webkit2gtk-driver")
    screen = [_require(shutil.which("Xvfb"), "Xvfb"), "-screen", "0", f"{WIDTH}x{HEIGHT}x24"]
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as home,
        _process_group([*screen, "-displayfd", "1"], stdout=subprocess.PIPE, text=True) as server,
    ):
        folders = dict.fromkeys(["XDG_CACHE_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME"], home)
        environment = {**os.environ, **folders, "DISPLAY": f":{server.stdout.readline().strip()}"}
        with _process_group(["WebKitWebDriver", f"--port={port}"], env=environment) as driver:
            _wait_until_listening(driver, port)
            yield WebKitTab(port, program)


@contextlib.contextmanager
def _process_group(command, **options):
    """Runs a program, and afterwards ends it with all that it started, even if they hang."""
    options = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL, **options}
    with subprocess.Popen(command, start_new_session=True, **options) as process:
        try:
            yield process
        finally:
            process.terminate()
            with contextlib.suppress(subprocess.TimeoutExpired):
                process.wait(5)
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


def _wait_until_listening(process, port):
    """WebKitWebDriver prints nothing when it is ready, so only its port can tell."""
    for _ in range(TIMEOUT_SECONDS * 50):
        with contextlib.suppress(OSError), socket.create_connection(("127.0.0.1", port)):
            return
        with contextlib.suppress(subprocess.TimeoutExpired):
            pytest.fail(f"{process.args[0]} ended with status {process.wait(0.02)}")
    pytest.fail(f"{process.args[0]} does not listen on its port")
