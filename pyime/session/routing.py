"""Decides what a key means in a composition: more input, a command, or neither.

The same key can be all three. A digit picks in "ni3", is text in "python3" and is a tone in zhuyin.
A key that is neither input nor a command commits the composition, as a comma does.
"""

from pyime.graph import Kind
from pyime.session import literal
from pyime.session.candidates import figures
from pyime.session.composition import Composition
from pyime.session.keymap import WHILE_CORRECTING, Command, Keymap
from pyime.session.literal import Fit
from pyime.session.options import Options
from pyime.session.zhuyin import is_correcting


def is_in_token(key: str, options: Options) -> bool:
    """Whether the key could be part of an address. In zhuyin, marks and digits spell."""
    return literal.is_token_key(key) and not (options.english or options.spelling.is_zhuyin)


def command_for(key: str, composition: Composition, keymap: Keymap) -> Command | None:
    options = composition.resources.options
    zhuyin = options.spelling.is_zhuyin and not composition.is_literal
    if is_correcting(composition) and key in WHILE_CORRECTING:
        return WHILE_CORRECTING[key]
    command = (keymap.composing_zhuyin if zhuyin else keymap.composing).get(key)
    if key.isdigit() and _numbers_last_word(key, composition):
        return None
    if len(key) > 1 or key == " " or (key.isdigit() and composition.digits_pick()):
        return command
    # A comma pages back only after paging forward, as in RIME, so that it can end a clause.
    is_comma = key == "," and not composition.menu.page_start(options.page_size)
    return None if composition.is_literal or is_comma else command


def _numbers_last_word(digit: str, composition: Composition) -> bool:
    """Whether a digit follows a sentence as the 3 of 我用Python3 does. It then picks nothing."""
    first = None if composition.choosing else composition.menu.get(0)
    edges = first.edges() if first and first.end == len(composition.keys) else []
    ends_in_word = len(edges) > 1 and edges[-1].kind is Kind.LATIN
    return ends_in_word and literal.is_numbered_name(edges[-1].sound.syllable, digit)


def extend(key: str, command: Command | None, composition: Composition) -> bool:
    """Adds a character to the composition if it belongs there, and returns whether it did."""
    keys, raw, resources = composition.keys, composition.raw, composition.resources
    if composition.is_literal:
        first = composition.menu.get(0)
        if key == "." and keys[-1].isalpha() and first and not first.text.isascii():
            return False  # A4纸 ends a sentence. If "txt" follows, an offer takes the commit back.
        if belongs := command is None and literal.continues(raw.token + keys, key):
            composition.insert(key, as_literal=True)
        return belongs
    if composition.choosing and key in "123456789":
        return False
    if key == " " and is_correcting(composition):
        return False
    in_token = is_in_token(key, resources.options)
    if in_token and literal.is_certain(raw, composition.typed + key):
        composition.make_literal(key)
        return True
    takes_separator = command is Command.PICK_THIRD
    if not takes_separator and resources.speller.accepts(key, keys[: composition.caret]):
        composition.insert(key)
        return True
    if belongs := in_token and _turns_literal(key, command, composition):
        composition.make_literal(key)
    elif belongs := "A" <= key <= "Z" and resources.latin is not None:
        composition.insert(key)  # It starts a Latin word inside the sentence.
    return belongs


def _turns_literal(key: str, command: Command | None, composition: Composition) -> bool:
    """Whether a key that does not spell shows that the composition is literal text."""
    options = composition.resources.options
    if figures.begins(composition.all_keys, key, options):
        return True
    if command and composition.choosing:
        return False
    fit = composition.fit()
    if key.isdigit():
        if literal.is_size(composition.before, composition.all_keys):
            return True
        picks_nothing = not 0 < int(key) <= options.page_size
        if not composition.digits_pick() or (picks_nothing and fit is not Fit.CHINESE):
            return True
    if key == "." and not command:
        return False  # "ok." may end a sentence. If "com" follows, an offer takes the commit back.
    return literal.takes_over(composition.keys, key, fit)
