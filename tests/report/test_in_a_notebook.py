"""`ut.verdict`, results as numbers and as tables, their charts, and many sequences."""

import dataclasses
import itertools
import json
import pickle

import altair as alt
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import umm_teach as ut
from umm_teach.cli import main
from umm_teach.panels.own_data import PASTED, Request, your_data

NOISE = np.random.default_rng(0).normal(size=600).round(3)
DAYS = pd.date_range("2024-01-01", periods=600, name="day")
STEPS = pd.Series(NOISE + 2 * (np.arange(600) // 150 % 2), DAYS, name="x").round(3)


def command(capsys, *arguments):
    assert main(["test", *map(str, arguments)]) == 0
    return capsys.readouterr().out


@pytest.mark.parametrize(
    "z",
    [
        STEPS,
        STEPS[:300],
        (STEPS > 1).map({True: "wet", False: "dry"}),
        STEPS.clip(0, 2).astype(int),
    ],
)
def test_a_column_its_reading_and_the_command_give_one_verdict(z, tmp_path, capsys):
    z.to_csv(path := tmp_path / "a.csv")
    printed = json.loads(command(capsys, path, "--column", "x", "--json"))
    assert ut.verdict(ut.read_sequence(path, column="x", kind="auto")).to_dict() == printed
    own = ut.verdict(z).to_dict()
    assert {key for key in printed if own[key] != printed[key]} == {"source", "notes"}
    assert printed["changes"]["dates"][0][0].startswith("2024-0")


def test_the_summary_tells_several_changes_or_one_and_escapes_its_text():
    assert "at least three changes" in repr(ut.verdict(STEPS))
    assert "If there was just one change" in repr(ut.verdict(STEPS[:300]))
    html = ut.verdict(["w<b>"] * 40 + ["a"] * 40)._repr_mimebundle_()["text/html"]
    assert ("<B>" not in html, "&lt;B&gt;" in html, "<img" in html) == (True, True, True)


def test_the_panel_concludes_as_the_command_does_and_says_what_it_leaves_out():
    trends = (NOISE[:365] + k * np.arange(365) / 365 for k in np.arange(0.2, 2, 0.05))
    z = next(z.round(3) for z in trends if ut.urn_bet(z.round(3)) > 3)
    text = "\n".join(map(str, z))
    assert (
        ut.verdict(z).to_dict()["all_tests"]["text"]
        in your_data.draw(Request(PASTED, text)).caption
    )
    assert "shuffle p = 0.0" in repr(ut.verdict(z))
    long = Request(PASTED, "".join("HT"[int(x > 0)] for x in np.tile(NOISE, 8)) + "H" * 300)
    assert "run everything" in your_data.draw(long).caption
    assert "shuffle p" in your_data.draw(long, "all").caption.splitlines()[0]


def test_a_cut_that_is_left_on_labels_is_what_the_advice_names():
    with pytest.raises(ValueError, match=r"labels, such as 'rain'.*leave out “Cut"):
        your_data.draw(Request(PASTED, "sky\nrain\nsun\nsun\nrain", column="sky", above="median"))


def test_evidence_is_a_number_and_a_row():
    e = ut.umm("0101010101")
    assert (float(e), f"{e:.2f}", f"{e}") == (e.e, "25.20", str(e))
    assert (e >= 20, e < 20, e > 30, e > ut.umm("0000011111"), e <= 25.2) == (
        True,
        False,
        False,
        True,
        True,
    )
    for results in ([e, e], ut.urn_bet(NOISE).parts.values(), [ut.urn_bet(NOISE)]):
        table = pd.DataFrame(results)
        assert np.log10(table.e).tolist() == pytest.approx(table.log10_e.tolist())
    assert ut.Evidence(**dataclasses.asdict(e)) == e
    assert dataclasses.replace(e, log_e=0.0).e == 1
    del vars(e)["e"], vars(e)["log10_e"]  # as an earlier release pickled it
    assert pickle.loads(pickle.dumps(e)).e == pytest.approx(25.2)


@pytest.mark.parametrize(
    "call",
    [
        ut.verdict,
        ut.urn_bet,
        ut.locate_change,
        ut.find_changes,
        ut.monitor,
        lambda z: ut.watch(z > 1),
        lambda z: ut.changepoint_region(z > 1),
    ],
)
def test_each_result_draws_itself_against_dates_with_no_network(call):
    chart = call(STEPS).plot().properties(title="My figure")
    assert isinstance(chart, alt.TopLevelMixin)
    assert "2025-08-22" in json.dumps(chart.to_dict(validate=False)["params"])
    assert chart._repr_mimebundle_()[0]["image/png"].startswith(b"\x89PNG")


def test_a_long_series_is_summarised_and_a_chart_can_be_saved(tmp_path):
    chart = ut.locate_change(np.random.default_rng(0).normal(size=50_000)).plot()
    assert len(chart.to_json()) < 200_000
    for suffix, start in {"svg": b"<svg", "png": b"\x89PNG", "pdf": b"%PDF"}.items():
        chart.save(path := tmp_path / f"a.{suffix}")
        assert path.read_bytes().startswith(start)


def test_the_report_has_superscripts_and_no_empty_chart(tmp_path, capsys):
    STEPS.to_csv(path := tmp_path / "a.csv")
    command(
        capsys,
        path,
        "--column",
        "x",
        "--above",
        1,
        "--tests",
        "umm",
        "--report",
        tmp_path / "a.html",
    )
    page = (tmp_path / "a.html").read_text()
    assert "10^" not in page
    assert "left out" not in page[page.index("<svg") : page.index("</svg>")]


def test_whole_rows_and_a_season_in_the_command(tmp_path, capsys):
    table = pd.DataFrame({"x": NOISE, "y": NOISE * np.repeat([1, -1], 300)}, DAYS)
    table.assign(kind=np.where(NOISE > 0, "up", "down")).to_csv(path := tmp_path / "a.csv")
    found = json.loads(command(capsys, path, "--rows", "--json", "--report", tmp_path / "a.html"))
    assert found["rows"]["log10_e"] == pytest.approx(ut.table_bet(pd.read_csv(path)).log10_e)
    assert "'day' is left out" in " ".join(found["notes"])
    assert "the agreement of" in found["all_tests"]["text"]
    found = json.loads(command(capsys, path, "--column", "x", "--period", 52, "--json"))
    assert found["urn"]["log10_e"] == pytest.approx(ut.urn_bet(NOISE, period=52).log10_e)

    table.iloc[4, 1] = np.nan
    table[::-1].to_csv(path)
    assert main(["test", str(path), "--rows"]) == 2
    assert "'y' has a gap in row 597" in capsys.readouterr().err
    found = json.loads(command(capsys, path, "--rows", "--drop-missing", "--sort", "day", "--json"))
    assert found["rows"]["log10_e"] == pytest.approx(ut.table_bet(table.dropna()).log10_e)


def test_many_groups_lead_with_the_discoveries_and_the_json_keeps_its_order(tmp_path, capsys):
    values = np.random.default_rng(1).normal(size=(60, 50))
    values[[7, 40]] += np.outer([4, 9], np.arange(50) / 50)
    pd.DataFrame({"g": np.repeat(range(60), 50), "x": values.ravel()}).to_csv(
        path := tmp_path / "a.csv"
    )
    text = command(capsys, path, "--column", "x", "--by", "g")
    assert " ".join(text.split()).startswith("Discoveries The order matters in 2 of 60 groups")
    assert len(text.splitlines()) < 50
    result = ut.verdict(ut.read_sequence(path, column="x", by="g", kind="auto"))
    assert result.to_dict()["discoveries"] == result.discoveries == ["40", "7"]
    assert [x["name"] for x in result.to_dict()["groups"]] == list(map(str, range(60)))
    assert pd.DataFrame(result.groups.values()).set_index("name").e["7"] > 600


@given(st.lists(st.sampled_from([0, 1, 19, 20, 30, 40, 60, 100, 1e9]), max_size=6))
def test_e_bh_reports_the_largest_set_in_which_each_e_value_is_large_enough(values):
    sets = (
        x for k in range(len(values) + 1) for x in itertools.combinations(range(len(values)), k)
    )
    fit = [x for x in sets if all(values[i] * len(x) >= 20 * len(values) for i in x)]
    found = ut.discoveries(values)
    assert tuple(sorted(found)) == fit[-1]
    assert [values[i] for i in found] == sorted((values[i] for i in found), reverse=True)


def test_discoveries_works_in_logarithms_and_refuses_what_is_no_e_value():
    huge = {name: ut.Evidence(x, name="UMM", n=9) for name, x in {"a": 900.0, "b": 2e3}.items()}
    assert ut.discoveries(huge) == ut.discoveries(pd.Series(huge)) == ["b", "a"]
    for bad in ([1, -1], [np.nan], ["9"], [ut.runs_test("0110")], 5):
        with pytest.raises(ValueError, match="evidences"):
            ut.discoveries(bad)
