"""The panels of chapter 10."""

import re
from dataclasses import replace
from itertools import count

import numpy as np
from numpy.typing import ArrayLike

from ..datasets.catalogue import CATALOGUE, dataset
from ..kit.captions import number, percent, power
from ..kit.controls import Choice, Seed, Steps, Text
from ..kit.figure import Figure, rows
from ..kit.recipe import panel
from ..kit.strip import strip_extent, strip_rows
from ..lessons.class_activity import FLIPS, MILD_HABITS
from ..lessons.mind_reader import fake
from ..lessons.thresholds import MAX_LENGTH, e_values_by_cut, false_alarms, mean_payoffs
from ..reading.advice import Option, spelt
from ..reading.choices import Choices
from ..reading.documents import BY_COLUMN, BY_LINE
from ..reading.reader import Reading, describe, read
from ..reading.selecting.slips import SLIPS
from ..report.analysis import Analysis, analyse
from ..report.costs import COMMAND, PANEL, PANEL_IS_THOROUGH_UP_TO
from ..report.figures import figure, payoffs
from ..report.sentences import findings
from ..report.verdict import summary
from ..stats.evidence import THRESHOLD, with_superscripts
from ..stats.quoting import counted, printable
from .own_data_form import DataForm
from .own_data_request import BUNDLED, PASTED, UPLOADED, Request, as_control

_RULES = ("Ann, cutting at the median", "Bob, averaging all cuts", "Cal, picking the best cut")
_LOGARITHM = re.compile(r" \(log10 E = [-\d.]+([^)]*)\)")  # and any remark beside it
_QUOTED_WORDS = re.compile(r"""(?<!\w)('[^']{3,}'|"[^"]{3,}")(?!\w)|\S+@\S+""")
_LEFT_FOR_LATER = (
    "This sequence is long, so the shuffle p-value and the search for changes were left out. "
    "For those, set “If it is long” to “run everything”, which can take a minute."
)
_CLASS_BUDGET = PANEL._replace(tests=3)  # a lecture hall: over 500 lines

_STRETCHING_REQUESTS = (
    Request(PASTED, "01"),
    *map(Request.bundled, BUNDLED),
    Request(PASTED, "HHHH"),
    Request(PASTED, "1.5 1.5"),
    Request(PASTED, "ACGGTCA" * 30),
    Request(PASTED, "HTTHT\nHHHT\nT", by=BY_LINE),
    Request(UPLOADED, b"HHTHTTTH" * 12_500, "flips.txt"),
)


_PATTERNS = {"nile": "Nile", "old_faithful": "Old Faithful", "0011": "0011 repeated"}
_SHOTS = {"kobe": "Kobe", "sorted": "Kobe, sorted", "diary": "A fan's diary"}
_EXAMPLES = _PATTERNS | _SHOTS


def _example(key: str) -> str:
    if key == "0011":
        return key * 25
    bits = "".join(map(str, dataset(key if key in CATALOGUE else "kobe").codes))
    return {"sorted": "".join(sorted(bits)), "diary": re.sub("0+", "0", bits)}.get(key, bits)


def _verdict_on(data: str) -> Figure:
    z = _example(data)
    analysis = analyse(read(data, z, Choices()), only=["umm", "changepoint", "urn"])
    result = analysis.results["all_tests"]
    return Figure(
        "report.three_bets",
        {"strip": strip_rows([int(bit) for bit in z]), "tests": payoffs(analysis)},
        f"The verdict is E = {power(result.log10_e)}: {result.strength} evidence that the "
        "order matters.",
        {"heading": f"{_EXAMPLES[data]}: {strip_extent(len(z))} bits, dark for 1"},
    )


@panel(
    "One verdict from three bets",
    data=Choice("Sequence", "nile", _EXAMPLES),
    presets={name: {"data": key} for key, name in _PATTERNS.items()},
)
def three_bets(data: str) -> Figure:
    return _verdict_on(data)


@panel(
    "The same shots, in other hands",
    data=Choice("Sequence", "kobe", _SHOTS),
    presets={name: {"data": key} for key, name in _SHOTS.items()},
)
def mishandled(data: str) -> Figure:
    return _verdict_on(data)


