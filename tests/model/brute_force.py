"""A job worked out the slow way: the cycle in small steps, with every load placed by hand at each.

It is written from docs/method.md and shares no code with the model. It asks the program only about plain designs that
carry one constant force, to learn how the sliders share a load and what they are rated for.
"""

import itertools
import math
from types import SimpleNamespace

import numpy as np

import configurator
from configurator.design import schema
from configurator.design.types import Design

G = 9.81
X = np.array([1.0, 0, 0])
AXES = {sign + name: np.eye(3)[i] * int(sign + "1") for i, name in enumerate("xyz") for sign in "+-"}


def evaluate(data):
    return configurator.evaluate(schema.build(Design, data))


def flat(result):
    """The program's figures of one stage, under the keys that they have here."""
    found = result | result["drive"] | (result["end_stop"] or {})
    return {key: value for key, value in found.items() if isinstance(value, float)} | {
        "safeties": np.array([slider["static_safety"] for slider in result["sliders"]]),
        "lives": np.array([slider["life_km"] for slider in result["sliders"]]),
    }


def unit(direction):
    return AXES[direction] if isinstance(direction, str) else np.array(direction) / np.linalg.norm(direction)


# The cycle


def pace(table, metres, otherwise=(None, None, None)):
    """Speed, acceleration and braking."""
    if "move_time_s" in table:
        ramp = table.get("ramp_time_s", table["move_time_s"] / 3)
        speed = metres / (table["move_time_s"] - ramp)
        return speed, speed / ramp, speed / ramp
    speed = table.get("speed_m_s", otherwise[0])
    own = speed / table["ramp_time_s"] if "ramp_time_s" in table else table.get("acceleration_m_s2")
    return speed, own or otherwise[1], table.get("braking_m_s2", own or otherwise[2])


def moves_of(stage):
    """Each move with its dwell, in metres and seconds. A step that stands is a move of no length."""
    motion, place, moves = stage["motion"], 0.0, []
    usual = pace(motion, motion["stroke_mm"] / 1000)
    for step in stage.get("step") or [{"name": "", "to_mm": motion["stroke_mm"]}, {"name": "", "to_mm": 0}]:
        for _ in range(step.get("repeat", 1)):
            end = step.get("to_mm", place + step.get("by_mm", 0))
            metres = abs(end - place) / 1000
            move = SimpleNamespace(name=step["name"], start=place / 1000, end=end / 1000, metres=metres, top=0, time=0)
            move.way, move.dwell = np.sign(end - place), step.get("dwell_s", motion.get("dwell_s", 0))
            if metres:
                speed, move.up, move.down = pace(step, metres, usual)
                move.top = min(speed, math.sqrt(2 * metres / (1 / move.up + 1 / move.down)))
                move.time = metres / move.top + move.top / 2 / move.up + move.top / 2 / move.down
            moves.append(move)
            place = end
    return moves


def is_there(load, name, way, moving):
    """`way` is that of the move, or for a dwell that of the last move before it."""
    words = load.get("during", "always")
    words = {words} if isinstance(words, str) else set(words)
    rides = {1: "out", -1: "back", 0: None}[way] in words and (moving or "mass_kg" in load)
    return rides or bool(words & {"always", name}) or (not moving and "rest" in words)


