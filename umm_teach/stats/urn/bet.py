"""Which gamblers play on which bag, with what stakes, and what they win together."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np

from ..arrays import Codes, Floats, Integers
from ..evidence import THRESHOLD, Drawable, Evidence, format_power
from ..inputs.arguments import checked_period
from ..inputs.dating import dates_of
from ..inputs.measurements import LABELS, MEASUREMENTS, as_sample
from ..inputs.symbols import MAX_NUMERIC_SYMBOLS, SequenceLike
from .deal import Deal, Gamblers, log_sum, places
from .on_labels import contexts, repeats, steps
from .on_scores import Scale, normal_scores

# The stakes, in points. Those of the ideas that apply to a bag are scaled to add up to one token.
ON_MEASUREMENTS = {"memory": 24, "lags": 17, "cycle": 3, "drift": 5, "trend": 13, "shift": 24}
ON_MEASUREMENTS |= {
    "curve": 1,
    "stick": 5,
    "volatility": 7,
    "spread's trend": 2,
    "spread's shift": 5,
}
ON_BITS = {"stick": 32, "order 1": 5, "patterns": 20, "lags": 8, "cycle": 3}
ON_BITS |= {"drift": 12, "trend": 8, "shift": 12}
ON_LABELS = {"stick": 25, "lags": 6, "recent": 14, "order 1": 18, "patterns": 10, "steps": 12}
ON_LABELS |= {"drift": 5, "shift": 15}
_AS_BOTH = 0.6  # a few numbers may be labels too, so as measurements they get only this much

_MOST_WATCHED_LABELS = 10
_BATCH = 1 << 13  # items, over all the orders that are played at once


@dataclass(frozen=True, kw_only=True)
class UrnEvidence(Drawable, Evidence):
    """The result of `urn_bet`: `Evidence` that also says how it was earned.

    Attributes:
        parts: The e-value of each part of the bet, by name. The whole is their weighted mean.
        weights: The share of the token that each part started with. It depends on the bag alone.
        description: What the part that earned most suggests, or '' if none earned. It is no test.
    """

    parts: Mapping[str, Evidence] = field(hash=False, repr=False)
    weights: Mapping[str, float] = field(hash=False, repr=False)
    description: str

    def __str__(self) -> str:
        if not self.description:
            return f"{super().__str__()} No part of the bet made money."
        best = max(self.parts.values(), key=lambda part: part.log_e)
        hint = "which suggests that" if self.e >= THRESHOLD else "perhaps by luck, by betting that"
        return (
            f"{super().__str__()} The part '{best.name}' earned most "
            f"({format_power(best.log10_e)}), {hint} {self.description}. "
            "That is a description, and not a test."
        )


class Urn:
    """The bag of a sequence, ready to bet on any order of it."""

    def __init__(
        self, z: SequenceLike, kind: str | None = None, period: float | None = None
    ) -> None:
        self.sample = sample = as_sample(z, kind=kind)
        self._period = None if period is None else checked_period(period, len(sample))
        counts = np.bincount(sample.codes)
        used = np.flatnonzero(counts)
        self.codes = (np.cumsum(counts > 0) - 1).astype(np.min_scalar_type(used.size))[sample.codes]
        self.counts, self._used = counts[used], used
        self._names = sample.alphabet if sample.levels is None else sample.levels
        are_few = used.size <= min(MAX_NUMERIC_SYMBOLS, len(sample) / 2)
        self._as_measurements = sample.levels is not None and sample.kind != LABELS
        self._as_labels = not self._as_measurements or (are_few and sample.kind != MEASUREMENTS)

    def log_e(self, orders: Codes) -> Floats:
        """ln E for each row, an order of `codes`."""
        n, found = self.codes.size, []
        for batch in np.array_split(orders, min(len(orders), 1 + orders.size // _BATCH)):
            played = list(self._play(Deal(batch, self.counts, np.array([n]))))
            found.append(pooled(played)[:, 0])
        return np.concatenate(found)

    def evidence(self) -> UrnEvidence:
        """The whole result for the order that was given."""
        n, parts = self.codes.size, self._parts(np.array([self.codes.size]))
        logs = np.array([pooled(part).item() for part in parts.values()])
        stakes = np.array([sum(x.stakes.sum() for x in part) for part in parts.values()])
        weights, best = stakes / stakes.sum(), list(parts.values())[logs.argmax()]
        return UrnEvidence(
            float(log_sum(logs + np.log(weights), axis=0)),
            name="urn",
            n=n,
            parts={k: Evidence(float(x), name=k, n=n) for k, x in zip(parts, logs, strict=True)},
            weights=dict(zip(parts, weights.tolist(), strict=True)),
            description=richest_belief(best) if logs.max() > 1e-9 else "",
        )

    def paths(self) -> tuple[Integers, dict[str, Floats]]:
        """Up to 250 numbers of items, and ln of what each part's token has become after them."""
        times = places(self.codes.size)
        return times, {name: pooled(part)[0] for name, part in self._parts(times).items()}

    def _parts(self, times: Integers) -> dict[str, list[Gamblers]]:
        parts: dict[str, list[Gamblers]] = defaultdict(list)
        for gamblers in self._play(Deal(self.codes[None], self.counts, times)):
            parts[gamblers.part].append(gamblers)
        return parts

    def _play(self, deal: Deal) -> Iterator[Gamblers]:
        m = self.counts.size
        if m == 1 or (m == deal.n and not self._as_measurements):  # no bet can win
            nothing = np.zeros((1, len(deal.orders), deal.times.size))
            yield Gamblers("stick", np.ones(1), nothing, [""])
            return
        usual = [*self._on_bits(deal)] if m == 2 else []
        if m > 2 and self._as_measurements:
            usual += self._on_measurements(deal, _AS_BOTH if self._as_labels else 1)
        if m > 2 and self._as_labels:
            usual += self._on_labels(deal)
        yield from usual
        if self._period:  # a declared season gets as much as all the rest
            yield from self._on_a_season(deal, self._period, sum(x.stakes.sum() for x in usual))

    def _on_measurements(self, deal: Deal, share: float) -> Iterator[Gamblers]:
        level, spread = self._level_and_spread(deal)
        stake = {idea: share * points for idea, points in ON_MEASUREMENTS.items()}
        level.memory(stake["memory"])
        level.lags(stake["lags"])
        level.cycle(stake["cycle"])
        level.drift("drift", stake["drift"], "the level wanders")
        level.trend("trend", stake["trend"])
        bend = (stake["curve"] / 2, "an item depends on how extreme the last one was")
        level.follow(
            "curve", spread.earlier(1), {1: bend, -1: bend}, least=level.least, most=4, step=4
        )
        yield from level.settle("shift", stake["shift"])
        spread.drift(
            "volatility", stake["volatility"], "there are calm and wild spells", shortest=1
        )
        spread.trend("spread", stake["spread's trend"])
        yield from spread.settle("spread", stake["spread's shift"])
        if not self._as_labels and self.counts.size <= 0.9 * deal.n:  # there are ties to repeat
            yield from repeats(deal, stick=stake["stick"])

    def _on_bits(self, deal: Deal) -> Iterator[Gamblers]:
        stake, rate = ON_BITS, self._share_of(deal, 1)
        yield from repeats(deal, stick=stake["stick"])
        yield from contexts(deal, first_order=stake["order 1"], patterns=stake["patterns"])
        rate.lags(stake["lags"])
        rate.cycle(stake["cycle"])
        rate.drift("drift", stake["drift"], f"{rate.subject} wanders")
        rate.trend("trend", stake["trend"])
        yield from rate.settle("shift", stake["shift"])

    def _on_labels(self, deal: Deal) -> Iterator[Gamblers]:
        stake, watched = ON_LABELS, self._commonest()
        yield from repeats(deal, stick=stake["stick"], lags=stake["lags"], recent=stake["recent"])
        yield from contexts(deal, first_order=stake["order 1"], patterns=stake["patterns"])
        if self._as_measurements or self.counts.size == 3:  # three labels make just one circle
            yield steps(deal, stake["steps"])
        for code in watched:
            rate = self._share_of(deal, code)
            each = (1 - _AS_BOTH if self._as_measurements else 1) / len(watched)
            rate.drift("drift", stake["drift"] * each, f"{rate.subject} wanders")
            yield from rate.settle("shift", stake["shift"] * each)

    def _on_a_season(self, deal: Deal, period: float, stake: float) -> Iterator[Gamblers]:
        if self._as_measurements and self.counts.size > 2:
            shares = dict(zip(self._level_and_spread(deal), (0.85, 0.15), strict=True))
        else:
            codes = (
                [1] if self.counts.size == 2 else self._commonest() or range(_MOST_WATCHED_LABELS)
            )
            shares = {self._share_of(deal, code): 1 / len(codes) for code in codes}
        for scale, share in shares.items():
            scale.season(period, stake * share)
            yield from scale.play()

    def _level_and_spread(self, deal: Deal) -> tuple[Scale, Scale]:
        scores = normal_scores(self.counts)
        return Scale(deal, scores, "the level"), Scale(deal, abs(scores) ** 1.5, "the spread")

    def _commonest(self) -> list[int]:
        counts = np.sort(self.counts)
        cut = counts[-_MOST_WATCHED_LABELS - 1] if counts.size > _MOST_WATCHED_LABELS else 0
        return np.flatnonzero(self.counts > cut).tolist()

    def _share_of(self, deal: Deal, code: int) -> Scale:
        name = str(self._names[self._used[code]])
        return Scale(deal, np.eye(1, self.counts.size, code)[0], f"the share of {name[:24]!r}")


