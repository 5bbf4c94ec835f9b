import pytest

from pyime.text import strokes, table


@pytest.mark.parametrize(
    ("keys", "character"),
    [("h", "一"), ("hspn", "木"), ("pszhh", "白"), ("hsspspz", "花"), ("shhspshz", "花")],
)
def test_a_character_is_found_by_its_strokes_in_either_region(keys, character):
    assert strokes.by_strokes(keys).exact[0] == character
    assert character in strokes.by_strokes(keys[:-1] or keys).longer or len(keys) == 1
    assert strokes.starts_with(character, keys[:3])
    assert not strokes.starts_with(character, keys + "h")


@pytest.mark.parametrize(
    ("keys", "character", "reading"),
    [
        ("niuniuniu", "犇", "bēn"),
        ("fangfangtu", "堃", "kūn"),
        ("wangyue", "玥", "yuè"),
        ("nannvnan", "嬲", "niǎo"),
        ("xiangxin", "想", "xiǎng"),
        ("mumuxin", "想", "xiǎng"),
        ("sandianshuihu", "湖", "hú"),
        ("baogaiyu", "宇", "yǔ"),
    ],
)
def test_a_character_is_found_by_its_parts(keys, character, reading):
    assert character in strokes.by_parts(keys).exact[:3]
    assert character in strokes.by_parts(keys[:-1]).longer
    assert strokes.readings(character) == reading


@pytest.mark.parametrize("keys", ["", "x", "h\tx", "\n", "好", "h" * 99])
def test_other_keys_find_nothing_exact(keys):
    assert strokes.by_parts(keys).exact == strokes.by_strokes(keys).exact == []


def test_a_table_lists_the_keys_with_a_prefix():
    lines = table.Table({"a": "\na\t1\nab\t2\nabc\t3\nac\t4\n"})
    assert list(lines.starting_with("ab")) == [("ab", "2"), ("abc", "3")]
    assert list(lines.starting_with("ac")) == [("ac", "4")]
    assert list(lines.starting_with("ad")) == list(lines.starting_with("")) == []
