"""The force that moves the carriage, by cause. Every transmission starts from it."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from configurator.design.texts import Text, joined
from configurator.design.types import Design
from configurator.model.arrays import AXIAL, RADIAL, Array
from configurator.model.assessment import Assessment
from configurator.model.drives.result import Column, DriveResult, Figure
from configurator.model.formula import LateSheet, Sheet, formula
from configurator.model.guide import Guide
from configurator.model.loading.cases import Applied
from configurator.model.loading.counterweight import counterweights_kg
from configurator.model.setup import Setup

INERTIA = Text("Inertia")
GRAVITY = Text("Gravity")
PROCESS = Text("Process")
_TYPED_FRICTION = "mu*P + F_d/n"


class Causes(NamedTuple):
    """One value for each load case, in N and positive along +x. Friction and what turns are not among them."""

    mass_kg: Array
    """Payload and sliders."""
    downhill_m_s2: Array
    inertia: Array
    gravity: Array
    process: Array
    total: Array
    """Of those three."""


class Friction(NamedTuple):
    each_N: Array
    """[slider, case]: its size."""
    sheet: Callable[[int, int, Text], Sheet]
    """The working of one slider in one case, with its title."""


def typed_friction(assessment: Assessment) -> Friction | None:
    """None unless a coefficient or a drag is typed. The drag is spread evenly over the sliders."""
    stated = assessment.setup.design.drive
    if stated.friction is None and stated.drag_N is None:
        return None
    loads = np.abs(assessment.local[RADIAL]) + np.abs(assessment.local[AXIAL])
    numbers = {"mu": stated.friction or 0.0, "F_d": stated.drag_N or 0.0, "n": float(len(loads))}

    def working(slider: int, row: int, title: Text) -> Sheet:
        sheet = Sheet(title)
        sheet.given("mu", Text("Coefficient of friction"), numbers["mu"], "", "user")
        sheet.given("F_d", Text("Drag of all n sliders"), numbers["F_d"], "N", "user")
        sheet.given("P", Text("Its radial and its axial force, added"), float(loads[slider, row]), "N", "derived")
        sheet.derive("F", Text("Friction"), _TYPED_FRICTION, "N", n=numbers["n"])
        return sheet

    return Friction(formula(_TYPED_FRICTION)(numbers | {"P": loads}), working)


def sliders_that_ride_kg(design: Design, guides: Sequence[Guide]) -> list[float]:
    """For each guide: its sliders' mass, unless they stand. An axis's slider always counts."""
    ride = not design.rail_moves or bool(design.axis)
    return [(guide.slider_mass_kg or 0.0) * len(guide.sliders_at_mm) * ride for guide in guides]


def riding_sliders_kg(setup: Setup) -> list[float]:
    return sliders_that_ride_kg(setup.design, setup.guides)


def moving_kg(setup: Setup) -> Array:
    """In each load case: the loads and the sliders."""
    return causes(setup).mass_kg


def heaviest_moved_kg(setup: Setup) -> float:
    """In any move, counterweights included."""
    return float(moving_kg(setup)[setup.applied.schedule.direction != 0].max()) + counterweights_kg(setup.design)


def cure_for(setup: Setup, force_N: Array, limit_N: float, otherwise: Text) -> Text:
    """For a force beyond a limit. Gentler ramps leave the force of cruising and of standing."""
    steady = np.abs(force_N[setup.applied.schedule.acceleration_m_s2 == 0]).max()
    return joined((Text("Gentler ramps would do."), otherwise)) if steady < limit_N else otherwise


def causes(setup: Setup) -> Causes:
    """Variants with the same loads and equally heavy sliders share them."""
    known = setup.applied.known
    masses_kg = (sum(riding_sliders_kg(setup)), counterweights_kg(setup.design))
    if (causes, masses_kg) not in known:
        known[causes, masses_kg] = _causes(setup.applied, *masses_kg)
    found: Causes = known[causes, masses_kg]
    return found


def _causes(applied: Applied, sliders_kg: float, counterweight_kg: float) -> Causes:
    acceleration = applied.schedule.acceleration_m_s2
    rows = np.empty((5, len(acceleration)))
    rows[0] = mass = sliders_kg + applied.mass_kg
    rows[1] = applied.downhill_m_s2
    rows[2] = (mass + counterweight_kg) * acceleration - applied.swing_N
    rows[3] = mass * -applied.downhill_m_s2
    if counterweight_kg:  # the rope's pull is their weight less their inertia
        rows[3] -= applied.rope_N + counterweight_kg * acceleration
    rows[4] = sliders_kg * applied.base_m_s2 - applied.process_N
    inertia, gravity, process = rows[2:] * applied.schedule.driven + 0.0
    return Causes(rows[0], rows[1], inertia, gravity, process, inertia + gravity + process)


def total_force(assessment: Assessment, friction: Friction | None) -> Array:
    """With friction against the motion, where it is known, and none at a standstill."""
    total = causes(assessment.setup).total
    return total if friction is None else total + _against(assessment, friction)


def _against(assessment: Assessment, friction: Friction) -> Array:
    return np.asarray(friction.each_N.sum(axis=0) * assessment.setup.applied.schedule.direction + 0.0)


def rope_figures(setup: Setup, row: int) -> tuple[str, dict[str, float]]:
    """The counterweights' term in a formula for the drive force, and its figure."""
    if not setup.design.counterweight:
        return "", {}
    return " - F_rope", {"F_rope": float(np.asarray(setup.applied.rope_N)[row])}


