"""Curry's rules: the conformance rows, then what they leave out."""

import pytest

from flurry.core.errors import ParseError
from flurry.curry import check
from tests.support import finish, rows, start


def printed(code, stdin=""):
    run = start(code, language="curry", stdin=stdin)
    outcome = finish(run)
    assert outcome.status == "done", run.failure
    return outcome.stdout


def value(expression, before=""):
    """An expression's value as `string` writes it, or the type of its exception."""
    text = printed(f"{before} >>[string[catch[{expression}]]];")[1:-2]
    return text.removeprefix("ok ") if text.startswith("ok ") else " ".join(text.split()[:2])


@pytest.mark.parametrize("row", rows("curry"), ids=lambda row: row["name"])
def test_conformance_row(row):
    try:
        status, stdout, _ = finish(start(row["code"], language="curry"))
    except ParseError:
        status, stdout = "failed", ""
    assert (stdout, status == "done") == (row["stdout"], row["ok"])


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("[:1; 2]", "[<function> 2]"),
        ("[:1; :2;]", "[<function> <function>]"),
        ("[:1; :2; 3]", "[<function> <function> 3]"),
        ("[:1; :2;; 3]", "[<function> 3]"),
        ("[f: 2 f]", "[<function> 2 false]"),
        ("[1e16 1e-5 -0.0 *[1e308 10] +nan]", "[1e+16 1e-05 -0.0 inf nan]"),
        ("[raise[[1]] ~[2]]", "[[error [1] []] [return 2 []]]"),
        ("[=[[1] [1.0]] =[[1] [true]] =[[nan] [nan]] =[[:] [:]]]", "[false false false false]"),
        ('[=[[[1] "a"] [[1] "a"]] =[[[] 1] [[1] []]] =[[0.0] [-0.0]]]', "[true false true]"),
        ("<[9007199254740992.0 9007199254740993]", "false"),
        ("/[-9223372036854775808 -1]", "runtime error"),
        ("%[-9223372036854775808 -1]", "0"),
        ("*[4294967296 2147483648]", "runtime error"),
        ("/[1 -0.0]", "division by"),
        ("%[1 2.0]", "type mismatch"),
        ("%[1.0 2]", "type error"),
        ('substr["abc" 3 -1]', ""),
        ('substr["abc" 0 -1]', "runtime error"),
        ('substr["abc" 0 "1"]', "type error"),
        (f'int["-{"0" * 5000}7"]', "-7"),
        ('int["9223372036854775808"]', "parse error"),
        ('int[""]', "parse error"),
        ('int["٣"]', "parse error"),
        ('float[" 1"]', "parse error"),
        ('float["1_0"]', "parse error"),
        ('float["12"]', "12.0"),
        ("int[9223372036854775808.0]", "runtime error"),
        ("?[raise[1] 2]", "parameter length"),
        ("?[1 raise[1] 2]", "type error"),
        ("?[raise[7] 1 2]", "error 7"),
        ("catch[raise[1] 2]", "parameter length"),
        ("car[1 raise[7]]", "error 7"),
        (",[raise[7] 1]", "error 7"),
        (",[:_; cdr[[1]]]", "type error"),
        (',[:_; [1 +[1 1]] >>["unevaluated"]]', "[1 2]"),
        (',[>>["unevaluated"]]', "parameter length"),
        ('_[>>["unevaluated"]]', "[]"),
        ("__", "undefined function"),
        # The extensions.
        ('list["añ😀"]', "[a ñ 😀]"),
        ('[list[""] list[[1]]]', "[[] [1]]"),
        ("list[1]", "type error"),
        ("<<[1]", "parameter length"),
        ("[sqrt[4] sqrt[-1] asin[2] acos[1] sin[inf]]", "[2.0 nan nan 0.0 nan]"),
        ("[cos[0] tan[0] atan[inf]]", "[1.0 0.0 1.5707963267948966]"),
        ("[log[0] log[-0.0] log[-1] log[1] exp[1000] exp[-inf]]", "[-inf -inf nan 0.0 inf 0.0]"),
        ("atan2[0 -1]", "3.141592653589793"),
        ('atan2[0 "x"]', "type mismatch"),
        ("sqrt[true]", "type error"),
        ("sqrt[raise[7]]", "error 7"),
        ("[floor[-1.5] ceil[-1.5] floor[9223372036854775807]]", "[-2 -1 9223372036854775807]"),
        ("[abs[-3] abs[-3.0] abs[-0.0]]", "[3 3.0 0.0]"),
        ("abs[-9223372036854775808]", "runtime error"),
        ("floor[nan]", "runtime error"),
        ("ceil[1e19]", "runtime error"),
        ("pow[2 3]", "undefined function"),
    ],
    ids=lambda text: text[:40],
)
def test_expression(expression, expected):
    assert value(expression) == expected


@pytest.mark.parametrize(
    ("name", "arguments", "built_in"),
    [
        ("list", '"ab"', "[a b]"),
        ("<<", "", "false"),
        (",", ":_; [+[1 2]] 4", "[3]"),
        (",", "1 [2]", "type error"),
        (",", "1", "parameter length"),
        ("_", "+[1 2]", "[]"),
        ("_x", "1", "undefined function"),
    ],
)
def test_a_definition_hides_a_built_in_only_while_its_frame_lasts(name, arguments, built_in):
    call = f"{name}[{arguments}]"
    hiding = f'hiding: {name}: "mine";; {call};;'
    assert value("hiding", before=hiding) == "mine"
    assert value(call, before=f"{hiding} hiding;") == built_in


def test_a_hidden_comma_takes_all_its_arguments():
    assert value(",[1 +[1 1] 3 4]", before=",: _;;") == "[1 2 3 4]"


def test_reading_lines():
    assert printed(">>[string[[<< << << << <<]]];", "a\r\n\nb\rc\nd\r") == "[a  b\rc d\r false]\n"


@pytest.mark.parametrize(
    ("code", "line", "column", "reason"),
    [
        ("1;\r\n2;\r😀 3;", 3, 3, "expected ';' to end the statement begun at line 3, column 1"),
        ('f[\n  "é;', 2, 3, "no closing quote"),
        ("[1\n", 2, 1, "expected ']' to close the list opened at line 1, column 1"),
        ("f: 1;", 1, 6, "expected ';' to end the definition"),
        ("1;;", 1, 3, "expected an expression, but found ';'"),
        ("1; ]", 1, 4, "expected an expression, but found ']'"),
        ("[:1; 2 3;];", 1, 9, "expected ']'"),
        ('1 2 "', 1, 3, "found '2'"),
    ],
)
def test_parse_error(code, line, column, reason):
    with pytest.raises(ParseError) as caught:
        check(code)
    assert str(caught.value).startswith(f"{line}:{column}: parse error: ")
    assert (caught.value.line, caught.value.column) == (line, column)
    assert reason in caught.value.reason
