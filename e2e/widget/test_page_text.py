"""What the widget reads of the page and the draft, and what it does with it."""

import pytest
from playwright.sync_api import expect

from stage import open_stage

FIELD = "<textarea></textarea>"
GUEST = "<p>本期嘉宾是陶艺家<b>邬</b>澹宁。</p>"

# Notes the texts that the page gives the worker.
EAVESDROP = """() => {
  const post = Worker.prototype.postMessage;
  window.told = {};
  Worker.prototype.postMessage = function (message, ...rest) {
    if (message.type === "call") told[message.method] = JSON.parse(message.argument);
    post.call(this, message, ...rest);
  };
}"""


@pytest.fixture(scope="module")
def stage(open_context, site_directory):
    with open_stage(open_context, site_directory) as opened:
        opened.page.evaluate(EAVESDROP)
        opened.page.evaluate("document.querySelector('h1').remove()")
        yield opened


def expect_reference(stage, text):
    stage.page.wait_for_function("(text) => told.set_reference === text", arg=text)


def expect_first(stage, keys, text):
    """A short text is indexed by the time that a composition begins."""
    stage.type(keys)
    expect(stage.highlighted.locator(".text")).to_have_text(text)
    stage.type("{Escape}")


def test_a_name_on_the_page_comes_first_until_reading_is_turned_off(stage):
    stage.set(GUEST + FIELD)
    expect_first(stage, "wudanning", "邬澹宁")
    stage.configure(readPage=False)
    stage.type("wudanning ")
    assert stage.text() != "邬澹宁"
    assert stage.page.evaluate("told.set_reference") == ""


@pytest.mark.parametrize(
    "html",
    [
        "<p hidden>藏</p>",
        "<p style='visibility: hidden'>藏</p>",
        "<p style='opacity: 0'><b>藏</b></p>",
        "<p style='font-size: 0'>藏</p>",
        "<p style='height: 0; overflow: hidden'>藏</p>",
        "<p style='position: absolute; width: 1px; height: 1px; overflow: hidden'>藏</p>",
        "<p style='position: absolute; left: -9999px'>藏</p>",
        "<p style='-webkit-text-security: disc'>藏</p>",
        "<details><summary></summary>藏</details><dialog>藏</dialog><template>藏</template>",
        "<script type=text/plain>藏</script><noscript>藏</noscript><!-- 藏 -->",
        "<input type=password value=藏><input value=藏><textarea>藏</textarea>",
        "<div contenteditable><p>藏</p></div><select><option>藏</select>",
        "<div data-pyime=off><p data-pyime=private>藏</p></div>",
        "<div><template shadowrootmode=closed>藏</template></div>",
        "<div><template shadowrootmode=open></template>藏</div>",
    ],
)
def test_what_it_skips(stage, html):
    stage.page.evaluate("told = {}")
    stage.set(f"{FIELD}{html}<p>见</p>")
    expect_reference(stage, "见")


def test_it_reads_what_is_drawn_with_the_nearest_last(stage):
    stage.set(f"""
      <p>最远</p>
      <div><template shadowrootmode=open><p>影子<slot></slot></p></template><i>插槽</i></div>
      <p><ruby>汉<rt>hàn</rt>字<rt>zì</rt></ruby><span style="display: contents">内容</span></p>
      <section><p>最近</p><div>{FIELD}</div></section>""")
    expect_reference(stage, "最远\n影子插槽\n汉字内容\n最近")


def test_a_field_that_is_turned_on_inside_an_unread_part(stage):
    stage.set("<p>见</p><div data-pyime=off><p>藏</p><input data-pyime=on></div>")
    expect_reference(stage, "见")


def test_a_huge_page_is_read_near_the_field(stage):
    far, near = "<p>远处的一段文字</p>" * 3000, "<p>近处的一段文字</p>" * 3000
    stage.page.evaluate("told = {}")
    stage.set(far + near + FIELD + "<p>下文</p>")
    text = stage.page.wait_for_function("told.set_reference").json_value()
    assert len(text) == 20_000
    assert "下文" in text[-100:]
    assert "远处" not in text


def test_it_follows_new_and_hidden_messages(stage):
    stage.set(f"<ul id=chat><li>你好</li></ul>{FIELD}")
    expect_reference(stage, "你好")
    stage.page.evaluate("(html) => chat.insertAdjacentHTML('beforeend', html)", GUEST)
    expect_reference(stage, "你好\n本期嘉宾是陶艺家邬澹宁。")
    expect_first(stage, "wudanning", "邬澹宁")
    stage.page.evaluate("chat.lastChild.hidden = true")
    expect_reference(stage, "你好")


def test_it_can_be_limited_to_one_element(stage):
    stage.set(f"<p>别处</p>{FIELD}<p id=only>这里</p><textarea id=box>参考</textarea>")
    stage.page.evaluate("ime.configure({ readPage: only })")
    expect_reference(stage, "这里")
    stage.page.evaluate("ime.configure({ readPage: box })")
    expect_reference(stage, "参考")
    refusal = stage.page.evaluate("ime.configure({ readPage: '#only' }).catch(String)")
    assert "readPage must be true, false or an element" in refusal


@pytest.mark.parametrize(
    "html",
    [
        "<textarea>陶艺家邬澹宁。\n" + "今天天气很好。" * 500 + "\n后文</textarea>",
        f"<div contenteditable>{GUEST}<p>{'今天天气很好。' * 500}</p><p>后文</p></div>",
    ],
    ids=["textarea", "contenteditable"],
)
def test_the_whole_draft_counts(stage, html):
    stage.set(html, readPage=False)
    stage.type("{Control+End}{Home}")
    expect_first(stage, "wudanning", "邬澹宁")
    assert stage.page.evaluate("told.set_context").endswith("很好。\n" + "\n" * ("<p>" in html))
    assert stage.page.evaluate("told.set_reference") == "后文"


def test_what_is_read_is_never_stored_logged_or_sent(stage):
    logged, requests = [], len(stage.host.requests)
    stage.page.on("console", lambda message: logged.append(message.text))
    stage.set(f"{GUEST}<p>他的学生叫郗翀昊。</p>{FIELD}", learning=True)
    expect_first(stage, "xichonghao", "郗翀昊")
    stage.type("wudanning ")
    assert stage.text() == "邬澹宁"
    stored = stage.page.evaluate("""async () => {
      await ime.dictionary.add("占位", "zhan wei");
      const done = (asked) => new Promise((ok) => { asked.onsuccess = () => ok(asked.result) });
      const database = await done(indexedDB.open("pyime"));
      const all = (name) => done(database.transaction(name).objectStore(name).getAll());
      const rows = await Promise.all([...database.objectStoreNames].map(all));
      database.close();
      return JSON.stringify([rows, { ...localStorage }, { ...sessionStorage }, document.cookie]);
    }""")
    assert "邬澹宁" in stored
    assert not set("郗翀昊陶艺嘉宾") & set(stored)
    assert (logged, stage.host.requests[requests:]) == ([], [])
