"""Works through each chapter as a student who copies in every solution."""

import ast
import inspect
import re
from decimal import Decimal
from fractions import Fraction
from numbers import Real

import numpy as np
import pytest

from tests.chapters import source
from umm_teach import course
from umm_teach.course import tags
from umm_teach.kit.self_check import exercise, expect_function, expect_number

WITH_EXERCISES = [
    path
    for path in course.chapters()
    if any("exercise" in tags(cell) for cell in course.read_notebook(path)["cells"])
]


class Symbolic:
    """Like a SymPy expression, it is a number only through float()."""

    def __init__(self, value):
        self.value = value

    def __float__(self):
        return float(self.value)


def three_figures(x):
    return float(f"{float(x):.3g}")


NUMBER_FORMS = [
    float,
    Symbolic,
    np.float64,
    lambda x: Fraction(float(x)),
    lambda x: Decimal(str(float(x))),
    lambda x: np.array(float(x)),
    lambda x: np.array([float(x)]),
    lambda x: float(x) * (1 + 2e-16),
]


def rewritten(answer, form, container):
    """The same answer with its numbers in another form. For a function, those that it returns."""
    if callable(answer):
        return lambda *arguments: rewritten(answer(*arguments), form, container)
    if isinstance(answer, list | tuple | np.ndarray):
        return container([rewritten(item, form, container) for item in answer])
    return form(answer) if isinstance(answer, Real) and not isinstance(answer, bool) else answer


def assert_other_forms_pass(check, answer):
    is_exact = "exact=True" in inspect.getsource(check.judge)
    forms = [(form, list) for form in NUMBER_FORMS] + [(float, tuple), (float, np.array)]
    if not is_exact:
        forms += [(three_figures, list), (lambda x: float(f"{float(x):.4g}"), list)]
    for right in [*(rewritten(answer, *form) for form in forms), *check.also_right]:
        feedback = check(right)
        assert feedback.status == "correct", f"{check.judge.__name__}({right!r}): {feedback}"
    if is_exact:
        assert check(rewritten(answer, lambda x: x + 1, list)).status == "wrong"


@pytest.mark.parametrize("path", WITH_EXERCISES, ids=lambda path: path.stem)
def test_solutions_pass_and_wrong_answers_fail(path):
    cells, names = course.read_notebook(path)["cells"], {}
    for place, cell in enumerate(cells):
        if cell["cell_type"] == "code":
            exec(source(cell), names)
        if "exercise" not in tags(cell):
            continue
        call = ast.parse(source(cell)).body[-1].value
        check = eval(ast.unparse(call.func), names)
        assert eval(ast.unparse(call), names).status == "unanswered"

        solution = cells[place + 1]
        assert "solution" in tags(solution)
        assert source(solution).startswith("<details><summary>Solution</summary>")
        for code in re.findall(r"```python\n(.*?)```", source(solution), re.DOTALL):
            exec(code, names)
        feedback = eval(ast.unparse(call), names)
        assert feedback.status == "correct", f"{ast.unparse(call)}: {feedback}"
        assert_other_forms_pass(check, eval(ast.unparse(call.args[0]), names))

        assert check.wrong
        for wrong in check.wrong:
            feedback = check(wrong)
            assert feedback.status == "wrong", f"{ast.unparse(call.func)} accepts {wrong!r}"
            assert not feedback.message.startswith("Checking it raised"), feedback
        for nonsense in (None, "?", object(), float("nan"), [[]], lambda *_: "?"):
            assert check(nonsense).status == "wrong"


@exercise(wrong=[3])
def one_third(answer):
    expect_number(answer, Fraction(1, 3), hint="Divide.", mistakes={3: "Turn it over."})
    return "Good."


@exercise(wrong=[abs])
def double(answer):
    expect_function(answer, lambda x: 2 * x, [(0,), (4,)], hint="Add it to itself.")
    return "Good."


@pytest.mark.parametrize(
    ("check", "answer", "reply"),
    [
        (one_third, 0.3333, "✓ Correct. Good."),
        (one_third, 0.333, "✓"),
        (one_third, np.float32(0.333), "✓"),
        (one_third, 0.334, "Divide."),
        (one_third, 0.33, "✓"),
        (one_third, 0.331, "Divide."),
        (one_third, 0.3, "Divide."),
        (one_third, 3.001, "Turn it over."),
        (one_third, 10**400, "Divide."),
        (one_third, np.ones(2), "Give one finite number."),
        (one_third, Decimal("NaN"), "Give one finite number."),
        (one_third, 3, "✗ Not yet. Turn it over."),
        (one_third, 7, "Divide."),
        (one_third, "1/3", "Give a number. Yours is of type str."),
        (double, abs, "For 4 your function gives 4, and it should give 8. Add it to itself."),
        (double, lambda x: 1 / x, "For 0 your function raised ZeroDivisionError"),
        (double, lambda x: None, "return statement"),
        (double, lambda x: ..., "○ Not answered yet."),
        (double, 8, "without calling it"),
    ],
)
def test_feedback(check, answer, reply):
    assert reply in repr(check(answer))


@pytest.mark.parametrize(
    ("answer", "expected", "options", "hint"),
    [
        (1 / 202, 1 / 200, {}, "No."),
        (1 / 81, 1 / 80, {}, "No."),
        (2046, 2047, {"mistakes": {2046: "Slip."}}, "Slip."),
        (1.1, 10 / 9, {"mistakes": {1.1: "Slip."}}, "Slip."),
        (
            1.1,
            10 / 9,
            {"mistakes": {1.14: "Slip."}},
            "Two figures cannot tell the answer from a common slip, so give three. No.",
        ),
        (2050, 2047, {"exact": True}, "This one must be exact. No."),
        (2**100 + 1, 2**100, {"exact": True}, "This one must be exact. No."),
        (0, 1e-30, {}, "No."),
    ],
)
def test_a_near_miss_is_neither_right_nor_close(answer, expected, options, hint):
    check = exercise(wrong=[])(lambda x: expect_number(x, expected, hint="No.", **options))
    assert repr(check(answer)) == f"✗ Not yet. {hint}"
