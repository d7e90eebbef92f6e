"""Measures speed and memory against their targets. docs/performance.md has the method and the figures.

xvfb-run -s "-screen 0 1920x1200x24" .venv/bin/python benchmarks/run.py [model] [commands] [window]

With --cpu, the figures of the model and of edits are CPU time, which holds on a busy machine too.
"""

import compileall
import itertools
import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from msgspec import structs

from configurator.design import edit, parameters
from configurator.design.types import Force, Mass, Step
from configurator.locations import EXAMPLES
from configurator.model.evaluation import evaluate_stage
from configurator.model.machine import evaluate_machine
from configurator.model.screening import Screen
from configurator.output.opening import open_design
from configurator.selection import margins, part_sets
from configurator.selection.advice import advise
from configurator.selection.motors import find_motors
from configurator.selection.search import ALL, Filters, search

HERE = Path(__file__).parent
DOOR = EXAMPLES / "guard-door.rail"
EVERYTHING = Filters(family=ALL, system=ALL)
missed = []
clock = time.perf_counter


def medians(rounds, **work):
    """In ms. The pieces of work take turns, so that a slow moment of the machine hits all alike."""
    times = {name: [] for name in work}
    for _ in range(rounds + 1):
        for name, run in work.items():
            began = clock()
            took = run()
            times[name].append(1000 * (took if isinstance(took, float) else clock() - began))
    return {name: statistics.median(each[1:]) for name, each in times.items()}


def line(name, value, unit, most=None, beside=None):
    ratio = value / beside if beside else value
    target = "" if most is None else f"at most {most}{'×' if beside else ' ' + unit}"
    times, over = f"{ratio:7.2f}×" if beside else "", most and ratio > most
    print(f"{name:54}{value:9.2f} {unit:3}{times:9}  {target}{'  MISSED' if over else ''}")
    if over:
        missed.append(name)


def changing(path):
    """Results of ever new strokes and masses, so that no run gains from the one before."""
    design = open_design(path).machine.design
    stroke = design.motion.stroke_mm
    variants = [
        edit.put(
            edit.put(design, ("motion", "stroke_mm"), stroke + n),
            ("mass", 0, "mass_kg"),
            design.mass[0].mass_kg + n / 50,
        )
        for n in range(60)
    ]
    return itertools.cycle([evaluate_stage(variant) for variant in variants])


def model():
    door, axis = changing(DOOR), changing(EXAMPLES / "belt-lift.rail")
    plain = changing(HERE.parent / "tests" / "gui" / "plain-door.rail")
    swept = {
        "mass": parameters.key("mass", 0, "mass_kg"),
        "stroke": parameters.key("motion", "stroke_mm"),
        "slider spacing": parameters.SLIDER_SPACING,
    }
    took = medians(
        40,
        one=lambda: [evaluate_stage(next(door).design).drive for _ in range(5)],
        plain=lambda: [evaluate_stage(next(plain).design).drive for _ in range(5)],
        laid_out=lambda: [
            (each.drive, each.sliders[0].loads) for each in (evaluate_stage(next(plain).design) for _ in range(5))
        ],
        own=lambda: search(next(door)),
        family=lambda: search(next(door), Filters(system=ALL)),
        families=lambda: search(next(door), Filters(family=ALL)),
        everything=lambda: search(next(door), EVERYTHING),
        axis=lambda: [evaluate_stage(next(axis).design).drive for _ in range(5)],
        axes=lambda: search(next(axis)),
        **{name: lambda parameter=parameter: margins.sweep(next(door), parameter) for name, parameter in swept.items()},
    )
    one = took["one"] / 5
    line("Evaluate a plain door on four sliders", took["plain"] / 5, "ms", 2)
    line("  with the sliders' tables laid out", took["laid_out"] / 5, "ms")
    line("Evaluate the guard door, with its cylinder and limits", one, "ms")
    for name, key, filters, most in (
        ("Search: every part, in the design's system", "own", Filters(), 25),
        ("Search: every part and system of the family", "family", Filters(system=ALL), 25),
        ("Search: every family", "families", Filters(family=ALL), 25),
        ("Search: every family, system and orientation", "everything", EVERYTHING, 54),
    ):
        line(f"{name} ({search(next(door), filters).considered})", took[key], "ms", most, one)
    line("Search: every Uniline unit, against evaluating one", took["axes"], "ms", 25, took["axis"] / 5)
    for name in swept:
        line(f"Sweep of 200 points: {name}", took[name], "ms", 25, one)
    recommendation(door)
    scaling(next(door))
    drives()
    steps()
    gantry()


