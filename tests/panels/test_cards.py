"""What chapter 11 says of its panels. A figure in the text must be the one that is drawn."""

import re
from fractions import Fraction

import numpy as np
import pytest

import umm_teach as ut
from tests.chapters import source
from umm_teach import course
from umm_teach.kit.captions import number, power
from umm_teach.lessons import card_counting as deck
from umm_teach.lessons import kinds_of_order as kinds
from umm_teach.panels import cards
from umm_teach.retired.lessons import kinds_of_order as races
from umm_teach.stats.urn.on_scores import LAGS

(CHAPTER,) = (path for path in course.chapters() if path.name.startswith("11_"))
CELLS = course.read_notebook(CHAPTER)["cells"]
TEXT = "\n".join(source(cell) for cell in CELLS if cell["cell_type"] == "markdown")
LOTTERY = ut.dataset("draft_lottery").values


def column(figure, name, key, value):
    return {row[key]: row[value] for row in figure.data[name]}


def test_the_draft_takes_more_of_december_and_the_umm_misses_it():
    figure = cards.lottery.draw(**cards.lottery.defaults)
    real = {x["month"]: x["called"] for x in figure.data["months"] if x["jar"] == cards.REAL}
    assert (real["Dec"], real["Jan"]) == (np.sum(LOTTERY[-31:] <= 195), np.sum(LOTTERY[:31] <= 195))
    assert sum(real.values()) == 195
    assert (
        f"takes {real['Dec']} of December's birthdays, and only {real['Jan']} of January's" in TEXT
    )
    assert ut.umm(cut := np.median(LOTTERY) < LOTTERY).e < 1
    assert f"changepoint bet earns {number(ut.changepoint(cut).e)}." in TEXT


def test_a_well_mixed_jar_is_hardly_ever_as_lopsided():
    rng = np.random.default_rng(0)
    called = np.array([rng.permutation(LOTTERY) <= 195 for _ in range(2_000)])
    assert np.mean(abs(called[:, -31:].sum(axis=1) - called[:, :31].sum(axis=1)) >= 12) < 0.01


def test_the_game_opens_on_the_pencil_example():
    figure = cards.by_hand.preset("Second card")
    assert "".join(row["card"] for row in figure.data["hand"]) == "R?????"
    assert "Your capital is 1.6," in figure.caption
    assert "red pays × 1.82" in figure.caption


@pytest.mark.parametrize("on_red", range(11))
def test_the_red_bars_gain_what_the_black_bars_lose(on_red):
    bars = cards.by_hand.draw((11, (8, on_red)), "fair").data["orders"]
    red, black, grey = (
        np.array([bar["capital"] for bar in bars if bar["fate"] == fate])
        for fate in (cards.RED_NEXT, cards.BLACK_NEXT, cards.RULED_OUT)
    )
    assert np.sum(red - 1.6) == pytest.approx(np.sum(1.6 - black))
    assert red == pytest.approx([1.6 * 5 * on_red / (2 * on_red + 3 * (10 - on_red))] * 4)
    assert grey.tolist() == [0.4] * 10


def test_all_in_puts_twenty_on_one_bar():
    bars = column(cards.by_hand.preset("All in"), "orders", "order", "capital")
    assert sorted(bars.values()) == [0] * 19 + [20]
    assert bars[deck.dealt_order(11)] == 20


def test_the_lazy_dealer_changes_the_chances_and_not_the_bars():
    fair, lazy = (cards.by_hand.draw((5, (8,)), dealer) for dealer in ("fair", "lazy"))
    assert column(fair, "orders", "order", "capital") == column(lazy, "orders", "order", "capital")
    assert [bar["chance"] for bar in fair.data["orders"]] == pytest.approx([0.05] * 20)
    assert column(lazy, "orders", "order", "chance")["RRRBBB"] > 0.3


def test_backing_the_last_colour_pays_against_the_lazy_dealer_only():
    def mean_capital(lazy):
        orders = [deck.dealt_order(seed, lazy=lazy) for seed in range(300)]
        stakes = {z: [5, *(7 if card == "R" else 3 for card in z[:-1])] for z in deck.ORDERS}
        capitals = {z: deck.capital_in_every_order(z, stakes[z])[z] for z in deck.ORDERS}
        return float(sum(capitals[z] for z in orders) / len(orders))

    assert mean_capital(lazy=True) > 2
    assert mean_capital(lazy=False) == pytest.approx(1, abs=0.15)


