"""Seeded plausible masonry buildings: 1 to 5 storeys, L-shaped and skew plans, irregular openings, both floors."""

import math
import random
from itertools import pairwise

SITES = [(42.35, 13.4), (38.271, 16.297), (43.585, 13.559), (44.5, 11.34), (40.85, 14.27)]
TYPES = ["rough_hewn_stone", "split_stone", "soft_stone_blocks", "squared_stone", "solid_brick", "perforated_brick"]


def _grid(rng, most):
    lines = [0.0]
    for _ in range(rng.randint(1, most)):
        lines.append(round(lines[-1] + rng.uniform(3.4, 6.2), 2))
    return lines


def _openings(rng, length):
    openings, s = [], rng.uniform(0.7, 1.8)
    while (width := rng.uniform(0.8, 1.5)) + s < length - 0.7:
        sill, height = (0.0, rng.uniform(2.0, 2.3)) if rng.random() < 0.3 else (0.9, rng.uniform(1.1, 1.5))
        openings.append({"offset": round(s, 3), "width": round(width, 3), "sill": sill, "height": round(height, 2)})
        s += width + rng.uniform(0.9, 3.0)
    return openings if rng.random() < 0.85 else []


def _runs(edges):
    """Unit edges (line, position) joined into (line, first, last) runs."""
    runs = []
    for line, position in sorted(edges):
        if runs and runs[-1][0] == line and runs[-1][2] == position:
            runs[-1][2] = position + 1
        else:
            runs.append([line, position, position + 1])
    return runs


def _wall_lines(rooms):
    along_x = {(j + side, i) for i, j in rooms for side in (0, 1)}
    along_y = {(i + side, j) for i, j in rooms for side in (0, 1)}
    lines = [(f"X{j}", (first, j), (last, j)) for j, first, last in _runs(along_x)]
    return lines + [(f"Y{i}", (i, first), (i, last)) for i, first, last in _runs(along_y)]


def random_building(seed, *, storeys=None, diaphragm=None):
    """A building file. `storeys` and `diaphragm` fix what would otherwise be drawn."""
    rng = random.Random(seed)
    xs, ys = _grid(rng, 4), _grid(rng, 3)
    rooms = {(i, j) for i, _ in enumerate(pairwise(xs)) for j, _ in enumerate(pairwise(ys))}
    if len(xs) > 2 and len(ys) > 2 and rng.random() < 0.5:
        rooms.remove(max(rooms))
    skew = rng.choice([0, 0, 0, rng.uniform(-0.2, 0.2)])

    def point(i, j):
        return [round(xs[i] + skew * ys[j], 3), ys[j]]

    count = storeys or rng.randint(1, 5)
    kind = diaphragm or rng.choice(["rigid", "rigid", "flexible", "mixed"])
    ring_beam = kind == "rigid" or rng.random() < 0.3
    top_thickness = rng.uniform(0.32, 0.5)
    document = {
        "format": "sismica/1",
        "name": f"Edificio casuale {seed}",
        "site": dict(zip(("lat", "lon"), rng.choice(SITES), strict=True), soil=rng.choice("ABCDE"), topography="T1"),
        "use_class": rng.choice(["II", "II", "III"]),
        "knowledge_level": rng.choice(["LC1", "LC2"]),
        "materials": {"m": {"kind": "masonry", "type": rng.choice(TYPES)}},
        "storeys": [],
        "walls": [],
    }
    usual = {}
    for number in range(1, count + 1):
        roof = number == count
        if roof and count > 1 and len(xs) > 3 and rng.random() < 0.3:
            rooms = {room for room in rooms if room[0] > 0}
        rigid = kind == "rigid" or (kind == "mixed" and rng.random() < 0.5)
        floors = [
            {
                "outline": [point(i, j), point(i + 1, j), point(i + 1, j + 1), point(i, j + 1)],
                "span_angle": rng.choice([0, math.degrees(math.atan2(1, skew)), None if rigid else 0]),
                "g1": round(rng.uniform(2.2, 3.2) if rigid else rng.uniform(0.5, 1.0), 2),
                "g2": round(rng.uniform(0.8, 2.0), 2),
                "q": 0.5 if roof else 2.0,
                "category": "H" if roof else "A",
            }
            for i, j in sorted(rooms)
        ]
        height = round(rng.uniform(2.9, 3.8), 2)
        document["storeys"].append({"height": height, "diaphragm": "rigid" if rigid else "flexible", "floors": floors})
        for name, start, end in _wall_lines(rooms):
            fresh = _openings(rng, math.dist(point(*start), point(*end)))
            aligned = usual.setdefault((start, end), fresh)
            document["walls"].append(
                {
                    "id": f"{name}-{number}",
                    "storey": number,
                    "start": point(*start),
                    "end": point(*end),
                    "thickness": round(top_thickness + 0.07 * (count - number), 2),
                    "material": "m",
                    "ring_beam": ring_beam,
                    "openings": [dict(opening) for opening in (aligned if rng.random() < 0.8 else fresh)],
                }
            )
    return document


def random_pushover(seed, **fixed):
    """`random_building` set up for a pushover, with every kind of spandrel and of shear strength."""
    document, rng = random_building(seed, **fixed), random.Random(f"spandrels {seed}")
    spandrels = {"toothed_spandrels": rng.random() < 0.5, "lintel": rng.choice(["rc_or_steel", "timber", "arch"])}
    for wall in document["walls"]:
        wall.update(spandrels)
    if document["materials"]["m"]["type"] in TYPES[2:] and rng.random() < 0.4:
        document["materials"]["m"] |= {"fb": rng.choice([3.0, 8.0, 15.0]), "course_height": 0.06}
        document["materials"]["m"]["overlap"] = rng.choice([0.06, 0.12])
    return document | {"analysis": {"method": "pushover"}}
