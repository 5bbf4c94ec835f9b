"""Says when keys are literal text, such as a Latin word or an address, which is not converted."""

import re

_ADDRESS_START = re.compile(r"www\.|(https?|ftp|mailto|file):|.*@")
_ADDRESS = re.compile(r"www\.|[A-Za-z]+:[/\w]|(https?|ftp|mailto|file):|.*[@/]")
_ADDRESS_BEFORE = re.compile(r"[A-Za-z0-9]@\Z")
_WITHIN_WORDS = ".-_'+#&@/"


def starts(key: str, before: str) -> bool:
    """Whether a first key starts literal text."""
    if not (key.isascii() and key.isalnum()):
        return False
    return key.isupper() or bool(_ADDRESS_BEFORE.search(before))


def takes_over(keys: str, key: str, looks_chinese: bool) -> bool:
    """Whether one more key shows that the keys so far were not pinyin."""
    if _ADDRESS_START.match(keys + key):
        return True
    return not looks_chinese and key.isascii() and (key.isupper() or key in "._/")


def continues(keys: str, key: str) -> bool:
    """Whether a key belongs to the literal text before it."""
    if not "!" <= key <= "~":
        return False
    return key.isalnum() or key in _WITHIN_WORDS or bool(_ADDRESS.match((keys + key).lower()))
