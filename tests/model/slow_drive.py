"""A drive worked out the slow way, at each instant of brute_force.py's cycle. It shares no code with the model."""

import functools
import math
import random

import numpy as np

from tests.model.brute_force import G, Stage, machine_loads, unit
from tests.model.random_jobs import random_job, some

BEARINGS = {
    "fixed-free": (1.25, 3.4),
    "supported-supported": (5, 9.7),
    "fixed-supported": (10, 15.1),
    "fixed-fixed": (20, 21.9),
}


def random_drive(rng, stage):
    """Gives the stage a drive, with nothing in it left to an estimate but the efficiencies."""
    kind = "uniline" if "axis" in stage else rng.choice(["belt", "rack", "screw", "screw", "cylinder", "hand"])
    drive = {} if kind == "uniline" else {"type": kind}
    drive |= some(rng, 0.5, friction=rng.choice([0, 0.01, 0.1]), drag_N=rng.choice([0, 25]))
    stated = "friction" in drive or "drag_N" in drive
    varies = stage["motion"].get("moving") == "rail" or any(
        "fixed_to" in force or "turns_about" in force for force in stage["force"]
    )
    if varies and not stated and kind != "uniline":  # the family's friction is asked for once for each set of loads
        drive["friction"] = 0.02
    if kind in ("belt", "rack"):
        drive |= {"pitch_diameter_mm": rng.choice([30, 80]), "rated_force_N": 2000}
    if kind == "screw":
        drive |= {"lead_mm": rng.choice([10, 40]), "diameter_mm": 25, "root_diameter_mm": 21.5, "C_N": 9000}
        drive |= {"C0_N": 20000, "free_length_mm": stage["motion"]["stroke_mm"] + 200}
        drive["bearings"] = rng.choice(list(BEARINGS))
        stage["conditions"]["service_factor"] = 1.3
    if kind == "cylinder":
        drive |= {"bore_mm": 40, "pressure_bar": 6}
    if kind in ("belt", "rack", "screw"):
        drive |= some(rng, 0.5, efficiency=0.8, inertia_kg_cm2=3)
    if kind not in ("cylinder", "hand"):
        drive |= {"motor_inertia_kg_cm2": 1.5, "motor_rated_torque_Nm": 3, "motor_peak_torque_Nm": 9}
        drive |= rng.choice([{}, {"gear_ratio": 5}, {"gear_ratio": 10, "gear_efficiency": 0.8}])
        drive |= rng.choice([{}, {"holding_brake_Nm": 4}, {"holding_brake_Nm": 4, "brake_in_dwells": True}])
    stage["drive"] = drive


def random_driven_job(seed):
    data, rng = random_job(seed), random.Random(f"drive {seed}")
    random_drive(rng, data)
    if data["drive"].get("type") == "hand":
        data["requirements"]["hand_force_N"] = 100
    elif rng.random() < 0.5:
        data["requirements"] |= {"closing_energy_J": 10, "closing_force_N": 150}
    return data


def friction(stage, carried):
    drive, guides = stage.data["drive"], stage.guides
    if "friction" in drive or "drag_N" in drive:
        pressing = abs(np.tensordot(carried, guides.sharing, 1)[..., 1:3]).sum(axis=(-1, -2))
        return drive.get("friction", 0) * pressing + drive.get("drag_N", 0)
    if guides.radius:
        return 0
    asked = functools.cache(lambda wrench: guides.plain(wrench)["drive"]["peak_friction_N"] or 0)
    return np.array([[asked(tuple(wrench)) for wrench in turned] for turned in carried.round(7)])


