"""The smallest single changes that make a failing design pass. Each is verified by a full evaluation."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache, partial, reduce
from itertools import islice

from msgspec import Struct, structs

from configurator.design import edit, parameters
from configurator.design.directions import opposite, radial_axis
from configurator.design.errors import DesignError, Field
from configurator.design.parameters import Parameter
from configurator.design.stages import is_stacked, stage_designs, stage_names, whole_of
from configurator.design.texts import Plural, Quantity, Text, Words, joined
from configurator.design.types import Design, Part
from configurator.model.checks.sharing import TOO_HARSH
from configurator.model.checks.turns import stated_rates
from configurator.model.deflection.points import has_points
from configurator.model.evaluation import evaluate_stage
from configurator.model.guide import Guide
from configurator.model.machine import evaluate_machine
from configurator.model.result import Result
from configurator.model.screening import Checkpoint, never_cancelled
from configurator.parts.stiffness import Reading
from configurator.selection import gearing, pace, part_sets, room_remedies
from configurator.selection.clearing import clearing_offers
from configurator.selection.drive_remedies import Offer, drive_offers, error_codes
from configurator.selection.margins import boundary, payload_of
from configurator.selection.rounding import roundings
from configurator.selection.search import Candidate, search
from configurator.selection.trials import with_library_stiffness
from configurator.selection.verdicts import Verdicts

MOST_REMEDIES = 6
_NOISE = 1e-7
Wording = Callable[[Quantity, Quantity], Text]
"""A remedy's words, from the new value and the size of the change."""
_Change = tuple[Wording, Parameter, float]
"""With the factor on the present value up to which it is tried."""


class Remedy(Struct, frozen=True):
    text: Text
    result: Result


def remedies(
    result: Result,
    checkpoint: Checkpoint = never_cancelled,
    readings: Sequence[Reading] = (),
    library: tuple[Part, ...] = (),
) -> list[Remedy]:
    """The least invasive first. Empty if the design passes, or if no single change is enough."""
    found: list[Remedy] = []
    last: list[Remedy] = []  # those that need a larger carriage
    if result.passes:
        return found
    readings = readings if has_points(result.design) else ()
    # Other guides would relieve an overloaded drive only by a little friction.
    drive_only = error_codes(result) == {"drive-overload"}
    of_guides = () if drive_only else (_systems, partial(_parts, readings, library), _layout)
    sources: tuple[Callable[[Result, Checkpoint], Iterator[Offer]], ...] = (
        *(partial(_kept_stiffness, readings), _settings, _elastic, drive_offers, _doors, _buffers, _buffers_above),
        *(_faster, clearing_offers, *of_guides, _duty),
    )
    for source in sources:
        for text, design in _until_refused(source(result, checkpoint)):
            checkpoint()
            try:
                changed = evaluate_stage(with_library_stiffness(design, readings))
                harmed = _harmed(result.design, changed.design) if changed.passes else []
            except DesignError:
                continue
            if not changed.passes or any(changed.design == remedy.result.design for remedy in (*found, *last)):
                continue
            if source is _layout and room_remedies.lacking_room(changed) - room_remedies.lacking_room(result):
                continue
            if source is _layout and (outgrown := room_remedies.outgrown_words(result, changed, text)):
                last.append(Remedy(_with_caveat(outgrown, result, changed, harmed), changed))
            else:
                found.append(Remedy(_with_caveat(text, result, changed, harmed), changed))
            if len(found) == MOST_REMEDIES:
                return found
    return [*found, *last][:MOST_REMEDIES]


def _with_caveat(text: Text, before: Result, after: Result, harmed: list[Words]) -> Text:
    """It names the other stages that then fail, and the warning limits that only the remedy goes beyond."""
    if harmed:
        text = Text("{remedy} (then failing: {stages})", remedy=text, stages=joined(harmed, ", "))
    missed = {check.code for check in before.checks if check.passes is False}
    new = {check.code: check for check in after.checks if check.passes is False and check.code not in missed}
    if not new:
        return text
    figures = (joined((joined((check.label,)).in_sentence(), check.shown)) for check in new.values())
    return Text("{remedy} (warning: {figures})", remedy=text, figures=joined(figures, ", "))


