import gc

import pytest


@pytest.fixture(autouse=True)
def collect_garbage_rarely():
    """The shared workbooks are a great many objects, which every collection would search."""
    usual = gc.get_threshold()
    gc.set_threshold(200_000)
    yield
    gc.set_threshold(*usual)
