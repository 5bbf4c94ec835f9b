"""The bundled rule files, each read when first needed."""

from pyime import bundled
from pyime.steps import Steps, run
from pyime.text.numbers.spelling import abridged, capitals, cheque, spell, spell_digits
from pyime.text.rules import Parser, RuleError

_FUNCTIONS = {f.__name__: f for f in (abridged, capitals, cheque, spell, spell_digits)}
_parsers: dict[str, Parser] = {}


def provide(name: str, data: bytes) -> Steps[None]:
    """Reads a bundled file ahead of its use."""
    from pyime.text.rules.reader import read_in_steps  # Typing can start without it.

    try:
        _parsers[name] = Parser((yield from read_in_steps(data, _FUNCTIONS)))
    except RuleError as error:
        raise ValueError(f"{name}: {error}") from error


def parser(name: str) -> Parser:
    if name not in _parsers:
        run(provide(name, bundled.read(name)))
    return _parsers[name]
