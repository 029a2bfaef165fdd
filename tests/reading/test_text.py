"""Typed text, wrapped strings, one item a line, FASTA and encodings."""

import io
import textwrap

import pytest
from hypothesis import given
from hypothesis import strategies as st

import umm_teach as ut
from umm_teach.reading import cells
from umm_teach.reading.choices import Choices
from umm_teach.reading.opening import sources
from umm_teach.reading.reader import read

FLIPS = "HTTHHHTHTTTTHHTHTHHTTHTHHHHTTHTHTTHHTHTT"
BITS = FLIPS.translate(str.maketrans("HT", "10"))


def wrap(text, width):
    return "\n".join(textwrap.wrap(text, width))


@pytest.mark.parametrize("z", [FLIPS, BITS])
@pytest.mark.parametrize(
    "write",
    [
        str,
        str.lower,
        *(
            mark.join
            for mark in (" ", ",", ", ", ";", "\t", "\n", "\r", "\r\n", " \n", ",\n", "\n\n")
        ),
        *(lambda z, width=width: wrap(z, width) for width in (4, 7, 10, 25, 39)),
        lambda z: " ".join(textwrap.wrap(z, 5)),
        lambda z: wrap(" ".join(textwrap.wrap(z, 5)), 12),
        lambda z: wrap(" ".join(z), 20),
        lambda z: wrap(", ".join(z), 30),
        lambda z: wrap(",".join(z), 25),
        lambda z: wrap(",".join(z), 24),
        lambda z: str(list(z)),
        lambda z: "[\n" + ",\n".join(f'  "{x}"' for x in z) + "\n]",
        lambda z: f"\n\nMy flips on Monday\n\n{wrap(z, 10)}\n\n",
        lambda z: f"# tossed in 2024\n{' '.join(z)}",
        lambda z: f"flips\n{z}",
        lambda z: f"flips\n{','.join(z)}",
        lambda z: f"Ann: {z}",
        lambda z: f"```\n{z}\n```\n",
        lambda z: "\n".join(["flip", *z]),
        lambda z: "\n".join(["The first toss of the day", "", "outcome", *z]),
        lambda z: "\n".join(f'"{x}"' for x in ["result", *z]),
    ],
)
def test_every_layout_of_one_sequence(items, write, z):
    assert items(write(z)) == " ".join(z)


