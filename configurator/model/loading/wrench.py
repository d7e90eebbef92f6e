"""From masses, forces, place and acceleration to a wrench. Lengths are in m here.

Every figure may be a number, or an array with one for each load case.
"""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from configurator.design.directions import Vector, cross
from configurator.design.types import Force, Mass
from configurator.model.arrays import Flags, Rows
from configurator.model.trajectory import Situation, presence

G = 9.81
Triple = Sequence[Any]
"""x, y and z."""


class LoadSum(NamedTuple):
    """Any number of masses and forces on one rigid body, summed about the origin."""

    mass: Any
    mass_x: Any
    mass_y: Any
    mass_z: Any
    """The first moments: each mass times its x, y and z."""
    fx: Any
    fy: Any
    fz: Any
    mx: Any
    my: Any
    mz: Any
    fx_y: Any
    fx_z: Any
    """Each force along x times the y and the z at which it acts."""


class Wrench(NamedTuple):
    """A force, and a moment about the origin."""

    fx: Any
    fy: Any
    fz: Any
    mx: Any
    my: Any
    mz: Any
    fx_y: Any
    fx_z: Any
    """The line of the force along x, by which two drives share it."""
    mass_y: Any
    mass_z: Any
    """Each mass times its y and z, by which they share the mass."""


def sum_loads(masses: Iterable[Mass], forces: Iterable[Force]) -> LoadSum:
    mass = mass_x = mass_y = mass_z = 0.0
    for each in masses:
        x, y, z = each.at_mm
        mass += each.mass_kg
        mass_x += each.mass_kg / 1000 * x
        mass_y += each.mass_kg / 1000 * y
        mass_z += each.mass_kg / 1000 * z
    pushed = [0.0] * 8
    for force in forces:
        at: Vector = (force.at_mm[0] / 1000, force.at_mm[1] / 1000, force.at_mm[2] / 1000)
        moment = [lever + pure for lever, pure in zip(cross(at, force.force_N), force.moment_Nm, strict=True)]
        along = force.force_N[0]
        for n, value in enumerate((*force.force_N, *moment, along * at[1], along * at[2])):
            pushed[n] += value
    return LoadSum(mass, mass_x, mass_y, mass_z, *pushed)


def _is_steady(load: Mass | Force) -> bool:
    return load.during == "always" and (isinstance(load, Mass) or not load.between_mm)


def come_and_go(masses: Iterable[Mass], forces: Iterable[Force]) -> bool:
    """Whether some load is not always there."""
    return not (all(map(_is_steady, masses)) and all(map(_is_steady, forces)))


def any_acts(forces: Sequence[Force], situations: Sequence[Situation]) -> Flags:
    """For each situation."""
    acting = np.zeros(len(situations), bool)
    for force in forces:
        acting |= presence(force, situations)
    return acting


def sums_in(
    situations: Sequence[Situation], masses: Sequence[Mass], forces: Sequence[Force], rows: Rows | None = None
) -> LoadSum:
    """The loads that are there in each situation. `rows` picks a situation for each load case."""
    if not come_and_go(masses, forces):
        return sum_loads(masses, forces)
    steady = sum_loads(filter(_is_steady, masses), filter(_is_steady, forces))
    loads: list[Mass | Force] = [*masses, *forces]
    others = [load for load in loads if not _is_steady(load)]
    each = [sum_loads((load,), ()) if isinstance(load, Mass) else sum_loads((), (load,)) for load in others]
    present = np.array([presence(load, situations) for load in others], float).T
    columns = (present @ np.array(each) + steady).T
    return LoadSum(*(columns if rows is None else columns[:, rows]))


def wrench_of(loads: LoadSum, felt: Triple, shift: Triple | None = None) -> Wrench:
    """What a body applies when it feels `felt`, gravity less its acceleration, and stands `shift` from its place.

    A mass m at r applies the force m·felt, and so the moment r × m·felt. Summed over all masses that is
    (Σ m)·felt and (Σ m·r) × felt. Shifting the body adds shift × its whole force to the moment.
    """
    felt_x, felt_y, felt_z = felt
    fx = loads.fx + loads.mass * felt_x
    fy = loads.fy + loads.mass * felt_y
    fz = loads.fz + loads.mass * felt_z
    weight_y = loads.mass_y * felt_x
    weight_z = loads.mass_z * felt_x
    mx = loads.mx + loads.mass_y * felt_z - loads.mass_z * felt_y
    my = loads.my + weight_z - loads.mass_x * felt_z
    mz = loads.mz + loads.mass_x * felt_y - weight_y
    fx_y = loads.fx_y + weight_y
    fx_z = loads.fx_z + weight_z
    if shift is None:
        return Wrench(fx, fy, fz, mx, my, mz, fx_y, fx_z, loads.mass_y, loads.mass_z)
    x, y, z = shift
    moment = (mx + y * fz - z * fy, my + z * fx - x * fz, mz + x * fy - y * fx)
    mass_y = loads.mass_y + y * loads.mass
    mass_z = loads.mass_z + z * loads.mass
    return Wrench(fx, fy, fz, *moment, fx_y + y * fx, fx_z + z * fx, mass_y, mass_z)


def together(wrenches: Iterable[Wrench]) -> Wrench:
    return Wrench(*map(sum, zip(*wrenches, strict=True)))
