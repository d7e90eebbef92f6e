"""Transmissions that a motor turns, for rails: what they have in common, and belt and rack."""

from typing import ClassVar

import numpy as np
from msgspec import structs

from configurator.design.texts import Quantity, Text
from configurator.model.arrays import Array
from configurator.model.checks.review import Check, Review
from configurator.model.drives import force, shaft, two_motors
from configurator.model.drives.result import Column, DriveResult
from configurator.model.drives.shaft import SPEEDING_UP, Shaft
from configurator.model.drives.transmission import FRICTION_KEYS, Transmission
from configurator.model.formula import Sheet, formula
from configurator.model.lazy import lazy

_STANDING = "F*D_p/2000"
_MOVING = "F*D_p/(2000*eta_t)"
_TURNING = Text("Inertia of the parts that turn")


class Rotary(Transmission):
    turns = True
    usual_efficiency: ClassVar[float]
    size_key: ClassVar[str]
    """The key that tells how far one turn moves."""

    def list_parts(self, sheet: Sheet) -> None:
        """Puts the diameter D_p and the inertia J_t on the sheet."""
        raise NotImplementedError

    @lazy
    def one_N(self) -> Array:
        """The force on one belt, pinion or screw: of two, on the one that takes most."""
        if self.stated.motors == 1:
            return self.force_N
        friction = None if self.friction is None else self.friction.each_N
        return two_motors.force_on_one(self.assessment, self.force_N, friction)

    @property
    def peak_N(self) -> float:
        return float(np.abs(self.one_N).max())

    @lazy
    def shaft(self) -> Shaft | None:
        if getattr(self.stated, self.size_key) is None:
            return None
        setup = self.setup
        schedule = setup.applied.schedule
        sheet = Sheet("")
        self.list_parts(sheet)
        efficiency = self.stated.efficiency
        label = Text("Efficiency of the transmission")
        sheet.given("eta_t", label, efficiency or self.usual_efficiency, "", "user" if efficiency else "estimated")
        moving = f"{_MOVING} + {SPEEDING_UP.format(J='J_t')}" if sheet["J_t"] else _MOVING
        cases = sheet.values | {"F": self.one_N, "a": schedule.acceleration_m_s2}
        torque = np.where(schedule.standing, formula(_STANDING)(cases), formula(moving)(cases))

        row = self.assessment.worst_case(np.abs(torque))
        sheet.title = Text("Torque at the shaft; the peak is in phase: {case}", case=self.assessment.when(row))
        two = self.stated.motors > 1
        label = two_motors.SHARE if two else Text("Drive force")
        sheet.given("F", label, float(self.one_N[row]), "N", self.force_origin)
        text = f"abs({_STANDING if schedule.standing[row] else moving})"
        guess = not efficiency or self.force_origin == "estimated"
        sheet.derive("C_m", shaft.PEAK_TORQUE, text, "Nm", "", guess, a=float(schedule.acceleration_m_s2[row]))
        shaft.derive_running(self.assessment, sheet, torque, guess)
        if two:
            label = Text("Heaviest mass of any move: its share by the lever rule, and at least half")
            heaviest = two_motors.mass_on_one(setup)
        else:
            label = Text("Heaviest mass of any move")
            heaviest = force.heaviest_moved_kg(setup)
        sheet.given("m_max", label, heaviest, "kg", "derived")
        sheet.derive("J", Text("Inertia at the shaft"), "m_max*(D_p/20)**2 + J_t", "kg·cm²")
        shaft.derive_holding(self.assessment, sheet, self.one_N, False)
        return Shaft(torque, sheet, guess)

    @property
    def turning_kg(self) -> float:
        if self.shaft is None:
            return 0.0
        return self.stated.motors * shaft.as_mass_kg(self.shaft.sheet["J_t"], self.shaft.radius_m)

    def advise(self, review: Review) -> None:
        if self.shaft and not self.stated.efficiency:
            message = Text(
                "The transmission's efficiency is estimated as {efficiency}.",
                efficiency=Quantity(self.usual_efficiency),
            )
            review.add("note", "transmission-estimated", message, ("drive", "efficiency"))

    def result(self) -> DriveResult:
        found = super().result()
        if self.shaft is None:
            return found
        return structs.replace(
            found,
            columns=(*found.columns, Column("torque_Nm", Text("Shaft torque"), "Nm", self.shaft.torque_Nm)),
            total=len(found.columns) - 1,
            sheets=(*found.sheets, self.shaft.sheet),
        )


class _Toothed(Rotary):
    keys = ("pitch_diameter_mm", "rated_force_N", "inertia_kg_cm2", "efficiency", *FRICTION_KEYS)
    usual_efficiency = 0.95
    size_key = "pitch_diameter_mm"
    force_label: ClassVar[Text]

    def list_parts(self, sheet: Sheet) -> None:
        sheet.given("D_p", Text("Pitch diameter"), self.stated.pitch_diameter_mm or 0.0, "mm", "user")
        if self.stated.inertia_kg_cm2:
            sheet.given("J_t", _TURNING, self.stated.inertia_kg_cm2, "kg·cm²", "user")
        else:
            sheet.values["J_t"] = 0.0

    def review(self, review: Review) -> None:
        rated = self.stated.rated_force_N
        if rated is not None:
            field = ("drive", "rated_force_N")
            check = Check(
                "drive-overload",
                self.force_label,
                self.peak_N,
                rated,
                "N",
                field,
                origin="user",
                value_origin=self.force_origin,
            )
            stronger = Text("Take one rated for at least {force}.", force=Quantity(self.peak_N, "N", "up"))
            review.check(check, lambda: force.cure_for(self.setup, self.one_N, rated, stronger))

    def advise(self, review: Review) -> None:
        super().advise(review)
        if self.stated.rated_force_N is None:
            message = Text(
                "{part} is not checked. It must carry {force}: type its rated force.",
                part=self.title,
                force=Quantity(self.peak_N, "N", "up"),
            )
            review.add("warning", "drive-unchecked", message, ("drive", "rated_force_N"))


class Belt(_Toothed):
    kind = "belt"
    title = Text("The belt")
    force_label = Text("Belt force")


class Rack(_Toothed):
    kind = "rack"
    title = Text("The rack")
    force_label = Text("Force on the rack")