def recommendation(door):
    """A candidate keeps its warnings, so each round has a search of its own."""

    def advised():
        present = next(door)
        found = search(present, EVERYTHING)
        began = clock()
        assert advise(present, found).recommended
        return clock() - began

    took = medians(15, one=lambda: [evaluate_stage(next(door).design).drive for _ in range(5)], advice=advised)
    line("Recommend one of all that pass", took["advice"], "ms", 10, took["one"] / 5)


def drives():
    """A ball screw with its motor, and the same table with a point whose displacement is limited."""
    table, lift = changing(EXAMPLES / "drilling-table.rail"), changing(EXAMPLES / "belt-lift.rail")
    whole = [next(table).design for _ in range(60)]
    driven = [structs.replace(edit.put(each, ("requirements", "deflection_mm"), None), point=()) for each in whole]
    bare = [edit.put(each, ("drive",), None) for each in driven]
    pointed = [edit.put(each, ("drive",), None) for each in whole]
    wrong = itertools.cycle(
        [evaluate_stage(edit.put(next(lift).design, ("drive", "gear_ratio"), 1)) for _ in range(60)]
    )
    assert whole[0].point and whole[0].drive.type == "screw" and next(table).motor
    spaced = [parameters.SLIDER_SPACING.put(bare[0], 300.0 + n) for n in range(250)]
    evaluated = {
        "Evaluate a table, with both sharings": (bare, 2),
        "  with a layout that has not been solved before": (spaced, None),
        "  with a screw and a motor": (driven, None),
        "  with a point": (pointed, None),
        "  with screw, motor and point": (whole, None),
    }

    def with_both_sharings(designs):
        results = map(evaluate_stage, itertools.cycle(designs))
        return lambda: [(each.drive, each.elastic.life_km) for each in itertools.islice(results, 5)]

    took = medians(
        40,
        **{name: with_both_sharings(designs) for name, (designs, _) in evaluated.items()},
        motor=lambda: find_motors(next(lift)),
        family=lambda: search(next(lift), Filters(system=ALL)),
        screw_motor=lambda: find_motors(next(table)),
        screw_family=lambda: search(next(table), Filters(system=ALL)),
        regeared=lambda: search(next(wrong), Filters(system=ALL)),
    )
    for name, (_, most) in evaluated.items():
        line(name, took[name] / 5, "ms", most)
    line("Find a motor for a lift, against searching its family", took["motor"], "ms", 1, took["family"])
    line("Find a motor for a screw, against the same", took["screw_motor"], "ms", 1, took["screw_family"])
    line("Search with a wrong gear ratio, against a right one", took["regeared"], "ms", None, took["family"])


def gantry():
    """Each edit is of the top stroke, which changes all loads. Every stage has an emergency stop."""
    design = open_design(EXAMPLES / "gantry-2x-y-z.rail").machine.design
    for stage in ((), ("stage", 0), ("stage", 1)):
        design = edit.put(design, (*stage, "motion", "emergency_stop_m_s2"), 6)
    strokes = itertools.count(400)
    took = medians(
        100,
        edit=lambda: [
            stage.drive
            for stage in evaluate_machine(edit.put(design, ("stage", 1, "motion", "stroke_mm"), next(strokes))).stages
        ],
    )
    line("Evaluate a gantry of three stages", took["edit"], "ms", 20)

    def with_map(stage):
        result = evaluate_machine(edit.put(design, ("stage", 1, "motion", "stroke_mm"), next(strokes))).stages[stage]
        margins.region(result, margins.margins(result))

    took = medians(5, **{name: lambda n=n: with_map(n) for n, name in enumerate("XYZ")})
    line("Its margins with their map, for the slowest stage", max(took.values()), "ms", 1000)


def scaling(result):
    design, rail = result.design, result.design.rail[0]
    few = structs.replace(design, rail=(structs.replace(rail, sliders_at_mm=(-300.0, 0.0, 300.0)),))
    rails = [
        structs.replace(rail, position_mm=(0.0, 300.0 * n), sliders_at_mm=tuple(200.0 * i for i in range(8 - n % 2)))
        for n in range(4)
    ]
    loads = [structs.replace(design, mass=design.mass * count) for count in (50, 500)]
    roles = part_sets.roles_of(result)
    parts = [
        part_sets.with_part_set(design, result.family, roles, part_set)
        for part_set in result.family.part_sets(design, roles)
    ]
    took = medians(
        25,
        sliders=lambda: evaluate_stage(few),
        sliders10=lambda: evaluate_stage(structs.replace(design, rail=tuple(rails))),
        loads=lambda: evaluate_stage(loads[0]),
        loads10=lambda: evaluate_stage(loads[1]),
        candidates=lambda: Screen(result.family)(parts),
        candidates10=lambda: Screen(result.family)(parts * 10),
    )
    for name in ("sliders", "loads", "candidates"):
        line(f"Ten times the {name}", took[f"{name}10"], "ms", 12, took[name])


