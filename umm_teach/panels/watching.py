"""The panels of chapter 12."""

from dataclasses import replace
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from ..datasets.catalogue import dataset
from ..kit import style
from ..kit.captions import number, percent, power
from ..kit.controls import Bits, Seed, Slider, Steps, length
from ..kit.figure import Figure, Rows, curves, rows
from ..kit.recipe import panel
from ..lessons import mind_reader
from ..lessons.peeking import HORIZON, alarm_chances, prefix_types, rings
from ..lessons.power_curves import power_curves
from ..lessons.stopped_bets import stopped_law, stopped_paths
from ..report import figures
from ..stats.changes.monitoring import monitor
from ..stats.evidence import THRESHOLD
from ..stats.formulas import log_mixture, log_umm
from ..stats.inputs.measurements import ranked
from ..stats.laws.models import Markov
from ..stats.logs import LN10, log_tosses
from ..stats.watching import EvidencePath, watch
from .watching_game import Presses

CONTEXTS = ["HHH", "THH", "HTH", "TTH", "HHT", "THT", "HTT", "TTT"]
TAPE_LENGTH = 30
GUESS, PRESS, HIT = TAPE_ROWS = ["its guess", "the press", "guessed"]
COLUMNS, COINS = 25, 400
RULES = {"runs test": style.RUNS_TEST, "UMM": style.UMM, "LB": style.LB}
HOLDERS = {"the winners' money": style.LB, "everyone else's": style.ZERO}
CAPITALS = {"LB": style.LB, "against your coin": style.UB}
BETTORS = {"order 1": style.NULL, "order 4": style.ONE, "the machine": style.LB}
PATHS = {"LB": style.LB, "UMM": style.UMM}
WAYS = {"LB, watched": style.LB, "UMM, once": style.UMM, "runs test, once": style.RUNS_TEST}

# Drawn from the model that shuns long runs.
_EXAMPLE = (
    "THTTHTTHHTTTHTTTHHTTTHHHTTTHTTHTTHTHHTTHHHTHHHTTTHTHTTHTTHTHT"
    "HHTTHTHTHTTTHTTHHTHTHTHHTHTTHTHHTHTTHTHHTHTHHTHTHTHTHTHHTTHTH"
)
_GAMBLERS, _BETS = 50, 60
_LENGTHS = (10, 25, 50, 75, 100, 150, 200, 250, 300, 400, HORIZON)
_CURVE = np.unique(np.geomspace(1, HORIZON, 70).round().astype(int))


@panel("A machine that reads your mind", presses=Presses("Your presses", _EXAMPLE))
def game(presses: str) -> Figure:
    n, guesses = len(presses), mind_reader.guesses(presses)
    hits = [key == guess for key, guess in zip(presses, guesses, strict=False)]
    log_e = np.append(0, mind_reader.log_capital(presses) if presses else [])
    signs = (guesses[:-1] + "?", presses, ["•" * hit for hit in hits])
    tape: Rows = [
        {"row": row, "place": place - n, "sign": sign}
        for row, its_signs in zip(TAPE_ROWS, signs, strict=True)
        for place, sign in enumerate(its_signs)
        if place >= n - TAPE_LENGTH
    ]
    tally = mind_reader.followers(presses, len(CONTEXTS[0]))
    patterns: Rows = []
    for key, side in zip(mind_reader.KEYS, (-1, 1), strict=True):
        times = np.array([tally[context + key] for context in CONTEXTS])
        patterns += rows(context=CONTEXTS, follower=f"then {key}", times=times, signed=side * times)

    capital = power(log_e[-1] / LN10)
    if alarm := EvidencePath(log_e[1:], len(mind_reader.WEIGHTS)).first_alarm():
        verdict = f"Caught at press {alarm:,}, and the capital is now {capital}."
    else:
        verdict = f"Not caught yet: the capital is {capital}, and the alarm rings at {THRESHOLD}."
    learnt = "No habit stands out."
    if habit := mind_reader.strongest_habit(presses):
        learnt = (
            f"Strongest habit: after {habit.context} came {habit.key}, "
            f"{habit.times:,} times out of {habit.total:,}."
        )
    return Figure(
        "watching.game",
        {
            "tape": tape,
            "capital": rows(n=np.arange(n + 1), log10_e=(log_e / LN10).round(4)),
            "patterns": patterns,
        },
        f"{verdict} The machine has guessed {sum(hits):,} of {n:,}. {learnt}",
        {"heading": f"Machine {sum(hits):,} : {n - sum(hits):,} player"},
    )


