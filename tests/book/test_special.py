"""The browser's stand-in for scipy.special, against SciPy."""

import ast
import re
from pathlib import Path

import numpy as np
import pytest
import scipy.special
from hypothesis import given
from hypothesis import strategies as st

import umm_teach
from tools.book.in_page import special
from umm_teach import course

INF, NAN = np.inf, np.nan
RNG = np.random.default_rng(0)
SIZES = np.r_[0.1, 0.5, 1:40, 10 ** RNG.uniform(0, 9, 200)]
CHANCES = np.r_[0, 1e-300, 1e-9, 0.5, 1 - 1e-9, 1, RNG.random(50)]
COUNTS = np.array([1, 2, 3, 10, 300, 50_000, 100_001])
TAILS = np.array([0, 1e-5, 0.002, 0.3, 0.5, 0.9, 1 - 1e-5, 1])
CASES = {
    "gammaln": ([np.r_[SIZES, 0, -1, -7, -2.5, INF, NAN]], 1e-14),
    "betaln": ([SIZES[:41, None], SIZES[:41]], 1e-12),
    "xlogy": ([np.array([[0], [1], [2.5]]), np.r_[CHANCES, -1, NAN, INF]], 1e-15),
    "xlog1py": ([np.array([[0], [1], [2.5]]), -CHANCES], 1e-15),
    "entr": ([np.r_[CHANCES, -1, 3, NAN]], 1e-15),
    "ndtri": ([np.r_[CHANCES, 2, NAN]], 1e-14),
    "logsumexp": ([RNG.normal(size=(5, 7)) * 900], 1e-14),
    "chdtrc": ([1, np.r_[0, SIZES[:41], 700]], 1e-12),
    "stdtr": (
        [np.array([[1], [5], [98], [2000]]), np.r_[0, -INF, INF, RNG.normal(size=50) * 5]],
        1e-10,
    ),
    "betaincinv": ([COUNTS[:, None, None], COUNTS[:, None], TAILS], 1e-8),
}


def assert_agrees(name, *arguments, rtol, **options):
    ours, theirs = (getattr(x, name)(*arguments, **options) for x in (special, scipy.special))
    assert (type(ours), np.shape(ours)) == (type(theirs), np.shape(theirs))
    np.testing.assert_allclose(ours, theirs, rtol=rtol, atol=1e-300 if rtol > 1e-11 else 1e-15)


@pytest.mark.parametrize("name", CASES)
def test_arrays_and_single_numbers_agree_with_scipy(name):
    arguments, rtol = CASES[name]
    assert_agrees(name, *arguments, rtol=rtol)
    for numbers in list(np.broadcast(*arguments))[::7]:
        assert_agrees(name, *(number.item() for number in numbers), rtol=rtol)


@given(st.floats(0.5, 5_000), st.floats(0.5, 5_000), st.floats(1e-6, 1 - 1e-6))
def test_any_quantile_of_any_beta_law(a, b, q):
    assert_agrees("betaincinv", a, b, q, rtol=1e-8)


@given(st.integers(1, 30), st.floats(0, 300))
def test_any_tail_of_chi_squared(df, x):
    assert_agrees("chdtrc", df, x, rtol=1e-10)


@pytest.mark.parametrize("axis", [None, 0, 1])
def test_sums_of_exponentials_along_an_axis(axis):
    logs = np.array([[-INF, -INF, -INF], [-INF, 800, 801], [-INF, -900, 3]])
    assert_agrees("logsumexp", logs, axis=axis, rtol=1e-15)
    assert_agrees("logsumexp", logs, axis=axis, keepdims=True, rtol=1e-15)


def test_it_has_all_that_the_package_and_the_chapters_take_from_scipy():
    files = [*Path(umm_teach.__file__).parent.rglob("*.py"), *course.chapters()]
    text = "\n".join(path.read_text(encoding="utf-8") for path in files)
    lines = re.findall(r"(?:from|import) scipy[\w., ]*", text)
    imports = [ast.parse(line).body[0] for line in lines]
    assert {found.module for found in imports} == {"scipy.special"}
    assert {name.name for found in imports for name in found.names} == set(CASES)
