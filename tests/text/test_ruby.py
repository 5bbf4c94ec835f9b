from html.parser import HTMLParser

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pyime import annotate, to_ruby


def test_each_syllable_stands_over_its_character():
    assert to_ruby(annotate("银行\n?")) == (
        "<ruby>银<rp>(</rp><rt>yín</rt><rp>)</rp>行<rp>(</rp><rt>háng</rt><rp>)</rp></ruby><br>\n?"
    )


@pytest.mark.parametrize(
    ("lang", "style", "reading"),
    [("cmn", "numbers", "hao3"), ("yue", None, "hou2"), ("yue", "marks", "hóu")],
)
def test_styles(lang, style, reading):
    assert f"<rt>{reading}</rt>" in to_ruby(annotate("好", lang), style)


def test_a_number_has_one_reading_over_all_its_digits():
    assert "20<rp>(</rp><rt>èr shí</rt>" in to_ruby(annotate("20个", read_digits=True))


def test_an_edited_reading_is_escaped_too():
    assert "<rt>&lt;b&gt;</rt>" in to_ruby([{"word": "好", "marked": ["<b>"]}])


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.text, self.tags, self._in_note = "", set(), False
        self.feed(html)
        self.close()

    def handle_starttag(self, tag, _):
        self.tags.add(tag)
        self._in_note = tag in ("rt", "rp")

    def handle_endtag(self, _):
        self._in_note = False

    def handle_data(self, data):
        self.text += "" if self._in_note else data


@settings(derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(["银行", "<script>", "&amp;", "</rt>", "\"'", "\n", "<", "T恤"])))
def test_text_stays_text(pieces):
    page = Page(to_ruby(annotate("".join(pieces))))
    assert page.text == "".join(pieces)
    assert page.tags <= {"ruby", "rt", "rp", "br"}


def test_bad_arguments_are_named():
    with pytest.raises(TypeError, match="the list that annotate gives"):
        to_ruby("银行")
    with pytest.raises(ValueError, match="numbers or marks, not 'yale'"):
        to_ruby([], "yale")
