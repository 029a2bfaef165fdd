"""The retired panels of chapter 11."""

import numpy as np

from ...kit.controls import Choice, Seed, Slider
from ...kit.figure import Figure, rows
from ...kit.recipe import panel
from ...lessons.kinds_of_order import LEVEL
from ..lessons import kinds_of_order as kinds

_KINDS = {
    "trend": "a steady rise",
    "shift": "one jump in level",
    "alike": "neighbours are alike",
    "unlike": "neighbours are unlike",
    "lag 7": "an echo 7 items later",
    "lag 17": "an echo 17 items later",
    "spread": "one jump in spread",
}
_FAMILIES = {kinds.UMM: "UMM", kinds.RUNS: "runs", kinds.URN: "urn", kinds.URN_SHUFFLED: "urn"}


@panel(
    "Which tests notice?",
    kind=Choice("Kind of order", "trend", _KINDS),
    strength=Slider("Strength", 0.5, 0.0, 1.0, 0.05),
    seed=Seed(),
    presets={
        "Rise": {},
        "Spread": {"kind": "spread"},
        "Far echo": {"kind": "lag 17"},
    },
)
def who_notices(kind: str, strength: float, seed: int) -> Figure:
    z = kinds.draw(kind, strength, seed=seed)
    caught = {test: int(np.sum(p <= LEVEL)) for test, p in kinds.pvalues(z).items()}
    most = max(caught.values())
    leaders = "; ".join(test for test, count in caught.items() if count == most)
    lead = (
        f"In the lead, with {most} of {kinds.SEQUENCES} sequences: {leaders}."
        if strength
        else f"There is no order to find. Most false alarms: {most} in {kinds.SEQUENCES} sequences."
    )
    return Figure(
        "retired.charts.cards.who_notices",
        {
            "series": rows(item=np.arange(1, kinds.N + 1), value=z[0].round(3)),
            "tests": rows(
                test=list(caught),
                family=[_FAMILIES.get(test, "other") for test in caught],
                count=list(caught.values()),
            ),
        },
        lead,
        {
            "heading": f"One sequence: {_KINDS[kind] if strength else 'no order at all'}",
            "dot": 20,
        },
    )
