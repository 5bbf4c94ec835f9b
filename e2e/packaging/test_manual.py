"""The manual's HTML and JavaScript, as a reader would paste them."""

import contextlib
import re

from playwright.sync_api import expect

from hosting import Host
from manual import ROOT, blocks


def test_the_readmes_page_types_and_the_widgets_examples_run(page, site_directory, tmp_path):
    (tmp_path / "pyime").symlink_to(site_directory)
    (snippet,) = blocks(ROOT / "README.md", "html")
    snippet = snippet.replace("</script>", 'document.title = "attached";</script>')
    with contextlib.closing(Host(tmp_path)) as host:
        host.hold("assets/full-")
        page.goto(host.add("index.html", f"<!doctype html>{snippet}"))
        expect(page).to_have_title("attached")
        page.locator("textarea").press_sequentially("nihao ")
        expect(page.locator("textarea")).to_have_value("你好")

        # A line that ends in a comment with a string promises that value.
        promises = 0
        for number, block in enumerate(blocks(ROOT / "docs/embed/widget.md", "js")):
            module, count = re.subn(
                r'(?m)^(.*); // (".*")$', r"export const both = [\1, \2];", block
            )
            address = host.add(f"pyime/example{number}.js", module)
            both = page.evaluate("async (address) => (await import(address)).both", address)
            assert not count or both[0] == both[1]
            promises += count
        assert promises
