import math
from dataclasses import replace
from fractions import Fraction

import pytest

import umm_teach as ut
from umm_teach.kit.captions import evidence, number, percent, power


@pytest.mark.parametrize(
    ("write", "value", "text"),
    [
        (power, 23.768699, "5.87 × 10²³"),
        (power, -30, "10⁻³⁰"),
        (power, 1350.99999, "10¹³⁵¹"),
        (power, 0, "1"),
        (number, Fraction(4, 15), "0.267"),
        (number, -1.019, "−1.02"),
        (number, 21_462, "21,500"),
        (number, 99_999, "10⁵"),
        (number, -4.56e-7, "−4.56 × 10⁻⁷"),
        (number, -0.0, "0"),
        (number, -math.inf, "−∞"),
        (percent, 0.1351, "13.5%"),
        (percent, 0.0007, "0.07%"),
        (percent, 0.99999, "over 99.9%"),
        (percent, 1, "100%"),
    ],
)
def test_numbers(write, value, text):
    assert write(value) == text


def test_the_phrase_for_evidence():
    result = ut.umm("0101010101")
    assert evidence(result) == "E = 25.2, strong evidence against exchangeability"
    assert "stand-in" in evidence(replace(result, exact=False))


def test_a_notebook_shows_superscripts_and_str_does_not():
    result = ut.umm(ut.dataset("old_faithful"))
    shown = " ".join(result._repr_mimebundle_()["text/plain"].split())
    assert "5.87 × 10^23" in str(result)
    assert shown == str(result).replace("^23", "²³").replace("^-24", "⁻²⁴")
