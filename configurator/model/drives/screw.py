"""A ball screw: buckling, critical speed, the nut's static safety, and its life."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from msgspec import structs

from configurator.design import schema
from configurator.design.estimates import is_estimated
from configurator.design.reach import reach_mm
from configurator.design.texts import Quantity, Text, Words, joined
from configurator.design.types import Design, Drive
from configurator.model.checks.requirements import life_checks
from configurator.model.checks.review import Check, Review, least_mm, mm
from configurator.model.drives.result import DriveResult, Figure
from configurator.model.drives.rotary import Rotary
from configurator.model.drives.transmission import FRICTION_KEYS
from configurator.model.factors import reliability_factor
from configurator.model.formula import Sheet
from configurator.model.lazy import lazy
from configurator.model.surroundings import surroundings_of
from configurator.parts import screw_sizes

ROLLED_DN = 70_000.0
USUAL_SERVICE_FACTOR = 1.5
STEEL_KG_M3 = 7850.0
STEEL_N_MM2 = 210_000.0
_NUT_DIAMETERS = 2.5
_SHORTEST_NUT_MM = 30.0


class _Held(NamedTuple):
    """The factors for one way of holding the ends. They include the usual safety."""

    buckling: float
    speed: float


_BEARINGS = {
    "fixed-free": _Held(1.25, 3.4),
    "supported-supported": _Held(5.0, 9.7),
    "fixed-supported": _Held(10.0, 15.1),
    "fixed-fixed": _Held(20.0, 21.9),
}
_SHAFT_KEYS = ("root_diameter_mm", "free_length_mm", "bearings")
_FORCE = Text("Force on the screw")
_SPEED = Text("Screw speed")
_DN = Text("Screw diameter × rpm")
_STATIC_SAFETY = Text("Static safety of the screw")
_LIFE = Text("Life of the screw")
_BUCKLING = Text("Buckling load")
_CRITICAL = Text("Critical speed")


def leads_for(stated: Drive) -> tuple[int, ...]:
    """The usual ones for its diameter."""
    by_root = stated.root_diameter_mm and stated.root_diameter_mm / screw_sizes.ROOT_SHARE
    return screw_sizes.usual_leads_mm(stated.diameter_mm or by_root)


def _nut_mm(stated: Drive) -> float:
    """An estimate of its length."""
    return max(_NUT_DIAMETERS * (stated.diameter_mm or stated.root_diameter_mm or 0.0), _SHORTEST_NUT_MM)


def least_free_length_mm(design: Design) -> float:
    """For the stroke, the buffers' travel and the nut."""
    return reach_mm(design) + _nut_mm(design.drive)


