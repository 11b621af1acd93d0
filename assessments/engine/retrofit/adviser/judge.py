"""Whether a plan meets a goal, at the least expense in analyses."""

import math

from assessments.engine.retrofit.adviser.analyst import Depth
from assessments.engine.retrofit.adviser.plans import Plan
from assessments.engine.retrofit.adviser.readings import Goal
from assessments.engine.retrofit.adviser.trials import Trials


class Judge:
    def __init__(self, trials: Trials, goal: Goal) -> None:
        self.trials, self.goal = trials, goal

    def cost(self, plan: Plan) -> float:
        """Infinite if the works cannot be made."""
        cost = self.trials.cost(plan)
        return math.inf if cost is None else cost

    def may_meet(self, plan: Plan) -> bool:
        """A shortcut leaves checks out, so what it refuses the full assessment would refuse too."""
        depths: list[Depth] = ["walls", "sketch"] if self.trials.analyst.before.building.walls else ["sketch"]
        return all((reading := self.trials.reading(plan, depth)) and self.goal.met(reading) for depth in depths)

    def meets(self, plan: Plan) -> bool:
        """By its full assessment."""
        reading, point = self.trials.reading(plan, "full"), self.trials.points.get(plan)
        return bool(reading and point and self.goal.met(reading) and self.goal.allows(point.risk_class, point.zeta_E))

    def watch(self, plan: Plan) -> None:
        """The curves that govern its full assessment at SLD and SLV join the shortcut."""
        if reading := self.trials.reading(plan, "full"):
            worst = {each.state: each.curve for each in reversed(reading.weaknesses)}
            self.trials.watch(worst.get(state, "") for state in ("SLD", "SLV"))

    def best(self) -> Plan | None:
        """The cheapest plan found that meets the goal."""
        return min(filter(self.meets, self.trials.points), key=lambda plan: (self.cost(plan), -len(plan)), default=None)
