"""The numbers in the panels of chapter 5, and what its text says of them."""

import math
from collections import Counter, defaultdict
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import umm_teach as ut
from tests.chapters import source
from tests.oracle import sequences
from umm_teach import course
from umm_teach.panels import algorithm
from umm_teach.stats import formulas
from umm_teach.stats.compression import mixture_probability
from umm_teach.stats.laws.type_table import all_types

ORDERS = ("One switch", "Alternating", "Haphazard")


def bars(figure):
    return [row["fraction"] for row in figure.data["guesses"]]


def stairs(figure, family, field):
    return [row[field] for row in figure.data["types"] if row["family"] == family]


def test_only_the_first_arrow_changes_and_the_axis_stays():
    figures = list(map(algorithm.step_through.preset, ORDERS))
    lengths = [[10 ** (row["end"] - row["start"]) for row in f.data["factors"]] for f in figures]
    assert lengths == [pytest.approx([1 / below, 252, 6]) for below in (300, 60, 3600)]
    assert [f.data["factors"][-1]["label"] for f in figures] == [
        f"UMM = {e}" for e in (5.04, 25.2, 0.42)
    ]
    assert len({tuple(f.params["reach"]) for f in figures}) == 1
    assert "1/300 × 252 ÷ (1/6)" in figures[0].caption


def test_each_stage_adds_an_arrow_on_the_same_axis():
    figures = [algorithm.step_through.draw(sequence="0000011111", step=s) for s in (1, 2, 3, 4)]
    assert [len(f.data["factors"]) for f in figures] == [0, 1, 2, 3]
    assert len({tuple(f.params["reach"]) for f in figures}) == 1


@pytest.mark.parametrize("n", [*range(2, 20), 51, 300])
def test_the_axis_holds_every_sequence_of_its_length(n):
    low, high = algorithm.step_through.draw(sequence="0" * n, step=4).params["reach"]
    types = all_types(n)
    assert low <= formulas.log_mixture(types).min() / math.log(10)
    assert high >= formulas.log_umm(types).max() / math.log(10)


def test_one_bar_makes_the_factor_of_five():
    switch, alternating = (bars(algorithm.step_through.preset(name)) for name in ORDERS[:2])
    assert switch[1:6] == ["1/2", "2/3", "3/4", "4/5", "1/6"]
    assert alternating[1::2] == ["1/2", "2/3", "3/4", "4/5", "5/6"]
    assert min(map(Fraction, alternating)) == Fraction(1, 2)
    haphazard = bars(algorithm.step_through.preset("Haphazard"))
    assert sum(Fraction(bar) < Fraction(1, 2) for bar in haphazard) == 4
    assert Counter(switch) - Counter(alternating) == {"1/6": 1}
    assert Counter(alternating) - Counter(switch) == {"5/6": 1}


@given(st.text("01", min_size=2, max_size=60))
def test_the_bars_multiply_to_the_first_arrow(bits):
    figure = algorithm.step_through.draw(sequence=bits, step=2)
    q = math.prod(map(Fraction, bars(figure)))
    assert q == mixture_probability(bits)
    assert figure.data["factors"][0]["end"] == pytest.approx(math.log10(q))


@pytest.mark.parametrize(("zeros", "ones"), [(1, 1), (2, 2), (5, 5), (7, 1), (3, 6)])
def test_the_bars_and_the_dots_equal_enumeration(zeros, ones):
    members = defaultdict(list)
    for z in (z for z in sequences(zeros + ones) if sum(z) == ones):
        exits = "".join(map(str, z)).count(f"{z[0]}{1 - z[0]}")
        members[f"{z[0]}…{z[-1]}", exits].append(mixture_probability(z))
    weight, size = sum(map(sum, members.values())), math.comb(zeros + ones, ones)
    drawn = algorithm.block_weight.draw(zeros=zeros, ones=ones).data["types"]
    assert sorted((row["family"], row["exits"]) for row in drawn) == sorted(members)
    for row in drawn:
        chances = members[row["family"], row["exits"]]
        assert row["mixture"] == pytest.approx(sum(chances) / weight)
        assert row["shuffle"] == pytest.approx(len(chances) / size)
        assert float(row["payoff"]) == pytest.approx(row["mixture"] / row["shuffle"], rel=5e-3)