class Screw(Rotary):
    kind = "screw"
    title = Text("The ball screw")
    keys = (
        *("screw", "lead_mm", "diameter_mm", *_SHAFT_KEYS, "C_N", "C0_N"),
        *("dn_limit", "inertia_kg_cm2", "efficiency", *FRICTION_KEYS),
    )
    usual_efficiency = 0.9
    size_key = "lead_mm"

    def list_parts(self, sheet: Sheet) -> None:
        stated = self.stated
        sheet.given("p_h", Text("Lead"), stated.lead_mm or 0.0, "mm", "user")
        sheet.derive("D_p", Text("Diameter of a pulley that moves as far"), "p_h/pi", "mm")
        other = stated.inertia_kg_cm2 or 0.0
        label = Text("Inertia of the parts that turn")
        if stated.diameter_mm and stated.free_length_mm:
            numbers = {"rho": STEEL_KG_M3, "d": stated.diameter_mm, "l": stated.free_length_mm, "J_0": other}
            text = "pi*rho*d**4*l/(32*10**11)" + " + J_0" * bool(other)
            guess = self._is_estimated("diameter_mm", "free_length_mm")
            sheet.derive(
                "J_t", Text("Inertia of the screw and what turns with it"), text, "kg·cm²", "", guess, **numbers
            )
        elif other:
            sheet.given("J_t", label, other, "kg·cm²", "user")
        else:
            sheet.values["J_t"] = 0.0

    def _is_estimated(self, *keys: str) -> bool:
        """Whether the program chose any of these values of the drive."""
        return any(is_estimated(self.setup.design, ("drive", key)) for key in keys)

    @property
    def _whole_shaft(self) -> bool:
        """Whether all is typed that buckling and critical speed go by."""
        return all(getattr(self.stated, key) for key in _SHAFT_KEYS)

    @property
    def stiffness_N_um(self) -> float | None:
        """Of the bare screw, E·A/L with the nut where it is softest. Between two fixed ends that is the middle."""
        stated = self.stated
        if not (stated.root_diameter_mm and stated.free_length_mm):
            return None
        area_mm2 = math.pi * stated.root_diameter_mm**2 / 4
        one_end = STEEL_N_MM2 * area_mm2 / stated.free_length_mm / 1000
        return 4 * one_end if stated.bearings == "fixed-fixed" else one_end

    @lazy
    def sheet(self) -> Sheet:
        """What is not typed is taken at its kindest. Such a limit can fail the screw, and is not shown otherwise."""
        stated = self.stated
        sheet = Sheet(Text("Limits of the ball screw"))
        if root := stated.root_diameter_mm or stated.diameter_mm:
            held = _BEARINGS[stated.bearings or "fixed-fixed"]
            size = {"d_r": root, "l": stated.free_length_mm or self.setup.cycle.stroke_mm}
            source = schema.option_label(stated.bearings) if stated.bearings and self._whole_shaft else Text("at most")
            guess = not self._whole_shaft or self._is_estimated(*_SHAFT_KEYS)
            sheet.derive("F_k", _BUCKLING, "k_F*10**4*d_r**4/l**2", "N", source, guess, k_F=held.buckling, **size)
            sheet.derive("n_k", _CRITICAL, "k_n*10**7*d_r/l**2", "rpm", source, guess, k_n=held.speed, **size)
        if stated.C0_N and self.peak_N:
            sheet.derive("S_0", _STATIC_SAFETY, "C_0/F", "", "", False, C_0=stated.C0_N, F=self.peak_N)
        if stated.C_N and stated.lead_mm:
            self._derive_life(sheet, stated.C_N, stated.lead_mm)
        return sheet

    def _derive_life(self, sheet: Sheet, rating_N: float, lead_mm: float) -> None:
        setup = self.setup
        schedule = setup.applied.schedule
        mean = float(np.cbrt(schedule.mean(np.abs(self.one_N) ** 3, np.array(schedule.distances(setup.cycle)))))
        if mean < 1e-9:
            return
        sheet.given("F_m", Text("Cubic mean of the force over the distance"), mean, "N", self.force_origin)
        factors = setup.factors[0].sheet
        label = Text("Service factor")
        if typed := setup.design.conditions.service_factor:
            sheet.given("f_i", label, typed, "", "user")
        elif "f_i" in factors.values:
            sheet.given("f_i", label, factors["f_i"], "", factors.origin("f_i"), Text("as for the sliders"))
        else:
            least = surroundings_of(setup.design.conditions).service_factor
            sheet.given("f_i", label, max(USUAL_SERVICE_FACTOR, least), "", "estimated")
        text = "(C/(f_i*F_m))**3*p_h"  # a million turns of p_h mm are p_h km
        if percent := setup.design.requirements.reliability_percent:
            reliability_factor(sheet, percent)
            text = f"a_1*{text}"
        sheet.derive("L_s", _LIFE, text, "km", "", False, C=rating_N, p_h=lead_mm)

    def _shaft_checks(self) -> Iterator[tuple[Check, Text]]:
        sheet = self.sheet
        if "F_k" not in sheet.values:
            return
        origin = sheet.origin("F_k")
        field = ("drive", "root_diameter_mm")
        limit = sheet["F_k"]
        check = Check(
            "screw-buckling",
            _FORCE,
            self.peak_N,
            limit,
            "N",
            field,
            origin=origin,
            source=_BUCKLING,
            value_origin="derived",
        )
        yield check, Text("The screw would buckle. Take a thicker one, or hold its ends more firmly.")
        if self.shaft:
            speed = self.shaft.sheet["n"]
            check = Check(
                "screw-speed",
                _SPEED,
                speed,
                sheet["n_k"],
                "rpm",
                field,
                origin=origin,
                source=_CRITICAL,
                value_origin="derived",
            )
            yield check, self._against_whirling(self.shaft.sheet["p_h"] * speed / sheet["n_k"])

    def _against_whirling(self, least_lead_mm: float) -> Text:
        lead = next((lead for lead in leads_for(self.stated) if lead >= least_lead_mm), None)
        if lead is None:
            return Text("The screw would whirl at any lead that is usual for it. Take a thicker one.")
        return Text("The screw would whirl. Take a thicker one, or a lead of {lead}.", lead=mm(lead))

    def review(self, review: Review) -> None:
        stated = self.stated
        sheet = self.sheet
        if stated.root_diameter_mm and stated.diameter_mm and stated.root_diameter_mm > stated.diameter_mm:
            message = Text("The screw's root diameter is above its nominal diameter. Check both.")
            review.add("error", "drive-incomplete", message, ("drive", "root_diameter_mm"))
        if stated.free_length_mm and stated.free_length_mm < self.setup.cycle.stroke_mm:
            message = Text(
                "The screw's free length is {lack} under the stroke of {stroke}. With its nut it needs about {length}.",
                lack=mm(self.setup.cycle.stroke_mm - stated.free_length_mm),
                stroke=mm(self.setup.cycle.stroke_mm),
                length=least_mm(least_free_length_mm(self.setup.design)),
            )
            review.add("error", "screw-short", message, ("drive", "free_length_mm"))
        for check, cure in self._shaft_checks():
            if self._whole_shaft or not check.passes:
                review.check(check, cure)
        if self.shaft and (diameter := stated.diameter_mm or stated.root_diameter_mm):
            review.check(self._dn_check(diameter * self.shaft.sheet["n"]), Text("Take a longer lead, or a faster nut."))
        if "S_0" in sheet.values:
            required = self.setup.required_safety
            field = ("drive", "C0_N")
            check = Check(
                "drive-overload",
                _STATIC_SAFETY,
                sheet["S_0"],
                required,
                "",
                field,
                at_least=True,
                origin="user",
                value_origin="derived",
            )
            least = Quantity(self.least_C0_N, "N", "up")
            review.check(check, Text("Take a nut with a C0 of at least {rating}.", rating=least))
        if life := self._life_check:
            least = Quantity(self.least_C_N, "N", "up")
            review.check(life, Text("Take a nut with a C of at least {rating}, or a longer lead.", rating=least))

    @lazy
    def _life_check(self) -> Check | None:
        sheet = self.sheet
        if "L_s" not in sheet.values:
            return None
        asked = life_checks(self.setup, sheet["L_s"], required_only=True) or life_checks(self.setup, sheet["L_s"])
        check = max(asked, key=lambda each: each.ratio or 0.0)
        return structs.replace(
            check, code="screw-life", label=_LIFE, field=("drive", "C_N"), value_origin=sheet.origin("L_s")
        )

    @property
    def least_C_N(self) -> float | None:
        """For the required life at this lead, since life goes with C³. None if none is required or computed."""
        used = self._life_check.ratio if self._life_check else None
        return self.stated.C_N * math.cbrt(used) if used and self.stated.C_N else None

    @property
    def least_C0_N(self) -> float:
        return self.setup.required_safety * self.peak_N

    @property
    def least_root_mm(self) -> float:
        """Of a screw with a root and a lead. The buckling load goes with d⁴, and the critical speed with d."""
        assert self.stated.root_diameter_mm and self.shaft
        buckling = math.sqrt(math.sqrt(self.peak_N / self.sheet["F_k"]))
        return self.stated.root_diameter_mm * max(buckling, self.shaft.sheet["n"] / self.sheet["n_k"])

    def _dn_check(self, product: float) -> Check:
        typed = self.stated.dn_limit
        return Check(
            "screw-speed",
            _DN,
            product,
            typed or ROLLED_DN,
            "",
            ("drive", "dn_limit"),
            origin="user" if typed else "estimated",
            source="" if typed else Text("usual for rolled screws"),
            value_origin="derived",
            advisory=not typed,
        )

    def advise(self, review: Review) -> None:
        super().advise(review)
        stated = self.stated
        wanted = ("lead_mm", "diameter_mm", *_SHAFT_KEYS, "C_N", "C0_N")
        if missing := [key for key in wanted if getattr(stated, key) is None]:
            labels: list[Words] = [schema.specs(Drive)[key].label for key in missing]
            message = Text(
                "The screw is not fully checked, and may buckle, whirl or wear out. Type from its data sheet: {keys}.",
                keys=joined(labels, ", "),
            )
            review.add("warning", "drive-unchecked", message, ("drive", missing[0]))
        least = least_free_length_mm(self.setup.design)
        if stated.free_length_mm and self.setup.cycle.stroke_mm <= stated.free_length_mm < least:
            message = Text(
                "The screw's free length is only {spare} more than the stroke. The nut, estimated as {nut} long, and "
                "any buffers' travel need a free length of {length}. Lengthen it, or check the nut's length.",
                spare=mm(stated.free_length_mm - self.setup.cycle.stroke_mm),
                nut=mm(_nut_mm(stated)),
                length=least_mm(least),
            )
            review.add("warning", "screw-short", message, ("drive", "free_length_mm"))

    def result(self) -> DriveResult:
        found = super().result()
        limits = self.sheet.values if self._whole_shaft else {}
        figures = (
            Figure("buckling_load_N", _BUCKLING, limits.get("F_k"), "N"),
            Figure("critical_speed_rpm", _CRITICAL, limits.get("n_k"), "rpm"),
            Figure("screw_life_km", _LIFE, self.sheet.values.get("L_s"), "km"),
        )
        sheets = (*found.sheets, self.sheet) if self.sheet.steps else found.sheets
        return structs.replace(found, figures=(*found.figures, *figures), sheets=sheets)
