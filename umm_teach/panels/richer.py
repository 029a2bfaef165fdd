"""The panels of chapter 9."""

import math
from collections import Counter
from fractions import Fraction
from functools import cache, lru_cache
from itertools import product

import numpy as np
from numpy.typing import NDArray

from ..datasets.catalogue import dataset
from ..kit import style
from ..kit.captions import number, power
from ..kit.controls import Bits, Choice, Seed, Slider, Steps, length
from ..kit.figure import Figure, Rows, curves, rows
from ..kit.recipe import panel
from ..kit.strip import strip_extent, strip_rows
from ..lessons.priors import log_best_bet, symmetric_e_power
from ..stats.arrays import Floats
from ..stats.changepoint.e_value import changepoint
from ..stats.combining import average
from ..stats.evidence import THRESHOLD, Evidence
from ..stats.formulas import log_umm
from ..stats.higher.any_order import symbol_counts, word_counts
from ..stats.higher.order_mixture import each_order, mix_orders, rissanen_weight
from ..stats.inputs.symbols import Symbols, as_symbols
from ..stats.laws.type_table import all_types
from ..stats.logs import LN10
from ..stats.umm import umm

SYMBOL_FILLS = [style.ZERO, style.ONE, style.ALTERNATIVE, style.SECOND_ORDER]
SYMBOL_INKS = [style.INK, "white", style.INK, "white"]
KINDS = ["Fair coin", "Echo of 1 back", "Opposite of 2 back", "Echo of 3 back", "One change"]
TESTS = [
    "Order 1",
    "Order 2",
    "Mixed orders",
    "Changepoint",
    "Orders and|changepoint",
    "Order 2,|Markov null",
]
RECORDS = {"the geyser": "diamond", "this imitation": "circle"}
PRIORS = {"uniform": style.UMM, "Beta(a, a)": style.INK}

_SEQUENCES = {
    "0011": "0011 repeated 25 times",
    "old_faithful": "Old Faithful (1 = long)",
    "seattle_rain": "Seattle (1 = wet)",
    "rain_classes": "Seattle (Dry, Light, Heavy)",
    "phage_lambda": "Phage lambda's DNA",
    "pi": "Binary digits of π",
}
_MOST_LABELLED_BARS = 16
_FEWEST_LONGER_RUNS, _MOST_LONGER_RUNS = 30, 66  # all but 10⁻⁶ of the geyser's type
_GENOME = 48_502
_HIGHEST_DNA_ORDER = 5


@cache
def _sequence(name: str) -> Symbols:
    if name == "0011":
        return as_symbols(name * 25)
    if name == "rain_classes":
        classes = np.digitize(dataset("seattle_rain").values, [0, 5], right=True)
        return Symbols(classes, tuple("DLH"))
    return dataset(name)


def _in_brief(evidence: Evidence) -> str:
    return power(evidence.log10_e) + ("" if evidence.exact else " (the ELB)")


def _context_bars(data: str, order: int, postscript: str = "") -> Figure:
    z = _sequence(data)
    letters = [str(label) for label in z.alphabet]
    m = len(letters)
    names = ["".join(word) for word in product(letters, repeat=order)]
    counts = word_counts(z.codes, m, order + 1).reshape(-1, m)
    shares = counts / np.maximum(counts.sum(axis=1, keepdims=True), 1)
    tops, is_roomy = shares.cumsum(axis=1), len(names) <= _MOST_LABELLED_BARS
    prefixes = [f"{letter}: " if len(names) < _MOST_LABELLED_BARS else "" for letter in letters]
    cells = [
        {
            "context": names[c],
            "symbol": letters[v],
            "count": int(counts[c, v]),
            "low": float(tops[c, v] - shares[c, v]),
            "high": min(float(tops[c, v]), 1.0),
            "fill": SYMBOL_FILLS[v],
            "ink": SYMBOL_INKS[v],
            "label": f"{prefixes[v]}{shares[c, v]:.0%}" if is_roomy and shares[c, v] > 0.07 else "",
        }
        for c, v in np.argwhere(counts)
    ]
    bet = umm(z, order=order)
    return Figure(
        "richer.contexts",
        {"shares": cells, "overall": rows(high=symbol_counts(z.codes, m).cumsum()[:-1] / len(z))},
        f"A bet of order {order} pays E = {_in_brief(bet)}, which is {bet.strength} evidence "
        f"against exchangeability.{postscript}",
        {
            "heading": f"{_SEQUENCES[data]}: what follows each context",
            "key": ("" if prefixes[0] else f"From the bottom up: {', '.join(letters)}. ")
            + "Dashed: how a shuffle would split the bars. No bar: the context never occurs.",
            "contexts": ["".join(word[::-1]) for word in product(letters, repeat=order)],
            "crowded": not is_roomy,
        },
    )


