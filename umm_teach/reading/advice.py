"""Messages that advise an option. The option is data, and each front end spells it its own way.

An error holds its message as usual: ``raise ValueError(Remark(cause, ": use ", BY_LINES, "."))``.
"""

import shlex
from collections.abc import Callable
from typing import NamedTuple, Self

from ..stats.quoting import printable


class Option(NamedTuple):
    """A field of `Choices`, with the `value` to give it, or a `blank` for the reader to fill."""

    name: str
    value: str | bool | None = None
    blank: str = "NAME"


Spelling = Callable[[Option], str]

COLUMN, SHEET, ENCODING = Option("column"), Option("sheet"), Option("encoding")
BY_LINES, DROP_MISSING = Option("by", "line"), Option("drop_missing", True)


def as_flag(option: Option) -> str:
    """As the command takes it: --by line."""
    flag = option.name.replace("_", "-")
    if isinstance(option.value, bool):
        return f"--{flag}" if option.value else f"--no-{flag}"
    value = shlex.quote(option.value) if option.value else option.blank
    return f"--{flag}={value}" if str(option.value).startswith("-") else f"--{flag} {value}"


def as_argument(option: Option) -> str:
    """As `read_sequence` takes it: by='line'."""
    return f"{option.name}={option.blank if option.value is None else repr(option.value)}"


class Remark(str):
    """A `cause` and its `advice`, which is words and options. As text it names the flags.

    A warning that could explain a rejection has a `doubt`: the same in a clause, for the verdict.
    """

    cause: str
    doubt: str
    advice: tuple[str | Option, ...]

    def __new__(
        cls, cause: str, *advice: str | Option, doubt: str = "", spell: Spelling = as_flag
    ) -> Self:
        words = (printable(spell(part)) if isinstance(part, Option) else part for part in advice)
        remark = super().__new__(cls, cause + "".join(words))
        remark.cause, remark.advice, remark.doubt = cause, advice, doubt
        return remark


def spelt(message: str | ValueError, spell: Spelling = as_flag) -> Remark:
    """A note, a warning or an error's message, with its options spelt another way."""
    found = message.args[0] if isinstance(message, ValueError) and message.args else message
    if isinstance(found, Remark):
        return Remark(found.cause, *found.advice, doubt=found.doubt, spell=spell)
    return Remark(str(message))
