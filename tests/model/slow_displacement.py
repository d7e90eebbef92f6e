"""Displacements worked out the slow way, from brute_force.py's loads. Only catalogue figures are the program's."""

import random

import numpy as np

from tests.model.brute_force import G, Stage, X, machine_loads, unit
from tests.model.random_jobs import vector

ON_BALLS = ("ball_guideway", "miniature", "easy_slide")


def springs(guide, stiffness, spread):
    """In N/mm and Nmm/rad, along y and z, and about x, y and z."""
    rated = guide.ratings
    radial, axial = (1000 * k for k in stiffness or (rated.C0rad_N / 1000, rated.C0ax_N / 1000))
    by_radial = radial / rated.C0rad_N**2
    by_axial = axial / rated.C0ax_N**2 if rated.C0ax_N else by_radial
    axial *= rated.C0ax_N > 0
    roll = by_axial * (1000 * rated.Mx_Nm) ** 2
    pitch = spread * by_axial * (1000 * rated.My_Nm) ** 2
    yaw = spread * by_radial * (1000 * min(rated.Mzd_Nm, rated.Mzs_Nm)) ** 2
    return (radial, axial, roll, pitch, yaw) if guide.facing[1] == "z" else (axial, radial, roll, yaw, pitch)


def with_points(data, seed):
    """Every guide gets a stiffness, every stage a point, and every axis a span. No profile moves, so none bends."""
    rng = random.Random(f"points {seed}")
    for stage in (data, *data.get("stage", [])):
        for guide in stage.get("rail") or stage["axis"]:
            guide["stiffness_N_um"] = [rng.randint(10, 200), rng.randint(10, 200)]
        if "axis" in stage:
            stage["axis"][0]["span_mm"] = rng.choice([500, 1500])
            stage["motion"].pop("moving", None)
        stage["point"] = [{"at_mm": vector(rng, rng.choice([200, 1500]))}]
        stage["point"][0]["measured"] = ("always", "dwells", "forces")[seed % 3]
    return data


def carriage_motion(stage, shown, carried, base_felt):
    """The shift in mm and the turn in rad, each [instant, 3]."""
    stated = stage.data.get("rail") or stage.data["axis"]
    stiffness = np.zeros((5, 5))
    for guide, typed in zip(shown.guides, stated, strict=True):
        rates = springs(guide, typed["stiffness_N_um"], 3 if shown.family.name in ON_BALLS else 1)
        for x in guide.sliders_at_mm:
            rows = [[*n, *np.cross((x, *guide.position_mm), n)][1:] for n in np.eye(3)[1:]] + [*np.eye(5)[2:]]
            stiffness += sum(k * np.outer(g, g) for k, g in zip(rates, rows, strict=True))
    load = (-carried if stage.rail_moves else carried)[:, 1:] * [1, 1, 1000, 1000, 1000]
    q = np.linalg.solve(stiffness, load.T).T
    drive_at = [0, *stage.data["motion"].get("drive_at_mm", stage.guides.middle)]
    shift = np.column_stack([-np.cross(q[:, 2:], drive_at)[:, 0], q[:, :2]])
    if "axis" in stage.data:
        (guide,), span = shown.guides, stated[0]["span_mm"]
        moments = np.array([guide.unit.Iz_cm4, guide.unit.Iy_cm4])[:: 1 if guide.facing[1] == "z" else -1] * 1e4
        middle = load[:, :2] + guide.slider_mass_kg * base_felt[:, 1:]
        spread = guide.unit.per_metre_g / 1e6 * base_felt[:, 1:]
        shift[:, 1:] += (middle * span**3 / 48 + 5 * spread * span**4 / 384) / (70000 * moments)
    return shift, q[:, 2:]


def moved_mm(data, stages, machine, instants, degrees):
    """For the point of each stage: [instant, 3]."""
    gravity = data["conditions"].get("gravity", "-z")
    felt, motions = np.tile(G * unit(gravity), (len(instants[0]), 1)), []
    loads = machine_loads(stages, gravity, instants, degrees)
    for stage, shown, i, (carried, _) in zip(stages, machine.stages, instants, loads, strict=True):
        felt = felt @ stage.turn.T
        motions.append(carriage_motion(stage, shown, carried, felt))
        felt = felt - stage.cycle.a[i][:, None] * X
    for owner, carrier in enumerate(stages):
        place, total = np.array(carrier.data["point"][0]["at_mm"]), 0
        for stage, i, (shift, turn) in reversed([*zip(stages, instants, motions, strict=True)][: owner + 1]):
            travelled = place + 1000 * stage.shift(i)
            total = (total + shift + np.cross(turn, travelled if stage.rail_moves else place)) @ stage.turn
            place = travelled @ stage.turn + 1000 * stage.origin
        yield total


def greatest_mm(data, machine, tries=20000):
    """A single axis at every instant of normal running; a gantry at random ones."""
    rng = np.random.default_rng(0)
    stages = [Stage(each, data["part"], 8 if "stage" in data else 100) for each in (data, *data.get("stage", []))]
    instants = [np.flatnonzero(np.isin(stage.cycle.kind, ("dwell", "move"))) for stage in stages]
    if "stage" in data:
        instants = [rng.choice(each, tries) for each in instants]
        if data["gantry"].get("one_at_a_time"):
            mover = rng.integers(len(stages), size=tries)
            dwells = [rng.choice(np.flatnonzero(stage.cycle.kind == "dwell"), tries) for stage in stages]
            instants = [np.where(mover == n, *pair) for n, pair in enumerate(zip(instants, dwells, strict=True))]
    angles = np.arange(0, 360, 45 if "stage" in data else 5) if any(stage.turns for stage in stages) else [0]
    sizes = [np.linalg.norm([*moved_mm(data, stages, machine, instants, angle)], axis=-1) for angle in angles]
    return np.max(np.multiply(sizes, [counting(stages, instants, n) for n in range(len(stages))]), axis=(0, 2))


def counting(stages, instants, n):
    """The instants at which the point of stage n is measured."""
    stage = stages[n]
    measured = stage.data["point"][0].get("measured")
    if measured == "dwells":
        return np.all([each.cycle.kind[i] == "dwell" for each, i in zip(stages, instants, strict=True)], axis=0)
    acting = stage.cycle.there[:, len(stage.data["mass"]) :].any(axis=1)
    is_limited = measured == "forces" and acting[np.isin(stage.cycle.kind, ("dwell", "move"))].any()
    return acting[instants[n]] if is_limited else np.ones(len(instants[n]), bool)
