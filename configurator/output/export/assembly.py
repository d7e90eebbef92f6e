"""The named solids that every CAD export is made of."""

import math
from collections.abc import Iterator

import numpy as np
from msgspec import Struct, structs
from numpy.typing import NDArray

from configurator.design.directions import Vector
from configurator.design.texts import Text
from configurator.design.types import Force, Mass
from configurator.design.units import METRIC, Units
from configurator.geometry import colours
from configurator.geometry.masses.packing import mass_box
from configurator.geometry.solids.gantry import Placing, joining_plates, placings, plates_are_carriage
from configurator.geometry.solids.hardware import hardware
from configurator.geometry.solids.meshes import Mesh, indexed
from configurator.geometry.solids.shapes import Round, Solid, box, matrix
from configurator.geometry.view.scene import carriage_of
from configurator.model.arrays import Array
from configurator.model.machine import Machine
from configurator.model.result import Result

_SEGMENTS = 24
_LONGEST_NAME = 100
_LOADS = "Carriage and loads"


class CadSolid(Struct, frozen=True):
    """A named solid in its place; those of one guide share a group."""

    name: str
    group: str
    solid: Solid | Mesh
    """A mesh is closed and has flat faces."""
    placing: Array
    """3 × 4, in mm."""
    colour: colours.Colour

    def mesh(self) -> tuple[Array, NDArray[np.int64]]:
        """Vertices and faces, in its own frame."""
        if isinstance(self.solid, Solid):
            return indexed(self.solid, _SEGMENTS)
        vertices, corners = np.unique(self.solid.triangles.reshape(-1, 3), axis=0, return_inverse=True)
        return vertices.astype(float), corners.reshape(-1, 3)

    def placed_mesh(self) -> tuple[Array, NDArray[np.int64]]:
        """The same in the machine's frame."""
        vertices, faces = self.mesh()
        return vertices @ self.placing[:, :3].T + self.placing[:, 3], faces


def _printable(text: str) -> str:
    """On one line, without control characters."""
    return " ".join("".join(c if c.isprintable() else " " for c in text).split())[:_LONGEST_NAME]


def assembly_name(machine: Machine, units: Units = METRIC) -> str:
    """The project's title, and a warning if the design fails."""
    title = _printable(machine.design.project.title) or Text("Linear guide")
    return units.text(title if machine.passes else Text("{title} (the design FAILS)", title=title))


def cad_solids(machine: Machine, with_loads: bool = False) -> list[CadSolid]:
    """In the frame of the lowest sliders, with every stage at the start of its stroke."""
    found: list[CadSolid] = []
    poses = placings(machine.stages, [0.0] * len(machine.stages))
    above = (*machine.stages[1:], None)
    for name, stage, upper, pose in zip(machine.names, machine.stages, above, poses, strict=True):
        parts = list(_guides(stage, pose))
        parts += _plates(stage, upper, pose) if upper else ()
        parts += _loads(stage, pose) if with_loads else ()
        prefix = f"{_printable(name)}: " if machine.is_gantry else ""
        found += (structs.replace(part, name=prefix + part.name, group=prefix + part.group) for part in parts)
    return found


def _guides(stage: Result, pose: Placing) -> Iterator[CadSolid]:
    for piece in hardware(stage).smooth_pieces:
        remark = "schematic" if piece.schematic else "raceways schematic" if piece.kind == "rail" else "envelope"
        group = str(stage.guides[piece.guide].name.capitalize())
        carrier = pose.rails if piece.slider is None else pose.sliders
        placing = carrier[:3] @ np.vstack((matrix(piece.placement), (0, 0, 0, 1)))
        colour = colours.PIECES.get(piece.kind, colours.OUTLINE)
        yield CadSolid(f"{piece.name} ({remark})", group, piece.solid, placing, colour)


def _plates(lower: Result, upper: Result, pose: Placing) -> Iterator[CadSolid]:
    for number, plate in enumerate(joining_plates(lower, upper), 1):
        name = f"{upper.design.mount.joint or 'Own'} plate {number} (schematic)"
        yield CadSolid(name, "Joining plates", plate, pose.loads[:3], colours.PLATE)


def _loads(stage: Result, pose: Placing) -> Iterator[CadSolid]:
    """All masses and forces, whenever they act."""
    if not stage.design.rail_moves and not plates_are_carriage(stage):
        bodies = carriage_of(stage)
        for number, body in enumerate(bodies, 1):
            name = f"Carriage {number} (schematic)" if len(bodies) > 1 else "Carriage (schematic)"
            yield CadSolid(name, _LOADS, body, pose.loads[:3], colours.PLATE)
    marker_mm = max(guide.size_mm for guide in stage.guides) / 2
    for number, mass in enumerate(stage.design.mass, 1):
        yield _mass(mass, number, pose.loads, marker_mm)
    for number, force in enumerate(stage.design.force, 1):
        yield _force(force, number, pose.frame if force.fixed_to == "frame" else pose.loads, marker_mm)


def _marker(at_mm: Vector, radius_mm: float) -> Solid:
    """A double cone about a point."""
    x, y, z = at_mm
    return Solid((Round((x, y), ((z - radius_mm, 0.0), (z, radius_mm), (z + radius_mm, 0.0)), "z"),))


def _mass(mass: Mass, number: int, pose: Array, marker_mm: float) -> CadSolid:
    """The box around it, or a marker if it has no size."""
    name = f"Mass {number} {_printable(mass.name)}".strip() + f", {mass.mass_kg:g} kg"
    low, high = np.array(mass_box(mass))
    if (low == high).all():
        marker = _marker(mass.at_mm, marker_mm)
        return CadSolid(f"{name} (centre of gravity)", _LOADS, marker, pose[:3], colours.APPLIED)
    high = np.maximum(high, low + 0.1)  # a sheet with no thickness is no solid
    block = box(*np.column_stack((low, high)).ravel().tolist())
    return CadSolid(f"{name} (envelope)", _LOADS, Solid((block,)), pose[:3], colours.APPLIED)


def _force(force: Force, number: int, pose: Array, marker_mm: float) -> CadSolid:
    """An arrow with its tip where the force acts, or a marker if it has no one direction."""
    name = f"Force {number} {_printable(force.name)}".strip()
    size = math.hypot(*force.force_N)
    if not size or force.turns_about:
        marker = _marker(force.at_mm, marker_mm / 2)
        return CadSolid(f"{name} (where it acts)", _LOADS, marker, pose[:3], colours.APPLIED)
    # The arrow is turned about its Z, which goes along the force. X is any direction square to that.
    along = np.array(force.force_N) / size
    aside = np.cross(along, np.eye(3)[np.abs(along).argmin()])
    aside /= np.linalg.norm(aside)
    placing = np.vstack((np.column_stack((aside, np.cross(along, aside), along, force.at_mm)), (0, 0, 0, 1)))
    outline = ((-8.0, 0.2), (-2.0, 0.2), (-2.0, 0.6), (0.0, 0.0))
    arrow = Round((0.0, 0.0), tuple((at * marker_mm, radius * marker_mm) for at, radius in outline), "z")
    return CadSolid(f"{name}, {size:g} N (arrow)", _LOADS, Solid((arrow,)), pose[:3] @ placing, colours.APPLIED)