class Cycle:
    """Every instant of a stage's cycle, in order, and then its emergency stops and impacts, which take no time."""

    def __init__(self, stage, slices):
        self.stage, self.rows, motion = stage, [], stage["motion"]
        self.stroke, moves = motion["stroke_mm"] / 1000, moves_of(stage)
        ways = [move.way for move in moves if move.way]
        self.reversals = sum(a != b for a, b in zip(ways, np.roll(ways, 1), strict=True))
        self.metres, self.top = sum(move.metres for move in moves), max(move.top for move in moves)
        self.needed = sum(move.time + move.dwell for move in moves)
        self.time = max(self.needed, 3600 / motion.get("cycles_per_hour", math.inf))
        for move in moves[-1:] if stage.get("step") else moves:
            move.dwell += (self.time - self.needed) / (1 if stage.get("step") else 2)
        self.cuts = [end / 1000 for force in stage.get("force", []) for end in force.get("between_mm", [])]
        last = ways[-1]
        for move in moves:
            if move.way:
                last = move.way
                self.travel(move, slices)
            self.add("dwell", move.name, last, [move.end], 0, time=move.dwell)
        if not stage.get("step"):
            self.add("dwell", "", 0, [0, self.stroke], 0)
        stop = stage.get("end_stop")
        self.impact_speed = stop and stop.get("speed_m_s", self.top)
        for move in (move for move in moves if move.way):
            if "emergency_stop_m_s2" in motion:
                places = self.edges(move.start, move.end, 4)
                self.add("stop", move.name, move.way, places, -move.way * motion["emergency_stop_m_s2"])
            if stop:
                slowing = self.impact_speed**2 / (2 * stop["travel_mm"] / 1000 * stop.get("efficiency", 0.5))
                self.add("impact", move.name, move.way, [self.stroke * (move.way > 0)], -move.way * slowing)
        columns = map(np.array, zip(*self.rows, strict=True))
        self.kind, self.way, self.s, self.a, self.dt, self.ds, self.there, names = columns
        tops = {move.name: move.top for move in moves}
        self.tops = np.array([tops.get(name, 0) for name in names])

    def edges(self, start, end, slices):
        """So many slices between the places where a force comes or goes, and a hair to either side of those."""
        low, high = sorted((start, end))
        marks = sorted({low, high, *(cut for cut in self.cuts if low < cut < high)})
        places = {place for pair in itertools.pairwise(marks) for place in np.linspace(*pair, slices + 1)}
        places |= {cut + hair for cut in self.cuts for hair in (-1e-7, 1e-7) if low < cut + hair < high}
        return np.array(sorted(places, reverse=bool(end < start)))

    def travel(self, move, slices):
        full = move.start + move.way * move.top**2 / 2 / move.up
        slowing = move.end - move.way * move.top**2 / 2 / move.down
        for start, end, a in ((move.start, full, move.up), (full, slowing, 0), (slowing, move.end, -move.down)):
            if abs(end - start) < 1e-9:
                continue
            edges = self.edges(start, end, slices)
            room = np.minimum(move.up * abs(edges - move.start), move.down * abs(move.end - edges))
            speeds = np.minimum(move.top, np.sqrt(2 * room))
            self.add("move", move.name, move.way, edges, move.way * a)
            for i, metres in enumerate(abs(np.diff(edges))):
                time = 2 * metres / (speeds[i] + speeds[i + 1])
                self.add("move", move.name, move.way, [edges[i : i + 2].mean()], move.way * a, time, metres)

    def add(self, kind, name, way, places, a, time=0.0, metres=0.0):
        loads = [*self.stage.get("mass", []), *self.stage.get("force", [])]
        stretches = [load.get("between_mm", (-math.inf, math.inf)) for load in loads]
        named = [is_there(load, name, way, kind != "dwell") for load in loads]
        for s in places:
            there = [
                on and low - 1e-7 <= s * 1000 <= high + 1e-7 for on, (low, high) in zip(named, stretches, strict=True)
            ]
            self.rows.append((kind, way, s, a, time, metres, there, name))


# The guides, as plain designs show them