def drive_figures(data, stages, n, instants, step_deg=5):
    stage = stages[n]
    cycle, guides, drive = stage.cycle, stage.guides, stage.data["drive"]
    gravity, kind = data["conditions"].get("gravity", "-z"), drive.get("type")
    angles = np.arange(0, 360, step_deg) if any(each.turns for each in stages[n:]) else [0]
    loads = [machine_loads(stages, gravity, instants, angle)[n] for angle in angles]
    carried, pull = map(np.array, zip(*loads, strict=True))
    driven, standing = cycle.kind != "impact", cycle.kind == "dwell"
    force = pull + cycle.way * ~standing * friction(stage, carried)
    moving = cycle.kind == "move"
    found = {"peak_force_N": abs(force[:, driven]).max(), "hand-force N": abs(force[:, moving | standing]).max()}
    found["closing-limit N"] = abs(force[:, moving]).max()
    if kind == "cylinder":
        full = drive["pressure_bar"] * 1e5 * math.pi * (drive["bore_mm"] / 2000) ** 2
        found["closing-limit N"] = max(found["closing-limit N"], full)
    masses = [mass["mass_kg"] for mass in stage.data["mass"]]
    own = sum(kg for kg, _ in (guides.rails if stage.rail_moves else guides.sliders)) + stage.spare_kg
    hung = sum(each["mass_kg"] for each in stage.data.get("counterweight", []))
    kg = cycle.there[:, : len(masses)] @ masses + own
    turning_kg = guides.turning_kg

    if kind not in ("cylinder", "hand"):
        radius = guides.radius or (drive.get("pitch_diameter_mm", 0) / 2 + drive.get("lead_mm", 0) / math.tau) / 1000
        inertia, alpha = drive.get("inertia_kg_cm2", 0) / 1e4, cycle.a / radius
        if kind == "screw":
            inertia += 7850 * math.pi / 32 * (drive["diameter_mm"] / 1000) ** 4 * drive["free_length_mm"] / 1000
        if kind:
            efficiency = drive.get("efficiency", 0.9 if kind == "screw" else 0.95)
            shaft = force * radius / np.where(standing, 1, efficiency) + inertia * alpha
        else:
            against = np.where(abs(force) > 1e-9, np.sign(force), cycle.way)
            shaft = force * radius + guides.figures["C_v"] * against * ~standing
            found["closing-limit N"] = abs(shaft[:, moving]).max() / radius
        ratio, rotor = drive.get("gear_ratio", 1), drive["motor_inertia_kg_cm2"] / 1e4
        gear_efficiency = drive.get("gear_efficiency", 0.9 if "gear_ratio" in drive else 1)
        motor = shaft / ratio / np.where(standing, 1, gear_efficiency) + rotor * alpha * ratio
        powered = ~standing if drive.get("brake_in_dwells") else True
        found["peak_torque_Nm"] = abs(shaft[:, driven]).max()
        found["motor_peak_torque_Nm"] = abs((motor * powered)[:, driven]).max()
        found["motor_rms_torque_Nm"] = math.sqrt(((motor * powered) ** 2 @ cycle.dt).max() / cycle.time)
        turning = cycle.tops / radius * ~standing
        found["peak_power_W"] = abs(shaft * turning)[:, driven].max()
        found["motor_peak_power_W"] = abs(motor * turning * ratio)[:, driven].max()
        found["motor_holding_torque_Nm"] = abs(motor[:, standing]).max()
        found["motor_speed_rpm"] = cycle.top / radius * ratio * 60 / math.tau
        turning_kg += inertia / radius**2
        heaviest = kg[moving if kind else driven].max() + hung  # Uniline counts a mass that is only there at rest
        found["inertia_ratio"] = (heaviest + turning_kg) * (radius / ratio) ** 2 / rotor
        turning_kg += rotor * (ratio / radius) ** 2
    if kind == "screw":
        buckling, whirling = BEARINGS[drive["bearings"]]
        root, length = drive["root_diameter_mm"], drive["free_length_mm"]
        found["buckling_load_N"] = buckling * root**4 / length**2 * 1e4
        found["critical_speed_rpm"] = whirling * root / length**2 * 1e7
        mean = np.cbrt((abs(force) ** 3 @ cycle.ds).max() / cycle.metres)
        reliability = data.get("requirements", {}).get("reliability_percent", 90) / 100
        million_turns = (drive["C_N"] / 1.3 / mean) ** 3 * (math.log(reliability) / math.log(0.9)) ** (2 / 3)
        found["screw_life_km"] = million_turns * drive["lead_mm"]
    whole_kg = kg + hung + turning_kg
    found["closing-limit J"] = (whole_kg * cycle.tops**2 / 2)[moving].max()
    if "end_stop" in stage.data:
        hits, downhill = cycle.kind == "impact", unit(gravity)[0]
        pushing = (cycle.way * G * (kg * downhill - hung * np.sign(downhill))).clip(min=0)
        energy = whole_kg * cycle.impact_speed**2 / 2 + pushing * stage.data["end_stop"]["travel_mm"] / 1000
        found["energy_J"] = energy[hits].max()
    return found


def single_drive(data, slices=24):
    stage = Stage(data, data["part"], slices)
    return drive_figures(data, [stage], 0, [np.arange(len(stage.cycle.s))])
