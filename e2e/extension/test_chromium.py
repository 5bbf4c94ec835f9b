"""The extension in Chromium: what it does, and what it guarantees. The tests share one profile."""

import json

import pytest
from playwright.sync_api import expect

from manager import Manager
from stage import accessibility_violations
from visitor import GUEST, KEYS, SPY, VALUE, WORD, Visitor, wait_until

FIELD = "<textarea></textarea>"
STRICT = """<meta http-equiv=Content-Security-Policy
  content="default-src 'none'; require-trusted-types-for 'script'; trusted-types 'none'">"""
REGISTERED = "chrome.scripting.getRegisteredContentScripts()"
TAB_ID = "async (url) => (await chrome.tabs.query({})).find((tab) => tab.url === url).id"


@pytest.fixture
def options(extension):
    with extension.context.new_page() as page:
        page.goto(extension.url("options.html"))
        yield Manager(page)


@pytest.fixture(scope="module")
def own_word(extension):
    """A word that only the user's dictionary has."""
    with extension.context.new_page() as page:
        page.goto(extension.url("options.html"))
        manager = open_view(Manager(page), "Dictionary")
        manager.field("Word").fill(WORD)
        manager.field("Pinyin (optional)").fill(KEYS)
        manager.click("Add")
        expect(manager.outcome).to_contain_text(f"Added {WORD}")


def open_view(manager, name):
    manager.page.bring_to_front()
    manager.page.get_by_role("tab", name=name).click()
    return manager


def words_of(options):
    """The dictionary as its export lists it, with the count of each word."""
    open_view(options, "Dictionary").open("Import and export")
    return options.download("Export").decode()


def expect_title(extension, visitor, title):
    visitor.page.bring_to_front()
    script = f"async (url) => chrome.action.getTitle({{ tabId: await ({TAB_ID})(url) }})"
    wait_until(lambda: extension.evaluate(script, visitor.page.url), title)


def open_popup(extension, visitor):
    """The popup's page in a tab behind the visitor's, so that it takes that one for its own."""
    popup = extension.context.new_page()
    visitor.page.bring_to_front()
    popup.goto(extension.url("popup.html"))
    return popup


def test_it_is_off_until_turned_on_and_remembers_each_site(extension, visit, publish):
    url, other = publish(FIELD, "mail"), publish(FIELD, "bank")
    extension.allow(url)
    extension.allow(other)
    visitor = visit(url, on=False)
    visitor.type("ni ")
    with open_popup(extension, visitor) as popup:
        switch = popup.get_by_role("switch", name="Type Chinese on http://mail.localhost")
        expect(switch).not_to_be_checked()
        # Chromium assigns no shortcut that it uses itself.
        expect(popup.locator("#site")).to_contain_text("Shortcut: Ctrl+Shift+Space")
        assert visitor.evaluate(VALUE) == "ni "
        assert not extension.is_engine_loaded()
        switch.evaluate("(input) => input.click()")
        visitor.expect(f"!!{GUEST}", True)
        assert visitor.commit("nihao") == "你好"
        expect_title(extension, visitor, "pyime: typing Chinese")
        visitor.type("{Shift}")
        expect_title(extension, visitor, "pyime: typing English")

        visitor.goto(other)
        assert visitor.extension_worlds() == []
        visitor.goto(url)
        visitor.click("document.querySelector('textarea')")
        visitor.type("zaijian")
        visitor.expect_first("再见")
        switch.evaluate("(input) => input.click()")
        visitor.expect(f"[{VALUE}, !!{GUEST}]", ["zaijian", False])
        visitor.type(" ni ")
        visitor.expect(VALUE, "zaijian ni ")
        wait_until(lambda: "mail" in str(extension.evaluate(REGISTERED)), False)
    assert visit(url, on=False).extension_worlds() == []


def test_it_types_in_every_frame_and_in_later_fields(extension, visit, publish):
    foreign = publish(STRICT + FIELD, "comments")
    visitor = visit(f"<iframe srcdoc='{FIELD}'></iframe><iframe src={foreign}></iframe>")
    page = visitor.page
    page.frames[2].locator("textarea").click()
    expect_title(extension, visitor, "This field belongs to another site. Click to allow it.")
    extension.consent(foreign)
    with open_popup(extension, visitor) as popup:
        popup.get_by_role("button", name="Allow").evaluate("(button) => button.click()")
        page.frames[2].wait_for_function(f"() => {GUEST}")

    with page.expect_event("framenavigated"):
        visitor.evaluate("document.body.append(document.querySelector('[src]').cloneNode())")
    visitor.evaluate("document.body.append(document.createElement('textarea'))")
    for frame in reversed(page.frames):
        frame.locator("textarea").click()
        if frame.url == foreign:
            frame.wait_for_function(f"() => {GUEST}")
        visitor.type("nihao ")
        expect(frame.locator("textarea")).to_have_value("你好")
    assert len(page.frames) == 4
    visitor.evaluate("""(window.sealed = document.body.appendChild(document.createElement("div"))
      .attachShadow({ mode: "closed" }).appendChild(document.createElement("input"))).focus()""")
    visitor.type("shijie ")
    visitor.expect("sealed.value", "世界")
    # The frame's site was only allowed. It is not on.
    assert visit(foreign, on=False).extension_worlds() == []