def _until_refused(offers: Iterator[Offer]) -> Iterator[Offer]:
    """A variant that is no valid design is no fault of the user's: the other kinds of remedy are still sought."""
    with suppress(DesignError):
        yield from offers


def _kept_stiffness(readings: Sequence[Reading], result: Result, checkpoint: Checkpoint) -> Iterator[Offer]:
    if (design := with_library_stiffness(result.design, readings)) != result.design:
        yield Text("Use the stiffness in your library"), design


def _settings(result: Result, checkpoint: Checkpoint) -> Iterator[Offer]:
    """What costs nothing: turning sliders, the standard preload, a rail of the length that is needed."""
    design = result.design
    if any(rail.strong_side or rail.arrangement for rail in design.rail):
        rails = tuple(structs.replace(rail, strong_side=None, arrangement=None) for rail in design.rail)
        free = evaluate_stage(structs.replace(design, rail=rails))
        turned = [b.label for a, b in zip(result.sliders, free.sliders, strict=True) if a.strong_side != b.strong_side]
        rails = tuple(
            structs.replace(rail, strong_side=way.strong_side, arrangement=way.arrangement)
            for rail, way in zip(design.rail, free.orientations, strict=True)
        )
        ways: list[Words] = [way.arrangement for way in free.orientations]
        words = Plural(
            "Turn slider {sliders} ({arrangements})",
            "Turn sliders {sliders} ({arrangements})",
            max(len(turned), 1),
            sliders=joined(turned, ", "),
            arrangements=reduce(_both, ways),
        )
        yield words, structs.replace(design, rail=rails)
    if any(rail.preload for rail in design.rail):
        standard = tuple(
            structs.replace(rail, preload=None, stiffness_N_um=None) if rail.preload else rail for rail in design.rail
        )
        yield Text("Use the standard preload"), structs.replace(design, rail=standard)
    if any(rail.length_mm or rail.pieces_mm for rail in design.rail):
        rails = tuple(structs.replace(rail, length_mm=None, pieces_mm=None) for rail in design.rail)
        yield Text("Use the rail length that is needed"), structs.replace(design, rail=rails)


def _elastic(result: Result, checkpoint: Checkpoint) -> Iterator[Offer]:
    """Where the catalogue's sharing is much harsher than the elastic one."""
    catalogue, elastic = result.by_catalogue.static_safety, result.elastic.static_safety
    if catalogue and elastic and elastic > TOO_HARSH * catalogue and not result.design.is_elastic:
        yield Text("Go by the elastic sharing"), edit.put(result.design, ("conditions", "sharing"), "elastic")


def _doors(result: Result, checkpoint: Checkpoint) -> Iterator[Offer]:
    """The limits for people may ask for a far slower move than the guides do, and for gentler ramps as well."""
    design = result.design
    if not error_codes(result) & {"hand-force", "closing-limit"}:
        return
    if result.transmission.kind == "cylinder":
        pressure = parameters.key("drive", "pressure_bar")
        yield from _least_change(
            result,
            checkpoint,
            lambda value, change: Text("Lower the pressure to {pressure}", pressure=value),
            pressure,
            0.1,
        )
    changes = _slower(design)
    for words, parameter, factor in changes if pace.is_timed(design) else reversed(changes):
        yield from _least_change(result, checkpoint, words, parameter, factor**2)
    if pace.is_timed(design) or not design.requirements.closing_energy_J:
        return
    (gentler, ramps, _), (slower, speeds, factor) = changes
    energy_only = structs.replace(design.requirements, closing_force_N=None, hand_force_N=None)
    relaxed = evaluate_stage(structs.replace(design, requirements=energy_only))
    for first, slowed in () if relaxed.passes else _least_change(relaxed, checkpoint, slower, speeds, factor**2):
        halfway = evaluate_stage(structs.replace(slowed, requirements=design.requirements))
        for second, both in () if halfway.passes else _least_change(halfway, checkpoint, gentler, ramps, 0.01):
            yield joined((first, second.in_sentence()), "; "), both


def _both(first: Words, second: Words) -> Words:
    return Text("{first} and {second}", first=first, second=second)


