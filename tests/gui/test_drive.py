"""Choosing a drive and finding its motor, in the window."""

import math

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLineEdit, QWidget
from pytest import approx

from configurator.design.estimates import marked
from configurator.design.types import Drive
from configurator.parts.drive_parts import read_drive_library
from tests.gui.user import CTRL, button, count

MOTOR = {
    "designation": "M <b>1</b>",
    "motor_rated_torque_Nm": "2",
    "motor_peak_torque_Nm": "6",
    "motor_speed_rpm": "6000",
    "motor_inertia_kg_cm2": "1.5",
}


@pytest.fixture
def user(new_user):
    return new_user((1280, 720))


def drive_fields(user):
    fields = user.window.inputs.sections["drive"].findChildren(QLineEdit)
    names = [field.objectName() for field in fields if field.isVisible()]
    return [name.split(".")[1] for name in names if not name.startswith("motion.")]


def found(user, view):
    """The table of a search, once that has ended."""
    user.qtbot.waitUntil(lambda: not view.job.busy, timeout=20_000)
    return view.table


def click_row(user, table, line):
    item = table.item(line, table.columns.index("parts") if hasattr(table, "columns") else 0)
    table.scrollToItem(item)
    user.click(table.viewport(), table.visualItemRect(item).center().toTuple())


def motors(user):
    user.click("find a motor")
    return found(user, user.window.tabs.pages["drive"].motors)


def checks(user):
    return {row[0]: row[1:] for row in user.find("drive checks").texts()}


def without_drive(user):
    user.open_example("vertical-lift")
    user.click("drive.type=none")


def test_a_lift_gets_its_unit_ratio_motor_and_brake_with_no_trial_and_error(user):
    def choose_the_lift(gallery):
        (item,) = gallery.list.findItems("belt lift", Qt.MatchFlag.MatchContains)
        gallery.list.scrollToItem(item)
        user.click(gallery.list.viewport(), gallery.list.visualItemRect(item).center().toTuple())
        user.click(gallery.ok)

    user.answering(lambda: user.press(Qt.Key.Key_N, CTRL), "Examples…", choose_the_lift)
    user.activate(user.window)
    user.type("mass.0.mass_kg", "9")  # beside the tray of 16 kg
    user.type("motion.stroke_mm", "1.2 m")
    user.type("motion.move_time_s", "1 s")
    assert user.verdict == "FAILS"

    click_row(user, found(user, user.tab("Find parts")), 0)
    table = motors(user)
    listed = table.texts()
    powers = [int(row[0].removeprefix("Typical ").removesuffix(" W").replace(",", "")) for row in listed]
    assert powers == sorted(powers) and "no maker's" in user.find("motors found status").text()
    click_row(user, table, 0)

    drive = user.design.drive
    codes = {finding.code for finding in user.document.result.findings}
    assert user.verdict == "PASSES" and not codes & {"holding-torque", "inertia-ratio", "drive-unchecked"}
    assert (drive.motor_class_W, f"{drive.gear_ratio:g}:1") == (powers[0], listed[0][1])
    assert drive.motor_rated_torque_Nm is None
    # With ramps of a third of the time, v = 1.8 m/s and a = 5.4 m/s². The peak is three times the rated power.
    assert 3 * drive.motor_class_W > 25 * (9.81 + 5.4) * 1.8
    # A turn of the motor lifts by v / n; the brake holds the weight on that lever, with a static safety of 2.
    lever_m = 1.8 / (float(listed[0][5].replace(",", "")) * 2 * math.pi / 60)
    assert 1 < drive.least_brake_Nm / (2 * 25 * 9.81 * lever_m) < 1.3
    assert user.find("drive.least_brake_Nm").text() == listed[0][-1]

    user.click("drive view=checks")
    assert {"Belt torque", "Motor RMS torque", "Motor speed", "Inertia ratio"} < set(checks(user))
    chart = user.picture(user.find("drive chart"))
    assert count(chart, "red") > 100 and count(chart, "blue") > 100


