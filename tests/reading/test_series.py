"""Codes for gaps, the order of time, prices, and counters."""

import datetime

import numpy as np
import pytest

from tests.reading.conftest import drawn, groups, labels, reading
from tests.reading.test_tables import as_csv, as_xlsx

RNG = np.random.default_rng(0)
RAIN = (RNG.exponential(0.3, 200) * (RNG.random(200) < 0.3)).round(2)
FROST = RNG.normal(0, 6, 200).round(1)
PRESSURE = RNG.normal(1010, 9, 200).round(1)
WALK = (100 + RNG.normal(size=150).cumsum()).round(2)
START = datetime.datetime(2023, 11, 20, 8, 30)
DAYS = [START + datetime.timedelta(days=n) for n in range(60)]


def column(values, name="x"):
    return as_csv([["n", name], *enumerate(values)])


@pytest.mark.parametrize("values", [RAIN, FROST, PRESSURE, np.array(drawn(range(1, 6), 200))])
@pytest.mark.parametrize(
    "code", [99.99, 999.9, 9999, -999999, -9999.9, -99.99, 99999.9, 1e20, -32768]
)
@pytest.mark.parametrize("count", [1, 25])
def test_a_code_for_a_gap_is_named_with_its_rows(values, code, count):
    if values is PRESSURE and code == 999.9 and count == 1:
        count = 25  # once, it is an ordinary pressure
    content = column([*values[:50], *[code] * count, *values[50:]])
    try:
        (message,) = (found := reading(content, column="x", above="median")).warnings[:1]
        assert "code for a missing value" in found.doubts[0]
    except ValueError as refusal:
        message = str(refusal)
    assert ("rows 52, 53" if count > 1 else "row 52") in message
    kept = reading(content, column="x", kind="measurements", recode={code: None}, drop_missing=True)
    assert list(kept) == [x for x in values if x != code]


@pytest.mark.parametrize(
    "values",
    [RAIN, FROST, PRESSURE, drawn(range(101), 300), drawn([4.99, 9.99, 19.99, 49.99, 99.99], 80)],
)
def test_zeros_and_ordinary_nines_are_no_codes(values):
    assert reading(column(values), column="x", above="median").warnings == ()


def test_a_value_that_is_recoded_as_itself_is_meant():
    for code in (-99, 999):
        found = reading(column([*abs(FROST), code]), column="x", recode=f"{code}={code}")
        assert (found[-1], found.warnings) == (code, ())


@pytest.mark.parametrize(
    "recode",
    ["fog=rain; s*=dry", "FOG=rain,s*=dry", ["fog=rain", "s*=dry"], {"fog": "rain", "s*": "dry"}],
)
def test_labels_are_merged_by_recoding(items, recode):
    assert items("sun fog rain sunny fog sun", recode=recode) == "DRY RAIN RAIN DRY RAIN DRY"


def test_each_value_is_recoded_once_and_an_unused_rule_is_named():
    found = reading("A B B A", recode="a=b; b=a; c=a")
    assert (labels(found), found.warnings) == (
        [*"BAAB"],
        ("No item is 'c', so none was recoded as 'a'.",),
    )
    with pytest.raises(ValueError, match="OLD=NEW"):
        reading("A B", recode="a")


