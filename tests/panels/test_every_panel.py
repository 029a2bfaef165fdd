"""What every panel must meet. Panels are found, not listed."""

import base64
import itertools
import json
import re

import comm
import pytest
import vl_convert
from altair.vegalite.v6.schema.core import load_schema
from jsonschema import Draft7Validator

import umm_teach as ut
from umm_teach.drawing import specs
from umm_teach.drawing.specs import layout_spec
from umm_teach.kit.captions import power
from umm_teach.kit.controls import Seed, Slider, Steps, probability
from umm_teach.kit.figure import Figure
from umm_teach.kit.recipe import panel
from umm_teach.panels import all_panels, fake_coin

VEGA_LITE = Draft7Validator(load_schema())
WIDEST = 825  # what fits in a 1280 px window beside Lab's file browser
every_panel = pytest.mark.parametrize("recipe", all_panels().values(), ids=list(all_panels()))


def sent(shown):
    """What the browser was last sent. It is strict JSON, so no number is NaN or infinite."""
    assert shown.error is None
    frame = json.loads(shown.live_chart.frame)
    assert frame["caption"] == shown.figure.caption
    assert not re.search(r"\b(nan|inf)\b|^$", frame["caption"])
    assert any(shown.figure.data.values())
    sources = re.findall(r'"data":\{"name":"(\w+)"\}', shown.live_chart.layout_spec)
    assert set(sources) == set(frame["data"])
    return frame


@every_panel
def test_every_control_moves_to_its_ends_and_changes_the_data(recipe):
    shown = recipe()
    start = sent(shown)
    for name, control in recipe.controls.items():
        pictures = [(start["data"], start["params"])]
        for end in control.ends:
            assert control.accepts(end)
            shown.controls[name].value = end
            frame = sent(shown)
            pictures.append((frame["data"], frame["params"]))
            if shown.figure.layout == recipe.draw(**recipe.defaults).layout:
                assert set(frame["params"]) == set(start["params"])
        is_for_long_data = name == "patience"  # tests/report has a sequence that is long enough
        assert is_for_long_data or any(x != pictures[0] for x in pictures), f"{name} does nothing"
        for other, its_control in recipe.controls.items():  # a new dealer starts a new game
            if other == name or name in its_control.restarts_on:
                shown.controls[name].value = control.default
                shown.controls[other].value = its_control.default
        assert sent(shown) == start


@every_panel
def test_every_value_comes_back_from_its_script_as_it_went(recipe):
    for control in recipe.controls.values():
        json.dumps(control.settings(control.default), allow_nan=False)
        for value in (control.default, *control.ends):
            plain = control.plain(value)
            if not isinstance(getattr(value, "content", ""), bytes):
                plain = json.loads(
                    re.sub(r"(?<=\d)\.0$", "", json.dumps(plain))
                )  # as JavaScript does
            assert control.from_plain(plain) == value


@every_panel
def test_labels_that_change_are_not_left_unsorted(recipe):
    opening = recipe.draw(**recipe.defaults)
    spec = json.dumps(layout_spec(opening.layout))
    unsorted = set(re.findall(r'"field": "(\w+)"[^{}]*(?:\{[^{}]*\}[^{}]*)?"sort": null', spec))

    def labels(figure):
        cells = (cell for table in figure.data.values() for row in table for cell in row.items())
        return list(dict.fromkeys(cell for cell in cells if cell[0] in unsorted))

    for name in recipe.presets if unsorted else ():
        assert labels(recipe.preset(name)) == labels(opening), "use parts.listed"


@every_panel
def test_every_corner_gives_a_figure(recipe):
    shown = recipe()
    controls = {k: c for k, c in recipe.controls.items() if not isinstance(c, Seed)}
    for corner in itertools.product(*((c.ends[0], c.ends[-1]) for c in controls.values())):
        for name, value in zip(controls, corner, strict=True):
            shown.controls[name].value = value
        assert sent(shown)["data"]


@every_panel
def test_the_chart_is_valid_described_and_fits(recipe):
    figure = recipe.draw(**recipe.defaults)
    assert specs.alt_text(figure)
    assert VEGA_LITE.is_valid(layout_spec(figure.layout))
    assert '"tooltip"' in json.dumps(layout_spec(figure.layout))
    svg = vl_convert.vegalite_to_svg(specs.spec(figure))
    assert int(re.search(r'width="(\d+)', svg).group(1)) <= WIDEST
    assert not re.search(r"NaN|undefined|Infinity", svg)


