"""Chapter 10's panels give the library's numbers, and the form follows what is put into it."""

import re

import numpy as np
import pytest

import umm_teach as ut
from umm_teach.kit.captions import number, power
from umm_teach.panels import own_data
from umm_teach.panels.own_data_request import BUNDLED, PASTED, Request


def enter(shown, **changes):
    """Change some inputs of the form, as its script does."""
    form = shown.controls["data"]
    form.plain = form.plain | changes


def pasted(text):
    shown = own_data.your_data(data=Request(PASTED))
    enter(shown, content=text)
    return shown


@pytest.mark.parametrize("name", [x for x in BUNDLED if ut.dataset(x).alphabet])
def test_a_bundled_set_has_its_usual_coding(name):
    shown = own_data.your_data()
    enter(shown, **dict(shown.controls["data"].settings["bundled"])[BUNDLED[name]])
    umm, changepoint, *_ = shown.figure.data["tests"]
    assert umm["log10_e"] == pytest.approx(ut.umm(ut.dataset(name)).log10_e, abs=1e-6)
    assert changepoint["log10_e"] == pytest.approx(
        ut.changepoint(ut.dataset(name)).log10_e, abs=1e-6
    )


def test_each_refusal_points_to_the_control_that_settles_it():
    shown = pasted("day\tmm\n1\t0,5\n2\t\n3\t7,5\n4\t1,5")
    assert "Choose one with “Column”" in shown.error
    assert [words for words, _ in shown.controls["data"].offers["column"]] == [
        "automatic",
        "day",
        "mm",
    ]
    enter(shown, column="mm")
    assert "row 3. Fill in each gap, or use “Drop missing values”" in shown.error
    enter(shown, drop_missing=True)
    assert "First items: 0.5, 7.5, 1.5." in shown.figure.caption
    enter(shown, above="1")
    assert "First items: 011." in shown.figure.caption
    assert "Warning: Dropped 1 missing value" in shown.figure.caption

    enter(shown, content="3 0 0 3")  # it has no column mm
    assert "First items: 1001." in shown.figure.caption


def test_the_picture_keeps_every_item_and_shades_the_change():
    z = "0" * 700 + "1" * 301
    data = own_data.your_data.draw(Request(PASTED, z)).data
    ones = sum(x["share"] * (x["end"] - x["start"]) for x in data["stretches"] if x["code"])
    assert ones == pytest.approx(301, abs=0.1)
    assert any(band["start"] <= 700 < band["end"] for band in data["bands"])


def test_the_class_is_pooled_line_by_line():
    figure = own_data.classroom.draw("Ann: 0000011111\nBob: 0101010101")
    pooled = {(row["way"], row["count"]): 10 ** row["log10_e"] for row in figure.data["pooled"]}
    ann, bob = ut.urn_bet(ANN).e, ut.urn_bet(BOB).e
    assert pooled["product", 2] == pytest.approx(ann * bob, rel=1e-5)
    assert pooled["mean", 2] == pytest.approx((ann + bob) / 2, rel=1e-5)
    assert "Of 2 sequences, 1 reached 20 alone" in figure.caption


def class_sheet(changes=()):
    flips = ["".join(row) for row in np.random.default_rng(5).choice(["H", "T"], (60, 150))]
    for line, change in changes:
        flips[line - 1] = change(flips[line - 1])
    return "\n".join(f"pupil{n}@example.org\t{z}" for n, z in enumerate(flips, 1)), flips


def test_slips_are_listed_by_number_and_place_and_the_others_get_their_results():
    slips = {3: lambda z: z[:16] + "X" + z[17:], 41: lambda z: "?" + z[1:-1] + "G"}
    sheet, flips = class_sheet(slips.items())
    figure = own_data.classroom.draw(sheet)
    assert "Number 3 is left out: flip 17 is 'X'." in figure.caption
    assert "Number 41 is left out: flip 1 is '?', flip 150 is 'G'." in figure.caption
    kept = [n for n in range(1, 61) if n not in slips]
    assert [row["name"] for row in figure.data["groups"]] == list(map(str, kept))
    for n in kept:
        assert f" {n}: {power(ut.urn_bet(flips[n - 1]).log10_e)}" in figure.caption
    assert "pupil" not in str(figure)
    assert "Number 3 (pupil3@example.org) is" in own_data.classroom.draw(sheet, "shown").caption


