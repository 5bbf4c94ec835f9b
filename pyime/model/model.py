"""A loaded model file."""

from collections.abc import Generator
from dataclasses import dataclass
from typing import Any

from pyime import bundled
from pyime.model import file
from pyime.model.grams import Grams
from pyime.model.lexicon import Lexicon

FOR_LANGUAGE = {"cmn": "full", "yue": "jyutping"}
"""The bundled model of each language."""


@dataclass(frozen=True, eq=False)
class Model:
    lexicon: Lexicon
    grams: Grams
    about: dict[str, Any]
    """Its name, licence and sources, as the recipe gave them."""

    @classmethod
    def from_bytes(cls, data: bytes) -> "Model":
        return file.finish(cls.unpack(data))

    @classmethod
    def unpack(cls, data: bytes) -> Generator[float, None, "Model"]:
        """Loads in steps of a few milliseconds, yielding the share done after each."""
        return cls._of(*(yield from file.unpack(data)))

    @classmethod
    def _of(cls, meta: dict[str, Any], arrays: file.Arrays) -> "Model":
        try:
            lexicon = Lexicon(meta["syllables"], arrays)
            return cls(lexicon, Grams(lexicon.size, arrays), dict(meta["about"]))
        except KeyError as error:
            raise file.ModelError(f"the model file is malformed: it lacks {error}") from error
        except (ValueError, TypeError, IndexError) as error:
            raise file.ModelError(f"the model file is malformed: {error}") from error


_loaded: dict[str, Model] = {}


def provide(file_name: str, data: bytes) -> Generator[float, None, None]:
    """Unpacks a bundled model ahead of its use."""
    _loaded[file_name] = yield from Model.unpack(data)


def bundled_model(name: str) -> Model:
    file_name = f"models/{name}.pyime"
    if file_name not in _loaded:
        file.finish(provide(file_name, bundled.read(file_name)))
    return _loaded[file_name]
