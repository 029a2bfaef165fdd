"""The numbers and the JSON that each release gave. A later one may add fields, and change none."""

import pytest

from tests.released.answers import call, command, recorded


def assert_holds(now, then, place="result"):
    if isinstance(then, dict):
        for name, value in then.items():
            assert_holds(now[name], value, f"{place}.{name}")
    elif isinstance(then, list):
        assert len(now) == len(then), place
        for index, value in enumerate(then):
            assert_holds(now[index], value, f"{place}[{index}]")
    elif isinstance(then, float):
        assert now == pytest.approx(then, rel=1e-9, abs=1e-12 * (abs(then) > 1e-12 or not then))
    else:
        assert (type(now), now) == (type(then), then), place


@pytest.mark.parametrize(("expression", "then"), recorded("calls").items(), ids=recorded("calls"))
def test_a_public_call_gives_what_it_gave(expression, then):
    assert_holds(call(expression), then)


@pytest.mark.parametrize(("content", "flags", "then"), recorded("commands"), ids=lambda _: "")
def test_the_json_keeps_every_field_and_its_value(content, flags, then):
    now = command(content, flags)
    assert_holds(now, {name: value for name, value in then.items() if name != "version"})
    assert now["left_out"] == then["left_out"]
