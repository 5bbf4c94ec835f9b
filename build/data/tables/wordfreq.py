"""wordfreq's word frequencies."""

import gzip

import msgpack

from data.model.sources import Sources


def read_frequencies(sources: Sources, language: str) -> dict[str, float]:
    """Commonest first. The file is a header, and then a list of words for each centibel."""
    data = sources.read("wordfreq", f"large_{language}.msgpack.gz")
    _, *bins = msgpack.unpackb(gzip.decompress(data))
    return {word: 10 ** (-rarity / 100) for rarity, words in enumerate(bins) for word in words}
