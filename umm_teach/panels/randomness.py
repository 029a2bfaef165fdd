"""The panels of chapter A."""

import re

import numpy as np
from numpy.typing import NDArray

from ..datasets.catalogue import dataset
from ..kit.captions import number
from ..kit.controls import Choice, Seed, Text, length
from ..kit.figure import Figure, Rows, rows
from ..kit.recipe import panel
from ..kit.strip import STRIP_LENGTH, strip_extent, strip_rows
from ..kit.typed_bits import typed_bits
from ..lessons import prefix_code
from ..lessons.descriptions import compressed_bits, pattern_savings
from ..stats.formulas import log_umm
from ..stats.inputs.symbols import Symbols
from ..stats.laws.models import Markov
from ..stats.logs import LN2
from ..stats.markov_types import markov_type
from . import retired_panels

OURS = "UMM code"
LINES = ["sequence", "index", "code word", "its two parts", "decoded"]
SENT, INDEX, WORD, WORD_PARTS, BACK = LINES
SHARED, UNSPENT = "the shared token", "unspent"

_FOUR_RUNS = "0000000011111111110000000000001111111111"
_SHUFFLE = "1110010010110111110010011001100100100010"
_PI = "1100100100001111110110101010001000100001"
_SHARES = {"½": 1 / 2, "¼": 1 / 4, "⅛": 1 / 8}
_LONGEST_TYPED = 5_000
_MOST_LETTERED = 60
_SMALL_BLOCK = ("0101", "1010", "0011", "0110", "1100", "1001")
_LONGEST_WORD = 8
_PHRASE_BITS = 200
_CHAINS = {"sticky": Markov(0.1, 0.1), "mild": Markov(0.4, 0.4), "fair": Markov(0.5, 0.5)}
_SOURCES = {
    "sticky": "Sticky chain: 10% switches",
    "mild": "Mild chain: 40% switches",
    "fair": "A fair coin",
    "phrase": f"{_PHRASE_BITS} coin tosses, repeated",
    "pi": "Binary digits of π",
}


def _saves(saving: float) -> str:
    bits = number(abs(round(saving, 9)))
    return f"{'saves' if saving > -1e-9 else 'loses'} {bits} bit{'s' if bits != '1' else ''}"


def _typed(sequence: str) -> Symbols:
    z = typed_bits(sequence)
    if len(z) > _LONGEST_TYPED:
        raise ValueError(f"This box takes {_LONGEST_TYPED:,} items. For more, call encode.")
    return z


def _cells(lines: dict[str, str], extent: float) -> Rows:
    """A cell for each symbol of each line, if there is room."""
    return [
        {
            "line": line,
            "start": i,
            "bit": int(symbol in "1T"),
            "symbol": symbol if extent <= _MOST_LETTERED else "",
        }
        for line, text in lines.items()
        for i, symbol in enumerate(text if extent <= STRIP_LENGTH else "")
    ]


@panel(
    "Encode it, and get it back",
    sequence=Text("Your sequence", _FOUR_RUNS, lines=1),
    presets={
        "Four runs": {},
        "Alternating": {"sequence": "01" * 20},
        "A shuffle": {"sequence": _SHUFFLE},
        "0011 repeated": {"sequence": "0011" * 10},
    },
)
def round_trip(sequence: str) -> Figure:
    z = _typed(sequence)
    t, word = markov_type(z), prefix_code.encode(z)
    letters = [str(letter) for letter in z.alphabet]
    sent = "".join(letters[bit] for bit in z.codes)
    back = "".join(letters[int(bit)] for bit in prefix_code.decode(word, n=t.n, ones=t.ones))
    for_type, for_rank = prefix_code.part_lengths(z)
    index = float(prefix_code.index_bits(t.n, t.ones))
    extent, saving = max(t.n, len(word)), index - len(word)
    spans = [
        (SENT, "bits", 0, t.n, ""),
        (INDEX, "index", 0, index, "its place in the list of the block"),
        (WORD, "bits", 0, len(word), ""),
        (WORD, "saved", len(word), index, "saved"),
        (WORD_PARTS, "type", 0, for_type, "type"),
        (WORD_PARTS, "rank", for_type, len(word), "rank"),
        (BACK, "bits", 0, len(back), ""),
    ]
    return Figure(
        "randomness.code_word",
        {
            "cells": _cells({SENT: sent, WORD: word, BACK: back}, extent),
            "spans": [
                {
                    "line": line,
                    "part": part,
                    "start": start,
                    "end": end,
                    "label": label if end - start >= extent * len(label) / 70 else "",
                }
                for line, part, start, end, label in spans
                if end > start and (part != "bits" or extent > STRIP_LENGTH)
            ],
            "lengths": rows(
                line=LINES,
                label=[
                    f"{t.n:,}",
                    number(index),
                    f"{len(word):,}",
                    f"{for_type} + {for_rank:,}",
                    "the same" if back == sent else "different",
                ],
            ),
            "index": rows(bits=index),
        },
        f"These {t.n:,} flips travel as {len(word):,} bits of code, which {_saves(saving)} on the "
        f"index. Compare log₂ UMM = {number(round(log_umm(t) / LN2, 9))}.",
        {"extent": extent},
    )


