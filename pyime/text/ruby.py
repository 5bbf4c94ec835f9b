"""Writes words with their readings, as HTML ruby or as plain text."""

from collections.abc import Iterable, Sequence

from pyime.text.annotation import FIELDS, Annotation, is_one_each

STYLES = ("numbers", "marks")

# The html module is not used, because it would add its table of entities to the first download.
_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#x27;"})


def to_ruby(words: Iterable[Annotation], style: str | None = None) -> str:
    """Writes the words that `annotate` gave as HTML. Text and readings are escaped.

    `style` is "marks" or "numbers". By default, pinyin has marks and Cantonese has numbers.
    """
    parts = []
    for word, reading in _with_readings(words, style):
        pairs = zip(word, reading, strict=True) if is_one_each(word, reading) else None
        content = "".join(
            f"{base.translate(_ESCAPES)}<rp>(</rp><rt>{text.translate(_ESCAPES)}</rt><rp>)</rp>"
            for base, text in pairs or [(word, " ".join(reading))]
        )
        parts.append(f"<ruby>{content}</ruby>" if reading else word.translate(_ESCAPES))
    return "".join(parts).replace("\n", "<br>\n")


def to_brackets(words: Iterable[Annotation], style: str | None = None) -> str:
    """Writes each word's reading after it, as in 银行(yín háng)."""
    pairs = _with_readings(words, style)
    return "".join(f"{word}({' '.join(reading)})" if reading else word for word, reading in pairs)


def _with_readings(
    words: Iterable[Annotation], style: str | None
) -> list[tuple[str, Sequence[str]]]:
    if style is not None and style not in STYLES:
        raise ValueError(f"style must be numbers or marks, not {style!r}")
    found: list[tuple[str, Sequence[str]]] = []
    for word in words:
        if not isinstance(word, dict) or not isinstance(word.get("word"), str):
            raise TypeError("words must be the list that annotate gives")
        lang = "yue" if "jyutping" in word else "cmn"
        numbered, marked = FIELDS[lang]
        with_marks = style == "marks" if style else lang == "cmn"
        reading = word.get(marked) if with_marks else (word.get(numbered) or "").split()
        found.append((word["word"], reading or ()))
    return found
