"""The retired panels of chapter A."""

import numpy as np

from ...datasets.catalogue import dataset, names
from ...kit import style
from ...kit.captions import number, percent
from ...kit.controls import Choice, Slider
from ...kit.figure import Figure, rows
from ...kit.recipe import panel
from ...kit.strip import strip_extent, strip_rows
from ...lessons import prefix_code
from ...lessons.descriptions import model_descriptions
from ...stats.formulas import log_umm
from ...stats.logs import LN2

MODEL_PARTS = {"first, name the block": style.ONE, "then the sequence within it": style.ZERO}
_LARGEST_SAVING = 12
_MODELLED_BITS = 2_000
_DATA_SETS = names("nile", "old_faithful", "seattle_rain", "coal", "kobe") | {
    "pi": f"{_MODELLED_BITS:,} binary digits of π",
}


@panel(
    "Few sequences can be shortened",
    zeros=Slider("Zeros N₀", 10, 1, 40),
    ones=Slider("Ones N₁", 10, 1, 40),
    presets={"Ten and ten": {}, "Forty and forty": {"zeros": 40, "ones": 40}},
)
def savings(zeros: int, ones: int) -> Figure:
    code = prefix_code.BlockCode.of(zeros + ones, ones)
    types, shares = code.types, code.types.share_of_block
    lengths = code.type_bits + [prefix_code.rank_bits(code.type_at(i)) for i in range(shares.size)]
    saved = (prefix_code.index_bits(zeros + ones, ones) - lengths).round(9)
    bits = np.arange(_LARGEST_SAVING + 1)
    tail = (saved >= bits[:, np.newaxis]) @ shares
    shortfall = (log_umm(types) / LN2 - saved).clip(0)
    return Figure(
        "retired.charts.randomness.savings",
        {
            "types": rows(switches=types.switches, saving=saved, shortfall=shortfall),
            "tail": rows(bits=bits[tail > 0], share=tail[tail > 0]),
            "bound": rows(bits=bits, share=0.5**bits),
        },
        f"Of all shuffles, {percent(shares @ (saved < 0))} lose bits, and {percent(tail[5])} save "
        f"5 or more, where the bound is 1 in 32. The payoffs average {number(shares @ 2**saved)}.",
    )


@panel(
    "Which model describes it best?",
    name=Choice("Data", "coal", _DATA_SETS),
    shuffled=Choice("Order", False, {False: "as observed", True: "one shuffle"}),
    presets={"Coal": {}, "Rain": {"name": "seattle_rain"}, "Coal, shuffled": {"shuffled": True}},
)
def two_parts(name: str, shuffled: bool) -> Figure:
    z = dataset(name)[:_MODELLED_BITS]
    if shuffled:
        z = np.random.default_rng(1).permutation(z)
    models = model_descriptions(z)
    totals = {model: sum(parts) for model, parts in models.items()}
    plain = totals["exchangeability"]
    best, second, *_ = sorted(totals, key=totals.__getitem__)
    return Figure(
        "retired.charts.randomness.two_parts",
        {
            "strip": strip_rows(z),
            "parts": [
                {"model": model, "part": part, "bits": bits}
                for model, parts in models.items()
                for part, bits in zip(MODEL_PARTS, parts, strict=True)
            ],
            "totals": rows(
                model=list(models),
                bits=list(totals.values()),
                label=[f"{number(a)} + {number(b)}" for a, b in models.values()],
            ),
            "index": rows(bits=plain),
        },
        f"Shortest: {best}, with {number(totals[best])} bits in all. Next comes {second}, "
        f"{number(totals[second] - totals[best])} bits behind.",
        {"heading": f"{_DATA_SETS[name]} ({strip_extent(z.size)}; dark is 1)"},
    )
