"""The drive in Find parts, the remedies and the sweeps, in the window."""

import pytest

from configurator.design import edit
from tests.gui.test_studies import settled


@pytest.mark.remedies
def test_a_wrong_ratio_is_cured_from_the_list_of_parts(user):
    user.open_example("belt-lift")
    user.document.edit(lambda design: edit.put(design, ("drive", "gear_ratio"), 100))
    panel = user.window.verdict.remedies
    tab = user.tab("Find parts")
    settled(user, tab.job)
    settled(user, panel.job)
    assert panel.buttons[0].text().startswith("Take a gear ratio of")
    assert tab.remark.isVisible() and "another gear ratio" in tab.remark.text()
    tab.table.scrollToTop()
    user.click(tab.table.viewport(), tab.table.visualItemRect(tab.table.cell(0, "parts")).center().toTuple())
    assert user.verdict == "PASSES" and user.design.drive.gear_ratio < 100


def test_a_sweep_charts_the_drive_and_a_change_of_family_says_what_it_drops(user):
    user.open_example("drilling-table")
    tab = user.tab("Margins")
    user.choose("margin", "Lead")
    user.qtbot.waitUntil(lambda: tab.used is not None, timeout=20_000)
    assert max(tab.used.ratios) > 1 > tab.used.present
    user.choose("family", "Uniline")
    assert user.design.axis and "ball screw" in user.find("told").text()
