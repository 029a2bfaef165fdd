"""Makes a seed give the same sample in the page as in the notebooks.

NumPy 2.5 made a tiny correction to its binomial sampler, which changes about one draw in 100,000,
and all the draws after it. The page has the new one, and the notebooks may have the old, which
lives on in ``RandomState``. Delete this module once constraints.txt has no NumPy before 2.5.
"""

from pathlib import Path
from typing import Any

import numpy as np

NATIVE_VERSION = Path(__file__).with_name("native_numpy.txt")  # the build writes it


class EarlierGenerator(np.random.Generator):
    """A generator as it was before NumPy 2.5."""

    def binomial(self, n: Any, p: Any, size: Any = None) -> Any:
        if np.max(n, initial=0) > np.iinfo(np.long).max:
            return super().binomial(n, p, size)
        shape = np.broadcast(n, p).shape if size is None else size
        n, p = np.broadcast_to(n, shape).astype(np.long), np.broadcast_to(p, shape)
        draws, is_open = np.zeros(shape, np.int64), (n != 0) & (p != 0)  # the rest took no draw
        draws[is_open] = np.random.RandomState(self.bit_generator).binomial(n[is_open], p[is_open])
        return draws if draws.ndim else int(draws)


def draw_as_the_notebooks_do() -> None:
    """Have ``default_rng`` return the earlier generator, if the book was built with it."""
    usual = np.random.default_rng

    def default_rng(seed: Any = None) -> np.random.Generator:
        is_generator = isinstance(seed, np.random.Generator)
        return seed if is_generator else EarlierGenerator(usual(seed).bit_generator)

    if NATIVE_VERSION.exists() and np.lib.NumpyVersion(NATIVE_VERSION.read_text()) < "2.5.0":
        vars(np.random)["default_rng"] = default_rng