def force_drive(assessment: Assessment, friction: Friction | None, known: bool) -> DriveResult:
    """Of rails. With `known`, a peak force without friction counts as a figure, since a drive is checked by it."""
    cause = causes(assessment.setup)
    against = None if friction is None else _against(assessment, friction)
    total = cause.total if against is None else cause.total + against
    sheets: list[Sheet] = [LateSheet(lambda: _force_sheet(assessment, cause, against, np.abs(total)))]
    if friction is not None:
        sheets.insert(0, LateSheet(lambda: _friction_sheet(assessment, friction)))
    label = Text("Peak force without friction") if known and against is None else Text("Peak force")
    return DriveResult(
        columns=(
            Column("inertia_N", INERTIA, "N", cause.inertia),
            Column("gravity_N", GRAVITY, "N", cause.gravity),
            Column("process_N", PROCESS, "N", cause.process),
            Column("friction_N", Text("Friction"), "N", against),
            Column("force_N", Text("Force less friction") if against is None else Text("Drive force"), "N", total),
        ),
        figures=(
            Figure("peak_force_N", label, _peak(total) if known or against is not None else None, "N"),
            Figure("peak_friction_N", Text("Peak friction"), None if against is None else _peak(against), "N"),
        ),
        sheets=tuple(sheets),
    )


def _peak(force_N: Array) -> float:
    return float(np.abs(force_N).max())


def _friction_sheet(assessment: Assessment, friction: Friction) -> Sheet:
    total_N = np.abs(_against(assessment, friction))
    row = assessment.worst_case(np.where(assessment.setup.applied.schedule.direction == 0, -1.0, total_N))
    title = Text("Friction of the most loaded slider: {case}", case=assessment.when(row))
    sheet = friction.sheet(int(friction.each_N[:, row].argmax()), row, title)
    if (count := len(friction.each_N)) > 1:
        sheet.given("F_R", Text("Friction of all {count} sliders", count=count), float(total_N[row]), "N", "derived")
    return sheet


def _force_sheet(assessment: Assessment, cause: Causes, friction_N: Array | None, size_N: Array) -> Sheet:
    row = assessment.worst_case(size_N)
    sheet = Sheet(Text("Drive force at its peak: {case}", case=assessment.when(row)))
    label = Text("Moving mass, with the sliders where their mass is known")
    mass = sheet.given("m", label, float(cause.mass_kg[row]), "kg", "derived")
    acceleration = float(assessment.setup.applied.schedule.acceleration_m_s2[row])
    rope, pull = rope_figures(assessment.setup, row)
    swing = round((mass + counterweights_kg(assessment.setup.design)) * acceleration - cause.inertia[row], 9)
    numbers = {
        "a": acceleration,
        "g_x": float(cause.downhill_m_s2[row]),
        "F_x": float(swing - cause.process[row]),
    } | pull
    if friction_N is None:
        label = Text("Drive force without friction, which is not known")
        sheet.derive("F", label, f"abs(m*(a - g_x) - F_x{rope})", "N", "", False, **numbers)
    else:
        numbers["F_R"] = float(friction_N[row])
        sheet.derive("F", Text("Drive force"), f"abs(m*(a - g_x) - F_x{rope} + F_R)", "N", "", False, **numbers)
    return sheet
