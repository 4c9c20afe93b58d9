import resource

import pytest

from tests.bench.process import FLURRY, time_process
from tests.hard import ANSWERED, CHURNING_LOOP, DEEP_VALUE, ENDLESS, REFUSED, Hard
from tests.support import command


def run_capped(hard, folder, gibibytes=2.0):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (int(gibibytes * 2**30),) * 2)

    (folder / "hard.flr").write_text(hard.code)
    return command(f"-{hard.flags}", folder / "hard.flr", stdin=hard.stdin.encode(), preexec_fn=cap)


@pytest.mark.parametrize("name", ANSWERED)
def test_answered(name, tmp_path):
    done = run_capped(ANSWERED[name], tmp_path)
    assert (done.returncode, done.stderr) == (0, b"")
    assert done.stdout == ANSWERED[name].expected.encode()


@pytest.mark.parametrize("name", REFUSED)
def test_refused(name, tmp_path):
    done = run_capped(REFUSED[name], tmp_path)
    assert done.returncode == 3
    assert REFUSED[name].expected in done.stderr.decode()


def test_running_out_of_memory_is_a_refusal(tmp_path):
    done = run_capped(Hard(DEEP_VALUE, "nii", str(10**12), ""), tmp_path, gibibytes=0.15)
    assert done.returncode == 3
    assert done.stderr.startswith(b"Memory limit exceeded")


@pytest.mark.parametrize("code", [ENDLESS, CHURNING_LOOP])
def test_a_loop_that_keeps_nothing_runs_in_flat_memory(code):
    short, long = (
        time_process([*FLURRY, "--limit", steps, "-c", code, 10**12], "", status=3)
        for steps in (1_000_000, 5_000_000)
    )
    assert (short.outcome, long.outcome) == ("right", "right")
    assert long.mebibytes < short.mebibytes + 10
