"""The numbers and claims that appendix A reads off its panels."""

import math
from itertools import combinations

import numpy as np
import pytest

import umm_teach as ut
from umm_teach.kit.captions import number
from umm_teach.lessons.descriptions import pattern_savings
from umm_teach.lessons.prefix_code import encode
from umm_teach.panels import randomness


def drawn(recipe, **position):
    return recipe.draw(**recipe.defaults | position)


def line(figure, name):
    return "".join(cell["symbol"] for cell in figure.data["cells"] if cell["line"] == name)


def spans(figure):
    return {(s["line"], s["part"]): s["end"] - s["start"] for s in figure.data["spans"]}


@pytest.mark.parametrize(
    ("preset", "for_type", "for_rank", "verdict", "log2_umm"),
    [
        ("Four runs", 9, 9, "saves 19 bits", "19.9"),
        ("Alternating", 6, 0, "saves 31 bits", "31.7"),
        ("A shuffle", 7, 33, "loses 3 bits", "−2.17"),
        ("0011 repeated", 7, 33, "loses 3 bits", "−2.31"),
    ],
)
def test_the_round_trip(preset, for_type, for_rank, verdict, log2_umm):
    z = randomness.round_trip.position(preset)["sequence"]
    figure = randomness.round_trip.preset(preset)
    assert (len(z), z.count("1")) == (40, 20)
    assert line(figure, "sequence") == line(figure, "decoded") == z
    assert line(figure, "code word") == encode(z)
    lengths = {part: round(length) for (_, part), length in spans(figure).items()}
    assert (lengths["index"], lengths["type"], lengths.get("rank", 0)) == (37, for_type, for_rank)
    assert lengths.get("saved", 0) == max(37 - for_type - for_rank, 0)
    assert figure.caption.endswith(f"{verdict} on the index. Compare log₂ UMM = {log2_umm}.")


@pytest.mark.parametrize("z", ["HHHH", "TTTT", "1111", "0000", "HTTH", "10"])
def test_any_spelling_comes_back(z):
    assert line(drawn(randomness.round_trip, sequence=z), "decoded") == z


def test_a_long_sequence_is_drawn_whole_and_to_scale():
    z = "0000011111" * 100
    lengths = spans(drawn(randomness.round_trip, sequence=z))
    assert (lengths["sequence", "bits"], lengths["code word", "bits"]) == (1_000, len(encode(z)))


def test_our_code_is_the_coders_and_a_favourite_squeezes_three_others():
    ours, favourite, greedy = (
        randomness.stakes.preset(name) for name in ("Our code", "A favourite", "Too greedy")
    )
    pairs = [row["line"].split(" → ") for row in ours.data["words"]]
    assert all(encode(z) == word for z, word in pairs)
    before, after = (
        np.array([6 * (row["end"] - row["start"]) for row in figure.data["words"]])
        for figure in (ours, favourite)
    )
    assert before == pytest.approx([ut.umm(z).e for z, _ in pairs])
    assert (before[0], after[0], sum(after < before)) == (1.5, 3, 3)
    assert greedy.caption.endswith("not prefix-free: the payoffs average 2.")


def test_pieces_overlap_exactly_when_a_word_starts_another():
    rng = np.random.default_rng(1)
    for _ in range(200):
        code = ["".join(rng.choice(["0", "1"], rng.integers(2, 7))) for _ in range(6)]
        figure = drawn(randomness.stakes, words=" ".join(code))
        overlap = any(
            a["start"] < b["end"] and b["start"] < a["end"]
            for a, b in combinations(figure.data["words"], 2)
        )
        assert ("not prefix-free" in figure.caption) == overlap


@pytest.mark.parametrize(
    ("words", "message"), [("0 1", "There are 2"), ("0 1 2 0 1 0", "'2' is no code word")]
)
def test_a_slip_in_a_code_is_named(words, message):
    assert message in randomness.stakes(words=words).error


@pytest.mark.parametrize(("preset", "best"), [("Ten and ten", 13), ("Forty and forty", 70)])
def test_most_shuffles_lose_and_none_breaks_the_bound(preset, best):
    figure = randomness.savings.preset(preset)
    assert 90 < float(figure.caption.split("%")[0].split()[-1]) < 100
    assert all(row["share"] <= 0.5 ** row["bits"] for row in figure.data["tail"])
    assert max(row["saving"] for row in figure.data["types"]) == pytest.approx(best, abs=1)