def _systems(result: Result, checkpoint: Checkpoint) -> Iterator[Offer]:
    family = result.family
    for system, roles in family.systems.items():
        if system != result.system and len(roles) >= len(result.guides) and family.part_sets(result.design, roles):
            design = part_sets.with_system(result, family, system)[0]
            if evaluate_stage(design).guides[0].size_mm == result.guides[0].size_mm:
                yield Text("Change to {system}", system=family.system_title(system)), design


def _is_own(guides: Sequence[Guide]) -> bool:
    return any(guide.ratings.origin == "user" for guide in guides)


def _parts(
    readings: Sequence[Reading], library: tuple[Part, ...], result: Result, checkpoint: Checkpoint
) -> Iterator[Offer]:
    """A design on own sliders is offered those of the library first, and then one of the catalogue's."""
    on_own = _is_own(result.guides)
    passing = search(result, checkpoint=checkpoint, library=library if on_own else (), readings=readings).passing
    own = [candidate for candidate in passing if on_own and _is_own(candidate.guides)]
    if not own:
        yield from _other_parts(result, passing)
    elif offers := list(_other_parts(result, own)):
        yield from offers
        yield from islice(_other_parts(result, [each for each in passing if not _is_own(each.guides)]), 1)


def _other_parts(result: Result, passing: list[Candidate]) -> Iterator[Offer]:
    """The other of A and B, the lightest slider of this size, and the lightest parts of the next size that pass."""
    first = result.guides[0]
    if error_codes(result) <= gearing.BY_THE_RATIO and gearing.regeared(result.assessment):
        passing = [candidate for candidate in passing if not candidate.is_regeared]  # the ratio alone will do
    present = part_sets.present_part_set(result, result.family.part_sets(result.design, part_sets.roles_of(result)))

    def offer(words: Callable[[Words], Text], candidates: list[Candidate]) -> Iterator[Offer]:
        alike = [c for c in candidates if present and c.part_set.size == present.size] or candidates
        for candidate in ([c for c in alike if present and c.part_set.series == present.series] or alike)[:1]:
            name = candidate.name
            if candidate.is_regeared:
                name = Text("{parts}, with {gearing}", parts=name, gearing=candidate.gearing)
            yield words(name), candidate.design

    same_size = [candidate for candidate in passing if candidate.guides[0].size_mm == first.size_mm]
    unchanged = [c for c in same_size if [g.slider for g in c.guides] == [g.slider for g in result.guides]]
    if unchanged and not unchanged[0].part_set.steps:
        return  # the parts are not at fault
    mirrors = [c for c in same_size if present and present.mirror and c.part_set.name in (present.name, present.mirror)]
    yield from offer(lambda name: Text("Take the other configuration: {parts}", parts=name), mirrors)
    yield from offer(lambda name: Text("Take {parts}", parts=name), [] if mirrors else same_size)
    larger = [candidate for candidate in passing if candidate.guides[0].size_mm > first.size_mm]
    next_size = min((candidate.guides[0].size_mm for candidate in larger), default=0)
    yield from offer(
        lambda name: Text("Go up in size: {parts}", parts=name),
        [candidate for candidate in larger if candidate.guides[0].size_mm == next_size],
    )
    if not same_size and not larger:
        yield from offer(lambda name: Text("Go down in size: {parts}", parts=name), passing[::-1])


def _least_change(
    result: Result, checkpoint: Checkpoint, words: Wording, parameter: Parameter, factor: float
) -> Iterator[Offer]:
    """Up to `factor` times the present value; a change beyond that is another machine."""
    present = parameter.get(result.design)
    if not present:
        return
    verdicts = Verdicts(result.design, checkpoint)
    change = boundary(verdicts, result.design, parameter, present, present * factor, False)
    if change is None:
        return
    value = change[1]
    exact = parameter.put(result.design, value)
    designs = roundings(result.design, exact)
    if designs != [exact]:
        designs = [each for each, verdict in zip(designs, verdicts(designs), strict=True) if verdict and verdict.passes]
    unit = parameter.spec.unit
    # The words say "at most", so they name what the rounding has made of the value, if that is more.
    if within := [each for each in designs if parameter.get(each) <= value * (1 + _NOISE)]:
        yield words(Quantity(value, unit, "exact"), Quantity(abs(value - present), unit)), within[0]
    elif designs:
        value = parameter.get(designs[0])
        yield words(Quantity(value, unit, "up"), Quantity(abs(value - present), unit)), designs[0]


