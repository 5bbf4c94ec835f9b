"""A page that embeds pyime stays open while its files go out of reach, as in a redeploy."""

import pytest
from playwright.sync_api import expect

from headless import Tab

_FORGET_CACHES = "async () => Promise.all((await caches.keys()).map(name => caches.delete(name)))"


def test_it_goes_on_through_an_erase_and_a_dead_worker(context, host):
    host.faults["assets/full-"] = "refuse"
    tab, other = Tab(context, host, script="traditional"), Tab(context, host)
    for each in (tab, other):
        each.page.evaluate("session.fullModel.catch(() => {})")
    host.faults["assets/"] = "gone"
    # The new version deletes the old one's cached files.
    other.page.evaluate(_FORGET_CACHES)

    other.page.evaluate("session.dictionary.erase().then(() => session.dictionary.add('猫蓝'))")
    tab.wait_for_first("maolan", "貓藍")
    tab.page.evaluate("workers[0].terminate()")
    assert tab.type("women ") == "我們"
    tab.page.evaluate("session.dictionary.add('雨灯')")
    other.wait_for_first("yudeng", "雨灯")
    tab.until("() => problems.some(problem => problem.reason === 'gone')")
    assert not any(fatal for _, fatal in tab.problems())


@pytest.mark.parametrize("answer", ["gone", "page"])
def test_an_option_whose_file_is_gone_offers_a_reload(page, starter_host, answer):
    page.goto(starter_host.add("form.html", "<!doctype html><html lang=en><textarea></textarea>"))
    page.evaluate("import('./pyime.js').then(async p => (ime = await p.attach(document.body)))")
    starter_host.faults["assets/script-"] = answer
    reason = page.evaluate("ime.configure({ script: 'traditional' }).catch(error => error.reason)")
    assert reason == "gone"
    page.locator("textarea").press_sequentially("women ")
    expect(page.locator("textarea")).to_have_value("我们")
    with page.expect_navigation():
        page.get_by_role("alert").get_by_role("button", name="Reload").click()


def test_a_key_whose_file_is_out_of_reach_says_what_is_missing(context, starter_host):
    starter_host.faults["assets/strokes-"] = "drop"
    tab = Tab(context, starter_host)
    tab.press([*"uhspn", "Escape"])
    assert tab.problems(at_least=1) == [("download", False)]
    (problem,) = tab.page.evaluate("problems")
    assert (problem["reason"], "strokes-" in problem["message"]) == ("offline", True)
    assert tab.type("nihao ") == "你好"
