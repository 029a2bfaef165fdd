"""The panels of chapter 11."""

import calendar
import itertools
from functools import cache

import numpy as np

from ..datasets.catalogue import CATALOGUE, dataset, names
from ..kit.captions import number, power
from ..kit.controls import Choice, Seed, Slider
from ..kit.figure import Figure, Rows, curves, rows
from ..kit.recipe import panel
from ..lessons import card_counting as deck
from ..lessons import kinds_of_order as kinds
from ..stats.arrays import Floats, Integers
from ..stats.evidence import THRESHOLD
from ..stats.logs import LN10
from ..stats.urn.bet import Urn, UrnEvidence
from . import retired_panels
from .cards_dealer import Dealer, Game

MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]
REAL, MIXED = "The real lottery", "A well-mixed jar"
TEAM = "whole team"
RED_NEXT, BLACK_NEXT, DEALT, RULED_OUT = "red is next", "black is next", "dealt", "ruled out"

_DAYS = 366
_MONTH_LENGTHS = np.array([calendar.monthrange(1972, month)[1] for month in range(1, 13)])
_MONTH_OF_DAY = np.repeat(np.arange(12), _MONTH_LENGTHS)
_SHOWN_DAYS = {"1 January": 0, "1 July": 182, "1 December": 335}
_OTHER_ORDERS = 8
_MOST_SWAPS = 200
_RICHEST = "richest"
_IDEAS = {
    "memory": "like the last item",
    "lags": "like an earlier item",
    "cycle": "weeks and seasons",
    "drift": "like the last few",
    "trend": "a steady rise or fall",
    "curve": "after an extreme item",
    "shift": "one change of level",
    "volatility": "calm and wild spells",
    "spread": "the scatter changes",
    "stick": "exact repeats",
}
# Only data with many ties have the part 'stick', so it cannot be chosen.
_PARTS = {_RICHEST: "the richest"} | {p: f"{p}: {x}" for p, x in _IDEAS.items() if p != "stick"}


@cache
def _lottery_ranks() -> Integers:
    """Each birthday's draft number, less 1."""
    return dataset("draft_lottery").values.astype(np.int64) - 1


@panel("The 1970 draft lottery", last=Slider("Last number called", 195, 1, _DAYS), seed=Seed())
def lottery(last: int, seed: int) -> Figure:
    real = _lottery_ranks() + 1
    jars = {REAL: real, MIXED: np.random.default_rng(seed).permutation(real)}
    called = [np.bincount(_MONTH_OF_DAY[jar <= last], minlength=12) for jar in jars.values()]
    (january, *_, december), (mixed_january, *_, mixed_december) = called
    return Figure(
        "cards.lottery",
        {
            "days": curves("jar", jars, "number", jars.values(), day=np.arange(1, _DAYS + 1)),
            "months": curves("jar", jars, "called", called, month=MONTHS, days=_MONTH_LENGTHS),
        },
        f"The real lottery calls {december} of December's birthdays, and {january} of January's. "
        f"This well-mixed jar calls {mixed_december} and {mixed_january}.",
        {"last": last},
    )


