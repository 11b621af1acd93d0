"""The ways in which a solution can fail. Each names the node where it shows."""


class SolverError(RuntimeError):
    def __init__(self, label: str) -> None:
        super().__init__(label)
        self.label = label


class Unstable(SolverError):
    """The elastic structure is a mechanism."""


class Collapse(SolverError):
    """The structure cannot carry its permanent loads."""


class NotConverged(SolverError):
    """No equilibrium was found, even with the shortest step."""
