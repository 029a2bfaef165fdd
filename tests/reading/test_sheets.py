"""A class's sheet, with a row or a column for each student."""

from itertools import zip_longest

import pytest

from tests.reading.conftest import drawn, groups, labels, reading
from tests.reading.test_tables import any_format, as_csv

NAMES = ["Ann Lee", "Bo", "Cy T. Hart", "Di", "Ed", "Thu"]
BESIDE = {
    "Name": NAMES,
    "ID": ["1", "2", "3", "4", "5", "6"],
    "Student number": ["20251001", "20250110", "20259341", "20251111", "20250007", "20253210"],
    "Code": [f"S{n}" for n in range(6)],
    "Email": [f"th{n}@school.example" for n in range(6)],
    "Timestamp": [f"2025/02/03 9:1{n}:00" for n in (3, 1, 4, 1, 5, 9)],
}
SIDES = [["Name"], ["ID"], ["Student number"], ["Timestamp", "Email"], ["Timestamp", "Code"]]
SIDES += [["Name", "ID"], ["ID", "Name", "Email"]]
SYMBOLS = ["HT", "01", ["HEADS", "TAILS"], "123456"]


def a_class(symbols, lengths=(20,) * 6):
    return [drawn(symbols, n, seed) for seed, n in enumerate(lengths)]


def rows_of(flips, sides):
    return [[*(BESIDE[side][n] for side in sides), *z] for n, z in enumerate(flips)]


def assert_reads(content, flips, **choices):
    found = reading(content, **choices)
    assert (list(groups(found).values()), found.warnings) == (flips, ())
    return found


@pytest.mark.parametrize("symbols", SYMBOLS)
@pytest.mark.parametrize("sides", [[], *SIDES])
@pytest.mark.parametrize("title", ["Flip {}", "{}", "Q{}", None])
@pytest.mark.parametrize("lengths", [(20,) * 6, (20, 17, 20, 12, 19, 20)])
def test_a_row_for_each_student(symbols, sides, title, lengths):
    flips = a_class(symbols, lengths)
    header = [[*sides, *map(title.format, range(1, 21))]] if title else []
    content = as_csv(header + rows_of(flips, sides), delimiter=",\t"[len(sides) % 2])
    found = assert_reads(content, flips, by="line")
    if "Name" in sides:
        assert list(found.groups) == NAMES
    if sides or title:
        with pytest.raises(ValueError, match="--by line"):
            reading(content)
    if sides:
        assert labels(reading(content, layout="items")) == labels(found)


@pytest.mark.parametrize("symbols", ["HT", "01"])
@pytest.mark.parametrize("sides", SIDES)
@pytest.mark.parametrize("between", ["", " ", ","])
def test_typed_lines_with_anything_before_them(symbols, sides, between):
    flips = a_class(symbols)
    lines = rows_of([[between.join(z)] for z in flips], sides)
    assert_reads("\n".join(map(" ".join, lines)), flips, by="line")
    with pytest.raises(ValueError, match="--by line"):
        reading("\n".join(map(" ".join, lines)))


@any_format
@pytest.mark.parametrize("symbols", SYMBOLS)
@pytest.mark.parametrize("between", ["", ", ", " "])
def test_a_form_with_each_sequence_in_one_cell(write, symbols, between):
    flips, sides = a_class(symbols), ["Timestamp", "Student number", "Name"]
    cells = [[(between or " " * (len(z[0]) > 1)).join(z)] for z in flips]
    content = write([[*sides, "Type your flips"], *rows_of(cells, sides)])
    assert list(assert_reads(content, flips, by="line").groups) == NAMES
    with pytest.raises(ValueError, match="--by line"):
        reading(content)


@any_format
@pytest.mark.parametrize("symbols", SYMBOLS)
def test_titles_totals_and_remarks_round_the_flips(write, symbols):
    flips = a_class(symbols)
    rows = [[*row, n % 2, "no coin" * (n == 2)] for n, row in enumerate(rows_of(flips, ["Name"]))]
    header = ["Name", *(f"toss_{n}" for n in range(20)), "Faked", "Remark"]
    table = [["Coin lab"], [], header, *rows[:3], ["Flo"], *rows[3:], ["Total", *[3] * 20]]
    assert "'Faked', 'Remark'" in assert_reads(write(table), flips, by="line").notes[-1]


