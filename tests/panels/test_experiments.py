"""The key numbers of chapter 7's panels and tables."""

import math
import re
from fractions import Fraction

import numpy as np
import pytest

import umm_teach as ut
from umm_teach.kit.table import Table
from umm_teach.lessons.weighted_draws import drawn_law
from umm_teach.panels import experiments as panels
from umm_teach.stats.compression import mixture_probability


def cell(table, group, source, column):
    row = next(row for row in table.groups[group] if row[1] == source)
    return row[table.header.index(column)]


def by_name(figure, source="boxes"):
    return {row["statistic"]: row for row in figure.data[source]}


@pytest.mark.parametrize("pi1", [Fraction(1, 2), Fraction(1, 5)])
def test_the_block_means_of_ub_equal_enumeration(pi1):
    means = ut.CompressionModel(sum, 8).block_means(
        lambda z: mixture_probability(z) / (pi1 ** sum(z) * (1 - pi1) ** (8 - sum(z)))
    )
    figure = panels.ub_blocks.draw(pi1=float(pi1), n=8)
    shown = {row["ones"]: 10 ** row["log10_mean"] for row in figure.data["means"]}
    assert shown == pytest.approx({ones: float(mean) for ones, mean in means.items()})
    assert f"on {sum(mean > 1 for mean in means.values())} of the 9 blocks" in figure.caption


def test_figure_1_and_table_1_share_a_run_of_the_papers_size():
    run = drawn_law(ut.Markov(0.1, 0.1), 20, size=100_000, seed=1)
    figure, table = panels.figure_1.draw(seed=1), panels.table_1()
    assert figure.data["left"][-1]["mean"] == run.mean_log10("umm")
    assert by_name(figure, "right_printed")["UMM"]["value"] == 2.427
    assert cell(table, 0, "ours", "UMM") == f"{run.mean_log10('umm'):.3f}"
    assert [cell(table, 0, source, "ELB") for source in ("paper", "exact")] == ["−0.116", "−0.120"]
    assert cell(table, 1, "exact", "UMM") == "2.417"


def test_figure_2_and_tables_2_and_3():
    figure = panels.figure_2.draw(seed=1)
    second, third = panels.table_2(), panels.table_3()
    assert figure.params["right_heading"] == "N = 100,000, R = 100,000"
    assert cell(second, 2, "ours", "50%") == f"{figure.data['right'][-1]['p50']:.1f}"
    assert [cell(second, group, "exact", "UMM") for group in (0, 2)] == ["34.96", "3599.9"]
    assert [cell(third, g, "exact", "lead") for g in range(3)] == ["2.9659", "3.9655", "4.9655"]


def test_table_2_prints_the_errors_that_repeated_simulations_show():
    errors = [float(cell(panels.table_2(), 0, "± s.e.", level)) for level in ("5%", "75%", "95%")]
    assert errors == pytest.approx([0.069, 2.96, 6.90], rel=0.05)


def test_the_blocks_whose_lead_exceeds_log_n_in_table_1():
    law = ut.exact_law(ut.Markov(0.1, 0.1), 20)
    above = law.values_log10("umm") - law.values_log10("elb") > math.log10(20) + 1e-9
    constant = law.types.switches == 0
    assert law.weights[constant].sum() == pytest.approx(0.135, abs=5e-4)
    assert law.weights[above & ~constant].sum() == pytest.approx(0.39, abs=5e-3)


@pytest.mark.parametrize(
    ("preset", "succeed", "lose"),
    [
        ("400 bits", (65, 75), (2, 9)),
        ("100 bits", (7, 13), (51, 65)),
        ("Fair coin", (0, 0), (90, 100)),
    ],
)
def test_how_many_laboratories_succeed_and_how_many_lose(preset, succeed, lose):
    figure = panels.laboratories.preset(preset)
    dots, (low, high) = figure.data["dots"], figure.params["reach"]
    filled, losers = sum(d["rejects"] for d in dots), sum(d["log10_e"] < 0 for d in dots)
    assert succeed[0] <= filled <= succeed[1]
    assert lose[0] <= losers <= lose[1]
    assert f"reaches 20 in {filled} of the 100" in figure.caption
    assert f"loses money in {losers}." in figure.caption
    assert filled < int(re.search(r"rejects in (\d+)", figure.caption)[1])
    assert all(low < dot["log10_e"] < high for dot in dots)


