"""Packs the installed engine, and the standard modules that it needs, as bytecode.

This script runs inside Pyodide, because bytecode works only in the Python that wrote it.
"""

import ast
import importlib.util
import io
import marshal
import re
import site
import sys
import tomllib
import zipfile
from importlib.machinery import FrozenImporter
from pathlib import Path

Files = dict[str, bytes]

_STANDARD_LIBRARY = f"/lib/python{sys.version_info.major}{sys.version_info.minor}.zip"
# Python imports these by itself when first needed: the codecs of users' files, and helpers of
# dataclasses and warnings.
_CODECS = "ascii big5 big5hkscs cp437 cp950 cp1252 gb18030 gb2312 gbk latin_1 unicode_escape \
utf_16 utf_16_be utf_16_le utf_32 utf_32_be utf_32_le utf_8 utf_8_sig"
_IMPORTED_LATE = ["annotationlib", "copyreg", "linecache", "warnings"]
_BEFORE_SITE_CUSTOMIZE = ["encodings/__init__.py", "encodings/aliases.py", "encodings/utf_8.py"]
_UNCHECKED_HASH_FLAGS = (1).to_bytes(4, "little")
_PYC_HEADER = importlib.util.MAGIC_NUMBER + _UNCHECKED_HASH_FLAGS + bytes(8)

# These lines run in a trial Python that has every standard module. They import NAMES, and give the
# files that were loaded.
_TRIAL = [
    "import sys, zipimport, NAMES",
    "specs = [getattr(module, '__spec__', None) for module in list(sys.modules.values())]",
    "' '.join(s.origin for s in specs if s and isinstance(s.loader, zipimport.zipimporter))",
]


class Library:
    def __init__(self, stand_ins: str, site_customize: str) -> None:
        self._site_customize = site_customize
        with zipfile.ZipFile(_STANDARD_LIBRARY) as standard:
            names = [name for name in standard.namelist() if name.endswith(".py")]
            self._sources = {name: standard.read(name) for name in names}
        installed = Path(site.getsitepackages()[0])
        self._engine = {
            path.relative_to(installed).as_posix(): path.read_bytes()
            for path in installed.glob("pyime/**/*.py")
        }
        for name, text in tomllib.loads(stand_ins).items():
            if FrozenImporter.find_spec(_module_name(name)):
                raise ValueError(f"{name} is built into Python, so nothing can stand in for it")
            (self._engine if name in self._engine else self._sources)[name] = text.encode()

    def draft(self) -> bytes:
        """Returns every standard module as source, for a trial that shows which are needed."""
        return _zipped(self._sources)

    def trial(self) -> str:
        imported = {name for source in self._engine.values() for name in _imports(source)}
        standard = {name for name in imported if name.partition(".")[0] in sys.stdlib_module_names}
        names = [*standard, *_IMPORTED_LATE, *(f"encodings.{name}" for name in _CODECS.split())]
        return "; ".join(_TRIAL).replace("NAMES", ", ".join(sorted(names)))

    def pack(self, taken_in_trial: str) -> bytes:
        """Returns a zip file to start Python on, in place of the standard library."""
        names = {path.removeprefix(f"{_STANDARD_LIBRARY}/") for path in taken_in_trial.split()}
        # Some standard modules import a helper only when it is used, as `time` does `_strptime`.
        helper = re.compile(rb"^ +(?:from|import) (_(?!py)\w+)", re.MULTILINE)
        names |= {f"{h.decode()}.py" for name in names for h in helper.findall(self._sources[name])}
        sources = {name: self._sources[name] for name in names & set(self._sources)} | self._engine
        compiled = {name: _bytecode(name, source) for name, source in sources.items()}
        early = {name: compiled.pop(name) for name in _BEFORE_SITE_CUSTOMIZE}
        modules = {_module_name(name): (name, code) for name, code in sorted(compiled.items())}
        importer = f"{self._site_customize}\nMODULES.update({modules!r})"
        early["sitecustomize.py"] = _bytecode("sitecustomize.py", importer.encode())
        files = {f"{name}c": _PYC_HEADER + code for name, code in early.items()}
        return _zipped(files)


def _module_name(file_name: str) -> str:
    return file_name.removesuffix(".py").removesuffix("/__init__").replace("/", ".")


def _imports(source: bytes) -> set[str]:
    """Every absolute import in a module, also those inside functions."""
    names: set[str] = set()
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            names.update(alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
            names.add(node.module)
    return names


def _bytecode(name: str, source: bytes) -> bytes:
    """Compiles without docstrings, functions' annotations and the columns for tracebacks."""
    tree = ast.parse(source)
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef):
            node.returns = None
        elif isinstance(node, ast.arg):
            node.annotation = None
        if hasattr(node, "col_offset"):
            vars(node).update(col_offset=-1, end_col_offset=-1)
    code = compile(tree, name, "exec", dont_inherit=True, optimize=2)
    return marshal.dumps(code)


def _zipped(files: Files) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in sorted(files.items()):
            archive.writestr(zipfile.ZipInfo(name), content)
    return packed.getvalue()
