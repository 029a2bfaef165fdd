"""Ordinary files that are read rightly, and independent data that must not be rejected unwarned."""

import datetime
import io
import json
import warnings

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import umm_teach as ut
from tests.reading.conftest import drawn, groups, labels, reading

VALUES = np.random.default_rng(0).normal(20, 3, 60).round(2).tolist()
DAYS = [str(datetime.date(2025, 1, 1) + datetime.timedelta(n)) for n in range(400)]
FLIPS = "".join(drawn("HT", 40))


def table(*rows):
    return "\n".join(",".join(map(str, row)) for row in rows)


def values(content, name="data.csv", **choices):
    return np.asarray(reading(content, name, **choices)).tolist()


def doubts(content, **choices):
    return " ".join(reading(content, "data.csv", **choices).doubts)


@pytest.mark.parametrize("n", [30, 200, 3_000])
def test_the_changes_of_independent_values_are_doubted_and_those_of_a_walk_are_not(n):
    def doubted(series):
        return "alternate" in doubts(table(["x"], *zip(series.round(3), strict=True)), changes=True)

    noise = np.random.default_rng(n).normal(size=(20, n))
    assert sum(map(doubted, noise)) >= (17 if n == 30 else 20)
    assert sum(map(doubted, noise.cumsum(axis=1))) <= 3