@panel(
    "Bet on six cards",
    game=Dealer("Chips, red : black", (11, (8, 8)), len(deck.DECK), deck.CHIPS),
    dealer=Choice("The dealer", "fair", {"fair": "shuffles well", "lazy": "hardly shuffles"}),
    presets={
        "Second card": {},
        "All in": {"game": (11, (10, 10, 0, 0, 10, 5, 5))},
        "Lazy dealer": {"game": (5, (5,)), "dealer": "lazy"},
    },
)
def by_hand(game: Game, dealer: str) -> Figure:
    seed, stakes = game
    order, n = deck.dealt_order(seed, lazy=dealer == "lazy"), len(stakes) - 1
    seen, left = order[:n], order[n:]
    yours = deck.capital_in_every_order(seen, stakes[:n])[order]
    capitals = deck.capital_in_every_order(seen, stakes[: len(order)])
    mean = number(sum(capitals.values()) / len(capitals))

    sizes = [len(list(level)) for _, level in itertools.groupby(capitals.values())]
    notes = [
        f"chips {red} : {deck.CHIPS - red}\npaid × {number(deck.payoff(order[i], order[i:], red))}"
        for i, red in enumerate(stakes[:n])
    ]
    offers = [
        f"{colour} pays × {number(deck.payoff(card, left, stakes[-1]))}"
        for card, colour in (("R", "red"), ("B", "black"))
        if card in left
    ]
    notes += ["\n".join(offers), *[""] * len(left)]
    fates = {"R": RED_NEXT, "B": BLACK_NEXT, "": DEALT}
    state = {
        2: f"With {left.count('R')} red and {left.count('B')} black left, {' and '.join(offers)}.",
        1: "Only one colour is left, so no bet can win or lose.",
        0: "The deck is dealt: take a new one.",
    }[len(offers)]
    return Figure(
        "cards.by_hand",
        {
            "hand": rows(
                place=range(len(order)),
                card=list(seen.ljust(len(order), "?")),
                is_next=np.arange(len(order)) == n,
                note=notes[: len(order)],
            ),
            "orders": rows(
                order=deck.ORDERS,
                capital=[float(capital) for capital in capitals.values()],
                label=[number(capital) for capital in capitals.values()],
                chance=deck.chances(lazy=dealer == "lazy"),
                is_labelled=[i == size // 2 for size in sizes for i in range(size)],
                fate=[
                    fates[z[n : n + 1]] if z.startswith(seen) else RULED_OUT for z in deck.ORDERS
                ],
            ),
            "grid": [
                {"order": z, "place": place, "card": card, "is_possible": z.startswith(seen)}
                for z in deck.ORDERS
                for place, card in enumerate(z, 1)
            ],
        },
        f"Your capital is {number(yours)}, and its mean over the 20 orders is {mean}. {state}",
        {
            "heading": f"Your capital: {number(yours)}",
            "mean": f"mean\n= {mean}",
            "capitals": [0, max(4.0, 1.1 * float(max(capitals.values())))],
        },
    )


@panel(
    "One gambler bets on the lottery",
    tilt=Slider("Tilt λ", 0.3, -0.4, 1.0, 0.05),
    seed=Seed(),
    presets={
        "Timid": {"tilt": 0.1},
        "Three times the tilt": {},
        "Ten times the tilt": {"tilt": 1.0},
    },
)
def one_gambler(tilt: float, seed: int) -> Figure:
    real, rng = _lottery_ranks(), np.random.default_rng(seed)
    chips = deck.trend_chips(_DAYS, tilt)
    orders = [real, *(rng.permutation(real) for _ in range(_OTHER_ORDERS))]
    paths = np.array([np.append(0, deck.log_capital(chips, z)) for z in orders]) / LN10
    days, ranks = np.arange(0, _DAYS + 1, 6), np.r_[0:10, 10:356:15, 356:_DAYS]
    shown = chips[list(_SHOWN_DAYS.values())][:, ranks].round(3)
    return Figure(
        "cards.one_gambler",
        {
            "chips": curves("day", _SHOWN_DAYS, "chips", shown, number=ranks + 1),
            "paths": curves(
                "order", range(len(orders)), "log10_e", paths[:, days].round(3), day=days
            ),
        },
        f"On the real lottery, one token becomes {power(paths[0, -1])}. "
        f"The luckiest of {_OTHER_ORDERS} shuffles ends with {power(paths[1:, -1].max())}.",
    )


def _part_rows(evidence: UrnEvidence, chosen: str) -> Rows:
    return [
        {
            "part": name,
            "idea": _IDEAS.get(name, ""),
            "log10_e": round(its.log10_e, 3),
            "label": power(its.log10_e),
            "chosen": name == chosen,
            "is_whole": its is evidence,
        }
        for name, its in [*evidence.parts.items(), (TEAM, evidence)]
    ]


def _richest(evidence: UrnEvidence) -> str:
    return max(evidence.parts, key=lambda name: evidence.parts[name].log_e)


@cache
def _played(name: str, order: str) -> tuple[Rows, UrnEvidence, Integers, dict[str, Floats]]:
    values = dataset(name).values
    urn = Urn(z := values if order == "real" else np.random.default_rng(1).permutation(values))
    times, paths = urn.paths()
    return (
        rows(item=np.arange(1, z.size + 1), value=z.round(3)),
        urn.evidence(),
        np.append(0, times),
        {part: np.append(0, path) / LN10 for part, path in paths.items()},
    )


@panel(
    "Where the money was made",
    data=Choice("Data", "michelson", names("michelson", "dax", "draft_lottery", "nile")),
    part=Choice("Part to follow", _RICHEST, _PARTS),
    order=Choice("Order", "real", {"real": "as recorded", "shuffled": "shuffled"}),
    presets={
        "Michelson": {},
        "Michelson, shuffled": {"order": "shuffled"},
        "DAX": {"data": "dax"},
    },
)
def money(data: str, part: str, order: str) -> Figure:
    series, evidence, times, paths = _played(data, order)
    part = _richest(evidence) if part == _RICHEST else part
    fifth = evidence.n // 5
    starts = times[times + fifth <= evidence.n]
    gains = np.interp(starts + fifth, times, paths[part]) - paths[part][: starts.size]
    start = int(starts[gains.argmax()])
    return Figure(
        "cards.money",
        {
            "series": series,
            "paths": rows(item=times, log10_e=paths[part].round(3)),
            "best": rows(start=start, end=start + fifth),
            "parts": _part_rows(evidence, part),
        },
        f"The whole team earns {power(evidence.log10_e)}: {evidence.strength} evidence that the "
        f"order matters. The part '{part}' multiplies its own stake by "
        f"{power(evidence.parts[part].log10_e)}.",
        {
            "heading": f"{CATALOGUE[data].name}: {CATALOGUE[data].unit}",
            "followed": f"The capital of the part '{part}'",
            "items": [0, evidence.n],
            "dot": 7 if evidence.n > 1_000 else 20,
        },
    )


@panel(
    "The e-value and the shuffle p-value",
    swaps=Slider("Swaps", 50, 0, _MOST_SWAPS, 5),
    seed=Seed(default=2),
    presets={"Real lottery": {"swaps": 0}, "Stirred": {}, "Well stirred": {"swaps": 150}},
)
def against_shuffles(swaps: int, seed: int) -> Figure:
    z = _lottery_ranks().copy()
    for a, b in np.random.default_rng(seed).integers(_DAYS, size=(_MOST_SWAPS, 2))[:swaps]:
        z[a], z[b] = z[b], z[a]
    log_e = kinds.urn_of_ranks(_DAYS).log_e(z[None])
    (pvalue,), (yours,) = kinds.shuffle_pvalues(log_e, _DAYS), log_e / LN10
    shuffled, edges = kinds.shuffled_log_e(_DAYS) / LN10, np.linspace(-2, 4, 61)
    counts, hits = (np.histogram(x, edges)[0] for x in (shuffled, shuffled[shuffled >= yours]))
    cut = shuffled[-(kinds.SHUFFLES + 1) // THRESHOLD]
    e, p = f"E = {power(yours)}", f"p = {number(pvalue)}"
    verdict = {
        (True, True): "Both tests reject",
        (False, True): "Only the shuffle p-value rejects",
        (False, False): "Neither test rejects",
    }[yours >= np.log10(THRESHOLD), pvalue <= kinds.LEVEL]
    return Figure(
        "cards.against_shuffles",
        {
            "bins": rows(
                start=edges[:-1].round(1), end=edges[1:].round(1), count=counts, hits=hits
            ),
            "yours": rows(log10_e=round(yours, 3), label=f"{e}\n{p}"),
            "cut": rows(log10_e=round(cut, 3), label=f"top 5%:\n{power(cut)}"),
        },
        f"{verdict}: {e}, and {p}. Of the {kinds.SHUFFLES} shuffles, {hits.sum() or 'none'} "
        "earn as much.",
    )


__getattr__ = retired_panels(__name__)
