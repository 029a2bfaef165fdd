"""No label prints over another, with every slider at either end."""

from pathlib import Path

import pytest
import vl_convert

from umm_teach import course
from umm_teach.drawing.specs import spec
from umm_teach.kit.controls import Slider, Steps
from umm_teach.panels import all_panels

pytestmark = pytest.mark.browser

LABELS = Path(__file__).with_name("labels.js").read_text(encoding="utf-8")
IN_CHAPTERS = [
    x for path in course.chapters() for x in course.panel_names(course.read_notebook(path))
]


def positions(recipe):
    sliders = {k: c for k, c in recipe.controls.items() if isinstance(c, Slider | Steps)}
    chances = [k for k, c in sliders.items() if isinstance(c, Slider) and c.high == 1]
    ends = [{k: c.ends[end] for k, c in sliders.items()} for end in (0, -1)]
    extreme = [{k: max(x, sliders[k].low) for k in chances} for x in (0.05, 1.0) if chances[1:]]
    return [*ends, *extreme] if sliders else [{}]


def test_no_label_prints_over_another(tab):
    found = {}
    for recipe in map(all_panels().get, IN_CHAPTERS):
        for position in positions(recipe):
            picture = vl_convert.vegalite_to_svg(spec(recipe.draw(**recipe.defaults | position)))
            tab.page.set_content(f'<div class="umm-chart">{picture}</div>')
            if overlaps := tab.page.locator("body").evaluate(LABELS)["overlaps"]:
                found[f"{recipe.name} {position}"] = overlaps[:3]
    assert not found, "\n".join(map(str, found.items()))
