"""How one stage's carriage gives way. Arrays have an entry for each instant along their last axis."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from configurator.design.types import Design
from configurator.model.arrays import FY, FZ, Array, cross
from configurator.model.families import family_of
from configurator.model.formula import Origin
from configurator.model.guide import Guide
from configurator.model.loading.wrench import Triple
from configurator.model.sharing import elastic
from configurator.model.sharing.elastic import Stiffness
from configurator.model.sharing.layout import Influence


class Known(NamedTuple):
    """A real stiffness."""

    N_um: Stiffness
    origin: Origin


def stiffness_of(design: Design, guide: Guide) -> Known | None:
    """The user's, or else the family's estimate. None if there is neither."""
    if guide.stiffness_N_um and elastic.is_whole(guide.stiffness_N_um, guide.ratings):
        return Known(guide.stiffness_N_um, "user")
    estimate = family_of(design).estimated_stiffness(guide)
    if estimate is None:
        return None
    radial, axial = guide.stiffness_N_um or (0.0, 0.0)
    return Known((radial or estimate[0], axial or estimate[1]), "estimated")


class Motion(NamedTuple):
    """A small motion of a rigid body."""

    shift_mm: Array
    """[3, instant], of the origin."""
    turn_mrad: Array
    """[3, instant]."""

    def at(self, place_m: Array) -> Array:
        """[3, instant]: t + θ × r, in mm."""
        return np.asarray(self.shift_mm + cross(self.turn_mrad, place_m))


def _motion(q: Array, drive_at_mm: tuple[float, float]) -> Motion:
    """From q in µm and µrad. The shift along x is what keeps the drive point from moving that way."""
    t_y, t_z, *turn = q / 1000
    y, z = drive_at_mm
    t_x = (turn[2] * y - turn[1] * z) / 1000
    return Motion(np.array((t_x, t_y, t_z)), np.array(turn))


class Giving(NamedTuple):
    on_sliders: Motion | None
    """None without a real stiffness of every guide."""
    on_profiles: Motion | None
    """None unless a profile sags between its supports."""
    sags_mm: list[tuple[Any, Any] | None]
    """For each guide, along y and z in the middle of its span."""


@lru_cache(maxsize=16)
def _solved(layout: elastic.Sprung) -> tuple[Influence, Array]:
    """Most edits leave the layout as it is."""
    return elastic.influence([layout]), elastic.compliance(layout)


def giving_of(
    design: Design, guides: Sequence[Guide], wrench: Array, base_felt: Triple, drive_at_mm: tuple[float, float]
) -> Giving | None:
    """`wrench` is [instant, 5]. None if the sliders cannot carry it.

    A profile that sags by δ carries its slider's springs along. That is as if each spring pulled with k·δ.
    """
    family = family_of(design)
    known = [stiffness_of(design, guide) for guide in guides]
    real = all(known)
    layout = elastic.sprung(guides, [each.N_um if each and real else None for each in known], family.on_balls)
    shared, compliance = _solved(layout)
    if np.abs(shared.unsupported[0] @ wrench.T).max() > 1e-6 * (np.abs(wrench).max() + 1e-3):
        return None
    table = np.array(layout)
    rows = elastic.spring_rows(table[None, :, :3] / 1000)[0]
    forces = shared.loads[0, : FZ + 1] @ wrench.T
    pull = np.zeros(wrench.T.shape)
    sags = []
    first = 0
    for guide in guides:
        sags.append(family.sag_mm(design, guide, forces[:, first], base_felt[1:]))
        for load, sag in zip((FY, FZ), sags[-1] or (), strict=False):
            pull += np.outer(table[first, 3 + load] * rows[load, first], 1000 * sag)
        first += len(guide.sliders_at_mm)
    return Giving(
        _motion(compliance @ wrench.T, drive_at_mm) if real else None,
        _motion(compliance @ pull, drive_at_mm) if any(sags) else None,
        sags,
    )
