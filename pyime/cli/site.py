"""`pyime serve` and `pyime site`: the static site, from an installed package or a checkout."""

import argparse
import contextlib
import errno
import functools
import json
import mimetypes
from collections.abc import Callable
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path, PurePosixPath
from typing import Any
from urllib.parse import unquote, urlsplit

from pyime.cli.files import load_model, write_whole
from pyime.cli.site_files import (
    LISTING,
    LISTING_VERSION,
    Site,
    built_site,
    digest,
    read,
    with_model,
)

_DEFAULT_PORT = 8000
# The system's table of MIME types may lack these. On Windows it may have them wrong.
_CONTENT_TYPES = {
    ".css": "text/css; charset=utf-8",
    ".html": "text/html; charset=utf-8",
    ".js": "text/javascript; charset=utf-8",
    ".md": "text/plain; charset=utf-8",
    ".wasm": "application/wasm",
    ".webmanifest": "application/manifest+json",
}


def register(subparsers: "argparse._SubParsersAction[Any]") -> None:
    serve = subparsers.add_parser("serve", help="serve the typing page on this machine")
    serve.add_argument(
        "--port", type=int, help=f"default: {_DEFAULT_PORT}, or any free port if that is taken"
    )
    serve.add_argument("--host", default="127.0.0.1", help="default: %(default)s")
    serve.set_defaults(run=_serve)

    site = subparsers.add_parser("site", help="write the static site into a directory")
    site.add_argument("directory", metavar="DIR", type=Path)
    site.set_defaults(run=_write_site)

    for command in (serve, site):
        command.add_argument(
            "--model", metavar="FILE", type=Path, help="a model to use in place of the full one"
        )


def _site(model: Path | None) -> Callable[[], Site]:
    """Returns a function that gives the current site. A missing site or model fails at once."""
    site = built_site()
    if model is None:
        return built_site
    load_model(str(model.absolute()))
    site = with_model(site, model.read_bytes())
    return lambda: site


def _digest_at(path: Path) -> str | None:
    return digest(path) if path.is_file() else None


def _written_before(directory: Path) -> set[str]:
    """The files that an earlier `pyime site` wrote here and that nobody has changed since."""
    listing = directory / LISTING
    if not listing.exists():
        return set()
    try:
        content = json.loads(listing.read_bytes())
        version, digests = content["version"], dict(content["files"])
    except (ValueError, TypeError, KeyError) as error:
        raise ValueError(f"{listing} is damaged: delete it, or choose another directory") from error
    if version != LISTING_VERSION:
        raise ValueError(f"{listing} was written by a newer pyime")
    root = directory.resolve()
    return {LISTING} | {
        name
        for name, listed in digests.items()
        if (root / name).resolve().is_relative_to(root) and _digest_at(root / name) == listed
    }


def _write_site(arguments: argparse.Namespace) -> None:
    directory: Path = arguments.directory
    if directory.exists() and not directory.is_dir():
        raise ValueError(f"{directory} is not a directory")
    files, ours = _site(arguments.model)(), _written_before(directory)
    changed = [name for name in files if _digest_at(directory / name) != digest(files[name])]
    in_the_way = {name for name in changed if (directory / name).exists() and name not in ours}
    in_the_way |= {
        str(parent)
        for name in changed
        for parent in PurePosixPath(name).parents
        if (directory / parent).is_file()
    }
    if in_the_way:
        raise ValueError(
            f"{directory} has files that pyime did not write, or that were edited since: "
            f"{', '.join(sorted(in_the_way))}. Move them, or choose another directory"
        )
    # A server may be using the directory. So each file is written whole, and only after the files
    # that it refers to.
    entry_points = ["pyime.js", "index.html", "sw.js", LISTING]
    for name in sorted(changed, key=entry_points.__contains__):
        target = directory / name
        target.parent.mkdir(parents=True, exist_ok=True)
        write_whole(target, read(files[name]))
    for name in ours - files.keys():
        (directory / name).unlink()
    print(f"Wrote the site to {directory}")


class _Server(ThreadingHTTPServer):
    request_queue_size = 64


class _Handler(BaseHTTPRequestHandler):
    """Serves the site's own files and nothing else."""

    def __init__(self, site: Callable[[], Site], *arguments: Any) -> None:
        self._site = site
        super().__init__(*arguments)

    def do_GET(self) -> None:
        name = unquote(urlsplit(self.path).path).removeprefix("/") or "index.html"
        content = self._site().get(name)
        if content is None:
            self.send_error(HTTPStatus.NOT_FOUND)
            return
        body = read(content)
        kind = _CONTENT_TYPES.get(PurePosixPath(name).suffix) or mimetypes.guess_type(name)[0]
        hashed = name.startswith("assets/")
        self.send_response(HTTPStatus.OK)
        self.send_header("Content-Type", kind or "application/octet-stream")
        self.send_header("Content-Length", str(len(body)))
        self.send_header("Cache-Control", "max-age=31536000, immutable" if hashed else "no-cache")
        # The files are public, and a page on another port may want to embed them.
        self.send_header("Access-Control-Allow-Origin", "*")
        self.end_headers()
        if self.command == "GET":
            self.wfile.write(body)

    do_HEAD = do_GET

    def handle(self) -> None:
        with contextlib.suppress(ConnectionError):  # A tab was closed during a download.
            super().handle()

    def log_message(self, format: str, *args: Any) -> None:
        pass


def _listen(host: str, port: int | None, site: Callable[[], Site]) -> _Server:
    handler = functools.partial(_Handler, site)
    if port is not None and not 0 <= port <= 65535:
        raise ValueError(f"port {port} is not between 0 and 65535")
    try:
        return _Server((host, _DEFAULT_PORT if port is None else port), handler)
    except OSError as error:
        if port is None and error.errno == errno.EADDRINUSE:
            return _Server((host, 0), handler)
        where = f"{host}:{_DEFAULT_PORT if port is None else port}"
        raise ValueError(f"cannot listen on {where}: {error.strerror}") from error


def _serve(arguments: argparse.Namespace) -> None:
    server = _listen(arguments.host, arguments.port, _site(arguments.model))
    with server, contextlib.suppress(KeyboardInterrupt):
        print(f"Serving pyime at http://{arguments.host}:{server.server_port}/", flush=True)
        server.serve_forever()
