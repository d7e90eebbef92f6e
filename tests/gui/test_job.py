"""The job as people state it, in the input panel."""

import itertools

from PySide6.QtWidgets import QLineEdit, QWidget
from pytest import approx

import configurator
from configurator.design import edit
from configurator.design.steps import RAMP_KEYS
from configurator.design.types import EndStop, Requirements, Step
from configurator.locations import EXAMPLES
from configurator.model.planning import trajectory_of
from configurator.model.restating import with_move_key
from tests.gui.user import button

LIFE = "requirements.life"


def shown(user, name):
    return any(widget.isVisible() for widget in user.window.inputs.findChildren(QWidget, name))


def bars(user):
    return {label: (value, limit) for label, value, limit, *_ in user.window.verdict.bars.rows}


def move(user):
    return {key: value for key in RAMP_KEYS if (value := getattr(user.design.motion, key)) is not None}


def test_a_job_is_entered_as_it_is_said(user):
    user.type("motion.stroke_mm", "1,000 mm")
    user.type("motion.move_time_s", "3 s")
    user.type("motion.cycles_per_hour", "30 times an hour")
    user.type("conditions.hours_per_week", "two shifts")
    user.type(LIFE, "ten years")
    # Ramps of 1 s: v = 1 m / (3 s − 1 s), a = v / 1 s. A year has 2 m · 30/h · 80 h · 50 = 240 km.
    assert user.find("what follows").text() == (
        "A move takes 3 s, at up to 0.5 m/s and 0.5 m/s².\nA cycle takes 120 s, which makes 240 km a year."
    )
    result = user.document.result
    assert user.design.requirements == Requirements(static_safety=2, life_years=10)
    assert result.setup.required_life_km == approx(2400)
    # Each slider of the T rail has half the door, and in the ramps m·a·0.42 m / 0.7 m more or less. The ramps are half
    # of the way. The door hangs 40 mm beside rails that are 900 mm apart, an axial load that counts C0rad / C0ax times.
    # NTE43 has C = 12,280 N; fc = 0.8 for two sliders, and fi = 1.5.
    steady = 120 * 9.81 / 2 * (1 + 40 / 900 * 5500 / 1570)
    swing = 120 * 0.5 * 0.42 / 0.7
    mean = (steady**3 / 2 + (steady + swing) ** 3 / 4 + (steady - swing) ** 3 / 4) ** (1 / 3)
    years = 100 * (12_280 / mean * 0.8 / 1.5) ** 3 / 240
    assert result.life_years == approx(years, rel=1e-3)
    assert (user.verdict, bars(user)["Life in years"]) == ("PASSES", (f"{int(years)} years", "≥ 10 years"))
    assert [user.find(name).text() for name in ("motion.stroke_mm", LIFE)] == ["1000", "10 years"]


def test_a_plain_design_has_few_fields_and_the_rest_one_click_away(user):
    assert sum(field.isVisible() for field in user.window.inputs.findChildren(QLineEdit)) <= 24
    further = ("motion.braking_m_s2", "motion.moving", "end_stop", "requirements.reliability_percent")
    assert not any(shown(user, name) for name in further)
    user.click("more motion")
    assert not user.find("end_stop").visibleRegion().isEmpty()
    user.click("more life")
    assert all(shown(user, name) for name in further)
    km = user.document.result.life_km
    user.type("requirements.reliability_percent", "99 %")
    assert user.document.result.life_km == approx(0.21 * km, rel=0.01)
    user.click("more life")
    assert shown(user, "requirements.reliability_percent") and not shown(user, "conditions.weeks_per_year")
    user.open_example("guard-door")
    assert not any(shown(user, name) for name in further)


def test_a_move_changes_between_time_and_speed_and_says_so(user):
    user.type("motion.speed_m_s", "")  # 1.2 m / 0.8 m/s, and a ramp of 0.8 m/s / 1.5 m/s²
    assert move(user) == {"move_time_s": 2.033, "ramp_time_s": 0.5333}
    assert "move time 2.033 s" in user.find("restated").text()
    user.undo()
    assert move(user) == {"speed_m_s": 0.8, "acceleration_m_s2": 1.5} and not shown(user, "restated")
    user.type("motion.move_time_s", "3")
    assert user.find("restated").text() == "No longer stated: speed 0.8 m/s, acceleration 1.5 m/s²."
    user.type("motion.acceleration_m_s2", "0.5 g")
    assert move(user) == {"speed_m_s": 0.6, "acceleration_m_s2": 4.905}
    user.type("motion.speed_m_s", "60 m/min")
    assert move(user) == {"speed_m_s": 1, "acceleration_m_s2": 4.905} and not shown(user, "restated")


