"""The elevation of one wall, seen with its start on the left."""

from itertools import pairwise

from assessments.drawings.canvas import ACCENT, INK, MUTED, XY, Canvas
from assessments.engine.building.walls import Wall
from hazard.engine.italian import number

MASONRY = "#dfe5eb"
RING_BEAM = "#8da0b3"
THRUST = "#a3361f"
RING_BEAM_DEPTH_M = 0.25  # for the drawing only


def elevation_svg(wall: Wall, storey_height: float, *, width: float = 640, max_height: float = 300) -> str:
    """Openings are numbered as in the file, over a chain of dimensions from jamb to jamb."""
    top = max([storey_height, *(opening.head for opening in wall.openings)])
    canvas = Canvas([(0, 0), (wall.length, top)], width=width, max_height=max_height)
    canvas.polygon(_rectangle(0, 0, wall.length, storey_height), fill=MASONRY, stroke=INK)
    if wall.ring_beam:
        beam = _rectangle(0, storey_height - RING_BEAM_DEPTH_M, wall.length, storey_height)
        canvas.polygon(beam, fill=RING_BEAM, stroke=INK, stroke_width=0.5, title="Cordolo")
    for position, opening in enumerate(wall.openings, 1):
        title = f"Apertura {position}: {number(opening.width, 2)} × {number(opening.height, 2)} m"
        hole = _rectangle(opening.offset, opening.sill, opening.far_jamb, opening.head)
        canvas.polygon(hole, fill="#fff", stroke=INK, title=title)
        centre = canvas.pixel((opening.offset + opening.width / 2, opening.sill + opening.height / 2))
        canvas.label(str(position), [centre], fill=ACCENT)
    for thrust in wall.thrusts:
        level = storey_height if thrust.height is None else min(thrust.height, top)
        canvas.line((0, level), (wall.length, level), stroke=THRUST, stroke_dasharray="5 3")
        x, y = canvas.pixel((wall.length / 2, level))
        canvas.label(f"spinta {number(thrust.force)} kN", [(x, y - 8), (x, y + 8)], size=10.0, fill=THRUST)
    jambs = {round(jamb, 3) for opening in wall.openings for jamb in (opening.offset, opening.far_jamb)}
    _draw_chain(canvas, sorted({0.0, round(wall.length, 3), *jambs}), canvas.pixel((0, 0))[1] + 12)
    if jambs:
        _draw_chain(canvas, [0.0, wall.length], canvas.pixel((0, top))[1] - 30)
    x, y = canvas.pixel((0, storey_height / 2))
    canvas.text((x - 6, y), number(storey_height, 2), size=10.0, fill=MUTED, text_anchor="end")
    canvas.dot((0, 0), 4.0, fill="#fff", stroke=ACCENT, stroke_width=2)
    canvas.scale_bar()
    return canvas.svg(f"Prospetto della parete {wall.id}")


def _rectangle(left: float, bottom: float, right: float, top: float) -> list[XY]:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def _draw_chain(canvas: Canvas, stations: list[float], y: float) -> None:
    xs = [canvas.pixel((station, 0))[0] for station in stations]
    canvas.pixel_line((xs[0], y), (xs[-1], y), stroke=MUTED, stroke_width=0.7)
    for x in xs:
        canvas.pixel_line((x, y - 3), (x, y + 3), stroke=MUTED)
    for (near, left), (far, right) in pairwise(zip(stations, xs, strict=True)):
        middle = (left + right) / 2
        canvas.label(number(far - near, 2), [(middle, y + 10), (middle, y + 22)], size=9.0, fill=MUTED)