@panel(
    "Many fair coins, watched after every flip",
    n=length(200, high=HORIZON, label="Flips so far"),
    seed=Seed(),
    presets={"10 flips": {"n": 10}, "200 flips": {}, "500 flips": {"n": 500}},
)
def many_coins(n: int, seed: int) -> Figure:
    chances = np.array([alarm_chances(rule) for rule in RULES])
    rung: Rows = []
    headings = {}
    for place, (rule, ringing) in enumerate(zip(RULES, _ringing(seed), strict=True)):
        coins = np.flatnonzero(ringing[:, :n].any(axis=1))
        rung += rows(rule=rule, coin=coins, is_ringing=ringing[coins, n - 1])
        headings[f"heading_{place}"] = f"{rule}: {coins.size} accused"
    runs_test, umm, lb = map(percent, chances[:, n - 1])
    return Figure(
        "watching.many_coins",
        {
            "rung": rung,
            "curves": curves("rule", RULES, "chance", chances[:, _CURVE - 1], n=_CURVE),
            "now": rows(rule=list(RULES), n=n, chance=chances[:, n - 1]),
        },
        f"Within {n} flips, the runs test accuses {runs_test} of all fair coins. "
        f"The UMM accuses {umm}, and LB {lb}.",
        headings,
    )


@panel(
    "Gamblers who stop at their goal",
    stake=Slider("Share staked", 0.5, 0.05, 1.0, 0.05),
    goal=Steps("Goal, in tokens", THRESHOLD, (2, 4, 5, 8, 10, 16, 20, 32, 50)),
    seed=Seed(default=6),
    presets={"Half": {}, "Timid": {"stake": 0.2}, "All in for 16": {"stake": 1.0, "goal": 16}},
)
def gamblers(stake: float, goal: int, seed: int) -> Figure:
    wins = np.random.default_rng(seed).random((_GAMBLERS, _BETS)) < 0.5
    capitals, has_stopped = stopped_paths(wins, stake, goal)
    chance, *money = stopped_law(stake, goal, _BETS)
    n = np.arange(_BETS + 1)
    is_bent = np.diff(capitals.round(1), prepend=-1) != 0  # level stretches need only their ends
    is_bent[:, :-1] |= is_bent[:, 1:]
    is_bent[:, -1] = True
    gambler, bets = np.nonzero(is_bent)
    return Figure(
        "watching.gamblers",
        {
            "paths": rows(
                gambler=gambler,
                n=bets,
                capital=capitals[is_bent].round(2),
                has_stopped=has_stopped[gambler],
            ),
            "goal": rows(capital=goal),
            "money": curves("holder", HOLDERS, "mean", money, n=n),
        },
        f"The exact chance of reaching {goal} within {_BETS} tosses is {percent(chance[-1])}. "
        f"One in {goal} would be {percent(1 / goal)}.",
        {"heading": f"{has_stopped.sum()} of {_GAMBLERS} gamblers reached the goal"},
    )


@panel(
    "A bet against every coin",
    bits=Bits("Bits (click to flip)", "110101010101010100"),
    theta=Slider("θ: chance of a 1", 0.3, 0.05, 0.95, 0.05),
    presets={
        "Against a fair coin": {"theta": 0.5},
        "Only ones": {"bits": "1" * 18, "theta": 0.5},
        "A fair coin's bits": {"bits": "011000101110010011", "theta": 0.5},
    },
)
def every_coin(bits: str, theta: float) -> Figure:
    types = prefix_types(np.array(list(bits), int))
    thetas = np.append(np.arange(1, 10) / 10, theta)
    against = log_mixture(types) - log_tosses(types.ones, types.zeros, thetas[:, None])
    *coins, yours, floor = np.insert(np.vstack([against, watch(bits).log_e]), 0, 0, axis=1) / LN10
    n = np.arange(len(bits) + 1)
    grid = np.linspace(0.001, 0.999, 999)
    beaten = log_mixture(types) - log_tosses(types.ones, types.zeros, grid[:, None])
    kept = enumerate((grid[column < np.log(THRESHOLD)].round(3) for column in beaten.T), 1)
    return Figure(
        "watching.every_coin",
        {
            "coins": curves("theta", thetas[:-1], "log10_e", coins, n=n),
            "paths": curves("bet", CAPITALS, "log10_e", [floor, yours], n=n),
            "kept": [{"n": i, "low": float(x[0]), "high": float(x[-1])} for i, x in kept if x.size],
        },
        f"Against your coin, the capital ends at {power(yours[-1])}. Against the best coin, "
        f"θ = {number(bits.count('1') / len(bits))}, it ends at {power(floor[-1])}: that is LB.",
    )


