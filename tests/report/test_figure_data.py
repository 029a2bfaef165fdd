"""The numbers behind the report's chart."""

import math

import numpy as np
import pytest

import umm_teach as ut
from tests.stats.changepoint.oracle import e_tau_by_definition
from umm_teach.reading.choices import Choices
from umm_teach.reading.reader import read
from umm_teach.report.analysis import analyse
from umm_teach.report.figures import figure


def data(text, only=(), **choices):
    return figure(analyse(read("flips", text, Choices(**choices)), only=only)).data


def test_the_e_values_are_drawn_with_their_mean():
    umm, changepoint = 126 / 5, 4242 / 7085
    drawn = sorted(
        10 ** row["log10_e"] for row in data("0101010101", ["umm", "changepoint"])["tests"]
    )
    assert drawn == pytest.approx([changepoint, (umm + changepoint) / 2, umm], rel=1e-5)


def test_the_curve_gives_each_location_its_own_e_value():
    z = (0, 0, 1, 0, 1, 1, 1)
    curve = {row["t"]: row["log10_e"] for row in data("0010111")["curve"]}
    expected = {tau: math.log10(e_tau_by_definition(tau, 7)[z]) for tau in range(1, 7)}
    assert curve == pytest.approx(expected, abs=1e-3)


def test_a_thinned_curve_keeps_its_lowest_point():
    z = "0" * 700 + "1" * 800
    curve = data(z)["curve"]
    assert len(curve) < len(z) - 1
    lowest = min(curve, key=lambda row: row["log10_e"])
    assert lowest["t"] == ut.changepoint_region(z).log_e.argmin() + 1 == 700


def test_each_stretch_is_shaded_by_the_share_of_its_symbol():
    z = "0010111" * 25  # the stretches cannot all be equally long
    shown = 0
    for row in data(z)["stretches"]:
        stretch = z[int(row["start"]) : int(row["end"])]
        assert row["share"] == pytest.approx(stretch.count(row["symbol"]) / len(stretch), abs=1e-3)
        shown += stretch.count(row["symbol"])
    assert shown == len(z)


def test_of_many_symbols_the_commonest_are_drawn():
    drawn = {row["symbol"] for row in data("bcdefg" * 20 + "aahh")["stretches"]}
    assert drawn == set("BCDEFG")


def test_groups_are_pooled_as_they_come():
    pooled = data("Ann: 0000011111\nBob: 0101010101", ["umm"], by="line")["pooled"]
    drawn = {(row["way"], row["count"]): 10 ** row["log10_e"] for row in pooled}
    expected = {
        ("mean", 1): 5.04,
        ("mean", 2): (5.04 + 25.2) / 2,
        ("product", 1): 5.04,
        ("product", 2): 5.04 * 25.2,
    }
    assert drawn == pytest.approx(expected, rel=1e-5)


def test_measurements_are_drawn_with_their_extremes_and_each_parts_capital():
    z = np.random.default_rng(0).standard_normal(1_000) * np.repeat([1, 5], 500)
    drawn = data("\n".join(map(str, z)), kind="auto")
    assert min(row["low"] for row in drawn["series"]) == z.min()
    assert max(row["high"] for row in drawn["series"]) == z.max()
    at = {(row["part"], row["t"]): row["log10_e"] for row in drawn["capital"]}
    for name, part in ut.urn_bet(z).parts.items():
        assert (at[name, 0], at[name, 1_000]) == (0, pytest.approx(part.log10_e, abs=1e-3))
    assert drawn["parts"][0]["words"].startswith("spread")
