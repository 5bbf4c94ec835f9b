"""The worker's `sitecustomize`, which Python runs as it starts. It holds the other modules.

Taking each from a zip file, through Emscripten's file system, would cost more than running it.
"""

import gc
import marshal
import sys
from _frozen_importlib import ModuleSpec

MODULES: dict[str, tuple[str, bytes]] = {}
"""This maps each module's name to its file name and bytecode. The build fills it."""


class _Importer:
    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name not in MODULES:
            return None
        file_name, _ = MODULES[name]
        spec = ModuleSpec(name, None, origin=file_name, is_package="__init__" in file_name)
        spec.loader = self  # type: ignore[assignment]  # `Loader` cannot be imported yet.
        spec.has_location = True
        return spec

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: object) -> None:
        exec(marshal.loads(MODULES[vars(module)["__name__"]][1]), vars(module))


sys.meta_path.insert(0, _Importer())
gc.disable()  # See `Bridge.rest`.
