import pytest
from msgspec import structs
from pytest import approx

from configurator.output.opening import open_design
from tests.gui.test_job import shown
from tests.gui.test_studies import settled
from tests.gui.user import button
from tests.model.test_one_at_a_time import gantry


def stage(user, number):
    bar = user.find("stages")
    user.click(bar, bar.tabRect(number).center().toTuple())


def test_the_selector_comes_and_goes_with_the_second_stage(user):
    before = user.document.machine.stages[0].static_safety
    assert not user.window.stages.isVisible()
    user.command("Add a stage on top")
    assert user.window.stages.count() == 2 and user.find("family").currentText() == "Uniline"
    user.choose("mount.travel", "+z")
    user.type("mount.shift_mm.1", "1000")
    assert user.design.mount.shift_mm[1] == 1000 and user.document.machine.stages[0].static_safety < before
    user.undo()
    user.undo()
    user.command("Remove the top stage")
    assert not user.window.stages.isVisible() and user.document.result.static_safety == before


def test_an_edit_above_can_fail_a_stage_below_and_undo_goes_to_its_stage(user, tmp_path):
    user.open_example("gantry-2x-y-z")
    stage(user, 2)
    user.type("mass.0.mass_kg", "6")
    assert not user.document.machine.stages[1].passes and user.verdict == "FAILS"
    assert "Y" in user.window.verdict.banner.detail
    user.command("Save", tmp_path / "a")
    assert open_design(tmp_path / "a.rail").machine.design == user.document.whole
    stage(user, 0)
    user.undo()
    assert user.verdict == "PASSES" and user.document.stage == 2 and user.find("mass.0.mass_kg").text() == "3"


def test_the_whole_machine_moves_and_the_view_jumps_to_the_worst_pose(viewer):
    viewer.open_example("gantry-2x-y")
    view = viewer.window.view

    def head():
        return view.scene.groups[-2].pose(view.position_mm)[:3, 3]

    before = viewer.picture()
    assert head() == approx((750, 0, 105))
    viewer.window.player.slider.setValue(1)
    assert head() == approx((0, -500, 105), abs=1) and (viewer.picture() != before).any()
    viewer.click("worst pose")
    assert head()[1] == approx(-500)  # above the axis that also carries the motor
    assert viewer.document.phase == viewer.document.result.sliders[0].loads.worst_case


def test_find_parts_sizes_all_stages_from_the_top(user):
    user.open_example("gantry-2x-y")
    stage(user, 1)
    user.type("mass.0.mass_kg", "25")
    assert user.verdict == "FAILS"
    user.click(button(user.tab("Find parts"), "All stages"))
    assert user.verdict == "PASSES"


def test_another_joint_leaves_the_profile_moving(user):
    user.open_example("gantry-2x-y-z")
    stage(user, 2)
    before = user.document.result.life_km
    user.click("mount.joint=own")
    assert user.design.mount.joint is None and user.document.result.life_km == before


def test_all_stages_keeps_to_the_filters(user):
    user.open_example("gantry-2x-y")
    tab = user.tab("Find parts")
    user.choose(tab.series, "double")
    user.click(button(tab, "All stages"))
    assert {guide.slider[-2:] for guide in user.document.machine.guides} == {"-D"}


def test_all_stages_claims_no_new_parts_where_it_changed_nothing(user):
    user.open_example("gantry-x-z")
    stage(user, 1)
    user.type("mass.0.mass_kg", "5000")
    before, said = user.document.machine.design, []

    def read(box):
        said.append(box.text())
        box.accept()

    user.answering(lambda: user.click(button(user.tab("Find parts"), "All stages")), read)
    assert said == ["No part within the filters passes in X or Z. Nothing was changed."]
    assert user.document.machine.design == before


def test_a_typed_rate_says_that_the_other_stages_keep_theirs(user):
    user.open_example("gantry-x-z")
    user.type("motion.cycles_per_hour", "100")
    assert user.find("other rates").text().endswith("type each stage's cycles an hour.")
    stage(user, 1)
    assert not shown(user, "other rates")
    user.type("motion.cycles_per_hour", "200")  # a whole multiple, of which no finding warns
    assert user.find("other rates").text().endswith("The others keep theirs (X: 100).")
    user.undo()
    assert not shown(user, "other rates")


def rates(user):
    return [each.design.motion.cycles_per_hour for each in user.document.machine.stages]


def test_one_click_takes_the_other_stages_to_a_new_rate(user):
    user.document.edit_whole(lambda _: gantry(z_rate=1200.0, tick=False))
    assert not shown(user, "scale rates")
    user.type("motion.cycles_per_hour", "200")
    user.type("motion.cycles_per_hour", "300")  # the proportion is still that to 600
    assert rates(user) == [300, 1200] and user.find("scaled rates").text() == "That would give X: 300; Z: 600."
    user.click("scale rates")
    assert rates(user) == [300, 600] and not shown(user, "scale rates") and not shown(user, "other rates")
    stage(user, 1)
    user.type("motion.cycles_per_hour", "900")
    user.click("scale rates")
    assert rates(user) == [450, 900]
    user.undo()
    assert rates(user) == [300, 900]


@pytest.mark.remedies
def test_a_remedy_on_the_top_stage_slows_the_stage_below_too(user):
    user.document.edit_whole(lambda _: gantry(x_s=2.4, z_dwell_s=0.0, z_rate=1200.0))
    stage(user, 1)
    panel = user.window.verdict.remedies
    settled(user, panel.job)
    user.click(next(each for each in panel.buttons if each.text().startswith("Run fewer")))
    assert rates(user) == [375, 750] and user.verdict == "PASSES"


def test_the_margins_of_a_stage_without_a_mass_take_the_room_of_the_map(user):
    user.document.edit_whole(lambda _: structs.replace(gantry(), mass=()))
    tab = user.tab("Margins")
    settled(user, tab.job)
    assert tab.table.width() > 0.9 * tab.width()
    stage(user, 1)
    assert tab.map.isVisible()


def test_a_stage_whose_rate_was_raised_by_hand_is_not_raised_again(user):
    user.open_example("gantry-2x-y-z")
    for number, rate in enumerate(("50", "50", "100")):
        stage(user, number)
        user.type("motion.cycles_per_hour", rate)
    for number in (0, 1):
        stage(user, number)
        user.type("motion.cycles_per_hour", "100")
    user.click("scale rates")
    assert rates(user) == [100, 100, 200]
    stage(user, 2)
    user.type("motion.cycles_per_hour", "400")  # doubled once more, which the others are not yet
    user.click("scale rates")
    assert rates(user) == [200, 200, 400]
