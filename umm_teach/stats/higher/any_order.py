"""The uniform mixture of Markov chains of any order on any finite alphabet.

With order k and M symbols, the first k symbols are uniform. Each context c (a word of k symbols)
has its own uniformly drawn law for the next symbol. If c is followed r times, N_cv of them by v,

    Q(z) = M⁻ᵏ · ∏ over c of (M − 1)! ∏ N_cv! / (r + M − 1)!

A context that never occurs gives a factor of 1, so memory grows with N and never with Mᵏ.
"""

import math

import numpy as np

from ..arrays import Codes, Integers
from ..logs import log_factorial

_CHUNK = 1 << 16  # items counted at a time, and the most words that get a counter each


def log_mixture_of_order(codes: Codes, symbols: int, order: int) -> float:
    """ln Q(z) for a sequence of codes from an alphabet of this many `symbols`."""
    if symbols == 1 or order >= codes.size:
        return -codes.size * math.log(symbols)
    contexts, words = context_counts(codes, symbols, order)
    log_norms = log_factorial(contexts + (symbols - 1)) - log_factorial(symbols - 1)
    return float(log_factorial(words).sum() - log_norms.sum()) - order * math.log(symbols)


def context_counts(codes: Codes, symbols: int, order: int) -> tuple[Integers, Integers]:
    """How often each context is followed by anything, and by each symbol. Zeros may be left out."""
    if (order + 1) * math.log2(symbols) <= math.log2(_CHUNK):
        words = word_counts(codes, symbols, order + 1)
        return words.reshape(-1, symbols).sum(axis=1), words
    contexts = word_ranks(codes[:-1], symbols, order)
    words = contexts.astype(np.int64) * symbols + codes[order:]
    return np.bincount(contexts.astype(np.intp, copy=False)), np.unique_counts(words).counts


def symbol_counts(codes: Codes, symbols: int) -> Integers:
    """How often each code occurs."""
    if symbols == 2:
        ones = np.count_nonzero(codes)
        return np.array([codes.size - ones, ones])
    return word_counts(codes, symbols, 1)


def word_counts(codes: Codes, symbols: int, length: int) -> Integers:
    """The count of every word of this `length`, in dictionary order: for short words only."""
    counts = np.zeros(symbols**length, np.int64)
    step = max(_CHUNK, counts.size)
    for start in range(0, codes.size - length + 1, step):
        chunk = codes[start : start + step + length - 1]
        words = np.zeros(chunk.size - length + 1, np.min_scalar_type(counts.size))
        for place in range(length):
            words *= symbols
            words += chunk[place : place + words.size].astype(words.dtype, copy=False)
        counts += np.bincount(words.astype(np.intp), minlength=counts.size)
    return counts


def word_ranks(codes: Codes, symbols: int, length: int) -> Integers:
    """A small number for the word at each place, the same for equal words, by doubling."""
    ranks, kinds, covered = codes, symbols, 1
    while covered < length:
        step = min(covered, length - covered)
        ranks = ranks.astype(
            np.int64 if kinds**2 >> 32 else np.min_scalar_type(kinds**2), copy=False
        )
        ranks, kinds, covered = ranks[:-step] * kinds + ranks[step:], kinds**2, covered + step
        if kinds > max(_CHUNK, codes.size):
            distinct, ranks = np.unique_inverse(ranks)
            kinds = distinct.size
            if kinds == ranks.size:  # no word repeats, so no longer word does
                return ranks[: codes.size - length + 1]
    return ranks