FORMS = ["%Y-%m-%d", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%y", "%Y%m%d", "%b %d, %Y", "%a %d %B %Y"]
FORMS += ["%d-%b-%y", "%Y/%m/%d %I:%M:%S %p", "%Y-%m-%dT%H:%M:%SZ", "%m/%d/%y %H:%M", "%c"]


@pytest.mark.parametrize("form", [*FORMS, None])
@pytest.mark.parametrize(
    "disorder", [lambda rows: rows[::-1], lambda rows: sorted(rows, key=lambda x: x[1])]
)
def test_dates_that_do_not_rise_are_named_and_can_be_sorted(form, disorder):
    z, write = drawn("01", 60), as_csv if form else as_xlsx
    rows = [[day.strftime(form) if form else day, x] for day, x in zip(DAYS, z, strict=True)]
    in_order = reading(write([["Game date", "won"], *rows]), column="won")
    assert (in_order.warnings, in_order.date_of(3)) == ((), str(rows[2][0]))
    content = write([["Game date", "won"], *disorder(rows)])
    found = reading(content, column="won")
    assert found.doubts == ("the rows are not in the order of 'Game date'",)
    assert "--sort 'Game date'" in found.warnings[0]
    found = reading(content, column="won", sort="Game date")
    assert (labels(found), found.warnings, found.date_of(3)) == (z, (), in_order.date_of(3))


@pytest.mark.parametrize(
    ("names", "stamp"),
    [
        (["year"], lambda n: [1950 + n]),
        (["Year", "Month", "Day"], lambda n: DAYS[n].timetuple()[:3]),
        (["date", "time"], lambda n: [f"2025-01-0{1 + n // 10}", f"{8 + n % 10}:15"]),
        (["time"], lambda n: [f"09:{n:02}:30"]),
        (["timestamp"], lambda n: [1_700_000_000 + 60 * n]),
        (["quarter"], lambda n: [f"{2000 + n // 4} Q{1 + n % 4}"]),
    ],
)
def test_other_clocks(names, stamp):
    z = drawn("HT", 40)
    rows = [[*stamp(n), x] for n, x in enumerate(z)]
    assert reading(as_csv([[*names, "z"], *rows]), column="z").warnings == ()
    content = as_csv([[*names, "z"], *sorted(rows, key=lambda row: row[-1])])
    assert f"--sort {names[0]}" in reading(content, column="z").warnings[0]
    assert labels(reading(content, column="z", sort=names[0])) == z


def test_what_is_in_order_gets_no_warning():
    z = drawn("HT", 60)
    hours = [
        ["time", "born", "z"],
        *([f"{n % 24:02}:00", DAYS[n * 7 % 60], x] for n, x in enumerate(z)),
    ]
    assert reading(as_csv(hours), column="z").warnings == ()
    sites = as_csv(
        [["site", "day", "z"], *(["ab"[n // 30], DAYS[n % 30], x] for n, x in enumerate(z))]
    )
    assert reading(sites, column="z", by="site").warnings == ()
    assert "--by site" in reading(sites, column="z").warnings[0]


def test_sorting_keeps_gaps_groups_and_ties_right():
    text = (
        "day,who,z\n2025-01-03,a,H\n2025-01-02,b,NA\n2025-01-02,b,T\n2025-01-01,a,T\n2025-01-01,a,H"
    )
    found = reading(text, column="z", by="who", sort="day", drop_missing=True)
    assert groups(found) == {"a": [*"HTH"], "b": ["T"]}
    assert "row 3" in found.warnings[0]
    with pytest.raises(ValueError, match=r"'soon' is not a date.*row 7"):
        reading(text + "\nsoon,a,H", column="z", sort="day", drop_missing=True)
    assert labels(reading("n,z\n10,H\n9,T\n1,H\n2,H", column="z", sort="n")) == [*"HHTH"]


@pytest.mark.parametrize("name", ["Close", "x"])
@pytest.mark.parametrize("above", [None, "median"])
def test_prices_are_offered_their_changes(name, above):
    found = reading(column(WALK, name), column=name, above=above)
    assert "--changes" in found.warnings[0]
    assert "prices" in found.doubts[0]
    found = reading(column(WALK, name), column=name, changes=True, above=0)
    assert (found.codes.tolist(), found.warnings) == ((np.diff(WALK) > 0).tolist(), ())


def test_a_shift_of_level_is_not_taken_for_a_price():
    assert reading(column(FROST + np.repeat([0, 60], 100)), column="x").warnings == ()


def test_changes_stay_in_their_group_and_keep_their_ties_and_dates():
    rows = zip(DAYS, "ababab", [0.1, 50, 0.2, 40, 0.3, 45], strict=False)
    found = reading(as_csv([["day", "who", "x"], *rows]), column="x", by="who", changes=True)
    assert {name: list(z) for name, z in found.groups.items()} == {"a": [0.1, 0.1], "b": [-10, 5]}
    assert found.date_of(1) == str(DAYS[2])


def test_a_group_that_the_threshold_makes_constant_is_named():
    rows = [
        *(["d4", x] for x in drawn(range(1, 5), 20)),
        *(["d20", x] for x in drawn(range(1, 21), 90)),
    ]
    (warning,) = reading(
        as_csv([["die", "x"], *rows]), column="x", by="die", above="median"
    ).warnings
    assert "makes 'd4' constant" in warning


@pytest.mark.parametrize(
    "values",
    [
        range(1, 60),
        range(2024, 1950, -1),
        [day.strftime("%Y%m%d") for day in DAYS],
        [*range(1, 25)] * 4,
        [1990 + n / 12 for n in range(50)],
        sorted(drawn(range(10**6), 50)),
        np.repeat(drawn(range(10**4), 20), 5),
    ],
)
def test_ids_and_dates_never_pass_for_measurements_in_silence(values):
    try:
        assert reading(column(values, "id"), column="id").doubts
    except ValueError as refusal:
        assert "equal steps" in str(refusal)  # noqa: PT017


@pytest.mark.parametrize("gap", ["NA", "", "nan", "-999", "oops"])
def test_many_numbers_are_read_alike_by_the_quick_way_and_the_slow(gap, monkeypatch):
    monkeypatch.setattr("umm_teach.reading.cells._PIECE", 2000)
    values = [*RNG.random(900).round(6), gap, *RNG.random(300).round(6)]

    def outcome(content, **choices):
        try:
            found = reading(content, column="x", drop_missing=True, **choices)
        except ValueError as refusal:
            return str(refusal)
        return list(found), [x for x in found.warnings if "recoded" not in x]

    for content in (column(values), "\n".join(map(str, ["x", *values]))):
        assert outcome(content) == outcome(content, recode="unused=0")
