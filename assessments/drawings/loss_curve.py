"""The loss curve of DM 58/2017 Allegato A, on linear axes so that the shaded area is the PAM."""

from django.utils.safestring import SafeString, mark_safe

from assessments.engine.rating.classification import Rating
from assessments.engine.rating.loss_curve import SHORTEST_PERIOD
from hazard.charts import Axis, Marker, Series, line_chart


def loss_curve_svg(rating: Rating) -> SafeString:
    markers = [Marker(100 * point.frequency, 100 * point.loss, point.state) for point in rating.loss_curve]
    curve = Series("", [*(marker.x for marker in markers), 0], [*(marker.y for marker in markers), 100], area=True)
    return mark_safe(
        line_chart(
            title=f"Curva delle perdite: PAM {rating.pam_text}",
            # A little room to the right and above, for the labels of the points on the edge.
            x=Axis("Frequenza media annua di superamento λ (%)", 0, 110 / SHORTEST_PERIOD),
            y=Axis("Perdita (% della ricostruzione)", 0, 108),
            series=[curve],
            markers=markers,
            width=440,
            height=260,
        )
    )
