"""Compact Rail parts: which fit together, and what a rail of a design is rated for."""

import itertools
import math
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache

from msgspec import structs

from configurator.design.errors import DesignError, Field, quoted
from configurator.design.reach import reach_mm
from configurator.design.texts import Text, Words, joined
from configurator.design.types import Design, Order, Part, Rail
from configurator.model.checks.room import needed_length_mm
from configurator.model.families import own
from configurator.model.families.base import PartSet
from configurator.model.families.rails import (
    check_strong_side,
    guide_mass,
    preload_of,
    slider_length,
    stated_length,
    unknown_slider,
)
from configurator.model.guide import Guide, Ratings
from configurator.parts.citations import place_words
from configurator.parts.compact_rail import Assembly, Body, HoleOffset, RailRow, Slider, catalogue
from configurator.parts.library import own_part
from configurator.parts.tables import spellings

_ROLLCO = ("NSW", "NSA", "NSD")
_SEALED = ("N", "NL", "CL", "CR", *_ROLLCO)


class RollerGuide(Guide, frozen=True, kw_only=True, cache_hash=True, gc=False):
    rail_row: RailRow
    slider_row: Slider
    body: Body | None
    assembly: Assembly | None
    wipers: bool
    """Whether the sliders have wipers, their own or ordered ones."""
    seals: bool
    uncut: "RollerGuide | None" = None
    """The same with only such a length as is typed, which does not depend on the stroke."""

    @property
    def rollco(self) -> bool:
        return self.slider_row.series in _ROLLCO

    def finish_in(self, order: Order) -> str:
        """The finish that its slider is to be had in, when that one is ordered."""
        if self.rollco:
            return order.finish
        return "nickel" if order.finish == "nickel" and not self.slider_row.maker else "zinc"

    def seal_in(self, order: Order) -> str:
        """Likewise for the seal of its rollers."""
        return "2ZR" if self.size_mm == 63 else "2Z" if self.role == "K" else order.seal or "2Z"

    @property
    def hole_offset(self) -> HoleOffset | None:
        """How far the slider's holes lie off the rail's, where the catalogue says."""
        series = {"NL": "N"}.get(self.slider_row.series, self.slider_row.series)
        return catalogue().hole_offsets.get((self.type[:3], series, self.rail_row.size)) if self.body else None


@cache
def cite(place: str) -> Text:
    """Other makers' tables name their maker."""
    return joined(("" if place.startswith(("Automotion", "Rollco")) else "Compact Rail", place_words(place)))


def blanks() -> list[own.Blank]:
    asks = (*own.RATINGS, "rollers", *own.BODY)
    rails = list(catalogue().rails.parts)

    def of(profile: str, *sizes: int) -> tuple[str, ...]:
        return tuple(f"{profile}LC{size}" for size in sizes)

    return [
        own.Blank(Text("Compact Rail slider of any maker"), tuple(rail for rail in rails if "LC" in rail), asks),
        own.Blank(Text("Rollco NSW"), of("T", 18, 28, 43, 63), asks, "NSW"),
        own.Blank(
            Text("Rollco NSA, for K rails"), of("K", 43, 63), tuple(key for key in asks if key != "Mx_Nm"), "NSA"
        ),
        own.Blank(Text("Rollco NSD"), of("T", 18, 28, 43, 63), asks, "NSD"),
    ]


@lru_cache(maxsize=4096)
def own_slider(part: Part, used_in: str) -> Slider:
    """It fits the rail that it names, or else the one that it is used in. One for a T rail fits a U rail too."""
    rail = catalogue().rails.find(part.rail) or catalogue().rails.parts[used_in]
    series = next((name for name in _ROLLCO if part.designation.strip().upper().startswith(name)), "own")
    profile = "K" if series == "NSA" else rail.profile
    rollers = int(part.rollers or 3)
    numbers = {key: getattr(part, key) for key in ("C0rad_N", "C0ax_N", "Mx_Nm", "My_Nm", "Mzd_Nm", "Mzs_Nm")}
    return Slider(
        designation=part.designation,
        maker=part.maker or "own",
        series=series,
        size=rail.size,
        fits="T U" if profile == "T" or (series in ("NSW", "NSD")) else profile,
        rollers=rollers,
        pattern=own.pattern_of(rollers),
        C_N=part.C_N or 0.0,
        mass_kg=part.mass_kg,
        length_mm=part.length_mm,
        source="data sheet",
        **numbers,
    )


def _own_sliders(design: Design) -> list[Slider]:
    found = []
    for part in design.part:
        used = [rail.type for rail in design.rail if own_part(design, rail.slider) == part]
        rail = catalogue().rails.find(part.rail or next(iter(used), "")) if part.family == "compact_rail" else None
        found += [own_slider(part, rail.designation)] if rail else []
    return found


def fits(slider: Slider, rail: RailRow) -> bool:
    return slider.size == rail.size and rail.profile in slider.fits


def sliders_for(design: Design, rail: RailRow) -> list[Slider]:
    return [slider for slider in (*catalogue().sliders.parts.values(), *_own_sliders(design)) if fits(slider, rail)]


