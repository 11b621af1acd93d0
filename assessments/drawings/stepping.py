"""SVG groups that follow a slider. They are drawn for one step, and static/js/steps.js redraws them for any other."""

from collections.abc import Sequence

from assessments.drawings.canvas import tag


def moving(content: str, transforms: Sequence[str], step: int) -> str:
    """`transforms` has one for each step."""
    every = ";".join(transforms) if len(transforms) > 1 else None
    return tag("g", content, transform=transforms[step], data_transforms=every)


def during(content: str, steps: range, step: int) -> str:
    """Visible at `steps` only."""
    return tag("g", content, display=None if step in steps else "none", data_from=steps.start, data_until=steps.stop)
