"""The analysis as strict JSON. docs/your-data.md lists the fields."""

import json
from dataclasses import asdict
from typing import Any

from .. import __version__
from ..reading.reader import Reading
from ..stats.evidence import THRESHOLD
from .analysis import Analysis, Results
from .findings import e_value, e_value_fields
from .sentences import MEAN_ASSUMES, PRODUCT_ASSUMES
from .table import TESTS, Entry
from .verdict import basis, rejects, verdict

# Raised only when a field goes or changes its meaning. New fields may come without it.
FORMAT = 1


def as_json(analysis: Analysis) -> str:
    """One JSON object, in ASCII, with null for each part that was left out."""
    reading, results = analysis.reading, analysis.results
    values = reading.alphabet if reading.levels is None else reading.levels
    fields = {
        "format": FORMAT,
        "version": __version__,
        "source": reading.source,
        "column": reading.column,
        "n": len(reading),
        "alphabet": list(reading.alphabet) or None,
        "counts": list(reading.counts) or None,
        "first_items": [values[code] for code in reading.codes[: 20 if len(values) else 0]],
        "threshold": asdict(reading.threshold) if reading.threshold else None,
        "dropped": reading.dropped,
        "notes": list(reading.notes),
        "warnings": list(reading.warnings),
        "doubts": list(reading.doubts),
        **_fields(results, TESTS, None if analysis.groups else reading),
        "left_out": analysis.left_out,
        "all_tests": e_value_fields(results["all_tests"]) | _conclusion(analysis),
        "verdict": _first_verdict(analysis),
        "groups": None,
        "mean": None,
        "product": None,
        "discoveries": analysis.discoveries if analysis.groups else None,
    }
    if analysis.groups:
        of_groups, bets = (
            [test for test in TESTS if test.cell],
            [test for test in TESTS if test.pool and test.cell],
        )
        fields["groups"] = [
            {"name": name, "n": part["all_tests"].n, **_fields(part, of_groups, reading, name)}
            for name, part in analysis.groups.items()
        ]
        fields["mean"] = _fields(results, bets) | {"note": f"It {MEAN_ASSUMES}."}
        fields["product"] = _fields(analysis.product, bets) | {"note": f"It {PRODUCT_ASSUMES}."}
    return json.dumps(fields, indent=2, allow_nan=False).replace("\x7f", "\\u007f")


def _fields(
    results: Results, tests: list[Entry], reading: Reading | None = None, group: str = ""
) -> dict[str, Any]:
    """The fields of each test. A test that places a change also gives the dates of `reading`."""

    def of(test: Entry) -> dict[str, Any]:
        dates = test.dates(results[test.key], reading, group) if reading else None
        return test.fields(results[test.key]) | ({"dates": dates} if test.positions else {})

    each = {test.key: of(test) if test.key in results else None for test in tests}
    means = ("overall", "all_tests")
    return each | {key: e_value_fields(results[key]) if key in results else None for key in means}


def _conclusion(analysis: Analysis) -> dict[str, Any]:
    evidence, p = analysis.results["all_tests"], analysis.pvalue
    return {
        "pvalue": p and p.value,
        "shuffles": p and p.shuffles,
        "rejects": rejects(evidence),
        "at": THRESHOLD,
        "strength": evidence.strength,
        "basis": basis(analysis),
        "text": verdict(analysis),
    }


def _first_verdict(analysis: Analysis) -> dict[str, Any]:
    """The verdict on "overall" alone, which programs rely on word for word; else the conclusion."""
    if (overall := analysis.results.get("overall")) is None:
        return {k: v for k, v in _conclusion(analysis).items() if k not in ("pvalue", "shuffles")}
    labels = [test.label for test in analysis.bets if test.in_overall]
    rests_on, where = f"the mean of the {' and '.join(labels)} e-values", ""
    if analysis.groups:
        rests_on, where = f"{rests_on} of all the groups", " in at least one group"
    elif len(labels) == 1:
        rests_on = f"the {labels[0]} e-value"
    meaning = (
        f"That reaches {THRESHOLD}, so we reject exchangeability. It does not say why."
        if rejects(overall)
        else f"That is below {THRESHOLD}, so we do not reject exchangeability. "
        "This does not show that the order is random."
    )
    return {
        "rejects": rejects(overall),
        "at": THRESHOLD,
        "strength": overall.strength,
        "basis": rests_on,
        "text": f"There is {overall.strength} evidence that the order matters{where}. By a rule "
        f"fixed in advance, the verdict rests on {rests_on}: {e_value(overall)}. {meaning}",
    }