def test_600_bits_are_enough_for_nine_laboratories_in_ten():
    assert ut.exact_law(ut.Markov(0.4, 0.4), 600).power("umm") > 0.9
    assert round(ut.exact_law(ut.Markov(0.3, 0.3), 150).power("umm"), 2) == 0.95


def test_the_luckiest_laboratory_usually_has_over_a_million():
    draws = (panels.laboratories.draw(0.4, 400, seed).data["dots"] for seed in range(1, 11))
    assert sum(max(dot["log10_e"] for dot in dots) > 6 for dots in draws) >= 8


def test_the_poor_laboratories_usually_succeed_together():
    dots = panels.laboratories.preset("100 bits").data["dots"]
    assert round(sum(dot["log10_e"] for dot in dots)) == 8
    pooled, fair = map(panels.pool.preset, ("All hundred", "Fair coin"))
    assert round(pooled.data["products"][-1]["log10_e"]) == 8
    assert "60 of 100" in pooled.caption
    assert fair.data["products"][-1]["log10_e"] < -30
    values = ut.simulated_law(ut.Markov(0.4, 0.4), 100, size=200_000, rng=1).values_log10("umm")
    assert (values.reshape(-1, 100).sum(axis=1) >= math.log10(20)).mean() > 0.9


def test_the_insider_wins_only_on_the_very_sticky_chain():
    machine, sticky = map(panels.contest.preset, ("Our machine", "Very sticky"))
    powers = [by_name(machine)[name]["power"] for name in ("ELB", "LB", "UB", "UMM")]
    assert powers == sorted(powers)
    assert powers[0] == pytest.approx(1 / 5, abs=0.025)
    assert [round(100 * by_name(sticky)[name]["power"]) for name in ("UB", "UMM")] == [79, 48]
    assert machine.params["heading"].endswith("the UMM wins")
    assert sticky.params["heading"].endswith("the insider wins")


@pytest.mark.parametrize(
    ("preset", "wins"), [("Very sticky", 5), ("Alternating", 0), ("Nearly frozen", 9)]
)
def test_the_insider_wins_on_the_lopsided_rows(preset, wins):
    data = panels.books.preset(preset).data
    assert sum(entry["insider_wins"] for entry in data["entries"]) == wins
    for entry in data["entries"]:
        z = [cell["bit"] for cell in data["cells"] if cell["row"] == entry["row"]]
        assert float(entry["umm"].replace(",", "")) == pytest.approx(ut.umm(z).e, rel=0.005)
        assert entry["insider_wins"] == (abs(sum(z) - 10) > 3)
        if len(set(z)) == 1:
            assert (entry["umm"], entry["ub"]) == ("1", "26,200")


def test_nothing_saves_the_insider():
    assert "to 26,200" in panels.ub_blocks.preset("20 bits").caption
    assert "on 15 of the 21" in panels.ub_blocks.preset("Another coin").caption
    longer = panels.ub_blocks.preset("A long record")
    assert "on 358 of the 401" in longer.caption
    assert not any(row["invalid"] for row in longer.data["means"] if abs(row["ones"] - 200) < 20)


def test_a_stronger_memory_is_not_always_easier_to_find():
    figures = {name: panels.any_chain.preset(name) for name in panels.any_chain.presets}
    caught = {name: round(100 * by_name(f)["UMM"]["power"]) for name, f in figures.items()}
    assert caught == {
        "Sticky": 47,
        "Alternating": 89,
        "Nearly frozen": 13,
        "Frozen, but longer": 62,
    }
    frozen = by_name(figures["Nearly frozen"])
    assert frozen["UMM"]["p25"] == frozen["UMM"]["p75"] == 0
    assert frozen["UB"]["power"] > 0.99
    assert f"{0.99**19:.1%} of the sequences never switch" in figures["Nearly frozen"].caption


@pytest.mark.parametrize(("side", "lead", "mean"), [("left", 3, 35), ("right", 5, 3_600)])
def test_under_the_mixture_the_lead_is_small(side, lead, mean):
    box = by_name(panels.figure_2.draw(seed=1), side)
    assert box["UMM"]["mean"] - box["ELB"]["mean"] == pytest.approx(lead, abs=0.1)
    assert box["UMM"]["mean"] == pytest.approx(mean, rel=0.03)
    assert box["UB"]["mean"] > 2 * box["UMM"]["mean"]


@pytest.mark.parametrize(
    ("preset", "low", "high"),
    [
        ("Small study", 0.035, 0.045),
        ("Longer sequences", 0.035, 0.045),
        ("More sequences", 0, 0.01),
    ],
)
def test_only_more_sequences_pin_the_mean_down(preset, low, high):
    last = panels.any_size.preset(preset).data["running"][-1]
    assert low < (last["high"] / last["exact"] - 1) / 2 < high


