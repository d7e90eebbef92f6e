"""Warnings and notes on the sliders' loads: where the method is stretched, or the verdict hangs on an assumption."""

import math
from itertools import combinations
from typing import NamedTuple

import numpy as np
from msgspec import structs

from configurator.design.texts import Plural, Quantity, Text, Words, joined
from configurator.model import rating
from configurator.model.arrays import MX, RADIAL, YAW
from configurator.model.assessment import Assessment, assess
from configurator.model.checks.loads import part_field
from configurator.model.checks.requirements import LEAST_YEARS, meets
from configurator.model.checks.review import Review, Severity, least_mm, mm
from configurator.model.sliders import Listed, SliderResult, listed


def short_levers(assessment: Assessment, review: Review) -> None:
    guides = assessment.setup.guides
    layout = assessment.setup.layout
    size = max(guide.size_mm for guide in guides)
    last = guides[-1]
    if len({guide.position_mm for guide in guides}) > 1 and not layout.roll_lever and not layout.roll_on_moments:
        message = Text(
            "Roll is carried over a lever shorter than the rail's size, so a small error in the load's position "
            "changes the slider loads greatly. Set the rails at least {distance} apart across the load, or use a rail "
            "that takes roll itself.",
            distance=least_mm(size),
        )
        review.add("warning", "short-lever", message, (*last.field, "position_mm"), last)
    xs = [x for guide in guides for x in guide.sliders_at_mm]
    if 0 < max(xs) - min(xs) < size and len(xs) == len(guides):
        message = Text(
            "The sliders are staggered by only {stagger}, and moments go into forces over that lever. Line them up, "
            "or spread them by more than {distance}.",
            stagger=mm(max(xs) - min(xs)),
            distance=least_mm(size),
        )
        review.add("warning", "short-lever", message, (*last.field, "sliders_at_mm"), last)


def _are_opposed(a: SliderResult, b: SliderResult) -> bool:
    """Whether their forces are, in any listed case."""
    assert a.loads is not None and b.loads is not None
    return bool((a.loads.carriage[:, :MX] * b.loads.carriage[:, :MX] < -1e-9).any())


def close_sliders(assessment: Assessment, review: Review) -> None:
    sliders = assessment.once(listed).sliders
    for guide in assessment.setup.guides:
        least = 2 * (guide.body_mm or 0.0)
        for a, b in combinations([slider for slider in sliders if slider.guide is guide and least], 2):
            if b.x_mm - a.x_mm <= least and _are_opposed(a, b):
                message = Text(
                    "Sliders {first} and {second} carry opposed forces only {gap} apart. The catalogue's formulas "
                    "need more than two slider lengths: set them over {distance} apart.",
                    first=a.label,
                    second=b.label,
                    gap=mm(b.x_mm - a.x_mm),
                    distance=least_mm(least + 0.01),
                )
                review.add("warning", "slider-spacing", message, (*guide.field, "sliders_at_mm"), guide)
                break


def weak_sides(assessment: Assessment, review: Review) -> None:
    """One finding for all sliders that are alike in their ratings, in what cures it and in how much it matters."""
    shown = assessment.once(listed)
    groups: dict[tuple[Severity, Text, float], list[SliderResult]] = {}
    for slider in shown.sliders:
        guide = slider.guide
        if guide.one_way or not slider.on_weak_side:
            continue
        if guide.ratings.weak_origin == "estimated":
            message = Text(
                "The weak side of {slider} is estimated as half its rating, as for three rollers. Type its number of "
                "rollers.",
                slider=guide.slider,
            )
            review.add("warning", "weak-side-estimated", message, ("part",))
        tight = _weak_load(slider).safety < 2 * assessment.setup.required_safety
        key = (_weak_cure(slider), guide.ratings.weak_C0rad_N)
        groups.setdefault(("warning" if tight else "note", *key), []).append(slider)
    for (severity, cure, _rating), sliders in groups.items():
        worst = min(sliders, key=lambda slider: round(_weak_load(slider).safety, 9))
        message = joined((_weak_side(shown, worst), _also_weak([each for each in sliders if each is not worst]), cure))
        review.add(severity, "weak-side", message, (*worst.guide.field, "arrangement"), worst.guide, worst.index)


class _WeakLoad(NamedTuple):
    case: int
    force_N: float
    safety: float


def _weak_load(slider: SliderResult) -> _WeakLoad:
    """In the listed case that presses it hardest against its weak side."""
    assert slider.loads is not None
    radial = slider.loads.local[:, RADIAL]
    hardest = radial <= radial.min() * (1 - 1e-9)
    case = int(np.where(hardest, slider.loads.safety, np.inf).argmin())
    return _WeakLoad(case, -float(radial[case]), float(slider.loads.safety[case]))


def _weak_cure(slider: SliderResult) -> Text:
    assert slider.loads is not None
    if slider.loads.local[:, RADIAL].max() > rating.WEAK_SIDE_N:
        return Text("The load changes sides, so a slider with an even number of rollers suits it better.")
    if slider.guide.strong_side or slider.guide.arrangement:
        return Text("Turn it, or leave strong side and arrangement to the program.")
    return Text("No arrangement is safer; a slider with an even number of rollers has no weak side.")


