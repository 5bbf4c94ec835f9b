"""The candidate bar: where it is, how it looks, and what it tells."""

import pytest
from playwright.sync_api import expect

from stage import accessibility_violations, open_stage

# Ten characters to a line, each 20px square in any font, with the box's corner at (100, 100).
GRID = (
    "position: absolute; left: 100px; top: 100px; width: 205px; height: 100px; padding: 0;"
    "border: 0; font: 20px/20px monospace; overflow: auto; scrollbar-width: none;"
    "letter-spacing: calc(20px - 1ch); word-break: break-all"
)
TEXTAREA = "<textarea aria-label=Text></textarea>"


@pytest.fixture(scope="module")
def stage(open_context, site_directory):
    with open_stage(open_context, site_directory) as opened:
        yield opened


FRAMES_ASKED_FOR = """async () => {
  const ask = requestAnimationFrame;
  let count = 0;
  window.requestAnimationFrame = (callback) => (count++, ask(callback));
  for (let frame = 0; frame < 10; frame++) await new Promise(ask);
  window.requestAnimationFrame = ask;
  return count;
}"""


def expect_bar_at(stage, x, y):
    """The bar hangs a few pixels under a caret whose foot is at (x, y)."""
    stage.page.wait_for_function(
        """([bar, x, y]) => {
          const { left, top } = bar.getBoundingClientRect();
          return Math.abs(left - x) <= 3 && top >= y && top <= y + 20;
        }""",
        arg=[stage.bar.element_handle(), x, y],
    )


@pytest.mark.parametrize("tag", ["textarea", "div contenteditable"])
def test_it_follows_the_caret_through_wrapping_scrolling_and_zoom(stage, tag):
    field = stage.set(
        f"<div id=zoomed style='height: 3000px'><{tag} style='{GRID}'></{tag.split()[0]}></div>"
    )
    stage.page.keyboard.insert_text("0" * 123)
    stage.type("{Control+Home}" + "{ArrowRight}" * 23)
    stage.compose("ni")
    expect_bar_at(stage, 160, 160)
    field.evaluate("(field) => field.scrollTo(0, 40)")
    expect_bar_at(stage, 160, 120)
    stage.page.evaluate("scrollTo(0, 50)")
    expect_bar_at(stage, 160, 70)
    stage.page.evaluate("scrollTo(0, 0); zoomed.style.zoom = 2")
    field.evaluate("(field) => field.scrollTo(0, 0)")
    expect_bar_at(stage, 320, 320)


def test_it_follows_a_caret_that_no_event_reports_and_asks_for_no_frames_at_rest(stage):
    field = stage.set(f"<textarea style='{GRID}'></textarea>")
    stage.compose("ni")
    expect_bar_at(stage, 100, 120)
    field.evaluate("(field) => field.style.paddingLeft = '60px'")
    expect_bar_at(stage, 160, 120)
    assert stage.page.evaluate(FRAMES_ASKED_FOR) <= 2


def test_it_keeps_its_place_in_a_zoomed_or_transformed_page(stage):
    css = "body { zoom: 1.5; transform: scale(1); margin: 0 }"
    stage.set(f"<style>{css}</style><input style='{GRID}; height: 20px' value='00'>")
    stage.type("{End}")
    stage.compose("ni")
    box = stage.field.bounding_box()
    expect_bar_at(stage, box["x"] + 60, box["y"] + 30)


def test_it_finds_the_caret_near_the_end_of_a_long_text(stage):
    lines = "000\n" * 2000
    field = stage.set(f"<textarea style='{GRID}; padding: 10px'>{lines}</textarea>")
    stage.type("{Control+End}{ArrowUp}{ArrowUp}{ArrowRight}")
    field.evaluate("(field) => field.scrollTo(0, field.scrollHeight)")
    stage.compose("ni")
    expect_bar_at(stage, 130, 170)


def test_it_follows_a_scrolled_input(stage):
    stage.set(f"<input style='{GRID}; height: 20px' value='{'0' * 30}'>")
    stage.type("{End}")
    stage.compose("ni")
    expect_bar_at(stage, 304, 120)


def test_it_flips_and_shifts_at_the_windows_edge(stage):
    field = stage.set("<input style='position: fixed; right: 0; bottom: 0; width: 40px'>")
    stage.compose("nihao")
    bar = stage.bar.bounding_box()
    assert bar["y"] + bar["height"] <= field.bounding_box()["y"]
    assert bar["x"] + bar["width"] <= stage.page.viewport_size["width"]


def test_page_css_cannot_break_it(stage):
    def look(css):
        stage.set(f"<style>{css}</style><input style='{GRID}'>", inline=False)
        stage.compose("nihao")
        box = stage.bar.bounding_box()
        return (
            box["width"],
            box["height"],
            stage.options.last.evaluate("(o) => getComputedStyle(o).color"),
        )

    hostile = """* { font-size: 40px !important; color: red !important; direction: rtl !important;
      letter-spacing: 9px !important; line-height: 5 !important; overflow: hidden !important }
      body > :not(main), [popover], [role] { display: none !important; opacity: 0 !important }"""
    assert look(hostile) == look("")


def test_variables_and_parts_theme_it(stage):
    css = ":root { --pyime-accent: rgb(0, 0, 99) } ::part(preedit) { color: rgb(1, 2, 3) }"
    stage.set(f"<style>{css}</style><input>")
    stage.compose("nihao")
    expect(stage.highlighted).to_have_css("background-color", "rgb(0, 0, 99)")
    expect(stage.preedit).to_have_css("color", "rgb(1, 2, 3)")