class Guides:
    def __init__(self, stage, parts, cycle):
        self.stage, self.parts, self.cycle = stage, parts, cycle
        self.conditions = {key: value for key, value in stage.get("conditions", {}).items() if key.endswith("factor")}
        empty = self.plain(np.zeros(6))
        run = cycle.metres / cycle.reversals
        self.conditions.setdefault("stroke_factor", min(1, run / 2 if empty["family"] == "t_race" else run ** (1 / 3)))
        self.figures = {step["symbol"]: step["value"] for sheet in empty["working"] for step in sheet["steps"]}
        self.weigh(empty)
        # u is linear in the positive and the negative part of each of a slider's loads; enough trials give the slopes.
        rng = np.random.default_rng(0)
        trials = rng.normal(size=(16, 6)) * [0, 500, 500, 100, 100, 100] * rng.choice([0.03, 1], (16, 6))
        trials = np.concatenate([trials, -trials])
        seen = [self.plain(trial)["sliders"] for trial in trials]
        loads = np.array(
            [[[*each["loads"]["rest"]["force_N"], *each["loads"]["rest"]["moment_Nm"]] for each in row] for row in seen]
        )
        self.sharing = np.linalg.lstsq(trials, loads.reshape(len(trials), -1))[0].reshape(6, -1, 6)
        used = np.array([[1 / each["static_safety"] for each in row] for row in seen])
        halves = self.halves(trials)
        self.slopes = np.array(
            [np.linalg.lstsq(halves[:, i], used[:, i], rcond=1e-10)[0] for i in range(used.shape[1])]
        )
        assert np.allclose(self.utilisation(trials), used, rtol=1e-6)
        lives = np.array([[each["life_km"] or math.nan for each in row] for row in seen])
        self.rate = np.median(1 / lives / self.wear(used), axis=0)
        assert np.allclose(self.rate * self.wear(used), 1 / lives, rtol=1e-6, equal_nan=True)

    def plain(self, wrench):
        """One force and moment, at the cycle's top speed; frequent reversal counts as the highest band of speed."""
        speed = 9 if self.cycle.reversals / self.cycle.needed > 2 else self.cycle.top
        motion = {"stroke_mm": self.cycle.stroke * 1000, "speed_m_s": speed, "acceleration_m_s2": 1e4, "dwell_s": 9}
        force = {"force_N": [0, *map(float, wrench[1:3])], "moment_Nm": [*map(float, wrench[3:])]}
        guides = {key: self.stage[key] for key in ("rail", "axis", "end_stop") if key in self.stage}
        return evaluate(
            {"motion": motion, "force": [force], "conditions": self.conditions, "part": self.parts} | guides
        )

    def weigh(self, empty):
        """Sliders and rails as (kg, place in mm), and what turns as a mass."""
        stated = self.stage.get("rail") or self.stage["axis"]
        places = [guide.get("sliders_at_mm", [0]) for guide in stated]
        self.radius = self.figures["D_p"] / 2000 if "axis" in self.stage else None
        self.turning_kg = self.figures["m_r"] if self.radius else 0
        each = self.figures["m"] / sum(map(len, places))
        self.sliders = [
            (each, (x, *guide["position_mm"])) for guide, xs in zip(stated, places, strict=True) for x in xs
        ]
        self.rails = [
            (found["mass_kg"] - each * len(xs), ((min(xs) + max(xs)) / 2, *guide["position_mm"]))
            for guide, xs, found in zip(stated, places, empty["guides"], strict=True)
        ]
        across = np.array([guide["position_mm"] for guide in stated])
        self.middle = (across.min(axis=0) + across.max(axis=0)) / 2

    def halves(self, wrench):
        loads = np.tensordot(wrench, self.sharing, 1)
        return np.concatenate([loads.clip(min=0), (-loads).clip(min=0), np.ones_like(loads[..., :1])], axis=-1)

    def utilisation(self, wrench):
        return (self.halves(wrench) * self.slopes).sum(axis=-1)

    def wear(self, used):
        """In proportion to 1 / life."""
        rail = self.stage.get("rail", [{}])[0]
        part = next((part for part in self.parts if part["designation"] == rail.get("slider")), None)
        if not part or part["family"] != "ball_guideway":
            return used**3
        load, preload = used * self.figures["f_c"] * max(part["C0rad_N"], part["C0ax_N"]), 0.02 * part["C_N"]
        if rail.get("preload") == "K1":
            load = np.where(load < 2.83 * preload, preload * (1 + load / 2.83 / preload) ** 1.5, load)
        return load ** part.get("life_exponent", 3)


