"""The page's own Python, run natively."""

import subprocess
import sys

import numpy as np
import pytest

import umm_teach as ut
from tools.book.in_page.binomial import EarlierGenerator
from tools.book.in_page.cells import MOST_CHARACTERS, Chapter
from tools.book.in_page.panels import draw


def run(*codes):
    chapter, cells = Chapter(), [(f"cell {k}", code) for k, code in enumerate(codes, 1)]
    for count in range(1, len(cells)):
        chapter.prepare(cells[:count])
    return chapter.run(cells)


@pytest.mark.parametrize(
    "code",
    ["def f(x):\n    return 1 / x\n\nf(0)", "x = (1,\ny = 2", "if 1:\nx", "prnt(3)", "return 5"],
)
def test_an_error_reads_as_it_does_in_python(code, tmp_path):
    (tmp_path / "cell 1").write_text(code)
    native = subprocess.run(
        [sys.executable, "cell 1"], cwd=tmp_path, capture_output=True, text=True
    )
    lines = native.stderr.replace(f"{tmp_path}/", "").splitlines()
    ours = run(code)["error"].splitlines()
    assert ours[:-1] == lines[:-1]
    assert lines[-1].startswith(ours[-1])  # before 3.12, only the interpreter suggests a name


def test_a_missing_package_points_to_the_notebook_and_exit_ends_only_the_cell():
    assert "download your notebook" in run("import no_such_package")["error"]
    assert run("x = 1\nexit_now = __import__('sys').exit(3)", "x")["text"] == "1"


def test_a_function_from_above_sees_later_names_and_a_rerun_starts_afresh():
    chapter, top = Chapter(), ("top", "def f():\n    return x\nx = 1")
    chapter.prepare([top])
    for _ in range(2):
        assert chapter.run([top, ("next", "x += 1\nf()")])["text"] == "2"


def test_classes_and_warnings_work_as_in_a_notebook():
    code = "import dataclasses, pickle\n@dataclasses.dataclass\nclass A:\n    x: 'int'"
    assert run(code, "pickle.loads(pickle.dumps(A(1)))")["text"] == "A(x=1)"
    assert run("import sys\nprint('a', file=sys.stderr)") == {"printed": "a\n"}


def test_a_flood_of_output_is_cut_and_says_so():
    printed = run("for _ in range(10**5): print('again')")["printed"]
    assert len(printed) < MOST_CHARACTERS + 50
    assert printed.endswith("(the rest is left out)")


def test_a_result_shows_as_its_sentence_and_markup_stays_text():
    assert "observations is 5.04" in run("import umm_teach as ut\nut.umm('0000011111')")["text"]
    code = "class A:\n    _repr_html_ = __repr__ = lambda _: '<b>'\nA()"
    assert run(code) == {"text": "<b>", "printed": ""}


def test_a_slip_in_a_panel_comes_back_as_its_message():
    assert "Item 3 is 'X'" in draw("fake_coin.your_flips", {"flips": "HTX"})["error"]


@pytest.mark.skipif(np.lib.NumpyVersion(np.__version__) >= "2.5.0", reason="needs the old sampler")
@pytest.mark.parametrize("model", [ut.UniformMixture(), ut.Markov(0, 1), ut.Markov(0.1, 0.1)])
def test_the_earlier_generator_draws_as_numpy_did(model):
    ours, theirs = (
        ut.simulated_law(model, 100_000, size=20_000, rng=rng).values_log10("umm")
        for rng in (EarlierGenerator(np.random.PCG64(1)), 1)
    )
    assert np.array_equal(ours, theirs)
    assert EarlierGenerator(np.random.PCG64(2)).binomial(9, 0.3) == np.random.default_rng(
        2
    ).binomial(9, 0.3)
