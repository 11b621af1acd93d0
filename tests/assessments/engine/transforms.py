"""Ways of drawing the same building differently. Each returns a new building file."""

import copy
import math
import random


def _mapped(document, point, angle):
    document = copy.deepcopy(document)
    for element in (*document.get("walls", ()), *document.get("ties", ())):
        element["start"], element["end"] = point(*element["start"]), point(*element["end"])
    for storey in document["storeys"]:
        for floor in storey["floors"]:
            floor["outline"] = [point(*vertex) for vertex in floor["outline"]]
            if floor["span_angle"] is not None:
                floor["span_angle"] = angle(floor["span_angle"]) % 360
    return document


def turned(document, degrees):
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return _mapped(document, lambda x, y: [cos * x - sin * y, sin * x + cos * y], lambda angle: angle + degrees)


def mirrored(document):
    return _mapped(document, lambda x, y: [-x, y], lambda angle: 180 - angle)


def moved(document, dx, dy):
    return _mapped(document, lambda x, y: [x + dx, y + dy], lambda angle: angle)


def reordered(document, seed=0):
    """Walls, openings and floors shuffled, and about half of the walls drawn from their other end."""
    document, rng = copy.deepcopy(document), random.Random(seed)
    rng.shuffle(document["walls"])
    for storey in document["storeys"]:
        rng.shuffle(storey["floors"])
    for wall in document["walls"]:
        rng.shuffle(wall.get("openings", []))
        if rng.random() < 0.5:
            length = math.dist(wall["start"], wall["end"])
            wall["start"], wall["end"] = wall["end"], wall["start"]
            for opening in wall.get("openings", ()):
                opening["offset"] = max(length - opening["offset"] - opening["width"], 0)
    return document


TRANSFORMS = {
    "turned a quarter": lambda document: turned(document, 90),
    "turned 33°": lambda document: turned(document, 33),
    "mirrored": mirrored,
    "moved to UTM coordinates": lambda document: moved(document, 368_249.37, 4_690_057.11),
    "reordered": reordered,
}
