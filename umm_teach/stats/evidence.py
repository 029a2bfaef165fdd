"""The result of a test: an e-value, kept as a logarithm, that prints as a sentence."""

import math
import operator
import pkgutil
import re
import sys
import textwrap
from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass, field
from functools import partialmethod
from typing import TYPE_CHECKING, Any, Self

from .logs import LN10

# The course rejects at E ≥ 20, which keeps false alarms at or below 5%.
THRESHOLD = 20

_LARGEST_LOG = math.log(sys.float_info.max)
_STRENGTHS = ((100, "very strong"), (THRESHOLD, "strong"), (3, "some"), (1, "next to no"))
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def format_power(log10_value: float) -> str:
    """10 ** log10_value to three figures, however large or small: '25.2', '5.87 × 10^23'."""
    if not math.isfinite(log10_value):
        return "∞" if log10_value > 0 else "0"
    if -3 <= log10_value < 5:
        return f"{float(f'{10**log10_value:.3g}'):,g}"
    exponent = math.floor(log10_value)
    mantissa, carry = f"{10 ** (log10_value - exponent):.2e}".split("e")
    return f"{mantissa} × 10^{exponent + int(carry)}"


def with_superscripts(text: str) -> str:
    """`text` with the exponents of `format_power` raised: '5.87 × 10²³'."""
    return re.sub(r"(?<= × 10)\^(-?\d+)", lambda power: power[1].translate(_RAISED), text)


class PrintsAsSentence:
    """Makes a notebook show ``str(result)``, with superscripts. ``repr`` lists the fields."""

    def _repr_mimebundle_(self, **_: Any) -> dict[str, str]:
        lines = with_superscripts(str(self)).splitlines()
        return {"text/plain": "\n".join(textwrap.fill(line, 96) for line in lines)}


class Drawable(PrintsAsSentence):
    """A result that keeps its sequence and its dates, though not as fields."""

    _sequence: Any = None
    _dates: Any = None

    def _of(self, sequence: Any, dates: Any) -> Self:
        """The same result, told what it is a result of."""
        vars(self).update(_sequence=sequence, _dates=dates)
        return self

    def plot(self) -> Any:
        """An Altair chart, which shows with no network. Its ``.save`` takes SVG, PNG or PDF."""
        return pkgutil.resolve_name("umm_teach.report.plots:plot")(self)  # which loads Altair


class ComparesAsNumber:
    """Lets ``float(e)``, ``e >= 20`` and ``f"{e:.2f}"`` work on whatever has `e` and `log_e`."""

    if TYPE_CHECKING:
        e: float
        log_e: float

    def __float__(self) -> float:
        return self.e

    def __format__(self, spec: str) -> str:
        return format(self.e, spec) if spec else str(self)

    def _compare(self, holds: Callable[[Any, Any], bool], other: Any) -> bool:
        if isinstance(other, ComparesAsNumber):
            return holds(self.log_e, other.log_e)
        is_tie = isinstance(other, int | float) and math.isclose(self.e, other, rel_tol=1e-11)
        return holds(other if is_tie else self.e, other)  # rounding must not move E = 20

    __lt__ = partialmethod(_compare, operator.lt)
    __le__ = partialmethod(_compare, operator.le)
    __gt__ = partialmethod(_compare, operator.gt)
    __ge__ = partialmethod(_compare, operator.ge)


@dataclass(frozen=True)
class Evidence(ComparesAsNumber, PrintsAsSentence):
    """An e-value: large values speak against the null hypothesis, small ones say nothing.

    Every test returns one. Print it for a sentence to quote. ``float(e)``, ``e >= 20`` and
    ``f"{e:.2f}"`` work, and ``pandas.DataFrame(results)`` makes a table of a list of them.

    Attributes:
        log_e: The natural logarithm of the e-value.
        name: Which e-value this is.
        n: The number of observations.
        null: The hypothesis under test, in words.
        exact: False where the lower benchmark, which is valid and smaller, stood in.
        e: The e-value itself; ``inf`` past the range of a float. It follows from `log_e`.
        log10_e: Its decimal logarithm, likewise.

    Notes:
        Section 2 of the paper defines e-values. The words of `strength` are the course's own.

    Examples:
        >>> import math
        >>> evidence = Evidence(math.log(25), name="UMM", n=10)
        >>> round(evidence.e, 6), round(evidence.p_bound, 6), evidence.strength
        (25.0, 0.04, 'strong')
    """

    log_e: float
    _: KW_ONLY
    name: str
    n: int
    null: str = "exchangeability"
    exact: bool = True
    # These are fields, and not properties, so that a table of results has them.
    e: float = field(default=math.nan, repr=False, compare=False)
    log10_e: float = field(default=math.nan, repr=False, compare=False)

    def __post_init__(self) -> None:
        e = math.inf if self.log_e > _LARGEST_LOG else math.exp(self.log_e)
        vars(self).update(e=e, log10_e=self.log_e / LN10)

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self.__post_init__()  # a pickle from an earlier release has only `log_e`

    @property
    def p_bound(self) -> float:
        """min(1, 1/E), which is a valid, cautious p-value; 0.0 below the range of a float."""
        return math.exp(-max(self.log_e, 0.0))

    @property
    def strength(self) -> str:
        """The course's word for this much evidence, from 'no' to 'very strong'."""
        rounded = round(self.e, 9)  # so that rounding error cannot move E = 1 or E = 20
        if rounded <= 1:
            return "no"
        return next(word for least, word in _STRENGTHS if rounded >= least)

    def __str__(self) -> str:
        if self.strength == "no":
            reading = ", which does not show that it holds"
        else:
            reading = f" (p-value bound 1/E = {format_power(-self.log10_e)})"
        stand_in = "" if self.exact else " This uses the lower benchmark: valid, but not exact."
        return (
            f"The {self.name} e-value of these {self.n:,} observations is "
            f"{format_power(self.log10_e)} (log10 E = {round(self.log10_e, 6) + 0.0:.6f}): "
            f"{self.strength} evidence against {self.null}{reading}.{stand_in}"
        )
