"""`Model`, and loading one from bytes or from the bundled files."""

from dataclasses import dataclass
from typing import Any

from pyime import bundled
from pyime.model import file
from pyime.model.grams import Grams
from pyime.model.lexicon import Lexicon
from pyime.steps import Steps, run

FOR_LANGUAGE = {"cmn": "full", "yue": "jyutping"}
"""The bundled model of each language."""


@dataclass(frozen=True, eq=False)
class Model:
    lexicon: Lexicon
    grams: Grams
    about: dict[str, Any]
    """The model's name, licence and sources, as the recipe gave them."""

    @classmethod
    def from_bytes(cls, data: bytes) -> "Model":
        return run(unpack_model(memoryview(data)))


def unpack_model(data: file.Source) -> Steps[Model]:
    meta, arrays = yield from file.unpack(data)
    return model_of(meta, arrays)


def model_of(meta: dict[str, Any], arrays: file.Arrays) -> Model:
    try:
        lexicon = Lexicon(meta["syllables"], arrays)
        return Model(lexicon, Grams(lexicon.size, arrays), dict(meta["about"]))
    except KeyError as error:
        raise file.ModelError(f"the model file is malformed: it lacks {error}") from error
    except (ValueError, TypeError, IndexError) as error:
        raise file.ModelError(f"the model file is malformed: {error}") from error


_loaded: dict[str, Model] = {}


def provide(file_name: str, data: bytes) -> Steps[None]:
    """Unpacks a bundled model ahead of its use."""
    _loaded[file_name] = yield from unpack_model(data)


def bundled_model(name: str) -> Model:
    file_name = f"models/{name}.pyime"
    if file_name not in _loaded:
        run(provide(file_name, bundled.read(file_name)))
    return _loaded[file_name]
