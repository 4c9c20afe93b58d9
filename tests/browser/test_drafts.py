"""Nothing that was typed is lost. None of this waits for Python."""

import json

import pytest
from playwright.sync_api import expect

from tests.browsing import link, unpack
from tests.support import rows


@pytest.fixture
def profile(visitor):
    made = visitor()
    made.context.route("**/worker.js", lambda route: None)
    return made


@pytest.fixture
def ui(profile, address):
    tab = profile.tab()
    tab.page.goto(address)
    return tab


def expect_code(ui, code):
    expect(ui.editor).to_have_text(code)


def test_a_draft_survives_a_reload_and_a_closed_tab(ui, profile, address):
    ui.write("mine")
    ui["stdin"].fill("1 2")
    ui.page.reload()
    expect_code(ui, "mine")
    ui["stdin"].fill("3 " * 50_000)  # large enough to be saved later
    ui.page.close(run_before_unload=True)
    later = profile.tab()
    later.page.goto(address)
    expect_code(later, "mine")
    assert later["stdin"].input_value() == "3 " * 50_000


def test_links_and_examples_keep_the_draft_they_replace(ui):
    ui.write("mine")
    ui["examples"].select_option(label="Factorial")
    ui.page.go_back()
    expect_code(ui, "mine")
    ui.open(code="theirs")
    ui.editor.press_sequentially("!")
    ui.page.get_by_role("button", name="Back to it").click()
    expect_code(ui, "mine")
    ui.drawer("drafts")
    expect(ui["draft-list"].locator("code")).to_have_text(["!theirs", "mine"])


def test_edits_after_a_link_survive_a_reload(profile, address):
    ui = profile.tab()
    ui.page.goto(address + link(code="theirs"))
    ui["args"].fill("7")
    ui.page.reload()
    expect_code(ui, "theirs")
    expect(ui["args"]).to_have_value("7")
    ui.page.go_back()
    expect(ui["args"]).to_have_value("")


def test_a_damaged_link_opens_on_the_last_draft(ui, profile, address):
    ui.write("mine")
    other = profile.tab()
    other.page.goto(address + "#1broken")
    expect(other.page.get_by_role("alert")).to_contain_text("damaged")
    expect_code(other, "mine")


def test_two_tabs_do_not_overwrite_each_other(ui, profile, address):
    ui.write("first")
    second = profile.tab()
    second.page.goto(address)
    second.write("second")
    ui.write("first again")
    for tab, code in ((second, "second"), (ui, "first again")):
        tab.page.reload()
        expect_code(tab, code)


def test_a_duplicated_tab_does_not_overwrite_its_twin(ui, profile, address):
    ui.write("original")
    state = ui.page.evaluate("history.state")
    twin = profile.tab()
    twin.page.goto(address)
    twin.page.evaluate("state => history.replaceState(state, '')", state)
    twin.page.reload()
    twin.write("twin")
    ui.page.wait_for_function("old => history.state.draft !== old", arg=state["draft"])
    ui.page.reload()
    expect_code(ui, "original")


def test_back_and_forward_move_between_shared_links(ui):
    for code in ("one", "two"):
        ui.write(code)
        ui["share"].click()
    ui.page.go_back()
    expect_code(ui, "one")
    ui.page.go_forward()
    expect_code(ui, "two")


def test_a_draft_is_deleted_only_on_a_second_press(ui):
    ui.write("old")
    ui.open(code="other")
    ui.drawer("drafts")
    ui["draft-list"].get_by_role("button", name="Delete").click()
    expect(ui["draft-list"].locator("li")).to_have_count(1)
    ui["draft-list"].get_by_role("button", name="Delete for good?").click()
    expect(ui["draft-list"].locator("li")).to_have_count(0)


@pytest.mark.parametrize("row", rows("drafts-v1"), ids=lambda row: row["key"])
def test_frozen_drafts(ui, profile, address, row):
    unreadable = {"flurry.draft.damaged": "{", "flurry.draft.newer": '{"version": 99}'}
    stored = {row["key"]: row["value"], **unreadable}
    ui.page.evaluate("stored => { Object.assign(localStorage, stored) }", stored)
    later = profile.tab()
    later.page.goto(address)
    later["share"].click()
    assert json.loads(row["value"])["fields"] == {
        **{"lang": "flurry", "lambda": "", "cases": []},
        **unpack(later.page.url),
    }
    assert later.page.evaluate("({ ...localStorage })") == stored


@pytest.mark.parametrize(
    "trouble",
    [
        """Object.defineProperty(window, "localStorage", {
            get() { throw new DOMException("denied", "SecurityError"); } })""",
        """for (let size = 2 ** 23; size >= 1; size /= 2) {
            try { localStorage.setItem(size, "x".repeat(size)); } catch {} }""",
    ],
    ids=["blocked", "full"],
)
def test_the_page_works_without_storage(visitor, address, trouble):
    ui = visitor().tab()
    ui.page.add_init_script(trouble)
    ui.visit(address)
    ui.write("({}{})")
    expect(ui["notices"]).to_contain_text("storage is blocked or full")
    assert ui.run()["output"] == f"{6**7}\n"
    ui["examples"].select_option(label="Factorial")
    ui.page.go_back()
    expect_code(ui, "({}{})")