def test_a_game_is_scored_and_the_picture_hides_the_undealt_cards():
    shown = cards.by_hand()
    table = shown.controls["game"]
    order, money, stakes = deck.dealt_order(12), Fraction(1), [7, 2, 9, 4, 6, 1]
    for n, on_red in enumerate(stakes):
        table.plain = [12, stakes[: n + 1]]
        assert "".join(x["card"] for x in shown.figure.data["hand"]) == order[:n].ljust(6, "?")
        table.plain = [12, [*stakes[: n + 1], 5]]
        money *= deck.payoff(order[n], order[n:], on_red)
        assert f"is {number(money)}, and its mean over the 20 orders is 1." in shown.figure.caption
    assert table.value == (12, (7, 2, 9, 4, 6, 1, 5))


@pytest.mark.parametrize("game", [5, (1, ()), (1, (11,)), (1, (5,) * 8), (-1, (5,)), (1, (0.5,))])
def test_a_game_that_cannot_be_played_is_refused(game):
    with pytest.raises(ValueError, match="out of this control's reach"):
        cards.by_hand(game=game)


@pytest.fixture(scope="module")
def names():
    defined = {}
    for cell in CELLS:
        if source(cell).startswith(("from ", "def capital", "def sticky", "draft =")):
            exec(source(cell), defined)
    return defined


def test_the_formula_in_the_text_is_the_panels_gambler(names):
    ranks = LOTTERY.astype(int) - 1
    chips = deck.trend_chips(366, 0.3)
    path = np.exp(deck.log_capital(chips, ranks))
    assert names["team"]["falling"] == pytest.approx(path[-1])
    assert max(names["team"]["rising"], names["team"]["alike"]) < 1
    assert f"was {LOTTERY[0]:.0f}, which scores {names['score'][LOTTERY[0]]:.2f}," in TEXT
    assert f"= {chips[0, ranks[0]]:.2f}$ chips" in TEXT
    assert f"is {chips[0].mean():.3f}, so her token grows to about {path[0]:.2f}." in TEXT


def test_the_chapters_predictor_plays_the_umm_on_any_bits(names):
    exec(re.search(r"```python\n(from umm_teach.*?)```", TEXT, re.DOTALL)[1], names)
    for z in ("01", "1101", "0010111", *(f"{i:06b}" for i in range(64))):
        assert float(names["capital"](z, names["umm_chips"])) == pytest.approx(ut.umm(z).e)
    for n, card in enumerate("010"):
        seen, urn = "0101"[:n], "0101"[n:]
        chips = {
            v: Fraction(24 * names["umm_chips"](v, seen, urn)).limit_denominator(9) for v in "01"
        }
        mean = sum(chips[v] for v in urn) / len(urn)
        row = f"| {chips['0']} | {chips['1']} | {mean} | {chips[card] / mean} |"
        assert row in TEXT.replace("**", "")


def test_more_tilt_helps_and_too_much_ruins():
    timid, (bold, *shuffles), reckless = (
        list(column(cards.one_gambler.preset(preset), "paths", "order", "log10_e").values())
        for preset in cards.one_gambler.presets
    )
    assert reckless[0] < -5
    assert max(shuffles) < 0 > np.mean(timid[1:])
    captions = [cards.one_gambler.preset(preset).caption for preset in cards.one_gambler.presets]
    made = [caption.split("becomes ")[1].split(". ")[0] for caption in captions]
    assert f"from {made[0]} to {made[1]}," in TEXT
    assert bold > timid[0]


def test_the_honest_figure_for_the_lottery():
    whole = ut.urn_bet(LOTTERY)
    assert f"The team earns {number(whole.e)}," in TEXT
    assert max(whole.parts, key=lambda part: whole.parts[part].e) == "trend"
    share, factor = whole.weights["trend"], whole.parts["trend"].e
    assert f"The printed {number(factor)} is what" in TEXT
    assert (round(1 / share), round(share * factor, -1)) == (8, 130)
    assert 0.45 < share * factor / whole.e < 0.5
    assert whole.weights["shift"] * whole.parts["shift"].e > 0.75 * (whole.e - share * factor)
    assert "999 shuffles, none earn" in cards.against_shuffles.preset("Real lottery").caption


def test_michelsons_neighbours_are_alike_until_they_are_shuffled():
    parts = column(cards.money.preset("Michelson"), "parts", "part", "log10_e")
    assert f"pays {10 ** parts.pop(cards.TEAM) / 1e6:.0f} million" in TEXT
    assert max(parts, key=parts.get) == "memory"
    assert ut.urn_bet(ut.dataset("michelson")).description == "neighbours are alike"
    assert all(row["idea"] for row in cards.money.preset("Michelson").data["parts"][:-1])
    assert set(parts) - set(cards.money.controls["part"].options) == {"stick"}
    assert all(x["log10_e"] < 0 for x in cards.money.preset("Michelson, shuffled").data["parts"])