def _on_edge(result: Result) -> Iterator[Offer]:
    """Rails that lie flat, stood up to face each other."""
    design = result.design
    if design.rail and not design.path and all(result.setup.lies_flat(guide) for guide in result.guides):
        across = radial_axis(design.rail[0].facing)
        places = [rail.position_mm["yz".index(across[1])] for rail in design.rail]
        rails = tuple(
            structs.replace(rail, facing=across if place < max(places) else opposite(across), strong_side=None)
            for rail, place in zip(design.rail, places, strict=True)
        )
        yield Text("Stand the rails on edge"), structs.replace(design, rail=rails)


def _layout(result: Result, checkpoint: Checkpoint) -> Iterator[Offer]:
    yield from _on_edge(result)
    yield from _least_change(
        result,
        checkpoint,
        lambda value, change: Text("Space the sliders {distance} apart (+{more})", distance=value, more=change),
        parameters.SLIDER_SPACING,
        4,
    )
    yield from _least_change(
        result,
        checkpoint,
        lambda value, change: Text(
            "Set the guides {distance} apart (+{more}); {first} stays",
            distance=value,
            more=change,
            first=result.guides[0].name,
        ),
        parameters.GUIDE_DISTANCE,
        3,
    )
    if result.design.axis and "deflection-limit" in error_codes(result):
        yield from _least_change(
            result,
            checkpoint,
            lambda value, change: Text("Support the profile every {span}", span=value),
            parameters.every_guide("axis", "span_mm"),
            0.2,
        )
    if (count := parameters.SLIDER_COUNT.get(result.design)) and count < parameters.SLIDER_COUNT.spec.high:
        yield (
            Text("Use {count} sliders to a rail", count=count + 1),
            parameters.SLIDER_COUNT.put(result.design, count + 1),
        )


def _buffers(result: Result, checkpoint: Checkpoint) -> Iterator[Offer]:
    """Against an impact that is too hard."""
    if not result.buffer:
        return
    yield from room_remedies.buffer_at_centre(result, checkpoint)
    for offer in _least_change(
        result,
        checkpoint,
        lambda value, change: Text("Take buffers with {travel} of travel", travel=value),
        parameters.key("end_stop", "travel_mm"),
        10,
    ):
        yield from room_remedies.with_room_for_buffers(result, offer)
    yield from _least_change(
        result,
        checkpoint,
        lambda value, change: Text("Limit the impact to {speed}", speed=value),
        pace.IMPACT_SPEED,
        0.1,
    )


def _buffers_above(result: Result, checkpoint: Checkpoint) -> Iterator[Offer]:
    """The impact of a stage above shakes this one too."""
    for n, name in enumerate(stage_names(result.design)[1:]):
        words = partial(_buffers_of_stage, name)
        travel = parameters.key("stage", n, "end_stop", "travel_mm")
        for text, design in _least_change(result, checkpoint, words, travel, 10):
            has_room = not room_remedies.lacking_room(evaluate_stage(stage_designs(design)[n + 1]))
            if has_room and _spares_others(result.design, design):
                yield text, design


def _buffers_of_stage(name: str, travel: Quantity, change: Quantity) -> Text:
    return Text("Give {stage} buffers with {travel} of travel", stage=name, travel=travel)


def _faster(result: Result, checkpoint: Checkpoint) -> Iterator[Offer]:
    """For a cycle that does not fit into its time."""
    design = result.design
    if all(finding.code != "cycle-too-long" for finding in result.findings):
        return
    changes: list[_Change]
    if pace.is_timed(design):
        changes = [(lambda value, change: Text("Move in {time}", time=value), pace.MOVE_TIME, 0.25)]
    elif design.step:
        changes = [(lambda value, change: Text("Speed up all steps, to {speed} at most", speed=value), pace.SPEEDS, 4)]
    else:
        changes = [
            (lambda value, change: Text("Move at {speed}", speed=value), pace.SPEEDS, 4),
            (
                lambda value, change: Text("Accelerate and brake at up to {acceleration}", acceleration=value),
                pace.RAMPS,
                4,
            ),
        ]
    dwell = pace.longest_dwell(design)
    if dwell.field[0] == "step":
        name = " ".join(design.step[int(dwell.field[1])].name.split())
        changes.append(
            (lambda value, change: Text("Cut the dwell in {step} to {time}", step=name, time=value), dwell, 0.1)
        )
    else:
        changes.append((lambda value, change: Text("Cut the dwell to {time}", time=value), dwell, 0.1))
    for change in changes:
        yield from (offer for offer in _least_change(result, checkpoint, *change) if _spares_others(design, offer[1]))


