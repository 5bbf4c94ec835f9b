"""The page's schemes and its readings view. The tests share one page."""

import contextlib
import json

import pytest
from playwright.sync_api import expect

from hosting import Host
from pyime import annotate, to_ruby
from pyime.spelling.config import SCHEMES
from pyime.spelling.fuzzy import PAIRS
from pyime.spelling.schemes.double_pinyin import DOUBLE_PINYIN_LAYOUTS
from stage import Typist, accessibility_violations


@pytest.fixture(scope="module")
def host(site_directory):
    with contextlib.closing(Host(site_directory)) as own:
        own.hold("full")
        yield own


@pytest.fixture(scope="module")
def shared(open_context, host):
    permissions = ["clipboard-read", "clipboard-write"]
    with open_context(service_workers="block", permissions=permissions) as context:
        page = context.new_page()
        page.goto(host.url)
        yield page


@pytest.fixture
def page(shared):
    shared.keyboard.press("Escape")
    shared.locator("#editor").fill("")
    return shared


@contextlib.contextmanager
def settings(page):
    page.get_by_role("button", name="Settings").click()
    yield page.get_by_role("dialog")
    page.get_by_role("button", name="Done").click()
    page.locator("#editor").focus()


def test_the_settings_offer_every_scheme_and_fuzzy_pair(page):
    with settings(page) as dialog:
        schemes = dialog.get_by_role("combobox", name="Scheme")
        schemes.select_option("Pinyin")
        expect(schemes.locator("option")).to_have_count(len(SCHEMES))
        pairs = dialog.get_by_role("group", name="Fuzzy pinyin").locator("label").all_inner_texts()
        assert [pair.replace(" = ", "-").replace("ü", "v") for pair in pairs] == list(PAIRS)


def test_a_scheme_types_and_shows_its_layout(page):
    page.get_by_role("tab", name="Keys").click()
    with settings(page) as dialog:
        dialog.get_by_role("combobox", name="Scheme").select_option("Double pinyin: Xiaohe")
        dialog.get_by_role("combobox", name="Characters").select_option("Traditional")
        dialog.get_by_role("checkbox", name="z = zh").check()
    expect(page.get_by_role("region", name="Key layout")).to_contain_text("C ao")
    Typist(page).type("zsgo ")
    expect(page.locator("#editor")).to_have_value("中國")
    assert accessibility_violations(page) == []
    with settings(page) as dialog:
        dialog.get_by_role("combobox", name="Characters").select_option("Usual for the scheme")


def test_the_key_guide_follows_the_scheme(page):
    page.get_by_role("tab", name="Keys").click()
    for scheme, enter in [("Zhuyin: Hsu", "Take the sentence"), ("Pinyin", "Keep the letters")]:
        with settings(page) as dialog:
            dialog.get_by_role("combobox", name="Scheme").select_option(scheme)
        expect(page.locator("dt:has-text('Enter') + dd")).to_have_text(enter)


def test_a_setting_that_needs_a_download_shows_its_progress(page, host):
    arrival = host.hold("assets/jyutping")
    with settings(page) as dialog:
        scheme = dialog.get_by_role("combobox", name="Scheme")
        scheme.select_option("Cantonese: Jyutping")
        expect(dialog.get_by_text("Loading 0%")).to_be_visible()
        arrival.set()
        expect(dialog.get_by_text("Loading")).to_have_count(0)
        scheme.select_option("Pinyin")


def upload(dialog, content):
    file = {"name": "mine.json", "mimeType": "application/json", "buffer": content}
    dialog.locator("[type=file]").set_input_files(file)


@pytest.mark.parametrize(
    ("content", "complaint"),
    [
        (b"", "mine.json is not JSON"),
        (b"[1]", "does not hold a JSON object"),
        (b" " * 64_001, "over 64 kB"),
        (b'{"initials": {"zh": "7"}}', "the key of zh"),
    ],
    ids=["empty", "array", "large", "wrong key"],
)
def test_a_bad_table_is_refused_with_its_cause(page, content, complaint):
    before = page.evaluate("JSON.parse(localStorage['pyime.settings'] ?? '{}').value?.scheme")
    with settings(page) as dialog:
        upload(dialog, content)
        expect(dialog.get_by_role("alert")).to_contain_text(complaint)
    assert page.evaluate("JSON.parse(localStorage['pyime.settings']).value.scheme") == (
        before or "pinyin"
    )


@pytest.mark.parametrize(("encoding", "key"), [("utf-8-sig", ";"), ("utf-16", "/")])
def test_a_table_of_ones_own_types_and_is_remembered(page, encoding, key):
    xiaohe = DOUBLE_PINYIN_LAYOUTS["xiaohe"]
    finals = {**dict(xiaohe.finals), "ao": key}
    table = {"initials": dict(xiaohe.initials), "finals": finals, "no_initial": "spelled"}
    page.get_by_role("tab", name="Keys").click()
    with settings(page) as dialog:
        upload(dialog, json.dumps(table, indent=1).replace("\n", "\r\n").encode(encoding))
    expect(page.get_by_role("region", name="Key layout")).to_contain_text(f"{key} ao")
    page.reload()
    Typist(page).type(f"nih{key} ")
    expect(page.locator("#editor")).to_have_value("你好")


