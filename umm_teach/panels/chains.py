"""The panels of chapter 3."""

import itertools
from collections.abc import Sequence
from dataclasses import astuple
from functools import lru_cache

import numpy as np

from ..datasets.catalogue import CATALOGUE, dataset
from ..kit.captions import number, percent
from ..kit.controls import Bits, Choice, Seed, chain_sliders, length
from ..kit.figure import Figure, Rows, curves, rows
from ..kit.graph import PAIR, end_tags, graph_data
from ..kit.recipe import panel
from ..kit.strip import strip_extent, strip_rows
from ..lessons.posterior import SwitchPosterior, posterior
from ..stats.compression import CompressionModel, mixture_probability
from ..stats.laws.models import Markov, log_probability
from ..stats.markov_types import MarkovType, markov_type
from . import retired_panels

DOTS, _DOT_STRIDE = 233, 144  # neighbouring Fibonacci numbers spread the dots evenly

# Markov's counts of 1913, from secondary sources. A vowel is 1. Chapter 3 derives the other four.
_ONEGIN = MarkovType(first=0, n00=3_827, n01=7_534, n10=7_534, n11=1_104, last=0)
_FROM_COUNTS = {"onegin": _ONEGIN, "first_letter": MarkovType(0, 0, 0, 0, 0, 0)}
_A_ONE_IS = {"old_faithful": "long", "seattle_rain": "wet", "nile": "high", "kobe": "hit"}
_DATA_SETS = {"first_letter": "Onegin's first letter", "onegin": "Eugene Onegin (1 = vowel)"}
_DATA_SETS |= {key: f"{CATALOGUE[key].name} (1 = {one})" for key, one in _A_ONE_IS.items()}
_OTHER_DRAWS = 5
_PATH_POINTS = 90


def type_graph_data(t: MarkovType, *, top: int) -> dict[str, Rows]:
    """The rows of the graph of a binary type, drawn `top` pixels down."""
    counts = ((t.n00, t.n01), (t.n10, t.n11))
    return graph_data(counts, end_tags(t.first, t.last), PAIR, corner=top * 1j)


