"""The panels of chapter 9."""

import math
from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import product

import numpy as np

from ..datasets.catalogue import dataset
from ..kit import style
from ..kit.captions import power
from ..kit.controls import Bits, Choice, Seed, Slider, length
from ..kit.figure import Figure, Rows, rows
from ..kit.recipe import panel
from ..kit.strip import strip_extent, strip_rows
from ..stats.evidence import Evidence
from ..stats.higher.any_order import symbol_counts, word_counts
from ..stats.higher.order_mixture import each_order, mix_orders, rissanen_weight
from ..stats.inputs.symbols import Symbols, as_symbols
from ..stats.umm import umm
from . import retired_panels

SYMBOL_FILLS = [style.ZERO, style.ONE, style.ALTERNATIVE, style.SECOND_ORDER]
SYMBOL_INKS = [style.INK, "white", style.INK, "white"]
RECORDS = {"the geyser": "diamond", "this imitation": "circle"}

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


__getattr__ = retired_panels(__name__)