def test_no_order_of_typing_states_a_move_twice_or_not_at_all():
    door = configurator.load(EXAMPLES / "guard-door.rail")
    values = {"speed_m_s": 1, "acceleration_m_s2": 4, "braking_m_s2": 5, "move_time_s": 4, "ramp_time_s": 0.2}
    for edits in itertools.product([*values.items(), *dict.fromkeys(values).items()], repeat=3):
        design = door
        for key, value in edits:
            design = with_move_key(design, key, value)
            assert getattr(design.motion, key) == value and trajectory_of(design).speed_m_s > 0, edits


def test_what_may_mean_two_things_offers_both(user):
    user.type("mass.0.mass_kg", "1,250 kg")
    assert user.verdict == "OUT OF DATE" and button(user.window.inputs, "1.25 kg")
    user.click(button(user.window.inputs, "1250 kg"))
    assert (user.design.mass[0].mass_kg, user.verdict) == (1250, "FAILS")
    user.undo()
    user.type(LIFE, "20000")
    user.click(button(user.window.inputs, "20000 h"))
    assert user.design.requirements == Requirements(static_safety=2, life_hours=20_000)
    assert user.design.mass[0].mass_kg == 120


def test_several_lives_are_all_shown(user):
    user.document.edit(lambda design: edit.put(design, ("requirements", "life_cycles"), 2e6))
    assert user.find(LIFE).text() == "20000 km; 2000000 cycles"
    assert "20,000 km; 2,000,000 cycles" in user.find("several lives").text()
    user.type(LIFE, "50 million cycles")  # 120,000 km
    assert user.verdict == "FAILS" and bars(user)["Life in cycles"][1] == "≥ 50,000,000 cycles"


def test_an_end_stop_shows_what_the_buffer_takes(user):
    user.click("more motion")
    user.click("end_stop")
    assert user.find("end_stop.travel_mm").text() == "20"
    user.undo()
    assert user.design.end_stop == EndStop() and not shown(user, "end_stop.travel_mm")
    user.click("motion.moving=rail")
    assert user.design.rail_moves
    user.click("motion.moving=carriage")
    user.click("end_stop")
    user.type("end_stop.speed_m_s", "1")
    # The door and four sliders of 0.385 kg have 60.8 J, which take 60.77 J / (0.02 m · 0.5).
    assert user.find("buffer").text() == "The buffer takes 6,077 N and 60.8 J."


def test_a_counterweight_needs_a_slope_and_starts_in_balance(user):
    user.click("more motion")
    user.answering(lambda: user.click("counterweight"), "OK")
    assert "level" in user.read[0] and not user.find("counterweight").isChecked()
    user.click("conditions.gravity=incline")
    user.click("counterweight")
    assert user.find("counterweight.0.mass_kg").text() == "60"  # 120 kg · sin 30°
    user.click("split counterweight")
    assert [weight.mass_kg for weight in user.design.counterweight] == [30, 30]
    user.answering(lambda: user.click("conditions.gravity=floor"), "OK")
    assert user.read[1].startswith("Counterweight: needs a travel that slopes")
    user.click("remove counterweight.0")
    for key in ("name", "mass_kg", "at_mm"):
        user.document.sought.emit(("counterweight", 0, key))
        assert user.window.focusWidget().objectName().startswith(f"counterweight.0.{key}")
    user.click("counterweight")
    assert not user.design.counterweight and not shown(user, "counterweight.0.mass_kg")


def test_the_kinds_of_force_go_together(user):
    user.click("add force")
    assert not shown(user, "force.0.between_mm")
    for picture in ("fixed_to=frame", "in a stretch", "any direction"):
        user.click(f"force.0.{picture}")
    (force,) = user.design.force
    assert (force.fixed_to, force.between_mm, force.turns_about) == ("frame", (300, 900), "z")
    assert "changes nothing" in user.find("turning").text()
    user.click("add force")
    user.click("force.1.any direction")
    user.choose("force.1.turns_about", "x")
    assert [force.turns_about for force in user.design.force] == ["x", "x"]
    user.undo()
    user.undo()
    assert [force.turns_about for force in user.design.force] == ["z", None]


