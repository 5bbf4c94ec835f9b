"""A loopback host for one engine's files."""

import contextlib
import functools
import gzip
import threading
from collections.abc import Iterator
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

_COMPRESSED_BY_HOSTS = {".js", ".wasm", ".html", ".yaml", ".json", ".txt"}
_HERE = Path(__file__).parent


class _Server(ThreadingHTTPServer):
    request_queue_size = 64


class Site:
    """Each instance has its own port, and so starts with empty caches and storage."""

    def __init__(self, directory: Path) -> None:
        self.directory = directory
        self.served: set[Path] = set()
        self.url = ""

    def megabytes(self, without: set[Path], gzip_all: bool) -> float:
        """What was served. Static hosts gzip only text and wasm, which `gzip_all` overrules."""
        sizes = (
            len(gzip.compress(path.read_bytes(), 6))
            if gzip_all or path.suffix in _COMPRESSED_BY_HOSTS
            else path.stat().st_size
            for path in self.served - without
        )
        return sum(sizes) / 1e6


class _Handler(SimpleHTTPRequestHandler):
    def __init__(self, site: Site, *arguments: Any) -> None:
        self.site = site
        super().__init__(*arguments, directory=site.directory)

    def do_GET(self) -> None:
        path = Path(self.translate_path(self.path))
        if self.path == "/bench.html":
            self._send("text/html", b"<!doctype html><title>Benchmark</title>")
        elif path.is_file():
            self.site.served.add(path)
            is_worker = path.name.startswith("worker")
            probe = (_HERE / "heap-probe.js").read_bytes() if is_worker else b""
            self._send(self.guess_type(path), probe + path.read_bytes())
        else:
            self.send_error(404)

    def _send(self, kind: str, body: bytes) -> None:
        self.send_response(200)
        self.send_header("Content-Type", kind)
        self.send_header("Content-Length", str(len(body)))
        self.send_header("Cache-Control", "max-age=3600")
        # Neither engine needs isolation. It gives the page a clock finer than 0.1 ms.
        self.send_header("Cross-Origin-Opener-Policy", "same-origin")
        self.send_header("Cross-Origin-Embedder-Policy", "require-corp")
        self.end_headers()
        with contextlib.suppress(ConnectionError):
            self.wfile.write(body)

    def log_message(self, format: str, *args: Any) -> None:
        pass


@contextlib.contextmanager
def serve(directory: Path) -> Iterator[Site]:
    site = Site(directory)
    with _Server(("127.0.0.1", 0), functools.partial(_Handler, site)) as server:
        threading.Thread(target=server.serve_forever, args=[0.05], daemon=True).start()
        site.url = f"http://127.0.0.1:{server.server_port}/bench.html"
        try:
            yield site
        finally:
            server.shutdown()
