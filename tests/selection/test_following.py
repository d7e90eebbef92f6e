"""A point under a force goes along with it."""

from configurator.design import edit
from configurator.selection.following import with_points_following
from tests.helpers import design

STEPS = [{"name": "A", "to_mm": 500}, {"name": "B", "to_mm": 700}, {"name": "Home", "to_mm": 0}]


def table(*places, during=("A-dwell",)):
    """The press stands 650 mm along the stroke, so it lands 150 mm ahead at A and 50 mm behind at B."""
    press = {"force_N": [0, 0, -1500], "at_mm": [50, 100, 250], "fixed_to": "frame", "during": list(during)}
    return design(motion={"stroke_mm": 1200}, step=STEPS, force=[press], point=[{"at_mm": at} for at in places])


def after(before, field, value):
    changed, words = with_points_following(edit.put(before, field, value), before)
    return [point.at_mm for point in changed.point], str(words)


def test_only_the_point_under_the_force_goes_along():
    places, words = after(table([0, 100, 250], [150, 100, 250]), ("force", 0, "at_mm"), (80.0, 140.0, 250.0))
    assert places == [(0, 100, 250), (180, 140, 250)]
    assert words == "Point 2 went along with Force 1, to x = 180 mm, y = 140 mm, z = 250 mm."


def test_it_follows_another_stop_of_the_table_and_no_other_edit():
    assert after(table([150, 100, 250]), ("step", 0, "to_mm"), 450.0)[0] == [(200, 100, 250)]
    assert after(table([150, 100, 250]), ("step", 1, "to_mm"), 800.0) == ([(150, 100, 250)], "")
    assert after(table([150, 100, 250]), ("force", 0, "force_N"), (0.0, 0.0, -9.0)) == ([(150, 100, 250)], "")


def test_points_under_two_spots_of_one_tool_stay_apart():
    both = table([150, 100, 250], [-50, 100, 250], during=("A-dwell", "B-dwell"))
    assert after(both, ("force", 0, "at_mm"), (60.0, 0.0, 250.0))[0] == [(160, 0, 250), (-40, 0, 250)]


def test_it_follows_a_force_that_rides_along_unless_the_edit_moved_it_too():
    before = design(force=[{"force_N": [0, 0, -100], "at_mm": [0, 0, 300]}], point=[{"at_mm": [0, 0, 300]}])
    assert after(before, ("force", 0, "at_mm"), (0.0, 0.0, 400.0))[0] == [(0, 0, 400)]
    both = edit.put(edit.put(before, ("force", 0, "at_mm"), (0.0, 0.0, 400.0)), ("point", 0, "at_mm"), (1.0, 2.0, 3.0))
    assert with_points_following(both, before) == (both, "")


def test_a_point_straight_under_the_force_follows_it_and_keeps_its_height():
    under = table([150, 100, 120])
    assert after(under, ("force", 0, "at_mm"), (80.0, 140.0, 300.0))[0] == [(180, 140, 120)]
    assert after(under, ("force", 0, "at_mm"), (50.0, 100.0, 300.0)) == ([(150, 100, 120)], "")


def test_it_stays_under_a_second_force_that_was_not_moved():
    pushing = {"force_N": [0, 0, -100], "at_mm": [0, 0, 300]}
    before = design(force=[pushing, pushing], point=[{"at_mm": [0, 0, 300]}])
    assert after(before, ("force", 0, "at_mm"), (50.0, 0.0, 300.0)) == ([(0, 0, 300)], "")
