"""CSV, TSV and workbooks."""

import csv
import io
import zipfile

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import umm_teach as ut
from umm_teach.reading.choices import Choices
from umm_teach.reading.opening import workbooks
from umm_teach.reading.reader import read
from umm_teach.reading.splitting import scanning

HEADER = ["day", "town", "mm", "wet"]
ROWS = [
    [1, "Oslo", 0, "no"],
    [2, "Oslo", 1250.5, "yes"],
    [3, "Bergen, Norway", 3.25, "yes"],
    [4, "Oslo", 0, "no"],
    [5, "Bergen, Norway", 7.5, "yes"],
    [6, "Oslo", 2, "yes"],
]
WET = "NO YES YES NO YES YES"


def as_csv(rows, **dialect):
    csv.writer(text := io.StringIO(), **dialect).writerows(rows)
    return text.getvalue().encode()


def as_xlsx(rows, **other_sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, table in (other_sheets | {"Data": rows}).items():
        sheet = book.create_sheet(title)
        for row in table:
            sheet.append(row)
    book.save(content := io.BytesIO())
    return content.getvalue()


any_format = pytest.mark.parametrize(
    "write",
    [
        as_csv,
        lambda rows: as_csv(rows, delimiter=";", quoting=csv.QUOTE_ALL),
        lambda rows: as_csv(rows, delimiter="\t").decode().encode("utf-16"),
        as_xlsx,
    ],
    ids=["csv", "semicolons", "tsv", "xlsx"],
)


@any_format
@pytest.mark.parametrize(
    "rows",
    [
        [HEADER, *ROWS],
        [["Rain in Norway"], [], HEADER, *ROWS],
        [["Rain in Norway", "", "", ""], ["Rows:", 6, "", ""], HEADER, *ROWS],
        [["Place", "", "Weather", ""], HEADER, *ROWS],
        [HEADER, ["", "", "l/m2", "y/n"], *ROWS],
        [HEADER, ["n", "name", "depth", "flag"], ["5s", "15s", "14n", "10s"], *ROWS],
        [HEADER, [], *ROWS[:2], [""] * 4, *ROWS[2:], [""] * 4],
        [HEADER, *ROWS[:3], HEADER, *ROWS[3:]],
        [HEADER, *ROWS, ["Total", "", 1263.25, 4]],
        [["", " Town ", "MM", " WET"], *ROWS],
        [[*row, ""] for row in [HEADER, *ROWS]],
    ],
)
def test_only_the_observations_are_read(items, write, rows):
    assert items(write(rows), column="wet") == items(write(rows), column=4) == WET
    assert items(write(rows), column="mm", above=3) == "0 1 1 0 1 0"


@any_format
def test_a_first_observation_is_not_a_header(items, write):
    assert items(write(ROWS), column="4") == WET
    assert items(write([["Rain in Norway"], *ROWS]), column=4) == WET
    assert items(write([[1, "", "", "no"], *ROWS[1:]]), column=4) == WET
    assert items(write([row[3:] for row in ROWS])) == WET


@any_format
@pytest.mark.parametrize(
    ("rows", "choices", "message"),
    [
        ([HEADER, *ROWS], {}, "4 columns: 'day', 'town', 'mm', 'wet'"),
        ([HEADER, *ROWS], {"column": "wett"}, "Did you mean 'wet'"),
        ([HEADER], {"column": "wet"}, "a header, but no row of data"),
        ([HEADER, *ROWS], {"column": 0}, "no column '0'"),
        ([HEADER, *ROWS], {"column": "mm"}, "measurements"),
        ([HEADER, *ROWS], {"column": "wet", "above": 1}, "These are labels.*leave out"),
        ([HEADER, *ROWS], {"column": "wet", "by": "wet"}, "also the one to group by"),
        ([HEADER, *ROWS], {"column": "wet", "by": "day"}, "only one item"),
        ([["a", "b", "x", "x"], *ROWS], {"column": "x"}, "by number, from 3, 4"),
        ([["day", "town", 2023, 2024], *ROWS], {"column": 4}, "--header or --no-header"),
        ([HEADER, *ROWS, [7, "", 1, "no"]], {"column": 4, "by": 2}, "No group is named in row 8"),
        ([HEADER, *ROWS, [7, "Oslo", "inf", ""]], {"column": 3, "above": 1}, "finite.*row 8"),
        ([HEADER, *ROWS, [7, "Oslo", -999, ""]], {"column": 3, "above": 1}, "missing.*row 8"),
        (
            [["Title"], HEADER, ROWS[0], [], [2, "Oslo", 1, "NA"], [], [3, "Oslo", 1, ""], *ROWS],
            {"column": "wet"},
            r"2 missing values \('NA', blank\) in rows 5, 7\..*--drop-missing",
        ),
    ],
)
def test_a_refusal_names_the_cause(items, write, rows, choices, message):
    with pytest.raises(ValueError, match=message):
        items(write(rows), **choices)


@given(st.lists(st.sampled_from(["0", "1", "NA", None]), max_size=25))
def test_gaps_are_placed_exactly(cells):
    cells = ["0", "1", *cells, "NA"]
    rows = [["id", "z"], *([] if cell is None else [7, cell] for cell in cells)]
    gaps = ", ".join(str(row) for row, cell in enumerate(cells, 2) if cell == "NA")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(scanning, "_BATCH", 4)
        reading = read("z.csv", as_csv(rows), Choices(column="z", drop_missing=True))
    assert reading.codes.tolist() == [int(cell) for cell in cells if cell in ("0", "1")]
    assert reading.dropped == cells.count("NA")
    assert f" {gaps}. This joins items that were not neighbours" in reading.warnings[0]


@pytest.mark.parametrize(
    "text",
    [
        "day;mm\n1;12,5\n2;1.234,5\n3;7",
        "day;mm\n1;12,5\n2;1\u00a0234,5\n3;7",
        'day,mm\n1,12.5\n2,"1,234.5"\n3,7',
        'day, mm\n1, "12,5" \n2, "1234,5"\n3, 7',
        "sep=|\nday|mm\n1|1.25e1\n2|1234.5\n3|7",
        "day  mm\n 1  12.5\n 2  1234.5\n 3  7",
        '"day" "mm"\n"1" 1 12.5\n"2" 2 1234.5\n"3" 3 7',
        "# note\nday mm\n1 12.5\n2 1234.5\n3 7",
        "mm\n12,5\n1234,5\n7",
        ",mm\n0,12.5\n1,1234.5\n2,7",
    ],
)
def test_numbers_in_every_style(items, text):
    assert items(text, column="mm", above=12.4) == "1 1 0"
    assert items(text, column="mm", above=1234.4) == "0 1 0"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('day,mm\n1,"1,234"\n2,987', "decimals or thousands"),
        ("day;mm\n1;1.234\n2;987", "decimals or thousands"),
        (
            "day;mm\n1;1,5\n2;2.5\n3;3,5",
            "'2.5' is not a number with a decimal comma: correct row 3",
        ),
        ("day,mm\n1,12,5\n2,3,5\n3,4,5", "Row 2 has 3 cells where the table has 2"),
        ('day,mm\n1,"12\n2,3\n3,4', "Row 2 is not valid CSV"),
    ],
)
def test_unclear_numbers_and_rows_are_refused(items, text, message):
    with pytest.raises(ValueError, match=message):
        items(text, column="mm", above=1)


