"""A loopback host for one engine's files."""

import contextlib
import functools
import gzip
import threading
import time
from collections.abc import Iterator
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

_PIECE_BYTES = 16_384
# The line may catch up by this much, so that a late sleep does not slow it.
_CATCH_UP_SECONDS = 0.01
_HERE = Path(__file__).parent


@functools.cache
def _gzipped(path: Path) -> bytes:
    return gzip.compress(path.read_bytes(), 6)


class _Server(ThreadingHTTPServer):
    request_queue_size = 64


class Site:
    """Each instance has its own port, and so starts with empty caches and storage."""

    def __init__(self, directory: Path, bits_a_second: int | None) -> None:
        self.directory = directory
        self.is_slow = bits_a_second is not None
        self._seconds_a_byte = 8 / bits_a_second if bits_a_second else 0
        self._line = threading.Lock()
        self._line_free_at = 0.0
        if self.is_slow:  # A slow host compresses now, so that no request waits for it.
            for path in directory.rglob("*"):
                if path.is_file():
                    _gzipped(path)
        self.served: set[Path] = set()
        self.url = ""

    def wait_for_line(self, size: int) -> None:
        """All connections share one line."""
        with self._line:
            start = max(self._line_free_at, time.monotonic() - _CATCH_UP_SECONDS)
            self._line_free_at = arrival = start + size * self._seconds_a_byte
        time.sleep(max(0, arrival - time.monotonic()))

    def megabytes(self, without: set[Path]) -> float:
        """Returns the size of what was served, as a host that gzips every file would send it."""
        return sum(len(_gzipped(path)) for path in self.served - without) / 1e6


class _Handler(SimpleHTTPRequestHandler):
    def __init__(self, site: Site, *arguments: Any) -> None:
        self.site = site
        super().__init__(*arguments, directory=site.directory)

    def do_GET(self) -> None:
        path = Path(self.translate_path(self.path))
        if self.path == "/bench.html":
            self._send("text/html", b"<!doctype html><title>Benchmark</title>")
        elif path.is_file() and self.site.is_slow:
            self._send(self.guess_type(path), _gzipped(path), "gzip")
        elif path.is_file():
            self.site.served.add(path)
            is_worker = path.name.startswith("worker")
            probe = (_HERE / "heap-probe.js").read_bytes() if is_worker else b""
            self._send(self.guess_type(path), probe + path.read_bytes())
        else:
            self.send_error(404)

    def _send(self, kind: str, body: bytes, encoding: str = "") -> None:
        self.send_response(200)
        if encoding:
            self.send_header("Content-Encoding", encoding)
        self.send_header("Content-Type", kind)
        self.send_header("Content-Length", str(len(body)))
        self.send_header("Cache-Control", "max-age=3600")
        # Neither engine needs isolation. It gives the page a clock finer than 0.1 ms.
        self.send_header("Cross-Origin-Opener-Policy", "same-origin")
        self.send_header("Cross-Origin-Embedder-Policy", "require-corp")
        self.end_headers()
        with contextlib.suppress(ConnectionError):
            step = _PIECE_BYTES if self.site.is_slow else len(body) + 1
            for at in range(0, len(body), step):
                self.site.wait_for_line(len(piece := body[at : at + step]))
                self.wfile.write(piece)

    def log_message(self, format: str, *args: Any) -> None:
        pass


@contextlib.contextmanager
def serve(directory: Path, bits_a_second: int | None = None) -> Iterator[Site]:
    site = Site(directory, bits_a_second)
    with _Server(("127.0.0.1", 0), functools.partial(_Handler, site)) as server:
        threading.Thread(target=server.serve_forever, args=[0.05], daemon=True).start()
        site.url = f"http://127.0.0.1:{server.server_port}/bench.html"
        try:
            yield site
        finally:
            server.shutdown()