def richest_belief(played: list[Gamblers]) -> str:
    """What the gambler who ends with most believed."""
    fortunes = np.concatenate([np.log(x.stakes) + x.log_capital.ravel() for x in played])
    return [belief for x in played for belief in x.beliefs][fortunes.argmax()]


def pooled(played: list[Gamblers]) -> Floats:
    """ln of the capital of one token that is shared out by the stakes, by order and time."""
    stakes = np.concatenate([gamblers.stakes for gamblers in played])
    log_capital = np.concatenate([gamblers.log_capital for gamblers in played])
    return log_sum(log_capital + np.log(stakes / stakes.sum())[:, None, None], axis=0)


def urn_bet(
    z: SequenceLike, *, kind: str | None = None, period: float | None = None
) -> UrnEvidence:
    """Test whether the order of bits, labels or measurements matters, by betting on each draw.

    One token is shared among bets on many kinds of order: neighbours, lags, cycles, drift, a
    trend, a shift, a changing spread, repeats and patterns. The result is deterministic. Of
    numbers it uses only the ranks, and ties are welcome.

    Args:
        z: A string, list, array or column of symbols or numbers.
        kind: 'labels' or 'measurements'. By default, numbers are measurements; but if they take
            at most ten values, and each twice on average, they are bet on both ways.
        period: The length of a season that you expect, in items, such as 52 or 365.25. Half the
            token then goes on it. Declare it before you see a result.

    Returns:
        `Evidence` whose mean over all orders of the same items is 1. It also has ``.parts``,
        which maps a name to the `Evidence` of each part, ``.weights`` and ``.description``.

    Raises:
        ValueError: `z` has a gap or fewer than two items, or a word among measurements; or
            `period` is below 2, or not below the length.

    Notes:
        The method is not in the paper. Koning (arXiv:2310.01153) and Waudby-Smith and Ramdas
        (2020) are close to it. The largest part is no e-value: quote the whole. A test that is
        built for one kind of order has more power against that kind.

    Examples:
        >>> from umm_teach import dataset
        >>> evidence = urn_bet(dataset("nile").values)
        >>> evidence.strength, evidence.description
        ('very strong', 'the level fell near item 28')
    """
    return (urn := Urn(z, kind, period)).evidence()._of(urn, dates_of(z))