def test_our_two_sequences_are_the_ends_of_the_second_staircase():
    figure = algorithm.block_weight.preset("Five and five")
    assert stairs(figure, "0…1", "mixture") == pytest.approx(np.arange(1, 6) / 50)
    assert stairs(figure, "0…1", "shuffle")[::4] == pytest.approx([1 / 252] * 2)
    assert stairs(figure, "0…1", "payoff")[::4] == ["5.04", "25.2"]
    assert [max(stairs(figure, f, "exits")) for f in algorithm.FAMILIES] == [4, 5, 5, 4]
    assert "m(K) = 1/6" in figure.caption
    assert "m(K) = 1/3" in algorithm.block_weight.draw(zeros=2, ones=2).caption


def test_payoffs_are_written_only_where_they_fit():
    assert algorithm.block_weight.preset("Five and five").data["types"][0]["lettered"]
    assert not algorithm.block_weight.draw(zeros=6, ones=5).data["types"][0]["lettered"]


@pytest.mark.parametrize("family", algorithm.FAMILIES)
def test_the_bet_loses_under_the_hump_and_wins_on_both_sides(family):
    figure = algorithm.block_weight.preset("Forty and forty")
    mixture, shuffle = (np.array(stairs(figure, family, f)) for f in ("mixture", "shuffle"))
    assert np.diff(mixture) == pytest.approx(mixture[0])
    assert shuffle.argmax() + 1 in (20, 21)
    payoffs = mixture / shuffle
    assert payoffs[shuffle.argmax()] < 1 < 1e15 < min(payoffs[0], payoffs[-1])


@pytest.mark.parametrize(("preset", "share"), [("Ten bits", "0.167"), ("A thousand bits", "0.002")])
def test_the_simpler_bets_waste_their_stake(preset, share):
    figure = algorithm.stake_spent.preset(preset)
    umm, lb, elb = (
        np.array([row["mean"] for row in figure.data["means"] if row["statistic"] == name])
        for name in ("UMM", "LB", "ELB")
    )
    assert np.all((umm == 1) & (lb < 1) & (elb <= lb * (1 + 1e-9)))
    assert f"the ELB {share}." in figure.caption
    assert elb.max() == pytest.approx(float(share), rel=5e-3)


def test_what_the_other_bets_pay_on_our_sequence():
    z = "0000011111"
    assert (ut.elb(z).e, ut.lb(z).e) == pytest.approx((0.84, 3.41), abs=5e-3)
    nile = ut.dataset("nile")
    assert (round(ut.elb(nile).e), round(ut.umm(nile).e)) == (13, 664)
    assert ut.umm(nile).e / ut.elb(nile).e == pytest.approx(51)


def test_it_takes_ten_bits_to_reach_20():
    assert max(ut.umm(z).e for n in range(2, 10) for z in sequences(n)) < 20


def test_the_table_of_the_second_staircase():
    members = ["0000011111", "0000101111", "0001010111", "0010101011", "0101010101"]
    types = list(map(ut.markov_type, members))
    assert [(t.n01, t.size) for t in types] == list(enumerate([1, 16, 36, 16, 1], start=1))
    assert [1 / mixture_probability(z) for z in members] == [300, 2400, 3600, 1200, 60]
    named = stairs(algorithm.block_weight.preset("Five and five"), "0…1", "member")
    assert named == [members[0], "", "", "", members[-1]]


def test_old_faithful_with_a_pencil():
    geyser = ut.dataset("old_faithful").codes.tolist()
    t = ut.markov_type(geyser)
    assert (t.n00, t.n01, t.n10, t.n11) == (0, 104, 105, 89)
    factors = (mixture_probability(geyser), math.comb(299, 194), 300 / (2 * 194 * 195))
    assert [f"{float(x):.3g}" for x in factors] == ["3.28e-62", "7.1e+82", "0.00397"]
    assert ut.umm(geyser).e == pytest.approx(factors[0] * factors[1] / factors[2])


def test_the_chapters_function_takes_a_string_as_well_as_a_tuple():
    [path] = (path for path in course.chapters() if path.name.startswith("05"))
    names = {}
    for cell in course.read_notebook(path)["cells"]:
        if cell["cell_type"] == "code" and source(cell).startswith(("import", "def")):
            exec(source(cell), names)
    for z in ("000111", "TTTHHH", (0, 0, 0, 1, 1, 1), np.array([0, 0, 0, 1, 1, 1])):
        assert names["umm"](z) == Fraction(10, 9)


def test_a_product_for_the_pencil_has_its_whole_numbers_unrounded():
    assert (
        "1/784 × 3,432 ÷ (1/8)" in algorithm.step_through(sequence="0" * 7 + "1" * 7).figure.caption
    )


@pytest.mark.parametrize("half", [5, 40])
def test_alternation_beats_a_single_switch_by_its_number_of_exits(half):
    assert ut.umm("01" * half).e / ut.umm("0" * half + "1" * half).e == pytest.approx(half)