def with_steps(design, count):
    """Out in equal steps, each with its own speed, with a part under a tool that is fixed to the frame; then home."""
    pitch = design.motion.stroke_mm / count
    out = [Step(name=f"Step {n}", to_mm=n * pitch, speed_m_s=0.2 + n / 1000, dwell_s=1.0) for n in range(1, count)]
    tool = Force(force_N=(0.0, 0.0, -200.0), fixed_to="frame")
    part = Mass(mass_kg=5.0, during=tuple(step.name for step in out))
    home = Step(name="Return", to_mm=0.0)
    return structs.replace(design, step=(*out, home), mass=(*design.mass, part), force=(tool,))


def steps():
    door = changing(DOOR)
    plain = [next(door).design for _ in range(60)]
    variants = {f"steps{count}": [with_steps(design, count) for design in plain] for count in (10, 20, 100, 200)}
    turns = {name: itertools.cycle(designs) for name, designs in {"plain": plain, **variants}.items()}
    took = medians(59, **{name: lambda each=each: evaluate_stage(next(each)).drive for name, each in turns.items()})
    line("Evaluate 100 steps under a fixed tool", took["steps100"], "ms", 10, took["plain"])
    for count in (10, 20):
        line(f"Ten times the steps, from {count}", took[f"steps{10 * count}"], "ms", 12, took[f"steps{count}"])


def commands():
    def command(*arguments):
        return lambda: subprocess.run([sys.executable, *map(str, arguments)], check=True, capture_output=True)

    with tempfile.TemporaryDirectory() as folder:
        took = medians(
            15,
            numpy=command("-c", "import numpy"),
            check=command("-m", "configurator", "check", DOOR),
            select=command("-m", "configurator", "select", DOOR),
            report=command("-m", "configurator", "report", DOOR, "-o", Path(folder) / "out.pdf"),
        )
    line('python -c "import numpy"', took["numpy"], "ms")
    for name, most in (("check", 2.5), ("select", 4), ("report", 12)):
        line(f"railconf {name}", took[name], "ms", most, took["numpy"])


def window():
    def part(*arguments):
        began = time.time()
        run = subprocess.run([sys.executable, HERE / "window.py", *arguments], check=True, capture_output=True)
        return began, [json.loads(each) for each in run.stdout.splitlines()]

    def first_frame(*arguments):
        began, (printed,) = part(*arguments)
        return printed["first frame"] - began

    took = medians(
        9,
        empty=lambda: first_frame("empty"),
        start=lambda: first_frame("start"),
        opengl=lambda: first_frame("start", "--opengl"),
    )
    line("First frame of an empty window with a GLViewWidget", took["empty"], "ms")
    line("First complete frame", took["start"], "ms", 1.5, took["empty"])
    line("  with OpenGL, even if it is emulated", took["opengl"], "ms", 1.5, took["empty"])
    cpu = ["--cpu"] if "--cpu" in sys.argv else []
    line("Edit to new numbers", part("numbers", *cpu)[1][1]["numbers"], "ms", 16)
    figures = part("edits", "2", *cpu)[1][1]
    line("Redraw the unchanged scene", figures["redraw"], "ms")
    line("Edit to new numbers and a new frame", figures["edit"], "ms", 2, figures["redraw"])
    figures = part("edits", "2000", "--opengl", *cpu)[1][1]  # it takes more memory
    line("With OpenGL: redraw the unchanged scene", figures["redraw"], "ms")
    line("With OpenGL: edit to new numbers and a new frame", figures["edit"], "ms", 2, figures["redraw"])
    line("With OpenGL: memory after 2,000 edits", figures["memory late"], "MB", 400)
    line("Growth over the last 1,000 of them", figures["memory late"] - figures["memory early"], "MB", 5)


if __name__ == "__main__":
    compileall.compile_dir(HERE.parent / "configurator", quiet=1)  # as an installation does
    for name in [each for each in sys.argv[1:] if each != "--cpu"] or ("model", "commands", "window"):
        clock = time.process_time if name == "model" and "--cpu" in sys.argv else time.perf_counter
        {"model": model, "commands": commands, "window": window}[name]()
    sys.exit(f"Missed: {', '.join(missed)}" if missed else 0)
