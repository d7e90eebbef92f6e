"""Gantries for the answers: one with reserve, the smallest, and a stronger one."""

import math
from collections.abc import Iterator, Sequence

from msgspec import structs

from configurator.design import edit, estimates, stages
from configurator.design.errors import DesignError, Field
from configurator.design.texts import Number, Quantity, Text, Words, joined
from configurator.design.types import Conditions, Design, Motion, Requirements
from configurator.model.checks.motor_mass import carrier_number, drive_heads_mm
from configurator.model.checks.requirements import LEAST_YEARS, LIFE_UNITS, LOAD_RESERVE, meets
from configurator.model.checks.review import shortfall
from configurator.model.machine import Machine, evaluate_machine
from configurator.model.screening import NO_MATTER_OF_DEGREE, Checkpoint
from configurator.model.surroundings import SURROUNDINGS
from configurator.selection.advice import advise
from configurator.selection.gantries import GantryJob, assembled, bare, build_gantry
from configurator.selection.same_job import OTHER_JOB
from configurator.selection.search import search
from configurator.selection.stages import size_stages
from configurator.selection.start import brief
from configurator.selection.start.answers import Answers
from configurator.selection.start.driving import Undriven, gearbox_words, with_gearbox_efficiency, with_motor
from configurator.selection.start.offers import (
    PASSES,
    RECOMMENDED,
    SMALLEST,
    STRONGER,
    WITH_A_DOUBT,
    Libraries,
    Offer,
    Offers,
    confirmed,
)

_MUCH_RESERVE = 2.0
_Y_DISTANCE_MM = 300.0
"""Of two Y axes: three times the largest profile. Our own figure."""


def _upper_motion(answers: Answers, stroke_mm: float | None, time_key: str) -> Motion | None:
    """Of Y or Z. Without a time of its own it takes that of X."""
    time_s = getattr(answers, time_key)
    if not stroke_mm:
        if time_s:
            raise DesignError(Text("applies only with a stroke for that axis"), (time_key,))
        return None
    motion = brief.powered_motion(structs.replace(answers, move_time_s=time_s or answers.move_time_s), stroke_mm)
    brief.check_duty(motion)
    return motion


def _z_motion(answers: Answers) -> Motion | None:
    """To pick and place, Z goes down twice in a cycle. That is the safe side, so it is taken where there is time.

    A life in cycles would then count Z's own, and so ask only half as much of it.
    """
    once = _upper_motion(answers, answers.z_stroke_mm, "z_move_time_s")
    if once is None or answers.life.life_cycles:
        return once
    twice = structs.replace(once, cycles_per_hour=2 * answers.cycles_per_hour)
    try:
        brief.check_duty(twice)
    except DesignError:
        return once
    return twice


def _job(answers: Answers) -> GantryJob:
    if not (answers.y_stroke_mm or answers.z_stroke_mm):
        raise DesignError(Text("is needed, unless there is a Z stroke"), ("y_stroke_mm",))
    x = brief.powered_motion(answers, answers.stroke_mm)
    brief.check_duty(x)
    return GantryJob(
        x=x,
        y=_upper_motion(answers, answers.y_stroke_mm, "y_move_time_s"),
        z=_z_motion(answers),
        payload_kg=answers.mass_kg,
        payload_size_mm=(answers.width_mm,) * 3,
        motor_kg=float(round(min(3 + answers.mass_kg / 5, 12))),
        requirements=brief.requirements_of(answers),
    )


def _harder(answers: Answers, load: float, wear: float) -> Requirements:
    """What a gantry that runs one clean shift must meet, to do this job with `load` times the load.

    `wear` is by how much the surroundings raise the service factor. Life goes with the cube of both.
    """
    asked = brief.requirements_of(answers)
    if answers.life == Requirements():
        asked = structs.replace(asked, life_years=LEAST_YEARS)
    lives = {unit.key: (getattr(asked, unit.key) or 0.0) * (load * wear) ** 3 for unit in LIFE_UNITS}
    lives["life_years"] *= brief.conditions_of(answers).hours_per_week / Conditions().hours_per_week
    stated = {key: life or None for key, life in lives.items()}
    return structs.replace(asked, static_safety=load * (asked.static_safety or 1.0), **stated)


