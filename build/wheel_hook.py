"""Hatch's build hook: puts the site and the data into the wheel."""

import sys
from pathlib import Path
from typing import Any

from hatchling.builders.config import BuilderConfig
from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class SiteHook(BuildHookInterface[BuilderConfig]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        # The site's Traditional texts are converted by the checkout's own `pyime`.
        sys.path[:0] = [str(Path(self.root) / "build"), self.root]
        import assembly
        from assembly.inputs import files_under

        site = assembly.build_site()
        if version == "editable":
            return  # The package finds dist/site and data/ in the checkout.
        included = build_data["force_include"]
        # The site's copies of the data stay out: `pyime site` takes them from pyime/data.
        copies = assembly.read_listing()["data"]
        for path in files_under(site):
            name = path.relative_to(site).as_posix()
            if name not in copies:
                included[str(path)] = f"pyime/site/{name}"
        for path in files_under(assembly.DATA):
            included[str(path)] = f"pyime/data/{path.relative_to(assembly.DATA).as_posix()}"
