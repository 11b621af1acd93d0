"""Adding works to a plan, a step at a time, against the mechanism that governs."""

import math
from bisect import bisect_left
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from assessments.engine.checks.mechanisms import MECHANISMS
from assessments.engine.retrofit.adviser.analyst import Depth
from assessments.engine.retrofit.adviser.judge import Judge
from assessments.engine.retrofit.adviser.measures import MEASURES, Scope, family_of
from assessments.engine.retrofit.adviser.plans import Move, Plan, Planner, adds_to, extended
from assessments.engine.retrofit.adviser.readings import Reading, Weakness, deficit, least_indices, shortfall

# Works shift the forces, so elements this close above the level are treated too. Pruning takes back the excess.
LEVEL_MARGIN = 1.02
# A step must take this share off the deficit of the mechanisms that it aims at.
LEAST_PROGRESS = 0.02
# From this many weak concrete members on, every remedy is tried, so that each can get the cheapest that suits it.
MANY_MEMBERS = 6


class Aim(NamedTuple):
    """Some mechanisms, the level that they must reach, and the analysis that shows whether they do."""

    mechanisms: tuple[str, ...]
    weak: list[Weakness]
    level: float
    depth: Depth


class Step(NamedTuple):
    plan: Plan
    cost: float
    # The fall of the whole deficit, and of that aimed at, for each euro added.
    worth: tuple[float, float]
    meets_goal: bool


