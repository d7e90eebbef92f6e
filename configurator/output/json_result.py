"""A result as the JSON of `railconf check --json`. Its keys are a promise: add to them, rename none."""

import math
from collections.abc import Iterable
from typing import Any

from msgspec import structs

from configurator.design.errors import field_name
from configurator.model.checks.review import Check, Finding
from configurator.model.deflection.points import Displacement
from configurator.model.machine import Machine
from configurator.model.result import Result
from configurator.model.sliders import SliderResult
from configurator.model.stacking.seating import stands_at_mm
from configurator.ordering.lines import OrderLine
from configurator.ordering.parts_list import machine_parts, parts_list
from configurator.output.job import step_loads
from configurator.output.tables import own_displacements


def finite(value: float | None) -> float | None:
    """What is unlimited or cannot be computed is null."""
    return float(value) if value is not None and math.isfinite(value) else None


def result_json(result: Result) -> dict[str, Any]:
    parallelism, height = result.setup.fit.parallelism_pair, result.setup.fit.height_pair
    return {
        "verdict": result.verdict,
        "static_safety": finite(result.static_safety),
        "life_km": finite(result.life_km),
        "life_hours": finite(result.life_hours),
        "life_cycles": finite(result.life_cycles),
        "life_years": finite(result.life_years),
        "cycle_time_s": result.cycle.duration_s,
        "speed_m_s": result.cycle.speed_m_s,
        "acceleration_m_s2": result.cycle.hardest.value,
        "required_life_km": result.setup.required_life_km or None,
        "steps": _steps(result),
        "phases": _phases(result),
        "family": result.family.name,
        "guides": _guides(result),
        "sliders": [_slider(result, slider) for slider in result.sliders],
        "elastic": _elastic(result),
        "drive": _drive(result),
        "end_stop": result.buffer and {figure.key: figure.value for figure in result.buffer.figures},
        "misalignment": {
            "parallelism_limit_mm": parallelism.parallelism_mm if parallelism else None,
            "height_limit_mm": height.height_mm if height else None,
        },
        "order": _order(parts_list(result)),
        "checks": [
            {
                "code": check.code,
                "label": str(check.label),
                "value": finite(check.value),
                "limit": finite(check.limit),
                "unit": check.unit,
                "ratio": finite(check.ratio),
                "passes": check.passes,
                "origin": check.value_origin,
                "limit_origin": check.origin,
            }
            for check in map(_as_released, result.checks)
        ],
        "findings": _findings(result.findings),
        "working": [
            {
                "title": str(sheet.title),
                "steps": [
                    {"symbol": s.symbol, "label": str(s.label), "value": finite(s.value), "unit": s.unit}
                    | {"origin": s.origin, "source": str(s.source)}
                    for s in sheet.steps
                ],
            }
            for sheet in result.sheets
        ],
    }


def machine_json(machine: Machine) -> dict[str, Any]:
    """A single axis gives its result; a gantry the least of each figure, and its stages from the lowest up."""
    if not machine.is_gantry:
        return result_json(machine.stages[0])
    return {
        "verdict": machine.verdict,
        **{
            key: finite(machine.least(key))
            for key in ("static_safety", "life_km", "life_hours", "life_cycles", "life_years")
        },
        "elastic": {
            "static_safety": finite(_least(stage.elastic.static_safety for stage in machine.stages)),
            "life_km": finite(_least(stage.elastic.life_km for stage in machine.stages)),
            "points": [_point(each) for each in machine.stages[0].displacements],
        },
        "order": _order(machine_parts(machine)),
        "findings": _findings(machine.findings),
        "stages": [
            {"name": name, "at_mm": list(stands_at_mm(stage.design)) if stage.design.below else None}
            | result_json(stage)
            for name, stage in zip(machine.names, machine.stages, strict=True)
        ],
    }