@panel(
    "What comes after each context?",
    data=Choice("Sequence", "0011", _SEQUENCES),
    order=Slider("Order k", 1, 1, 3),
    presets={
        f"{label}, {back} back": {"data": data, "order": order}
        for label, data in {"0011": "0011", "Geyser": "old_faithful"}.items()
        for order, back in enumerate(("one", "two"), 1)
    },
)
def what_follows(data: str, order: int) -> Figure:
    return _context_bars(data, order)


@panel(
    "Contexts, against both null hypotheses",
    data=Choice("Sequence", "old_faithful", _SEQUENCES),
    order=Slider("Order k", 2, 1, 3),
)
def contexts(data: str, order: int) -> Figure:
    if order == 1:
        return _context_bars(data, order)
    markov = umm(_sequence(data), order=order, null="markov")
    return _context_bars(data, order, f"\nAgainst a first-order chain: E = {_in_brief(markov)}.")


@panel(
    "One urn for each context",
    bits=Bits("The sequence", "0011" * 4),
    order=Slider("Order k", 2, 1, 3),
    presets={f"Order {order}": {"order": order} for order in (1, 2, 3)}
    | {"One typo": {"bits": "0011001100010011"}},
)
def guesses(bits: str, order: int) -> Figure:
    seen: Counter[str] = Counter()
    table, total = [], Fraction(1)
    for i, bit in enumerate(bits):
        context = bits[i - order : i] if i >= order else ""
        above, below = seen[context + bit] + 1, seen[context] + 2
        if context:
            seen.update([context, context + bit])
        total *= Fraction(above, below)
        table.append(
            {
                "position": i + 1,
                "bit": bit,
                "context": context or "–",
                "chance": above / below,
                "label": f"{above}/{below}",
            }
        )
    return Figure(
        "richer.guesses",
        {"guesses": table},
        f"The bars multiply to {total.numerator:,}/{total.denominator:,}, where a fair coin "
        f"gives these bits 1/{2 ** len(bits):,}.",
    )


@panel("The geyser among its imitations", seed=Seed())
def imitations(seed: int) -> Figure:
    # The record starts with a 1, and each of its zeros ends a run of ones.
    real = _sequence("old_faithful").codes
    ones, runs = int(real.sum()), int((real == 0).sum())
    stays = ones - runs
    cuts = np.random.default_rng(seed).choice(ones - 1, runs - 1, replace=False) + 1
    fake = np.insert(np.ones(ones, real.dtype), np.append(cuts, ones), 0)
    # Each run of two or more ones holds one 110, and the other stays are followed by a 1.
    longer = np.arange(_FEWEST_LONGER_RUNS, _MOST_LONGER_RUNS + 1)
    sizes = [math.comb(runs, j) * math.comb(stays - 1, j - 1) for j in longer.tolist()]
    chances = [size / math.comb(ones - 1, stays) for size in sizes]
    shares = [word_counts(z, 2, 3)[0b111] / stays for z in (real, fake)]
    return Figure(
        "richer.imitations",
        {
            "real": strip_rows(real),
            "fake": strip_rows(fake),
            "law": rows(share=1 - longer / stays, chance=chances),
            "marks": rows(share=shares, name=list(RECORDS)),
        },
        f"After long-long, the geyser's next eruption is long {shares[0]:.0%} of the time, and "
        f"this imitation's {shares[1]:.0%}.",
    )


def _spread_stake(parts: list[Evidence]) -> tuple[dict[str, Rows], str]:
    """The rows and the caption of one stake, spread over the bets of order 1, 2, …"""
    mixed, log10_e = mix_orders(parts), np.array([part.log10_e for part in parts])
    stakes = np.array([rissanen_weight(k + 1) for k in range(len(parts))])
    best = int(log10_e.argmax())
    table = rows(
        order=np.arange(len(parts)) + 1,
        log10_e=log10_e,
        exact=[part.exact for part in parts],
        stake=stakes,
        capital=stakes * 10 ** (log10_e - mixed.log10_e),
    )
    return {"orders": table, "mixed": rows(log10_e=mixed.log10_e)}, (
        f"The average over orders pays {power(mixed.log10_e)}.\nOrder {best + 1} does best, "
        f"and pays {power(log10_e[best] - mixed.log10_e)} times as much."
    )


@panel(
    "One stake, spread over orders",
    motif=Bits("Repeat these bits", "00010111"),
    noise=Slider("Chance of a typo", 0.01, 0.0, 0.5, 0.01),
    n=length(200, high=20_000),
    seed=Seed(),
    presets={
        "200 bits": {"noise": 0.0},
        "2,000 bits": {"noise": 0.0, "n": 2_000},
        "Many typos": {"noise": 0.2, "n": 2_000},
    },
)
def orders(motif: str, noise: float, n: int, seed: int) -> Figure:
    slips = np.random.default_rng(seed).random(n) < noise
    z = np.resize(np.array([bit == "1" for bit in motif]), n) ^ slips
    data, caption = _spread_stake(each_order(as_symbols(z)))
    heading = f"The sequence ({strip_extent(n)})"
    return Figure("richer.orders", {"strip": strip_rows(z), **data}, caption, {"heading": heading})