@pytest.mark.parametrize(
    "lines",
    [
        "Annabel: HTTHHT\nBobby: HTXHTH",
        "Annabel\tannabel@example.org\nBobby\tbobby@example.org",
        "Annabel: H\nBobby: HTTHTH\nCarla: HHHTHT",
        class_sheet()[0] + "\nAnnabel",
    ],
)
def test_the_class_panel_names_nobody_unless_it_is_asked(lines):
    assert not re.search("(?i)annabel|bobby|pupil", repr(own_data.classroom(lines=lines)))


def test_measurements_are_tested_as_they_are_and_the_verdict_leads():
    caption = own_data.your_data.draw(Request.bundled("michelson")).caption
    assert caption.startswith("There is very strong evidence")
    assert f"Urn bet: E = {power(ut.urn_bet(ut.dataset('michelson')).log10_e)}." in caption


def test_the_panel_leaves_out_what_would_block_the_kernel():
    lines = "\n".join(["12345" * 100] * 300)
    assert (
        "would take too long"
        in own_data.your_data(data=Request(PASTED, lines, by="line", layout="characters")).error
    )
    caption = own_data.your_data.draw(Request(PASTED, "0011" * 500_000)).caption
    assert "Urn bet: left out, as each would take too long" in caption


ANN, BOB = "0000011111", "0101010101"


@pytest.mark.parametrize(
    "rows",
    [
        [["Name", *range(1, 11)], ["Ann", *ANN], ["Bob", *BOB]],
        [["2025/01/09 9:15:00", "Ann", *ANN], ["2025/01/09 9:16:00", "Bob", *BOB]],
        [["Time", "Name", "Flips"], ["9:15", "Ann", ANN], ["9:16", "Bob", " ".join(BOB)]],
        [["Ann", "Bob"], *zip(ANN, BOB, strict=True)],
        [["flip", "Ann", "Bob"], *zip(range(1, 11), ANN, BOB, strict=True)],
        list(zip(ANN, BOB, strict=True)),
    ],
)
def test_the_class_may_be_pasted_from_a_spreadsheet(rows):
    figure = own_data.classroom.draw("".join("\t".join(map(str, row)) + "\n" for row in rows))
    assert "Of 2 sequences" in figure.caption
    assert f"its e-values is {number(ut.urn_bet(ANN).e * ut.urn_bet(BOB).e)}." in figure.caption


def test_the_form_sorts_recodes_and_takes_changes():
    shown = pasted("day\tmm\n2025-01-04\t2.5\n2025-01-03\tT\n2025-01-02\t3\n2025-01-01\t1")
    enter(shown, column="mm")
    assert "“More options ▸ Recode: T=0”" in shown.error
    enter(shown, recode="T=0")
    assert "“More options ▸ Sort by: day”" in shown.figure.caption
    enter(shown, sort="day")
    enter(shown, changes=True)
    assert "First items: 2, -3, 2.5." in shown.figure.caption


@pytest.mark.parametrize(
    ("recipe", "preset", "phrases"),
    [
        ("three_bets", "Nile", ["E = 7,460: very strong"]),
        ("mishandled", "Kobe", ["E = 0.247: no evidence"]),
        ("mishandled", "Kobe, sorted", ["× 10³⁵"]),
        ("mishandled", "A fan's diary", ["E = 2.46 × 10⁸"]),
        ("your_data", "Nile", ["matters: E = 7,460", "Urn bet: E = 3,850.", "0 = the rest. C"]),
        ("your_data", "Nile, uncut", ["\nUrn bet: E = 1.37 × 10⁶.", "as each takes symbols"]),
        ("your_data", "A season", ["no evidence", "E = 0.325", "N = 30"]),
        ("your_data", "Two scorekeepers", ["E = 640", "0 = D, 1 = L, 2 = V, 3 = W"]),
        ("thresholds", "A quiet shuffle", ["No alarm"]),
        ("thresholds", "A lucky shuffle", ["A false alarm", "35, pays 187", "0.089", "Bob 6.27"]),
        ("classroom", "Twelve fakers", ["is caught", "48,000", "1 reached", "is 15.2"]),
        ("classroom", "Without seat 2", ["is caught", "is 344", "Of 11 sequences, 0 reached"]),
        ("classroom", "Real coins", ["is not caught", "1.85 × 10⁻⁶"]),
        ("classroom", "Copied", ["is caught", "is 5,090", "mean is 2.04", "are identical"]),
    ],
)
def test_each_preset_shows_what_the_chapter_says(recipe, preset, phrases):
    figure = getattr(own_data, recipe).preset(preset)
    assert [phrase for phrase in phrases if phrase not in figure.caption] == []
    labels = [row.get("words", "") for table in figure.data.values() for row in table]
    assert not re.search(r"\^|log10", " ".join([figure.caption, *labels]))


