"""What the families share whose catalogues give a table of rails and a table of sliders."""

import math
from collections.abc import Callable, Sequence
from functools import cached_property, lru_cache
from itertools import combinations
from typing import Any, ClassVar, Generic

import numpy as np
from msgspec import structs

from configurator.design.errors import DesignError, quoted
from configurator.design.reach import reach_mm
from configurator.design.texts import Text, Words, joined
from configurator.design.types import Design, Misalignment, Part
from configurator.model.arrays import Array, for_each_slider
from configurator.model.assessment import Assessment
from configurator.model.block_dimensions import dimension_faults
from configurator.model.checks.limits import review_acceleration, review_speed, review_temperature
from configurator.model.checks.review import Review, mm
from configurator.model.checks.room import needed_length_mm, review_room
from configurator.model.drives.force import Friction
from configurator.model.families import own, schematic
from configurator.model.families.base import Family, PartSet
from configurator.model.families.rails import (
    check_strong_side,
    guide_mass,
    preload_of,
    slider_length,
    stated_length,
    unknown_slider,
)
from configurator.model.formula import Origin, Sheet
from configurator.model.guide import Guide, Ratings
from configurator.model.outline import Block
from configurator.model.setup import Fit, Pair, SetupOf
from configurator.parts import tabulated
from configurator.parts.citations import place_words
from configurator.parts.library import own_part
from configurator.parts.tables import Index, family_facts
from configurator.parts.tabulated import RailT, TabulatedRail, TabulatedSlider, Typical


class TabulatedGuide(Guide, frozen=True, kw_only=True):
    rail_row: TabulatedRail
    series: str
    pattern: str
    """Its rollers, as S and W; empty if it runs on balls."""
    fits: bool
    stand_ins: tuple[tuple[str, float | None], ...] = ()
    own_block: Part | None = None
    """The user's part, if it runs on a profile rail. Its dimensions count in place of typical ones."""


TabulatedSetup = SetupOf[TabulatedGuide]


@lru_cache(maxsize=256)
def _ratings(row: TabulatedSlider, source: Words, rollers: int) -> Ratings:
    share = own.weak_share(rollers) if rollers else 1.0
    place = joined((source, place_words(row.source)))
    return Ratings(
        C_N=row.C_N,
        C0rad_N=row.C0rad_N,
        C0ax_N=row.C0ax_N,
        Mx_Nm=row.Mx_Nm,
        My_Nm=row.My_Nm,
        Mzd_Nm=row.Mz_Nm,
        Mzs_Nm=row.Mz_Nm,
        weak_C_N=row.C_N and row.C_N * share,
        weak_C0rad_N=row.C0rad_N * share,
        source=Text("{source}, corrected", source=place) if row.printed else place,
        weak_source=Text("one roller of three: half"),
    )


