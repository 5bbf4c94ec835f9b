"""Simplified Chinese to Traditional and back, with the results of OpenCC.

Every table keeps the length of a text, so positions in a converted text are those of its source.
"""

from collections.abc import Iterable, Iterator

from pyime.text.table import Table, load

SCRIPTS = ("traditional", "taiwan", "hongkong")
DATA = "tables/script.table"
USUAL = "."
"""In a phrase's value, this sign stands for the first form of the character in that place."""

_NOTHING = Table({})


class Script:
    """Converts to one Traditional script. The constructor may raise `bundled.MissingData`."""

    def __init__(self, name: str) -> None:
        if name not in SCRIPTS:
            raise ValueError(f"script must be one of {', '.join(SCRIPTS)}, not {name!r}")
        tables, meta = load(DATA)
        self.name = name
        self._unified = str.maketrans(*meta["compatibility"])
        self._traditional = _Conversion(tables["traditional"])
        self._simplified = _Conversion(tables["simplified"])
        self._regional = _Conversion(tables.get(f"to-{name}", _NOTHING))
        self._standard = _Conversion(tables.get(f"from-{name}", _NOTHING))

    def convert(self, text: str) -> str:
        segments = self._traditional.segments(text.translate(self._unified))
        return "".join(self._regional.convert(converted) for _, converted in segments)

    def forms(self, word: str) -> list[str]:
        """Every way to write a character or a word, each once, with that of `convert` first."""
        standard = self._traditional.forms(word)
        regional = [form for text in standard for form in self._regional.forms(text)]
        forms = [self.convert(word), *regional]
        # Taiwan's standard has 臺, but most people there write 台.
        return list(dict.fromkeys([*forms, *(form.replace("臺", "台") for form in forms)]))

    def has_phrase(self, text: str) -> bool:
        return self._traditional.has(text)

    def to_simplified(self, text: str) -> str:
        segments = self._simplified.segments(text.translate(self._unified))
        return "".join(self._simplified.convert(self._standard.convert(s)) for s, _ in segments)


class _Conversion:
    """Replaces the longest key at each place. A value is its forms, separated by spaces."""

    def __init__(self, table: Table) -> None:
        self._table = table

    def has(self, key: str) -> bool:
        return self._table.get(key) is not None

    def convert(self, text: str) -> str:
        return "".join(converted for _, converted in self.segments(text))

    def forms(self, word: str) -> list[str]:
        value = self._table.get(word)
        if value is None:
            return [self.convert(word)]
        return [self._expand(word, form) for form in value.split(" ")]

    def segments(self, text: str) -> Iterator[tuple[str, str]]:
        """Each phrase and each run between two phrases, before and after conversion."""
        run: list[str] = []
        start = 0
        while start < len(text):
            end, value = max(self._table.matches(text, start), default=(start + 1, text[start]))
            if end == start + 1:
                run.append(value[0])
            else:
                if run:
                    yield text[start - len(run) : start], "".join(run)
                    run = []
                yield text[start:end], self._expand(text[start:end], value[: end - start])
            start = end
        if run:
            yield text[start - len(run) :], "".join(run)

    def _expand(self, phrase: str, form: Iterable[str]) -> str:
        return "".join(
            (self._table.get(source) or source)[0] if target == USUAL else target
            for source, target in zip(phrase, form, strict=True)
        )