def test_ties_count_as_zero_and_are_counted():
    z = ut.read_sequence(io.StringIO("3 1 2 2 2.0 5 4"), above="median")
    assert z.codes.tolist() == [1, 0, 0, 0, 0, 1, 1]
    assert "above the median, 2; 0 = the rest, including 3 ties" in str(z)
    with pytest.warns(UserWarning, match="constant.*another threshold"):
        ut.read_sequence(io.StringIO("1 5 5 5"), above="median")


@any_format
def test_groups_keep_their_own_order(write):
    z = ut.read_sequence(io.BytesIO(write([HEADER, *ROWS])), column="wet", by="town")
    groups = {name: group.codes.tolist() for name, group in z.groups.items()}
    assert groups == {"Oslo": [0, 1, 0, 1], "Bergen, Norway": [1, 1]}


@any_format
def test_a_cell_may_hold_a_whole_sequence(write):
    rows = [["name", "flips"], ["Ann", "HTTH HTHT"], ["Bob", "hhhhhtttt"]]
    z = ut.read_sequence(io.BytesIO(write(rows)), by="name")
    assert [ut.umm(group) for group in z.groups.values()] == [ut.umm(row[1]) for row in rows[1:]]


def test_a_workbook_keeps_its_types(items):
    assert items(as_xlsx([["ok"], [True], [False], [True]])) == "TRUE FALSE TRUE"
    assert items(as_xlsx([["H", "T", "T", "H"]])) == "H T T H"
    assert items(as_xlsx([["x"], [1.234], [3]]), above=2) == "0 1"
    with pytest.raises(ValueError, match="not a number"):
        items(as_xlsx([["x"], [1.234], ["2,5"], [3]]), above=2)
    with pytest.raises(ValueError, match="missing in row 3"):
        items(as_xlsx([[1], [0], [None], [1], [1]]))
    with pytest.raises(ValueError, match="formulas"):
        items(as_xlsx([["day", "wet"], [1, "=A2>0"], [2, "=A3>0"]]), column="wet")


def test_the_sheet_is_never_a_silent_guess(items):
    table = [HEADER, *ROWS]
    assert items(as_xlsx(table, Notes=[["Made in 2024"]]), column=4) == WET
    both = as_xlsx(table, Old=table[:5])
    with pytest.raises(ValueError, match=r"'Old', 'Data'\. Choose one with --sheet"):
        items(both, column="wet")
    assert items(both, column="wet", sheet="data") == items(both, column="wet", sheet=2) == WET


