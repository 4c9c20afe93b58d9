import pytest

from tests.support import EXAMPLES, rows


@pytest.mark.parametrize("quarter", range(4))
def test_flurry_rows(ui, quarter):
    for row in rows("flurry")[quarter::4]:
        shown = ui.run(code=row["code"], args=" ".join(map(str, row["args"])), flags="iin")
        result = "" if row["result"] is None else f"{row['result']}\n"
        assert shown["output"] == " ".join(map(str, row["stack"])) + "\n" + result, row
        assert shown["error"] == ""


@pytest.mark.parametrize("language", ["curry", "fluent"])
def test_guest_rows(ui, language):
    for row in rows(language):
        shown = ui.run(lang=language, code=row["code"])
        assert shown["output"] == row["stdout"], row
        assert (shown["error"] == "") == row["ok"], row


def test_examples(ui):
    for example in EXAMPLES:
        ui["lang"].select_option(example["lang"])
        ui["examples"].select_option(label=example["name"])
        assert ui.code() == example["code"]
        assert ui.run()["output"] == example["output"], example["name"]
