"""Numbers as a caption writes them: three significant figures, and real superscripts."""

import math
from typing import SupportsFloat

from ..stats.evidence import Evidence, format_power, with_superscripts


def power(log10_value: float) -> str:
    """A number of any size, from its log₁₀: '25.2', '5.87 × 10²³', '10⁻³⁰'."""
    return with_superscripts(format_power(log10_value)).removeprefix("1.00 × ")


def number(value: SupportsFloat) -> str:
    """Three figures, without trailing zeros: '0.267', '−1.02', '21,500', '2.12 × 10⁵'."""
    x = float(f"{float(value):.2e}")
    if math.isnan(x):
        raise ValueError("This position has no number to show.")
    return ("−" if x < 0 else "") + power(math.log10(abs(x)) if x else -math.inf)


def percent(share: SupportsFloat) -> str:
    """A share of 1 as '13.5%'. Only the whole is '100%'."""
    return "over 99.9%" if 0.9995 <= float(share) < 1 else f"{number(100 * float(share))}%"


def evidence(result: Evidence) -> str:
    """A phrase such as 'E = 25.2, strong evidence against exchangeability'."""
    stand_in = "" if result.exact else " (a cautious stand-in for the exact e-value)"
    return (
        f"E = {power(result.log10_e)}{stand_in}, {result.strength} evidence against {result.null}"
    )
