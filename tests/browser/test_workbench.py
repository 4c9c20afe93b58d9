from playwright.sync_api import expect

from tests.browsing import unpack
from tests.hard import ENDLESS
from tests.programs import SUCC

PRODUCT = "(<{}{}>)"


def verdicts(ui):
    return ui["case-rows"].locator(".verdict")


def test_the_tools_are_one_click_away(ui):
    for hidden in ("pasted-cases", "golf-number", "lambda", "strip", "post", "term"):
        expect(ui[hidden]).to_be_hidden()


def test_pasted_cases_run_with_one_key_and_travel_in_the_link(ui):
    ui.write(PRODUCT)
    ui.drawer("cases")
    ui["pasted-cases"].fill("Input -> Output\n3 4 -> 12\n\n[2, 3] => 7\n5 5\t25\n1 2 oops")
    ui["add-pasted"].click()
    expect(ui["unread-cases"]).to_contain_text("line 6")
    ui.page.keyboard.press("ControlOrMeta+Shift+Enter")
    expect(verdicts(ui)).to_have_text(
        ["Pass · 4 steps", "Fail · 4 steps expected 7, got 6", "Pass · 4 steps"]
    )
    ui.page.get_by_label("Expected of case 2").fill("6")
    expect(verdicts(ui)).to_have_text(["", "", ""])
    ui["run-cases"].click()
    expect(ui["case-summary"]).to_have_text("3 of 3 passed")
    ui.page.get_by_label("Remove case 1").click()
    ui["share"].click()
    assert [each["expected"] for each in unpack(ui.page.url)["cases"]] == ["6", "25"]


def test_verdicts_outlast_edits_that_they_do_not_depend_on(ui):
    ui.open(code=PRODUCT, cases=[{"stdin": "2 3", "expected": "6"}])
    ui.drawer("cases")
    ui.drawer("golf")
    ui["run-cases"].click()
    expect(ui["case-summary"]).to_have_text("1 of 1 passed")
    ui.page.get_by_label("Use case 1 as the input").click()
    expect(ui["stdin"]).to_have_value("2 3")
    ui["lambda"].fill("K")
    expect(ui["compiled"]).to_have_text("()")
    expect(verdicts(ui)).to_have_text("Pass · 4 steps")
    ui["limit"].fill("3")
    expect(verdicts(ui)).to_have_text("")


def test_cases_under_text_and_debug_flags(ui):
    ui.open(flags="bnb")
    ui.drawer("cases")
    ui["pasted-cases"].fill('"abc" → "abc"')
    ui["add-pasted"].click()
    expect(ui.page.get_by_label("Stdin of case 1")).to_have_value("abc")
    ui["run-cases"].click()
    expect(ui["case-summary"]).to_have_text("1 of 1 passed")
    ui.open(code=PRODUCT, flags="dnn", cases=[{"args": "6 7", "expected": "42"}])
    ui["run-cases"].click()
    expect(ui["case-summary"]).to_have_text("1 of 1 passed")


def test_a_case_reaches_the_limit_or_is_stopped(ui):
    ui.open(code=ENDLESS, limit="500", cases=[{}])
    ui.drawer("cases")
    ui["run-cases"].click()
    expect(verdicts(ui)).to_have_text("Limit · 500 steps")
    ui["limit"].fill("")
    ui["run-cases"].click()
    expect(verdicts(ui)).to_contain_text("Running")
    ui["stop"].click()
    ui.wait("ready")
    expect(verdicts(ui)).to_contain_text("Stopped")


def test_a_number_is_inserted_at_the_cursor(ui):
    ui.write("()")
    ui.editor.press("ArrowLeft")
    ui.drawer("golf")
    ui["golf-number"].fill("-1")
    ui["insert-number"].click()
    expect(ui["number-note"]).to_have_text("'-1' is not a non-negative integer")
    ui["golf-number"].fill("42")
    ui["golf-number"].press("Enter")
    expect(ui["number-note"]).to_have_text("Inserted 30 bytes.")
    assert ui.run()["output"] == "42\n"


def test_a_text_is_inserted(ui):
    ui["flags"].fill("bnn")
    ui.drawer("golf")
    ui["golf-text"].fill("Héllo,\nWorld!")
    ui["insert-text"].click()
    expect(ui["text-note"]).to_contain_text("Inserted")
    assert ui.run()["output"] == "Héllo,\nWorld!"


def test_lambda_terms_compile_while_typing(ui):
    ui["stdin"].fill("9")
    ui.drawer("golf")
    expect(ui["prelude"]).to_contain_text("pred")
    ui["lambda"].fill("square x = mul x x\npush (squar pop)")
    expect(ui["lambda-note"]).to_contain_text("line 2, column 7")
    ui["lambda"].fill("square x = mul x x\npush (square (pred pop))")
    ui["insert-compiled"].click()
    assert ui.run()["output"] == "64\n"


def test_the_post_offers_an_explanation_and_the_stripped_code(ui):
    ui.write(f"add one: ([{SUCC}{{}}])")
    ui["share"].click()
    ui["post-explained"].check()
    ui["post-stripped"].check()
    ui.page.wait_for_function("() => /, 12 bytes[^]*successor/.test(post.value)")
    assert unpack(ui["link"].input_value())["code"] == "(<><<>()>{})"
    assert ui.code().startswith("add one")


def test_strip_can_be_undone(ui):
    commented = "the product: ([<{} {}>])"
    ui.write(commented)
    expect(ui["bytes"]).to_have_text("24 bytes (8 stripped)")
    ui.drawer("golf")
    for undo in (ui["undo-strip"].click, lambda: ui.editor.press("ControlOrMeta+z")):
        ui["strip"].click()
        expect(ui["bytes"]).to_have_text("8 bytes")
        assert ui.code() == PRODUCT
        undo()
        assert ui.code() == commented
