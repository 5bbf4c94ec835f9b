"""The bundled rule files, each read when first needed."""

from functools import cache

from pyime import bundled
from pyime.text.numbers.spelling import abridged, capitals, cheque, spell, spell_digits
from pyime.text.rules import Parser, RuleError, read_rules

_FUNCTIONS = {f.__name__: f for f in (abridged, capitals, cheque, spell, spell_digits)}


@cache
def parser(name: str) -> Parser:
    try:
        return Parser(read_rules(bundled.read(name), _FUNCTIONS))
    except RuleError as error:
        raise ValueError(f"{name}: {error}") from error