def _tests_in_brief(analysis: Analysis) -> list[str]:
    """The report's findings, less what the verdict and the chart say: one line for the bets."""
    found = {
        name: with_superscripts(_LOGARITHM.sub(r"\1", words)).removesuffix(".")
        for name, words in findings(analysis).items()
        if name not in ("All tests", "One change", "Several changes", "Changepoint region")
    }
    bets = [
        f"{test.title}: {found.pop(test.title).partition('; its best parts')[0]}."
        for test in analysis.bets
        if test.title in found
    ]
    names: dict[str, list[str]] = {}  # those with the same finding share a line
    for name, words in found.items():
        names.setdefault(words, []).append(name)
    others = [
        f"{', '.join(alike)}: {words.replace('as it ', 'as each ') if alike[1:] else words}."
        for words, alike in names.items()
    ]
    return [" ".join(bets), *others] if bets else others


@panel(
    "Test your own sequence",
    data=DataForm("Data", Request.bundled("nile"), _STRETCHING_REQUESTS),
    patience=Choice("If it is long", "quick", {"quick": "answer quickly", "all": "run everything"}),
    presets={
        "Nile": {},
        "Nile, uncut": {"data": replace(Request.bundled("nile"), above="")},
        "A season": {"data": Request(PASTED, "LWWWWLWWWLLLLWLWLWWLWLWWLWLLLW")},
        "Two scorekeepers": {"data": Request(PASTED, "LWWWWLWWWLLLLWLVDVVDVDVVDVDDDV")},
    },
)
def your_data(data: Request, patience: str = "quick") -> Figure:
    try:
        reading = read(*data.file(), data.choices())
    except ValueError as problem:
        raise ValueError(spelt(problem, as_control)) from None
    is_thorough = patience == "all" or len(reading) <= PANEL_IS_THOROUGH_UP_TO
    analysis = analyse(reading, budget=COMMAND if is_thorough else PANEL)
    facts = describe(reading)
    if data.source in CATALOGUE:
        facts["Source"] += f". {CATALOGUE[data.source].credit}"
    notes = " ".join(spelt(note, as_control) for note in reading.notes)
    lines = [
        *map(with_superscripts, summary(analysis, as_control)),
        *([] if is_thorough else [_LEFT_FOR_LATER]),
        "",
        f"What was read: {facts['Source']}. {facts['Length']}. {notes}",
        f"Coding: {facts['Coding']}. Counts: {facts['Counts']}.",
        f"First items: {facts['First items']}.".replace("….", "…"),
        "",
        *_tests_in_brief(analysis),
    ]
    return figure(analysis, "\n".join(lines), brief=True)


@panel(
    "Shopping for a cut",
    n=Steps("Length N", 200, (4, 5, 6, 7, 8, 20, 50, 100, 200)),
    seed=Seed(),
    presets={"A quiet shuffle": {}, "A lucky shuffle": {"seed": 53}},
)
def thresholds(n: int, seed: int) -> Figure:
    order = np.random.default_rng(seed).permutation(n) + 1
    e, alarms = e_values_by_cut(order[None])[0], false_alarms(n)
    outcome = "A false alarm" if e.max() >= THRESHOLD else "No alarm"
    caption = (
        f"{outcome}: Cal's best cut, at {e.argmax() + 1}, pays {number(e.max())}. "
        f"Ann reports {number(e[(n - 1) // 2])}, and Bob {number(e.mean())}."
    )
    heading = f"One shuffle of 1 to {n}"
    if n <= MAX_LENGTH:
        heading = f"The order {' '.join(map(str, order))}"
        median, mean, best = map(number, mean_payoffs(n))
        caption += (
            f" Over all the orders, the best cut averages {best}, the median {median}, "
            f"and the mean of the cuts {mean}."
        )
    bits = (order > e.argmax() + 1).astype(int)
    return Figure(
        "own_data.thresholds",
        {
            "strip": rows(position=np.arange(1, n + 1), bit=bits, symbol=bits, lettered=False),
            "cuts": rows(cut=np.arange(1, n), log10_e=np.log10(e).round(6), alarm=e >= THRESHOLD),
            "rules": rows(
                rule=_RULES,
                share=alarms,
                words=[f"{rule}: {percent(x)}" for rule, x in zip(_RULES, alarms, strict=True)],
            ),
        },
        caption,
        {"heading": heading},
    )


def _as_lines(students: ArrayLike) -> str:
    lines = ("".join("TH"[bit] for bit in flips) for flips in np.asarray(students))
    return "\n".join(f"seat {seat:2}: {line}" for seat, line in enumerate(lines, 1))


