"""Slider to paint, dragging, leaks and Run All, in real JupyterLab and Chromium."""

import itertools
import time
from collections.abc import Iterator
from typing import Any

import numpy as np

from umm_teach import course
from umm_teach.kit.controls import Seed
from umm_teach.kit.recipe import PanelRecipe
from umm_teach.panels import all_panels

from .lab import Lab, running_lab
from .measuring import figures, print_table

MACHINE = "from umm_teach.panels.fake_coin import machine\nmachine()"
THE_USUAL_WAY = """
import altair as alt
from ipywidgets import interact
from umm_teach.drawing import specs
from umm_teach.panels.fake_coin import machine

alt.JupyterChart.enable_offline()
chart = specs.chart(machine.draw(**machine.defaults))
view = alt.JupyterChart(chart, embed_options={"renderer": "canvas"})

@interact(pi01=(0.0, 1.0, 0.01))
def move(pi01=0.65):
    moved = chart.copy(deep=False)
    moved.datasets = machine.draw(**machine.defaults | {"pi01": pi01}).data
    view.chart = moved

view
"""
KERNEL_PEAK_KB = "__import__('resource').getrusage(0).ru_maxrss"
KERNEL_BYTES = "__import__('psutil').Process().memory_info().rss"
SECONDS_PER_ROW = 4e-5  # roughly what the browser adds, for choosing the most costly corner

Row = tuple[object, ...]


def costliest_corner(recipe: PanelRecipe) -> dict[str, Any]:
    def cost(position: dict[str, Any]) -> float:
        start = time.perf_counter()
        figure = recipe.draw(**recipe.defaults | position)
        return time.perf_counter() - start + SECONDS_PER_ROW * sum(map(len, figure.data.values()))

    ends = {
        name: control.ends
        for name, control in recipe.controls.items()
        if isinstance(control.default, int | float | str) and not isinstance(control, Seed)
    }
    recipe.draw(**recipe.defaults)
    corners = itertools.product(*ends.values())
    return max((dict(zip(ends, corner, strict=True)) for corner in corners), key=cost)


def latencies(lab: Lab, prefixes: tuple[str, ...]) -> Iterator[Row]:
    """Each panel in its own chapter, and then opened afresh at its most costly corner."""
    recipes = all_panels()
    for chapter in course.chapters():
        shown = course.panel_names(course.read_notebook(chapter))
        if not (names := [name for name in dict.fromkeys(shown) if name.startswith(prefixes)]):
            continue
        near = {}
        with lab.opened(chapter.name):
            lab.run_all()
            for name in names:
                lab.move(panel := lab.show(shown.index(name)), steps=1, rounds=1)  # the warm-up
                near[name] = np.concatenate(lab.move(panel, steps=2, rounds=5))
        cells = [
            f"from umm_teach.panels import {name.partition('.')[0]}\n"
            f"{name}(**{costliest_corner(recipes[name])!r})"
            for name in names
        ]
        with lab.after_running(*cells):
            for index, name in enumerate(names):
                corner = max(map(np.median, lab.move(lab.show(index), steps=1, rounds=3)))
                median, slow = np.percentile(near[name], [50, 95])
                yield f"`{name}`", round(median), round(slow), round(corner)


def beside_jupyter_chart(lab: Lab) -> Iterator[Row]:
    with lab.after_running(MACHINE):
        ours = lab.move(lab.show(0), steps=5, rounds=3)[0]
    with lab.after_running(THE_USUAL_WAY):
        theirs = lab.move(lab.show(0, ".jp-OutputArea"), steps=5, rounds=3, foreign=True)[0]
    for name, times in {
        "our panel": ours,
        "`interact` and an offline `JupyterChart`": theirs,
    }.items():
        yield name, *map(round, np.percentile(times[2:], [50, 95]))


def memory(lab: Lab) -> tuple[float, float, float]:
    lab.page.send("HeapProfiler.collectGarbage")
    return (
        int(lab.ask_kernel(KERNEL_BYTES)) / 1e6,
        lab.page.send("Runtime.getHeapUsage")["usedSize"] / 1e6,
        lab.page.send("Memory.getDOMCounters")["nodes"],
    )


def lag_after_dragging(lab: Lab, panel: str) -> float:
    lab.page.evaluate(
        """addEventListener("mouseup", () => window.released = performance.now(), true);
        addEventListener("umm-drawn", () => window.lastDrawn = performance.now());"""
    )
    handle, track = (
        lab.page.evaluate(f"{panel}.querySelector('.noUi-{part}').getBoundingClientRect().toJSON()")
        for part in ("handle", "base")
    )
    x, y = handle["x"] + handle["width"] / 2, handle["y"] + handle["height"] / 2
    lab.mouse("Pressed", x, y)
    for start, end in itertools.pairwise([x, *(track[side] for side in ("left", "right") * 2)]):
        for x in np.linspace(start, end, 100).tolist():
            lab.mouse("Moved", x, y)
    lab.mouse("Released", x, y)
    time.sleep(3)
    return lab.page.evaluate("Math.max(0, lastDrawn - released)")


def endurance(lab: Lab) -> Iterator[Row]:
    with lab.after_running(MACHINE):
        lab.move(panel := lab.show(0), steps=2, rounds=25)
        before = memory(lab)
        moves = sum(map(len, lab.move(panel, steps=2, rounds=84)))
        names = ("kernel, MB", "page, MB", "DOM nodes")
        for name, old, new in zip(names, before, memory(lab), strict=True):
            yield (
                f"{name}, before and after {moves:,} moves",
                f"{round(old, 1):,} → {round(new, 1):,}",
            )
        yield (
            "from letting go of a slider, dragged over its whole range, to the last drawing",
            f"{lag_after_dragging(lab, panel):.0f} ms",
        )


def run_all(lab: Lab) -> Iterator[Row]:
    for chapter in course.chapters():
        if not (count := len(course.panel_names(course.read_notebook(chapter)))):
            continue
        with lab.opened(chapter.name):
            start = time.perf_counter()
            lab.run_all()
            lab.page.wait_until(f"document.querySelectorAll('.umm-chart .marks')[{count - 1}]")
            seconds = time.perf_counter() - start
            megabytes = int(lab.ask_kernel(KERNEL_PEAK_KB)) * 1024 / 1e6
        yield chapter.stem.partition("_")[0], figures(seconds), round(megabytes)


def sliders(*prefixes: str) -> None:
    with running_lab() as lab:
        header = ["Panel", "Median", "95th percentile", "Most costly corner"]
        print_table("Slider to paint, in ms", header, latencies(lab, prefixes or ("",)))


def mechanism() -> None:
    with running_lab() as lab:
        header = ["Way", "Median", "95th percentile"]
        print_table("The same chart in two ways, in ms", header, beside_jupyter_chart(lab))
        print_table("Dragging, and a long class", ["Measure", "Result"], endurance(lab))


def chapters() -> None:
    with running_lab() as lab:
        header = ["Chapter", "Seconds", "Kernel's peak, MB"]
        print_table("Run All, in a fresh kernel", header, run_all(lab))
