def test_a_change_says_what_it_did_and_going_back_or_one_undo_gives_the_same_design(user):
    user.open_example("guard-door")
    start = user.design
    user.choose("system", "T")
    assert user.find("told").text().startswith("Dropped: rail 2, at y = 40 mm, z = 900 mm.")
    user.undo()
    assert user.design == start and not user.document.told
    user.choose("system", "T")
    user.choose("family", "Uniline")
    user.choose("family", "Compact Rail")
    user.choose("system", "T+U")
    assert user.design == start and "Added: rail 2" in user.find("told").text()


def test_what_was_dropped_is_forgotten_with_its_design(user):
    user.open_example("guard-door")
    user.open_example("wall-arm-cr")
    user.choose("system", "T+U")
    assert [rail.position_mm for rail in user.design.rail] == [(0, 0), (400, 0)]


def test_a_typed_guide_distance_keeps_the_first_rail_and_says_that_the_drive_stayed(user):
    user.open_example("vertical-lift")
    user.type("rail.guide distance", "800")
    assert [rail.position_mm for rail in user.design.rail] == [(-320, 0), (480, 0)]
    assert user.find("told").text().startswith("The drive stays at y = 0 mm")
    assert "rail 1 stay, so the middle between the guides is now at y = 80 mm" in user.find("told").text()
