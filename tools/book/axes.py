"""For each kind of control, the values whose frames are most worth storing."""

import heapq
import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from umm_teach.kit.controls import Bits, Choice, Control, Seed, Slider, Steps
from umm_teach.panels.cards_dealer import Dealer, Game
from umm_teach.panels.own_data_form import DataForm
from umm_teach.panels.own_data_request import BUNDLED, Request

LEAST_STOPS = 5
LEAST_DRAWS, MOST_DRAWS = 3, 30
MOST_WORDS = 256


@dataclass(frozen=True)
class Axis:
    """One control's side of a grid.

    Attributes:
        values: The most needed first. A grid takes some from the front.
        least: How many of them the book holds on any budget.
        weight: An axis of weight 2 gets half as many values as one of weight 1.
    """

    values: Sequence[Any]
    least: int
    weight: float = 1


def _unique(*groups: Any) -> list[Any]:
    return list(dict.fromkeys(itertools.chain(*groups)))


def _digits(number: float) -> float:
    """Small for a round number: 0.5 before 0.3, and 0.25 before 0.26."""
    digits = f"{abs(number):.9e}".partition("e")[0].replace(".", "").rstrip("0")
    return len(digits) - 0.5 * (digits.endswith("5") or digits == "1")


def _gap_fillers(steps: Sequence[float], taken: Sequence[float]) -> Iterator[float]:
    """The other steps, each the roundest near the middle of the widest gap that is left."""
    places = sorted(map(steps.index, taken))
    gaps = sorted((low - high, low, high) for low, high in itertools.pairwise(places))
    while gaps:
        _, low, high = heapq.heappop(gaps)
        if high - low > 1:
            margin = max(1, (high - low) // 3)
            middle = range(low + margin, high - margin + 1)
            place = min(middle, key=lambda k: (_digits(steps[k]), abs(2 * k - low - high)))
            yield steps[place]
            heapq.heappush(gaps, (low - place, low, place))
            heapq.heappush(gaps, (place - high, place, high))


def _numbers(steps: Sequence[float], named: Sequence[float]) -> Axis:
    steps = sorted({*named, *steps})
    needed = _unique(named, (steps[0], steps[-1]))
    least = min(len(steps), max(LEAST_STOPS, len(needed)))
    return Axis([*needed, *_gap_fillers(steps, needed)], least)


def _slider(control: Slider, named: Sequence[float]) -> Axis:
    count = int((control.high - control.low) / control.step + 1e-9)
    steps = [control.low + k * control.step for k in range(count + 1)]
    return _numbers(*([control.from_plain(round(x, 10)) for x in xs] for xs in (steps, named)))


def _bits(control: Bits, named: Sequence[str]) -> Axis:
    """The words that are fewest clicks away."""
    words = list(named)
    for word in words:
        for place, digit in enumerate(word):
            clicked = f"{word[:place]}{(int(digit) + 1) % control.symbols}{word[place + 1 :]}"
            if clicked not in words and len(words) < MOST_WORDS:
                words.append(clicked)
    return Axis(words, len(named) + 1)


def _dealer(control: Dealer, named: Sequence[Game]) -> Axis:
    """Games with few bets come first, and each comes after the game that dealing leads to."""
    even, bets = control.even, (control.chips // 5, control.chips - control.chips // 5)
    decks = _unique((deck for deck, _ in named), [control.default[0] + 1])

    def played_out(deck: int, stakes: tuple[int, ...]) -> list[Game]:
        """The game with no further bet, from its last card back to its first."""
        whole = stakes + (even,) * (control.cards + 1 - len(stakes))
        return [(deck, whole[:count]) for count in range(len(whole), 0, -1)]

    def lines(deck: int, stakes: tuple[int, ...], choices: Sequence[int]) -> Iterator[Game]:
        """Each stake at each card of this game, played out."""
        for dealt in range(min(len(stakes), control.cards)):
            for stake in (stakes[dealt], even, *choices):
                yield from played_out(deck, (*stakes[:dealt], stake))

    any_stake = range(control.chips + 1)  # for the first two cards of a named game
    needed = _unique(
        named,
        *(lines(deck, stakes, any_stake if len(stakes) <= 2 else bets) for deck, stakes in named),
        *(lines(deck, (even,) * control.cards, bets) for deck in decks),
    )
    plans = itertools.product(decks, itertools.product((even, *bets), repeat=control.cards))
    by_bets = sorted(plans, key=lambda plan: (-plan[1].count(even), decks.index(plan[0])))
    return Axis(_unique(needed, *itertools.starmap(played_out, by_bets)), len(needed))


def axis(control: Control, named: Sequence[Any]) -> Axis:
    """The axis of a control, which starts with the `named` values. Typed text has only those."""
    named = _unique(named)
    match control:
        case Slider():
            return _slider(control, named)
        case Steps():
            return _numbers(control.values, named)
        case Seed():
            draws = ((control.default + k) % (control.largest + 1) for k in range(MOST_DRAWS))
            return Axis(_unique(named, draws), max(LEAST_DRAWS, len(named)), weight=2)
        case Bits():
            return _bits(control, named)
        case Dealer():
            return _dealer(control, named)
        case Choice():
            named = _unique(named, control.options)
        case DataForm():
            named = _unique(named, map(Request.bundled, BUNDLED))
    return Axis(named, len(named))
