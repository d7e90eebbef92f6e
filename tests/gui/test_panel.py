"""The left panel on a small screen, its folded sections, the focus ring, inch mode, and the dialogs' folders."""

from pathlib import Path

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLineEdit

from configurator.gui import theme
from configurator.gui.settings import Settings

JOB = ("mass.0.mass_kg", "motion.stroke_mm", "motion.move_time_s", "motion.cycles_per_hour", "requirements.life")


def ringed(user, widget):
    """Whether the accent colour runs down its left edge."""
    picture = user.picture(widget)
    return np.abs(picture[picture.shape[0] // 2, 1, :3] - theme.colour("accent").getRgb()[:3]).max() < 8


def test_the_job_is_in_sight_and_the_focus_shows(new_user):
    user = new_user((1280, 640))  # what a title bar and a task bar leave of 720
    for field in map(user.find, JOB):
        assert field.visibleRegion().boundingRect() == field.rect(), field.objectName()
    controls = [*map(user.find, ("motion.stroke_mm", "family", "add mass", "findings")), user.window.tabs.tabBar()]
    for control in controls:
        control.setFocus(Qt.FocusReason.TabFocusReason)
        assert [ringed(user, each) for each in controls] == [each is control for each in controls]


def test_a_folded_section_says_what_it_holds(user):
    sections = user.window.inputs.sections
    conditions = sections["conditions"]
    assert conditions.content is None and not conditions.summary.isVisible()
    user.type("conditions.temperature_C", "45")
    user.click(conditions.heading)
    assert conditions.summary.isVisible() and conditions.summary.text() == "Temperature 45 °C"
    user.undo()
    assert not conditions.summary.isVisible()
    for section in sections.values():
        section.expand(False)
    assert sections["loads"].summary.text() == "Door:  120 kg"
    assert sections["motion"].summary.whole.startswith("Stroke 1,200 mm; ")
    user.click(sections["motion"].summary)
    assert user.find("motion.stroke_mm").text() == "1200" and not sections["motion"].summary.isVisible()


def test_a_row_that_was_never_shown_is_made_when_it_is_sought(user):
    assert not user.window.findChild(QLineEdit, "motion.emergency_stop_m_s2")
    user.document.sought.emit(("motion", "emergency_stop_m_s2"))
    field = user.find("motion.emergency_stop_m_s2")
    assert field.hasFocus() and user.find("motion.dwell_s").y() < field.y()
    user.type(field, "hard", finish=False)
    assert user.find("motion.emergency_stop_m_s2").geometry().bottom() < field.reason.y()


def test_miles_and_fahrenheit_are_typed_and_shown_without_drift(user):
    user.type("requirements.life", "20000 km")
    user.command("Inches")
    assert user.find("requirements.life").text() == "12427 mi"
    user.type("requirements.life", "12427 mi; 10 years")
    assert (user.design.requirements.life_km, user.design.requirements.life_years) == (20000, 10)
    user.type("requirements.life", "1000 miles")
    assert user.design.requirements.life_km == 1609.344
    assert user.find("conditions.temperature_C").text() == "68"
    assert user.type("conditions.temperature_C", "100").text() == "100"
    assert ("Temperature", "100 °F", "≤ 248 °F") in [row[:3] for row in user.window.verdict.bars.rows]


def test_an_export_goes_where_the_last_went_until_another_design_is_used(new_user, tmp_path):
    offered = []

    def look(dialog):
        offered.append(Path(dialog.directory().absolutePath()))
        dialog.reject()

    def export(user, *answers):
        user.answering(user.window.commands["export.csv-point"].trigger, *answers)

    (tmp_path / "out").mkdir()
    export(new_user(), tmp_path / "out" / "door.csv", lambda written: written.reject())
    later = new_user()
    export(later, look)
    later.command("Save", tmp_path / "door.rail")
    export(later, look)
    Settings()["folder of meshes"] = str(tmp_path / "out")
    later.command("Add mass from CAD", look)
    assert offered == [tmp_path / "out", tmp_path, tmp_path / "out"]


def test_the_verdict_is_painted_before_the_forms_and_the_view_follow(new_user):
    user = new_user()
    window = user.window
    scene = window.view.scene
    seen = []
    window.verdict.banner.repaint = lambda: seen.append((user.verdict, window.view.scene is scene))
    user.find("mass.0.mass_kg").textEdited.emit("90000")
    assert seen == [("FAILS", True)] and window.view.scene is not scene
