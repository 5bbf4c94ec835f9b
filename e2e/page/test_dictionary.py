"""The dictionary in a browser: its interface, and the manager in the page."""

import contextlib
import gzip
from pathlib import Path

import pytest
from playwright.sync_api import expect

from headless import Tab
from hosting import Host
from manager import Manager
from samples import FILES, TEXTS
from stage import accessibility_violations

MARKUP = "<img src=x onerror=window.attacked=1>"
BACKUP = Path(__file__).parents[2] / "tests/userdata/files/format-1.backup"
LONG_LIST = """Array.from({ length: 8000 }, (_, n) =>
  String.fromCharCode(0x4e00 + (n % 200), 0x5e00 + Math.floor(n / 200)) + "龘 ni'ma'da 1"
).join("\\n")"""


def dictionary(tab, method, *arguments):
    return tab.page.evaluate("([m, a]) => session.dictionary[m](...a)", [method, arguments])


def test_changes_reach_typing_another_tab_and_the_next_visit(context, host):
    host.hold("full")
    one, two = Tab(context, host), Tab(context, host)
    assert dictionary(one, "add", "章叁疯", "zhangsanfeng")["pinyin"] == "zhang san feng"
    dictionary(one, "addPhrase", "dz", "某地址")
    assert dictionary(one, "importFile", "银行长龘\tyin hang zhang da\t2")["format"] == "rime"
    assert one.first("zhangsanfeng") == "章叁疯"
    two.wait_for_first("yinhangzhangda", "银行长龘")
    one.reload()
    assert (one.first("zhangsanfeng"), one.first("dz")) == ("章叁疯", "某地址")

    one.page.evaluate("async () => { window.saved = await session.dictionary.backup() }")
    dictionary(one, "erase")
    two.until("async () => (await session.dictionary.search()).total === 0")
    restore = "async () => (await session.dictionary.restore(saved)).new"
    assert [one.page.evaluate(restore) for _ in range(2)] == [3, 0]
    assert dictionary(one, "delete", "章叁疯") == dictionary(one, "deletePhrase", "dz") == 1
    exported = one.page.evaluate("async () => (await session.dictionary.export('ibus')).text()")
    assert exported == "银行长龘 yin'hang'zhang'da 2\n"

    refusals = one.page.evaluate(
        """() => Promise.all([
          session.dictionary.add("你好", "ni hoa"),
          session.dictionary.add(5),
          session.dictionary.search("", { lang: "wuu" }),
          session.dictionary.importFile({}),
          session.dictionary.importFile(new Uint8Array(65 << 20)),
          session.dictionary.importFile(new Uint8Array([80, 75, 3, 4, 0])),
        ].map((call) => call.catch((error) => `${error}`)))"""
    )
    assert refusals == [
        "RangeError: the pinyin is not valid",
        "TypeError: text must be a string, not 5",
        "RangeError: lang is cmn or yue, not 'wuu'",
        "TypeError: The file must be a File, a Blob, bytes or a string",
        "RangeError: a file may be at most 64 MB",
        "RangeError: the zip file is damaged or encrypted: File is not a zip file",
    ]
    assert one.problems() == two.problems() == []


def test_keys_are_answered_during_an_import_and_a_reload_in_it_keeps_nothing(context, host):
    host.hold("full")
    tab = Tab(context, host)
    begin = f"""() => new Promise((underWay) => {{
      window.finished = false;
      const onProgress = (share) => share > 0.05 && underWay();
      window.importing = session.dictionary.importFile({LONG_LIST}, {{ onProgress }});
      importing.then(() => {{ finished = true }});
    }}).then(() => session.press("n")).then((state) => [state.preedit, finished])"""
    assert tab.page.evaluate(begin) == ["n", False]
    tab.reload()
    assert dictionary(tab, "search")["total"] in (0, 8000)
    tab.page.evaluate(begin)
    assert tab.page.evaluate("importing")["words"] == 8000
    tab.reload()
    assert dictionary(tab, "search", "nmd")["total"] == 8000


@pytest.fixture(scope="module")
def page_with_engine(open_context, site_directory):
    with contextlib.closing(Host(site_directory)) as host, open_context() as context:
        host.hold("full")
        page = context.new_page()
        page.goto(host.url)
        page.evaluate(
            "async () => { window.session = await (await import('./pyime.js')).createSession() }"
        )
        yield page


@pytest.fixture
def manager(page_with_engine):
    page = page_with_engine
    page.evaluate("session.dictionary.erase()")
    page.locator("#editor").fill("")
    page.get_by_role("tab", name="Keys").click()
    page.get_by_role("tab", name="Dictionary").click()
    opened = Manager(page)
    opened.open("Words")
    return opened


def test_a_word_is_typed_added_found_and_deleted(manager):
    expect(manager.panel).to_contain_text("No words yet")
    manager.field("Word").focus()
    manager.type("yinhang zhongguo ")
    expect(manager.field("Word")).to_have_value("银行中国")
    manager.field("Pinyin").focus()
    manager.type("yinhang{Enter}")
    expect(manager.outcome).to_contain_text("one syllable for each character")
    manager.field("Pinyin").fill("")
    manager.click("Add")
    expect(manager.rows).to_contain_text(["银行中国yin hang zhong guoAdded"])
    assert accessibility_violations(manager.page) == []
    manager.panel.get_by_role("searchbox").fill("xx")
    expect(manager.panel).to_contain_text("No word matches")
    manager.panel.get_by_role("searchbox").fill("yhz")
    manager.click("Delete 银行中国")
    expect(manager.rows).to_have_count(0)


