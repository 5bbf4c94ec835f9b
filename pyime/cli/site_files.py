"""The files of the built site, from an installed package or a checkout."""

import base64
import hashlib
import json
import re
from pathlib import Path, PurePosixPath

LISTING = "pyime-site.json"
"""This file lists a site's files with their SHA-256, to tell them from other files beside them."""
LISTING_VERSION = 1
_PACKAGE = Path(__file__).resolve().parent.parent

Content = Path | bytes
Site = dict[str, Content]
"""Each file by its name in the site."""


def read(content: Content) -> bytes:
    return content.read_bytes() if isinstance(content, Path) else content


def digest(content: Content) -> str:
    return hashlib.sha256(read(content)).hexdigest()


def built_site() -> Site:
    """Returns the site.

    A wheel holds the data files outside its site, and the listing says where.
    """
    for directory in [_PACKAGE / "site", _PACKAGE.parent / "dist/site"]:
        if (directory / LISTING).is_file():
            listing = json.loads((directory / LISTING).read_bytes())
            site: Site = {name: directory / name for name in [*listing["files"], LISTING]}
            for name, source in listing["data"].items():
                if not (directory / name).exists():
                    site[name] = _PACKAGE / "data" / source
            return site
    raise ValueError("the site has not been built: run `python3 build/tasks.py site`")


def with_model(site: Site, model: bytes) -> Site:
    """The site with `model` in place of the full model.

    The client names the model and the page names the client. Files under assets/ may be cached for
    good, so each script that could change gets a new name too.
    """
    listing = json.loads(read(site[LISTING]))
    (full,) = (name for name, source in listing["data"].items() if source == "models/full.pyime")
    mark = digest(model)[:12]
    scripts = [name for name in site if re.fullmatch(r"assets/(?!worker-).*\.js", name)]
    renamed = {name: name.replace(".js", f"{mark}.js") for name in scripts}
    renamed[full] = f"assets/full-{mark}.pyime"

    def rewritten(name: str) -> bytes:
        text = read(site[name]).decode()
        size = rf"({re.escape(PurePosixPath(full).name)}[^{{}}]*size:)[\de]+"
        text = re.sub(size, rf"\g<1>{len(model)}", text)
        for old, new in renamed.items():
            text = text.replace(PurePosixPath(old).name, PurePosixPath(new).name)
        return text.encode()

    changed = {name: rewritten(name) for name in [*scripts, "index.html", "pyime.js", "sw.js"]}
    for name in scripts:
        checks = _integrity(site[name]), _integrity(changed[name])
        changed["sw.js"] = changed["sw.js"].replace(*checks)
    changed["sw.js"] = changed["sw.js"].replace(b'version:"', f'version:"{mark}'.encode())

    files = {**site, **changed, full: model}
    result = {renamed.get(name, name): files[name] for name in files if name != LISTING}
    listing["files"] = {name: digest(content) for name, content in result.items()}
    listing["data"] = {renamed.get(name, name): data for name, data in listing["data"].items()}
    return {**result, LISTING: json.dumps(listing, indent=1).encode()}


def _integrity(content: Content) -> bytes:
    return base64.b64encode(bytes.fromhex(digest(content)))
