"""The 3D view, with OpenGL and without."""

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication

from configurator.geometry.targets import Target
from configurator.geometry.view.picture import transformed
from configurator.gui.view import opengl
from configurator.gui.view.software import SoftwareCanvas
from tests.gui.user import NONE, count


def on_screen(view, index):
    slider = view.result.sliders[index]
    return transformed(view.screen_matrix(), np.array((slider.x_mm + view.position_mm, *slider.guide.position_mm)))[:2]


def wheel(widget, steps):
    at = QPointF(widget.rect().center())
    event = QWheelEvent(
        at, at, QPoint(), QPoint(0, 120 * steps), Qt.MouseButton.NoButton, NONE, Qt.ScrollPhase.NoScrollPhase, False
    )
    QApplication.sendEvent(widget, event)


def test_ds_and_dd_differ_in_the_pixels(viewer):
    view = viewer.window.view
    viewer.open_example("overhung-arm")
    viewer.choose("system", "T")
    viewer.each_guide()
    viewer.type("rail.0.position_mm.0", "0")
    view.set_look(arrows=False)
    viewer.click("view front")
    viewer.document.select(Target(("rail", 0), 0))
    viewer.click("view slider")
    viewer.document.select(None)
    heights = {}
    for arrangement in ("DS", "DD"):
        viewer.click(f"rail.0.arrangement={arrangement}")
        red, green, blue = np.moveaxis(viewer.picture(), 2, 0)
        heights[arrangement] = (
            np.nonzero((blue > 1.15 * green) & (green > 1.1 * red) & (blue > 1.4 * red) & (green < 130))[0].mean()
            - on_screen(view, 0)[1]
        )
    assert heights["DS"] > 1.5 and heights["DD"] < -1.5  # the two strong rollers lie below the middle, then above it


def test_an_exceeded_envelope_turns_red(viewer):
    kept = count(viewer.picture(), "red")
    viewer.type("misalignment.parallelism_mm", "5")
    assert kept == 0 and count(viewer.picture(), "red") > 100


def test_a_click_selects_everywhere_and_a_drag_turns(viewer):
    view, table = viewer.window.view, viewer.tab("Slider loads").table
    viewer.click(view.glass, on_screen(view, 1))
    assert viewer.document.selection == Target(("rail", 0), 1) and table.currentRow() == 1
    viewer.click(table.viewport(), table.visualItemRect(table.item(2, 0)).center().toTuple())
    assert view.look.selected == Target(("rail", 1), 2)
    before, scale = viewer.picture(), view.camera.scale
    viewer.drag(view.glass, (100, 200), (80, 10))
    wheel(view.glass, 2)
    assert (viewer.picture() != before).any(axis=2).mean() > 0.05 and view.camera.scale > 1.3 * scale
    assert viewer.document.selection == Target(("rail", 1), 2)


def test_a_short_slider_on_a_6_m_rail_is_readable(viewer):
    viewer.open_example("overhung-arm")
    viewer.choose("size", "28")
    viewer.type("motion.stroke_mm", "5400")
    view = viewer.window.view
    viewer.picture(view)
    assert 88 * view.camera.scale > 20
    assert {target.slider for _, target in view.glass.places} >= {0, 1, 2, 3}


def broken(*arguments):
    raise RuntimeError("the driver is broken")


def refused_by_the_driver(*arguments):
    from OpenGL import GL

    GL.glUniform1f(0, 1.0)  # with no program in use


@pytest.mark.parametrize("viewer", ["OpenGL"], indirect=True)
@pytest.mark.parametrize(
    ("method", "fault"),
    [
        ("GLMeshItem.paint", broken),
        ("GLMeshItem.paint", refused_by_the_driver),
        ("GLViewWidget.initializeGL", broken),
        ("GLViewWidget.__init__", broken),
        ("GLViewWidget.isValid", lambda self: False),
    ],
)
@pytest.mark.some(3)
def test_an_error_in_opengl_brings_the_software_view(viewer, new_user, monkeypatch, own_home, method, fault):
    assert not isinstance(viewer.window.view.canvas, SoftwareCanvas)
    before = viewer.picture(viewer.window.view)
    viewer.window.hide()
    monkeypatch.setattr(opengl, "_failures", [], raising=False)
    monkeypatch.setattr(f"pyqtgraph.opengl.{method}", fault)
    user = new_user()
    user.qtbot.waitUntil(lambda: isinstance(user.window.view.canvas, SoftwareCanvas))
    assert np.abs(user.picture(user.window.view) - before).mean() < 3
    assert opengl.renderer() == "" and len(list(own_home.glob("logs/*"))) == 1


def test_an_emulated_opengl_is_taken_only_on_request(styled, monkeypatch):
    probe = opengl._probed_renderer.__wrapped__
    if not opengl.is_emulated(probe()):
        pytest.skip("there is no emulated OpenGL here")
    monkeypatch.delenv("RAILCONF_EMULATED_OPENGL")
    assert probe() == ""
    monkeypatch.setattr(opengl, "_EMULATORS", ("another emulator",))  # now it passes for a graphics card
    assert probe()


def test_play_runs_the_cycle(user):
    user.click("play")
    user.qtbot.waitUntil(lambda: user.document.phase == 2)
    user.click("play")
    assert 0.1 < user.window.view.share < 0.9 and user.find("phase").currentText() == "Cruise out"


def test_one_click_changes_t_t_to_t_u(user):
    user.choose("system", "T+T")
    assert user.verdict == "FAILS" and "0.05 mm" in user.tab("Accuracy").misalignment.facts.text()
    user.click("change system")
    assert (user.document.result.system, user.verdict) == ("T+U", "PASSES")
    assert "38.25 mm" in user.tab("Accuracy").misalignment.facts.text()  # (37 + 39.5) / 2


def test_the_wheel_edits_no_field_without_the_focus(user):
    before = user.design
    for name in ("size", "mass.0.mass_kg"):
        wheel(user.find(name), -1)
    assert user.design == before and user.find("size").currentText() == "43"