class TabulatedFamily(Family[TabulatedGuide], Generic[RailT]):
    rail_kind: type[RailT]
    maker: ClassVar[str] = "Automotion"
    systems: ClassVar = {"One rail": ("rail",), "Two rails": ("rail", "rail")}
    rollers: ClassVar[int] = 0
    """Of its sliders, unless a part says otherwise; none for balls."""
    asks: ClassVar[tuple[str, ...]] = (*own.RATINGS, *own.BODY)
    needs: ClassVar[tuple[str, ...]] = ("C0rad_N",)

    @cached_property
    def facts(self) -> dict[str, Any]:
        return family_facts(self.name)

    @cached_property
    def source(self) -> Text:
        place = str(self.facts["source"])
        return joined(("" if place.startswith(self.maker) else self.maker, place_words(place)))

    @cached_property
    def rails(self) -> Index[RailT]:
        return tabulated.rails(self.name, self.rail_kind)

    def rail(self, guide: TabulatedGuide) -> RailT:
        return self.rails.parts[guide.type]

    def rail_named(self, designation: str) -> str | None:
        rail = self.rails.find(designation)
        return rail.designation if rail else None

    def types(self) -> list[str]:
        return list(self.rails.parts)

    def in_catalogue(self, designation: str) -> bool:
        return tabulated.sliders(self.name).find(designation) is not None

    def blanks(self) -> list[own.Blank]:
        return [own.Blank(Text("{family} slider", family=self.title), tuple(self.types()), self.asks)]

    def outline(self, guides: Sequence[TabulatedGuide], stroke_mm: float) -> list[Block]:
        return [block for guide in guides for block in schematic.outline(self.shape, guide, stroke_mm)]

    def role_of(self, rail: RailT, designation: str) -> str:
        return rail.role

    def _offered(self, design: Design) -> list[tuple[str, str, str]]:
        """Each slider with its rail and its series."""
        found = [(row.designation, row.rails, row.series) for row in tabulated.sliders(self.name).parts.values()]
        for part in self.own_parts(design):
            used = [rail.type for rail in design.rail if own_part(design, rail.slider) == part]
            names = dict.fromkeys(self.rail_named(name) for name in ([part.rail] if part.rail else used))
            found += [
                (part.designation, name, "own") for name in names if name and self.takes(self.rails.parts[name], part)
            ]
        return found

    def sliders(self, design: Design, guide_type: str) -> list[str]:
        return [slider for slider, rail, _ in self._offered(design) if rail == self.rail_named(guide_type)]

    def part_sets(self, design: Design, roles: Sequence[str]) -> list[PartSet]:
        """The first role's slider, with each that goes beside it in the other role."""
        if not self.own_parts(design):
            return list(self._catalogue_part_sets(tuple(dict.fromkeys(roles))))
        return self._part_sets(self._offered(design), tuple(dict.fromkeys(roles)))

    @cached_property
    def _known_part_sets(self) -> dict[tuple[str, ...], list[PartSet]]:
        return {}

    def _catalogue_part_sets(self, roles: tuple[str, ...]) -> list[PartSet]:
        if roles not in self._known_part_sets:
            rows = tabulated.sliders(self.name).parts.values()
            self._known_part_sets[roles] = self._part_sets(
                [(row.designation, row.rails, row.series) for row in rows], roles
            )
        return self._known_part_sets[roles]

    def _part_sets(self, offered: list[tuple[str, str, str]], roles: tuple[str, ...]) -> list[PartSet]:
        by_role: dict[str, list[tuple[str, RailT, str]]] = {}
        for slider, name, series in offered:
            rail = self.rails.parts[name]
            by_role.setdefault(self.role_of(rail, slider), []).append((slider, rail, series))
        found: list[PartSet] = []
        for slider, rail, series in sorted(by_role.get(roles[0], ()), key=lambda entry: entry[1].size):
            sets = [{roles[0]: {"type": rail.designation, "slider": slider}}]
            for role in roles[1:]:
                mates = [entry for entry in by_role.get(role, ()) if self.line_of(entry[1]) == self.line_of(rail)]
                sets = [
                    parts | {role: {"type": mate.designation, "slider": name}}
                    for parts in sets
                    for name, mate, _ in mates
                ]
            names = (" + ".join(keys["slider"] for keys in parts.values()) for parts in sets)
            found += (
                PartSet(self.line_of(rail), rail.size, name, series, parts)
                for name, parts in zip(names, sets, strict=True)
            )
        return found

    def line_of(self, rail: RailT) -> str:
        """What the size list shows. Rails of one line go together."""
        return f"{rail.size:g}"

    def takes(self, rail: RailT, part: Part) -> bool:
        return self.rail_named(part.rail or rail.designation) == rail.designation

    def own_ratings(self, part: Part, role: str) -> Ratings:
        ratings = own.own_ratings(part, self.basis_km, int(part.rollers or self.rollers) if self.rollers else 0)
        return ratings if self.life_formula else structs.replace(ratings, C_N=None, weak_C_N=None)

    def typical(self, rail: RailT, slider: str) -> Typical | None:
        """What stands in for the dimensions that the catalogue lacks. `slider` is empty for an own part."""
        return None

    def length_for(self, design: Design, needed_mm: float) -> float:
        """These rails are cut to any length."""
        return 10.0 * math.ceil(needed_mm / 10 - 1e-9)

    def guides(self, design: Design) -> tuple[TabulatedGuide, ...]:
        """A rail that differs from the first only in its place is not looked up again."""
        first = design.rail[0]
        found = [self._with_stiffness(design, 0)]
        for index, rail in enumerate(design.rail[1:], 1):
            place: dict[str, Any] = {"position_mm": rail.position_mm, "facing": rail.facing}
            alike = not design.path and not rail.strong_side and structs.replace(first, **place) == rail
            found.append(
                structs.replace(found[0], field=("rail", index), **place)
                if alike
                else self._with_stiffness(design, index)
            )
        return tuple(found)

    def stand_ins(self, guide: TabulatedGuide) -> dict[str, float | None]:
        return dict(guide.stand_ins)

    def guide(self, design: Design, index: int) -> TabulatedGuide:
        stated = design.rail[index]
        field = ("rail", index)
        rail = self.rails.find(stated.type)
        part = own.part_for(design, stated.slider, self.name, field)
        row = None if part else tabulated.sliders(self.name).find(stated.slider)
        assert rail is not None
        role = self.role_of(rail, stated.slider)
        if part:
            own.needed(design, part, *self.needs)
            ratings = self.own_ratings(part, role)
            rollers = int(part.rollers or self.rollers) if self.rollers else 0
            name = part.designation
            printed_mm = part.length_mm
            fits = self.takes(rail, part)
        elif row:
            ratings = _ratings(row, self.maker, self.rollers)
            rollers = self.rollers
            name = row.designation
            printed_mm = row.length_mm
            fits = row.rails == rail.designation
        elif offered := self.sliders(design, rail.designation):
            raise unknown_slider(stated.slider, field, offered)
        else:
            cause = Text(
                'the catalogue prints no ratings for {rail}: add a [[part]] {slider} with family = "{family}" and '
                "{keys} from the data sheet",
                rail=rail.designation,
                slider=quoted(stated.slider),
                family=self.name,
                keys=", ".join(self.asks),
            )
            raise DesignError(cause, (*field, "slider"))
        own_block = part if self.shape == "profile" and fits else None
        if own_block:
            for key, fault in dimension_faults(own_block, rail.size):
                raise DesignError(fault, (*own.field_of(design, own_block), key))
        if role in self.floating:
            ratings = structs.replace(ratings, C0ax_N=0.0, Mx_Nm=0.0, My_Nm=0.0)
        if rollers:
            check_strong_side(stated, field)
        body_mm, _ = slider_length(stated, printed_mm, None)
        slider_kg = (part.mass_kg if part else None) or stated.slider_mass_kg
        rail_kg_m = stated.rail_mass_kg_m
        shortest_mm = None
        typical = self.typical(rail, row.designation if row else "")
        typical_mass = typical is not None and not (slider_kg and rail_kg_m)
        stand_ins = (
            ("slider_length_mm", body_mm, typical.longest_mm if typical else None),
            ("slider_mass_kg", slider_kg, typical.carriage_kg if typical else None),
            ("rail_mass_kg_m", rail_kg_m, typical.rail_kg_m if typical else None),
        )
        if typical:
            slider_kg = slider_kg or typical.carriage_kg
            rail_kg_m = rail_kg_m or typical.rail_kg_m
        if typical and body_mm is None:
            body_mm = typical.longest_mm
            shortest_mm = typical.shortest_mm if row else min(rail.size, typical.shortest_mm)
        length_mm = stated_length(stated, field) if "pieces_mm" in self.keys else stated.length_mm
        if length_mm is None and body_mm is not None:
            length_mm = self.length_for(design, needed_length_mm(reach_mm(design), stated.sliders_at_mm, body_mm))
        return TabulatedGuide(
            field=field,
            role=role,
            type=rail.designation,
            slider=name,
            position_mm=stated.position_mm,
            facing=stated.facing,
            sliders_at_mm=tuple(sorted(stated.sliders_at_mm)),
            size_mm=rail.size,
            ratings=ratings,
            body_mm=body_mm,
            overall_mm=body_mm,
            shortest_mm=shortest_mm,
            slider_mass_kg=slider_kg,
            rail_kg_m=rail_kg_m,
            typical_mass=typical_mass,
            mass_kg=guide_mass(stated, length_mm, rail_kg_m, slider_kg),
            length_mm=length_mm,
            preload=preload_of(stated, field, self.preloads) if self.preloads else "",
            sided=bool(rollers),
            strong_side=stated.strong_side if rollers else None,
            arrangement=stated.arrangement if rollers else None,
            corrections=row.corrections if row else (),
            rail_row=rail,
            series=row.series if row else "own",
            pattern=own.pattern_of(rollers),
            fits=fits,
            own_block=own_block,
            height_mm=own_block.height_mm if own_block else None,
            stand_ins=tuple((key, estimate) for key, known, estimate in stand_ins if known is None),
        )

    def origin_for(self, guides: Sequence[TabulatedGuide], source: Words) -> tuple[Origin, Words]:
        """Of a figure of the catalogue, with its source. For another maker's block it is only an estimate."""
        if self.has_blocks and any(guide.series == "own" for guide in guides):
            return "estimated", Text("{source}; assumed for your own block", source=source)
        return "catalogue", source

    def pair(
        self, stated: Misalignment, fixed: TabulatedGuide, other: TabulatedGuide, distance_mm: float
    ) -> dict[str, Any]:
        """The keys of a Pair that the catalogue gives: by default, none."""
        return {}

    def fit(self, design: Design, guides: Sequence[TabulatedGuide]) -> Fit:
        uncut = tuple([structs.replace(guide, length_mm=None, mass_kg=None) for guide in guides])
        return self._kept_fit(design.misalignment, uncut)

    @cached_property
    def _kept_fit(self) -> Callable[[Misalignment, tuple[TabulatedGuide, ...]], Fit]:
        """Most edits leave the guides as they are, but for their lengths."""
        return lru_cache(maxsize=256)(self._fit)

    def _fit(self, stated: Misalignment, guides: tuple[TabulatedGuide, ...]) -> Fit:
        ordered = sorted(guides, key=lambda guide: guide.role in self.floating)
        pairs = []
        for a, b in combinations(ordered, 2):
            if a.role not in self.floating or ordered[0].role in self.floating:
                distance = math.dist(a.position_mm, b.position_mm)
                system = self.system_of((a, b))
                origin, source = self.origin_for((a, b), self.source)
                keys: dict[str, Any] = {
                    "parallelism_mm": None,
                    "height_mm": None,
                    "parallelism_origin": origin,
                    "height_origin": "estimated" if origin == "estimated" else "derived",
                    "parallelism_source": source,
                    "height_source": source,
                }
                pairs.append(
                    Pair(
                        fixed=a.index,
                        other=b.index,
                        system=system,
                        distance_mm=distance,
                        **keys | self.pair(stated, a, b, distance),
                    )
                )
        return Fit((1.0,) * len(guides), tuple(pairs))

    def review_parts(self, setup: TabulatedSetup, review: Review) -> None:
        for guide in setup.guides:
            review_room(setup, review, guide)
            if not guide.fits:
                offered = self.sliders(setup.design, guide.type)
                if offered:
                    message = Text(
                        "{slider} does not fit {rail}. Change the rail, or take {other_slider}.",
                        slider=guide.slider,
                        rail=guide.type,
                        other_slider=offered[0],
                    )
                else:
                    message = Text(
                        "{slider} does not fit {rail}. Change the rail.", slider=guide.slider, rail=guide.type
                    )
                review.add("error", "slider-rail-mismatch", message, (*guide.field, "slider"), guide)

    def review_limits(
        self, setup: TabulatedSetup, review: Review, limits: dict[str, Any], advisory: bool = False
    ) -> None:
        origin, source = self.origin_for(setup.guides, place_words(limits["source"]) if advisory else self.source)
        review_speed(setup, review, limits["speed_m_s"], source, advisory=advisory, origin=origin)
        if "acceleration_m_s2" in limits:
            review_acceleration(setup, review, limits["acceleration_m_s2"], source, advisory=advisory, origin=origin)
        review_temperature(setup, review, limits["lowest_C"], limits["highest_C"], source, "", advisory, origin)

    def advise_joints(self, setup: TabulatedSetup, review: Review, one_piece_mm: float, how: Text) -> None:
        for guide in setup.guides:
            length = guide.length_mm or setup.cycle.stroke_mm + guide.span_mm
            if length > one_piece_mm:
                message = Text(
                    "{rail} is at least {excess} longer than one piece ({longest}), so it is joined.",
                    rail=guide.name.capitalize(),
                    excess=mm(length - one_piece_mm),
                    longest=mm(one_piece_mm),
                )
                review.add("note", "joined-rail", joined((message, how)), (*guide.field, "length_mm"), guide)

    def friction_terms(self, guide: TabulatedGuide) -> tuple[float, float] | None:
        """The coefficient, and the drag of one slider in N; None if the catalogue gives none."""
        return None

    def friction_factor(self, assessment: Assessment) -> Array | float:
        """[slider, case]: by which the coefficient grows at these loads."""
        return 1.0

    def friction(self, assessment: Assessment) -> Friction | None:
        guides = assessment.setup.guides
        terms = tuple([term for guide in guides if (term := self.friction_terms(guide))])
        if len(terms) < len(guides):
            return None
        usual, drag_N = for_each_slider(terms, assessment.counts)
        loads = assessment.equivalent_N
        coefficients = usual * self.friction_factor(assessment)

        def working(slider: int, row: int, title: Text) -> Sheet:
            sheet = Sheet(title)
            coefficient = float(np.broadcast_to(coefficients, loads.shape)[slider, row])
            origin, source = self.origin_for([guides[assessment.owners[slider].index]], self.source)
            sheet.given("mu", Text("Coefficient of friction"), coefficient, "", origin, source)
            sheet.given("f", Text("Drag of its seals or wipers"), float(drag_N[slider, 0]), "N", origin, source)
            sheet.derive("F", Text("Friction"), "mu*P + f", "N", self.source, P=float(loads[slider, row]))
            return sheet

        return Friction(coefficients * loads + drag_N, working)

    def advise_friction(self, assessment: Assessment, review: Review) -> None:
        if assessment.supported and not all(map(self.friction_terms, assessment.setup.guides)):
            design = assessment.setup.design
            if design.drive.type or design.requirements.hand_force_N or design.requirements.closing_force_N:
                message = Text(
                    "The catalogue gives no friction, so the drive is checked without it. Ask the maker, and type it."
                )
                review.add("warning", "friction-unknown", message, ("drive", "friction"))
            else:
                message = Text(
                    "The catalogue gives no friction, so the drive force is shown without it. Ask the maker."
                )
                review.add("note", "friction-unknown", message)