def test_only_the_best_cut_raises_too_many_false_alarms():
    data = own_data.thresholds.preset("A lucky shuffle").data
    median, mean, best = (row["share"] for row in data["rules"])
    assert max(median, mean) < 0.005
    assert best == pytest.approx(0.1, abs=0.01)
    assert 35 in [row["cut"] for row in data["cuts"] if row["alarm"]]
    bits = "".join(str(row["bit"]) for row in data["strip"])
    assert (len(bits), bits.count("0"), bits.count("00")) == (200, 35, 0)


def test_a_short_shuffle_gives_each_rules_mean_over_all_orders():
    caption = own_data.thresholds.draw(4, 1).caption
    assert "the best cut averages 1.32, the median 1, and the mean of the cuts 1." in caption


def test_the_two_scorekeepers_recorded_the_same_games():
    one, two = (own_data.your_data.presets[x]["data"] for x in ("A season", "Two scorekeepers"))
    assert two.file()[1].translate(str.maketrans("VD", "WL")) == one.file()[1]


def test_the_uncut_nile_keeps_its_bar():
    (bar,) = own_data.your_data.preset("Nile, uncut").data["tests"]
    assert bar["words"] == "urn bet: 1.37 × 10⁶"


@pytest.mark.parametrize(
    ("preset", "best", "losers"),
    [
        ("Nile", "changepoint", []),
        ("Old Faithful", "UMM", ["changepoint"]),
        ("0011 repeated", "urn bet", ["UMM", "changepoint"]),
        ("Kobe", "UMM", ["UMM", "changepoint", "urn bet"]),
        ("Kobe, sorted", "urn bet", []),
        ("A fan's diary", "UMM", ["changepoint"]),
    ],
)
def test_each_bet_has_a_sequence_of_its_own(preset, best, losers):
    recipe = own_data.three_bets if preset in own_data.three_bets.presets else own_data.mishandled
    bars = recipe.preset(preset).data["tests"]
    paid = {row["test"]: 10 ** row["log10_e"] for row in bars}
    verdict = paid.pop("verdict")
    assert verdict == pytest.approx(np.dot(list(paid.values()), [1 / 4, 1 / 4, 1 / 2]), rel=1e-5)
    assert max(paid, key=paid.get) == best
    assert [name for name in paid if paid[name] < 1] == losers


def test_seat_2_is_the_one_caught_and_the_copied_coin_is_the_luckiest():
    fakers, others, coins, copies = (
        [row["log10_e"] for row in own_data.classroom.preset(name).data["groups"]]
        for name in own_data.classroom.presets
    )
    assert others == [x for x in fakers if x < np.log10(20)] == [fakers[0], *fakers[2:]]
    assert set(copies) == {max(coins)}
    assert "identical" not in own_data.classroom.preset("Real coins").caption


def test_a_lecture_hall_gets_the_urn_bet_and_a_stadium_is_told_that_it_does_not():
    line = "HHTT" * 37 + "\n"
    assert "UMMs" not in own_data.classroom.draw(line * 200).caption
    figure = own_data.classroom.draw(line * 700)
    assert "These are UMMs" in figure.caption
    assert figure.data["groups"][0]["log10_e"] == pytest.approx(ut.umm(line[:-1]).log10_e, abs=1e-6)


def test_the_caption_gives_one_date_for_a_change():
    caption = own_data.your_data.preset("Nile").caption
    assert "(1894 to 1900)" in caption
    assert "Changepoint region" not in caption


def test_two_of_the_three_drifting_sensors_are_usually_discovered():
    found = []
    for seed in range(8):
        table = np.random.default_rng(seed).normal(size=(10, 200))
        table[[1, 3, 7]] += np.linspace(0, [2, 1.5, 0.5], 200).T
        found.append(sorted(ut.discoveries([ut.urn_bet(column) for column in table])))
    assert found.count([1, 3]) >= 7
    assert ut.discoveries([150, 120, 30] + [0.5] * 7) == [0, 1]


def test_a_real_coin_typically_loses_three_quarters():
    coins = np.random.default_rng(0).integers(2, size=(150, 150))
    assert np.median([ut.urn_bet(z).e for z in coins]) == pytest.approx(0.25, abs=0.06)