_FAKED = np.vstack([fake(x, FLIPS, players=4, seed=i) for i, x in enumerate(MILD_HABITS, 1)])
_TOSSED = np.random.default_rng(3).integers(2, size=(12, FLIPS))
_LUCKY = 7  # the coin that happened to win most


def _for_the_class(message: str | ValueError, names: str) -> str:
    """Without the options, which this box lacks, and without words that could be somebody's."""
    cause = spelt(message).cause.rstrip(".") + "."
    return cause if names == "shown" else _QUOTED_WORDS.sub("…", cause)


def _read_class(text: str) -> Reading:
    """One sequence in each line, unless the reader would advise columns and nothing else."""
    by = BY_LINE
    try:
        read("the class", text, Choices())
    except ValueError as problem:
        advised = [
            x.value for x in spelt(problem).advice if isinstance(x, Option) and x.name == "by"
        ]
        by = BY_COLUMN if advised == [BY_COLUMN] else BY_LINE
    return read("the class", text, Choices(by=by, layout="items"))


def _numbered(reading: Reading, names: str) -> tuple[Reading, list[str]]:
    """The class under its numbers in the box, and what must be said about how it was read."""

    def called(number: int, name: str) -> str:
        return f"{number} ({printable(name)})" if names == "shown" else str(number)

    skipped = {slip.number for slip in reading.slips}
    numbers = (number for number in count(1) if number not in skipped)
    groups = {called(next(numbers), name): z for name, z in reading.groups.items()}
    remarks = [f"Number {called(x.number, x.name)} is left out: {x.faults}." for x in reading.slips]
    remarks += reading.notes
    if len(reading.alphabet) > 2:
        remarks.append(f"Warning: there are {len(reading.alphabet)} symbols, where flips have two.")
    warnings = (spelt(x).cause for x in reading.warnings if not x.startswith(SLIPS))
    remarks += [f"Warning: {warning}" for warning in warnings]
    return replace(reading, groups=groups), [_for_the_class(x, names) for x in remarks]


@panel(
    "A class pools its invented flips",
    lines=Text(
        "Lines, or a sheet",
        _as_lines(_FAKED),
        extremes=("HT", "HHHH\nTTTT", "HTHHTHTTHT\n" * 100),
        lines=6,
    ),
    names=Choice("Names", "hidden", {"hidden": "hidden", "shown": "shown"}),
    presets={
        "Twelve fakers": {},
        "Without seat 2": {"lines": re.sub("seat  2.*\n", "", _as_lines(_FAKED))},
        "Real coins": {"lines": _as_lines(_TOSSED)},
        "Copied": {"lines": _as_lines(_TOSSED[[_LUCKY] * 12])},
    },
)
def classroom(lines: str, names: str = "hidden") -> Figure:
    try:
        reading, remarks = _numbered(_read_class(lines), names)
    except ValueError as problem:
        raise ValueError(_for_the_class(problem, names)) from None
    try:
        analysis = analyse(reading, budget=_CLASS_BUDGET, only=["urn"])
    except ValueError:  # over the budget, which depends on the bags alone
        analysis = analyse(reading, budget=_CLASS_BUDGET, only=["umm"])
        remarks.append("These are UMMs: the urn bet would take too long here.")
    if "groups" in analysis.left_out:
        remarks.append(f"Some are left out, as {analysis.left_out['groups']}.")
    if len({z.codes.tobytes() for z in reading.groups.values()}) < len(reading.groups):
        remarks.append("Warning: some lines are identical. If they are copies, use the mean.")
    product, mean = analysis.product["all_tests"], analysis.results["all_tests"]
    each = {name: results["all_tests"] for name, results in analysis.groups.items()}
    outcome = "is caught" if product.e >= THRESHOLD else "is not caught"
    pooled = (
        f"The class {outcome}: the product of its e-values is {power(product.log10_e)}. "
        f"Their mean is {power(mean.log10_e)}. Of {counted(len(each), 'sequence')}, "
        f"{sum(x.e >= THRESHOLD for x in each.values())} reached {THRESHOLD} alone."
    )
    own = "; ".join(f"{name}: {power(x.log10_e)}" for name, x in each.items())
    return figure(
        analysis, f"{' '.join([pooled, *remarks])}\nEach one's e-value, by number. {own}."
    )
