import pytest

import flurry
from tests import plain
from tests.bench.figures import WORKLOADS
from tests.support import rows

ROWS = rows("flurry")


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row.get("name", "generated"))
def test_machine_gives_the_reference_answer(row):
    result = flurry.run(row["code"], row["args"])
    assert (result.stack, result.value) == (row["stack"], row["result"])


def test_plain_evaluator_gives_the_reference_answers():
    for row in ROWS:
        assert plain.evaluate(row["code"], row["args"], 10**6) == (row["stack"], row["result"])


@pytest.mark.parametrize("size", ["small", "large"])
@pytest.mark.parametrize("workload", WORKLOADS, ids=lambda workload: workload["name"])
def test_workload(workload, size):
    case = workload[size]
    assert flurry.run(workload["code"], case["args"]).value == int(case["result"])
