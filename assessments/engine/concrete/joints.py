"""The joints on top of columns, each in every plane in which beams enter it, and the forces across them."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse

from assessments.engine.checks.table import Place
from assessments.engine.concrete import joint_capacity
from assessments.engine.concrete.faces import Faces
from assessments.engine.concrete.joint_capacity import CONFINING_SHARE, LEVER_SHARE
from assessments.engine.concrete.member_values import Values, strength_values
from assessments.engine.concrete.members import IN_PLANE_COSINE, Arm, Members
from assessments.engine.geometry import NOISE_M, overlap
from assessments.engine.units import KN_M2_PER_MPA, Array, Floats, Indices

SQUARE_OF_CIRCLE = 0.886  # the side of the square of equal area
FACING_COSINE = 0.9


class JointForces(NamedTuple):
    """Along the column's plane: what the beams of each side and the column above put on the top of the joint."""

    first: Array
    second: Array
    column: Array


def joint_name(column: str) -> str:
    return f"N.{column}"


@dataclass(frozen=True, eq=False)
class Joints:
    """`faces` are those of the members' catalogue. Arrays have one entry for each of `lines`."""

    members: Members
    faces: Faces

    def _arms(self, line: int) -> list[tuple[Arm, float]]:
        """The beams at the head of a column's line, each with its cosine to that plane."""
        members = self.members
        across = members.lines[line].across[:2]
        return [(arm, float(arm.outward @ across)) for arm in members.arms.get(int(members.piece[line]), ())]

    def _covers(self, line: int, arm: Arm) -> bool:
        members = self.members
        column, width = self.faces.b[members.face[1, line]], members.span_size(arm.span)[0]
        beam = members.topology.spans[arm.span].beam
        offset = members.layout.framing.beam_lines.across(beam, members.lines[line].points[1, :2])
        covered = overlap(offset - width / 2, offset + width / 2, -column / 2, column / 2)
        return bool(covered >= CONFINING_SHARE * column - NOISE_M)

    def confined(self, column: int) -> bool:
        """Fully, as NTC 2018 7.4.4.3 has it."""
        for line in (column, column + self.members.upright_count):
            covering = [(arm, cosine) for arm, cosine in self._arms(line) if self._covers(line, arm)]
            depths = [
                max(
                    (self.members.span_size(arm.span)[1] for arm, cos in covering if side * cos > FACING_COSINE),
                    default=0,
                )
                for side in (1, -1)
            ]
            if min(depths) == 0 or min(depths) < CONFINING_SHARE * max(depths) - NOISE_M:
                return False
        return True

    @cached_property
    def columns(self) -> list[int]:
        """Those with a joint on top, confined or not."""
        members = self.members
        return [k for k in range(members.upright_count) if members.pieces[k].kind == "column" and k in members.arms]

    @cached_property
    def lines(self) -> Indices:
        """The columns' lines whose joint is checked."""
        loose = [column for column in self.columns if not self.confined(column)]
        both = [column + plane * self.members.upright_count for column in loose for plane in (0, 1)]
        return np.array([k for k in both if any(abs(cos) > IN_PLANE_COSINE for _, cos in self._arms(k))], dtype=np.intp)

    @cached_property
    def _beams(self) -> tuple[sparse.csr_array, Array]:
        """From the lines' moments at their faces to the force of each side; and the least and most of that force."""
        members, faces, count = self.members, self.faces, len(self.lines)
        matrix, limits = sparse.lil_array((2 * count, 2 * len(members.lines))), np.zeros((2, 2, count))
        for row, column in enumerate(self.lines.tolist()):
            for arm, cosine in self._arms(column):
                line, side = members.spans[arm.span], int(cosine < 0)
                face = members.face[2 * arm.end, line] + np.arange(2)
                matrix[side * count + row, arm.end * len(members.lines) + line] = -cosine / (
                    LEVER_SHARE * faces.d[face[0]]
                )
                yielding = KN_M2_PER_MPA * faces.tension_area[face] * faces.fym[face] * faces.FC_s[face]
                limits[:, side, row] += np.sort(cosine * yielding * [-1, 1])
        return sparse.csr_array(matrix), limits

    @cached_property
    def _above(self) -> tuple[sparse.csr_array, sparse.csr_array]:
        """To each joint: from the lines' dM/dx, and from the uprights' axial forces."""
        members, count = self.members, len(self.lines)
        shear, axial = (sparse.lil_array((count, size)) for size in (len(members.lines), members.upright_count))
        feet = np.array(members.topology.feet)
        for row, column in enumerate(self.lines.tolist()):
            for upright in np.flatnonzero(feet == members.piece[column]).tolist():
                axial[row, upright] = 1.0
                for line in (upright, upright + members.upright_count):
                    shear[row, line] = -members.lines[line].across @ members.lines[column].across
        return sparse.csr_array(shear), sparse.csr_array(axial)

    def forces(self, moments: Array, simple: Array | None = None) -> JointForces:
        """From the sagging moments [end, line, any] and the simply supported moments [end, line] at the faces."""
        members, slope = self.members, (moments[1] - moments[0]) / self.members.length[:, None]
        inwards = np.array([line.to_face for line in members.lines]).T * [[1.0], [-1.0]]
        at_faces = moments + inwards[..., None] * slope + (0.0 if simple is None else simple[..., None])
        first, second = np.split(self._beams[0] @ at_faces.reshape(2 * len(slope), -1), 2)
        return JointForces(first, second, self._above[0] @ slope)

    def axial(self, at_feet: Array) -> Array:
        """From the uprights' compression [upright, any]."""
        return self._above[1] @ at_feet

    def limited(self, forces: JointForces) -> JointForces:
        """No beam pulls more than its bars can, and the column's shear falls with them. The joint is the last axis."""
        low, high = self._beams[1]
        first, second = np.clip(forces.first, low[0], high[0]), np.clip(forces.second, low[1], high[1])
        before = np.abs(forces.first + forces.second)
        kept = np.minimum(np.abs(first + second) + NOISE_M, before + NOISE_M) / (before + NOISE_M)
        return JointForces(first, second, forces.column * kept)

    @cached_property
    def _sizes(self) -> Values:
        faces = self.faces[self.members.face[1, self.lines]]
        square = np.where(faces.circular, SQUARE_OF_CIRCLE, 1.0)
        widths = [
            min(
                self.members.span_size(arm.span)[0] for arm, cosine in self._arms(line) if abs(cosine) > IN_PLANE_COSINE
            )
            for line in self.lines.tolist()
        ]
        b, h, beam = square * faces.b, square * faces.h, np.array(widths)
        width = joint_capacity.effective_width_m(column_width_m=b, column_depth_m=h, beam_width_m=beam)
        sizes = {"bc": b, "hc": h, "c": faces.cover, "bw": beam, "bj": width, "Aj": width * (h - 2 * faces.cover)}
        return strength_values(faces, design=True) | sizes

    def values(self, forces: JointForces, axial: Floats, *, tension: bool) -> Values:
        """From `limited` forces."""
        sizes, total = self._sizes, forces.first + forces.second + forces.column
        sense, stress = np.where(total < 0, -1.0, 1.0), axial / (KN_M2_PER_MPA * sizes["Aj"])
        capacity = joint_capacity.tension_capacity_kN if tension else joint_capacity.compression_capacity_kN
        return sizes | {
            "T1": sense * forces.first,
            "T2": sense * forces.second,
            "V_col": -sense * forces.column,
            "V_j": np.abs(total),
            "N": axial,
            "sigma": stress,
            "f_j": 0.3 * np.sqrt(sizes["fc"]) if tension else 0.5 * sizes["fc"],
            "V_R": capacity(area_m2=sizes["Aj"], stress_MPa=stress, fc_MPa=sizes["fc"]),
        }

    def place(self, row: int, case: str) -> Place:
        line = self.lines[row]
        _, column, storey, text = self.members.place(line, f"lungo {'hb'[self.members.lines[line].plane]}", case)
        return Place(joint_name(column), column, storey, text)