def test_too_long_a_text_is_refused():
    assert "takes 5,000 items" in randomness.round_trip(sequence="01" * 2_501).error


def test_the_savings_are_those_of_the_real_code_words():
    block = ut.CompressionModel(sum, 11).blocks[5]
    saved = np.array([math.log2(len(block)) - len(encode(z)) for z in block])
    figure = drawn(randomness.savings, zeros=6, ones=5)
    assert f"average {number(np.mean(2**saved))}." in figure.caption
    assert {row["bits"]: row["share"] for row in figure.data["tail"]} == pytest.approx(
        {s: np.mean(saved >= s) for s in range(int(saved.max()) + 1)}
    )


@pytest.mark.parametrize(
    ("preset", "savers"),
    [
        ("Sticky", {"UMM code", "zlib", "bz2", "lzma"}),
        ("Mild", {"UMM code"}),
        ("Repeats", {"zlib", "bz2", "lzma"}),
        ("π", set()),
    ],
)
def test_which_compressors_save(preset, savers):
    data = randomness.compressors.preset(preset).data
    assert {
        row["code"] for row in data["codes"] if row["bits"] < data["index"][0]["bits"]
    } == savers


def test_how_much_the_compressors_save():
    def saved(preset):
        data = randomness.compressors.preset(preset).data
        return [data["index"][0]["bits"] - row["bits"] for row in data["codes"]]

    assert max(saved("Sticky")) == saved("Sticky")[0] > 5_000
    assert (round(saved("Mild")[0]), round(saved("Repeats")[0])) == (332, -5)
    assert min(saved("Repeats")[1:]) > 9_000


def test_the_umm_often_profits_from_repeated_tosses():
    phrases = np.random.default_rng(0).integers(2, size=(100, 200))
    savings = np.array([ut.umm(np.tile(phrase, 50)).log_e for phrase in phrases]) / math.log(2)
    assert np.mean(savings > 24) > 1 / 4
    assert savings.max() < 1_000


def test_the_members_that_the_four_runs_are_picked_from():
    z = randomness.round_trip.defaults["sequence"]
    assert ut.markov_graph(z).size == 361


@pytest.mark.parametrize(
    ("preset", "winner", "alone", "behind"),
    [("Four runs", "the UMM", 19.9, 1), ("0011 repeated", "repeats", 33, 2), ("π", "π", 36.7, 3)],
)
def test_the_shared_token_trails_the_winner_by_its_place(preset, winner, alone, behind):
    figure = randomness.shared_token.preset(preset)
    *bets, shared = figure.data["bets"]
    (best,) = (row for row in bets if row["bits"] > 0)
    assert (best["bet"], round(best["bits"], 1)) == (winner, alone)
    assert best["bits"] - shared["bits"] == pytest.approx(behind)
    assert f"only {behind} bit" in figure.caption


def test_the_shared_token_loses_on_a_shuffle():
    figure = randomness.shared_token.preset("A shuffle")
    assert all(row["bits"] <= 0 for row in figure.data["bets"])
    assert "loses too" in figure.caption
    ruined = [row["bits"] for row in figure.data["bets"] if row["label"] == "loses it all"]
    assert ruined == [figure.params["reach"][0]] * 2


@pytest.mark.parametrize("n", [3, 8])
def test_each_bet_on_a_pattern_is_an_e_variable(n):
    for block in ut.CompressionModel(sum, n).blocks.values():
        payoffs = np.exp2([list(pattern_savings(z, ut.dataset("pi")[:n]).values()) for z in block])
        assert np.all(payoffs.mean(axis=0) <= 1 + 1e-9)


def test_the_coal_is_a_close_call():
    figure = randomness.two_parts.preset("Coal")
    assert figure.caption.endswith("92.6 bits in all. Next comes Markov, 4.4 bits behind.")
    assert round(figure.data["index"][0]["bits"]) == 113
    assert "Shortest: second order" in randomness.two_parts.preset("Rain").caption
    assert "Shortest: exchangeability" in randomness.two_parts.preset("Coal, shuffled").caption


@pytest.mark.parametrize(
    ("name", "model"),
    [("coal", "changepoint"), ("seattle_rain", "second order"), ("pi", "exchangeability")],
)
def test_which_model_is_shortest(name, model):
    assert drawn(randomness.two_parts, name=name).caption.startswith(f"Shortest: {model},")
    shuffled = drawn(randomness.two_parts, name=name, shuffled=True)
    assert shuffled.caption.startswith("Shortest: exchangeability,")
