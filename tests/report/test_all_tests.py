"""The verdict on all the tests together, and its shuffle p-value."""

import json
from itertools import permutations, product

import numpy as np
import pytest

import umm_teach as ut
from umm_teach.reading.choices import Choices
from umm_teach.reading.reader import read
from umm_teach.report import costs, table
from umm_teach.report.analysis import analyse
from umm_teach.report.as_json import as_json
from umm_teach.report.as_text import as_text

NOISE = np.random.default_rng(0).standard_normal(200)


def analysed(z, budget=costs.COMMAND, only=(), **choices):
    text = z if isinstance(z, str) else "\n".join(map(str, z))
    return analyse(read("data", text, Choices(kind="auto", **choices)), budget=budget, only=only)


def fields(z, **options):
    return json.loads(as_json(analysed(z, **options)), parse_constant=pytest.fail)


def mean_of_all(z):
    return ((ut.umm(z).e + ut.changepoint(z).e) / 2 + ut.urn_bet(z).e) / 2


@pytest.mark.parametrize(
    ("z", "words"),
    [
        ("0011" * 50, "patterns"),
        (np.random.default_rng(0).integers(1, 6, 200).cumsum() % 6 + 1, "repeat too seldom"),
        (NOISE * np.repeat([1, 5], 100), "the spread rose near item"),
    ],
)
def test_order_that_the_umm_misses_is_rejected_and_described(z, words):
    result = fields(z)["all_tests"]
    assert (result["rejects"], result["strength"]) == (True, "very strong")
    assert (result["pvalue"], result["shuffles"]) == (result["p_bound"], 0)
    assert words in result["text"]
    assert " ".join(as_text(analysed(z)).split()).startswith(f"Verdict {result['text']}")


def test_it_is_the_mean_of_overall_and_the_urn_bet():
    result, urn = fields("0101010101"), ut.urn_bet("0101010101")
    assert result["all_tests"]["e"] == pytest.approx(mean_of_all("0101010101"))
    assert {name: part["log10_e"] for name, part in result["urn"]["parts"].items()} == {
        name: part.log10_e for name, part in urn.parts.items()
    }


def test_measurements_get_the_urn_bet_alone_and_hear_what_was_looked_for():
    result = fields(NOISE)
    assert result["all_tests"]["log10_e"] == pytest.approx(ut.urn_bet(NOISE).log10_e)
    assert [result[key] for key in ("umm", "overall", "alphabet", "runs")] == [None] * 4
    assert result["first_items"] == NOISE[:20].tolist()
    assert result["verdict"]["text"] == (text := result["all_tests"]["text"])
    assert "no evidence" in text
    assert "a changing spread" in text
    assert "does not show that the order is random" in text


@pytest.mark.parametrize("z", ["00001111", "00101101", "00010111"])
def test_the_pvalue_is_that_of_the_mean_and_repeats(z):
    every = np.array([mean_of_all(order) for order in set(permutations(z))])
    result = fields(z)["all_tests"]
    share = np.mean(every >= mean_of_all(z) - 1e-9)
    assert result["shuffles"] == (999 if result["pvalue"] <= 0.2 else 199)
    error = (share * (1 - share) / result["shuffles"]) ** 0.5
    assert result["pvalue"] == pytest.approx(share, abs=3.5 * error)
    assert fields(z)["all_tests"] == result


def test_groups_are_shuffled_each_within_itself():
    lines = ("000111", "00011")
    blocks = [[mean_of_all(order) for order in set(permutations(z))] for z in lines]
    observed = sum(map(mean_of_all, lines))
    share = np.mean([a + b >= observed - 1e-9 for a, b in product(*blocks)])
    result = fields("\n".join(lines), by="line")
    assert result["all_tests"]["e"] == pytest.approx(observed / 2)
    assert result["all_tests"]["pvalue"] == pytest.approx(share, abs=0.025)
    assert "if the groups are independent" in result["all_tests"]["text"]
    sticks = [group["urn"]["parts"]["stick"]["e"] for group in result["groups"]]
    assert result["product"]["urn"]["parts"]["stick"]["e"] == pytest.approx(np.prod(sticks))


def test_no_evidence_is_never_said_beside_a_small_pvalue():
    kinds = set()
    for seed in range(25):
        analysis = analysed(
            ut.Markov(0.63, 0.63).sample(50, rng=seed), budget=costs.PANEL._replace(shuffles=0.15)
        )
        small = analysis.pvalue.value <= 0.05, analysis.results["runs"].pvalue <= 0.05
        if any(small) and analysis.results["all_tests"].e < 20:
            kinds.add(small[0])
            words = " ".join(as_text(analysis).split())
            assert "no evidence" not in words
            assert ("a stricter standard" if small[0] else "runs test alone gives") in words
    assert kinds == {True, False}


def test_the_budget_for_shuffles_depends_on_the_bag_alone():
    z = np.random.default_rng(1).standard_normal(20_000)
    assert [fields(x)["all_tests"]["pvalue"] for x in (z, z[::-1])] == [None, None]
    assert 0 < fields(np.sort(z))["all_tests"]["pvalue"] < 1e-300  # the bound needs no shuffle


def test_only_the_chosen_tests_run():
    result = fields("0101010101", only=["urn"])
    assert (result["umm"], result["left_out"]["umm"]) == (None, "it was not chosen")
    assert result["all_tests"]["e"] == pytest.approx(result["urn"]["e"])
    with pytest.raises(ValueError, match="no test 'urm': choose from umm, changepoint, urn"):
        analysed("0101", only=["urm"])
    with pytest.raises(ValueError, match="No e-value is left"):
        analysed("0101", only=["runs"])


def test_on_very_many_symbols_the_urn_bet_runs_only_if_chosen(monkeypatch):
    monkeypatch.setattr(table, "URN_LIMIT", 9)
    assert "only if it is chosen" in fields("0101010101")["left_out"]["urn"]
    assert fields("0101010101", only=["urn"])["urn"]
    assert fields(NOISE[:10])["urn"]


def test_long_work_shows_its_progress_on_standard_error(monkeypatch, capsys):
    fields("00001111")
    assert capsys.readouterr() == ("", "")
    monkeypatch.setattr(costs, "_WORTH_A_BAR", 0)
    fields("00001111")
    out, error = capsys.readouterr()
    assert (out, "Tests:" in error, "Shuffles:" in error) == ("", True, True)
