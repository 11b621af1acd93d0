"""The search: add works against what governs, prune them, then try to do without each of those left."""

import math
from collections.abc import Collection, Iterator, Sequence
from itertools import accumulate, takewhile
from typing import NamedTuple

from assessments.engine.checks.mechanisms import MECHANISMS
from assessments.engine.retrofit.adviser.analyst import Depth
from assessments.engine.retrofit.adviser.measures import Family, Scope, family_of
from assessments.engine.retrofit.adviser.plans import Move, Plan, Planner, adds_to, extended
from assessments.engine.retrofit.adviser.readings import HIGHEST_LEVEL, Goal, Reading, Weakness, deficit, shortfall
from assessments.engine.retrofit.adviser.trials import Trials

# Works shift the forces, so elements this close above the level are treated too. Pruning takes back the excess.
LEVEL_MARGIN = 1.02
# A step must take this share off the deficit of the mechanisms that it aims at.
LEAST_PROGRESS = 0.02
# A new plan may cost this many times the best one before it is pruned.
PRUNING_HOPE = 1.25
NOTHING: Plan = frozenset()
# A plan to grow from, and the moves and measures that may not be added to it.
Start = tuple[Plan, frozenset[Move | str]]


class Step(NamedTuple):
    plan: Plan
    cost: float
    # The fall of the whole deficit, and of that aimed at, for each euro added.
    worth: tuple[float, float]
    meets_goal: bool