def _steps(result: Result) -> list[dict[str, Any]]:
    return [
        {
            "name": step.name,
            "from_mm": leg.start_mm,
            "to_mm": leg.end_mm,
            "moves": leg.count if leg.move else 0,
            "speed_m_s": leg.move and leg.move.speed_m_s,
            "acceleration_m_s2": leg.move and leg.move.acceleration.value,
            "braking_m_s2": leg.move and leg.move.braking.value,
            "move_time_s": leg.move and leg.move_s,
            "dwell_s": leg.dwell_s,
            "loads": list(map(str, loads)),
        }
        for step, leg, loads in zip(result.design.step, result.cycle.legs, step_loads(result), strict=False)
    ]


def _phases(result: Result) -> dict[str, Any]:
    return {
        case.name: {
            "label": str(case.label),
            "position_mm": case.place.position_mm,
            "turn_deg": case.place.turn_deg,
            "pose": list(case.place.pose),
        }
        for case in result.cases
    }


def _least(values: Iterable[float | None]) -> float | None:
    """None if any is not known."""
    listed = list(values)
    return None if None in listed else min(value for value in listed if value is not None)


def _as_released(check: Check) -> Check:
    """Programs count on a figure here, so an error of the frame that is not stated is 0."""
    return structs.replace(check, value=0.0) if check.unstated else check


def _order(lines: Iterable[OrderLine]) -> list[dict[str, Any]]:
    return [
        {"code": line.code, "quantity": line.quantity, "description": str(line.description), "maker": line.maker or ""}
        for line in lines
    ]


def _findings(findings: Iterable[Finding]) -> list[dict[str, Any]]:
    return [
        {"code": f.code, "severity": f.severity, "message": str(f.message), "field": field_name(f.field) or None}
        for f in findings
    ]


def _guides(result: Result) -> list[dict[str, Any]]:
    return [
        {
            "type": guide.type,
            "slider": guide.slider,
            "strong_side": orientation.strong_side if guide.sided else None,
            "arrangement": orientation.arrangement if guide.sided else None,
            "length_mm": guide.length_mm,
            "mass_kg": guide.mass_kg,
        }
        for guide, orientation in zip(result.guides, result.orientations, strict=True)
    ]


def _slider(result: Result, slider: SliderResult) -> dict[str, Any]:
    loads: dict[str, Any] = {}
    for i, phase in enumerate(result.cases):
        row = slider.loads.carriage[i].tolist() if slider.loads else None
        loads[phase.name] = {"force_N": row and [0.0, *row[:2]], "moment_Nm": row and row[2:]}
    return {
        "guide": slider.guide.index + 1,
        "x_mm": slider.x_mm,
        "designation": slider.guide.slider,
        "strong_side": slider.strong_side if slider.guide.sided else None,
        "static_safety": finite(slider.static_safety),
        "life_km": finite(slider.life_km),
        "worst_phase": result.cases[slider.loads.worst_case].name if slider.loads else None,
        "loads": loads,
    }


def _elastic(result: Result) -> dict[str, Any]:
    return {
        "governs": result.design.is_elastic,
        "static_safety": finite(result.elastic.static_safety),
        "life_km": finite(result.elastic.life_km),
        "points": [_point(each) for each in own_displacements(result).values()],
    }


def _point(moved: Displacement) -> dict[str, Any]:
    return {
        "name": str(moved.name),
        "displacement_mm": moved.mm,
        "at_least_mm": moved.at_least_mm,
        "causes": [{"stage": s.stage + 1, "cause": s.cause, "xyz_mm": s.mm and list(s.mm)} for s in moved.shares],
    }


def _drive(result: Result) -> dict[str, Any]:
    drive = result.drive
    figures = dict.fromkeys(("peak_force_N", "peak_friction_N", "peak_torque_Nm")) | {
        f.key: f.value for f in drive.figures
    }
    phases = {
        phase.name: {column.key: None if column.values is None else float(column.values[i]) for column in drive.columns}
        for i, phase in enumerate(result.cases)
    }
    return {key: finite(value) for key, value in figures.items()} | {"phases": phases}
