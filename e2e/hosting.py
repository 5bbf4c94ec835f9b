"""A static host for the tests: the built site under a sub-path, plus whatever a test adds."""

import contextlib
import functools
import gzip
import mimetypes
import os
import re
import subprocess
import threading
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import urlsplit

from toolchain import ROOT

SUB_PATH = "/some/path/"


class Host:
    """Serves `directory` at `url`, with no header beyond a plain static host's.

    `files` maps names under `url` to extra content, `headers` go out with every response, and
    `faults` maps part of a name to an Event to wait for, or to one of these:
    "refuse" (503), "gone" (404), "drop" (no response), "cut" (half the body), "untyped" (sent as
    text/plain), "own origin" (sent without the CORS header), and "gzip" (sent in that encoding,
    a little larger than it was, as happens to a file that is already compressed). "page"
    sends a web page instead, as hosts of single-page apps do for a file that they lack.
    """

    def __init__(self, directory):
        self.directory = directory
        self.files = {}
        self.headers = {}
        self.faults = {}
        self.requests = []
        self._server = _Server(("127.0.0.1", 0), functools.partial(_Handler, self))
        self.origin = f"http://127.0.0.1:{self._server.server_port}"
        self.url = self.origin + SUB_PATH
        threading.Thread(target=self._server.serve_forever, args=[0.02], daemon=True).start()

    def add(self, name, content):
        """Serves `content` (text or bytes) beside pyime.js, and returns its address."""
        self.files[name] = content.encode() if isinstance(content, str) else content
        return self.url + name

    def hold(self, part):
        """Leaves requests whose name contains `part` unanswered until the result is `set()`."""
        self.faults[part] = threading.Event()
        return self.faults[part]

    def close(self):
        self._server.shutdown()
        self._server.server_close()
        for fault in self.faults.values():
            if isinstance(fault, threading.Event):
                fault.set()


class _Server(ThreadingHTTPServer):
    request_queue_size = 64


class _Handler(SimpleHTTPRequestHandler):
    def __init__(self, host, *arguments):
        self.host = host
        super().__init__(*arguments)

    def do_GET(self):
        path = urlsplit(self.path).path
        name = path.removeprefix(SUB_PATH) or "index.html"
        self.host.requests.append(name)
        fault = None
        for part, each in list(self.host.faults.items()):
            if part in name and isinstance(each, threading.Event):
                each.wait()
            elif part in name:
                fault = each
        file = self.host.directory / name
        if fault == "drop":
            return
        if fault == "refuse":
            self.send_error(503)
        elif fault == "page":
            self._send("index.html", b"<!doctype html><title>Home</title>", fault)
        elif fault == "gone":
            self.send_error(404)
        elif name in self.host.files:
            self._send(name, self.host.files[name], fault)
        elif path.startswith(SUB_PATH) and file.is_file():
            self._send(name, file.read_bytes(), fault)
        else:
            self.send_error(404)

    def _send(self, name, body, fault):
        kind = mimetypes.guess_type(name)[0] or "application/octet-stream"
        kind = "text/plain" if fault == "untyped" else kind
        self.send_response(200)
        if fault == "gzip":
            body = gzip.compress(body, compresslevel=0)
            self.send_header("Content-Encoding", "gzip")
        self.send_header("Content-Type", kind + "; charset=utf-8" * kind.startswith("text/"))
        self.send_header("Content-Length", str(len(body)))
        for header, value in self.host.headers.items():
            if fault != "own origin" or header != "Access-Control-Allow-Origin":
                self.send_header(header, value)
        self.end_headers()
        self.wfile.write(body[: len(body) // 2] if fault == "cut" else body)

    def handle(self):
        with contextlib.suppress(ConnectionError):  # A page was closed during a download.
            super().handle()

    def log_message(self, *_):
        pass


def documented_policies():
    """The policies of the manual: for files on the page's own origin, and on another."""
    manual = (ROOT / "docs/embed/hosting.md").read_text("utf-8")
    same_origin, other_origin = re.findall(r"```\nContent-Security-Policy:(.*?)```", manual, re.S)
    return " ".join(same_origin.split()), " ".join(other_origin.split())


@contextlib.contextmanager
def serving(command, cwd=None):
    """Runs a program that listens on loopback, and gives the first such address that it prints."""
    environment = {**os.environ, "NO_COLOR": "1"}
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    with subprocess.Popen(command, cwd=cwd, env=environment, **pipes) as process:
        try:
            printed = ""
            while not (address := re.search(r"\w+://127\.0\.0\.1:\d+/?", printed)):
                line = process.stdout.readline()
                assert line, f"It ended without printing an address:\n{printed}"
                printed += line
            # Read on, or a talkative program would block on a full pipe.
            threading.Thread(target=process.stdout.read, daemon=True).start()
            yield address[0]
        finally:
            process.terminate()
