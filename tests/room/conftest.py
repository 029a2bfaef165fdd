import numpy as np
import pytest

from tools.class_room import running_room


def flips(seed, n=100):
    return "".join(np.random.default_rng(seed).choice(["H", "T"], n))


@pytest.fixture
def room(tmp_path):
    with running_room(tmp_path) as (running, _):
        yield running