@pytest.mark.parametrize(
    ("key", "name"), [(key, name) for key, r in all_panels().items() for name in r.presets]
)
def test_every_preset_is_within_reach_draws_and_is_marked(key, name):
    recipe = all_panels()[key]
    shown = recipe()
    shown.choose(name)
    assert {k: widget.value for k, widget in shown.controls.items()} == recipe.position(name)
    assert all(recipe.controls[k].stops_at(v) for k, v in recipe.presets[name].items())
    assert sent(shown)["caption"] == recipe.preset(name).caption
    assert shown.active_preset == name, "two presets share a position"
    svg = vl_convert.vegalite_to_svg(specs.spec(shown.figure))
    assert not re.search(r"NaN|undefined|Infinity", svg)


def test_a_preset_moves_every_control_with_one_drawing():
    drawn = []

    @panel("Three", **dict.fromkeys("abc", probability("p", 0.5)), presets={"Z": {"a": 0, "b": 1}})
    def three(a, b, c):
        drawn.append((a, b, c))
        return Figure("chains.chain", {}, "")

    shown = three(c=0.9)
    shown.choose("Z")
    assert (drawn, shown.active_preset) == ([(0.5, 0.5, 0.9), (0, 1, 0.5)], "Z")
    shown.controls["c"].value = 0.51
    assert shown.active_preset is None
    with pytest.raises(ValueError, match="'Y' is no preset"):
        three.preset("Y")


@pytest.mark.parametrize(
    ("position", "message"),
    [({"p": 2}, "out of"), ({"q": 0}, "no control"), ({"p": 0.255}, "steps"), ({"n": 3}, "steps")],
)
def test_a_preset_that_no_reader_could_reach_is_refused(position, message):
    with pytest.raises(ValueError, match=message):
        panel("", p=probability("p", 0), n=Steps("n", 2, [2, 4]), presets={"Z": position})(max)


def test_a_reader_with_no_kernel_gets_a_picture_and_the_numbers():
    data, _ = fake_coin.your_flips(flips="HHHHHTTTTT")._repr_mimebundle_()
    assert base64.b64decode(data["image/png"]).startswith(b"\x89PNG")
    assert f"E = {power(ut.umm('1111100000').log10_e)}," in data["text/plain"]


def test_the_curve_passes_through_the_typed_flips():
    data = fake_coin.your_flips.draw(flips="HHTHHHHTTH").data
    assert data["yours"][0] in [pytest.approx(row) for row in data["shuffles"]]
    assert sum(row["share"] for row in data["shuffles"]) == pytest.approx(1)


@pytest.mark.parametrize(
    ("text", "message"), [("", "at least two"), ("HTX", "Item 3 is 'X'"), ("01H", "Item 3")]
)
def test_a_typing_slip_is_shown_and_then_cleared(text, message):
    shown = fake_coin.your_flips()
    shown.controls["flips"].value = text
    assert message in json.loads(shown.live_chart.frame)["error"]
    shown.controls["flips"].value = "HT"
    assert "These 2 flips" in sent(shown)["caption"]


def test_a_fault_in_a_panel_is_shown_too():
    shown = panel("Broken", k=Slider("k", 0, 0, 1))(lambda k: 1 / k)()
    assert "ZeroDivisionError" in json.loads(shown.live_chart.frame)["error"]


def test_draw_again_moves_to_the_next_seed():
    shown = fake_coin.machine(seed=7)
    shown.controls["seed"].children[1].click()
    assert sent(shown) == sent(fake_coin.machine(seed=8)) != sent(fake_coin.machine(seed=7))


@pytest.mark.parametrize(
    ("position", "message"), [({"pi01": 2}, "pi01=2 is out of"), ({"p": 1}, "use pi01, pi10")]
)
def test_a_position_out_of_reach_is_refused(position, message):
    with pytest.raises(ValueError, match=message):
        fake_coin.machine(**position)


def test_the_browser_hears_of_a_chart_only_with_its_first_frame(monkeypatch):
    opened, create = [], comm.create_comm
    monkeypatch.setattr(
        comm, "create_comm", lambda **given: opened.append(given) or create(**given)
    )
    shown = fake_coin.machine()
    (state,) = [x["data"]["state"] for x in opened if "frame" in x["data"]["state"]]
    assert state["frame"] == shown.live_chart.frame
    assert state["layout_spec"] == shown.live_chart.layout_spec != ""
