"""Each front end spells the advice its own way, and leaves people's text alone."""

import io
import pickle

import pytest

import umm_teach as ut
from umm_teach.cli import main
from umm_teach.panels import own_data
from umm_teach.panels.own_data_request import PASTED, Request, as_control
from umm_teach.reading.advice import COLUMN, Option, as_argument, as_flag

TABLE = "run --by line,a --header\n1,H\n2,T\n3,H\n4,H"
CAUSE = "There are 2 columns: 'run --by line', 'a --header'"


def test_a_name_that_looks_like_an_option_stays_as_it_is(tmp_path, capsys):
    (path := tmp_path / "runs.csv").write_text(TABLE)
    assert main(["test", str(path)]) == 2
    assert f"{CAUSE}. Choose one with --column NAME." in capsys.readouterr().err
    with pytest.raises(ValueError, match=f"{CAUSE}. Choose one with column=NAME.") as refusal:
        ut.read_sequence(path)
    assert COLUMN in pickle.loads(pickle.dumps(refusal.value)).args[0].advice
    shown = own_data.your_data(data=Request(PASTED, TABLE))
    assert f"{CAUSE}. Choose one with “Column”." in shown.error


@pytest.mark.parametrize(
    ("option", "spellings"),
    [
        (Option("by", "line"), ["--by line", "by='line'", "“Group by: line”"]),
        (Option("above", blank="X"), ["--above X", "above=X", "“Cut”"]),
        (Option("header", False), ["--no-header", "header=False", "“More options ▸ Header: no”"]),
        (
            Option("drop_missing", True),
            ["--drop-missing", "drop_missing=True", "“Drop missing values”"],
        ),
    ],
)
def test_the_three_spellings(option, spellings):
    assert [spell(option) for spell in (as_flag, as_argument, as_control)] == spellings


def test_notes_and_warnings_advise_too():
    assert "use by='line'." in str(ut.read_sequence(io.StringIO("HTTHHTHT\nHHTTHTTH")))
    with pytest.warns(UserWarning, match="To change that: encoding=NAME"):
        ut.read_sequence(io.BytesIO("été été hiver été".encode("cp1252")))