def test_it_stands_aside_for_a_page_with_its_own_pyime(extension, visit, host):
    # The page's widget takes keys while its engine is still loading.
    host.hold("assets/python-")
    attach = "<script type=module>(await import('./pyime.js')).attach(document.body)</script>"
    visitor = visit(host.add("own.html", FIELD + attach))
    expect_title(extension, visitor, "This page has pyime built in")
    visitor.type("nihao")
    expect(visitor.page.locator("[part=bar] [part=preedit]")).to_have_text("nihao")
    assert not visitor.evaluate(f"!!{GUEST}")


def test_tabs_share_the_dictionary_and_settings_but_no_composition(visit, options, own_word):
    one, two = visit(), visit(site="second")
    one.page.bring_to_front()
    one.type("zhangsan")
    assert two.commit(KEYS) == WORD
    one.page.bring_to_front()
    one.type("feng ")
    one.expect(VALUE, WORD)

    one.click_on("Input options")
    one.click_on("繁體")
    script = options.page.get_by_role("combobox", name="Characters")
    expect(script.locator(":checked")).to_have_text("Traditional")
    wait_until(lambda: two.commit("hanyu"), "漢語")
    script.select_option(index=0)
    wait_until(lambda: one.commit("hanyu"), "汉语")
    assert accessibility_violations(options.page) == []


def test_the_options_page_refuses_what_is_no_site_and_reads_stored_settings(extension, options):
    open_view(options, "Sites")
    for text in ["*.example.com", "two words", "ftp://example.com", ""]:
        options.field("Site").fill(text)
        options.click("Add")
        expect(options.outcome).to_contain_text(f"“{text}” is not a site's address")
    store = "(value) => chrome.storage.local.set({ settings: { version: 1, value } })"
    extension.evaluate(store, {"scheme": "xiaohe", "pageSize": "damaged"})
    expect(open_view(options, "Keys").panel.get_by_label("Key layout")).to_contain_text("iu")
    extension.evaluate(store, {})


def test_backups_move_between_the_page_and_the_extension(options, page, web, own_word):
    web.hold("assets/full-")
    page.goto(web.url)
    on_page = open_view(Manager(page), "Dictionary")
    open_view(options, "Dictionary").open("Import and export")
    on_page.import_file("extension.gz", options.download("Save backup"))
    on_page.import_file("list.txt", "荷风亭".encode())
    options.import_file("page.gz", on_page.download("Save backup"))
    assert WORD in words_of(on_page)
    assert "荷风亭" in words_of(options)


def test_the_popup_says_where_it_cannot_type_and_has_a_pad(extension, visit, own_word):
    drawing = visit("<canvas tabindex=0></canvas>")
    drawing.click("document.querySelector('canvas')")
    expect_title(extension, drawing, "pyime cannot type on a canvas. Click for a pad.")
    with open_popup(extension, drawing) as popup:
        expect(popup.locator("#advice")).to_contain_text("drawn on a canvas")
    with open_popup(extension, visit("chrome://version", on=False)) as popup:
        expect(popup.locator("#advice")).to_contain_text("the browser keeps extensions out")
        assert Visitor(popup).commit(KEYS) == WORD
        popup.get_by_role("button", name="Copy").click()
        expect(popup.locator("#status")).to_have_text("Copied")
        assert accessibility_violations(popup) == []
    elsewhere = visit()
    elsewhere.type("{Control+v}")
    elsewhere.expect(VALUE, f"{WORD}。")


def test_a_page_cannot_read_the_bar_the_grid_or_the_menu(visit, own_word):
    visitor = visit(SPY, "spy")
    visitor.type(KEYS)
    visitor.expect_first(WORD)
    visitor.page.mouse.move(*visitor.evaluate("widgetAt()"))
    assert visitor.evaluate("(text) => spy(text)", WORD) == []
    assert visitor.text_nodes_of_widget() == []
    visitor.type("{Shift+ArrowDown}")
    wait_until(lambda: len(visitor.names("option")) > 9)
    assert visitor.evaluate("(text) => spy(text)", WORD) == []
    assert visitor.text_nodes_of_widget() == []
    visitor.click_on(WORD, "option")
    visitor.expect(VALUE, WORD)
    visitor.click_on("Input options")
    wait_until(lambda: "繁體" in visitor.names("button"))
    assert visitor.text_nodes_of_widget() == []
    assert visitor.evaluate("[...found]") == []


