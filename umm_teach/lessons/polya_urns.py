"""Pólya's urns: laws that are exchangeable, and yet whose draws depend on each other.

Each ball that is drawn goes back with `added` more of its kind. So 0 gives independent tosses,
and −1 draws without replacement.
"""

from collections.abc import Sequence
from fractions import Fraction


def urn_probability(z: Sequence[int], *, zeros: int, ones: int, added: int) -> Fraction:
    """The chance of drawing the bits `z` from an urn that starts with these balls.

    >>> urn_probability((0, 1, 1), zeros=1, ones=1, added=1)
    Fraction(1, 12)
    """
    if min(zeros, ones) < 0 or zeros + ones == 0:
        raise ValueError(f"zeros={zeros} and ones={ones} make no urn: give it at least one ball.")
    if added < -1:
        raise ValueError(f"added={added} takes out more than the ball drawn: give at least -1.")
    if added == -1 and len(z) > zeros + ones:
        raise ValueError(
            f"z has {len(z)} draws, and the urn is empty after {zeros + ones}: give it more balls."
        )
    if not set(z) <= {0, 1}:
        raise ValueError(f"z={z!r} is not a sequence of bits: give the numbers 0 and 1 only.")
    balls, probability = [zeros, ones], Fraction(1)
    for bit in z:
        if balls[bit] == 0:
            return Fraction(0)
        probability *= Fraction(balls[bit], sum(balls))
        balls[bit] += added
    return probability
