"""The one mechanism behind every self-check.

    @exercise(wrong=[10, 252])
    def count_switches(answer: Any) -> str:
        expect_number(answer, 9, exact=True, hint="Count the gaps.", mistakes={10: "The runs."})
        return "Each of the nine gaps is a switch."

``count_switches(answer)`` then returns `Feedback`. It never raises, so Run All goes on.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from .answers import agrees, as_list, as_number, is_right_to_two_figures


@dataclass(frozen=True)
class Feedback:
    """What a self-check says."""

    status: Literal["correct", "wrong", "unanswered"]
    message: str

    def __repr__(self) -> str:
        lead = {"correct": "✓ Correct.", "wrong": "✗ Not yet.", "unanswered": "○ Not answered yet."}
        return f"{lead[self.status]} {self.message}"


class WrongAnswerError(Exception):
    """Its message is the hint."""


class _UnansweredError(Exception):
    pass


@dataclass(frozen=True)
class Exercise:
    """A self-check. The tests must see each of `wrong` fail, and each of `also_right` pass."""

    judge: Callable[[Any], str]
    wrong: Sequence[Any]
    also_right: Sequence[Any] = ()

    def __call__(self, answer: Any) -> Feedback:
        try:
            return Feedback("correct", self.judge(_answered(answer)))
        except _UnansweredError:
            return Feedback("unanswered", "Replace the ... with your answer.")
        except WrongAnswerError as hint:
            return Feedback("wrong", str(hint))
        except Exception as problem:
            return Feedback("wrong", f"Checking it raised {type(problem).__name__}: {problem}")


def exercise(
    *, wrong: Sequence[Any], also_right: Sequence[Any] = ()
) -> Callable[[Callable[[Any], str]], Exercise]:
    """Make a self-check of a function that returns a closing remark, or raises a hint."""
    return lambda judge: Exercise(judge, wrong, also_right)


def require(condition: object, hint: str) -> None:
    """Give `hint` unless `condition` holds."""
    if not condition:
        raise WrongAnswerError(hint)


def expect_number(
    answer: Any,
    expected: Any,
    *,
    hint: str,
    mistakes: Mapping[Any, str] | None = None,
    exact: bool = False,
) -> None:
    """Require `expected`, rounded to two or more significant figures, or `exact`ly.

    `mistakes` maps the result of each foreseen slip to a hint of its own.
    """
    if as_number(answer) is None:
        require(
            hasattr(answer, "__float__"),
            f"Give a number. Yours is of type {type(answer).__name__}.",
        )
        raise WrongAnswerError("Give one finite number.")
    if agrees(answer, expected, exact=True):
        return
    slips = (mistakes or {}).items()
    for mistake, its_hint in slips:
        require(not agrees(answer, mistake, exact=True), its_hint)
    if agrees(answer, expected, exact=exact):
        return
    for mistake, its_hint in slips:
        require(not agrees(answer, mistake, exact=exact), its_hint)
    if exact:
        require(not agrees(answer, expected), f"This one must be exact. {hint}")
    elif is_right_to_two_figures(answer, expected):
        if not any(is_right_to_two_figures(answer, mistake) for mistake, _ in slips):
            return
        hint = f"Two figures cannot tell the answer from a common slip, so give three. {hint}"
    raise WrongAnswerError(hint)


def listed_numbers(answer: Any, count: int, *, hint: str) -> list[float]:
    """The `count` numbers of a list, a tuple or an array, for a task with many right answers."""
    items = as_list(answer) or []
    numbers = [float(number) for number in map(as_number, items) if number is not None]
    require(len(numbers) == len(items) == count, hint)
    return numbers


def expect_function(
    answer: Any,
    reference: Callable[..., Any],
    cases: Iterable[tuple[Any, ...]],
    *,
    hint: str,
    exact: bool = False,
) -> None:
    """Require a function that agrees with `reference` on each tuple of arguments, as above."""
    for arguments in cases:
        got, expected = call(answer, *arguments), reference(*arguments)
        require(
            agrees(got, expected, exact=exact),
            f"For {_listed(arguments)} your function gives {got}, and it should give "
            f"{f'{expected:.6g}' if isinstance(expected, float) else expected}. {hint}",
        )


def call(answer: Any, *arguments: Any) -> Any:
    """Call the student's function, and turn its failures into hints."""
    require(callable(answer), "Pass the function itself, without calling it.")
    try:
        result = answer(*arguments)
    except Exception as problem:
        raise WrongAnswerError(
            f"For {_listed(arguments)} your function raised {type(problem).__name__}: {problem}"
        ) from problem
    require(result is not None, "Your function returns nothing: end it with a return statement.")
    return _answered(result)


def _answered(value: Any) -> Any:
    parts = value if isinstance(value, tuple | list) else [value]
    if any(part is ... for part in parts):
        raise _UnansweredError
    return value


def _listed(arguments: tuple[Any, ...]) -> str:
    text = ", ".join(map(repr, arguments))
    return text if len(text) <= 80 else f"{text[:80]}…"
