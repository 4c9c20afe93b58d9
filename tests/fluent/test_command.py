"""Fluent on the command line."""

from subprocess import PIPE, Popen
from sys import executable

import pytest

from tests.support import COMMAND_ENVIRONMENT, command


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_the_ending_chooses_fluent_however_the_file_is_saved(tmp_path, encoding):
    (tmp_path / "a.fluent").write_bytes('swap "é"\r\nk\r\n'.encode(encoding))
    assert command(tmp_path / "a.fluent").stdout.decode() == 'k "é"\n'


@pytest.mark.parametrize(
    ("source", "options", "status", "stdout", "stderr"),
    [
        ("k swap m", [], 0, "k\n", ""),
        ("", ["--trace"], 0, "", "1: push: [pols]\n2: push: [lists]\n"),
        ("k 1", [], 1, "k\n", "stdin: line 1, column 3: no token starts with '1'\n"),
        ("fix (k apply)", ["--limit", 80], 3, "k k k k k\n", "Step limit exceeded\nstack: "),
        ("k", ["5", "6"], 2, "", "flurry: a fluent program takes no args"),
    ],
)
def test_a_program_on_stdin(source, options, status, stdout, stderr):
    result = command("--lang", "fluent", *options, stdin=source.encode())
    assert (result.returncode, result.stdout.decode()) == (status, stdout)
    assert result.stderr.decode().startswith(stderr)


def test_an_endless_producer_ends_quietly_when_its_reader_leaves():
    argv = [executable, "-m", "flurry", "--lang=fluent", "-c", "drop fix (k m apply)"]
    with Popen(argv, stdout=PIPE, stderr=PIPE, env=COMMAND_ENVIRONMENT) as producer:
        assert producer.stdout.read(8) == b"m k m k "
        producer.stdout.close()
        assert (producer.stderr.read(), producer.wait()) == (b"", 0)
