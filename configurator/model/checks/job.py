"""The rules on the job as it is stated: its time, its counterweights, and its end stop."""

import numpy as np
from msgspec import structs

from configurator.design import steps
from configurator.design.errors import quoted
from configurator.design.step_edits import load_title
from configurator.design.steps import RAMP_KEYS
from configurator.design.texts import Quantity, Text, joined
from configurator.design.types import Design
from configurator.model import rating
from configurator.model.assessment import Assessment, assess
from configurator.model.checks.requirements import static_check
from configurator.model.checks.review import Check, Review, mm
from configurator.model.drives.buffer import cycle_at_peak_force
from configurator.model.loading import counterweight
from configurator.model.loading.drive_point import buffer_point
from configurator.model.loading.wrench import G
from configurator.model.preparation import Preparer
from configurator.model.setup import Setup
from configurator.model.step_table import step_parts
from configurator.model.trajectory import presence

_CYCLE_TIME = Text("Time of moves and dwells")
_MOST_NAMED = 4
_UPHILL = Text("Acceleration uphill")


def review_job(assessment: Assessment, review: Review) -> None:
    setup = assessment.setup
    if setup.design.motion.cycles_per_hour:
        _cycle_time(setup, review, setup.design.motion.cycles_per_hour)
    if setup.design.counterweight:
        _rope(setup, review)


def _cycle_time(setup: Setup, review: Review, cycles_per_hour: float) -> None:
    needed = setup.cycle.needed_s
    field = ("motion", "cycles_per_hour")
    check = Check(
        "cycle-too-long",
        _CYCLE_TIME,
        needed,
        3600 / cycles_per_hour,
        "s",
        field,
        origin="derived",
        value_origin="derived",
    )
    review.check(
        check,
        lambda: Text(
            "The moves and the stated dwells allow {count} cycles an hour. Move faster, or dwell less.",
            count=Quantity(3600 / needed, "", "down"),
        ),
    )


def _rope(setup: Setup, review: Review) -> None:
    """The counterweight cannot fall faster than freely, so a carriage that rises faster slackens the rope."""
    pull = counterweight.pull_of(setup.design, setup.applied)
    uphill = G - float(np.min(pull[setup.applied.schedule.normal]))
    check = Check(
        "rope-slack", _UPHILL, uphill, G, "m/s²", ("counterweight", 0), origin="derived", value_origin="derived"
    )
    review.check(check, Text("The counterweight's rope goes slack. Start upwards, and brake downwards, more gently."))


def advise_sudden_stops(assessment: Assessment, review: Review) -> None:
    """What an impact or an emergency stop brings beyond the loads that are checked."""
    design = assessment.setup.design
    if design.counterweight and "rope-slack" not in review.errors:
        _advise_snatch(assessment, review)
    if design.end_stop.travel_mm is not None and not review.failed:
        _advise_peak_force(assessment, review)


def _advise_snatch(assessment: Assessment, review: Review) -> None:
    pull = counterweight.pull_of(assessment.setup.design, assessment.setup.applied)
    if pull.min() < -1e-9:
        message = Text(
            "The counterweight's rope goes slack ({case}), and snatches when the weight falls back. That jerk is not "
            "computed: allow for it in rope, pulleys and fixings, or stop more gently.",
            case=assessment.when(assessment.worst_case(-pull)),
        )
        review.add("warning", "rope-snatch", message, ("counterweight", 0))


def _advise_peak_force(assessment: Assessment, review: Review) -> None:
    cycle = cycle_at_peak_force(assessment)
    if cycle is None:
        return
    setup = structs.replace(assessment.setup, cycle=cycle)
    (harder,) = assess([structs.replace(setup, applied=Preparer(setup.family).loads_in(setup))])
    harder.orientations = assessment.orientations
    safety = rating.safety(float(harder.as_fitted(harder.batch.rated.worst).max()))
    if static_check(setup, safety).passes is False:
        message = Text(
            "At the buffer's peak force the design would fail: static safety is then {safety}, not {checked}, and "
            "{needed} is needed ({case}). That force holds the weight 1/η times, and the check only once. Take a "
            "longer or a hydraulic buffer, or put it nearer to the centre of gravity.",
            safety=Quantity(safety, "", "down"),
            checked=Quantity(assessment.static_safety, "", "down"),
            needed=static_check(setup, safety).allowed,
            case=harder.when(int(harder.usage.max(axis=0).argmax())),
        )
        review.add("warning", "buffer-peak", message, ("end_stop", "travel_mm"))


