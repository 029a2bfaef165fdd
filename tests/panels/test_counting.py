"""The numbers in the panels of chapter 4, and what its text says of them."""

import re
from collections import Counter
from fractions import Fraction
from itertools import pairwise, product
from math import comb, factorial, prod

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import umm_teach as ut
from tests.oracle import sequences, type_of
from tests.panels.graphs import arrows, transitions
from umm_teach.kit.graph import TREE
from umm_teach.lessons.walks import piles, rewind
from umm_teach.panels import counting
from umm_teach.stats.compression import mixture_probability


def results(figure):
    """The number that ends each line of the caption."""
    return [int(number) for number in re.findall(r"(\d+)\.$", figure.caption, re.MULTILINE)]


def spelt(tiles):
    return "".join(tile["words"] for tile in tiles)


def table(figure):
    tiles = figure.data["tiles"]
    return [spelt(tiles[i : i + 7]) for i in range(0, len(tiles), 7)]


def tree(figure):
    return {row["arrow"] for row in figure.data["tree_arrows"]}


def unused(figure):
    return {row["arrow"]: row["unused"] for row in figure.data["graph_arrows"] if row["unused"]}


def blue_tickets(figure):
    tickets = [ticket for ticket in figure.data["tickets"] if ticket["fill"] == TREE]
    return {f"{ticket['words'][-1]} → {ticket['pile']}" for ticket in tickets}


def test_the_table_of_cuts_is_the_type_of_any_seven_bits():
    for z in sequences(7):
        bits = "".join(map(str, z))
        figure = counting.runs.draw(bits=bits)
        members = ["".join(map(str, y)) for y in sequences(7) if type_of(y) == type_of(z)]
        assert sorted(table(figure)) == members
        assert spelt(tile for tile in figure.data["tiles"] if tile["outlined"]) == bits
        assert f"holds {len(members)} sequence" in figure.caption


def test_five_runs_make_a_table_and_the_extremes_are_alone():
    figure = counting.runs.preset("Five runs")
    assert "3 ways to cut the zeros, times 2 ways" in figure.caption
    assert "0110010" in table(figure)
    assert table(counting.runs.preset("Two runs")) == ["0000111"]
    assert table(counting.runs.preset("Seven runs")) == ["0101010"]


@pytest.mark.parametrize(
    ("word", "trees", "size"),
    [("0120210", 3, 6), ("01010", 2, 1), ("0011010", 2, 6), ("ABRACADABRA", 4, 12)],
)
def test_the_pencil_examples(word, trees, size):
    graph = ut.markov_graph(word)
    assert (graph.spanning_trees, graph.size) == (trees, size)


def test_the_piles_of_the_magic_word():
    letters = "ABRCD"
    stacked = piles(tuple(map(letters.index, "ABRACADABRA")), 5)
    tickets = ["".join(letters[u] for u in sorted(pile)) for pile in stacked]
    assert tickets == ["RRCD", "AA", "BB", "A", "A"]


def test_the_friends_word_has_the_same_pairs():
    assert transitions("ADACABRABRA") == transitions("ABRACADABRA")


@given(st.text("012", min_size=2, max_size=7), st.integers(0, 6))
def test_each_step_turns_a_dart_into_a_ticket_and_first_arrivals_are_blue(digits, steps):
    figure = counting.leave_tree.draw(digits=digits, steps=steps)
    done = digits[: steps + 1]
    tickets = Counter(
        f"{ticket['words'][-1]} → {ticket['pile']}" for ticket in figure.data["tickets"]
    )
    assert tickets == transitions(done)
    assert unused(figure) == transitions(digits[len(done) - 1 :])
    arrivals = {f"{u} → {v}" for i, (u, v) in enumerate(pairwise(done)) if v not in done[: i + 1]}
    assert tree(figure) == blue_tickets(figure) == arrivals


def test_two_walks_on_the_same_darts_leave_different_trees():
    assert counting.leave_tree.preset("Set out").data["tickets"] == []
    assert tree(counting.leave_tree.preset("Arrive")) == {"0 → 1", "1 → 2"}
    assert tree(counting.leave_tree.preset("Another walk")) == {"0 → 1", "0 → 2"}
    ours, other = (counting.leave_tree.position(p)["digits"] for p in ("Arrive", "Another walk"))
    assert transitions(ours) == transitions(other)


@given(st.lists(st.integers(0, 3), min_size=2, max_size=30))
def test_the_piles_of_any_walk_give_it_back(walk):
    assert rewind(piles(walk, 4), walk[-1]) == tuple(walk)


@given(st.lists(st.integers(0, 3), min_size=2, max_size=12), st.data())
def test_shuffled_piles_rewind_in_full_exactly_when_their_bottoms_lead_to_the_start(walk, data):
    stacked = [data.draw(st.permutations(pile)) for pile in piles(walk, 4)]
    reached = {walk[0]}
    for _ in range(4):
        reached |= {v for v, pile in enumerate(stacked) if pile and pile[0] in reached}
    assert (len(rewind(stacked, walk[-1])) == len(walk)) == (reached == set(walk))