def test_a_table_takes_a_seed_and_refuses_a_bad_one():
    first, second = panels.table_1(), panels.table_1(seed=2)
    assert first.groups[0][1] != second.groups[0][1]
    assert first.groups[0][3] == second.groups[0][3]
    with pytest.raises(ValueError, match="seed=-1 is too small"):
        panels.table_1(seed=-1)


def test_any_chain_says_how_it_was_computed():
    exact = panels.any_chain.draw(pi01=0.1, pi10=0.1, n=20, seed=1)
    assert "exact law" in exact.caption
    assert [row["mean"] for row in exact.data["boxes"]] == pytest.approx(
        [-0.120500, 0.466042, 2.327485, 1.221867], abs=1e-6
    )
    stuck = panels.any_chain.draw(pi01=0, pi10=0.5, n=400, seed=1)
    assert "simulations" in stuck.caption
    assert "UB has no box" in stuck.caption


def test_the_running_average_ends_at_the_mean_of_the_box():
    data = panels.any_size.draw(n=1_000, replications=1_000, seed=1).data
    last = data["running"][-1]
    assert last["mean"] == pytest.approx(data["boxes"][-1]["mean"])
    assert last["exact"] == pytest.approx(34.956274)
    assert last["high"] - last["exact"] == pytest.approx(2 * 46.22 / math.sqrt(1_000), rel=0.15)


def test_a_table_keeps_its_text_as_text():
    table = Table("<i>", ["<a>", "b"], [[["<b>", "1 & 2"]]])
    assert repr(table) == "<i>\n<a>      b\n<b>  1 & 2"
    for escaped in ("&lt;i&gt;", "&lt;a&gt;", "&lt;b&gt;", "1 &amp; 2"):
        assert escaped in table._repr_html_()


def test_one_long_sequence_earns_far_more_than_its_hundred_pieces():
    law = ut.simulated_law(ut.Markov(0.4, 0.4), 10_000, size=2_000, rng=1)
    assert law.mean_log10("umm") == pytest.approx(85, abs=1)


def test_two_rows_with_one_count_have_the_same_side_bet():
    entries = panels.books.preset("Very sticky").data["entries"]
    paid = [
        [float(x[bet].replace(",", "")) for bet in ("ub", "umm")]
        for x in entries
        if x["ones"] == 11
    ]
    assert [hers / ours for hers, ours in paid] == pytest.approx([0.5, 0.5], abs=0.01)


def test_half_of_the_poor_laboratories_lose_and_a_fainter_memory_loses_on_average():
    law = ut.exact_law(ut.Markov(0.4, 0.4), 100)
    assert round(law.weights[law.values_log10("umm") < 0].sum(), 2) == 0.53
    assert round(ut.e_power(ut.Markov(0.4, 0.4), 100), 1) == 0.3
    assert ut.e_power(ut.Markov(0.45, 0.45), 100) < 0


def test_the_runs_test_needs_half_as_many_bits():
    short, long = (ut.exact_law(ut.Markov(0.4, 0.4), n) for n in (300, 600))
    assert short.runs_test_power() == pytest.approx(long.power("umm"), abs=0.01)


@pytest.mark.parametrize(("switching", "low", "high"), [(0.4, 0.98, 1), (0.5, 0, 0.05)])
def test_going_on_for_three_batches_is_safe_and_nearly_always_succeeds(switching, low, high):
    law = ut.simulated_law(ut.Markov(switching, switching), 400, size=30_000, rng=2)
    highest = law.values_log10("umm").reshape(-1, 3).cumsum(axis=1).max(axis=1)
    assert low <= (highest >= math.log10(20)).mean() <= high


def test_the_typical_product_and_the_runs_test_on_all_the_switches():
    law = ut.simulated_law(ut.Markov(0.4, 0.4), 100, size=200_000, rng=2)
    products = law.values_log10("umm").reshape(-1, 100).sum(axis=1)
    assert round(np.median(products)) == 13
    assert (products > 6).mean() > 0.7
    expected = 2 * law.types.ones * law.types.zeros / 100
    shortfall = (expected - law.types.switches).reshape(-1, 100).sum(axis=1)
    variance = (expected * (expected - 1) / 99).reshape(-1, 100).sum(axis=1)
    assert (shortfall / np.sqrt(variance)).min() > 10