def advise(setup: Setup, review: Review) -> None:
    design = setup.design
    for kind in ("mass", "force"):
        for i, load in enumerate(getattr(design, kind)):
            plain = load.during == "always" and not getattr(load, "between_mm", None)
            if not plain and not any(presence(load, setup.applied.schedule.situations)):
                unnamed = (
                    Text("Mass {number}", number=i + 1) if kind == "mass" else Text("Force {number}", number=i + 1)
                )
                message = Text(
                    "{load} never acts: no phase of the cycle has it. Check when, and where along the stroke, it is "
                    "there.",
                    load=load.name or unnamed,
                )
                review.add("warning", "load-never-acts", message, (kind, i, "during"))
            elif kind == "force" and load.between_mm:
                _advise_stretch(design, i, review)
    for i, (step, leg) in enumerate(zip(design.step, setup.cycle.legs, strict=False)):
        if leg.move is None and (typed := [key for key in RAMP_KEYS if getattr(step, key) is not None]):
            message = Text(
                "Step {step} ends where it starts, so the time or speed of its move does not count. Check where it "
                "goes, or type the time as its dwell.",
                step=quoted(step.name),
            )
            review.add("warning", "step-stands", message, ("step", i, typed[0]))
    if (
        design.step
        and (furthest := max(leg.end_mm for leg in setup.cycle.legs)) < setup.cycle.stroke_mm - steps.HOME_MM
    ):
        message = Text(
            "The steps go only to {furthest} of the stroke's {stroke}, and time and life are for that cycle. If it "
            "is to go further, change its steps.",
            furthest=mm(furthest),
            stroke=mm(setup.cycle.stroke_mm),
        )
        review.add("note", "stroke-unused", message, ("step",))
    if design.end_stop.at_mm is None and (point := buffer_point(design, setup.guides)):
        message = Text(
            "The buffer is assumed to act at y = {y}, z = {z}, midway between the guides. Type where it is.",
            y=mm(point[0]),
            z=mm(point[1]),
        )
        review.add("warning", "stop-point-assumed", message, ("end_stop", "at_mm"))
    if design.axis and design.end_stop.travel_mm:
        message = Text(
            "The unit is ordered with a stroke of {stroke}, and the buffers must give within that. This takes {both} "
            "from the working stroke: add it to the stroke if it is not in it yet.",
            stroke=mm(design.motion.stroke_mm),
            both=mm(2 * design.end_stop.travel_mm),
        )
        review.add("note", "buffer-room", message, ("motion", "stroke_mm"))
    if design.rail_moves and not design.below:
        _advise_moving_rails(setup, review)


def _advise_stretch(design: Design, index: int, review: Review) -> None:
    """A stretch does not follow the steps, so a changed step may lose a force that it is ticked for."""
    force = design.force[index]
    assert force.between_mm
    lost: list[Text] = []
    for step, part in zip(design.step, step_parts(design), strict=True):
        named = steps.naming(force, step)
        missed = part.missed_stops_mm(force)
        name = quoted(step.name)
        if named and part.kept_out(force):
            lost.append(Text("all of {step}", step=name))
        elif (named or "rest" in steps.during_of(force)) and 0 < len(missed) < part.stops:
            lost.append(
                Text(
                    "{count} of the {stops} stops of {step}, first at {place}",
                    count=len(missed),
                    stops=part.stops,
                    step=name,
                    place=mm(missed[0]),
                )
            )
    if lost:
        message = Text(
            "{load} acts only from {first} to {last}, which keeps it out of {steps}. If it belongs there, widen or "
            "drop its stretch.",
            load=load_title(design, "force", index),
            first=mm(min(force.between_mm)),
            last=mm(max(force.between_mm)),
            steps=joined((*lost[:_MOST_NAMED], "…" if lost[_MOST_NAMED:] else ""), "; "),
        )
        review.add("warning", "stretch-misses-step", message, ("force", index, "between_mm"))


def _advise_moving_rails(setup: Setup, review: Review) -> None:
    for guide in setup.guides:
        if guide.rail_kg is None:
            message = Text(
                "The weight of {rail} is not known, so the sliders do not carry it yet. Type the rail mass from the "
                "data sheet, and its length.",
                rail=guide.type,
            )
            review.add("warning", "weight-unknown", message, (*guide.field, "rail_mass_kg_m"), guide)
    message = Text("The rail moves, and its bending as a cantilever is not checked.")
    review.add("note", "cantilever", message, ("motion", "moving"))
