"""Runs in Pyodide: packs the installed engine, and the standard modules it needs, as bytecode.

Compiling source is most of a stock Pyodide's start-up, and bytecode suits only the Python that
wrote it, hence here.
"""

import ast
import importlib.util
import io
import marshal
import re
import site
import sys
import traceback
import zipfile
from pathlib import Path

_STANDARD_LIBRARY = f"/lib/python{sys.version_info.major}{sys.version_info.minor}.zip"
# Python imports these by itself when first needed: the codecs of users' files, and helpers of
# dataclasses, warnings and tracebacks.
_CODECS = "ascii big5 cp437 gb18030 gbk latin_1 unicode_escape utf_16 utf_16_be utf_16_le utf_32 \
utf_32_be utf_32_le utf_8 utf_8_sig"
_IMPORTED_LATE = ["annotationlib", "copyreg", "linecache", "tokenize", "warnings"]
_UNCHECKED_HASH_FLAGS = (1).to_bytes(4, "little")


def _imports(source: bytes) -> set[str]:
    """Every absolute import in a module, also those inside functions."""
    names: set[str] = set()
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            names.update(alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
            names.add(node.module)
            names.update(f"{node.module}.{alias.name}" for alias in node.names)
    return names


def standard_files_needed(wheel: str, loaded_at_start: list[str]) -> list[str]:
    wanted = {*loaded_at_start, *_IMPORTED_LATE, *(f"encodings.{c}" for c in _CODECS.split())}
    with zipfile.ZipFile(wheel) as archive:
        for name in archive.namelist():
            if name.endswith(".py"):
                wanted |= _imports(archive.read(name))
    # Forget what only this script loaded, so that importing finds just what is wanted.
    for name in set(sys.modules) - set(loaded_at_start):
        del sys.modules[name]
    for name in sorted(wanted):
        if name.partition(".")[0] in sys.stdlib_module_names:
            try:
                importlib.import_module(name)
            except ModuleNotFoundError:
                continue  # A function or class, not a submodule.
    try:
        raise ValueError
    except ValueError:
        traceback.format_exc()
    files = [getattr(module, "__file__", None) or "" for module in list(sys.modules.values())]
    prefix = f"{_STANDARD_LIBRARY}/"
    loaded = [file.removeprefix(prefix) for file in files if file.startswith(prefix)]
    return [*loaded, *_private_helpers(loaded)]


def _private_helpers(files: list[str]) -> set[str]:
    """Standard modules put off importing parts of themselves, as `ast` does `_ast_unparse`."""
    with zipfile.ZipFile(_STANDARD_LIBRARY) as standard:
        sources = b"".join(standard.read(file) for file in files)
    helpers = re.findall(rb"^ +(?:from|import) (_(?!py)\w+)", sources, re.MULTILINE)
    return {f"{helper.decode()}.py" for helper in helpers}


def _bytecode(name: str, source: bytes) -> bytes:
    header = importlib.util.MAGIC_NUMBER + _UNCHECKED_HASH_FLAGS + bytes(8)
    # Only the standard library loses its docstrings: Pyodide and dataclasses read theirs.
    optimize = 0 if name.startswith(("pyime", "pyodide", "_pyodide")) else 2
    code = compile(source, name, "exec", dont_inherit=True, optimize=optimize)
    return header + marshal.dumps(code)


def pack_library(standard_files: list[str]) -> bytes:
    with zipfile.ZipFile(_STANDARD_LIBRARY) as standard:
        files = {
            name: standard.read(name)
            for name in standard.namelist()
            if name.endswith(".py")
            and (name in standard_files or name.startswith(("pyodide/", "_pyodide/")))
        }
    installed = Path(site.getsitepackages()[0])
    for path in installed.glob("pyime*/**/*"):
        if path.is_file() and "__pycache__" not in path.parts:
            files[path.relative_to(installed).as_posix()] = path.read_bytes()

    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as library:
        for name, content in sorted(files.items()):
            if name.endswith(".py"):
                name, content = f"{name}c", _bytecode(name, content)
            # Deflated here, because static hosts do not compress a zip file.
            library.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED, 9)
    return packed.getvalue()
