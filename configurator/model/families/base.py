"""What a guide family must tell the model. The window and the report know families only through this."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any, ClassVar, Generic

from msgspec import Struct, structs

from configurator.design import edit
from configurator.design.errors import Field
from configurator.design.parameters import SLIDER_COUNT, SLIDER_SPACING, Parameter
from configurator.design.texts import Quantity, Text, Words
from configurator.design.types import Design, Part
from configurator.model.arrays import Array
from configurator.model.assessment import Assessment
from configurator.model.checks.review import Review
from configurator.model.drives.force import Friction
from configurator.model.drives.result import Figure
from configurator.model.drives.transmission import Transmission
from configurator.model.factors import Duty
from configurator.model.families.own import Blank
from configurator.model.formula import Sheet, formula
from configurator.model.guide import Guide
from configurator.model.orientation import Orientation
from configurator.model.outline import Block
from configurator.model.setup import Factors, Fit, GuideT, SetupOf
from configurator.model.surroundings import PLAIN_STEEL, STAINLESS
from configurator.model.upkeep import Fitting, Topic
from configurator.parts.library import own_part
from configurator.parts.tables import spellings

_SYSTEM_TITLES = {
    "One rail": Text("One rail"),
    "Two rails": Text("Two rails"),
    "One axis": Text("One axis"),
    "Axis + H": Text("Axis + H"),
    "Two axes": Text("Two axes"),
}


class PartSet(Struct, frozen=True):
    """Parts that fit together: for each role of a system, the keys of its table in the design."""

    size: str
    size_mm: float
    name: str
    series: str
    parts: dict[str, dict[str, Any]]
    mirror: str = ""
    """The name of the set of parts with the other of the configurations A and B."""
    steps: dict[str, range] = {}
    """For each role, the values that slider_mm can take."""
    words: Text | None = None
    """What people read in place of a name that is no designation."""

    @property
    def title(self) -> Words:
        return self.words or self.name


def exponent_text(exponent: float) -> str:
    return "3" if exponent == 3 else "p"


class Family(ABC, Generic[GuideT]):
    name: ClassVar[str]
    title: ClassVar[Text]
    table: ClassVar[str] = "rail"
    """The design's list of guides that it uses."""
    systems: ClassVar[dict[str, tuple[str, ...]]]
    """The usual combinations, each with the roles of its guides."""
    floating: ClassVar[tuple[str, ...]] = ()
    """The roles that only support a fixed guide."""
    keys: ClassVar[frozenset[str]]
    """The optional keys of the design that mean something for it."""
    part_figures: ClassVar[dict[str, tuple[str, ...]]] = {
        "slider_length_mm": ("slider",),
        "slider_mass_kg": ("slider",),
        "rail_mass_kg_m": ("type",),
        "stiffness_N_um": ("slider", "preload"),
    }
    """The keys of a guide that describe a part, each with the keys that name that part."""
    preloads: ClassVar[tuple[str, ...]] = ()
    """The standard class first."""
    carriers: ClassVar[tuple[Text, Text, Text]] = (
        Text("Use sliders that are rated for it, or turn the rail by 90°."),
        Text("Add a second rail beside the first."),
        Text("Use two sliders to a rail."),
    )
    """What would carry an unsupported force, roll moment, and other moment."""

    has_blocks: ClassVar[bool] = False
    """Whether its sliders are blocks as many makers sell them: each for its own rail, and rated by direction."""
    shape: ClassVar[str] = "rollers"
    """What a schematic picture shows: rollers, profile or cage."""
    height_error_derates: ClassVar[bool] = False
    """Whether its `fit` takes a share off the ratings."""
    basis_km: ClassVar[float] = 100.0
    """The distance that C is rated for."""

    static_formula: ClassVar[str] = "1/u"
    static_source: ClassVar[Words]
    load_source: ClassVar[Words]
    life_formula: ClassVar[str] = ""
    """In km, of {C} and {P}, which it holds as (C/P)³ or to the power {p}, and of the symbols on the factors' sheet."""
    life_source: ClassVar[Words] = ""
    dynamic_symbol: ClassVar[str] = "C"

    @abstractmethod
    def rail_named(self, designation: str) -> str | None:
        """Its rail or axis of that name, as the catalogue spells it."""

    @abstractmethod
    def types(self) -> list[str]:
        """The designations of its rails or axes."""

    @abstractmethod
    def sliders(self, design: Design, guide_type: str) -> list[str]:
        """The sliders that fit a rail."""

    @abstractmethod
    def part_sets(self, design: Design, roles: Sequence[str]) -> list[PartSet]:
        """Every set of parts for guides in these roles."""

    @abstractmethod
    def guide(self, design: Design, index: int) -> GuideT:
        """Looks up one guide's parts, or raises DesignError."""

    @abstractmethod
    def factors(self, duty: Duty) -> Factors:
        """What turns a slider's ratings into static safety and life."""

    @abstractmethod
    def fit(self, design: Design, guides: Sequence[GuideT]) -> Fit:
        """The misalignment that the guides allow."""

    @abstractmethod
    def review(self, setup: SetupOf[GuideT], review: Review) -> None:
        """The family's rules on parts, mounting and operating limits."""

    @abstractmethod
    def advise(self, setup: SetupOf[GuideT], review: Review, orientations: Sequence[Orientation]) -> None:
        """Warnings, notes and working that never fail a design."""

    @abstractmethod
    def fitting(self, setup: SetupOf[GuideT]) -> Fitting:
        """How to mount and keep up these very parts."""

    @abstractmethod
    def outline(self, guides: Sequence[GuideT], stroke_mm: float) -> list[Block]:
        """The room that straight guides take at mid-stroke. The solids are drawn to the same dimensions."""

    def guides(self, design: Design) -> tuple[GuideT, ...]:
        return tuple([self._with_stiffness(design, index) for index in range(len(getattr(design, self.table)))])

    def _with_stiffness(self, design: Design, index: int) -> GuideT:
        """The guide, with the stiffness that is typed for it or for its own part."""
        guide = self.guide(design, index)
        part = own_part(design, guide.slider) if guide.ratings.origin == "user" else None
        stiffness = getattr(design, self.table)[index].stiffness_N_um or (part and part.stiffness_N_um)
        return structs.replace(guide, stiffness_N_um=stiffness) if stiffness else guide

    @property
    def on_balls(self) -> bool:
        return self.shape != "rollers"

    def longest_advised_mm(self, guide: GuideT) -> float:
        """Of its rail. A longer one passes, but is not recommended."""
        return math.inf

    def corrosion_class(self, design: Design, guide: GuideT) -> int:
        """How well it resists: one of PLAIN_STEEL, COATED and STAINLESS."""
        return PLAIN_STEEL

    def is_splash_proof(self, design: Design, guide: GuideT) -> bool:
        """Whether it may be washed down."""
        return self.corrosion_class(design, guide) == STAINLESS

    def keeps_dirt_out(self, guide: GuideT) -> bool:
        return self.shape != "cage"

    def material(self, design: Design, guide: GuideT) -> Words:
        """For the parts list. Empty for plain steel."""
        return Text("stainless") if self.corrosion_class(design, guide) == STAINLESS else ""

    @property
    def estimates_stiffness(self) -> bool:
        """Whether a displacement can be checked without a figure from the maker."""
        return type(self).estimated_stiffness is not Family.estimated_stiffness

    def estimated_stiffness(self, guide: Guide) -> tuple[float, float] | None:
        """Radial and axial, in N/µm, where there is ground for an estimate."""
        return None

    def supports(self, design: Design, guide: GuideT) -> Text | None:
        """How the result takes it to be supported, if it is a beam."""
        return None

    def sag_mm(self, design: Design, guide: GuideT, force_N: Array, felt: Sequence[Any]) -> tuple[Any, Any] | None:
        """Along y and z, under its slider's force and what it feels along those. None unless it spans a gap."""
        return None

    def bending_N_m2(self, guide: GuideT) -> tuple[float, float] | None:
        """E·I against giving way along y, and along z, if it is known as a beam."""
        return None

    def friction(self, assessment: Assessment) -> Friction | None:
        """Of sliders that carry their loads; None if the catalogue gives none."""
        return None

    def own_transmission(self, assessment: Assessment) -> Transmission | None:
        """The one that comes with the guides."""
        return None

    def drive_figures(self, assessment: Assessment) -> list[Figure]:
        """Of the guides themselves, to be listed with the drive's."""
        return []

    def refuse_job(self, design: Design) -> None:
        """Raises DesignError for what makes no sense with these guides."""
        return

    def advise_friction(self, assessment: Assessment, review: Review) -> None:
        """Warnings and notes on the catalogue's friction, where that is used."""
        return

    def advise_loads(self, assessment: Assessment, review: Review) -> None:
        """Other warnings and notes that need the sliders' loads."""
        return

    def review_bending(self, assessment: Assessment, review: Review) -> None:
        """The rules of guides that are beams as well."""
        return

    def main_parameters(self, design: Design) -> list[Parameter]:
        """What users set most often after the parts."""
        return [SLIDER_COUNT, SLIDER_SPACING]

    def with_key(self, design: Design, field: Field, value: Any) -> Design:
        """Sets a key of one guide, and leaves out what no longer goes with it.

        A figure of a part is set in every guide that has this part.
        """
        side = getattr(edit.get(design, field[:-1]), "strong_side", None)
        if field[-1] == "facing" and side and side[1] == value[1]:
            design = edit.put(design, (*field[:-1], "strong_side"), None)
        if field[-1] in self.part_figures:
            for index in self._with_same_part(design, int(field[-2]), str(field[-1])):
                design = edit.put(design, (self.table, index, field[-1]), value)
            return design
        return self._with_figures_of_new_part(edit.put(design, field, value), design, int(field[-2]))

    def _part_of(self, design: Design, index: int, figure: str) -> list[object]:
        """What names the part that a guide's figure belongs to."""
        values = (edit.get(design, (self.table, index, key)) for key in self.part_figures[figure])
        return [spellings(value) if isinstance(value, str) else value for value in values]

    def _with_same_part(self, design: Design, index: int, figure: str) -> list[int]:
        part = self._part_of(design, index, figure)
        return [i for i in range(len(getattr(design, self.table))) if self._part_of(design, i, figure) == part]

    def _with_figures_of_new_part(self, design: Design, before: Design, index: int) -> Design:
        """A guide that got another part drops what was typed for the old one, and takes what is typed for the new."""
        for figure in self.part_figures:
            if self._part_of(design, index, figure) != self._part_of(before, index, figure):
                others = [i for i in self._with_same_part(design, index, figure) if i != index]
                typed = (edit.get(design, (self.table, i, figure)) for i in others)
                design = edit.put(design, (self.table, index, figure), next(filter(None, typed), None))
        return design

    def stand_ins(self, guide: GuideT) -> dict[str, float | None]:
        """For keys that are left out where the catalogue prints nothing: the estimate in use, or None for none."""
        figures = {"slider_length_mm": guide.body_mm, "slider_mass_kg": guide.slider_mass_kg}
        return {key: None for key, value in figures.items() if value is None}

    def own_parts(self, design: Design) -> tuple[Part, ...]:
        return tuple(part for part in design.part if part.family == self.name)

    def in_catalogue(self, designation: str) -> bool:
        """Whether it has a slider of that name."""
        return False

    def blanks(self) -> list[Blank]:
        """The kinds of part that the user can type in."""
        return []

    def tolerances(self, setup: SetupOf[GuideT], *more: Text) -> list[Topic]:
        lines = list(more)
        for pair in setup.fit.pairs:
            first = setup.guides[pair.fixed].name.capitalize()
            second = setup.guides[pair.other].name
            if pair.parallelism_mm is not None:
                limit = Quantity(setup.parallel_within_mm(pair), "mm", "down")
                lines.append(
                    Text("{first} and {second}: parallel within {limit}.", first=first, second=second, limit=limit)
                )
            if pair.height_mm is not None:
                limit = Quantity(setup.level_within_mm(pair), "mm", "down")
                lines.append(
                    Text("{first} and {second}: level within {limit}.", first=first, second=second, limit=limit)
                )
        return [Topic(Text("Tolerances"), lines)] if lines else []

    def same_type(self, a: str, b: str) -> bool:
        """Whether two rails take the same sliders."""
        return a == b

    def is_from(self, part_set: PartSet, guide: GuideT) -> bool:
        keys = part_set.parts.get(guide.role, {})
        return (keys.get("type"), keys.get("slider")) == (guide.type, guide.slider)

    def is_rigid(self, roles: Sequence[str]) -> bool:
        """Whether they are several guides, of which none floats."""
        return len(roles) > 1 and not any(role in self.floating for role in roles)

    def system_of(self, guides: Sequence[Guide]) -> str:
        roles = sorted(guide.role for guide in guides)
        named = (name for name, wanted in self.systems.items() if sorted(wanted) == roles)
        return next(named, "+".join(guide.role for guide in guides))

    def system_title(self, system: str) -> Words:
        """What people read for a system's name. One like T+U stands for itself."""
        return _SYSTEM_TITLES.get(system, system)

    def size_title(self, size: str) -> Words:
        """What people read for the size of a set of parts."""
        return size

    def list_ratings(self, sheet: Sheet, guide: GuideT) -> None:
        r = guide.ratings
        yaw = [("M_z", Text("Moment rating Mz"), r.Mzd_Nm, "Nm")]
        if r.Mzd_Nm != r.Mzs_Nm:
            yaw = [("M_zd", Text("Mz, clockwise"), r.Mzd_Nm, "Nm"), ("M_zs", Text("Mz, anticlockwise"), r.Mzs_Nm, "Nm")]
        for symbol, label, value, unit in (
            ("C", Text("Dynamic rating"), r.C_N if self.dynamic_symbol == "C" else None, "N"),
            ("C_0rad", Text("Static radial rating"), r.C0rad_N, "N"),
            ("C_0ax", Text("Static axial rating"), r.C0ax_N, "N"),
            ("C_0lift", Text("Static rating, pulled off the rail"), r.C0ax_N and r.C0lift_N, "N"),
            ("p", Text("Life exponent"), None if r.life_exponent == 3 else r.life_exponent, ""),
            ("M_x", Text("Moment rating Mx"), r.Mx_Nm, "Nm"),
            ("M_y", Text("Moment rating My"), r.My_Nm, "Nm"),
            *yaw,
        ):
            if value:
                sheet.given(symbol, label, value, unit, r.origin, r.source)

    def factors_from(self, sheet: Sheet, exponent: float = 3.0, **more: float) -> Factors:
        values = {**sheet.values, "C": 1.0, "P": 1.0, "u": 1.0, "p": exponent}
        life_km = formula(self.life_formula.format(C="C", P="P", p="p"))(values) if self.life_formula else 1.0
        return Factors(sheet, life_km, values.get("y", 0.0), formula(self.static_formula)(values), **more)
