"""What is printed of steps, duty, counterweights and end stops."""

import json

from msgspec import structs
from pytest import approx

from configurator.design.types import Step
from configurator.design.units import METRIC
from configurator.geometry.marks import Caption
from configurator.model.machine import Machine, evaluate_machine
from configurator.output import charts, console, inputs, studies, tables
from configurator.output.export.sheets import result_tables
from configurator.output.json_result import result_json
from configurator.output.report.document import document
from configurator.output.report.options import Options
from tests.helpers import example, message


def report_words(machine, *sections):
    blocks = document(machine, Options(sections=sections))["blocks"]
    return json.dumps([block for block in blocks if block["kind"] != "drawing"], ensure_ascii=False)


def test_each_step_has_its_times_and_loads():
    found = result_json(example("indexing-table"))
    load, feed, index, deliver, back = found["steps"]
    assert (load["moves"], load["speed_m_s"], load["dwell_s"]) == (0, None, 6)
    assert feed["move_time_s"] == approx(0.4 / 0.5 + 0.5 / 2.5)
    assert (index["moves"], index["to_mm"], index["speed_m_s"]) == (3, 760, approx(0.12 / 0.4))
    pressed = ["Four housings", "Press"]
    assert [each["loads"] for each in (load, feed, index, deliver, back)] == [
        pressed[:1],
        pressed,
        pressed,
        pressed[:1],
        [],
    ]
    assert found["required_life_km"] == approx(10 * 50 * 80 * 120 * 0.002)
    assert [found["phases"][each["worst_phase"]]["position_mm"] for each in found["sliders"][:2]] == [760, 400]


def test_the_report_prints_a_force_whole_and_the_place_that_governs():
    words = report_words(Machine((example("indexing-table"),)), "inputs")
    assert "Feed-dwell, Index-dwell; fixed to the frame" in words and "dwell in Index, at 760 mm" in words
    assert "End stop" not in words and "by time" not in words


def test_the_buffer_and_the_counterweight_are_in_console_workbook_and_report():
    lift = example("counterweighted-lift")
    # Rising with the crate: 170 kg, 120 kg of counterweight and 1.1 kg of sliders. Gravity adds nothing uphill.
    # The pulleys' 20 kg·cm² and the rotor's 2.5 × 15², at a radius of 3.82 cm, are 39.9 kg more.
    energy = METRIC.show(331.0 * 0.8**2 / 2, "J")[:3]
    assert f"Buffer energy: {energy}" in console.result_text(lift, "lift")
    assert f"Each buffer must take {energy}" in report_words(Machine((lift,)))
    sheets = {str(table.title): table.row_texts(METRIC) for table in result_tables(Machine((lift,)))}
    assert sheets["Counterweights"] == [["Counterweight", "120", "300", "0", "60"]]
    assert ["End stop", "Buffer travel", "45 mm"] in sheets["Inputs"]
    assert ["Impact out", *["–"] * 7] in sheets["Drive"]


def test_life_is_in_the_unit_of_the_hardest_requirement():
    arm = example("reach-arm")
    assert " cycles; " in tables.figures_sentence(arm, METRIC)
    asked = structs.replace(arm.design.requirements, life_years=20.0)  # 4.8 million cycles
    assert " years; " in tables.figures_sentence(
        evaluate_machine(structs.replace(arm.design, requirements=asked)), METRIC
    )


def test_many_steps_list_only_their_hardest_cases():
    design = example("indexing-table").design
    steps = (
        *(Step(name=f"Hole {n}", to_mm=5.0 * n, speed_m_s=1.0) for n in range(1, 200)),
        Step(name="Return", to_mm=0.0),
    )
    press = structs.replace(design.force[0], during="rest", between_mm=(400.0, 760.0))
    (found,) = evaluate_machine(structs.replace(design, step=steps, mass=design.mass[:1], force=(press,))).stages
    for slider in found.sliders:
        rows = tables.phases_table(found, slider, brief=True).rows
        assert len(rows) == 12 and min(row[-2].value for row in rows) == approx(slider.static_safety)
    peak = max(abs(row[-1].value) for row in tables.drive_table(found, brief=True).rows)
    assert peak == approx(result_json(found)["drive"]["peak_force_N"])
    assert message(found, "speed-not-reached").startswith("199 steps are too short")
    assert len(console.result_text(found, "table").splitlines()) < 300


def test_a_comparison_shows_the_step_that_differs():
    design = example("robot-track").design
    steps = (structs.replace(design.step[0], dwell_s=5.0), *design.step[1:])
    variants = [("A", evaluate_machine(design)), ("B", evaluate_machine(structs.replace(design, step=steps)))]
    rows = studies.comparison_table(variants, METRIC, only_differences=True).row_texts(METRIC)
    assert [row for row in rows if "Step" in row[0]] == [["≠ Step 1", "Pick, dwell 6 s", "Pick, dwell 5 s"]]


def test_defaults_that_no_step_takes_are_no_inputs():
    def labels(design):
        (found,) = evaluate_machine(design).stages
        return {str(label) for label, _ in inputs.printed(found, design.motion, METRIC)}

    design = example("indexing-table").design
    timed = tuple(
        structs.replace(step, speed_m_s=None, move_time_s=2.0, dwell_s=1.0)
        for step in design.step
        if step.name != "Load"
    )
    lost = labels(design) - labels(structs.replace(design, step=timed, mass=design.mass[:1]))
    assert lost == {"Speed", "Acceleration", "Braking", "Dwell"}


def test_the_console_says_at_which_place_the_drives_rows_are():
    assert "worst for the most loaded slider" in console.result_text(example("indexing-table"), "table")
    assert "worst for the most loaded slider" not in console.result_text(example("guard-door"), "door")


def test_a_slider_keeps_its_colour_and_a_light_load_fills_the_chart():
    def captions(**press):
        design = example("indexing-table").design
        (found,) = evaluate_machine(structs.replace(design, force=(structs.replace(design.force[0], **press),))).stages
        marks = charts.utilisation_chart(found, 400, 200, METRIC)
        return {mark.text: mark for mark in marks if isinstance(mark, Caption)}

    left, right, light = captions(at_mm=(0, -90, 0)), captions(at_mm=(160, 90, 0)), captions(force_N=(0, 0, -1000))
    assert all(left[label] == right[label] for label in ("1.1", "1.2", "2.1", "2.2"))
    assert "limit" in left and "limit" not in light and "100" not in light