def test_a_page_cannot_drive_or_teach_the_engine(visit, options):
    before = words_of(options)
    visitor = visit()
    forge = f"""(keys) => {{
      const field = document.querySelector("textarea");
      const send = (Kind, type, init, target = field) =>
        target.dispatchEvent(new Kind(type, {{ bubbles: true, composed: true, ...init }}));
      for (const key of keys) {{
        for (const type of ["keydown", "keyup"]) send(KeyboardEvent, type, {{ key }});
      }}
      for (const [type, data] of [["start", ""], ["update", "'"], ["end", "2"]]) {{
        send(CompositionEvent, `composition${{type}}`, {{ data }});
      }}
      for (const target of [field, {GUEST}]) {{
        for (const type of ["mousedown", "click"]) send(MouseEvent, type, {{}}, target);
      }}
    }}"""
    visitor.type("gongsh")
    wait_until(lambda: len(visitor.names("option")), 5)
    visitor.evaluate(forge, ["2", " ", *"gongshi3", "Shift"])
    visitor.type("i{Enter}")
    visitor.expect(VALUE, "gongshi")
    assert words_of(options) == before


def test_one_sites_text_is_no_context_on_another(visit):
    reading = visit("<p>本期嘉宾是陶艺家邬澹宁。</p><textarea>闫翀霄来了。</textarea>", "news")
    other = visit()
    for keys, name in [("wudanning", "邬澹宁"), ("yanchongxiao", "闫翀霄")]:
        reading.page.bring_to_front()
        reading.type(keys)
        reading.expect_first(name)
        other.page.bring_to_front()
        other.type(f"{keys}{{Shift+ArrowDown}}")
        wait_until(lambda: len(other.names("option")) > 9)
        assert name not in other.names("option")
        for visitor in [reading, other]:
            visitor.type("{Escape}{Escape}")


def test_password_fields_are_left_alone(visit):
    visitor = visit(
        """<input type=password><input name=user_pwd><input autocomplete=one-time-code>
        <input style='-webkit-text-security: disc'><input id=last>"""
    )
    visitor.page.locator("input").first.click()
    visitor.type("ni ")
    # This is what a "show password" button does.
    visitor.evaluate("document.activeElement.type = 'text'")
    visitor.type("ni {Tab}ni {Tab}ni {Tab}ni {Tab}ni ")
    values = "[...document.querySelectorAll('input')].map((input) => input.value)"
    visitor.expect(values, ["ni ni ", "ni ", "ni ", "ni ", "你"])


def test_it_can_reach_no_network_and_run_no_other_code(extension, visit, options, web):
    visitor = visit()
    visitor.commit("nihao")
    web.requests.clear()
    # The extension has access to this site, so only its own policy can stop the request.
    attempts = """async (url) => {
      const blocked = (promise) => promise.then(() => false, () => true);
      return [await blocked(fetch(url)), await blocked(import(new URL("pyime.js", url)))];
    }"""
    assert options.page.evaluate(attempts, visitor.page.url) == [True, True]
    assert visitor.commit("shijie") == "世界"
    assert web.requests == []
    reach = "(url) => fetch(url).then(() => 'read', () => 'refused')"
    assert visitor.evaluate(reach, extension.url("content.js")) == "refused"


def test_no_key_or_word_is_lost_when_the_background_stops(extension, visit):
    visitor = visit()
    picked = visitor.commit("gongshi4")
    visitor.type("womenqu")
    visitor.expect_first("我们去")
    extension.stop_background()
    visitor.page.bring_to_front()
    visitor.type("nali ")
    visitor.expect(VALUE, f"{picked}。我们去哪里")
    assert visitor.commit("gongshi") == picked


def test_no_key_or_word_is_lost_in_an_update(extension, visit, built, own_word):
    visitor = visit()
    visitor.type("zaijian")
    visitor.expect_first("再见")
    visitor.evaluate(f"void (window.old = {GUEST})")
    manifest = built / "chromium/manifest.json"
    manifest.write_text(json.dumps(json.loads(manifest.read_text()) | {"version": "99.0"}))
    extension.reload()
    assert extension.evaluate("chrome.runtime.getManifest().version") == "99.0"
    visitor.page.bring_to_front()
    visitor.expect(f"[{VALUE}, !!{GUEST} && {GUEST} !== old]", ["zaijian", True])
    assert visitor.commit(KEYS) == WORD


def test_a_private_window_has_the_words_but_teaches_nothing(extension, visit, publish, own_word):
    url = publish(FIELD, "on")
    extension.turn_on(url)
    with extension.context.new_page() as page:
        page.goto(extension.url("options.html"))
        before = words_of(Manager(page))
        with extension.context.expect_page() as opening:
            extension.evaluate("(url) => chrome.windows.create({ url, incognito: true })", url)
        private = Visitor(opening.value)
        private.click("document.querySelector('textarea')")
        assert private.commit(KEYS) == WORD
        private.commit("shiyan3")
        assert words_of(Manager(page)) == before
        visit().commit("shiyan3")
        assert words_of(Manager(page)) != before
