"""The options that choose keys, and their presets."""

import pytest

from keystrokes import type_keys
from pyime import Session


@pytest.mark.parametrize(
    ("options", "script", "expected"),
    [
        ({"page_keys": ",."}, "ni.1", "腻"),
        ({"page_keys": ",."}, "ni.,1", "你"),
        ({"page_keys": ",."}, "ni,", "你，"),
        ({"page_keys": ",."}, "ni=", "你="),
        ({"page_keys": ",."}, "ni .", "你。"),
        ({"page_keys": ",."}, "wo.com ", "wo.com"),
        ({"page_keys": "[]"}, "ni{]}{]}{[}{]}1", "腻"),
        ({"page_keys": ""}, "ni{PageDown}1", "腻"),
        ({"pick_keys": ";'"}, "ni;ni';", "尼泥；"),
        ({"pick_keys": ";'"}, "ni=;", "妮"),
        ({"pick_keys": ";'", "scheme": "microsoft"}, "ni;x;{Enter}", "尼x;"),
        ({"mode_key": "Control"}, "{Shift}ni {Control}ni", "你ni"),
        ({"mode_key": "Control+Space"}, "ni{Control+Space}ni{Control+Space}ni ", "nini你"),
        ({"mode_key": ""}, "{Shift}ni ", "你"),
        ({"punctuation_key": "Control+."}, ",{Control+.},ni{Control+.},", "，,你，"),
        ({"script_key": "Alt+T"}, "zhongguo{Alt+T} {Alt+T}zhongguo ", "中國中国"),
        ({"key_preset": "sogou"}, "ni.1ni{]}1ni=1{Control+Shift+F}men ", "腻腻腻門"),
        ({"key_preset": "microsoft"}, "ni{]}1ni.{Control+.}.", "腻你。."),
        ({"key_preset": "rime"}, "ni.1zhongguo{]}{Control+Shift+4}men ", "腻国門"),
        ({"key_preset": "rime", "page_keys": "-="}, "ni.", "你。"),
        ({}, "{Control+.}{Control+Shift+F}men.", "门。"),
    ],
)
def test_typing(tiny, options, script, expected):
    session = Session(model=tiny, learning=False, emoji=False, english_words=False, **options)
    committed, state = type_keys(session, script)
    assert (committed, state.preedit) == (expected, "")


def test_a_shortcut_reports_what_it_switched_and_returns_to_the_same_script(tiny):
    session = Session(model=tiny, key_preset="sogou", script="taiwan")
    assert session.press("Control+Shift+F").switched == (("script", "simplified"),)
    assert session.press("Control+Shift+F").switched == (("script", "taiwan"),)
    assert session.press("Control+.").switched == (("chinese_punctuation", False),)
    assert session.press("a").switched == ()


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"key_preset": "wubi"}, ValueError, "key_preset must be one of pyime, sogou"),
        ({"page_keys": "<>"}, ValueError, "page_keys must be any of the pairs"),
        ({"page_keys": ["-="]}, TypeError, "page_keys must be a string"),
        ({"pick_keys": "ab"}, ValueError, "pick_keys must be ;'"),
        ({"stroke_key": "a"}, ValueError, "stroke_key must be"),
        ({"mode_key": "a"}, ValueError, "mode_key must be Shift, Control or a shortcut"),
        ({"script_key": "Shift+F"}, ValueError, "script_key must be a shortcut"),
        ({"script_key": "Control+T"}, ValueError, "the browser or editing needs"),
        ({"key_preset": "rime", "script_key": "Control+."}, ValueError, "must be different keys"),
    ],
)
def test_a_bad_key_is_named(tiny, options, error, message):
    with pytest.raises(error, match=message):
        Session(model=tiny, **options)