@cache
def _genome_bets(n: int, shuffled: bool) -> list[Evidence]:
    dna = _sequence("phage_lambda")
    codes = np.random.default_rng(1).permutation(dna.codes[:n]) if shuffled else dna.codes[:n]
    return each_order(Symbols(codes, dna.alphabet), _HIGHEST_DNA_ORDER)


@panel(
    "How high an order can a genome pay for?",
    n=length(_GENOME, low=500, high=_GENOME, label="Letters read"),
    shuffled=Choice("The letters are", False, {False: "as in the virus", True: "shuffled"}),
    presets={
        "3,000 letters": {"n": 3_000},
        "Whole genome": {},
        "Shuffled genome": {"shuffled": True},
    },
)
def genome(n: int, shuffled: bool) -> Figure:
    return Figure("richer.memories", *_spread_stake(_genome_bets(n, shuffled)))


def _five_kinds(strength: float, n: int, seed: int) -> list[NDArray[np.bool_]]:
    """A sequence for each of `KINDS`. Its rule holds with chance ½ + `strength`."""
    draws = np.random.default_rng(seed).random((n, len(KINDS))).T
    breaks = draws >= 0.5 + strength

    def echo(row: int, lag: int, *, opposite: bool = False) -> NDArray[np.bool_]:
        flips = np.append(draws[row, :lag] < 0.5, breaks[row, lag:] ^ opposite)
        in_rows = np.resize(flips, (math.ceil(n / lag), lag))
        return np.logical_xor.accumulate(in_rows).ravel()[:n]

    change = breaks[4] ^ (np.arange(n) >= n // 2)
    return [draws[0] < 0.5, echo(1, 1), echo(2, 2, opposite=True), echo(3, 3), change]


@panel(
    "Five kinds of data against six tests",
    strength=Slider("Strength s", 0.2, 0.0, 0.45, 0.01),
    n=length(400, high=20_000),
    seed=Seed(),
)
def grid(strength: float, n: int, seed: int) -> Figure:
    table = []
    for bits in _five_kinds(strength, n, seed):
        z = as_symbols(bits)
        parts, change = each_order(z), changepoint(z)
        mixed, markov = mix_orders(parts), umm(z, order=2, null="markov")
        tests = (*parts[:2], mixed, change, average([mixed, change]), markov)
        table.append([evidence.log10_e for evidence in tests])
    log10_e = np.array(table)
    rejects = log10_e >= math.log10(THRESHOLD)
    cells = rows(
        kind=np.repeat(KINDS, len(TESTS)),
        test=TESTS * len(KINDS),
        log10_e=log10_e.ravel(),
        rejects=rejects.ravel(),
    )
    for cell in cells:
        log10 = f"{round(cell['log10_e'], 1) + 0.0:,.1f}".replace("-", "−")
        cell["label"] = log10 + " *" * cell["rejects"]
    first, _, _, change_seen, mean, _ = rejects[1:].sum(axis=0)
    return Figure(
        "richer.grid",
        {"cells": cells},
        f"One simulated sequence for each row. Of the last four rows, order 1 rejects {first}, "
        f"the changepoint test {change_seen}, and the mean of mixed orders and changepoint {mean}.",
    )


_CHANCES = np.linspace(0, 1, 101).round(2)


@lru_cache(maxsize=256)
def _prior_curves(n: int, a: float) -> tuple[Floats, Floats]:
    """log₁₀ E for 1, 2, … switches on the middle block, and the e-power at each of `_CHANCES`."""
    types = all_types(n)
    log_e = log_umm(types) if a == 1 else log_best_bet(types, a)
    middle = (types.ones == n // 2) & (types.first == 0)
    return log_e[middle] / LN10, symmetric_e_power(types, log_e, _CHANCES)


@panel(
    "The uniform prior against Jeffreys's",
    n=Steps("Length N", 20, range(6, 101, 2)),
    a=Steps("Prior's a", 0.5, (0.1, 0.25, 0.5, 1, 2, 4, 8)),
)
def priors(n: int, a: float) -> Figure:
    (uniform, uniform_power), (other, other_power) = _prior_curves(n, 1), _prior_curves(n, a)
    switches = np.arange(uniform.size) + 1
    payoffs = curves("prior", PRIORS, "log10_e", (uniform, other), switches=switches)
    return Figure(
        "richer.priors",
        {"payoffs": payoffs, "gain": rows(chance=_CHANCES, nats=other_power - uniform_power)},
        f"The choice of prior moves the e-power by at most "
        f"{number(abs(other_power - uniform_power).max())} nats. At π₀₁ = π₁₀ = {_CHANCES[90]}, "
        f"the uniform prior earns {number(uniform_power[90])} and Beta({a:g}, {a:g}) earns "
        f"{number(other_power[90])}.",
    )
