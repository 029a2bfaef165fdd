"""The panels of chapter 0."""

import numpy as np
from numpy.typing import ArrayLike

from ..datasets.catalogue import CATALOGUE, dataset, names
from ..kit import captions
from ..kit.controls import Choice, Flips, Seed, chain_sliders, length
from ..kit.figure import Figure, Rows, rows
from ..kit.recipe import panel
from ..kit.strip import strip_extent, strip_rows
from ..kit.style import HALF_WIDTH
from ..kit.typed_bits import typed_bits
from ..stats.evidence import THRESHOLD
from ..stats.formulas import log_umm
from ..stats.laws.law import simulated_law
from ..stats.laws.models import Markov
from ..stats.laws.type_table import block_types
from ..stats.logs import LN10
from ..stats.markov_types import markov_type
from ..stats.umm import umm
from . import retired_panels

_CROWD = 200
_MOST_BARS = 150
_VALLEY_TOP = 6  # in powers of ten: any higher, and the lines at 1 and 20 run together
_SHOWN_VALUES = 150
_NILE_DROP = 28  # the years up to 1898
_DATA_SETS = names("old_faithful", "seattle_rain", "nile", "coal", "kobe", "pi")
_EXAMPLES = {
    "Made up": "HTHHTHTTHTHTHHTHTHTTHTHHTHTHTTHTHHTHTHTTHTHTHHTHTT",
    "Streaky": "HHHHHTTTTT" * 5,
    "Tossed": "".join(np.random.default_rng(1).choice(["H", "T"], 50)),
}


def crowd_rows(log10_e: ArrayLike) -> Rows:
    """E-values as dots, spread evenly up the plot so that equal ones do not hide each other."""
    values = np.round(np.asarray(log10_e), 3)
    return rows(log10_e=values, height=np.linspace(0, 1, values.size).round(3))


def crowd_summary(log10_e: ArrayLike) -> str:
    """'3 of 200 reach 20'."""
    values = np.asarray(log10_e)
    return f"{np.sum(values >= np.log10(THRESHOLD))} of {values.size} reach {THRESHOLD}"


@panel(
    "Your flips among their shuffles",
    flips=Flips("Your flips (H and T)", _EXAMPLES["Made up"], examples=list(_EXAMPLES.values())),
    presets={name: {"flips": flips} for name, flips in _EXAMPLES.items()},
)
def your_flips(flips: str) -> Figure:
    z = typed_bits(flips)
    yours, evidence = markov_type(z), umm(z)
    block = block_types(yours.n, yours.ones)
    shares = np.bincount(block.switches, weights=block.share_of_block)
    # The end bits nudge the e-value, so the curve keeps your first bit wherever it can.
    log10_e = np.zeros(shares.size)
    for chosen in (block.first != yours.first, block.first == yours.first):
        log10_e[block.switches[chosen]] = log_umm(block)[chosen] / LN10
    shown = np.unique(np.linspace(block.switches.min(), shares.size - 1, _MOST_BARS).round())
    shown = shown.astype(int)
    is_example = flips in _EXAMPLES.values()
    verdict = "Caught!" if round(evidence.e, 9) >= THRESHOLD else "Not caught."
    return Figure(
        "fake_coin.among_shuffles",
        {
            "strip": strip_rows(z, z.alphabet),
            "shuffles": rows(switches=shown, share=shares[shown], log10_e=log10_e[shown]),
            "yours": rows(
                switches=yours.switches, share=shares[yours.switches], log10_e=evidence.log10_e
            ),
        },
        f"{verdict} These {yours.n:,} flips{' (an example, not yours)' if is_example else ''} "
        f"give E = {captions.power(evidence.log10_e)}, "
        f"{evidence.strength} evidence that the order matters.\n"
        f"Switches: {yours.switches:,}, where a shuffle has "
        f"{captions.number(shares @ np.arange(shares.size))} on average.",
        {
            "heading": f"{'An example' if is_example else 'Your flips'} ({strip_extent(yours.n)})",
            "whose": "example" if is_example else "yours",
            "reach": [float(log10_e.min()) - 0.4, max(evidence.log10_e * 1.3, _VALLEY_TOP)],
            "bar_width": min(14, 0.75 * HALF_WIDTH / shown.size),
        },
    )


@panel(
    "A machine with a memory",
    **chain_sliders(0.65, 0.65),
    n=length(200),
    seed=Seed(),
    presets={
        "200 bits": {},
        "50 bits": {"n": 50},
        "1,000 bits": {"n": 1_000},
        "Fair coin": {"pi01": 0.5, "pi10": 0.5},
        "Bent coin": {"pi01": 0.2, "pi10": 0.8},
    },
)
def machine(pi01: float, pi10: float, n: int, seed: int) -> Figure:
    chain, rng = Markov(pi01, pi10), np.random.default_rng(seed)
    z = chain.sample(n, rng=rng)
    evidence = umm(z)
    others = simulated_law(chain, n, size=_CROWD, rng=rng).values_log10("umm")
    return Figure(
        "fake_coin.among_draws",
        {
            "strip": strip_rows(z),
            "crowd": crowd_rows(others),
            "yours": rows(log10_e=evidence.log10_e),
        },
        f"These {n:,} bits give {captions.evidence(evidence)}.\n"
        f"Of the other simulated sequences, {crowd_summary(others)}.",
        {"heading": f"One sequence from the machine ({strip_extent(n)}; dark is 1)"},
    )


@panel(
    "Real data against its shuffles",
    name=Choice("Data", "old_faithful", _DATA_SETS),
    seed=Seed(),
    presets={
        "Geyser": {},
        "Rain": {"name": "seattle_rain"},
        "Kobe": {"name": "kobe"},
        "Digits of π": {"name": "pi"},
        "Nile": {"name": "nile"},
    },
)
def real_data(name: str, seed: int) -> Figure:
    data = dataset(name)
    evidence = umm(data)
    block = block_types(len(data), markov_type(data).ones)
    shares = block.share_of_block
    shuffles = np.random.default_rng(seed).choice(log_umm(block), _CROWD, p=shares / shares.sum())
    shown = slice(_SHOWN_VALUES)
    part = f" (the first {_SHOWN_VALUES} of {len(data):,})" if len(data) > _SHOWN_VALUES else ""
    eras = [(0, _NILE_DROP), (_NILE_DROP, len(data))] if name == "nile" else []
    return Figure(
        "fake_coin.real_order",
        {
            "values": rows(
                position=np.arange(1, len(data) + 1)[shown],
                label=data.index[shown].astype(str),
                value=data.values[shown],
                bit=data[shown],
            ),
            "levels": [
                {"position": start + 1, "end": end, "value": float(data.values[start:end].mean())}
                for start, end in eras
            ],
            "crowd": crowd_rows(shuffles / LN10),
            "yours": rows(log10_e=evidence.log10_e),
        },
        f"The real order gives {captions.evidence(evidence)}.\n"
        f"Of the shuffles, {crowd_summary(shuffles / LN10)}.",
        {
            "heading": data.title + part,
            "coding": f"Filled dots are coded 1, and hollow dots 0 ({data.coding}).",
            "unit": CATALOGUE[name].unit,
        },
    )


__getattr__ = retired_panels(__name__)
