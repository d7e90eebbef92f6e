"""The bending of profiles that move through their sliders, as cantilevers.

Take e along the profile from the slider towards a load, and F and M as that load's force and its moment about the
slider. At the distance u the profile bears M − u·e × F, and a piece du of it turns all beyond it by that over E·I. So a
point at p moves by

    ∫ (A − u·B) × (p − u·e) du  =  A × p·m − (A × e + B × p)·m²/2 + B × e·m³/3

with A = M/(E·I) and B = e × F/(E·I). It runs to m, where the point or the load joins the profile, whichever is nearer.
A load on the other side of the slider does not move the point. The slider's length is left out, on the safe side.
"""

import numpy as np

from configurator.model.arrays import Array, cross
from configurator.model.families import family_of
from configurator.model.loading.poses import StageLoads


def bending_mm(stage: StageLoads, place_m: Array, joins_at_mm: Array | float) -> Array | None:
    """[3, instant], of a point that joins the profiles. None unless they move and are known as beams.

    `joins_at_mm` is its x at mid-stroke: one for all states of the stage, or one for each.
    """
    if not stage.design.rail_moves:
        return None
    family = family_of(stage.design)
    beams = [beam for guide in stage.guides if (beam := family.bending_N_m2(guide))]
    if not beams:
        return None
    against_y, against_z = map(sum, zip(*beams, strict=True))
    giving = np.array((0.0, 1 / against_z, 1 / against_y))[:, None]  # a moment about y bends it along z
    root = np.mean([(guide.sliders_at_mm[0], *guide.position_mm) for guide in stage.guides], axis=0)[:, None] / 1000
    half = max(guide.length_mm or 0.0 for guide in stage.guides) / 2000
    offsets = stage.levels[0].offsets_m
    reach = offsets + np.minimum(np.maximum(joins_at_mm / 1000 - root[0], -half), half)
    state = stage.cases.states[0]

    def factors(x: Array) -> Array:
        """[3, ..., state of the stage]: m, m²/2 and m³/3 of a load that joins at x."""
        m = np.minimum(np.maximum((x - root[0]) * np.sign(reach), 0.0), np.abs(reach))
        half_square = m * m / 2
        return np.array((m, half_square, half_square * m * (2 / 3)))

    # All is linear in the loads, so they are summed first: times m, m²/2 and m³/3.
    lumps = stage.rail_lumps()
    sums = np.array(stage.weighted(lumps, factors(lumps.at_m[0][:, None] + offsets))[:6])
    for x, wrench in stage.on_moving_rails():
        weights = factors(x).take(state, axis=-1)
        for row, part in zip(sums, wrench[:6], strict=True):
            row += part * weights
    sums = sums.swapaxes(0, 1)
    way = np.zeros((3, len(state)))
    way[0] = np.sign(reach)[state]
    point = place_m - root
    a_1, a_2 = (giving * (total[3:] - cross(root, total[:3])) for total in sums[:2])
    b_2, b_3 = (giving * cross(way, total[:3]) for total in sums[1:])
    return 1000 * (cross(a_1 - b_2, point) + cross(b_3 - a_2, way))
