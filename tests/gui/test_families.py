import pytest
from pytest import approx

from configurator.design.types import Segment
from configurator.gui.tabs.bar import PAGES
from configurator.model.families import FAMILIES
from configurator.parts.library import change_library, read_library
from tests.gui.user import button
from tests.parts.test_own_parts import HEAD, PART, ROW, text


def filling(user, then="Store", **typed):
    def fill(form):
        for key, value in typed.items():
            field = user.find(key, form)
            user.choose(field, value) if hasattr(field, "offer") else user.type(field, value, finish=False)
        user.click(button(form, then))
        if form.confirmed.isVisible():  # the ratings here are made up
            user.click(form.confirmed, (8, form.confirmed.height() // 2))
            user.click(button(form, then))
        assert not form.isVisible(), form.problem.text()

    return fill


@pytest.mark.parametrize("name", ["ball_guideway", "miniature", "x_rail", "easy_slide", "curviline"])
@pytest.mark.some(3)
def test_each_rated_family_is_one_click_away_and_fills_every_tab(user, name):
    before = user.design
    user.choose("family", str(FAMILIES[name].title))
    assert user.document.result.family.name == name and user.design.mass == before.mass
    for page in PAGES.values():
        assert user.picture(user.tab(str(page.label))).std() > 3
    user.undo()
    assert user.design == before


def test_a_family_without_ratings_asks_for_just_its_own(user):
    def look(form):
        assert {key for key, box in form.numbers.items() if box.isVisible()} == {
            "C_N",
            "Mx_Nm",
            "My_Nm",
            "length_mm",
            "mass_kg",
        }
        user.type(form.designation, "Mine", finish=False)
        for key in ("C_N", "Mx_Nm", "My_Nm"):
            user.type(form.numbers[key], "5 kN" if key == "C_N" else "40", finish=False)
        user.click(button(form, "Store"))
        assert "Rail: is missing" in form.problem.text()
        user.choose(form.rail, "Aluminium 20")
        user.click(button(form, "Store"))
        assert "50 km or for 100 km" in form.problem.text() and read_library() == ()
        filling(user, rating_km="100 km")(form)

    user.answering(lambda: user.choose("family", "Aluminium rail"), "Cancel")
    assert user.find("family").currentText() == "Compact Rail"
    user.answering(lambda: user.choose("family", "Aluminium rail"), look)
    assert user.design.part == read_library() and user.design.part[0].C_N == 5000
    assert [(rail.type, rail.slider) for rail in user.design.rail] == [("Aluminium 20", "Mine")] * 2


def test_store_and_use_takes_a_part_for_the_k_rail(user):
    user.open_example("welded-frame")
    ratings = dict.fromkeys(("C0ax_N", "Mx_Nm", "My_Nm", "Mzd_Nm", "Mzs_Nm"), "900")
    user.command("Add own part", filling(user, "Store and use", designation="Mine", C0rad_N="3000", **ratings))
    assert [(rail.type, rail.slider) for rail in user.design.rail] == [("KLC43", "Mine"), ("ULC43", "NUE43")]


def test_an_own_part_is_used_changed_and_given_up(user):
    ratings = dict.fromkeys(("C0ax_N", "Mx_Nm", "My_Nm", "Mzd_Nm", "Mzs_Nm"), "900")
    user.command("Add own part", filling(user, "Store and use", designation="<b>Mine", C0rad_N="3000", **ratings))
    assert [rail.slider for rail in user.design.rail] == ["<b>Mine", "NUE43"] and user.document.result.life_km is None

    def change(dialog):
        assert dialog.table.texts()[0][-1] == "library and design"
        user.click(button(dialog, "Change…"))
        dialog.reject()

    user.command("Own parts", change, filling(user, C0rad_N="6000", designation="<b>Mine 2"))
    assert user.design.part == read_library() and read_library()[0].C0rad_N == 6000
    assert [(rail.type, rail.slider) for rail in user.design.rail] == [("TLC43", "<b>Mine 2"), ("ULC43", "NUE43")]
    user.choose("slider", "NTE43 + NUE43")
    assert user.design.part == () and user.find("slider").findText("<b>Mine 2") >= 0


def test_import_shows_bad_rows_before_it_stores_the_good_ones(user, tmp_path):
    (path := tmp_path / "p.csv").write_bytes(text([HEAD, [*ROW[:4], "", *ROW[5:]], ["B", *ROW[1:5], "x"]]).encode())

    def run(dialog):
        user.click(button(dialog, "Choose a file…"))
        assert not dialog.ok.isEnabled() and "50 km or" in dialog.table.texts()[0][2]
        user.choose(dialog.basis, "100 km")
        assert (
            dialog.table.texts()[0][:3] == ["row 3", "B", 'cell F3: Dynamic C: "x" is not a number']
            and read_library() == ()
        )
        user.click(button(dialog, "Store 1 part"))

    user.command("Import own parts", run, path)
    assert read_library() == user.document.library == (PART,)


def test_find_parts_marks_own_parts_and_an_estimated_weight(new_user):
    change_library([PART])
    user = new_user()
    user.open_example("drilling-table")
    tab = user.tab("Find parts")
    user.qtbot.waitUntil(lambda: bool(tab.candidates) and not tab.job.busy)
    line = [str(each.entry.candidate.name) for each in tab.table.lines].index("Größe 25 (yours)")
    assert any(text.startswith("≈") for text in tab.table.texts()[line])
    tab.table.scrollToItem(item := tab.table.cell(line, "parts"))
    user.click(tab.table.viewport(), tab.table.visualItemRect(item).center().toTuple())
    assert user.design.part == (PART,) and user.verdict == "PASSES"


def test_a_path_is_edited_and_the_view_goes_to_the_place_that_governs(user):
    user.open_example("corner-transfer")
    user.type("path.1.radius_mm", "300")
    assert "radius-limit" in {finding.code for finding in user.document.result.findings}
    user.click("remove path.2")
    user.click("add arc")
    assert user.design.path[2] == Segment(radius_mm=500, angle_deg=90)
    phase = user.document.result.cases[-1]
    user.choose("phase", str(phase.label))
    assert user.window.view.position_mm == approx(phase.place.position_mm)
