"""The keys that the user may choose, and the presets that choose them as other IMEs do."""

import re
from typing import NamedTuple

_PAGE_KEYS = re.compile(r"(-=|,\.|\[\])*")
_SHORTCUT = re.compile(r"(Control\+Alt|Control|Alt)\+(Shift\+)?([A-Z0-9]|Space|[-=,./;'`\[\]\\])")
_RESERVED = re.compile(r"Control\+((Shift\+)?[NQTWZ]|[ACVXY0-9/])")
"""Browsers keep some of these from the page. The others are needed for editing or reconversion."""


class Keys(NamedTuple):
    """An empty string means no key."""

    page_keys: str = "-="
    """Pairs of keys for the previous and the next page."""
    pick_keys: str = ""
    """The keys for the second and the third candidate."""
    stroke_key: str = "|"
    mode_key: str = "Shift"
    punctuation_key: str = ""
    script_key: str = ""


PRESETS = {
    "pyime": Keys(),
    "sogou": Keys("-=,.[]", "", "Tab", "Shift", "Control+.", "Control+Shift+F"),
    "microsoft": Keys("-=[]", "", "|", "Shift", "Control+.", "Control+Shift+F"),
    "rime": Keys("-=,.", "", "`", "Shift", "Control+.", "Control+Shift+4"),
}


def read(preset: object, given: dict[str, object]) -> Keys:
    """Checks the options. One that is None takes the preset's key."""
    if not isinstance(preset, str) or preset not in PRESETS:
        raise ValueError(f"key_preset must be one of {', '.join(PRESETS)}, not {preset!r:.40}")
    chosen = {name: _checked(name, value) for name, value in given.items() if value is not None}
    keys = PRESETS[preset]._replace(**chosen)
    switches = [key for key in (keys.mode_key, keys.punctuation_key, keys.script_key) if key]
    if len(set(switches)) < len(switches):
        raise ValueError("mode_key, punctuation_key and script_key must be different keys")
    return keys


def _checked(name: str, value: object) -> str:
    if not isinstance(value, str):
        raise TypeError(f"{name} must be a string, not {value!r:.40}")
    if name == "page_keys":
        valid, wanted = bool(_PAGE_KEYS.fullmatch(value)), "any of the pairs -= ,. and []"
    elif name == "pick_keys":
        valid, wanted = value == ";'", ";'"
    elif name == "stroke_key":
        valid, wanted = value in ("|", "`", "Tab"), "|, ` or Tab"
    elif name == "mode_key" and value in ("Shift", "Control"):
        return value
    elif _RESERVED.fullmatch(value):
        raise ValueError(f"{name} cannot be {value}, which the browser or editing needs")
    else:
        valid, wanted = bool(_SHORTCUT.fullmatch(value)), "a shortcut such as Control+Shift+F"
        wanted = f"Shift, Control or {wanted}" if name == "mode_key" else wanted
    if value and not valid:
        raise ValueError(f"{name} must be {wanted}, or empty, not {value!r:.40}")
    return value