def cloud_rows(beliefs: Sequence[SwitchPosterior]) -> Rows:
    """Dots of equal posterior probability: an even lattice, moved by the two quantile functions."""
    levels = (np.arange(DOTS) + 0.5) / DOTS
    pi01, pi10 = (belief.quantile(levels).round(4) for belief in beliefs)
    partners = (np.arange(DOTS) * _DOT_STRIDE + DOTS // 2) % DOTS  # no dot is extreme in both
    return rows(pi01=pi01, pi10=pi10[partners])


@panel(
    "A Markov chain, its graph and its long run",
    **chain_sliders(0.1, 0.3),
    n=length(1_000),
    seed=Seed(),
    presets={
        "Sticky": {},
        "No memory": {"pi01": 0.25, "pi10": 0.75},
        "Very sticky": {"pi01": 0.01, "pi10": 0.03},
    },
)
def chain(pi01: float, pi10: float, n: int, seed: int) -> Figure:
    model = Markov(pi01, pi10)
    others = np.random.SeedSequence(seed).spawn(_OTHER_DRAWS)
    z = model.sample(n, rng=seed)
    draws = [z, *(model.sample(n, rng=other) for other in others)]
    t, pi1 = markov_type(z), model.stationary[1]
    positions = np.unique(np.geomspace(1, n, _PATH_POINTS).round().astype(int))
    ones = np.array([np.cumsum(bits, dtype=np.int32)[positions - 1] for bits in draws])
    shares = (ones / positions).round(4)
    moves = pi01 + pi10 > 0
    long_run = (
        f"In the long run, {percent(pi1)} of this chain's bits are ones"
        if moves
        else "This chain never moves, so its first bit decides the long run"
    )
    return Figure(
        "chains.chain",
        {
            "strip": strip_rows(z),
            **type_graph_data(t, top=20),
            "shares": curves("draw", range(len(draws)), "share", shares, position=positions),
            "limit": rows(share=pi1, label=percent(pi1)) if moves else [],
        },
        f"{long_run}.\nThis sequence has {percent(t.ones / n)} ones. Switches: {t.switches:,}.",
        {"heading": f"One sequence from the chain ({strip_extent(n)}; dark is 1)"},
    )


@lru_cache(maxsize=64)
def _block_by_type(n: int, ones: int) -> dict[MarkovType, list[str]]:
    """The sequences of a block, by first bit and then by switches."""
    block = CompressionModel(lambda z: z.count("1"), n, alphabet="01").blocks[ones]
    texts = sorted(map("".join, block), key=lambda z: (z[0], markov_type(z).switches))
    return {t: list(members) for t, members in itertools.groupby(texts, markov_type)}


@panel(
    "A chain cannot tell the sequences of a type apart",
    bits=Bits("Click the bits", "0011010"),
    **chain_sliders(0.3, 0.4),
    presets={
        "Mildly sticky": {},
        "Alternating": {"pi01": 0.7, "pi10": 0.7},
    },
)
def types_in_block(bits: str, pi01: float, pi10: float) -> Figure:
    yours = markov_type(bits)
    block = _block_by_type(yours.n, yours.ones)
    chance = {t: float(np.exp(log_probability(Markov(pi01, pi10), t))) for t in block}
    bars, groups, start = [], [], 0.0
    for t, members in block.items():
        bars += rows(
            place=start + 0.5 + np.arange(len(members)),
            sequence=members,
            type=str(astuple(t)),
            probability=chance[t],
            yours=[z == bits for z in members],
        )
        groups += rows(start=start, end=start + len(members), switches=str(t.switches))
        start += len(members) + 0.4
    return Figure(
        "chains.types_in_block",
        {"bars": bars, "groups": groups},
        f"Every sequence of your type has the same probability, {number(chance[yours])}.\n"
        f"The type is {astuple(yours)}, and its size is {len(block[yours])}.",
        {"places": [-0.4, start], "heights": [0, 1.05 * max(chance.values()) or 1]},
    )


@panel(
    "Two urns guess the next bit",
    bits=Bits("Click the bits", "01" * 8),
    presets={
        "Zigzag": {},
        "Two runs": {"bits": "0" * 8 + "1" * 8},
        "Pairs": {"bits": "0011" * 4},
    },
)
def guesses(bits: str) -> Figure:
    urns = {"0": "01", "1": "01"}
    draws = [(1, 2)]
    for before, after in itertools.pairwise(bits):
        draws.append((urns[before].count(after), len(urns[before])))
        urns[before] += after
    q = mixture_probability(bits)
    return Figure(
        "chains.guesses",
        {
            "guesses": rows(
                position=np.arange(1, len(bits) + 1),
                bit=list(bits),
                chance=[right / balls for right, balls in draws],
                label=[f"{right}/{balls}" for right, balls in draws],
            )
        },
        f"The urns give this sequence {number(q * 2 ** len(bits))} times the chance that a fair "
        f"coin does.\nThe bars multiply to Q(z) = {q.numerator}/{q.denominator:,}.",
    )


@panel(
    "Real sequences seen as Markov chains",
    name=Choice("Data", "onegin", _DATA_SETS),
    presets={
        "One letter": {"name": "first_letter"},
        "Onegin": {},
        "Geyser": {"name": "old_faithful"},
        "Rain": {"name": "seattle_rain"},
        "Kobe": {"name": "kobe"},
        "Nile": {"name": "nile"},
    },
)
def real_chain(name: str) -> Figure:
    t = _FROM_COUNTS[name] if name in _FROM_COUNTS else markov_type(dataset(name))
    beliefs = posterior(t)
    caption = (
        f"These {t.n:,} bits centre the cloud on π₀₁ = {number(beliefs[0].mean)} and "
        f"π₁₀ = {number(beliefs[1].mean)}."
        if t.n > 1
        else "With no transitions to go on, the mixture believes in all chains equally."
    )
    return Figure(
        "chains.real_chain",
        {**type_graph_data(t, top=55), "cloud": cloud_rows(beliefs)},
        caption,
        {"heading": _DATA_SETS[name]},
    )


__getattr__ = retired_panels(__name__)
