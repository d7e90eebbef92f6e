import itertools
import random

import pytest

from configurator.design.errors import DesignError
from configurator.model.evaluation import evaluate_stage
from configurator.model.families.compact_rail.joints import pieces_of
from configurator.ordering.codes import parse_code
from configurator.ordering.parts_list import parts_list, system_codes
from configurator.selection.products import with_product
from tests.helpers import axis, codes, example, pair, rail, result

NICKEL = {"finish": "nickel"}


def listed(found):
    return {line.code: (line.quantity, str(line.description)) for line in parts_list(found)}


def test_the_catalogues_system_example():
    found = result([rail("TLC28", "CD28-125", pieces_mm=[3280, 1280], wipers=True, configuration="B")], order=NICKEL)
    assert str(system_codes(found)[0][1]).startswith("TLC-04560/2/CDW28-125-2Z-B-NIC,")
    assert "1x3280+1x1280, holes 40-40x80-40//40-15x80-40" in listed(found)["TLC-28-04560-NIC"][1]
    assert listed(found)["WT28"][0] == 4 and listed(found)["AT28"][0] == 1
    assert "rail-length-special" in codes(found, "warning")  # 3280 is over the standard 3200


def test_the_catalogues_rail_example():
    found = listed(result([rail("TLV43", pieces_mm=[880, 2400, 2400])], order=NICKEL))
    assert "1x880+2x2400, holes 40-10x80-40//40-29x80-40//40-29x80-40" in found["TLV-43-05680-NIC"][1]
    assert (found["M8 DIN 7991"][0], found["M8x16 Torx T40"][0], found["M8"][0]) == (71, 4, 4)


def test_the_catalogues_slider_example_and_spares():
    found = listed(result([rail("TLC28", "CS28-100B")], order=NICKEL | {"seal": "2RS", "spare_rollers": 2}))
    assert (found["CS28-100-2RS-B-NIC"][0], found["CPA28-2RS"][0]) == (2, 8)


def test_cd_sliders_are_ordered_as_a_and_b():
    assert {"CD43-120-2Z-A", "CD43-120-2Z-B"} <= set(listed(result([rail(slider="CD43-120", arrangement="DS")])))


def test_uniline_accessories():
    order = {"motor_plate": "AC2", "motor_bore": "3/8", "apc_1": 2}
    assert list(listed(result(axis=[axis("A40")], kg=1, order=order))) == ["A040-1500-P", "A040-AC2", "APC-1", ""]
    assert "A040-AC1" in listed(result(axis=[axis("A40")], kg=1, order={"motor_plate": "AC1"}))
    large = result(axis=[axis("A100")], order=order)
    assert list(listed(large)) == ["A100-1500", ""] and "accessory-unavailable" in codes(large)
    assert "accessory-restricted" in codes(result(axis=[axis("E75")], kg=1, order=order))


@pytest.mark.parametrize("seed", range(40))
def test_long_rails_are_standard_pieces_with_staggered_joints(seed):
    rng = random.Random(seed)
    size, stroke = rng.choice(["18", "28", "43", "63"]), rng.choice([3600, 6630, rng.randrange(3600, 15000)])
    slider = {"18": "CS18-060", "28": "CS28-080", "43": "CS43-120", "63": "CS63-180"}[size]
    found = result(
        [rail(f"TLC{size}", slider, at=(300 * n, 0)) for n in range(rng.choice([2, 2, 3]))],
        motion={"stroke_mm": stroke},
    )
    pieces, row = pieces_of(found.design, found.guides), found.guides[0].rail_row
    for each in pieces:
        assert sum(each) == found.guides[0].length_mm
        assert all(piece % 80 == 0 and row.min_length_mm <= piece <= row.max_length_mm for piece in each)
    for a, b in itertools.combinations(pieces, 2):
        assert all(abs(x - y) >= 400 for x in itertools.accumulate(a[:-1]) for y in itertools.accumulate(b[:-1]))


def test_the_users_pieces_are_checked():
    assert "joints-aligned" in codes(result(pair(pieces_mm=[1200, 1200])), "warning")
    assert "piece-length" in codes(result(pair(pieces_mm=[2400, 80])), "error")
    with pytest.raises(DesignError, match="add up to 2400"):
        result(pair(pieces_mm=[1200, 1200], length_mm=2480))


def test_clamps_lengthen_the_rail_and_must_hold():
    found = result([rail(clamps=1)], kg=105, conditions={"gravity": "-x"})  # 2 × 1030 N against 2000 N
    assert (found.guides[0].length_mm, listed(found)["HK4308A"][0]) == (2160, 1) and "clamp-overload" in codes(
        found, "error"
    )
    assert result([rail(clamps=1)], kg=100, conditions={"gravity": "-x"}).passes
    assert "clamp-unavailable" in codes(result([rail("TLC35", "CS35-100", clamps=1)]))


@pytest.mark.parametrize(
    "code",
    [
        "TLV-43-05680-NIC",
        "KLC-63-02400",
        "CS28-100-2RS-B-NIC",
        "CSK63-235-2ZR-A",
        "NUE28L-5-B",
        "CD35-150-2Z-B",
        "A075-1530",
        "A040-1400-400L",
        "A055-1190-0500D",
        "ED075-0800-P",
        "H055-0900",
    ],
)
def test_a_pasted_code_selects_the_product_that_has_that_code(code):
    door = example("guard-door")
    for typed in (code, f" {code.lower().replace('-', ' – ')}\n"):
        found = evaluate_stage(with_product(door, parse_code(typed)))
        assert code in listed(found) and found.design.mass == door.design.mass
        assert "slider-rail-mismatch" not in codes(found)


def test_a_pasted_system_code():
    found = evaluate_stage(with_product(example("guard-door"), parse_code("TLC-04560/3/CDW28-125-2Z-B-NIC")))
    assert str(system_codes(found)[0][1]).startswith("TLC-04560/3/CDW28-125-2Z-B-NIC")


@pytest.mark.parametrize(
    ("code", "says"),
    [
        ("KLC-28-01000", "no rail KLC28"),
        ("CS28-100", "needs A or B"),
        ("A055-1000-405L", "400 and 410"),
        ("NTE4", '"NTE43"'),
        ("KLC-01000/2/NTE43", "does not fit"),
        ("APC-1", "goes with Uniline"),
    ],
)
def test_a_bad_code_says_why(code, says):
    with pytest.raises(DesignError, match=says):
        with_product(example("guard-door"), parse_code(code))