def test_an_import_is_reported_paged_exported_erased_and_restored(manager):
    lines = [f"{chr(0x4E00 + n)}子 yi'zi 2" for n in range(60)]
    manager.import_file("old.txt", "\r\n".join([*lines, "错字 cuo'zzi 2"]).encode("gb18030"))
    expect(manager.outcome).to_have_text(
        "Imported old.txt (ibus-libpinyin, GB18030): words 60, custom phrases 0, new 60, skipped 1."
    )
    expect(manager.skipped).to_have_text(["Line 61错字 cuo'zzi 2the pinyin is not valid"])
    assert accessibility_violations(manager.page) == []
    assert "一子\tyi zi\t2\n" in manager.download("Export").decode()
    backup = manager.download("Save backup")
    assert gzip.decompress(backup).startswith(b"PYIMEUSR")

    manager.click("Erase everything…")
    manager.click("Cancel")
    manager.open("Words")
    expect(manager.rows).to_have_count(50)
    manager.click("Next")
    expect(manager.panel).to_contain_text("51–60 of 60")
    manager.open("Import and export")
    manager.click("Erase everything…")
    manager.click("Erase")
    expect(manager.outcome).to_have_text("Everything was erased.")
    manager.choose_file("cut.gz", backup[:-9])
    expect(manager.panel).to_contain_text("Nothing was changed: the compressed data is cut short")
    manager.import_file("mine.gz", backup)
    expect(manager.panel).to_contain_text("(pyime backup): words 60, custom phrases 0, new 60")
    manager.import_file("old.gz", BACKUP.read_bytes())
    expect(manager.panel).to_contain_text("old.gz (pyime backup): words 8, custom phrases 1")


def test_a_preview_stores_nothing_and_an_import_can_be_removed(manager):
    def total():
        return manager.page.evaluate("async () => (await session.dictionary.search()).total")

    manager.choose_file("week.csv", "Week 1\n荷风亭,hé fēng tíng,x\n绿杨桥,zài jiàn le,y".encode())
    expect(manager.outcome).to_contain_text(
        "Preview of week.csv (CSV or TSV table, UTF-8): words 1"
    )
    expect(manager.panel.get_by_role("list", name="First entries")).to_contain_text("he feng ting")
    expect(manager.skipped.last).to_contain_text("the characters are not read like that")
    assert accessibility_violations(manager.page) == []
    manager.click("Cancel")
    assert total() == 0

    manager.choose_file("name.txt", "澜汐".encode("gbk"))
    expect(manager.panel.get_by_role("button", name="Import", exact=True)).to_be_disabled()
    manager.click("澜汐 (GB18030)")
    manager.click("Import")
    expect(manager.panel.get_by_role("list", name="Your imports")).to_contain_text("Entries: 1")
    assert total() == 1
    manager.click("Remove name.txt")
    expect(manager.outcome).to_have_text("Removed name.txt. Entries taken out: 1.")
    assert total() == 0


def test_every_format_and_encoding_is_read_in_the_browser(page_with_engine):
    def read(data):
        return page_with_engine.evaluate(
            """async (bytes) => {
              const file = new Uint8Array(bytes);
              const report = await session.dictionary.importFile(file, { dryRun: true });
              return [report.format, report.encoding, report.words, report.skippedCount];
            }""",
            list(data),
        )

    for name, data in FILES.items():
        assert read(data) == [name, "utf-8" if name in TEXTS else None, 3, 0]
    for text, name in [("深水埗\tshen shui bu", "big5hkscs"), ("白鷺洲\tbai lu zhou", "big5")]:
        assert read(text.encode(name)) == ["rime", name, 1, 0]


def test_markup_stays_text_everywhere(manager):
    page = manager.page

    def shown_as_text(place):
        expect(place).to_contain_text(MARKUP)
        expect(page.locator("img")).to_have_count(0)

    own_export = f"# Rime user dictionary export\n# no comment\n{MARKUP}\tni ma\t1\n"
    manager.import_file(MARKUP, f"{own_export}{MARKUP}\t!\n".encode())
    shown_as_text(manager.skipped)
    shown_as_text(manager.panel.get_by_role("list", name="Your imports"))
    shown_as_text(manager.outcome)
    manager.open("Custom phrases")
    manager.field("Shortcut").fill("dz")
    manager.field("Phrase").fill(f"{MARKUP}\n二楼")
    manager.click("Add")
    shown_as_text(manager.rows)
    manager.open("Words")
    manager.field("Word").fill(MARKUP)
    manager.field("Pinyin").fill("ni ma")
    manager.click("Add")
    shown_as_text(manager.outcome)
    shown_as_text(manager.rows)

    page.locator("#editor").focus()
    page.get_by_role("tab", name="Why this candidate").click()
    manager.compose("nima")
    shown_as_text(manager.options.first)
    shown_as_text(manager.panel)
    manager.type(" ")
    manager.compose("dz")
    shown_as_text(manager.options.first)
    manager.type(" ")
    expect(page.locator("#editor")).to_have_value(f"{MARKUP}{MARKUP}\n二楼")
    assert page.evaluate("window.attacked") is None


def test_it_speaks_chinese(manager):
    manager.page.locator("#language").click()
    manager.field("词语").fill("你好")
    manager.field("拼音").fill("ni hoa")
    manager.click("添加")
    expect(manager.outcome).to_have_text("未作任何更改：拼音有误")
    manager.page.locator("#language").click()