@lru_cache(maxsize=4)
def _errors_by_stage(whole: Design) -> list[set[str]]:
    """Every remedy is compared with the same gantry, and some are asked about twice."""
    return [error_codes(stage) for stage in evaluate_machine(whole).stages]


def _harmed(before: Design, after: Design) -> list[Words]:
    """The names of a gantry's stages that get an error of a kind that they did not have."""
    if not is_stacked(before):
        return []
    whole = whole_of(before)
    stages = zip(stage_names(whole), _errors_by_stage(whole), _errors_by_stage(whole_of(after)), strict=True)
    return [name for name, was, now in stages if now - was]


def _spares_others(before: Design, after: Design) -> bool:
    return not _harmed(before, after)


def _slower(design: Design) -> list[_Change]:
    """Each in the terms in which the design states its moves."""
    if pace.is_timed(design):
        return [
            (lambda value, change: Text("Take {time} for the move", time=value), pace.MOVE_TIME, 4),
            (
                lambda value, change: Text("Take {time} for each ramp", time=value),
                parameters.key("motion", "ramp_time_s"),
                10,
            ),
        ]
    gentler: _Change = (
        lambda value, change: Text("Accelerate and brake at no more than {acceleration}", acceleration=value),
        pace.RAMPS,
        0.1,
    )
    if design.motion.move_time_s or any(step.move_time_s for step in design.step):
        gentler = (
            lambda value, change: Text("Lengthen the move times, for ramps of {acceleration}", acceleration=value),
            *gentler[1:],
        )
    if design.step:
        return [
            gentler,
            (lambda value, change: Text("Slow all steps, to {speed} at most", speed=value), pace.SPEEDS, 0.25),
        ]
    return [gentler, (lambda value, change: Text("Move at no more than {speed}", speed=value), pace.SPEEDS, 0.25)]


def _fewer_cycles(result: Result, checkpoint: Checkpoint) -> Iterator[Offer]:
    """For the whole machine. Nothing is rounded, so that a gantry's rates stay whole multiples."""
    design = result.design
    if not (rate := design.motion.cycles_per_hour):
        return
    change = boundary(Verdicts(design, checkpoint), design, pace.RATE, rate, rate / 100, False)
    if change is None:
        return
    fewer = pace.RATE.put(design, change[1])
    if not is_stacked(design):
        count = Quantity(change[1], pace.RATE.spec.unit, "exact")
        yield Text("Run no more than {count} cycles an hour", count=count), fewer
    elif _spares_others(design, fewer):
        yield Text("Run fewer cycles an hour ({rates})", rates=stated_rates(fewer) or ""), fewer


def _duty(result: Result, checkpoint: Checkpoint) -> Iterator[Offer]:
    for slower in _slower(result.design):
        yield from _least_change(result, checkpoint, *slower)
    yield from _fewer_cycles(result, checkpoint)
    changes: list[tuple[Wording, Field, float]] = [
        (
            lambda value, change: Text("Stop in an emergency at no more than {braking}", braking=value),
            ("motion", "emergency_stop_m_s2"),
            0.1,
        ),
        (
            lambda value, change: Text("Keep the parallelism error to {error}", error=value),
            ("misalignment", "parallelism_mm"),
            0.001,
        ),
        (
            lambda value, change: Text("Keep the height error to {error}", error=value),
            ("misalignment", "height_mm"),
            0.001,
        ),
    ]
    if (payload := payload_of(result.design)) is not None:
        changes.append(
            (
                lambda value, change: Text("Lighten the heaviest mass to {mass}", mass=value),
                ("mass", payload, "mass_kg"),
                0.5,
            )
        )
    for words, field, factor in changes:
        if edit.get(result.design, field):
            yield from _least_change(result, checkpoint, words, parameters.key(*field), factor)
