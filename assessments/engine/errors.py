"""The failure of an analysis whose input was well formed."""


class AnalysisError(RuntimeError):
    """The analysis cannot give a class. The message is Italian and says what to look at."""