def standard_length_mm(rail: RailRow, needed_mm: float) -> float:
    pitch = catalogue().facts["holes"]["pitch_mm"]
    return float(max(math.ceil(needed_mm / pitch - 1e-9) * pitch, rail.min_length_mm))


def hole_pattern(length_mm: float) -> tuple[float, int, float]:
    """The distance from each end to its hole, the number of pitches between those holes, and the pitch."""
    holes = catalogue().facts["holes"]
    pitches = max(math.floor((length_mm - 2 * holes["end_mm"]) / holes["pitch_mm"] + 1e-9), 0)
    return (length_mm - pitches * holes["pitch_mm"]) / 2, pitches, holes["pitch_mm"]


def look_up(design: Design, index: int) -> RollerGuide:
    stated = design.rail[index]
    part = own.part_for(design, stated.slider, "compact_rail", ("rail", index)) if design.part else None
    if part:
        own.needed(design, part, "C0rad_N")
    guide = _uncut(stated, index, part)
    if guide is None:
        raise _unknown(design, stated, ("rail", index))
    length_mm = guide.length_mm
    if length_mm is None and guide.overall_mm is not None:
        needed = needed_length_mm(reach_mm(design), guide.sliders_at_mm, guide.overall_mm + guide.extra_mm)
        length_mm = standard_length_mm(guide.rail_row, needed)
    mass_kg = guide_mass(stated, length_mm, guide.rail_row.mass_kg_m, guide.slider_mass_kg)
    return structs.replace(guide, length_mm=length_mm, mass_kg=mass_kg, uncut=guide)


def _unknown(design: Design, stated: Rail, field: Field) -> DesignError:
    if stated.slider.strip().upper().startswith(_ROLLCO):
        cause = Text(
            "the catalogue prints no ratings for {slider}: add a [[part]] with them from the data sheet",
            slider=quoted(stated.slider),
        )
        return DesignError(cause, (*field, "slider"))
    rail = catalogue().rails.find(stated.type)
    assert rail is not None
    return unknown_slider(stated.slider, field, [row.designation for row in sliders_for(design, rail)])


@lru_cache(maxsize=2048)
def _uncut(stated: Rail, index: int, part: Part | None) -> RollerGuide | None:
    field = ("rail", index)
    parts = catalogue()
    rail = parts.rails.find(stated.type)
    assert rail is not None
    slider = own_slider(part, rail.designation) if part else parts.sliders.find(stated.slider)
    if slider is None:
        return None
    check_strong_side(stated, field)
    body = parts.bodies.get(slider.body)
    body_mm, overall_mm = slider_length(stated, body.A_mm if body else slider.length_mm, body.B_mm if body else None)
    clamp = parts.clamps.get(rail.size) if stated.clamps else None
    length_mm = stated_length(stated, field)
    extra_mm = stated.clamps * clamp.L_mm if clamp else 0.0
    slider_kg = slider.mass_kg or stated.slider_mass_kg
    assembly = parts.assemblies.get(("TR" if rail.ground == "yes" else rail.profile, slider.series, slider.size))
    assembly = assembly if body else None
    enclosed = slider.series in _SEALED
    return RollerGuide(
        field=field,
        role=rail.profile,
        type=rail.designation,
        slider=slider.designation,
        position_mm=stated.position_mm,
        facing=stated.facing,
        sliders_at_mm=tuple(sorted(stated.sliders_at_mm)),
        size_mm=rail.size,
        ratings=_in_rail(own.own_ratings(part, 100, slider.rollers), rail.profile)
        if part
        else ratings(slider, rail.profile),
        body_mm=body_mm,
        overall_mm=overall_mm,
        slider_mass_kg=slider_kg,
        rail_kg_m=rail.mass_kg_m,
        length_mm=length_mm,
        height_mm=max(rail.A_mm, assembly.D_mm if assembly else 0.0),
        preload=preload_of(stated, field, ("K1", "K2")),
        extra_mm=extra_mm,
        sided=True,
        one_way=rail.profile == "K",
        strong_side=stated.strong_side,
        arrangement=stated.arrangement,
        corrections=slider.corrections,
        rail_row=rail,
        slider_row=slider,
        body=body,
        assembly=assembly,
        wipers=enclosed or stated.wipers,
        seals=enclosed,
    )


def _in_rail(ratings: Ratings, profile: str) -> Ratings:
    """A U rail takes radial force and Mz only, and a K rail no Mx."""
    lost = {"T": (), "K": ("Mx_Nm",), "U": ("C0ax_N", "Mx_Nm", "My_Nm")}[profile]
    return structs.replace(ratings, **dict.fromkeys(lost, 0.0))


