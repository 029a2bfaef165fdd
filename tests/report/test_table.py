"""One entry in the table is all that a new test needs."""

import json

import pytest

import umm_teach as ut
from umm_teach.kit.captions import power
from umm_teach.panels import own_data
from umm_teach.panels.own_data_request import PASTED, Request
from umm_teach.reading.choices import Choices
from umm_teach.reading.reader import read
from umm_teach.report import table
from umm_teach.report.analysis import analyse
from umm_teach.report.as_html import as_html
from umm_teach.report.as_json import as_json
from umm_teach.report.as_text import as_text

FLIPS = "0011" * 5


@pytest.fixture(autouse=True)
def _one_more_entry():
    def too_short(job):
        return "it needs ten items" * (len(job.reading) < 10)

    table.TESTS.append(table.Entry("pairs", "pair bet", lambda z: ut.umm(z, order=2), too_short))
    yield
    table.TESTS.pop()


def analysed(text, **choices):
    return analyse(read("flips", text, Choices(**choices)))


def test_it_reaches_the_words_the_json_the_page_and_the_panel():
    analysis, expected = analysed(FLIPS), ut.umm(FLIPS, order=2).log10_e
    figure = own_data.your_data.draw(Request(PASTED, FLIPS))
    for words in (as_text(analysis), as_html(analysis)):
        assert "Pair bet" in words
        assert f"{expected:.6f}" in words
    assert f"Pair bet: E = {power(expected)}." in figure.caption
    assert json.loads(as_json(analysis))["pairs"]["log10_e"] == expected
    assert "pair bet" in [row["test"] for row in figure.data["tests"]]


def test_it_is_pooled_over_groups():
    analysis = analysed(f"{FLIPS}\n{FLIPS}", by="line")
    result, each = json.loads(as_json(analysis)), ut.umm(FLIPS, order=2).log10_e
    assert [group["pairs"]["log10_e"] for group in result["groups"]] == [each, each]
    assert result["product"]["pairs"]["log10_e"] == pytest.approx(2 * each)
    assert result["mean"]["pairs"]["log10_e"] == pytest.approx(each)
    assert "log10 pair bet" in as_text(analysis)


def test_it_is_left_out_with_its_reason():
    result = json.loads(as_json(analysed("0011")))
    assert (result["pairs"], result["left_out"]) == (None, {"pairs": "it needs ten items"})