@pytest.mark.parametrize("sensors", ["ab", "123"])
def test_series_that_share_each_time_are_told_apart(sensors):
    rows = [(DAYS[n // len(sensors)], sensors[n % len(sensors)], x) for n, x in enumerate(VALUES)]
    del rows[7]
    text = table(["day", "probe", "x"], *rows)
    assert "--by probe" in reading(text, column="x").warnings[0]
    assert reading(text, column="x", by="probe").warnings == ()


def test_many_numbered_shots_on_each_day_are_one_series():
    rows = [(DAYS[n // 12], n % 12 + 1, x) for n, x in enumerate(VALUES)]
    assert doubts(table(["day", "shot", "x"], *rows), column="x") == ""


@pytest.mark.parametrize("keys", [DAYS, range(1, 61)])
def test_rows_that_were_saved_twice_are_named(keys):
    rows = list(zip(keys, VALUES, strict=False))
    text = table(["when", "x"], *rows[:10], rows[9], *rows[10:], rows[-1])
    assert "saved twice: rows 12, 63." in reading(text, column="x").warnings[0]
    assert doubts(table(["when", "x"], *rows), column="x") == ""


@pytest.mark.parametrize("keys", [DAYS, range(1, 61)])
@pytest.mark.parametrize("words", [["Mean", "SD"], ["n", "Mittelwert", "Std. dev.", "CV %"]])
def test_rows_about_the_data_are_skipped_and_named(keys, words):
    text = table(["key", "x"], *zip(keys, VALUES, strict=False), [], *([x, 1.5] for x in words))
    assert values(text, column="x") == VALUES
    assert "rows 63, 64" in reading(text, column="x").warnings[0]


@pytest.mark.parametrize("width", [1, 5])
def test_a_generators_heading_and_footer_are_skipped(width):
    numbers = drawn(range(100), 50)
    body = "\n".join("\t".join(map(str, numbers[n : n + width])) for n in range(0, 50, width))
    text = f"Here are your numbers:\n\n{body}\nTimestamp: 2025-01-01 10:00:00 UTC\n"
    assert values(text, "a.txt", layout="items" if width > 1 else None) == numbers


def test_a_line_of_prose_is_skipped_however_late_it_comes():
    for length in (2_990, 3_010, 9_000):
        lines = ["".join(drawn("HT", 10, seed)) for seed in range(length)]
        lines.insert(-3, "then I had a cup of coffee")
        assert len(reading("\n".join(lines))) == 10 * length


def test_a_form_whose_questions_share_a_title():
    rows = [[f"2/3/2025 9:1{n}:00", *drawn("123456", 12, n), 19, "Leeds"] for n in range(6)]
    found = reading(table(["Timestamp", *["Roll it"] * 12, "Age", "Town"], *rows), by="line")
    assert list(groups(found).values()) == [row[1:13] for row in rows]


def test_digits_typed_in_one_cell():
    digits = ["".join(drawn("0123456789", 25, n)) for n in range(4)]
    found = reading(table(["Name", "Digits"], *zip("ABCD", digits, strict=True)), by="line")
    assert ["".join(z) for z in groups(found).values()] == digits


def test_bits_that_a_spreadsheet_made_into_numbers_are_doubted():
    lost = [f"1.{''.join(drawn('01', 5, n))}E+{27 + n % 3}" for n in range(12)]
    assert "spreadsheet" in doubts(table(["Flips"], *zip(lost)))


RECORDS = [{"day": day, "wind": {"speed": x}} for day, x in zip(DAYS, VALUES, strict=False)]


@pytest.mark.parametrize(
    "text",
    [
        "\n".join(map(json.dumps, RECORDS)),
        json.dumps(RECORDS, indent=2),
        json.dumps({"units": ["m/s"], "results": RECORDS}),
        json.dumps({"day": DAYS[:60], "wind": {"speed": VALUES}}),
    ],
    ids=["lines", "list", "wrapped", "columns"],
)
def test_json(text):
    assert values(text, column="wind.speed") == VALUES
    assert reading(text, column="wind.speed").date_of(2) == DAYS[1]
    with pytest.raises(ValueError, match="not valid JSON"):
        reading(text[:-1], column="wind.speed")


@pytest.mark.parametrize(
    "spell",
    [
        "{} kg".format,
        "{}°C".format,
        lambda x: f"{x // 60}:{x % 60:02}",
        lambda x: f"{x // 60}m {x % 60}s",
        lambda x: str(pd.Timedelta(seconds=x)),
    ],
)
def test_units_and_durations(spell):
    amounts = drawn(range(61, 900), 40)
    assert values(table(["n", "x"], *enumerate(map(spell, amounts))), column="x") == amounts
    assert values("\n".join(["x", *map(spell, amounts)])) == amounts


def test_mixed_units_are_refused():
    with pytest.raises(ValueError, match="labels"):
        reading(
            table(["n", "x"], *((n, f"{n}.5 {'kg' if n % 3 else 'g'}") for n in range(40))),
            column="x",
        )


def test_bytes_that_are_small_numbers_or_text():
    faces = drawn(range(1, 7), 100)
    assert labels(reading(bytes(faces), layout="bytes")) == list(map(str, faces))
    assert "may be text" in doubts(FLIPS.encode(), layout="bytes")


def test_labels_that_differ_only_by_case_can_be_kept_apart():
    text = "\n".join(peas := drawn("Rr", 30))
    assert "--recode 'R=one; r=other'" in reading(text).warnings[0]
    assert labels(reading(text, recode="R=A; r=B")) == ["AB"[pea == "r"] for pea in peas]
    assert reading("".join(drawn("HhTt", 30))).warnings == ()


def test_a_one_letter_name_above_measurements_is_a_header_unless_it_could_be_a_trace():
    assert values(table(["T"], *zip(VALUES))) == VALUES
    with pytest.raises(ValueError, match="header or an observation"):
        reading(table(["T"], [0], *zip(VALUES)))


def test_a_group_that_is_named_once():
    rows = [["AB"[n // 20] * (n % 20 == 0), flip] for n, flip in enumerate(FLIPS)]
    found = reading(table(["who", "flip"], *rows), column="flip", by="who")
    assert groups(found) == {"A": list(FLIPS[:20]), "B": list(FLIPS[20:])}


@pytest.mark.parametrize("gap", [" ", "\n"])
def test_binary_numbers_with_no_leading_zeros(gap):
    numbers = drawn(range(2**12), 50)
    assert "leading zeros" in doubts(gap.join(f"{x:b}" for x in numbers))
    assert doubts(gap.join(f"{x:012b}" for x in numbers)) == ""


@pytest.mark.parametrize("sort", [None, "time"])
def test_the_night_on_which_the_clocks_go_back_is_in_order(sort):
    times = pd.date_range("2025-10-25 22:00", periods=60, freq="10min", tz="Europe/Paris")
    text = table(["time", "x"], *zip(times.tz_localize(None), VALUES, strict=True))
    assert (values(text, column="x", sort=sort), doubts(text, column="x")) == (VALUES, "")


def test_a_block_of_limits_beside_a_sheet_is_left_out():
    limits = [["UCL", 25.6], ["LCL", 14.4], ["Aim", 20.1]]
    rows = [[n + 1, *VALUES[10 * n : 10 * n + 10], "", *limits[n]] for n in range(3)]
    assert values(table(["Shift", *range(1, 11), "", "", ""], *rows), by="line") == VALUES[:30]


def test_a_class_sheet_with_slips_gives_the_good_rows_and_lists_the_others():
    rows = [[f"Student {n}", "".join(drawn("HT", 150, n))] for n in range(20)]
    rows[2][1], rows[5][1], rows[19] = "HTH?" + rows[2][1], "HJ" + rows[5][1], ["Tess", ""]
    found = reading("\n".join(map("\t".join, rows)), by="line")
    assert len(found.groups) == 17
    for words in ("(Student 2): flip 4 is '?'", "(Student 5): flip 2 is 'J'", "Tess"):
        assert words in " ".join(found.warnings)


def test_numbers_at_the_edge_of_a_float():
    large = [2**63 - x for x in range(40)]
    assert values(table(*zip(large)), kind="measurements") == large
    found = reading("1.5e308 1.6e308 1.7e308 1.65e308", above="median")
    assert (found.threshold.value, found.codes.tolist()) == (1.625e308, [0, 0, 1, 1])


@pytest.mark.parametrize(
    ("z", "words"),
    [
        ([str(x).replace(".", ",") for x in VALUES], "taken as labels"),
        ([datetime.timedelta(seconds=x) for x in VALUES], "taken as labels"),
        ([*VALUES[:20], *[-9999] * 6, *VALUES[20:]], "code for a missing value"),
        ("RRrRrrrRRr", "count as one"),
    ],
)
def test_python_values_get_the_checks_of_a_file(z, words):
    with pytest.warns(UserWarning, match=words):
        ut.urn_bet(z)


@pytest.mark.parametrize(("start", "scale"), [(0.5, 1), (50, 1), (40_000, 1), (50, 100)])
def test_rounding_noise_in_changes_does_not_part_ties(start, scale):
    ticks = np.random.default_rng(1).integers(-2, 3, 400)
    changes = np.diff((start + ticks.cumsum() / 100).round(2)) * scale
    assert ut.urn_bet(changes).log_e == pytest.approx(ut.urn_bet(ticks[1:]).log_e)


def test_values_that_are_close_beside_their_size_stay_apart():
    steps = np.array([*drawn(range(8), 200), -5_000, 9_000])
    assert ut.urn_bet(1e9 + steps / 4).log_e == pytest.approx(ut.urn_bet(steps).log_e)


@given(
    st.sampled_from(["", "Ann: ", "My flips\n", "# a note\n", "Name, flips\nBo, ", "12:30 "]),
    st.sampled_from(["HT", "01", "123456", "ACGT", ["yes", "no"], ["red", "green", "blue"]]),
    st.sampled_from(["", " ", ", ", "\n", " > "]),
    st.sampled_from(["", "\n", " # at home", "\nThat was all of them", " (it rolled away)"]),
)
def test_text_in_python_agrees_with_the_same_text_in_a_file_or_warns(start, items, gap, end):
    text = start + gap.join(drawn(items, 40)) + end
    with warnings.catch_warnings(record=True, action="always") as warned:
        try:
            in_a_file = ut.umm(ut.read_sequence(io.StringIO(text)))
            warned.clear()
            direct = ut.umm(text)
        except ValueError:
            return
    assert warned or direct.log_e == pytest.approx(in_a_file.log_e)
