import itertools

import numpy as np
import pandas as pd
import polars as pl
import pytest

import umm_teach as ut


def features(seed, n=400):
    rng = np.random.default_rng(seed)
    return pd.DataFrame(rng.normal(size=(n, 5)), columns=list("abcde")), rng.normal(size=n)


@pytest.mark.parametrize(
    "rows",
    [
        [(0.1, 5, "a"), (0.7, 5, "b"), (0.3, 2, "a"), (0.3, 2, "a"), (2.5, 9, "c")],
        [(1, 1), (2, 2), (3, 3), (4, 4)],
    ],
)
def test_the_table_bet_and_each_part_have_mean_one_over_the_orders_of_the_rows(rows):
    results = [ut.table_bet(order) for order in sorted(set(itertools.permutations(rows)))]
    assert np.mean([result.e for result in results]) == pytest.approx(1, abs=1e-10)
    assert np.ptp([result.e for result in results]) > 0.5
    for column in results[0].parts:
        assert np.mean([x.parts[column].e for x in results]) == pytest.approx(1, abs=1e-10)


@pytest.mark.parametrize("seed", range(3))
def test_it_finds_and_names_what_no_column_shows(seed):
    table, noise = features(seed)
    is_late = np.arange(400) >= 200
    flipped = ut.table_bet(table.assign(y=table.b * np.where(is_late, -1, 1) + noise))
    assert flipped >= 20
    assert flipped.description.startswith("the agreement of 'b' with 'y' fell near item")
    follows = np.where(is_late, noise, table.a + table.c + noise / 2) > 0
    stopped = ut.table_bet(table.assign(label=np.where(follows, "yes", "no")))
    assert stopped >= 20
    assert max(stopped.parts, key=stopped.parts.get) == "label"
    assert ut.table_bet(table.assign(y=table.b + noise)) < 20


def test_every_form_of_table_gives_the_same_and_dates_and_numbers_are_left_out_by_name():
    table = features(0, 60)[0]
    days = pd.date_range("2025", periods=60)
    extras = {"n": range(60), "day": days, "text": days.astype(str), "user_id": range(0, 180, 3)}
    whole = ut.table_bet(table.assign(**extras))
    assert list(whole.left_out) == list(extras)
    assert "'n' is left out, as it numbers the rows" in str(whole)
    assert sum(whole.weights[k] * x.e for k, x in whole.parts.items()) == pytest.approx(whole.e)
    for form in (table.to_numpy(), table.to_dict("list"), pl.DataFrame(table.to_dict("list"))):
        assert ut.table_bet(form).log_e == pytest.approx(whole.log_e)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ({"x": [1.5, np.nan, 2], "y": [1, 2, 1]}, "column 'x' has a missing value .* index 1"),
        ({"x": ["a", None, "b"]}, "column 'x' has a missing value"),
        ({"x": [1, 2, 1], "y": [1, 2]}, "differ in length"),
        ([1, 2, 3], "no table"),
        ({"n": range(20)}, "No column is left"),
    ],
)
def test_a_bad_table_is_refused(rows, words):
    with pytest.raises(ValueError, match=words):
        ut.table_bet(rows)


@pytest.mark.parametrize("period", [2, 2.5, 3])
@pytest.mark.parametrize("bag", [[0.5, 1, 1, 2, 7], [0, 0, 0, 1, 1, 1], "aabbc"])
def test_a_season_keeps_the_mean_at_one(bag, period):
    results = [ut.urn_bet(z, period=period) for z in set(itertools.permutations(bag))]
    assert np.mean([x.parts["season"].e for x in results]) == pytest.approx(1, abs=1e-10)
    assert np.mean([x.e for x in results]) == pytest.approx(1, abs=1e-10)
    assert results[0].weights["season"] == pytest.approx(0.5)


@pytest.mark.parametrize(
    "season", [lambda t: 0.5 * np.sin(2 * np.pi * t / 52 + 1), lambda t: 4.0 * (t % 52 == 30)]
)
def test_a_declared_season_is_found_nine_times_in_ten(season):
    draws = np.random.default_rng(0).normal(size=(30, 520)) + season(np.arange(520))
    assert np.mean([ut.urn_bet(z, period=52) >= 20 for z in draws]) >= 0.9
    assert ut.urn_bet(draws[0], period=52).description == "the level has a season of 52 items"


@pytest.mark.parametrize("period", [1, 30, "52", np.nan, True])
def test_a_period_that_cannot_be_is_refused(period):
    with pytest.raises(ValueError, match="period="):
        ut.urn_bet(np.arange(30), period=period)