def test_the_dax_pays_for_volatility_and_mostly_in_the_calm():
    figure, returns = cards.money.preset("DAX"), ut.dataset("dax").values
    parts = column(figure, "parts", "part", "log10_e")
    assert parts["memory"] < 0 < parts["trend"] < 0.5
    assert 28 < parts["volatility"] == max(parts.values()) < 29
    start, end = figure.data["best"][0].values()
    items, path = np.array([(x["item"], x["log10_e"]) for x in figure.data["paths"]]).T
    assert np.diff(np.interp([start, end], items, path)) > 2 / 3 * parts["volatility"]
    assert returns[start:end].std() < 0.75 * returns.std() < 0.75 * returns[end:].std()


@pytest.mark.parametrize("data", cards.money.controls["data"].ends)
def test_every_part_can_be_followed_to_its_e_value(data):
    parts = ut.urn_bet(ut.dataset(data).values).parts
    for part in cards.money.controls["part"].ends[1:]:
        path = cards.money.draw(data, part, "real").data["paths"]
        assert path[-1]["log10_e"] == pytest.approx(parts[part].log10_e, abs=1e-3)


def test_the_e_value_fails_before_the_shuffle_pvalue():
    real, stirred, well = map(cards.against_shuffles.preset, cards.against_shuffles.presets)
    assert real.caption.startswith(f"Both tests reject: E = {number(ut.urn_bet(LOTTERY).e)}")
    assert stirred.caption.startswith("Only the shuffle p-value rejects")
    assert well.caption.startswith("Neither")
    e, p = stirred.data["yours"][0]["label"].split("\n")
    assert f"${e}$ falls far short of 20, and yet ${p}$" in TEXT
    assert p == f"p = {(1 + sum(x['hits'] for x in stirred.data['bins'])) / 1000}"


def test_how_often_each_rule_sees_through_the_stirring():
    rng, real = np.random.default_rng(0), LOTTERY.astype(int) - 1

    def stir(swaps):
        jars = np.tile(real, (400, 1))
        for z in jars:
            for a, b in rng.integers(366, size=(swaps, 2)):
                z[a], z[b] = z[b], z[a]
        log_e = kinds.urn_of_ranks(366).log_e(jars)
        by_p = kinds.shuffle_pvalues(log_e, 366) <= 0.05
        return np.mean(log_e >= np.log(20)), by_p.mean(), np.sum(jars == real) / 400

    assert stir(50)[:2] == pytest.approx((0.4, 0.87), abs=0.06)
    by_e, by_p, unmoved = stir(150)
    assert by_e < by_p < 0.4
    assert round(unmoved, -1) == 160


def test_shuffles_leave_most_of_the_allowance_unused():
    figure = cards.against_shuffles.preset("Stirred")
    assert sum(x["count"] for x in figure.data["bins"]) == 999
    assert "999 shuffles, 34 earn as much" in figure.caption
    assert power(figure.data["cut"][0]["log10_e"]).startswith("2")


def caught(preset="Rise", **moved):
    figure = cards.who_notices(**cards.who_notices.position(preset) | moved).figure
    return column(figure, "tests", "test", "count")


def test_a_specialist_wins_on_its_own_ground():
    rise, neighbours = caught("Rise"), caught(kind="alike")
    assert max(rise, key=rise.get) == races.SPEARMAN
    assert max(neighbours, key=neighbours.get) == races.LJUNG_BOX
    assert rise[races.URN] < rise[races.URN_SHUFFLED] < rise[races.SPEARMAN]
    assert sorted(neighbours, key=neighbours.get)[-2] == races.URN_SHUFFLED
    assert max(rise[races.LJUNG_BOX], neighbours[races.SPEARMAN]) < 10


def test_only_the_urn_bet_sees_the_spread_and_nobody_the_far_echo():
    spread = caught("Spread")
    assert min(spread.pop(races.URN), spread.pop(races.URN_SHUFFLED)) > 25
    assert max(spread.values()) < 8
    assert max(caught("Far echo").values()) < 10
    assert max(LAGS) < 17


def test_with_no_order_there_are_few_false_alarms():
    alarms = caught(strength=0.0)
    assert max(alarms.values()) <= 4
    assert alarms[races.UMM] == alarms[races.URN] == 0


@pytest.mark.parametrize(
    ("kind", "part"),
    [("alike", "memory"), ("unlike", "memory"), ("lag 7", "cycle"), ("shift", "shift")],
)
def test_at_full_strength_the_richest_part_hints_at_the_kind(kind, part):
    parts = ut.urn_bet(races.draw(kind, 1.0, seed=1)[0]).parts
    assert max(parts, key=lambda name: parts[name].log_e) == part


def test_the_shuffle_pvalue_wins_back_the_power_that_chapter_2_misses():
    machine, rng = ut.Markov(0.6, 0.6), np.random.default_rng(0)
    pvalues = np.array([ut.shuffle_test(machine.sample(100, rng=rng)).pvalue for _ in range(600)])
    assert np.mean(pvalues <= 0.05) == pytest.approx(0.5, abs=0.06)