@any_format
@pytest.mark.parametrize("symbols", SYMBOLS)
@pytest.mark.parametrize("names", [NAMES, NAMES[:2], [f"student{n}" for n in range(6)]])
@pytest.mark.parametrize("index", [None, "{}", "Flip {}"])
def test_a_column_for_each_student(write, symbols, names, index):
    flips = a_class(symbols, (14, 30, 25, 9, 30, 21)[: len(names)])
    columns = [[name, *z] for name, z in zip(names, flips, strict=True)]
    columns[:0] = [["flip", *map(index.format, range(1, 31))]] if index else []
    content = write(list(zip_longest(*columns, fillvalue="")))
    assert list(assert_reads(content, flips, by="column").groups) == names
    with pytest.raises(ValueError, match="--by column"):
        reading(content)


def test_columns_with_no_names_and_columns_of_measurements():
    flips = a_class("HT", (9, 12, 10))
    assert_reads(as_csv(zip_longest(*flips, fillvalue="")), flips, by="column")
    values = [[x / 8 for x in drawn(range(400), 12, seed)] for seed in range(3)]
    found = reading(as_csv([["n", *"abc"], *zip(range(12), *values, strict=True)]), by="column")
    assert [list(z) for z in found.groups.values()] == values


@pytest.mark.parametrize(("by", "cell"), [("line", "D3"), ("column", "C4")])
def test_a_gap_or_a_slip_is_named_by_its_cell(by, cell):
    rows = [["Name", *range(1, 21)], *rows_of(a_class("HT"), ["Name"])]

    def with_cell(text):
        rows[2][3] = text
        return as_csv(zip(*rows, strict=True) if by == "column" else rows)

    for slip, words in (("", "flip 3 is blank"), ("J", "flip 3 is 'J'")):
        found = reading(with_cell(slip), by=by)
        assert f"{words} (cell {cell})" in found.warnings[0]
        assert len(found.groups) == len(rows) - 2


def test_a_student_with_other_symbols_is_not_lost():
    flips = [*a_class("HT")[:5], drawn("01", 20)]
    found = reading(as_csv([["Name", *range(1, 21)], *rows_of(flips, ["Name"])]), by="line")
    assert list(groups(found).values()) == flips
    assert found.doubts


@pytest.mark.parametrize("symbols", ["HT", "01"])
def test_numbered_lines_and_a_markdown_table(symbols):
    flips = a_class(symbols)
    assert_reads("\n".join(f"{n}. {''.join(z)}" for n, z in enumerate(flips, 1)), flips, by="line")
    rows = [["Name", *map(str, range(1, 21))], ["---"] * 21, *rows_of(flips, ["Name"])]
    assert_reads("\n".join(f"| {' | '.join(row)} |" for row in rows), flips, by="line")


def test_two_sequences_for_each_student_are_not_joined():
    flips = a_class("HT")
    rows = rows_of([["".join(z), "HT" * 10] for z in flips], ["Name"])
    content = as_csv([["Name", "real", "fake"], *rows])
    with pytest.raises(ValueError, match="Choose one with --column"):
        reading(content, by="line")
    assert_reads(content, flips, by="line", column="real")


def test_the_dates_beside_the_columns_are_checked():
    flips = a_class("HT")[:2]
    rows = [[f"2025-01-{day:02}", *pair] for day, *pair in zip(range(1, 21), *flips, strict=True)]
    content = as_csv([["day", "Ann", "Bo"], *rows[::-1]])
    assert "--sort day" in reading(content, by="column").warnings[0]
    assert_reads(content, flips, by="column", sort="day")


def test_flips_that_are_not_in_the_order_of_their_numbers_are_warned_of():
    header = ["Name", *sorted(f"flip{n}" for n in range(1, 21))]
    found = reading(as_csv([header, *rows_of(a_class("HT"), ["Name"])]), by="line")
    assert "numbered 1, 10, 11" in found.warnings[0]