class Search:
    """`run` may be cut short by `Exhausted`; whatever was fully assessed by then is in `trials.points`."""

    def __init__(self, planner: Planner, trials: Trials, goal: Goal) -> None:
        self.planner, self.trials, self.goal = planner, trials, goal
        self._pruned: set[Plan] = set()
        self._tried: set[Start] = set()
        # Each element's least index in the building as it stands.
        self._index = {name: each.index for each in reversed(trials.start.weaknesses) for name in each.elements}

    def _cost(self, plan: Plan) -> float:
        cost = self.trials.cost(plan)
        return math.inf if cost is None else cost

    def best(self) -> Plan | None:
        """The cheapest plan whose full assessment meets the goal."""
        found = [plan for plan in self.trials.points if self._confirmed(plan)]
        return min(found, key=lambda plan: (self._cost(plan), -len(plan)), default=None)

    def _confirmed(self, plan: Plan) -> bool:
        reading, point = self.trials.reading(plan, "full"), self.trials.points.get(plan)
        if reading is None or point is None:
            return False
        return self.goal.met(reading) and self.goal.allows(point.risk_class, point.zeta_E)

    def _watch(self, reading: Reading) -> None:
        """The curves that govern a plan which misses the goal join the shortcut."""
        if level := self.goal.level(reading):
            worst = {each.state: each.curve for each in reversed(reading.weaknesses) if shortfall(each, level)}
            self.trials.watch(worst.values())

    def _reaches(self, plan: Plan) -> bool:
        """A shortcut leaves checks out, so what it refuses the full assessment would refuse too."""
        depths: list[Depth] = ["walls", "sketch"] if self.planner.building.walls else ["sketch"]
        if not all((reading := self.trials.reading(plan, depth)) and self.goal.met(reading) for depth in depths):
            return False
        if not self._confirmed(plan) and (reading := self.trials.reading(plan, "full")):
            self._watch(reading)
        return self._confirmed(plan)

    def _affordable(self, plan: Plan, moves: list[Move], ceiling: float) -> Plan:
        """With all the moves, or with as many of the first as stay under the ceiling."""
        if self._cost(whole := extended(plan, moves)) < ceiling or ceiling == math.inf:
            return whole
        totals = accumulate(self.planner.cost_alone(move) or 0.0 for move in moves)
        count = sum(1 for _ in takewhile(lambda total: self._cost(plan) + total < ceiling, totals))
        return extended(plan, moves[:count])

    def _candidates(
        self,
        plan: Plan,
        remedies: Sequence[tuple[str, Scope]],
        weak: Sequence[Weakness],
        banned: Collection[Move | str],
        ceiling: float,
    ) -> list[Plan]:
        found = []
        for measure, scope in remedies:
            moves = [] if measure in banned else self.planner.moves(measure, scope, weak)
            if moves := [move for move in moves if move not in banned and adds_to(plan, move)]:
                found.append(self._affordable(plan, moves, ceiling))
        return sorted((p for p in dict.fromkeys(found) if p != plan and self._cost(p) < ceiling), key=self._cost)

    def _steps(self, plan: Plan, candidates: list[Plan], family: Family, level: float, depth: Depth) -> Iterator[Step]:
        """The candidates that bring the family nearer to the level, while a dearer one could be worth more."""
        now = self.trials.reading(plan, depth) if candidates else None
        if now is None:
            return
        whole, aimed = deficit(now, level), deficit(now, level, family.mechanisms)
        most = 0.0
        for position, candidate in enumerate(candidates):
            added = max(self._cost(candidate) - self._cost(plan), 1.0)
            if whole / added < most:
                return
            self.trials.look_ahead(candidates[position:], depth)
            if (after := self.trials.reading(candidate, depth)) is None:
                continue
            falls = whole - deficit(after, level), aimed - deficit(after, level, family.mechanisms)
            if (met := self.goal.met(after)) or falls[1] > LEAST_PROGRESS * aimed:
                most = math.inf if met else max(most, falls[0] / added)
                yield Step(candidate, self._cost(candidate), (max(falls[0], 0) / added, falls[1] / added), met)

    def _mend(self, plan: Plan, reading: Reading, banned: Collection[Move | str], ceiling: float) -> list[Step]:
        """Steps against the governing mechanism; against the next, if that one is stuck and the goal allows it."""
        stuck: list[str] = []
        while level := self.goal.level(reading, stuck):
            short = [each for each in reading.weaknesses if each.mechanism not in stuck and shortfall(each, level)]
            if not short:
                break
            first = max(short, key=lambda each: shortfall(each, level))
            self.trials.message = f"Ricerca degli interventi: {MECHANISMS[first.mechanism].label.lower()}"
            self.trials.watch([first.curve])
            family = family_of(first.mechanism)
            weak = [
                each
                for each in reading.weaknesses
                if each.mechanism in family.mechanisms and shortfall(each, level * LEVEL_MARGIN)
            ]
            depth: Depth = "walls" if all(family_of(each.mechanism).local for each in short) else "sketch"
            wider: list[tuple[str, Scope]] = [(key, "storey") for key, _ in family.remedies]
            everywhere: list[tuple[str, Scope]] = [(key, "all") for key, _ in family.remedies]
            for remedies in (family.remedies, wider, everywhere) if ceiling == math.inf else (family.remedies,):
                candidates = self._candidates(plan, remedies, weak, banned, ceiling)
                if steps := list(self._steps(plan, candidates, family, level, depth)):
                    return steps
            stuck += family.mechanisms
        return []

    def grow(self, plan: Plan, banned: Collection[Move | str] = (), ceiling: float = math.inf) -> Plan | None:
        """Takes the step of most worth until the goal is met. A dearer one that meets it at once is kept in hand."""
        found, reading = None, self.trials.reading(plan, "full")
        while reading and (steps := self._mend(plan, reading, banned, ceiling)):
            enough = min((step for step in steps if step.meets_goal), key=lambda step: step.cost, default=None)
            if enough and self._confirmed(enough.plan):
                found, ceiling = enough.plan, enough.cost
            reading = None
            for step in sorted(steps, key=lambda step: step.worth, reverse=True):
                if step.plan == found:
                    return found
                if step.cost < ceiling and (reading := self.trials.reading(step.plan, "full")):
                    plan = step.plan
                    break
            if reading and self._confirmed(plan):
                return plan
        return found

    def _can_drop(self, plan: Plan, smaller: Plan) -> bool:
        """A move that costs nothing, as ties that another wall needs too, goes without an analysis."""
        saving = self._cost(plan) - self._cost(smaller) if smaller else -1.0
        return saving == 0 or (saving > 0 and self._reaches(smaller))

    def _pruned_once(self, plan: Plan) -> Plan:
        """Drops whole measures, then single moves, from the elements that were least weak; in blocks while it can."""
        self.trials.message = "Eliminazione degli interventi superflui"
        for moves in self._by_measure(plan):
            plan = smaller if self._can_drop(plan, smaller := plan - frozenset(moves)) else plan
        left = sorted(plan, key=lambda m: (-self._index.get(m.place, 0.0), -(self.planner.cost_alone(m) or 0), m))
        size, assessed = 1, plan
        while left:
            if size == 1 and not self.planner.building.walls:
                self.trials.look_ahead((plan - {move} for move in left), "sketch")
            if self._can_drop(plan, smaller := plan - frozenset(left[:size])):
                plan, left, size = smaller, left[size:], 2 * size
                assessed = plan if plan in self.trials.points else assessed
            elif min(size, len(left)) > 1:
                size = min(size, len(left)) // 2
            else:
                left, size = left[1:], 1
        return assessed

    def prune(self, plan: Plan) -> None:
        while plan not in self._pruned:
            smaller = self._pruned_once(plan)
            self._pruned.add(plan)
            plan = smaller

    def _by_measure(self, plan: Plan) -> list[list[Move]]:
        """The dearest first."""
        groups = [sorted(move for move in plan if move.measure == key) for key in sorted({m.measure for m in plan})]
        return sorted(groups, key=lambda moves: -sum(self.planner.cost_alone(move) or 0.0 for move in moves))

    def _fresh_starts(self, plan: Plan) -> Iterator[Start]:
        groups = self._by_measure(plan)
        yield from ((plan - frozenset(moves), frozenset({moves[0].measure})) for moves in groups)
        yield from ((NOTHING, frozenset({moves[0].measure})) for moves in groups)
        yield from ((plan - {move}, frozenset({move})) for moves in groups for move in moves)

    def _nearest(self) -> Plan:
        """Of the plans assessed in full, that with the least deficit."""
        level = self.goal.level(self.trials.start) or HIGHEST_LEVEL
        readings = {plan: self.trials.reading(plan, "full") for plan in (NOTHING, *self.trials.points)}
        deficits = {plan: deficit(reading, level) for plan, reading in readings.items() if reading}
        return min(deficits, key=deficits.__getitem__)

    @property
    def has_grown(self) -> bool:
        return bool(self._tried)

    def run(self) -> None:
        """A second call goes on from where `Exhausted` stopped the first.

        Fresh starts also lead out of dead ends: a wall made stiffer may draw more force than any work lets it bear.
        """
        while True:
            best, starts = self.best(), iter([(NOTHING, frozenset[Move | str]())])
            if self.has_grown:
                if best and best not in self._pruned:
                    self.prune(best)
                    continue
                starts = self._fresh_starts(best or self._nearest())
            if (start := next((start for start in starts if start not in self._tried), None)) is None:
                return
            if grown := self.grow(*start, PRUNING_HOPE * self._cost(best) if best else math.inf):
                self.prune(grown)
            self._tried.add(start)