# The loads


def wrench_of(force, at_m):
    return np.concatenate(np.broadcast_arrays(force, np.cross(at_m, force)), axis=-1)


def turned(vector, about, degrees):
    axis, angle, vector = AXES["+" + about], math.radians(degrees), np.array(vector, float)
    along = axis * (axis @ vector)
    return along + (vector - along) * math.cos(angle) + np.cross(axis, vector) * math.sin(angle)


class Stage:
    def __init__(self, data, parts, slices):
        self.data, self.cycle = data, Cycle(data, slices)
        self.guides = Guides(data, parts, self.cycle)
        mount = data.get("mount", {})
        self.rail_moves = data["motion"].get("moving") == "rail" or mount.get("profile_moves", False)
        travel, up = AXES[mount.get("travel", "+x")], AXES[mount.get("up", "+z")]
        self.turn, self.origin = (
            np.array([travel, np.cross(up, travel), up]),
            np.array(mount.get("at_mm", [0, 0, 0])) / 1000,
        )
        self.spare_kg = self.guides.sliders[0][0] if self.rail_moves and "axis" in data else 0
        """The drive of an axis counts its slider even where that stands."""
        self.turns = any("turns_about" in force for force in data.get("force", []))

    def shift(self, i):
        return (self.cycle.s[i] - self.cycle.stroke / 2)[:, None] * X

    def riding(self, i, felt, degrees):
        """The stage's own loads at the instants i, about the moving part's origin. `felt` is g less a."""
        there, masses, total = self.cycle.there[i], self.data.get("mass", []), np.zeros((len(i), 6))
        for n, mass in enumerate(masses):
            total += there[:, [n]] * wrench_of(mass["mass_kg"] * felt, np.array(mass["at_mm"]) / 1000)
        for n, force in enumerate(self.data.get("force", []), len(masses)):
            angle = degrees if "turns_about" in force else 0
            pull, twist = (
                turned(force.get(key, [0, 0, 0]), force.get("turns_about", "x"), angle)
                for key in ("force_N", "moment_Nm")
            )
            at = np.array(force["at_mm"]) / 1000 - self.shift(i) * (force.get("fixed_to") == "frame")
            total += there[:, [n]] * (wrench_of(pull, at) + np.array([0, 0, 0, *twist]))
        return total


def weight(bodies, felt):
    return sum((wrench_of(kg * felt, np.array(at) / 1000) for kg, at in bodies), np.zeros((len(felt), 6)))


def moved(wrench, by):
    return wrench + np.concatenate([np.zeros_like(wrench[:, :3]), np.cross(by, wrench[:, :3])], axis=1)