@panel(
    "A code spreads a stake",
    words=Text(
        "Six code words", "00 01 100 101 110 111", ("0 0 0 0 0 0", "11111111 " * 6), lines=1
    ),
    presets={
        "Our code": {},
        "A favourite": {"words": "0 100 101 110 1110 1111"},
        "Too greedy": {"words": "0 1 00 01 10 11"},
    },
)
def stakes(words: str) -> Figure:
    code, size = words.replace(",", " ").split(), len(_SMALL_BLOCK)
    if len(code) != size:
        raise ValueError(f"Type {size} words with spaces between them. There are {len(code)} now.")
    for word in code:
        if not re.fullmatch(f"[01]{{1,{_LONGEST_WORD}}}", word):
            raise ValueError(f"{word!r:.20} is no code word: use 1 to {_LONGEST_WORD} 0s and 1s.")
    shares = np.array([0.5 ** len(word) for word in code])
    starts = shares * [int(word, 2) for word in code]
    clashes = [sum(a.startswith(b) or b.startswith(a) for b in code) > 1 for a in code]
    mean = f"the payoffs average {number(shares.sum())}"
    return Figure(
        "randomness.stakes",
        {
            "words": rows(
                line=[f"{z} → {word}" for z, word in zip(_SMALL_BLOCK, code, strict=True)],
                start=starts,
                end=starts + shares,
                clashes=clashes,
                label=[
                    f"pays {number(size * share)}" + ", overlaps" * clash
                    for share, clash in zip(shares, clashes, strict=True)
                ],
            )
        },
        f"Some words overlap, so this code is not prefix-free: {mean}."
        if any(clashes)
        else f"No words overlap, so this code is a valid bet: {mean}.",
    )


def _drawn(source: str, n: int, seed: int) -> NDArray[np.uint8]:
    if source == "pi":
        return dataset("pi")[:n]
    if source == "phrase":
        return np.resize(_CHAINS["fair"].sample(_PHRASE_BITS, rng=seed), n)
    return _CHAINS[source].sample(n, rng=seed)


@panel(
    "Four compressors as tests",
    source=Choice("Sequence", "sticky", _SOURCES),
    n=length(10_000, low=100),
    seed=Seed(),
    presets={
        "Sticky": {},
        "Mild": {"source": "mild"},
        "Repeats": {"source": "phrase"},
        "π": {"source": "pi"},
    },
)
def compressors(source: str, n: int, seed: int) -> Figure:
    z = _drawn(source, n, seed)
    t = markov_type(z)
    index = float(prefix_code.index_bits(n, t.ones))
    lengths = {OURS: sum(prefix_code.part_lengths(z))} | compressed_bits(z)
    best = min(lengths, key=lengths.__getitem__)
    # The others' exact lengths depend on their versions, so the caption only names the winner.
    point = f"Shortest of the four: {best}" if lengths[best] < index else "None beats the index"
    return Figure(
        "randomness.race",
        {
            "strip": strip_rows(z),
            "codes": rows(
                code=list(lengths),
                bits=list(lengths.values()),
                label=[_saves(index - bits) for bits in lengths.values()],
            ),
            "index": rows(bits=index),
        },
        f"{point}. The UMM code {_saves(index - lengths[OURS])}.",
        {"heading": f"{_SOURCES[source]} ({strip_extent(n)}; dark is 1)"},
    )


@panel(
    "Three bets share one token",
    sequence=Text("Your sequence", _FOUR_RUNS, lines=1),
    presets={
        "Four runs": {},
        "0011 repeated": {"sequence": "0011" * 10},
        "π": {"sequence": _PI},
        "A shuffle": {"sequence": _SHUFFLE},
    },
)
def shared_token(sequence: str) -> Figure:
    alone = pattern_savings(_typed(sequence), dataset("pi")[:_LONGEST_TYPED])
    shares = np.array(list(_SHARES.values()))
    shared = float(np.logaddexp2.reduce(np.log2(shares) + list(alone.values())))
    best = max(alone, key=alone.__getitem__)
    saved = np.array([*alone.values(), shared])
    floor = min(-15, shared - 1)  # where the bar of a bet that pays 0 leaves the chart
    pieces = [f"{share} on {bet}" for share, bet in zip(_SHARES, alone, strict=True)]
    behind = number(round(alone[best] - shared, 9))
    return Figure(
        "randomness.shared_token",
        {
            "token": rows(start=1 - 2 * shares, end=1 - shares, label=pieces, bet=list(alone))
            + rows(start=1 - shares[-1], end=1.0, label="and so on", bet=UNSPENT),
            "bets": rows(
                bet=[*alone, SHARED],
                line=[*(f"all on {bet}" for bet in alone), SHARED],
                bits=np.where(np.isfinite(saved), saved, floor),
                label=[_saves(bits) if np.isfinite(bits) else "loses it all" for bits in saved],
            ),
        },
        f"The shared token is only {behind} bit{'s' if behind != '1' else ''} "
        "behind the best single bet, "
        f"the one on {best}."
        if alone[best] > 1e-9
        else "None of the three bets wins, so the shared token loses too.",
        {"reach": [floor, max(40, alone[best])]},
    )


__getattr__ = retired_panels(__name__)