def _as_asked(answers: Answers, built: Design) -> Design:
    return structs.replace(built, requirements=brief.requirements_of(answers), conditions=brief.conditions_of(answers))


def _in_its_place(answers: Answers, built: Design) -> tuple[Design, float]:
    """With the real requirements and conditions; and the most by which those raise a service factor."""
    whole = _as_asked(answers, built)
    least = SURROUNDINGS[answers.surroundings].service_factor
    if not least:
        return whole, 1.0
    by_speed = min(stage.setup.factors[0].sheet["f_i"] for stage in evaluate_machine(built).stages)
    return whole, max(least / by_speed, 1.0)


def _built(answers: Answers, job: GantryJob, load: float, checkpoint: Checkpoint) -> Machine:
    def build(wear: float) -> tuple[Design, float]:
        harder = structs.replace(job, requirements=_harder(answers, load, wear))
        return _in_its_place(answers, build_gantry(harder, checkpoint))

    whole, wear = build(1.0)
    machine = evaluate_machine(build(wear)[0] if wear > 1 else whole)
    if load != LOAD_RESERVE or not machine.passes:
        return machine
    advised = _as_advised(answers, job, machine, checkpoint)
    return advised if advised.passes else machine


def _as_advised(answers: Answers, job: GantryJob, machine: Machine, checkpoint: Checkpoint) -> Machine:
    """From the top down, each stage takes what Find parts recommends, and the gantry is put together anew.

    That moves the axes, which can change the advice. So it is asked once more, with all in place.
    """
    first = machine
    for number in reversed(range(len(machine.stages))):
        stage = machine.stages[number]
        best = advise(stage, search(stage, None, checkpoint)).recommended
        if best and not best.has_parts_of(stage):
            axes = [bare(each.design.axis[0]) for each in machine.stages]
            axes[number] = bare(best.design.axis[0])
            advised = evaluate_machine(_as_asked(answers, assembled(job, axes)))
            if all(each.passes for each in advised.stages[number:]):
                machine = advised
    if machine is first:
        return machine
    sized = size_stages(machine.design, None, checkpoint, recommended=True)
    return evaluate_machine(_with_masses_at_the_heads(sized.design))


def _with_motors(answers: Answers, machine: Machine, libraries: Libraries, checkpoint: Checkpoint) -> Machine:
    whole = machine.design
    for number, stage in enumerate(machine.stages):
        drive = with_gearbox_efficiency(with_motor(stage, libraries.drives, checkpoint).drive)
        whole = edit.put(whole, stages.field_in_file(number, ("drive",)), drive)
    return evaluate_machine(_with_estimates_marked(answers, whole))


def _motor_mass(seen: Design) -> Field:
    """As the file has it. The motor of an upper stage is the last mass of the stage that it moves with."""
    number = carrier_number(seen)
    masses = stages.stage_tables(stages.whole_of(seen))[number].mass
    return stages.field_in_file(number, ("mass", len(masses) - 1))


def _with_masses_at_the_heads(whole: Design) -> Design:
    """Other parts have moved the drive heads since the gantry was put together."""
    for seen in stages.stage_designs(whole)[1:]:
        whole = edit.put(whole, (*_motor_mass(seen), "at_mm"), drive_heads_mm(seen)[0])
    return whole


def _with_estimates_marked(answers: Answers, whole: Design) -> Design:
    """Also each upper motor and its mass, so that it shows when the two no longer go together."""
    fields: list[Field] = []
    for number, seen in enumerate(stages.stage_designs(whole)[1:], 1):
        fields += [(*_motor_mass(seen), "mass_kg"), stages.field_in_file(number, ("drive", "motor_class_W"))]
    usual = brief.with_estimates_marked(answers, whole).estimate
    return structs.replace(whole, estimate=usual + estimates.marked(whole, fields).estimate)