def test_a_workbook_past_a_limit_or_damaged_is_refused(items, monkeypatch):
    content = as_xlsx([HEADER, *ROWS])
    with pytest.raises(ValueError, match="damaged"):
        items(content[:-40])
    with zipfile.ZipFile(other := io.BytesIO(), "w") as archive:
        archive.writestr("flips.txt", "HTTH")
    with pytest.raises(ValueError, match="zip archive, but not"):
        items(other.getvalue())
    monkeypatch.setattr(workbooks, "MAX_CELLS", 20)
    with pytest.raises(ValueError, match="limit of 20 cells"):
        items(content, column="wet")
    monkeypatch.setattr(workbooks, "MAX_UNPACKED_BYTES", len(content))
    with pytest.raises(ValueError, match="unpacks to more than"):
        items(content, column="wet")


@pytest.mark.parametrize("column", ["0", 2])
def test_the_default_header_of_pandas_is_known_by_its_index(items, column):
    assert items(",0\n0,1\n1,0\n2,0\n3,1\n", "z.csv", column=column) == "1 0 0 1"


@pytest.mark.parametrize(
    ("name", "rows", "choices", "is_doubtful"),
    [
        ("z.csv", "0 1 0 0 1", {}, True),
        ("z.csv", "0,1 1,1 0,0 0,1 1,0", {"column": 2}, True),
        ("z.csv", "rain dry rain rain dry", {}, True),
        ("z.txt", "Rain dry rain rain dry", {}, True),
        ("z.txt", "0 1.0 0.0 0.0 1.0", {}, True),
        ("z.txt", "0 1 0 0 1", {}, False),
        ("z.csv", "1 1 0 0 1", {}, False),
        ("z.csv", "yes no no yes no", {}, False),
    ],
)
def test_a_first_row_that_may_be_a_header_is_warned_of(name, rows, choices, is_doubtful):
    text = rows.replace(" ", "\n")
    z = read(name, text, Choices(**choices))
    assert (len(z), "could be a header" in "".join(z.warnings)) == (5, is_doubtful)
    for header in (False, True):
        z = read(name, text, Choices(header=header, **choices))
        assert (len(z), z.warnings) == (5 - header, ())


def test_a_workbook_may_hold_the_sequence_in_one_cell(items):
    book = openpyxl.Workbook()
    book.active["A1"] = "HTTHHHTHT"
    book.save(file := io.BytesIO())
    assert items(file.getvalue()) == "H T T H H H T H T"


@pytest.mark.parametrize("style", ["{}%", "${}", "{} €"])
def test_a_unit_on_every_value_is_ignored(items, style):
    text = "change;day\n" + "".join(f"{style.format(x)};Mon\n" for x in [1.5, -2.25, 7, 0.5])
    assert items(text, "z.csv", column=1, above=1) == "1 0 1 0"
    assert "was read as 1.5" in read("z.csv", text, Choices(column=1, above=1)).notes[-1]
    with pytest.raises(ValueError, match="--above"):
        items(text, "z.csv", column=1)
    with pytest.raises(ValueError, match="not a number"):
        items(text + "0.02;Mon", "z.csv", column=1, above=1)


@any_format
def test_a_header_of_several_rows(write):
    rows = [[f"2025-01-0{n}", n % 2, n // 3, 9] for n in range(1, 7)]
    header = [
        ["Price", "Up", "Up", "Volume"],
        ["Ticker", "AAA", "BBB", "AAA"],
        ["Date", "", "", ""],
    ]
    content = write([*header, *rows[::-1]])
    for column in ("Up BBB", "BBB", 3):
        z = read("z.csv", content, Choices(column=column, sort="Date"))
        assert z.codes.tolist() == [0, 0, 1, 1, 1, 2]


def test_a_very_long_cell_is_read():
    flips, limit = "HHT" * 70_000, csv.field_size_limit()
    for text in (
        f"name,flips\nAnn,{flips}\nBo,{flips}",
        f'name,flips\nAnn,"{flips}"\nBo,"{flips}"',
    ):
        for choices in (Choices(column="flips", by="name"), Choices(by="line")):
            assert list(map(len, read("z.csv", text, choices).groups.values())) == [len(flips)] * 2
    assert csv.field_size_limit() == limit


def test_formulas_with_no_stored_result_are_named():
    content = as_xlsx([["wet"], [1], [0], [1], ["=A2"], ["=A3"]])
    assert "formulas in A5, A6 have no stored result" in read("z", content, Choices()).warnings[0]
    with pytest.raises(ValueError, match="formulas in A1, A2 have no stored result"):
        read("z", as_xlsx([["=1"], ["=0"]]), Choices())
    content = as_xlsx([["wet", "dry"], *([n % 2, f"=1-A{n}"] for n in range(2, 8))])
    assert read("z", content, Choices(column="wet")).warnings == ()


def test_strict_open_xml_is_named():
    usual = b"http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    with (
        zipfile.ZipFile(io.BytesIO(as_xlsx([HEADER, *ROWS]))) as source,
        zipfile.ZipFile(strict := io.BytesIO(), "w") as target,
    ):
        for name in source.namelist():
            part = source.read(name).replace(
                usual, b"http://purl.oclc.org/ooxml/spreadsheetml/main"
            )
            target.writestr(name, part)
    with pytest.raises(ValueError, match="Strict Open XML"):
        read("z.xlsx", strict.getvalue(), Choices())
