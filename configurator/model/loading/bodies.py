"""What moves with one stage, in the frame of the stage whose loads are sought."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from msgspec import Struct, structs

from configurator.design import stages
from configurator.design.directions import AXES, Vector, cross
from configurator.design.errors import DesignError
from configurator.design.texts import Text
from configurator.design.types import Design, Force, Mass, Mount
from configurator.model.arrays import Array, Rows
from configurator.model.guide import Guide
from configurator.model.loading.states import States
from configurator.model.loading.wrench import LoadSum, sums_in

TURN_STEP_DEG = 5


class GuideMass(NamedTuple):
    guide: Guide
    is_slider: bool
    """Or else the rail or profile."""
    mass: Mass


def rail_masses(guides: Sequence[Guide]) -> list[GuideMass]:
    """Of the rails whose weight is known, each at its middle."""
    rails = []
    for guide in guides:
        if rail_kg := guide.rail_kg:
            middle = ((guide.sliders_at_mm[0] + guide.sliders_at_mm[-1]) / 2, *guide.position_mm)
            rails.append(GuideMass(guide, False, Mass(mass_kg=rail_kg, at_mm=middle)))
    return rails


def guide_masses(design: Design, guides: Sequence[Guide]) -> tuple[list[GuideMass], list[GuideMass]]:
    """Of a stage's guides, at the middle of the stroke: what stays on the carriage below, and what moves."""
    rails = rail_masses(guides)
    sliders: list[GuideMass] = []
    for guide in guides:
        xs = guide.sliders_at_mm
        each = guide.slider_mass_kg or 0.0
        sliders += [GuideMass(guide, True, Mass(mass_kg=each, at_mm=(x, *guide.position_mm))) for x in xs if each]
    return (sliders, rails) if design.rail_moves else (rails, sliders)


class Frame(NamedTuple):
    """An upper stage's frame at mid-stroke, as seen from the stage whose loads are sought."""

    axes: tuple[Vector, Vector, Vector] = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))
    origin_mm: Vector = (0.0, 0.0, 0.0)

    def turned(self, vector: Vector) -> Vector:
        a, b, c = self.axes
        x, y, z = vector
        return (a[0] * x + b[0] * y + c[0] * z, a[1] * x + b[1] * y + c[1] * z, a[2] * x + b[2] * y + c[2] * z)

    def placed(self, point_mm: Vector) -> Vector:
        x, y, z = self.turned(point_mm)
        return (x + self.origin_mm[0], y + self.origin_mm[1], z + self.origin_mm[2])

    def carrying(self, mount: Mount) -> "Frame":
        x, y, z = map(self.turned, stages.axes_of(mount))
        return Frame((x, y, z), self.placed(mount.at_mm))

    def masses(self, masses: Sequence[Mass]) -> list[Mass]:
        return [structs.replace(mass, at_mm=self.placed(mass.at_mm)) for mass in masses]

    def forces(self, forces: Sequence[Force]) -> list[Force]:
        return [
            structs.replace(
                force,
                at_mm=self.placed(force.at_mm),
                force_N=self.turned(force.force_N),
                moment_Nm=self.turned(force.moment_Nm),
            )
            for force in forces
        ]


def _parts(vector: Vector, axis: str) -> tuple[Vector, Vector, Vector]:
    """Turned by φ about the axis, a vector is the first + cos φ · the second + sin φ · the third."""
    unit = AXES[f"+{axis}"]
    x, y, z = (part * along for part, along in zip(vector, unit, strict=True))
    return (x, y, z), (vector[0] - x, vector[1] - y, vector[2] - z), cross(unit, vector)


def turned_by(force: Force, degrees: float) -> Force:
    """As it points when the forces that can turn have turned so far."""
    if not force.turns_about:
        return force
    weights = np.array((1.0, np.cos(np.radians(degrees)), np.sin(np.radians(degrees))))
    push, moment = (
        tuple((weights @ _parts(each, force.turns_about)).tolist()) for each in (force.force_N, force.moment_Nm)
    )
    return structs.replace(force, force_N=push, moment_Nm=moment)


def any_turns(design: Design) -> bool:
    """Whether a force of this stage may point any way. All that do must turn about one axis."""
    axes = [(i, force.turns_about) for i, force in enumerate(design.force) if force.turns_about]
    for i, axis in axes:
        if axis != axes[0][1]:
            cause = Text("must be {axis}, as for the first: all such forces turn together", axis=axes[0][1])
            raise DesignError(cause, ("force", i, "turns_about"))
    return bool(axes)


def angles(turning: bool) -> Array:
    """The directions that are tried, in radians."""
    return np.radians(np.arange(0, 360 if turning else 1, TURN_STEP_DEG))


class Body(Struct, frozen=True):
    """Loads that keep their places among each other."""

    masses: list[Mass]
    forces: list[Force]
    by_cosine: list[Force]
    by_sine: list[Force]

    def sums(self, states: States, state: Rows, angle: Any) -> LoadSum:
        """For load cases that each have a state and an angle."""
        rows = states.situation[state]
        steady = sums_in(states.situations, self.masses, self.forces, rows)
        if not self.by_sine:
            return steady
        cosine = np.cos(angle)
        sine = np.sin(angle)
        turning = (sums_in(states.situations, (), each, rows) for each in (self.by_cosine, self.by_sine))
        return LoadSum(*(a + cosine * b + sine * c for a, b, c in zip(steady, *turning, strict=True)))


def body_of(masses: Sequence[Mass], forces: Sequence[Force], frame: Frame) -> Body:
    split: tuple[list[Force], list[Force], list[Force]] = ([], [], [])
    for force in forces:
        if not force.turns_about:
            split[0].append(force)
            continue
        parts = (_parts(force.force_N, force.turns_about), _parts(force.moment_Nm, force.turns_about))
        for each, push, moment in zip(split, *parts, strict=True):
            each.append(structs.replace(force, force_N=push, moment_Nm=moment))
    return Body(frame.masses(masses), *map(frame.forces, split))
