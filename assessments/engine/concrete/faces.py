"""Sections as the capacity formulas see them: bent in one plane and one sense. Sizes in m, areas in m²."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any, Literal

import numpy as np

from assessments.engine.building.sections import Section
from assessments.engine.concrete.bending import Interaction, Outline
from assessments.engine.concrete.chord_rotation import confinement_efficiency, lap_factor
from assessments.engine.concrete.materials import GAMMA_C, GAMMA_S, ConcreteProperties, Properties, SteelProperties
from assessments.engine.units import Array, Indices

# A circle resists shear as a rectangle this much narrower; its hoops pull at an angle.
CIRCLE_WEB_SHARE, HOOP_SHARE = 0.8, math.pi / 4
NO_DETAILING_FACTOR = 0.85
# The strengths of NTC 2018 8.7.2: the means, divided by FC, divided by FC and γ, and multiplied by FC.
Use = Literal["mean", "ductile", "design", "amplified"]


@dataclass(frozen=True, eq=False)
class Faces:
    """Arrays of one shape. `b` is across the plane of bending and `h` in it."""

    # Into the `Interaction`s of the `Catalogue`.
    curve: Indices
    b: Array
    h: Array
    cover: Array
    area: Array
    circular: Array
    # The bars in tension (side bars included), their outer layer, and those in compression.
    tension_area: Array
    outer_area: Array
    compression_area: Array
    bar_diameter: Array
    # For shear: web width, effective depth, resisting area, and the stirrups' lever arm outside walls.
    web: Array
    d: Array
    shear_area: Array
    lever: Array
    stirrup_area: Array
    spacing: Array
    confinement: Array
    lap_factor: Array
    detailing_factor: Array
    fcm: Array
    fym: Array
    fywm: Array
    FC_c: Array
    FC_s: Array
    FC_w: Array
    gamma_c: Array
    gamma_s: Array

    def __getitem__(self, index: Any) -> "Faces":
        return Faces(*(getattr(self, field.name)[index] for field in fields(self)))

    @cached_property
    def fc(self) -> Array:
        """For ductile mechanisms, like `fy`."""
        return self.fcm / self.FC_c

    @cached_property
    def fy(self) -> Array:
        return self.fym / self.FC_s

    @cached_property
    def fcd(self) -> Array:
        """For brittle mechanisms, like `fywd`."""
        return self.fc / self.gamma_c

    @cached_property
    def fywd(self) -> Array:
        return self.fywm / (self.FC_w * self.gamma_s)


def _disc_m2(diameter_mm: float) -> float:
    return math.pi * (diameter_mm / 2000) ** 2


def outline_of(section: Section, plane: int, hogging: bool) -> Outline:
    """Plane 0 holds h. Unless `hogging`, the bottom bars are in tension."""
    b, h = (section.width, section.depth) if plane == 0 else (section.depth, section.width)
    layers: dict[float, float] = {}
    for along_b, along_h, diameter in section.bar_positions():
        depth = round(h / 2 + (1 if hogging else -1) * (along_h if plane == 0 else along_b), 9)
        layers[depth] = layers.get(depth, 0.0) + _disc_m2(diameter)
    return Outline(b, h, section.circular, tuple(sorted(layers.items())))


def _held_gaps(length: float, bars: int, legs: int) -> list[float]:
    """Between the bars of one face that a stirrup or tie holds, spread as evenly as the bars allow."""
    gaps = min(legs, bars) - 1
    return [length * ((bars - 1 + k) // gaps) / (bars - 1) for k in range(gaps)]


def _confinement(section: Section, bar_diameter_m: float) -> float:
    stirrups, bars = section.stirrups, section.bars
    if stirrups is None or stirrups.hooks != 135:
        return 0.0
    b, h = section.width - 2 * section.cover, section.depth - 2 * section.cover
    gaps = []
    if not section.circular:
        gaps = [gap for count, _ in (bars.top, bars.bottom) for gap in _held_gaps(b, count, stirrups.legs)]
        gaps += 2 * _held_gaps(h, bars.side[0] + 2, stirrups.cross_legs)
    grown = bar_diameter_m + stirrups.diameter / 1000
    return confinement_efficiency(spacing_m=stirrups.spacing, core_m=(b + grown, h + grown), held_gaps_m=gaps)


def _shear_sizes(section: Section, outline: Outline, plane: int, bar_diameter_m: float) -> dict[str, float]:
    stirrups = section.stirrups
    legs = (stirrups.cross_legs if plane else stirrups.legs) * _disc_m2(stirrups.diameter) if stirrups else 0.0
    sizes = {"spacing": stirrups.spacing if stirrups else 1.0}
    if not section.circular:
        d = outline.h - section.cover
        return sizes | {"web": outline.b, "d": d, "shear_area": outline.b * d, "lever": 0.9 * d, "stirrup_area": legs}
    hoop = stirrups.diameter / 1000 if stirrups else 0.0
    outside_hoops = outline.h - 2 * section.cover + bar_diameter_m + 2 * hoop
    return sizes | {
        "web": CIRCLE_WEB_SHARE * outline.h,
        "d": outline.h / 2 + (outline.h - 2 * section.cover) / math.pi,
        "shear_area": math.pi * (outside_hoops - hoop) ** 2 / 4,
        "lever": outside_hoops,
        "stirrup_area": HOOP_SHARE * 2 * _disc_m2(1000 * hoop),
    }


def _geometry(section: Section, plane: int, hogging: bool, ribbed: bool) -> dict[str, float]:
    outline = outline_of(section, plane, hogging)
    depth, area = np.array(outline.layers).T
    # A circle has no layers: its outer quarters stand for them.
    reach = (outline.h - 2 * section.cover) / 4 * section.circular + section.cover + 1e-6
    diameter = float(np.mean([size for *_, size in section.bar_positions()])) / 1000
    lap = lap_factor(lap_m=section.lap_length, bar_diameter_m=diameter, ribbed=ribbed, hooks=bool(section.lap_hooks))
    return _shear_sizes(section, outline, plane, diameter) | {
        "b": outline.b,
        "h": outline.h,
        "cover": section.cover,
        "area": section.area,
        "circular": section.circular,
        "tension_area": area[depth > reach].sum(),
        "outer_area": area[depth >= outline.h - reach].sum(),
        "compression_area": area[depth <= reach].sum(),
        "bar_diameter": diameter,
        "confinement": _confinement(section, diameter),
        "lap_factor": lap,
        "detailing_factor": 1.0 if section.seismic_detailing else NO_DETAILING_FACTOR,
    }


class Catalogue:
    """Every face of some sections. With `unfactored`, each FC and γ is 1."""

    def __init__(
        self, sections: Mapping[str, Section], materials: Mapping[str, Properties], unfactored: bool = False
    ) -> None:
        self._first = {name: 4 * index for index, name in enumerate(sections)}
        self._outlines: list[Outline] = []
        self._curves: dict[Use, Interaction] = {}
        rows = []
        for section in sections.values():
            concrete, steel = materials[section.concrete], materials[section.steel]
            hoops = materials[section.stirrup_steel or section.steel]
            assert isinstance(concrete, ConcreteProperties)
            assert isinstance(steel, SteelProperties)
            assert isinstance(hoops, SteelProperties)
            factors = {"FC_c": concrete.FC, "FC_s": steel.FC, "FC_w": hoops.FC, "gamma_c": GAMMA_C, "gamma_s": GAMMA_S}
            strengths = {"fcm": concrete.fcm, "fym": steel.fym, "fywm": hoops.fym}
            strengths |= dict.fromkeys(factors, 1.0) if unfactored else factors
            for plane, hogging in ((0, False), (0, True), (1, False), (1, True)):
                self._outlines.append(outline_of(section, plane, hogging))
                rows.append(_geometry(section, plane, hogging, steel.ribbed) | strengths)
        columns = {key: np.array([row[key] for row in rows], dtype=float) for key in rows[0]}
        self.faces = Faces(curve=np.arange(len(rows)), **columns)

    def index(self, section: str, plane: int) -> int:
        """Of the face in sagging; that in hogging is the next."""
        return self._first[section] + 2 * plane

    def curves(self, use: Use) -> Interaction:
        if use not in self._curves:
            faces = self.faces
            fc, fy = {
                "mean": (faces.fcm, faces.fym),
                "ductile": (faces.fc, faces.fy),
                "design": (faces.fcd, faces.fy / faces.gamma_s),
                "amplified": (faces.fcm * faces.FC_c, faces.fym * faces.FC_s),
            }[use]
            self._curves[use] = Interaction.of(list(zip(self._outlines, fc.tolist(), fy.tolist(), strict=True)))
        return self._curves[use]
