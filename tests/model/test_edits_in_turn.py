"""The model keeps what an edit leaves as it is. A result must not depend on what was evaluated before."""

import random
import sys

import pytest

import configurator
from configurator.design import edit
from configurator.locations import EXAMPLES

OF_ANY_STAGE = (
    (("motion", "emergency_stop_m_s2"), (None, 4.0, 30.0)),
    (("motion", "dwell_s"), (0.0, 2.0)),
    (("motion", "drive_at_mm"), (None, (0.0, 0.0))),
    (("end_stop", "travel_mm"), (None, 5.0, 40.0)),
    (("mass", 0, "mass_kg"), (3.0, 40.0)),
    (("mass", 0, "during"), ("always", "out", "back")),
    (("mass", 0, "at_mm"), ((0.0, 0.0, 50.0), (120.0, -80.0, 200.0))),
)
OF_THE_MACHINE = (
    (("conditions", "sharing"), ("catalogue", "elastic")),
    (("conditions", "stroke_factor"), (None, 0.5)),
    (("misalignment", "height_mm"), (0.0, 0.05)),
    (("gantry", "one_at_a_time"), (False, True)),
)


def forget_all():
    """The caches with no bound hold only what comes from the catalogues."""
    for name, module in list(sys.modules.items()):
        if name.startswith("configurator.model"):
            for each in vars(module).values():
                if hasattr(each, "cache_clear") and each.cache_parameters()["maxsize"]:
                    each.cache_clear()


def edited_in_turn(design, rng):
    stages = [(), *(("stage", n) for n in range(len(design.stage)))]
    keys = [((*stage, *field), values) for stage in stages for field, values in OF_ANY_STAGE]
    keys = [(field, values) for field, values in keys if "mass" not in field or edit.get(design, field[:-2])]
    keys += OF_THE_MACHINE
    for field, values in rng.sample(keys, len(keys)):
        design = edit.put(design, field, rng.choice([each for each in values if each != edit.get(design, field)]))
        yield design


@pytest.mark.parametrize("example", ["guard-door", "drilling-table", "indexing-table", "gantry-2x-y-z"])
def test_a_result_after_an_edit_equals_that_of_a_fresh_start(example):
    designs = list(edited_in_turn(configurator.load(EXAMPLES / f"{example}.rail"), random.Random(example)))
    in_turn = [configurator.evaluate(design) for design in designs]
    for design, found in zip(designs, in_turn, strict=True):
        forget_all()
        assert configurator.evaluate(design) == found
    assert len({repr(each) for each in in_turn}) > len(designs) / 2
