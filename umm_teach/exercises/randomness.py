"""The self-checks of chapter A."""

import math
import random
from itertools import pairwise, product
from typing import Any

from ..kit.self_check import call, exercise, expect_function, expect_number, require
from ..lessons.ranking import subset_rank

_EVERY_PROGRAM_UP_TO = 10
_LENGTHS = [*range(1, 131), *(2**power + extra for power in range(8, 13) for extra in (-1, 0, 1))]


@exercise(wrong=[1024, 1023, 2048, 10], also_right=[2.0**11 - 1])
def short_programs(answer: Any) -> str:
    expect_number(
        answer,
        sum(2**length for length in range(11)),
        exact=True,
        hint="Count the programs of each length from 0 to 10. Each prints at most one sequence.",
        mistakes={
            1024: "That counts the programs of exactly 10 bits. Shorter ones count too.",
            1023: "Programs of exactly 10 bits count too.",
            2046: "The empty program counts too.",
            2048: "Add up 1 + 2 + 4 + … once more.",
        },
    )
    return "The length of the sequences made no difference, and there are 2¹⁰⁰ of them."


@exercise(
    wrong=[64, 16, 1 / 16, math.log2(252) - 4, 25.2], also_right=[15.8, 2 ** (math.log2(252) - 4)]
)
def code_as_bet(answer: Any) -> str:
    size = math.comb(10, 5)
    expect_number(
        answer,
        size / 2**4,
        hint="The saving is log₂ of the block's size, less the length of the word.",
        mistakes={
            64: "The decoder knows K, so compare with the block, not with all 1,024 sequences.",
            math.log2(size) - 4: "That is the saving. The bet pays 2 to that power.",
            16: "The block has 252 members, and not 256: do not round the index to whole bits.",
            2**-4: "That is the word's share of the stake. Multiply by the size of the block.",
        },
    )
    return "Even a word of 4 bits does not reach 20 here: the block is too small."


def _index(z: str, one: str = "1") -> int:
    return subset_rank([bit == one for bit in z])


@exercise(
    wrong=[lambda z: int(z, 2), lambda z: _index(z) + 1, lambda z: _index(z, "0")],
    also_right=[
        lambda z: sum(
            math.comb(i, z[-i - 1 :].count("1")) for i in range(len(z)) if z[-i - 1] == "1"
        )
    ],
)
def block_index(answer: Any) -> str:
    expect_function(
        answer,
        _index,
        [("0011",), ("0101",), ("1100",), ("111",), ("0100110",), ("01101" * 20,)],
        exact=True,
        hint="At each 1, count the sequences that agree so far and have a 0 in that place.",
    )
    return "With N and K, this number is a complete description of the sequence."


def _wrapped(answer: Any, program: str) -> str:
    word = call(answer, program)
    require(isinstance(word, str) and set(word) <= {"0", "1"}, "Return a string of 0s and 1s.")
    allowed = len(program) + _spare_bits(len(program))
    require(
        len(word) <= allowed,
        f"A program of {len(program)} bits may grow to {allowed}, and yours has {len(word)}. "
        "Spend the extra bits on the length, not on the program.",
    )
    return word


def _spare_bits(n: int) -> int:
    return int(2 * math.log2(n) + 4)


def _programs_to_try(answer: Any) -> list[str]:
    """Short programs, long ones, and those that a reader could mistake a long one's word for."""
    programs = {
        "".join(bits)
        for n in range(1, _EVERY_PROGRAM_UP_TO + 1)
        for bits in product("01", repeat=n)
    }
    tosses = random.Random(0)
    for n in _LENGTHS:
        programs |= {"0" * n, "1" * n, f"{tosses.getrandbits(n):0{n}b}"}
        word = _wrapped(answer, "0" * n)
        for shorter in _LENGTHS[: _LENGTHS.index(n)]:
            programs.update(word[i : i + shorter] for i in range(_spare_bits(shorter) + 1))
    return sorted(programs - {""}, key=lambda program: (len(program), program))


def _named(program: str) -> str:
    return repr(program) if len(program) <= 20 else f"'{program[:20]}…' ({len(program):,} bits)"


@exercise(
    wrong=[
        lambda program: program,
        lambda program: "".join(bit * 2 for bit in program) + "01",
        lambda program: f"{len(program):b}{program}",
        lambda program: "1" * len(program) + "0",
        lambda program: f"{len(program) - 1:04b}{program}",
        lambda program: f"{len(program) % 16:04b}{program}",
        lambda program: f"{len(program):b}01{program}",
        lambda program: f"{program}0110",
        # A header of fixed width runs out, however late.
        lambda p: f"0{len(p) - 1:03b}{p}" if len(p) <= 8 else f"1{len(p):09b}{p}",
        len,
    ],
    also_right=[
        lambda p: "0" * (len(p).bit_length() - 1) + f"{len(p):b}{p}",
        lambda p: "1".join(f"{len(p):b}") + "0" + p[::-1],
    ],
)
def self_delimiting(answer: Any) -> str:
    words = [(_wrapped(answer, program), program) for program in _programs_to_try(answer)]
    for (word, program), (later, other) in pairwise(sorted(words)):
        require(
            not later.startswith(word),
            f"The word for {_named(program)} is the start, or the whole, of the word for "
            f"{_named(other)}. How will the reader know where it ends?",
        )
    return "This is why the two complexities differ by only a logarithm."
