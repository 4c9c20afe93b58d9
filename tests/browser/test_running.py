import pytest
from playwright.sync_api import expect

from tests.hard import ENDLESS

PRODUCT = "(<{}{}>)"


def test_the_first_visit_prints_something(fresh):
    fresh.editor.press("ControlOrMeta+Enter")
    expect(fresh["output"]).to_have_text("42")
    assert fresh.steps == 4


@pytest.mark.parametrize("ending", ["success", "error", "limit", "stop"])
def test_editing_and_running_again(ui, ending):
    if ending == "stop":
        ui.open(code=ENDLESS, limit="")
        ui["run"].click()
        ui.wait("running")
        ui["stop"].click()
        ui.wait("paused")
    else:
        ui.run(code={"success": "[]", "error": "(]", "limit": ENDLESS}[ending], limit="100")
    ui.write(PRODUCT)
    ui["stdin"].fill("[3, 5]")
    shown = ui.run()
    assert (shown["output"], shown["error"], shown["steps"]) == ("15\n", "", 4)


def test_an_endless_program_shows_progress_and_stops_without_a_new_worker(ui):
    workers = ui.page.workers
    ui.open(code=ENDLESS, limit="")
    ui["run"].click()
    ui.page.wait_for_function("() => document.body.dataset.steps > 50000")
    expect(ui["status"]).to_contain_text("Running…")
    ui["stdin"].fill("1")  # the page answers meanwhile
    ui["stdin"].fill("")
    stopped = ui.press("stop")
    assert stopped["status"].startswith("Stopped after")
    assert ui.press("back")["steps"] == stopped["steps"] - 1
    assert ui.page.workers == workers


def test_continue_goes_on_from_the_limit(ui):
    shown = ui.run(code="{}{([])}()", args="3", limit="7")
    assert shown["error"].startswith("Step limit exceeded\nreturn: ")
    ui.wait("paused", steps=7)
    shown = ui.press("continue")
    assert (shown["steps"], shown["error"]) == (12, "")
    assert shown["output"] == "1 1 3 3 5\n"


def test_continue_goes_on_reading_the_output(ui):
    shown = ui.run(code="<>[(){<({}){}>}]{(){}{{}}}", flags="nin", limit="3")
    assert "while reading the result" in shown["error"]
    while shown["error"]:
        shown = ui.press("continue")
    assert shown["output"] == "2\n"


def test_silence_is_explained(ui):
    assert ui.run(code="(<>)", flags="iin")["output"] == "\n"
    expect(ui["notes"].locator("li")).to_have_text(
        [
            "Stack item 1 (from the bottom) is not a number, so it was left out: S",
            "The result is not a number, so it was left out: S",
        ]
    )


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"stdin": "1 -3"}, "stdin: '-3'"),
        ({"args": "x"}, "args: 'x'"),
        ({"limit": "lots"}, "Step limit: 'lots'"),
    ],
)
def test_bad_input_is_named(ui, fields, words):
    assert words in ui.run(code=PRODUCT, **fields)["error"]


def test_debug_flags_write_to_the_error_box(ui):
    shown = ui.run(code=PRODUCT, args="3 4", flags="-ddn")
    assert (shown["output"], shown["error"]) == ("", "Output: 12\nReturn: 12\n")
