import pytest

from tests.support import command, rows


@pytest.mark.parametrize("row", rows("flurry-cli"), ids=lambda row: " ".join(row["argv"]))
def test_prints_what_the_reference_prints(row):
    done = command(*row["argv"], stdin=bytes.fromhex(row["stdin_hex"]))
    assert done.stdout.hex() == row["stdout_hex"]
    assert done.stderr.decode() == row["stderr"]
    assert done.returncode == 0