@pytest.mark.parametrize(
    ("preset", "sequence", "words"),
    [
        ("Full piles", "??????0", "says “from 1”"),
        ("All the way back", "0120210", "Every ticket is used"),
        ("Swap at 0", "0121020", "Every ticket is used"),
        ("Swap at 1", "??02010", "Stuck at 0 after 4 steps"),
    ],
)
def test_what_each_stacking_spells(preset, sequence, words):
    figure = counting.rewind_piles.preset(preset)
    assert spelt(figure.data["sequence"]) == sequence
    assert words in figure.caption


def test_the_circle_is_what_stays_unused():
    figure = counting.rewind_piles.preset("Swap at 1")
    assert set(unused(figure)) == tree(figure) == blue_tickets(figure) == {"1 → 2", "2 → 1"}


def test_six_of_eight_stackings_have_a_tree_and_spell_the_type():
    found = []
    for at_0, at_1, at_2 in product((1, 2), (0, 2), (0, 1)):
        figure = counting.rewind_piles.draw(at_0=at_0, at_1=at_1, at_2=at_2, steps=6)
        is_whole = not any(ticket["present"] for ticket in figure.data["tickets"])
        assert figure.params["tree_heading"].endswith("a tree") == is_whole
        found += [spelt(figure.data["sequence"])] * is_whole
    listed = [row["sequence"] for row in counting.trees.preset("Six arrows").data["list"]]
    assert (len(found), sorted(found)) == (6, sorted(listed))


@pytest.mark.parametrize(
    ("preset", "trees", "columns"),
    [("Add twins", "221", [6, 6, 3]), ("Six arrows", "111", [2, 2, 2])],
)
def test_every_tree_gets_an_equal_share(preset, trees, columns):
    data = counting.trees.preset(preset).data
    assert "".join(row["words"].split()[-2] for row in data["products"]) == trees
    assert list(Counter(row["x"] for row in data["list"]).values()) == columns


def test_a_loop_changes_no_entry_and_the_start_picks_the_row_and_column():
    at_0, moved, at_1 = (
        counting.matrix.draw(digits=digits)
        for digits in ("01012021001212", "01012021011212", "11012021001212")
    )
    assert "5 × 4 − (−3) × (−2) = 14" in at_0.caption
    assert set(arrows(at_0)) ^ set(arrows(moved)) == {"0 → 0", "1 → 1"}
    assert moved.data["cells"] == at_0.data["cells"]
    kept = {(cell["from"], cell["to"]) for cell in at_1.data["cells"] if not cell["struck"]}
    assert kept == set(product((0, 2), repeat=2))


@given(st.text("01", min_size=2, max_size=10), st.integers(0, 9))
def test_a_walk_uses_up_darts_and_rules_out_sequences(bits, steps):
    figure = counting.walk.draw(bits=bits, steps=steps)
    rest = bits[min(steps, len(bits) - 1) :]
    assert arrows(figure) == transitions(rest)
    left = sum(not row["struck"] for row in figure.data["list"])
    assert left == (ut.markov_type(rest).size if len(rest) > 1 else 1)


@given(st.text("01", min_size=2, max_size=10))
def test_the_three_binary_counts_agree(bits):
    figure = counting.binary_count.draw(bits=bits)
    assert results(figure) == [len(figure.data["list"])] * 3


@given(st.text("012", min_size=2, max_size=9))
def test_the_formula_agrees_with_the_list_on_three_symbols(digits):
    figure = counting.trees.draw(digits=digits)
    assert results(figure) == [len(figure.data["list"])] * 2
    assert [row["sequence"] for row in figure.data["list"] if row["yours"]] == [digits]
    assert arrows(figure) == transitions(digits)


@given(st.text("012", min_size=2, max_size=14))
def test_the_boxed_entries_have_the_determinant_in_the_caption(digits):
    figure = counting.matrix.draw(digits=digits)
    kept = [int(c["entry"].replace("−", "-")) for c in figure.data["cells"] if not c["struck"]]
    side = len(set(digits)) - 1
    assert results(figure) == [round(np.linalg.det(np.reshape(kept, (side, side))))] * 2


def test_the_scissors_alone_cancel_the_transitions_factorials():
    for z in sequences(8)[1:-1]:
        t = ut.markov_type(z)
        exits = t.n10 if t.first else t.n01
        size = comb(t.zeros - 1, t.n00) * comb(t.ones - 1, t.n11)
        above = exits * factorial(t.zeros - 1) * factorial(t.ones - 1)
        assert size * prod(map(factorial, (t.n00, t.n01, t.n10, t.n11))) == above
        below = 2 * factorial(t.n00 + t.n01 + 1) * factorial(t.n10 + t.n11 + 1)
        assert size * mixture_probability(z) == Fraction(above, below)


def test_the_quick_checks_on_bits():
    assert ut.markov_type("0001100111").size == 16
    assert 6 * mixture_probability("0011010") == Fraction(1, 48)


def test_the_caption_with_twins_has_the_three_factors():
    caption = counting.trees.preset("Add twins").caption
    assert "5 trees × 12 orders of grey tickets ÷ 4 for twins = 15" in caption