@given(
    z=st.lists(st.booleans(), min_size=2, max_size=60),
    labels=st.sampled_from(
        [("0", "1"), ("t", "H"), ("no", "Yes"), ("FALSE", "true"), ("0.0", "1.0")]
    ),
    between=st.sampled_from([" ", ",", ", ", ";", "\n", "\r\n", " \n"]),
    header=st.sampled_from(["", "result\n", "Day 1 outcome\n"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"]),
)
def test_what_is_written_is_read(z, labels, between, header, encoding):
    text = header + between.join(labels[bit] for bit in z)
    reading = read("z.txt", text.encode(encoding), Choices())
    assert reading.codes.tolist() == z


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("yes\nno\nno\nno", "YES NO NO NO"),
        ("A\nB\nB\nB", "A B B B"),
        ("z\nH\nT\nT", "H T T"),
        ("+++++\n++--+\n-", "+ + + + + + + - - + -"),
        ("Results\nD L W W W\nL L L L L\nL L", "D L W W W L L L L L L L"),
        ("1:0 0:1 1:0 1:0", "1:0 0:1 1:0 1:0"),
        ("1st toss\nH\nT\nT", "H T T"),
        ("[1] 0 1 1\n[4] 1 0", "0 1 1 1 0"),
        ("array([0, 1, 1,\n  0])", "0 1 1 0"),
        ("YNNYY\nNNYNN\nYNNYY\nYN", " ".join("YNNYYNNYNNYNNYYYN")),
        ("H\nT\nT\nT", "H T T T"),
        ("sun\nrain\nrain\nsun", "SUN RAIN RAIN SUN"),
        ("weather\nsun\nrain\nrain\nsun", "SUN RAIN RAIN SUN"),
        ("no rain\nheavy rain\nno  rain\nNo rain", "NO RAIN HEAVY RAIN NO RAIN NO RAIN"),
        ("no rain, heavy rain, no rain, no rain", "NO RAIN HEAVY RAIN NO RAIN NO RAIN"),
        ("10\n11\n10\n10\n11\n11\n10", "10 11 10 10 11 11 10"),
        ("1 10 0 1 10 1 0", "1 10 0 1 10 1 0"),
        ("type\nAA\nAG\nAA\nGG\nAG\nAA", "AA AG AA GG AG AA"),
        (">5\nlow\n>5\n>5\nlow", ">5 LOW >5 >5 LOW"),
        ("HHHHHHHHHH\nTTTTTTTTTT", " ".join("H" * 10 + "T" * 10)),
        ("wet\n1,0\n0,0\n0,0\n1,0", "1 0 0 1"),
        ("caf\u00e9\nthé\ncafe\u0301\nＴＨÉ", "CAFÉ THÉ CAFÉ THÉ"),
        (">seq1 a gene\nACGT\nacg\n", "A C G T A C G"),
    ],
)
def test_items_are_neither_lost_nor_split(items, text, expected):
    assert items(text) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        (" \n\n", "empty"),
        ("H", "1 item,"),
        ("result\n", "names, dates or prose"),
        ("It was the best of times and a long way from home", "prose"),
        ("snow\nsun\nrain\nsun\nrain", "Row 1 .'snow'. could be a header or an observation"),
        ("maybe\nyes\nno\nno\nyes", "could be a header"),
        ("Head\nheads\ntails\ntails\nheads", "could be a header"),
        ("O\n0\n1\n1\n0", "could be a header"),
        ("2024\n0\n1\n1\n0", "could be a header"),
        ("flip,H,T,T,H,H", "could be a header"),
        ("flip\nH\nT\nflip\nH\nT", "could be a header"),
        ("0,1,1\n1,0,1\n0,0,1", "3 columns.*--layout items"),
        (" ".join(f"x{i}" for i in range(8)) + "\n0 1 1 0 1 0 0 1" * 3, "8 columns: 'x0'"),
        ("12212\n12212\n22", "one label or several items.*--layout characters"),
        ("sun sun rain\nsun sun sun\n" * 9, "one label or several items.*--layout items"),
        ("0 1\n1 1\n0 0\n1 0", "2 columns"),
        ("0,1,,1", r"1 missing value \(blank\) in item 3"),
        ("0\t1\t\t0", "missing value .* item 3"),
        (" ,", "0 items"),
        ("H,T,,H", "missing value .* item 3"),
        ("NA\n1\n0\n1", "missing value .* row 1"),
        ("1 0 None 1", "missing value .* item 3"),
        ("H\nT\n-\nH", "missing value .* row 3"),
        ("0110?10", "missing value .* item 5"),
        ("0110NA10", "missing value .* item 5"),
        ('1\n0\n""\n1', "missing value .* row 3"),
        ("flip\nH\n\nT\nH\nH", "missing in row 3"),
        (">x\nACGTNNACGT", "2 missing values .'N'. in items 5, 6"),
        (">a\nACGT\n>b\nAACC", "2 records: 'a', 'b'"),
        ("Ann: HTTH\nBob: HHTT", "--by line"),
        ("1.5 2.5 0.3", "measurements.*--above median"),
        ("1,5;2,5;0,3", "measurements"),
        (" ".join(map(str, range(30))), "measurements"),
        (b"\x1f\x8b\x08\0", "gzip"),
        (b"\xd0\xcf\x11\xe0", "old .xls"),
        (bytes(range(256)), "not a text file"),
        ("HT".encode("utf-16")[:-1], "not valid in 'utf-16'"),
    ],
)
def test_what_is_unclear_is_refused(items, text, message):
    with pytest.raises(ValueError, match=message):
        items(text)


@pytest.mark.parametrize(
    ("text", "choices", "expected"),
    [
        ("snow\nsun\nrain\nsun\nrain", {"header": False}, "SNOW SUN RAIN SUN RAIN"),
        ("sky\nsun\nrain\nsun", {"header": True}, "SUN RAIN SUN"),
        ("rain\nsun\nrain\nsun", {"column": "rain"}, "SUN RAIN SUN"),
        ("0\n1\n1\n0", {"header": True}, "1 1 0"),
        ("flip,H,T,T,H,H", {"header": True}, "H T T H H"),
        ("0,1,1\n1,0,1", {"layout": "items"}, "0 1 1 1 0 1"),
        ("0,1,1\n1,0,1", {"column": 2}, "1 0"),
        ("1231\n2312\n33", {"layout": "characters"}, "1 2 3 1 2 3 1 2 3 3"),
        ("1000 1100 1010", {"above": 1005}, "0 1 1"),
        ("1000,1100,1010", {"above": 1005}, "0 1 1"),
        ("1000\n1100\n1010", {"above": 1005}, "0 1 1"),
        ("12,5\n3,5\n7,25", {"above": 7.2, "decimal": "comma"}, "1 0 1"),
        ("1,5;2,5;0,3", {"above": 1.4}, "1 1 0"),
        ("1,5 2,5 0,3", {"above": 1.4}, "1 1 0"),
        (">a\nACGT\n>b\nAACC", {"column": "b"}, "A A C C"),
        (">x\nACGTNNACGT", {"drop_missing": True}, "A C G T A C G T"),
        ("да\nнет\nда".encode("koi8-r"), {"encoding": "koi8-r"}, "ДА НЕТ ДА"),
    ],
)
def test_an_option_settles_it(items, text, choices, expected):
    assert items(text, **choices) == expected


