"""The verdict, in two or three sentences: how strong the evidence is, and of what."""

import math

from ..reading.advice import Spelling, spelt
from ..stats.evidence import THRESHOLD, Evidence, format_power
from ..stats.quoting import listed, printable, quoted
from .analysis import Analysis
from .findings import ALPHA, stretches
from .pvalue import MOST, PValue

_NEARLY_AS_GOOD = math.log(100)
_MOST_DOUBTS = 3


def rejects(evidence: Evidence) -> bool:
    """Whether the e-value reaches the course's threshold."""
    return evidence.strength in ("strong", "very strong")


def basis(analysis: Analysis) -> str:
    """What the verdict's e-value is made of."""
    shared = [test.label for test in analysis.bets if test.in_overall]
    votes = [f"the {test.label}" for test in analysis.bets if not test.in_overall]
    if shared:
        votes.append(f"the {' and '.join(shared)} e-value{'s together' if len(shared) > 1 else ''}")
    words = f"the mean of {' and '.join(votes)}" if votes[1:] else votes[0]
    return words + (", averaged over the groups" if analysis.groups else "")


def summary(analysis: Analysis, spell: Spelling) -> list[str]:
    """What a reader needs first: any discoveries, the verdict, any changes, and the warnings."""
    lines = [discovered(analysis)] if analysis.groups else []
    lines.append(verdict(analysis))
    one, several = (analysis.results.get(key) for key in ("location", "changes"))
    if several and len(several.intervals) > 1:
        lines.append(str(several))
    elif one and one.has_a_date:
        lines.append(str(one))
    lines += [f"Warning: {spelt(warning, spell)}" for warning in analysis.reading.warnings]
    return list(map(printable, lines))


def discovered(analysis: Analysis) -> str:
    """The groups in which the order matters, once their number is allowed for."""
    names, count = list(map(quoted, analysis.discoveries)), len(analysis.groups)
    rule = f"at a false discovery rate of {ALPHA:.0%} (e-BH)"
    if not names:
        return (
            f"None of the {count:,} groups stands out {rule}. "
            f"Among so many, one alone would need E = {count * THRESHOLD:,}."
        )
    return (
        f"The order matters in {len(names):,} of {count:,} groups, {rule}. "
        f"Strongest first: {listed(names)}."
    )


def verdict(analysis: Analysis) -> str:
    """What the e-value and its shuffle p-value show, and what they do not."""
    evidence, p = analysis.results["all_tests"], analysis.pvalue
    e, where = format_power(evidence.log10_e), (" in at least one group" if analysis.groups else "")
    beside = f" ({_in_words(p, analysis)})" if p else ""
    claim = f"There is {evidence.strength} evidence that the order matters{where}"
    doubts = analysis.reading.doubts
    but = f", but a warning could explain it: {'; '.join(doubts[:_MOST_DOUBTS])}" if doubts else ""
    if rejects(evidence):
        that, as_read = ("E", " of the items as they were read") if doubts else ("That", "")
        return (
            f"{claim}: E = {e}{beside}{but}. {that} reaches {THRESHOLD}, so we reject "
            f"exchangeability{as_read}. {_suggestion(analysis)}"
        ).strip()
    if p and p.value <= ALPHA:
        return (
            f"The order is unusual{where}: few shuffles earn as much{beside}, which rejects "
            f"exchangeability at {ALPHA:.0%} if this is the one test that you planned{but}. "
            f"What the bets won, E = {e}, is short of {THRESHOLD}: a stricter standard, which "
            f"still holds when results are multiplied or averaged. {_suggestion(analysis)}"
        ).strip()
    if alone := _significant_alone(analysis):
        claim = f"{alone}, but the bets taken together do not show that the order matters"
    targets = {words: None for x in analysis.bets for words in x.looks_for(analysis.results[x.key])}
    *first, last = targets or ["order"]
    return (
        f"{claim}: E = {e}, which is below {THRESHOLD}{beside}. We looked for "
        f"{', '.join(first)}{' and ' if first else ''}{last}. "
        "This does not show that the order is random."
    )


def _in_words(p: PValue, analysis: Analysis) -> str:
    if not p.shuffles:
        return f"shuffle p < {1 / (MOST + 1)}"
    return f"shuffle p = {p.value:.3g}" + (
        ", if the groups are independent" if analysis.groups else ""
    )


def _significant_alone(analysis: Analysis) -> str:
    """Words for a small p-value of a test that has no say in the verdict, if there is one."""
    for name, results in (analysis.groups or {"": analysis.results}).items():
        for test in analysis.tests:
            if (p := getattr(results[test.key], "pvalue", 1)) <= ALPHA:
                return f"The {test.label} alone gives p = {p:.2g}" + (
                    f" for {quoted(name)}" if name else ""
                )
    return ""


def _suggestion(analysis: Analysis) -> str:
    groups = analysis.groups or {"": analysis.results}
    name, results = max(groups.items(), key=lambda group: group[1]["all_tests"].log_e)
    hints = {test: test.suggests(results[test.key]) for test in analysis.bets}
    found = {test: log_e for test, (log_e, words) in hints.items() if words and log_e > 0}
    if not found:
        return ""
    # A later test of the table has the more telling words, so it wins a close race.
    best = [test for test in found if found[test] >= max(found.values()) - _NEARLY_AS_GOOD][-1]
    dates = best.dates(results[best.key], analysis.reading, name)
    words = hints[best][1] + (f" ({printable(stretches(dates))})" if dates else "")
    group = f" on {quoted(name)}" if analysis.groups else ""
    return f"The winning bets{group} suggest that {words}; that is a description, not a test."
