"""Friction of Compact Rail sliders."""

from functools import cache

import numpy as np

from configurator.design.texts import Text
from configurator.model.arrays import for_each_slider
from configurator.model.assessment import Assessment
from configurator.model.checks.review import Review
from configurator.model.drives.force import Friction
from configurator.model.families.compact_rail.guides import RollerGuide, cite
from configurator.model.formula import Sheet
from configurator.model.loading.wrench import G
from configurator.parts.compact_rail import catalogue


def friction(assessment: Assessment) -> Friction:
    guides = assessment.setup.guides
    load_N = assessment.equivalent_N
    terms = tuple([_coefficients(guide.rail_row.size, guide.seals, guide.wipers) for guide in guides])
    linear, logarithmic_N = for_each_slider(terms, assessment.counts)
    each = linear * load_N + logarithmic_N * np.log(np.maximum(load_N, G) * (1000 / G))

    def working(slider: int, row: int, title: Text) -> Sheet:
        return _sheet(guides[assessment.owners[slider].index], float(load_N[slider, row]), title)

    return Friction(each, working)


def advise(assessment: Assessment, review: Review) -> None:
    share = catalogue().facts["friction"]["valid_from_share"]
    light_N = tuple([(share * guide.ratings.C0rad_N,) for guide in assessment.setup.guides])
    is_light = assessment.equivalent_N < for_each_slider(light_N, assessment.counts)[0]
    if np.count_nonzero(is_light & assessment.setup.applied.schedule.running):
        message = Text(
            "A slider runs below 10 % of its rating, where the catalogue does not vouch for its friction figures. "
            "Give the drive some reserve."
        )
        review.add("note", "friction-uncertain", message)


@cache
def _coefficients(size: int, seals: bool, wipers: bool) -> tuple[float, float]:
    """The sum of the constant coefficients, and the factor in N of the logarithm.

    μw·m·g and μs·m·g are ln(1000·m)·g / (1000·divisor), with m at least 1 kg.
    """
    row = catalogue().friction[size]
    seal = (row.seal or 0.0) if seals else 0.0
    seal_term = 1 / row.seal_divisor if seals and row.seal_divisor else 0.0
    wiper_term = 1 / row.wiper_divisor if wipers else 0.0
    return row.roller + seal, (seal_term + wiper_term) * G / 1000


def _sheet(guide: RollerGuide, load_N: float, title: Text) -> Sheet:
    row = catalogue().friction[guide.rail_row.size]
    source = cite("tab. 33")
    sheet = Sheet(title)
    mass = sheet.derive("m", Text("Its equivalent load, as a mass"), "P/g", "kg", P=load_N, g=G)
    sheet.given("mu", Text("Roller friction"), row.roller, "", "catalogue", source)
    constant = ["mu"]
    logarithmic = []
    m = "m" if mass >= 1 else "m_min"
    if guide.wipers:
        text = f"ln(1000*{m})/({row.wiper_divisor}*1000*{m})"
        sheet.derive("mu_w", Text("Wiper friction"), text, "", source, m_min=1)
        logarithmic.append("mu_w")
    if guide.seals and row.seal:
        sheet.given("mu_s", Text("Seal friction"), row.seal, "", "catalogue", source)
        constant.append("mu_s")
    elif guide.seals:
        sheet.derive("mu_s", Text("Seal friction"), f"ln(1000*{m})/({row.seal_divisor}*1000*{m})", "", source, m_min=1)
        logarithmic.append("mu_s")
    text = f"({' + '.join(constant + logarithmic)})*m*g"
    if mass < 1 and logarithmic:
        text = f"({' + '.join(constant)})*m*g + ({' + '.join(logarithmic)})*m_min*g"
    sheet.derive("F", Text("Friction"), text, "N", cite("fig. 69"), g=G, m_min=1)
    return sheet