@pytest.mark.parametrize(
    ("encoding", "labels"),
    [
        ("cp1252", ["été", "hiver"]),
        ("cp1251", ["солнечно", "дождливо"]),
        ("cp932", ["はれ", "くもり"]),
    ],
)
def test_a_code_page_is_recognised_and_named(encoding, labels):
    text = "\n".join(labels[int(bit)] for bit in BITS)
    reading = read("z.txt", text.encode(encoding), Choices())
    assert [reading.alphabet[code] for code in reading.codes] == text.upper().split()
    assert encoding in reading.warnings[0]


def test_a_stray_byte_does_not_split_a_label(items):
    assert items("été\nhiver\nété\nhiver\n".encode() + "été".encode("cp1252")).count("ÉTÉ") == 3


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (f"{wrap(FLIPS, 10)}\nHTXH", r"'X' occurs 1 time and may be a slip (item 43)"),
        (f"HTXHHTHTTH\n{wrap(FLIPS, 10)}", "(item 3)"),
        ("yes\nno\nyse\nno\nyes\nno", "slip for 'YES' (row 3)"),
        ("H\nT\nHh\nT\nH\nHh\nH" + "\nH\nT" * 9, "slip for 'H' (rows 3, 6)"),
        ("HHHH", "constant"),
        ("1\n0\n1\ntrue\n0\ntrue\n1\n0", "another spelling"),
        ("H\nT\n\nH\nH", "Skipped as empty: row 3"),
    ],
)
def test_what_is_suspicious_is_warned_of(text, warning):
    with pytest.warns(UserWarning) as caught:  # noqa: PT030
        ut.read_sequence(io.StringIO(text))
    assert [warning in str(each.message) for each in caught] == [True]


def test_a_class_has_one_line_each():
    text = "Class of 2025\nAnn: HTTH HT\n\nh,h,t\nAnn: TT\nBo Li,HHHHTTTT"
    groups = ut.read_sequence(io.StringIO(text), by="line").groups
    assert {name: z.codes.tolist() for name, z in groups.items()} == {
        "Ann (1)": [1, 0, 0, 1, 1, 0],
        "line 4": [1, 1, 0],
        "Ann (3)": [0, 0],
        "Bo Li": [1, 1, 1, 1, 0, 0, 0, 0],
    }


def test_fasta_records_are_groups():
    groups = ut.read_sequence(io.StringIO(">a x\nACGT\nAC\n>b\nTTA"), by="record").groups
    assert [z.codes.tolist() for z in groups.values()] == [[0, 1, 2, 3, 0, 1], [3, 3, 0]]


@pytest.mark.parametrize("between", [" ", ",", "\n", ",x\n"])
def test_nothing_is_lost_where_a_long_text_is_cut(items, monkeypatch, between):
    monkeypatch.setattr(cells, "_PIECE", 11)
    words = [["NO", "YES"][int(bit)] for bit in BITS]
    assert items(between.join(words), column=1) == " ".join(words)


def test_the_size_limit_holds_for_files_and_streams(tmp_path, monkeypatch):
    monkeypatch.setattr(sources, "MAX_FILE_BYTES", 39)
    (tmp_path / "z.txt").write_text(FLIPS)
    for source in (tmp_path / "z.txt", io.BytesIO(FLIPS.encode())):
        with pytest.raises(ValueError, match="past the size limit"):
            ut.read_sequence(source)
    assert len(ut.read_sequence(io.StringIO(FLIPS[:39]))) == 39


def test_python_gets_its_own_spelling_of_the_options():
    with pytest.raises(ValueError, match="above=X or above='median'"):
        ut.read_sequence(io.StringIO("1.5 2.5"))
    with pytest.raises(ValueError, match="drop_missing=True"):
        ut.read_sequence(io.StringIO("1 NA 0"))
    with pytest.raises(FileNotFoundError, match="no such file"):
        ut.read_sequence("HTTH")


@given(st.text(alphabet='01HTa ,;\t\n"#>:.-[]', max_size=30), st.sampled_from([None, "line", 1]))
def test_any_text_is_read_or_refused_in_our_own_words(text, by):
    try:
        assert len(read("z.csv", text, Choices(by=by))) >= 2
    except ValueError as problem:
        assert str(problem)[0].isupper() and str(problem).endswith(".")  # noqa: PT017, PT018


@pytest.mark.parametrize("between", [",", " ", "\t"])
def test_a_name_before_separated_flips_is_not_a_flip(between):
    text = between.join(["Ann", *"HTTHHTHT"]) + "\nBob T HHTTHTHH"
    groups = ut.read_sequence(io.StringIO(text), by="line").groups
    assert {name: len(z) for name, z in groups.items()} == {"Ann": 8, "Bob T": 8}
