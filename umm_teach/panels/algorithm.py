"""The panels of chapter 5, and the short cuts of chapter 7."""

import math
from collections import Counter
from itertools import pairwise

import numpy as np

from ..kit import captions, style
from ..kit.captions import number, power
from ..kit.controls import Slider, Text, length
from ..kit.figure import Figure, Rows, curves, rows
from ..kit.recipe import panel
from ..kit.strip import STRIP_LENGTH, strip_extent, strip_rows
from ..kit.typed_bits import typed_bits
from ..stats import formulas
from ..stats.laws.type_table import block_types
from ..stats.logs import LN10
from ..stats.markov_types import markov_type
from ..stats.umm import umm

FACTORS = ["chance Q(z)", "× block size", "÷ block weight"]
FAMILIES = ["0…0", "0…1", "1…0", "1…1"]

_PENCIL_DIGITS = 5
_FRACTIONS_FIT = 20
_LETTERS_OVER_STAIRS = 20
_OURS = {1: "0000011111", 5: "0101010101"}  # by their exits


@panel(
    "The algorithm, step by step",
    sequence=Text("Your sequence", "0000011111", lines=1),
    step=Slider("Stage", 4, 1, 4),
    presets={
        "One switch": {},
        "Alternating": {"sequence": "0101010101"},
        "Haphazard": {"sequence": "0001011011"},
    },
)
def step_through(sequence: str, step: int) -> Figure:
    z = typed_bits(sequence)
    t = markov_type(z)
    stages = (formulas.log_mixture, formulas.log_elb, formulas.log_umm)
    q, elb, e = ends = [float(formula(t)) / LN10 for formula in stages]
    size = f"{math.comb(t.n, t.ones):,}" if elb - q < _PENCIL_DIGITS else power(elb - q)
    story = [
        f"First count: {t.zeros:,} zeros and {t.ones:,} ones, and the table has the rest.",
        f"The mixture gives this sequence the probability Q(z) = {_chance(q)}.",
        f"Multiplying by the size of the block, {size}, brings us to {power(elb)}.",
        f"The bet pays {captions.evidence(umm(z))}.\n"
        f"Chance × size ÷ weight = {_chance(q)} × {size} ÷ ({_chance(elb - e)}).",
    ]
    factors = rows(
        factor=FACTORS,
        start=[0, q, elb],
        end=ends,
        label=[f"Q(z) = {_chance(q)}", f"so far: {power(elb)}", f"UMM = {power(e)}"],
        colour=[style.ALTERNATIVE, style.ELB, style.UMM],
    )
    return Figure(
        "algorithm.steps",
        {
            "strip": strip_rows(z),
            "guesses": _guesses(np.asarray(z)[:STRIP_LENGTH].tolist()) if step > 1 else [],
            "counts": rows(
                before=[0, 0, 1, 1], after=[0, 1] * 2, count=[t.n00, t.n01, t.n10, t.n11]
            ),
            "factors": factors[: step - 1],
        },
        story[step - 1],
        {"heading": f"The sequence z ({strip_extent(t.n)})", "reach": _reach(t.n)},
    )


@panel(
    "The weight of a block",
    zeros=Slider("Zeros N₀", 5, 1, 40),
    ones=Slider("Ones N₁", 5, 1, 40),
    presets={
        "Five and five": {},
        "Forty and forty": {"zeros": 40, "ones": 40},
    },
)
def block_weight(zeros: int, ones: int) -> Figure:
    block = block_types(zeros + ones, ones)
    weights = np.exp(block.log_size + formulas.log_mixture(block))
    exits = np.where(block.first == 0, block.n01, block.n10)
    payoffs = formulas.log_umm(block) / LN10
    labels = list(map(power, payoffs))
    types = rows(
        family=np.array(FAMILIES)[2 * block.first + block.last],
        exits=exits,
        mixture=weights / weights.sum(),
        shuffle=block.share_of_block,
        size=[power(log_size / LN10) for log_size in block.log_size],
        payoff=labels,
        lettered=np.max(exits) * max(map(len, labels)) <= _LETTERS_OVER_STAIRS,
    )
    for row in types:
        is_ours = zeros == ones == 5 and row["family"] == "0…1"
        row["member"] = _OURS.get(row["exits"], "") if is_ours else ""
    return Figure(
        "algorithm.staircases",
        {"types": types},
        f"The UMM pays from {power(payoffs.min())} to {power(payoffs.max())} on this block.\n"
        f"Its {weights.size} types together weigh m(K) = {_chance(math.log10(weights.sum()))}.",
        {"stairs": [0.5, int(np.max(exits)) + 0.5]},
    )


@panel(
    "What do the short cuts give away?",
    n=length(10, low=4),
    presets={"Ten bits": {}, "A thousand bits": {"n": 1_000}},
)
def stake_spent(n: int) -> Figure:
    ones = np.unique(np.linspace(0, n, 101).round().astype(int))
    means = {name: np.exp(log_mean) for name, log_mean in formulas.log_block_means(n, ones).items()}
    middle = np.searchsorted(ones, n // 2)
    return Figure(
        "algorithm.block_means",
        {"means": curves("statistic", means, "mean", means.values(), ones=ones)},
        "In the middle block, the UMM returns the whole token on average, "
        f"LB {number(means['LB'][middle])} of it and the ELB {number(means['ELB'][middle])}.",
    )


def _chance(log10_value: float) -> str:
    """'1/300' where a pencil would give that, and three figures elsewhere."""
    below = 10 ** min(-log10_value, _PENCIL_DIGITS)
    is_whole = below < 10**_PENCIL_DIGITS and math.isclose(below, round(below), rel_tol=1e-11)
    return f"1/{round(below):,}" if is_whole else power(log10_value)


def _guesses(bits: list[int]) -> Rows:
    """What Laplace's rule gave each bit, as a fraction that is not reduced."""
    seen: Counter[tuple[int, int]] = Counter()
    fractions = [(1, 2)]
    for u, v in pairwise(bits):
        fractions.append((seen[u, v] + 1, seen[u, 0] + seen[u, 1] + 2))
        seen[u, v] += 1
    return rows(
        position=np.arange(1, len(bits) + 1),
        chance=[above / below for above, below in fractions],
        fraction=[f"{above}/{below}" for above, below in fractions],
        lettered=len(bits) <= _FRACTIONS_FIT,
    )


def _reach(n: int) -> list[float]:
    """One axis for every sequence of length `n`: Q(z) ≥ 2⁻ᴺ / N, and UMM ≤ 2ᴺ / N."""
    sequences = n * math.log10(2)
    return [-sequences - math.log10(n), max(sequences - math.log10(n), 1.5)]
