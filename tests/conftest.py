import gc
import os
from collections import defaultdict

import pytest

# Each core has a worker already, so further threads would only wait for each other.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ.setdefault("LP_NUM_THREADS", "1")
# An emulated OpenGL stands in for a graphics card.
os.environ["RAILCONF_EMULATED_OPENGL"] = "1"
# A window that a test starts as a program of its own would follow the machine's language.
os.environ["LANGUAGE"] = "en"


def pytest_collection_modifyitems(config, items):
    """Of a slow test that is marked `some(count)`, that many cases run, evenly spread. A long run takes all."""
    cases = defaultdict(list)
    for item in items:
        if (mark := item.get_closest_marker("some")) and "FUZZ_ROUNDS" not in os.environ:
            cases[item.function, mark.args[0]].append(item)
    left_out = set()
    for (_, count), every in cases.items():
        left_out |= set(every) - {every[n * len(every) // count] for n in range(count)}
    config.hook.pytest_deselected(items=list(left_out))
    items[:] = [item for item in items if item not in left_out]


def pytest_collection_finish():
    """What was imported lives to the end, and need not be searched for garbage."""
    gc.freeze()


@pytest.fixture(autouse=True)
def own_home(tmp_path_factory, monkeypatch):
    """No test sees or changes the user's settings and parts."""
    home = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("RAILCONF_HOME", str(home))
    return home
