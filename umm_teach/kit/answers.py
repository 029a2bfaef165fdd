"""When a student's number is right: one rule, whatever type the number comes in."""

import math
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from numbers import Integral
from typing import Any

import numpy as np

FIGURES = 3
_NOISE = Fraction(1, 10**12)  # what floating point may add, as in a determinant

Number = int | Fraction


def as_number(value: Any) -> Number | None:
    """The finite real number that `value` holds, or None. Only an integer type gives an int."""
    if hasattr(value, "__array__"):
        array = np.asarray(value)
        value = array.item() if array.size == 1 else None
    if isinstance(value, Integral):
        return int(value)
    if not hasattr(value, "__float__"):
        return None
    try:
        return Fraction(value if isinstance(value, Fraction | Decimal) else float(value))
    except (TypeError, ValueError, OverflowError):
        return None


def as_list(value: Any) -> list[Any] | None:
    """The items of a list, a tuple or an array, or None."""
    if hasattr(value, "__array__"):
        value = np.asarray(value).tolist()
    return list(value) if isinstance(value, Sequence) and not isinstance(value, str) else None


def rounding_error(value: Number | float, figures: int = FIGURES) -> Fraction:
    """Half a unit in the last of `figures` significant figures: 0.005 for 2.67, and 0 for 0."""
    if not value:
        return Fraction(0)
    size = abs(Fraction(value))
    leading_place = math.floor(math.log10(size.numerator) - math.log10(size.denominator) + 1e-12)
    return Fraction(10) ** (leading_place + 1 - figures) / 2


def agrees(got: Any, expected: Any, *, exact: bool = False) -> bool:
    """Whether `got` is right to three figures, or `exact`ly. Sequences agree item by item."""
    if (wanted := as_list(expected)) is not None:
        items = as_list(got)
        return (
            items is not None
            and len(items) == len(wanted)
            and all(agrees(a, b, exact=exact) for a, b in zip(items, wanted, strict=True))
        )
    number, target = as_number(got), as_number(expected)
    if number is None or target is None:
        return target is None and as_list(got) is None and bool(got == expected)
    if exact and isinstance(number, int) and isinstance(target, int):
        return number == target
    allowed = 0 if exact else rounding_error(target)
    return abs(Fraction(number - target)) <= allowed + _NOISE * abs(Fraction(target or 1))


def is_right_to_two_figures(got: Any, expected: Any) -> bool:
    """Whether `got` is `expected` to two figures. One figure is as likely to be a guess."""
    number, target = as_number(got), as_number(expected)
    if not number or not target:
        return False
    half = rounding_error(target, FIGURES - 1)
    rounded = round(number / (2 * half)) * 2 * half
    return agrees(number, rounded, exact=True) and abs(rounded - target) <= half * (1 + _NOISE)
