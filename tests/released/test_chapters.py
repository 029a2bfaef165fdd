"""A student's folder holds a release's chapters, which call these panels and self-checks.

positions.json has each panel's arguments: the default first, and then the ends of its control.
"""

import pkgutil

import pytest

from tests.released.answers import recorded
from tests.released.test_names import RELEASED


def as_written(value):
    """JSON has made lists of the tuples."""
    return tuple(map(as_written, value)) if isinstance(value, list) else value


POSITIONS = {
    name: {control: as_written(values) for control, values in controls.items()}
    for name, controls in recorded("positions").items()
}


def released(package):
    return [name for name in RELEASED if name.startswith(f"{package}.")]


@pytest.mark.parametrize("name", released("panels"))
def test_a_panel_opens_and_takes_its_released_positions(name):
    recipe = pkgutil.resolve_name(f"umm_teach.{name}")
    assert repr(shown := recipe())
    assert getattr(shown, "error", None) is None
    controls = POSITIONS.get(name, {})
    for control, values in controls.items():
        assert [x for x in values if not recipe.controls[control].accepts(x)] == []
    if controls:
        assert recipe(**{control: values[0] for control, values in controls.items()}).error is None


@pytest.mark.parametrize("name", released("exercises"))
def test_a_self_check_answers(name):
    check = pkgutil.resolve_name(f"umm_teach.{name}")
    assert (check(...).status, check("?").status) == ("unanswered", "wrong")