def machine_loads(stages, gravity, instants, degrees):
    """For each stage, what its sliders carry and what its drive holds, with each stage at its own instants."""
    felt, frames = np.tile(G * unit(gravity), (len(instants[0]), 1)), []
    for stage, i in zip(stages, instants, strict=True):
        base, gravity = felt @ stage.turn.T, stage.turn @ unit(gravity)
        felt = base - stage.cycle.a[i][:, None] * X
        frames.append((stage, i, base, felt, gravity))
    found, above = [], 0
    for stage, i, base, felt, gravity in reversed(frames):
        guides, motion, a = stage.guides, stage.data["motion"], stage.cycle.a[i]
        moving, standing = (guides.rails, guides.sliders) if stage.rail_moves else (guides.sliders, guides.rails)
        payload = stage.riding(i, felt, degrees) + above
        ropes, hanging, uphill = 0, 0, -np.sign(gravity[0])
        for each in stage.data.get("counterweight", []):
            tension = each["mass_kg"] * (base @ gravity - uphill * a).clip(min=0)
            ropes += wrench_of(uphill * tension[:, None] * X, np.array(each["at_mm"]) / 1000)
            hung = weight([(each["mass_kg"], each["at_mm"])], base - uphill * a[:, None] * gravity)
            hanging += moved(hung, uphill * stage.shift(i)[:, :1] * gravity)
        whole = payload + weight(moving, felt)
        carried = moved(whole + ropes, stage.shift(i)) if stage.rail_moves else payload + ropes
        drive_at = np.array(motion.get("drive_at_mm", guides.middle))
        buffer_at = np.array(stage.data.get("end_stop", {}).get("at_mm", guides.middle))
        held_at = np.where((stage.cycle.kind[i] == "impact")[:, None], [0, *buffer_at], [0, *drive_at]) / 1000
        carried = carried - wrench_of(carried[:, :1] * X, held_at)
        # A standing slider gets from its mounting the opposite of what the rail puts on it.
        found.append(
            (
                -carried if stage.rail_moves else carried,
                guides.turning_kg * a - (whole + ropes)[:, 0] - stage.spare_kg * felt[:, 0],
            )
        )
        below = moved(whole, stage.shift(i)) + hanging + weight(standing, base)
        above = moved(np.concatenate([below[:, :3] @ stage.turn, below[:, 3:] @ stage.turn], axis=1), stage.origin)
    return found[::-1]


# The figures


def figures(data, stages, n, instants, step_deg):
    """Of stage n, whose instants are its whole cycle, each once."""
    stage, conditions = stages[n], data["conditions"]
    cycle, guides = stage.cycle, stage.guides
    angles = np.arange(0, 360, step_deg) if any(each.turns for each in stages[n:]) else [0]
    loads = [machine_loads(stages, conditions.get("gravity", "-z"), instants, angle)[n] for angle in angles]
    carried, pull = map(np.array, zip(*loads, strict=True))
    used = guides.utilisation(carried)
    wear = (guides.rate * guides.wear(used.clip(min=0)) * cycle.ds[:, None]).sum(axis=1).max(axis=0) / cycle.metres
    reliability = data.get("requirements", {}).get("reliability_percent", 90) / 100
    lives = (math.log(reliability) / math.log(0.9)) ** (2 / 3) / wear
    found = {"safeties": 1 / used.max(axis=(0, 1)), "lives": lives, "cycle_time_s": cycle.time}
    found["life_cycles"] = lives.min() * 1000 / cycle.metres
    found["life_hours"] = found["life_cycles"] * cycle.time / 3600
    found["life_years"] = (
        found["life_hours"] / conditions.get("hours_per_week", 40) / conditions.get("weeks_per_year", 50)
    )
    if guides.radius:
        return found | torques(stage, pull)
    return found | {"peak_force_N": peak_with_friction(guides, carried, pull, cycle.kind, cycle.way)}


def torques(stage, pull):
    cycle, guides, drive = stage.cycle, stage.guides, stage.data.get("drive")
    driven, standing = cycle.kind != "impact", cycle.kind == "dwell"
    against = np.where(abs(pull) > 1e-9, np.sign(pull), cycle.way)
    each = {"": pull * guides.radius + guides.figures["C_v"] * against * ~standing}
    if drive:
        rotor = drive["motor_inertia_kg_cm2"] / 1e4 * drive["gear_ratio"] * cycle.a / guides.radius
        each["motor_"] = each[""] / drive["gear_ratio"] / np.where(standing, 1, drive["gear_efficiency"]) + rotor
    found = {"peak_force_N": abs(pull[:, driven]).max()}
    for name, torque in each.items():
        found[name + "peak_torque_Nm"] = abs(torque[:, driven]).max()
        found[name + "rms_torque_Nm"] = math.sqrt((torque**2 @ cycle.dt).max() / cycle.time)
        found[name + "holding_torque_Nm"] = abs(torque[:, standing]).max(initial=0)
    return found