def _holds(machine: Machine, load: float) -> bool:
    """Whether every stage's sliders would, with so many times the load."""
    return all(
        meets(stage.setup, (stage.static_safety or 0.0) / load, stage.life_km and stage.life_km / load**3)
        for stage in machine.stages
    )


def _offset_words(offers: Sequence[Offer]) -> Iterator[Words]:
    """Of a payload under Z. The offset goes by the size of Z, so this is the greatest of those offered."""
    if offset_mm := max((abs(offer.machine.design.stage[-1].mass[0].at_mm[2]) for offer in offers), default=0.0):
        yield Text(
            "Its centre is up to {offset} beside the Z axis, so that it passes the axis that carries Z.",
            offset=Quantity(offset_mm, "mm", "exact"),
        )


def _z_words(job: GantryJob) -> Iterator[Text]:
    if job.z is None:
        return
    if job.z.cycles_per_hour == job.x.cycles_per_hour:
        yield Text(
            "Z goes down and up only once in a cycle. To pick and place it must do so twice, which halves its life: "
            "for that, add steps to Z under Cycle."
        )
    else:
        yield Text(
            "Z goes down and up twice in a cycle, to pick and to place, so it has {count} cycles an hour of its own. "
            "If once will do, halve them.",
            count=Quantity(job.z.cycles_per_hour, "", "exact"),
        )


def _assumed(answers: Answers, job: GantryJob, offers: Sequence[Offer] = ()) -> Iterator[Words]:
    yield from _z_words(job)
    yield Text("All axes move at once, each over its whole stroke in its move time. The payload is a cube.")
    yield from _offset_words(offers if job.z else ())
    yield Text("Each upper motor weighs {mass} with its plates.", mass=Quantity(job.motor_kg, "kg"))
    if job.y:
        yield Text("Both X axes are driven and neither floats: they need machined or shimmed seats all along.")
    if job.y_distance_mm:
        yield Text(
            "No single Y axis passes, so there are two on one shaft, {distance} over each other, on your own brackets.",
            distance=Quantity(job.y_distance_mm, "mm"),
        )
    yield from brief.motion_words(job.x)
    for name, motion in (("Y", job.y), ("Z", job.z)):
        if motion and motion.emergency_stop_m_s2 != job.x.emergency_stop_m_s2:
            stop = Quantity(motion.emergency_stop_m_s2, "m/s²")
            yield Text("The emergency stop of {stage} brakes with {stop}.", stage=name, stop=stop)
    yield Text("No limit is set for the tool's displacement: see under Accuracy.")
    yield from filter(None, brief.usual_words(answers))
    yield from gearbox_words(stage.design.drive for offer in offers for stage in offer.machine.stages)


def _offer(machine: Machine, load: float) -> Offer:
    if beyond := next(
        (each for each in machine.findings if each.code in OTHER_JOB and each.severity == "warning"), None
    ):
        return Offer(machine, WITH_A_DOUBT, beyond.message)
    if load == LOAD_RESERVE and _holds(machine, load):
        why = Text(
            "Each stage is the lightest whose sliders would hold {reserve} % more load.",
            reserve=Number(round(100 * (load - 1))),
        )
        return Offer(machine, RECOMMENDED, why)
    if load == _MUCH_RESERVE and _holds(machine, LOAD_RESERVE):
        return Offer(machine, STRONGER, Text("It has larger axes or longer sliders, for more safety and life."))
    return Offer(machine, SMALLEST, Text("It has little reserve."))


def _with_one_smallest(offers: list[Offer]) -> list[Offer]:
    """Several may have little reserve; only the lightest of them is the smallest."""
    little = sorted((offer for offer in offers if offer.title is SMALLEST), key=lambda offer: offer.mass_kg or 0.0)
    return [
        structs.replace(offer, title=PASSES) if offer.title is SMALLEST and offer is not little[0] else offer
        for offer in offers
    ]