@panel(
    "How many presses does the machine need?",
    share=Steps("Share to be caught", 0.5, (0.1, 0.25, 0.5, 0.75, 0.9)),
    presets={"One in two": {}, "Nine in ten": {"share": 0.9}},
)
def fakers(share: float) -> Figure:
    longest, needed, waits = mind_reader.LONGEST_GAME, [], []
    for faker in mind_reader.FAKERS:
        alarms = np.quantile(mind_reader.first_alarms(faker), share, axis=1, method="inverted_cdf")
        words = [f"{n:,.0f}" if n <= longest else f"over {longest:,}" for n in alarms]
        labels = [f"{bettor}: {n}" for bettor, n in zip(BETTORS, words, strict=True)]
        needed += rows(
            faker=faker, bettor=list(BETTORS), presses=alarms.clip(max=longest), label=labels
        )
        waits.append((alarms[-1], words[-1]))
    return Figure(
        "watching.fakers",
        {"needed": needed},
        f"To catch {percent(share)} of the players, the machine needs {min(waits)[1]} presses for "
        f"the easiest kind, and {max(waits)[1]} for the hardest.",
        {"heading": f"Presses needed to catch {percent(share)} of the players"},
    )


@panel(
    "The price of looking",
    switching=Slider("Chance of a switch", 0.6, 0.05, 0.95, 0.01),
    n=length(200, high=HORIZON),
    seed=Seed(default=5),
    presets={"Mild habit": {}, "Strong habit": {"switching": 0.8}},
)
def price(switching: float, n: int, seed: int) -> Figure:
    z = Markov(switching, switching).sample(HORIZON, rng=seed)[:n].astype(int)
    path = watch(z)
    alarm = path.first_alarm()
    paths = np.array([path.log_e, log_umm(prefix_types(z))]) / LN10
    lengths = np.array([*_LENGTHS, n])
    once = np.hstack([power_curves(k, switching, alpha=1 / THRESHOLD) for k in lengths.tolist()])
    chances = np.vstack([alarm_chances("LB", switching)[lengths - 1], once])
    watched, umm = map(percent, chances[:2, -1])
    return Figure(
        "watching.price",
        {
            "paths": curves("bet", PATHS, "log10_e", paths.round(3), n=np.arange(1, n + 1)),
            "alarm": rows(n=alarm, log10_e=paths[0, alarm - 1]) if alarm else [],
            "curves": curves("way", WAYS, "chance", chances, n=lengths),
            "now": rows(way=list(WAYS), n=n, chance=chances[:, -1]),
        },
        f"Watching LB raises the alarm with chance {watched}, and one look at the UMM with chance "
        f"{umm}. On the left, LB {f'rings at flip {alarm}' if alarm else 'never rings'}.",
    )


@panel(
    "The Nile, watched year by year",
    shuffle=Slider("Shuffle (0 is real)", 0, 0, 30),
    presets={"A shuffle": {"shuffle": 1}, "The real river": {}},
)
def river(shuffle: int) -> Figure:
    nile = dataset("nile")
    flows = np.random.default_rng(shuffle).permutation(nile.values) if shuffle else nile.values
    watched = monitor(flows, rng=0)
    pieces = [figures.sequence(ranked(flows)), figures.path(watched.log_e)]
    figure = figures.stacked(pieces, len(nile), nile.index, str(watched._of(None, nile.index)))
    return replace(figure, layout="report.measurements_watched")


@lru_cache(maxsize=4)
def _ringing(seed: int) -> list[NDArray[np.bool_]]:
    """For each rule, whether it rings for each coin (a row) after each flip."""
    types = prefix_types(np.random.default_rng(seed).integers(2, size=(COINS, HORIZON)))
    return [rings(rule, types) for rule in RULES]