def test_the_theme_follows_the_system_unless_set(stage):
    white = "background-color", "rgb(255, 255, 255)"
    stage.set(TEXTAREA)
    stage.compose("nihao")
    expect(stage.bar).to_have_css(*white)
    stage.page.emulate_media(color_scheme="dark")
    expect(stage.bar).not_to_have_css(*white)
    stage.configure(theme="light")
    expect(stage.bar).to_have_css(*white)
    stage.page.emulate_media(color_scheme="light")


def test_options_change_in_the_middle_of_a_composition(stage):
    def spread(axis):
        return len({option.bounding_box()[axis] for option in stage.options.all()})

    stage.set(TEXTAREA)
    stage.compose("shi")
    assert (spread("x"), spread("y")) == (5, 1)
    stage.configure(layout="vertical", pageSize=7)
    assert (spread("x"), spread("y")) == (1, 7)


@pytest.mark.parametrize("bad", [{"layout": "diagonal"}, {"pageSize": 0}, {"colour": "red"}])
def test_a_bad_option_is_named_and_changes_nothing(stage, bad):
    stage.set(TEXTAREA)
    refusal = "(options) => ime.configure({theme: 'dark', ...options}).catch((e) => e.message)"
    message = stage.page.evaluate(refusal, bad)
    assert next(iter(bad))[:4] in message
    stage.compose("nihao")
    expect(stage.bar).to_have_css("background-color", "rgb(255, 255, 255)")

    stage.set(TEXTAREA, **bad)
    assert next(iter(bad))[:4] in stage.page.evaluate("attached")
    expect(stage.page.locator("pyime-widget")).to_have_count(0)


def test_the_mode_switch_shows_and_changes_the_mode(stage):
    stage.set(TEXTAREA)
    switch = stage.page.locator("[part=mode]")
    expect(switch).to_have_text("中")
    switch.click()
    expect(switch).to_have_text("英")
    stage.type("ok{Shift}nihao ")
    assert stage.text() == "ok你好"
    expect(switch).to_have_text("中")
    stage.configure(modeSwitch=False)
    expect(switch).to_be_hidden()


def test_the_mode_switch_stays_in_the_visible_part_of_a_field(stage):
    stage.set(f"<div style='{GRID}'><div contenteditable style='height: 900px'></div></div>")
    switch = stage.page.locator("[part=mode]")
    expect(switch).to_be_in_viewport()
    assert 100 < switch.bounding_box()["y"] < 200
    stage.page.evaluate("stage.style.height = '3000px'; scrollTo(0, 500)")
    expect(switch).not_to_be_in_viewport()


@pytest.mark.parametrize("theme", ["light", "dark"])
@pytest.mark.parametrize("keyboard", ["never", "always"])
def test_axe_finds_nothing(stage, theme, keyboard):
    stage.set(TEXTAREA, theme=theme, keyboard=keyboard)
    stage.compose("shi")
    assert accessibility_violations(stage.page) == []


def test_screen_readers_hear_the_highlighted_candidate(stage):
    stage.set(TEXTAREA)
    speech = stage.page.locator("[aria-live]")
    stage.compose("shi")
    first, second, *_ = stage.candidates()
    expect(speech).to_contain_text(first)
    stage.type("{ArrowDown}")
    expect(stage.highlighted).to_have_text(second)
    expect(speech).to_contain_text(second)


def test_events_report_states_and_commits(stage):
    stage.set("<input name=greeting>")
    detail = "event.detail.preedit ?? [event.detail.text, event.detail.field.name]"
    log = stage.record("pyime-state", "pyime-commit", of=detail)
    stage.type("ni ")
    expect(stage.field).to_have_value("你")
    assert log() == ["n", "ni", ["你", "greeting"], ""]


def learned_for(stage, keys):
    """Composes on a new line, and returns the candidates marked as learned."""
    stage.type("{Escape}{Enter}")
    stage.compose(keys)
    return stage.page.locator("[part~=learned]")


def pick_last(stage, keys):
    stage.compose(keys)
    word = stage.candidates()[-1]
    stage.options.last.click()
    expect(stage.bar).to_be_hidden()
    return word


def test_a_learned_word_is_marked_and_a_right_click_forgets_it(stage):
    stage.set(TEXTAREA, learning=True)
    word = pick_last(stage, "jishi")
    learned = learned_for(stage, "jishi")
    expect(learned).to_have_text([word])
    learned.click(button="right")
    stage.page.get_by_role("button", name=f"Forget “{word}”").click()
    expect(learned).to_have_count(0)
    expect(stage.options).to_have_count(5)


@pytest.mark.parametrize(
    ("html", "keys", "then", "learns"),
    [
        (f"<input data-pyime=private>{TEXTAREA}", "shishi", "{Tab}", False),
        (TEXTAREA, "yishi", "{Backspace}", False),
        (TEXTAREA, "zhishi", "1{Backspace}", True),
    ],
    ids=["private", "taken back", "a later Backspace"],
)
def test_what_is_learned(stage, html, keys, then, learns):
    stage.set(html, learning=True)
    word = pick_last(stage, keys)
    stage.type(then)
    expect(learned_for(stage, keys)).to_have_text([word] if learns else [])


def test_learning_resumes_after_a_private_field(stage):
    stage.set(f"<input data-pyime=private>{TEXTAREA}", learning=True)
    stage.type("nihao {Tab}")
    word = pick_last(stage, "lishi")
    expect(learned_for(stage, "lishi")).to_have_text([word])