def gantry_offers(answers: Answers, libraries: Libraries, checkpoint: Checkpoint) -> Offers:
    """Where no single Y axis holds Z, which twists it, two are tried."""
    job = _job(answers)
    if SURROUNDINGS[answers.surroundings].corrosion:
        return Offers((), tuple(_assumed(answers, job)), Text("No belt axis in the catalogue is stainless or coated."))
    found = _offers_for(answers, job, libraries, checkpoint)
    if found.offers or not (job.y and job.z):
        return found
    with_two = _offers_for(answers, structs.replace(job, y_distance_mm=_Y_DISTANCE_MM), libraries, checkpoint)
    if found.nearest and with_two.nearest and _excess(found.nearest.machine) <= _excess(with_two.nearest.machine):
        return found
    return with_two


def _excess(machine: Machine) -> float:
    """The highest ratio of a check that fails; infinite if an error is no matter of degree."""
    checks = [check for stage in machine.stages for check in stage.failed_checks]
    errors = {finding.code for finding in machine.findings if finding.severity == "error"}
    if errors - {check.code for check in checks}:
        return math.inf
    return max((check.ratio or 0.0 for check in checks), default=0.0)


def _failures(machine: Machine) -> Iterator[Text]:
    """The worst of each stage that fails. Their cures are left out, since the page has no fields for them."""
    for name, stage in zip(machine.names, machine.stages, strict=True):
        if checks := stage.failed_checks:
            worst = max(checks, key=lambda check: check.ratio or 0.0)
            yield Text("{stage}: {finding}", stage=name, finding=shortfall(worst))
        elif not stage.passes:
            code = next(finding.code for finding in stage.findings if finding.severity == "error")
            yield Text("{label}: {cause}.", label=name, cause=NO_MATTER_OF_DEGREE.get(code, code))


def _nearest(answers: Answers, machine: Machine, libraries: Libraries, checkpoint: Checkpoint) -> tuple[Offer, Text]:
    """Of a gantry that cannot be offered: its card, and what stands in its way."""
    way_on = Text("Change an answer, or open the nearest gantry and mend it there.")
    try:
        machine = _with_motors(answers, machine, libraries, checkpoint)
        why = Text("Once it is open, its findings say what to change.")
    except Undriven:
        machine = evaluate_machine(_with_estimates_marked(answers, machine.design))
        why = Text("It has no motors yet. Once it is open, find them under Drive.")
    if machine.passes:
        obstacle = joined((Text("Guides would hold, but no drive is found."), way_on))
        return Offer(machine, Text("Nearest, without motors"), why), obstacle
    obstacle = joined((Text("No gantry of belt axes passes."), *_failures(machine), way_on))
    return Offer(machine, Text("Nearest, but it fails"), why), obstacle


def _offers_for(answers: Answers, job: GantryJob, libraries: Libraries, checkpoint: Checkpoint) -> Offers:
    offers: list[Offer] = []
    seen = []
    misses: list[Machine] = []
    for load in (LOAD_RESERVE, 1.0, _MUCH_RESERVE):
        machine = _built(answers, job, load, checkpoint)
        if machine.design in seen:
            continue
        seen.append(machine.design)
        try:
            machine = _with_motors(answers, machine, libraries, checkpoint) if machine.passes else machine
        except Undriven:
            misses.append(machine)
            continue
        if machine.passes:
            offer = confirmed(_offer(machine, load), libraries, checkpoint)
            if load != 1.0 or not offers or (offer.mass_kg or 0.0) < (offers[0].mass_kg or 0.0):
                offers.append(offer)
        else:
            misses.append(machine)
    if not offers:
        nearest, obstacle = _nearest(answers, min(misses, key=_excess), libraries, checkpoint)
        return Offers((), tuple(_assumed(answers, job, [nearest])), obstacle, nearest)
    offers = _with_one_smallest(offers)
    offers.sort(key=lambda offer: offer.title is WITH_A_DOUBT)
    return Offers(tuple(offers), tuple(_assumed(answers, job, offers)))
