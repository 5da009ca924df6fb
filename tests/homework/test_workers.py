import os
import sys
import time

import pytest

from soilxl.errors import CannotProceed
from soilxl.homework.workers import Workers


def work(factor, job):
    if job == "hang":
        time.sleep(600)
    elif job == "crash":
        os._exit(1)
    elif job == "refuse":
        raise CannotProceed("no")
    elif job == "hoard":
        return len(bytes(3 * 10**9))
    return factor * job


def test_a_job_that_hangs_or_crashes_costs_only_its_own_result():
    with Workers(10, jobs=50) as workers:
        results = dict(workers.attempt(work, [1, "hang", 2, "crash", 3, 4], seconds=1))
    assert results == {1: 10, "hang": None, 2: 20, "crash": None, 3: 30, 4: 40}


@pytest.mark.parametrize(("job", "cause"), [("refuse", "no"), ("crash", "a process was stopped")])
def test_work_that_must_be_done_stops_the_run(job, cause):
    with pytest.raises(CannotProceed, match=cause), Workers(10, jobs=1) as workers:
        list(workers.map(work, [1, job]))


if sys.platform == "linux":

    def test_memory_is_capped():
        with pytest.raises(MemoryError), Workers(10, jobs=1) as workers:
            list(workers.map(work, ["hoard"]))