@dataclass
class Growth:
    """`banned` holds moves and whole measures. No plan is tried that costs `ceiling` or more."""

    planner: Planner
    judge: Judge
    banned: Collection[Move | str] = ()
    ceiling: float = math.inf

    def _affordable(self, plan: Plan, moves: list[Move]) -> Plan:
        """With all the moves, or with as many of the first as stay under the ceiling."""

        def too_dear(count: int) -> bool:
            return self.judge.cost(extended(plan, moves[:count])) >= self.ceiling

        count = bisect_left(range(1, len(moves)), True, key=too_dear) if too_dear(len(moves)) else len(moves)
        return extended(plan, moves[:count])

    def _candidates(self, plan: Plan, remedies: Sequence[tuple[str, Scope]], aim: Aim) -> list[Plan]:
        """The cheapest first."""
        found = []
        for measure, scope in remedies:
            moves = [] if measure in self.banned else self.planner.moves(measure, scope, aim.weak)
            if moves := [move for move in moves if move not in self.banned and adds_to(plan, move)]:
                found.append(self._affordable(plan, moves))
        return sorted((each for each in dict.fromkeys(found) if each != plan), key=self.judge.cost)

    def _step(self, plan: Plan, candidate: Plan, aim: Aim) -> Step | None:
        """None unless the candidate meets the goal or brings the aim nearer."""
        cost = self.judge.cost(candidate)
        if cost >= self.ceiling or candidate == plan:
            return None
        now, after = (self.judge.trials.reading(each, aim.depth) for each in (plan, candidate))
        if now is None or after is None:
            return None
        whole, aimed = (
            deficit(now, aim.level, which) - deficit(after, aim.level, which) for which in (None, aim.mechanisms)
        )
        met, added = self.judge.goal.met(after), max(cost - self.judge.cost(plan), 1.0)
        # A concrete jacket that mends the weakest member counts even if it loads others, which the next step mends.
        weakest = aim.weak[0].elements[0]
        mended = any(MEASURES[move.measure].grounded for move in candidate - plan) and (
            least_indices(after, aim.mechanisms).get(weakest, math.inf) >= aim.level
        )
        if not (met or mended) and aimed <= LEAST_PROGRESS * deficit(now, aim.level, aim.mechanisms):
            return None
        return Step(candidate, cost, (max(whole, 0.0) / added, max(aimed, 0.0) / added), met)

    def _tailored(self, plan: Plan, steps: Sequence[Step], aim: Aim) -> Plan:
        """Each weak element gets the move of the cheapest step that raised it to the level, or else the furthest."""
        offers: dict[str, list[tuple[float, int, Move]]] = {each.elements[0]: [] for each in aim.weak}
        for order, step in enumerate(steps):
            if reading := self.judge.trials.reading(step.plan, aim.depth):
                indices = least_indices(reading, aim.mechanisms)
                for move in (
                    move for move in step.plan - plan if move.place in offers and not MEASURES[move.measure].grounded
                ):
                    gap = max(0.0, aim.level * LEVEL_MARGIN - indices.get(move.place, math.inf))
                    offers[move.place].append((gap, order, move))
        return extended(plan, [min(found)[2] for found in offers.values() if found])

    def _steps(self, plan: Plan, candidates: list[Plan], aim: Aim) -> list[Step]:
        """Among few elements it stops once no dearer candidate can be worth more."""
        members = {each.elements[0] for each in aim.weak} - {wall.id for wall in self.planner.building.walls}
        steps, many = list[Step](), len(members) >= MANY_MEMBERS
        for position, candidate in enumerate(candidates):
            if steps and not many and (now := self.judge.trials.reading(plan, aim.depth)):
                most = deficit(now, aim.level) / max(self.judge.cost(candidate) - self.judge.cost(plan), 1.0)
                if steps[-1].meets_goal or most < max(step.worth[0] for step in steps):
                    break
            self.judge.trials.look_ahead(candidates[position:], aim.depth)
            steps += filter(None, [self._step(plan, candidate, aim)])
        if many and len(steps) > 1:
            steps += filter(None, [self._step(plan, self._tailored(plan, steps, aim), aim)])
        return steps

    def _aims(self, reading: Reading) -> Iterator[Aim]:
        """At the governing mechanism; then at the next, while the goal can be met with those before left alone."""
        stuck: list[str] = []
        while level := self.judge.goal.level(reading, stuck):
            short = [each for each in reading.weaknesses if each.mechanism not in stuck and shortfall(each, level)]
            if not short:
                return
            first = max(short, key=lambda each: shortfall(each, level))
            self.judge.trials.message = f"Ricerca degli interventi: {MECHANISMS[first.mechanism].label.lower()}"
            self.judge.trials.watch([first.curve])
            mechanisms = family_of(first.mechanism).mechanisms
            weak = [w for w in reading.weaknesses if w.mechanism in mechanisms and shortfall(w, level * LEVEL_MARGIN)]
            yield Aim(
                mechanisms, weak, level, "walls" if all(family_of(w.mechanism).local for w in short) else "sketch"
            )
            stuck += mechanisms

    def _rounds(self, aim: Aim) -> Iterator[list[tuple[str, Scope]]]:
        """Grounded works stiffen their columns and so load the joints above: they wait until the others fail.

        Until some plan is known to meet the goal, all are then tried on whole storeys, and at last everywhere.
        """
        remedies = family_of(aim.mechanisms[0]).remedies
        for grounded in (False, True):
            yield [(measure, scope) for measure, scope in remedies if MEASURES[measure].grounded == grounded]
        if self.ceiling == math.inf:
            strongest = {(MEASURES[key].kind, MEASURES[key].unit): key for key in MEASURES if key in dict(remedies)}
            yield [(measure, "storey") for measure in strongest.values()]
            yield [(measure, "all") for measure in strongest.values()]

    def _next_steps(self, plan: Plan, reading: Reading) -> list[Step]:
        for aim in self._aims(reading):
            for remedies in self._rounds(aim):
                if steps := self._steps(plan, self._candidates(plan, remedies, aim), aim):
                    return steps
        return []

    def grow(self, plan: Plan) -> Plan | None:
        """Takes the step of most worth until the goal is met. A dearer one that meets it at once is kept in hand."""
        found, reading = None, self.judge.trials.reading(plan, "full")
        while reading and not self.judge.meets(plan) and (steps := self._next_steps(plan, reading)):
            enough = min((step for step in steps if step.meets_goal), key=lambda step: step.cost, default=None)
            if enough and self.judge.meets(enough.plan):
                found, self.ceiling = enough.plan, enough.cost
            reading = None
            for step in sorted(steps, key=lambda step: step.worth, reverse=True):
                if step.plan == found:
                    return found
                if step.cost < self.ceiling and (reading := self.judge.trials.reading(step.plan, "full")):
                    plan = step.plan
                    break
        return plan if self.judge.meets(plan) else found