def test_each_kind_shows_its_own_fields_fills_in_nothing_and_says_what_it_drops(user):
    without_drive(user)
    assert drive_fields(user) == []
    for kind, fields in {
        "screw": ["lead_mm", "diameter_mm", "root_diameter_mm", "free_length_mm", "C_N", "C0_N"],
        "cylinder": ["bore_mm", "pressure_bar"],
        "hand": ["friction", "drag_N", "hand_force_N"],
        "belt": ["pitch_diameter_mm", "rated_force_N"],
    }.items():
        user.click(f"drive.type={kind}")
        assert (drive_fields(user), user.design.drive) == (fields, Drive(type=kind))
    user.type("drive.pitch_diameter_mm", "60")
    user.type("drive.rated_force_N", "2 kN")
    user.click("more motor")
    user.type("drive.gear_ratio", "5")
    belt = user.design
    user.click("drive.type=rack")
    assert user.design.drive == Drive(type="rack", pitch_diameter_mm=60, gear_ratio=5)
    assert user.find("dropped").text() == "Dropped: Rated force. Undo brings them back."
    user.undo()
    assert user.design == belt and user.window.findChild(QWidget, "dropped").isHidden()
    user.click("drive.type=hand")
    assert "Pitch diameter, Rated force, Gear ratio" in user.find("dropped").text()


def test_each_place_to_pull_at_gives_the_safety_that_it_promises(user):
    user.open_example("counterweighted-lift")
    user.click("drive.type=belt")
    promised = {place: user.find(f"safety={place}").text() for place in ("guide 0", "guide 1", "midway", "centre")}
    assert len(set(promised.values())) > 1
    for place, safety in promised.items():
        user.click(user.find(f"pulls={place}"), (8, 8))
        assert user.document.units.show(user.document.result.static_safety, "", "down") == safety
    masses = user.design.mass
    centre = [sum(m.mass_kg * m.at_mm[axis] for m in masses) / sum(m.mass_kg for m in masses) for axis in (1, 2)]
    assert user.design.motion.drive_at_mm == approx(centre, abs=0.05)


def test_a_guards_limits_are_offered_with_the_speed_that_they_allow(user):
    without_drive(user)
    user.type("mass.0.mass_kg", "180")
    user.click("drive.type=cylinder")
    assert user.design.requirements.closing_energy_J is None
    offer = user.find("requirements.guard")
    user.choose(offer, offer.itemText(2))
    asked = user.design.requirements
    assert (asked.closing_energy_J, asked.closing_force_N, user.verdict) == (10, 150, "FAILS")
    allowed = float(user.find("closing speed").text().split()[3])
    assert allowed == approx(math.sqrt(2 * 10 / sum(mass.mass_kg for mass in user.design.mass)), rel=0.02)
    user.type("motion.speed_m_s", str(allowed))
    user.tab("Drive")
    assert checks(user)["Closing energy"][2] in ("99 %", "100 %")
    user.choose(offer, "none")
    assert user.design.requirements.closing_energy_J is user.design.requirements.closing_force_N is None


def test_a_cylinder_in_inches(user):
    without_drive(user)
    user.window.set_inches(True)
    user.click("drive.type=cylinder")
    user.type("drive.bore_mm", "2")
    user.type("drive.pressure_bar", "100")
    assert (user.design.drive.bore_mm, user.design.drive.pressure_bar) == approx((50.8, 6.89476))
    user.tab("Drive")
    assert checks(user)["Force on the cylinder"][1] == "≤ 219 lbf"  # 70 % of 100 psi on π in²


def test_each_stage_of_a_gantry_gets_its_own_motor(user):
    user.open_example("gantry-x-z")
    for stage in (1, 0):
        user.document.show_stage(stage)
        other = user.document.machine.stages[1 - stage].design.drive
        table = motors(user)
        table.setCurrentCell(0, 0)
        user.press(Qt.Key.Key_Return)
        assert user.design.drive.motor_class_W and user.document.machine.stages[1 - stage].design.drive == other
    assert user.verdict == "PASSES"


