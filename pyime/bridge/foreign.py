"""Bytes that stay in JavaScript's memory: copying a whole model in would hold keys up."""

from typing import Protocol


class ForeignBuffer(Protocol):
    """A `Uint8Array`."""

    length: int

    def subarray(self, start: int, stop: int) -> "ForeignBuffer": ...

    def to_bytes(self) -> bytes: ...


class Slices:
    def __init__(self, buffer: ForeignBuffer) -> None:
        # Called as a method, it would stay in Pyodide's cache with the whole buffer, and no image
        # of the memory could be made.
        self._subarray = buffer.subarray
        self._length = buffer.length

    def __len__(self) -> int:
        return self._length

    def __getitem__(self, part: slice) -> bytes:
        start, stop, _ = part.indices(self._length)
        return self._subarray(start, stop).to_bytes()