def peak_with_friction(guides, carried, pull, kind, way):
    """Friction is asked for only where the peak may be: where the pull and the sliders' loads are high."""
    moving, peak = (kind == "move") | (kind == "stop"), abs(pull[:, kind == "dwell"]).max(initial=0)
    carried, forward = carried[:, moving].reshape(-1, 6), (pull * way)[:, moving].ravel()
    if len(forward):
        load = guides.utilisation(carried).sum(axis=-1)
        likely = itertools.product((1, -1), (0.01, 10, 100, 1e4))
        for n in {np.argmax(sign * (forward + slope * load)) for sign, slope in likely}:
            peak = max(peak, abs(forward[n] + (guides.plain(carried[n])["drive"]["peak_friction_N"] or 0)))
    return peak


def single_axis(data, slices=24, step_deg=5):
    stage = Stage(data, data.get("part", []), slices)
    found = figures(data, [stage], 0, [np.arange(len(stage.cycle.s))], step_deg)
    if "end_stop" in data:
        found["energy_J"] = buffer_energy(stage, unit(data["conditions"]["gravity"]))
    return found


def buffer_energy(stage, gravity):
    cycle, guides, hits = stage.cycle, stage.guides, stage.cycle.kind == "impact"
    masses = [mass["mass_kg"] for mass in stage.data["mass"]]
    kg = cycle.there[hits, : len(masses)] @ masses + stage.spare_kg
    kg = kg + sum(kg for kg, _ in (guides.rails if stage.rail_moves else guides.sliders))
    hung = sum(each["mass_kg"] for each in stage.data.get("counterweight", []))
    turning = guides.turning_kg
    if drive := stage.data.get("drive"):
        turning += drive["motor_inertia_kg_cm2"] / 1e4 * (drive["gear_ratio"] / guides.radius) ** 2
    pushing = (cycle.way[hits] * G * (kg * gravity[0] - hung * np.sign(gravity[0]))).clip(min=0)
    travel = stage.data["end_stop"]["travel_mm"] / 1000
    return ((kg + hung + turning) * cycle.impact_speed**2 / 2 + pushing * travel).max()


def gantry(data, rng, tries=6, slices=4, step_deg=45):
    """The worst figures that each stage shows in several runs of its cycle, with the others at random instants.

    Half of the runs take in the others' emergency stops and impacts, and count for static safety only.
    """
    stages = [Stage(each, data.get("part", []), slices) for each in (data, *data["stage"])]
    for n, own in enumerate(stages):
        worst, count = {}, len(own.cycle.s)
        for attempt in range(tries):
            normal = attempt % 2
            picked = [rng.choice(instants_of(stage, normal), count) for stage in stages]
            if data["gantry"].get("one_at_a_time"):
                mover = np.where(own.cycle.kind == "dwell", rng.integers(len(stages), size=count), n)
                for m, stage in enumerate(stages):
                    dwelling = rng.choice(np.flatnonzero(stage.cycle.kind == "dwell"), count)
                    picked[m] = np.where(mover == m, picked[m], dwelling)
            picked[n] = np.arange(count)
            found = figures(data, stages, n, picked, step_deg)
            for key in found if normal else ["safeties"]:
                worse = np.maximum if key.endswith(("_Nm", "_N")) else np.minimum
                worst[key] = worse(worst.get(key, found[key]), found[key])
        yield worst


def instants_of(stage, normal):
    """Mostly those at which a phase begins or ends, or a force comes or goes."""
    cycle = stage.cycle
    keys = np.column_stack([cycle.a, cycle.way, cycle.there, np.unique(cycle.kind, return_inverse=True)[1]])
    keys = np.unique(keys, axis=0, return_inverse=True)[1]
    allowed = np.flatnonzero(np.isin(cycle.kind, ("dwell", "move")) | (not normal))
    groups = [allowed[keys[allowed] == key] for key in np.unique(keys[allowed])]
    outer = [group[pick(cycle.s[group])] for group in groups for pick in (np.argmin, np.argmax)]
    return np.array([*outer, *allowed[:: 1 + len(allowed) // len(groups)]])
