"""The bending of profiles that move through their sliders, as cantilevers.

Take e along the profile from the slider towards a load, and F and M as that load's force and its moment about the
slider. At the distance u the profile bears M − u·e × F, and a piece du of it turns all beyond it by that over E·I. So a
point at p moves by

    ∫ (A − u·B) × (p − u·e) du  =  A × p·m − (A × e + B × p)·m²/2 + B × e·m³/3

with A = M/(E·I) and B = e × F/(E·I). It runs to m, where the point or the load joins the profile, whichever is nearer.
A load on the other side of the slider does not move the point. The slider's length is left out, on the safe side.
"""

from typing import Any

import numpy as np

from configurator.design import directions
from configurator.model.arrays import Array
from configurator.model.families import family_of
from configurator.model.loading.poses import StageLoads


def cross(a: Any, b: Any) -> Array:
    """Of [3, instant]. numpy's own takes several times as long."""
    return np.array(directions.cross(a, b))


def bending_mm(stage: StageLoads, place_m: Array, joins_at_m: Array) -> Array | None:
    """[3, instant], of a point that joins the profiles at that x. None unless they move and are known as beams."""
    family = family_of(stage.design)
    beams = [beam for guide in stage.guides if (beam := family.bending_N_m2(guide))]
    if not stage.design.rail_moves or not beams:
        return None
    against_y, against_z = np.sum(beams, axis=0)
    giving = np.array((0.0, 1 / against_z, 1 / against_y))[:, None]  # a moment about y bends it along z
    root = np.mean([(guide.sliders_at_mm[0], *guide.position_mm) for guide in stage.guides], axis=0)[:, None] / 1000
    half = max(guide.length_mm or 0.0 for guide in stage.guides) / 2000
    offset = stage.offset()
    reach = np.clip(joins_at_m - root[0], offset - half, offset + half)
    way = np.array((np.sign(reach), 0 * reach, 0 * reach))
    point = place_m - root

    def factors(x: Array) -> tuple[Array, Array, Array]:
        m = np.clip((x - root[0]) * way[0], 0.0, np.abs(reach))
        half_square = m * m / 2
        return m, half_square, half_square * m * (2 / 3)

    # All is linear in the loads, so they are summed first: times m, m²/2 and m³/3.
    sums = np.zeros((3, 6, len(offset)))
    for x, wrench in stage.on_moving_rails():
        for total, factor in zip(sums, factors(x), strict=True):
            for row, part in zip(total, wrench[:6], strict=True):
                row += part * factor
    if lumps := stage.rail_lumps():
        xs = np.array([lump.at_mm[:1] for lump in lumps]) / 1000 + offset
        sums += [wrench[:6] for wrench in stage.weighted(lumps, factors(xs))]
    a_1, a_2 = (giving * (total[3:] - cross(root, total[:3])) for total in sums[:2])
    b_2, b_3 = (giving * cross(way, total[:3]) for total in sums[1:])
    return 1000 * (cross(a_1 - b_2, point) + cross(b_3 - a_2, way))
