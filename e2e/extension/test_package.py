"""What the extension's packages hold, and what they ask for."""

import json
import re
import zipfile

import pytest

from assembly.extension import BROWSERS, write_zip
from toolchain import ROOT


@pytest.mark.parametrize("browser", BROWSERS)
def test_it_asks_for_no_site_and_the_manual_explains_each_permission(built, browser):
    manifest = json.loads((built / browser / "manifest.json").read_text())
    wide = {"host_permissions", "content_scripts", "web_accessible_resources"}
    assert not wide & set(manifest)
    for page in ROOT.glob("docs/guide/extension*.md"):
        explained = re.findall(r"^\| `(\w+)`", page.read_text("utf-8"), re.M)
        assert set(manifest["permissions"]) <= set(explained)


def test_the_content_script_has_no_way_to_store_or_send(built):
    script = (built / "chromium/content.js").read_text("utf-8")
    ways = r"indexedDB|localStorage|caches\.|new Worker|fetch\(|XMLHttpRequest|sendBeacon|eval\("
    assert re.findall(ways, script) == []


def test_the_zip_holds_every_file_that_its_manifest_and_pages_name(built, tmp_path):
    write_zip(built / "firefox", tmp_path / "store.zip")
    with zipfile.ZipFile(tmp_path / "store.zip") as archive:
        names = set(archive.namelist())
        texts = [archive.read(n).decode() for n in names if n.endswith(("manifest.json", ".html"))]
    named = set(re.findall(r'"([\w/-]+\.(?:js|css|png|html))"', "".join(texts)))
    assert len(named) > 10
    assert named | {"privacy.html", "licenses/GPL-3.0.txt", "licenses/pyime.txt"} <= names
