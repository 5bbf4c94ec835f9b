"""What the user has deleted, so that it does not come back from another device's backup.

Devices share no clock. So each word, phrase and import has a *generation*, which starts at 0. A
deletion raises it to the next odd number, and adding the thing again raises it to the next even
number. When two stores meet, the higher generation says whether the thing exists.

A key is two checksums, so that the text of a forgotten word is not kept in readable form.
"""

import zlib
from itertools import islice

MAX_KEYS = 50_000
"""Beyond this many, the oldest are dropped. It bounds the stored size at 600 KB."""


def word_key(line: str) -> int:
    data = line.encode()
    return zlib.crc32(data) << 32 | zlib.adler32(data)


def phrase_key(shortcut: str, text: str) -> int:
    return word_key(f"\tphrase\t{shortcut}\t{text}")


def import_key(name: str) -> int:
    return word_key(f"\timport\t{name}")


class Deletions:
    def __init__(self, generations: dict[int, int] | None = None) -> None:
        self.generations = generations or {}
        """Each key's generation, oldest change first. A key at generation 0 is left out."""

    def __len__(self) -> int:
        return len(self.generations)

    def is_deleted(self, key: int) -> bool:
        return self.generations.get(key, 0) % 2 == 1

    def note_deleted(self, key: int) -> None:
        self.update({key: self.generations.get(key, 0) | 1})

    def note_added(self, key: int) -> None:
        if self.is_deleted(key):
            self.update({key: self.generations[key] + 1})

    def undo_added(self, key: int) -> None:
        if key in self.generations and not self.is_deleted(key):
            self.generations[key] -= 1

    def newer_than(self, other: "Deletions") -> dict[int, int]:
        return {k: n for k, n in self.generations.items() if n > other.generations.get(k, 0)}

    def update(self, generations: dict[int, int]) -> None:
        for key, generation in generations.items():
            self.generations.pop(key, None)
            self.generations[key] = generation
        for key in list(islice(self.generations, max(0, len(self) - MAX_KEYS))):
            del self.generations[key]
