"""Curry on the command line."""

import subprocess
import sys

import pytest

from tests.support import COMMAND_ENVIRONMENT, command


def curry(code, *options, **rest):
    return command("--lang", "curry", *options, "-c", code, **rest)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_a_file_as_people_save_it(tmp_path, encoding):
    path = tmp_path / "Hello.CRY"
    path.write_bytes('# café\r\n>>["café\r\nnoir"];'.encode(encoding))
    result = command(path)
    assert (result.returncode, result.stdout.decode()) == (0, "café\nnoir\n")


def test_a_parse_error_names_the_file_and_nothing_runs(tmp_path):
    (tmp_path / "bad.cry").write_text('>>["never"];\n  ]')
    result = command("bad.cry", cwd=tmp_path)
    assert (result.returncode, result.stdout) == (1, b"")
    assert result.stderr.startswith(b"bad.cry:2:3: parse error: ")


def test_an_uncaught_exception_is_reported():
    result = curry('f: ,[:raise[[1 "x"]]; []];; >>["kept"]; f;')
    assert (result.returncode, result.stdout) == (1, b"kept\n")
    assert result.stderr.decode() == (
        "\nRUNTIME EXCEPTION: error\n[1 x]:\n\n  calling context:\n"
        "   -- called from function 2: ,\n"
        "   -- called from function 1: f\n"
        "   -- called from function 0: [main program]\n\n"
    )


def test_trace_and_limit():
    result = curry("f: f[1];; f;", "--trace", "--limit", 4)
    assert result.returncode == 3
    assert result.stderr.decode().splitlines()[2:] == [
        "3: call: f",
        "4: call: f[1]",
        "Step limit exceeded",
        "expression: f[1];",
        "frames:",
        "  f[1]",
        "  f",
        "  [main program]",
    ]


def test_invalid_input_is_replaced():
    assert curry(">>[<<];", stdin=b"a\xffb").stdout.decode() == "a\ufffdb\n"


def test_a_prompt_appears_before_its_answer_is_read():
    argv = [sys.executable, "-m", "flurry", "--lang", "curry", "-c", '>>["name?"]; >>[<<];']
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(argv, env=COMMAND_ENVIRONMENT, **pipes) as process:
        assert process.stdout.readline() == b"name?\n"
        assert process.communicate(b"Ada\n")[0] == b"Ada\n"
