"""The worker's `sitecustomize`, which holds the other modules and imports them.

The snapshot has the modules that typing needs. The others form the *library*, a file that arrives
later. Importing one of them before that raises `MissingData`, as using a table does.
"""

import _imp
import gc
import marshal
import sys
import zlib
from _frozen_importlib import ModuleSpec

LIBRARY = "library.bin"
MODULES: dict[str, tuple[str, bytes]] = {}
"""By name, the file's name and its bytecode. The build fills it."""
_MAY_BE_LATE = ("pyime.", "csv", "zipfile")
"""Python imports other standard modules, such as codecs, at any time. Those stay at hand."""
_in_library: set[str] = set()
_removed: set[str] = set()


class _Importer:
    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name in _removed:
            raise ModuleNotFoundError(f"{name} was removed from this Python", name=name)
        if name in _in_library:
            from pyime import bundled

            MODULES.update(marshal.loads(zlib.decompress(bundled.read(LIBRARY))))
            _in_library.clear()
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


def remove_built_in(names: str) -> None:
    """Notes what is gone from the WebAssembly: these C modules, and the unused frozen ones."""
    _removed.update(names.split())
    if in_use := _removed & sys.modules.keys():
        raise ImportError(f"{in_use} cannot be removed")
    _removed.update(_imp._frozen_module_names() - sys.modules.keys())  # type: ignore[attr-defined]


def split_off_library() -> bytes:
    """Prepares for the snapshot. Returns the library, of modules that are not imported yet."""
    waiting = {name: module for name, module in MODULES.items() if name not in sys.modules}
    late = {name: waiting.pop(name) for name in list(waiting) if name.startswith(_MAY_BE_LATE)}
    MODULES.clear()
    MODULES.update(waiting)
    _in_library.update(late)
    # The worker's file system is empty.
    sys.path.clear()
    sys.path_importer_cache.clear()
    # This frees a large buffer, whose stale bytes would be downloaded.
    sys.stdin.close()
    return zlib.compress(marshal.dumps(late), 9)


sys.meta_path.insert(0, _Importer())
gc.disable()  # See `Bridge.rest`.