def test_readings_show_the_editors_or_pasted_text_as_ruby(page):
    page.locator("#editor").fill("银行")
    page.get_by_role("tab", name="Readings").click()
    expect(page.locator("rt")).to_have_text(["yín", "háng"])
    page.get_by_label("Text to read").fill("今日<img src=x>")
    page.get_by_role("radio", name="Jyutping").check()
    expect(page.locator("rt")).to_have_text(["gam1", "jat6"])
    expect(page.locator(".ruby")).to_contain_text("<img src=x>")
    page.get_by_role("radio", name="Pīnyīn").check()
    page.get_by_label("Text to read").fill("20个")
    page.get_by_role("switch", name="Read digits").check()
    expect(page.locator("rt").first).to_have_text("èr shí")
    assert accessibility_violations(page) == []


def test_readings_are_corrected_by_a_click_and_then_copied_and_printed(page):
    page.get_by_role("tab", name="Readings").click()
    page.get_by_role("radio", name="Pīnyīn").check()
    source = page.get_by_label("Text to read")
    source.fill("𠳐不对，很长<b>")
    page.get_by_role("switch", name="Tone changes").check()
    readings = page.locator(".readings rt")
    expect(readings).to_have_text(["bāng", "bú", "duì", "hěn", "cháng"])
    page.get_by_role("button", name="长 cháng").click()
    expect(readings.last).to_have_text("zhǎng")
    source.fill("你𠳐不对，很长<b>")  # The correction stays with its character.
    expect(readings).to_have_text(["nǐ", "bāng", "bú", "duì", "hěn", "zhǎng"])

    page.get_by_role("button", name="Copy with readings").click()
    expect(page.locator(".reading-actions")).to_contain_text("Copied")
    html, plain = page.evaluate("""async () => {
      const [item] = await navigator.clipboard.read();
      const text = async (type) => (await item.getType(type)).text();
      return [await text("text/html"), await text("text/plain")];
    }""")
    assert plain == "你(nǐ)𠳐(bāng)不(bú)对(duì)，很(hěn)长(zhǎng)<b>"
    assert "<rt>zhǎng</rt><rp>)</rp></ruby>&lt;b&gt;" in html

    page.evaluate("window.print = () => {}, null")  # A headless browser has no print dialog.
    page.get_by_role("button", name="Print").click()
    page.emulate_media(media="print")
    expect(page.locator(".printed rt").last).to_have_text("zhǎng")
    expect(page.locator("body > :visible")).to_have_class(["ruby printed"])
    page.emulate_media(media="screen")
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    expect(page.locator(".printed")).to_have_count(0)

    page.get_by_role("button", name="长 zhǎng").press("Enter")
    expect(readings.last).to_have_text("cháng")
    page.get_by_role("switch", name="Tone changes").uncheck()
    expect(readings.nth(2)).to_have_text("bù")
    assert accessibility_violations(page) == []


def test_javascript_gives_the_same_sandhi_choices_and_ruby_as_python(page):
    text = "一定<不是>'银行'\nT恤&"
    words, marks, numbers = page.evaluate(
        """async (text) => {
          const { annotate, toRuby } = await import("./pyime.js");
          const words = await annotate(text, { sandhi: true, choices: true });
          return [words, toRuby(words), toRuby(words, { style: "numbers" })];
        }""",
        text,
    )
    assert words == annotate(text, sandhi=True, choices=True)
    assert (marks, numbers) == (to_ruby(words), to_ruby(words, "numbers"))


def test_a_megabyte_is_read_a_page_at_a_time(page):
    page.get_by_role("tab", name="Readings").click()
    page.get_by_role("radio", name="Pīnyīn").check()
    page.evaluate("navigator.clipboard.writeText('你好。'.repeat(666) + '世界。'.repeat(111_000))")
    page.get_by_label("Text to read").press("Control+v")
    expect(page.locator(".pager")).to_contain_text("1 / 168")
    expect(page.locator("rt").last).to_have_text("hǎo")
    page.get_by_role("button", name="Next", exact=True).click()
    expect(page.locator("rt").first).to_have_text("shì")
    page.get_by_role("button", name="Print").click()
    expect(page.locator(".reading-actions")).to_contain_text("at most 50,000 characters")


def test_annotate_is_exported_and_keys_are_answered_while_it_runs(page):
    short, refusal, order, joins = page.evaluate("""async () => {
      const { annotate, createSession } = await import("./pyime.js");
      const short = await annotate("今日", { lang: "yue" });
      const refuse = (options) => annotate("今日", options).catch((error) => error.message);
      const refusal = [await refuse({ lang: "fr" }), await refuse("yue")];
      const session = await createSession();
      const text = "长江很长，🙂\\n".repeat(2000);
      const order = [];
      const long = annotate(text).finally(() => order.push("text"));
      for (const key of "nihao") await session.press(key);
      order.push("keys");
      return [short, refusal, order, (await long).map(({ word }) => word).join("") === text];
    }""")
    assert short == [{"word": "今日", "jyutping": "gam1 jat6", "yale": ["gām", "yaht"]}]
    assert "'fr'" in refusal[0]
    assert "options must be an object" in refusal[1]
    assert order == ["keys", "text"]
    assert joins


def test_pasted_reference_text_raises_its_names_and_is_not_saved(page):
    with settings(page) as dialog:
        dialog.get_by_role("combobox", name="Scheme").select_option("Pinyin")
    page.get_by_role("tab", name="Reference").click()
    page.get_by_role("textbox", name="Reference text").fill("本期嘉宾是陶艺家邬澹宁。")
    assert accessibility_violations(page) == []
    page.get_by_role("tab", name="Keys").click()
    page.locator("#editor").click()
    typist = Typist(page)
    typist.compose("wudanning")
    expect(typist.highlighted).to_have_text("邬澹宁")
    typist.type("{Escape}")
    assert "邬" not in page.evaluate("JSON.stringify([{ ...localStorage }, { ...sessionStorage }])")