def test_a_family_says_why_it_refuses_a_picture(user):
    user.open_example("corner-transfer")
    user.click("more motion")
    user.answering(lambda: user.click("motion.moving=rail"), "OK")
    assert "Curviline rail cannot move" in user.read[0] and user.find("motion.moving=carriage").isChecked()


def test_a_load_is_ticked_for_its_steps(user):
    steps = (Step(name="Feed", to_mm=600.0), Step(name="Press", dwell_s=2.0), Step(name="Return", to_mm=0.0))
    assert not shown(user, "mass.0.steps") and not shown(user, "step defaults")
    user.document.edit(lambda design: edit.put(design, ("step",), steps))
    assert shown(user, "step defaults")
    ticks = user.find("mass.0.steps")

    def tick(row):
        user.click(ticks.viewport(), (10, ticks.visualItemRect(ticks.item(row)).center().y()))
        return user.design.mass[0].during

    assert [tick(2), tick(2), tick(2)] == [("Feed", "Press", "Return-dwell"), ("Feed", "Press"), "always"]
    user.click("more load")
    user.choose("mass.0.during", "out")  # a mass stays on while it stands after the move out
    assert [all(riding) for riding, _faint in ticks.states] == [True, True, False]
    assert tick(1) == "Feed"
    user.choose("mass.0.during", "rest")
    assert tick(2) == ("Feed-dwell", "Press") and "does not act" in ticks.item(2).toolTip()


def test_each_stage_of_a_gantry_has_its_own_job(user):
    user.open_example("gantry-x-z")
    lowest = user.design.motion
    user.click(user.window.stages, user.window.stages.tabRect(1).center().toTuple())
    user.type("motion.move_time_s", "2 s")
    user.type("conditions.hours_per_week", "three shifts")
    user.click("more motion")
    for picture in ("end_stop", "counterweight", "motion.moving=carriage", "motion.moving=rail"):
        user.click(picture)
    whole = user.document.whole
    (upper,) = whole.stage
    assert (whole.motion, whole.end_stop, whole.counterweight) == (lowest, EndStop(), ())
    assert (upper.motion.move_time_s, upper.end_stop.travel_mm, len(upper.counterweight)) == (2, 20, 1)
    assert whole.conditions.hours_per_week == 120 and user.find("mount.profile_moves").isChecked()


def test_a_force_on_the_frame_is_typed_by_its_station_and_keeps_it_in_another_stroke(user):
    user.open_example("indexing-table")
    user.document.sought.emit(("force", 0, "at_mm"))
    assert user.find("force.0.at_mm.0").text() == "580"  # 80 mm beyond the middle of 1,000
    user.type("force.0.at_mm.0", "350")
    assert user.design.force[0].at_mm[0] == -150 and "−150 mm" in user.find("mid-stroke").text()
    user.type("motion.stroke_mm", "1200")
    assert user.design.force[0].at_mm[0] == -250 and user.find("force.0.at_mm.0").text() == "350"
    assert not shown(user, "stroke moved loads")
    user.click("force.0.fixed_to=carriage")
    assert user.find("force.0.at_mm.0").text() == "-250"


def test_a_load_on_a_moving_rail_says_when_the_stroke_moves_it(user):
    user.open_example("reach-arm")
    assert "x is as at mid-stroke" in user.find("mid-stroke").text()
    user.type("motion.stroke_mm", str(user.design.motion.stroke_mm - 100))
    assert "50 mm from where they did" in user.find("stroke moved loads").text()
    user.type("mass.0.at_mm.0", "-20")
    assert not shown(user, "stroke moved loads")


def test_another_design_starts_at_the_top_and_a_lift_offers_its_counterweight(user):
    bar = user.window.inputs.verticalScrollBar()
    bar.setValue(300)
    assert not shown(user, "counterweight")
    user.open_example("vertical-lift")
    assert bar.value() == 0 and shown(user, "counterweight")
