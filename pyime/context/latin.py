"""The Latin words of the surrounding text, with the case in which they are written."""

from bisect import bisect_left, insort

from pyime.context.weights import NEAREST, add_weight

_LONGEST_WORD = 32


class LatinWords:
    """A *key* is a word in lower case, as the user types it."""

    def __init__(self) -> None:
        self._spellings: dict[str, dict[str, int]] = {}
        self._keys: list[str] = []

    def add(self, text: str, weight: int) -> None:
        """A negative weight takes back what was added."""
        if len(text) > _LONGEST_WORD:
            return
        key = text.lower()
        if key not in self._spellings:
            self._spellings[key] = {}
            insort(self._keys, key)
        add_weight(self._spellings[key], text, weight)
        if not self._spellings[key]:
            del self._spellings[key], self._keys[bisect_left(self._keys, key)]

    def starting_with(self, letters: str) -> list[tuple[str, float]]:
        """Returns the words whose keys start with the letters, in the order of their keys.

        Each comes as the text mostly writes it, such as PyTorch for pytorch, and with its number of
        uses. A use beside the caret counts as 1, and one far away as about 0.1.
        """
        first, end = bisect_left(self._keys, letters), bisect_left(self._keys, letters + "~")
        found = [self._spellings[key] for key in self._keys[first:end]]
        return [(max(sorted(f), key=f.__getitem__), sum(f.values()) / NEAREST) for f in found]
