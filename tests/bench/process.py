"""Timing a whole process."""

import subprocess
import sys

from tests.bench.figures import Timing
from tests.support import COMMAND_ENVIRONMENT

FLURRY = [sys.executable, "-m", "flurry"]

# A child's peak memory starts at its parent's, so a small parent launches it.
_LAUNCHER = """
import os, signal, sys, time
started = time.perf_counter()
child = os.posix_spawnp(sys.argv[2], sys.argv[2:], os.environ, setpgroup=0)
signal.signal(signal.SIGALRM, lambda *_: os.killpg(child, signal.SIGKILL))
signal.setitimer(signal.ITIMER_REAL, float(sys.argv[1]))
_, status, usage = os.wait4(child, 0)
seconds = time.perf_counter() - started
mebibytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
print("\\n", seconds, os.waitstatus_to_exitcode(status), mebibytes, file=sys.stderr)
"""


def time_process(command, expected, timeout=300, status=0):
    done = subprocess.run(
        [sys.executable, "-S", "-c", _LAUNCHER, str(timeout), *map(str, command)],
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        env=COMMAND_ENVIRONMENT,
        check=False,
    )
    if done.returncode:
        sys.exit(f"cannot run {command[0]}: {done.stderr.splitlines()[-1]}")
    seconds, found_status, mebibytes = map(float, done.stderr.split()[-3:])
    if seconds >= timeout:
        return Timing(timeout, "timeout")
    if found_status != status:
        return Timing(seconds, "failed")
    return Timing(
        seconds, "right" if done.stdout.split() == expected.split() else "wrong", mebibytes
    )