@lru_cache(maxsize=1024)
def ratings(slider: Slider, profile: str) -> Ratings:
    """The weak side has what its rollers carry. One roller carries half of what a three-roller slider does."""
    weak_C = slider.C_N
    weak_C0 = slider.C0rad_N
    weak_source: Words = ""
    carrying = slider.pattern.count("W")
    if carrying < slider.pattern.count("S") and slider.roller:
        roller = catalogue().rollers[slider.roller]
        weak_C = carrying * roller.C_N
        weak_C0 = carrying * roller.C0rad_N
        weak_source = Text(
            "{count} × roller {roller}, {source}", count=carrying, roller=slider.roller, source=cite(roller.source)
        )
    elif carrying < slider.pattern.count("S"):
        kind = (slider.maker, slider.series, slider.size, 3)
        three = next(
            row for row in catalogue().sliders.parts.values() if (row.maker, row.series, row.size, row.rollers) == kind
        )
        weak_C = carrying * three.C_N / 2
        weak_C0 = carrying * three.C0rad_N / 2
        weak_source = Text("{count} × half of {slider}", count=carrying, slider=three.designation)
    numbers = {key: getattr(slider, key) for key in ("C_N", "C0rad_N", "C0ax_N", "Mx_Nm", "My_Nm", "Mzd_Nm", "Mzs_Nm")}
    source = Text("{source}, corrected", source=cite(slider.source)) if slider.printed else cite(slider.source)
    return _in_rail(
        Ratings(**numbers, weak_C_N=weak_C, weak_C0rad_N=weak_C0, source=source, weak_source=weak_source), profile
    )


def part_sets(design: Design, roles: Sequence[str]) -> list[PartSet]:
    """One slider form in every rail, each in the version for that rail's profile. The kind of hole is kept."""
    parts = catalogue()
    present = [rail for stated in design.rail if (rail := parts.rails.find(stated.type))]
    ground = any(rail.ground == "yes" for rail in present)
    profiles = tuple(dict.fromkeys(roles))
    hole = present[0].hole if present else "C"
    found = list(_part_sets(profiles, hole, ground))
    sliders = _own_sliders(design)
    for first in (slider for slider in sliders if profiles[0] in slider.fits):
        # It runs in the other rails too if it fits them, or else has a mate of its size there.
        mates = [
            [first] if p in first.fits else [s for s in sliders if s.size == first.size and p in s.fits]
            for p in profiles
        ]
        found += (_part_set(dict(zip(profiles, form, strict=True)), hole, ground) for form in itertools.product(*mates))
    for form in _with_catalogue_mates(design, sliders, profiles):
        if (part_set := _part_set(form, hole, ground)) not in found:
            found.append(part_set)
    return sorted(found, key=lambda part_set: part_set.size_mm) if sliders else found


def _with_catalogue_mates(
    design: Design, sliders: Sequence[Slider], profiles: tuple[str, ...]
) -> Iterator[dict[str, Slider]]:
    """An own slider in one rail, and one of the catalogue in the other.

    That is the one which it runs with now; and for a slider that fits only one of the rails, the one most like it.
    """
    if len(profiles) != 2:
        return
    parts = catalogue()
    in_use = [(rail, stated.slider) for stated in design.rail if (rail := parts.rails.find(stated.type))]
    for slider, (profile, other) in itertools.product(sliders, itertools.permutations(profiles)):
        mates = []
        if slider.fits[0] == profile and other not in slider.fits:
            mates.append(_most_like(slider, other))
        if any(rail.profile == profile and spellings(name) == spellings(slider.designation) for rail, name in in_use):
            mates += (parts.sliders.find(name) for rail, name in in_use if rail.profile == other)
        for mate in mates:
            if mate and mate.size == slider.size and profile in slider.fits and other in mate.fits:
                yield {p: slider if p == profile else mate for p in profiles}


@lru_cache(maxsize=4096)
def _most_like(slider: Slider, profile: str) -> Slider | None:
    """The catalogue's slider for a rail of its size: the nearest in rollers, and of the N series if there is one."""
    fitting = (row for row in catalogue().sliders.parts.values() if row.size == slider.size and profile in row.fits)
    return min(
        fitting,
        key=lambda row: (bool(row.maker), abs(row.rollers - slider.rollers), row.series not in ("N", "NL")),
        default=None,
    )


@cache
def _part_sets(profiles: tuple[str, ...], hole: str, ground: bool) -> tuple[PartSet, ...]:
    forms: dict[tuple[object, ...], dict[str, Slider]] = {}
    for slider in sorted(catalogue().sliders.parts.values(), key=lambda slider: slider.size):
        form = forms.setdefault((slider.body or slider.designation, slider.rollers, slider.configuration), {})
        form.update(dict.fromkeys(slider.fits.split(), slider))
    return tuple(
        _part_set({p: form[p] for p in profiles}, hole, ground) for form in forms.values() if set(profiles) <= set(form)
    )


def _part_set(form: dict[str, Slider], hole: str, ground: bool) -> PartSet:
    first = next(iter(form.values()))
    names = list(dict.fromkeys(slider.designation for slider in form.values()))
    rails = {p: f"TRC{first.size}" if ground and p == "T" else f"{p}L{hole}{first.size}" for p in form}
    other = {"A": "B", "B": "A"}.get(first.configuration) if first.Mzd_Nm != first.Mzs_Nm else None
    mirror = " + ".join(name[:-1] + other for name in names) if other else ""
    keys = {p: {"type": rails[p], "slider": slider.designation} for p, slider in form.items()}
    return PartSet(str(first.size), first.size, " + ".join(names), first.series, keys, mirror)