def _weak_side(shown: Listed, slider: SliderResult) -> Text:
    load = _weak_load(slider)
    return Text(
        "Slider {slider} carries {force} on its weak side ({case}), where it holds {weak} and not {strong}; its static "
        "safety is then {safety}.",
        slider=slider.label,
        force=Quantity(load.force_N, "N"),
        case=shown.when(load.case),
        weak=Quantity(slider.guide.ratings.weak_C0rad_N, "N", "exact"),
        strong=Quantity(slider.guide.ratings.C0rad_N, "N", "exact"),
        safety=Quantity(load.safety, "", "down"),
    )


def _also_weak(sliders: list[SliderResult]) -> Words:
    if not sliders:
        return ""
    return Plural(
        "Slider {sliders} is loaded on its weak side too, with no less safety.",
        "Sliders {sliders} are loaded on their weak sides too, with no less safety.",
        len(sliders),
        sliders=joined((slider.label for slider in sliders), ", "),
    )


def life_range(assessment: Assessment, review: Review) -> None:
    """The life formulas are not meant for very high loads or very short strokes."""
    setup = assessment.setup
    shown = assessment.once(listed)
    if shown.shortest_lived is None:
        return
    slider = shown.sliders[shown.shortest_lived]
    guide = slider.guide
    assert slider.life_km is not None
    mean = (setup.factors[guide.index].life_km / slider.life_km) ** (1 / guide.ratings.life_exponent)
    if mean > 0.5:
        message = Text(
            "The mean load of slider {slider} is {share} of its dynamic rating. Above 0.5 the life formula is "
            "unreliable; take a stronger slider.",
            slider=slider.label,
            share=Quantity(mean, "", "up"),
        )
        review.add("warning", "life-uncertain", message, part_field(guide), guide)
    longest = max(guide.body_mm or 0.0 for guide in setup.guides)
    if setup.cycle.mean_run_mm < 2 * longest:
        message = Text(
            "The stroke is under two slider lengths ({length}), so lubricant is poorly spread and life may be shorter "
            "than computed. Run a longer stroke now and then, or take a shorter slider.",
            length=mm(2 * longest),
        )
        review.add("warning", "life-uncertain", message, ("motion", "stroke_mm"))


def short_life(assessment: Assessment, review: Review) -> None:
    setup = assessment.setup
    if assessment.life_km is None or setup.required_life_km:
        return
    if assessment.life_km * setup.life_per_km("life_years") < LEAST_YEARS:
        message = Text(
            "No life is required, and at this duty it lasts under a year: {hours} of running. State the life and the "
            "cycles an hour that you need.",
            hours=Quantity(assessment.life_km * setup.life_per_km("life_hours"), "h", "down"),
        )
        review.add("warning", "life-under-a-year", message, ("requirements", "life_years"))


def mz_sense(assessment: Assessment, review: Review) -> None:
    """Which hand is Mzd is an estimate, so say when the verdict hangs on it."""
    setup = assessment.setup
    uneven = [guide for guide in setup.guides if guide.ratings.Mzd_Nm != guide.ratings.Mzs_Nm]
    if review.failed or not uneven or not assessment.local[YAW].any():
        return
    lower = assess([setup], rating.on_lower_mz)[0].batch.rated
    safety = rating.safety(float(assessment.as_fitted(lower.worst).max()))
    life_km = rating.life(float(assessment.as_fitted(lower.mean_wear).max()))
    if not meets(setup, safety, life_km):
        guide = uneven[0]
        message = Text(
            "The design passes only on the higher of Mzd and Mzs; on the lower, static safety is {safety} and life "
            "{life}. Which hand each stands for is estimated: have the supplier confirm the roller pattern of "
            "{slider}, or take a slider that is equal both ways.",
            safety=Quantity(safety, "", "down"),
            life=Quantity(life_km if math.isfinite(life_km) else None, "km", "down"),
            slider=guide.slider,
        )
        review.add("warning", "mz-sense", message, (*guide.field, "slider"), guide)


def assumed_drive_point(assessment: Assessment, review: Review) -> None:
    """A drive point that is left out is an assumption, so the drive is also tried on each rail."""
    setup = assessment.setup
    design = setup.design
    if design.motion.drive_at_mm is not None or not design.rail or (design.drive.motors > 1 and len(design.rail) > 1):
        return
    field = ("motion", "drive_at_mm")
    if design.drive.type == "hand":
        message = Text("The hand is assumed to push midway between the rails, where few handles are. Type where it is.")
        review.add("warning", "drive-point-assumed", message, field)
    if review.failed or design.drive.type == "hand":
        return
    guides = [guide for guide in setup.guides if guide.position_mm != setup.applied.drive_at_mm]
    tried = assess([structs.replace(setup, applied=setup.applied.driven_at(guide.position_mm)) for guide in guides])
    failures = [
        (each.static_safety or 0.0, guide, each)
        for guide, each in zip(guides, tried, strict=True)
        if not meets(setup, each.static_safety, each.life_km)
    ]
    if failures:
        _, guide, worst = min(failures, key=lambda failure: round(failure[0], 9))
        message = Text(
            "The drive is assumed to pull midway between the rails. At {rail} the design would fail: static safety is "
            "then {safety} and life {life}. Type where it pulls.",
            rail=guide.name,
            safety=Quantity(worst.static_safety, "", "down"),
            life=Quantity(worst.life_km, "km", "down"),
        )
        review.add("warning", "drive-point-assumed", message, field)
