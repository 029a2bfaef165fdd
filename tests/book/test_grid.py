"""Which positions the book holds."""

import base64
import itertools
import json
import re
import zlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tools.book.axes import axis
from tools.book.grid import Budget, Grid
from tools.book.panels import opening
from tools.book.site_files import SCRIPTS
from umm_teach.kit.controls import Choice, Seed, Slider, length, probability
from umm_teach.kit.figure import Figure, rows
from umm_teach.kit.recipe import panel
from umm_teach.panels import all_panels
from umm_teach.panels.cards_dealer import Dealer

INPUTS = re.findall(r"\w+", (SCRIPTS / "inputs.js").read_text().partition("const INPUTS")[2])


def echo(**position):
    return Figure("dots", {"dots": rows(x=[1, 2], y=str(position))}, str(position))


def at_most(frames=10**9, cpu_seconds=1e9, bytes=10**9):
    return Budget(frames, cpu_seconds, bytes)


CHAIN = panel(
    "A chain",
    p=probability("p", 0.37),
    n=length(200),
    rule=Choice("Rule", "b", {"a": "A", "b": "B"}),
    seed=Seed(),
    presets={"Odd": {"p": 0.93, "seed": 77}, "Short": {"n": 15, "rule": "a"}},
)(echo)


def unpacked(frames):
    text = zlib.decompress(base64.b64decode(frames.text({})))
    return [json.loads(line) for line in text.splitlines()]


@given(st.integers(0, 600), st.integers(0, 100))
def test_on_any_budget_each_control_moves_alone_from_each_named_position(frames, percent):
    start = CHAIN.defaults | {"p": percent / 100}
    grid = Grid(CHAIN, [start], at_most(frames))
    held = {*grid.first.line_of, *grid.frames.line_of}
    for position in (CHAIN.defaults, start, *map(CHAIN.position, CHAIN.presets)):
        key = grid.key(position)
        assert grid.position(key) == position
        for place, size in enumerate(grid.sizes):
            assert size >= 2
            moves = {(*key[:place], stop, *key[place + 1 :]) for stop in range(size)}
            assert {key, *moves} <= held
        assert key in grid.first.line_of
    assert len(grid) <= max(frames, len(Grid(CHAIN, [start], at_most(0))))
    everything = set(itertools.product(*map(range, grid.sizes)))
    assert held <= everything
    assert grid.has_gaps == (held != everything)


def test_each_position_has_its_own_frame():
    grid = Grid(CHAIN, [], at_most(400))
    *lines, last = unpacked(grid.frames)
    index = last["index"]
    assert 300 < len(index) <= 400
    assert not grid.has_gaps
    for key, line in index.items():
        position = grid.position(tuple(map(int, key.split(","))))
        assert all(CHAIN.controls[name].stops_at(value) for name, value in position.items())
        assert lines[line]["caption"] == str(position)


def test_bytes_and_time_limit_the_grid(monkeypatch):
    assert 12_000 < len(Grid(CHAIN, [], at_most(bytes=20_000)).frames.text({})) < 22_000
    drawn = []
    monkeypatch.setattr("tools.book.grid.time.process_time", lambda: len(drawn))
    slow = panel("", p=probability("p", 0.5))(lambda p: drawn.append(p) or echo(p=p))
    Grid(slow, [], at_most(cpu_seconds=20))
    assert len(drawn) == 21  # the default is drawn before the clock starts


def test_a_slider_gets_its_ends_then_round_numbers_then_every_step():
    values = axis(probability("p", 0.37), [0.37]).values
    assert values[:3] == [0.37, 0, 1]
    assert all(value == round(value, 1) for value in values[3:6])
    assert sorted(values) == [k / 100 for k in range(101)]


def test_every_held_game_of_cards_can_be_dealt_to_its_end():
    dealer = Dealer("Chips", (11, (8, 8)), cards=4, chips=10)
    games = axis(dealer, [dealer.default, (5, (10, 0, 10, 5, 5))])
    assert all(map(dealer.accepts, games.values))
    for count in range(games.least, len(games.values) + 1):
        held = set(games.values[:count])
        assert all((deck, (*stakes, 5)) in held for deck, stakes in held if len(stakes) <= 4)


@pytest.mark.parametrize("recipe", all_panels().values(), ids=list(all_panels()))
def test_every_control_has_an_input_that_offers_only_what_the_notebook_takes(recipe):
    for control in recipe.controls.values():
        offered = axis(control, [control.default])
        assert 1 <= offered.least <= len(offered.values)
        assert all(map(control.accepts, offered.values))
        assert control.input in INPUTS


def test_a_message_for_the_reader_is_kept_and_a_fault_stops_the_build():
    def fussy(k):
        if k == 2:
            raise ValueError("Not two.")
        return echo(k=1 / k)

    grid = Grid(panel("", k=Slider("k", 1, 1, 2))(fussy), [], at_most(9))
    assert {"error": "Not two.", "offers": {}} in unpacked(grid.frames)
    with pytest.raises(ZeroDivisionError):
        Grid(panel("", k=Slider("k", 1, 0, 1))(fussy), [], at_most(9))


def test_the_opening_is_read_from_the_cell():
    cell = {"source": ["import this\n", "panels.echo(p=0.2, rule='a')"]}
    assert opening(cell, CHAIN) == CHAIN.defaults | {"p": 0.2, "rule": "a"}
    for code in ("panels.echo(p=x)", "panels.echo(**x)", "shown", "display(panels.echo())"):
        with pytest.raises(ValueError, match="cannot tell where this cell opens"):
            opening({"source": code}, CHAIN)