def test_own_motors_are_typed_kept_and_found(user):
    def fill(form):
        for key, text in (MOTOR | {"motor_rated_torque_Nm": "7"}).items():
            user.type(form.findChild(QLineEdit, key), text, finish=False)
        user.click(form.ok)
        assert form.problem.text() == "Motor rated torque: must not be above: Motor peak torque"
        user.type(form.findChild(QLineEdit, "motor_rated_torque_Nm"), "2", finish=False)
        user.click(form.ok)

    def add(dialog):
        user.click(button(dialog, "Add…"))
        user.click(button(dialog, "Close"))

    user.open_example("belt-lift")
    motors(user)
    user.answering(lambda: user.click("own drive parts"), add, fill)
    assert [motor.motor_peak_torque_Nm for motor in read_drive_library().motor] == [6]
    table = motors(user)
    click_row(user, table, [row[0] for row in table.texts()].index("M <b>1</b> (yours)"))
    assert (user.design.drive.motor, user.design.drive.motor_inertia_kg_cm2) == ("M <b>1</b>", 1.5)


def test_own_screws_are_imported_and_those_that_pass_come_first(user, tmp_path):
    path = tmp_path / "screws.csv"
    heads = "Designation;Diameter (mm);Lead (mm);Root diameter (mm);C (kN);C0 (kN)"
    path.write_text(f"{heads}\nThin;6;1;5;0,5;0,8\nStout;32;20;28;40;90\nSwapped;20;5;25;9;20\n")

    def preview(dialog):
        user.click(button(dialog, "Choose a file…"))
        assert "must not be above" in dialog.table.texts()[0][2]
        user.click(button(dialog, "Store 2 parts"))

    def import_them(dialog):
        user.click(button(dialog, "Import…"))
        user.click(button(dialog, "Close"))

    user.open_example("drilling-table")
    tab = user.tab("Drive")
    user.click("drive view=screws")
    user.answering(lambda: user.click("own drive parts"), import_them, preview, path)
    table = found(user, tab.screws)
    assert [row[0] for row in table.texts()] == ["Stout", "Thin"]
    click_row(user, table, 0)
    assert (user.design.drive.screw, user.design.drive.C0_N) == ("Stout", 90_000)


def test_an_own_gearbox_is_changed_used_and_removed(user):
    def typing(**texts):
        def fill(form):
            for key, text in texts.items():
                user.type(form.findChild(QLineEdit, key), text, finish=False)
            user.click(form.ok)

        return fill

    def clicking(*labels):
        def work(dialog):
            user.click(dialog.kinds, dialog.kinds.tabRect(1).center().toTuple())
            for label in labels:
                user.click(button(dialog, label))

        return work

    user.open_example("belt-lift")
    own = user.window.commands["own-parts.drives"].trigger
    first = typing(designation="G5", gear_ratio="5", gear_torque_Nm="4")
    user.answering(own, clicking("Add…", "Change…", "Use"), first, typing(designation="G7", gear_ratio="7"))
    assert [each.designation for each in read_drive_library().gearbox] == ["G7"]
    assert "gear-overload" in {finding.code for finding in user.document.result.findings}
    user.answering(own, clicking("Remove", "Close"), "Remove")
    assert (read_drive_library().gearbox, user.design.drive.gear_ratio) == ((), 7)


def test_an_estimated_free_length_follows_the_stroke_in_one_undo_step(user):
    user.open_example("drilling-table")
    user.document.edit(lambda design: marked(design, [("drive", "free_length_mm")]))
    user.type("motion.stroke_mm", "650")
    assert user.design.drive.free_length_mm == 780 + 50
    user.undo()
    assert (user.design.motion.stroke_mm, user.design.drive.free_length_mm) == (600, 780)
