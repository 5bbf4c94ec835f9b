"""Reads the data files that ship with pyime. In the browser, the worker supplies them instead."""

import os

_PACKAGE = os.path.dirname(os.path.abspath(__file__))
_provided: dict[str, bytes] = {}


class MissingData(OSError):
    def __init__(self, name: str) -> None:
        super().__init__(f"the data file {name} is not installed")
        self.name = name


def provide(name: str, data: bytes) -> None:
    _provided[name] = bytes(data)


def read(name: str) -> bytes:
    if name in _provided:
        return _provided[name]
    # A wheel holds data/ inside the package; a checkout holds it beside the package.
    for parent in (_PACKAGE, os.path.dirname(_PACKAGE)):
        path = os.path.join(parent, "data", name)
        if os.path.isfile(path):
            with open(path, "rb") as file:
                return file.read()
    raise MissingData(name)
