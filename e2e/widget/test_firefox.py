"""A smoke test in a stock Firefox, over WebDriver BiDi: Playwright drives only its own build."""

import itertools
import json
import os
import shutil

import pytest
from websockets.sync.client import connect

from hosting import serving

FIREFOX = os.environ.get("PYIME_FIREFOX") or shutil.which("firefox-esr") or shutil.which("firefox")
TIMEOUT_SECONDS = 90
BACKSPACE, ENTER, LEFT = "\ue003", "\ue006", "\ue012"


class Firefox:
    def __init__(self, socket):
        self._socket = socket
        self._ids = itertools.count(1)
        self._send("session.new", capabilities={})
        self._tab = self._send("browsingContext.create", type="tab")["context"]

    def _send(self, method, **params):
        number = next(self._ids)
        self._socket.send(json.dumps({"id": number, "method": method, "params": params}))
        while (reply := json.loads(self._socket.recv(TIMEOUT_SECONDS))).get("id") != number:
            pass
        assert reply["type"] == "success", reply
        return reply["result"]

    def goto(self, url):
        self._send("browsingContext.navigate", context=self._tab, url=url, wait="complete")

    def evaluate(self, expression):
        target = {"context": self._tab}
        result = self._send(
            "script.evaluate", expression=expression, target=target, awaitPromise=True
        )
        assert result["type"] == "success", result
        return result["result"].get("value")

    def type_in_editor(self, keys, commits=1):
        """Types keys that end in a commit, in one burst, and returns the editor's text."""
        self.evaluate(
            f"""window.editor = document.querySelector("textarea");
            editor.value = "";
            editor.focus();
            window.committed = new Promise(resolve => {{
              let left = {commits};
              addEventListener("pyime-commit", () => --left || resolve());
            }});
            undefined"""
        )
        strokes = [{"type": kind, "value": key} for key in keys for kind in ["keyDown", "keyUp"]]
        keyboard = {"type": "key", "id": "keyboard", "actions": strokes}
        self._send("input.performActions", context=self._tab, actions=[keyboard])
        return self.evaluate("committed.then(() => editor.value)")


@pytest.mark.skipif(not FIREFOX and "CI" not in os.environ, reason="Firefox is not installed")
def test_it_types_and_learns(site, tmp_path):
    assert FIREFOX, "CI needs Firefox"
    # Keeps Firefox from looking up its own services.
    (tmp_path / "user.js").write_text('user_pref("network.dns.disabled", true);\n')
    command = [FIREFOX, "--headless", "--no-remote", "--profile", tmp_path]
    with (
        serving([*command, "--remote-debugging-port=0"]) as address,
        connect(f"{address}/session", proxy=None) as socket,
    ):
        firefox = Firefox(socket)
        full_model = "import('./pyime.js').then(m => m.createSession()).then(s => s.fullModel)"
        firefox.goto(site.url)
        assert firefox.type_in_editor("womenqunali ") == "我们去哪里"
        burst = f"nihao {ENTER}shijie {LEFT}{BACKSPACE}de "
        assert firefox.type_in_editor(burst, commits=3) == "你好\n的界"

        firefox.evaluate(full_model)
        picked = firefox.type_in_editor("gongshi4")
        assert len(picked) == 2
        firefox.goto(site.url)
        firefox.evaluate(full_model)
        assert firefox.type_in_editor("gongshi ") == picked
