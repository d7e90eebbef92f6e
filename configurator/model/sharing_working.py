"""The working of the second opinion: the elastic model's springs, and both sharings side by side."""

from configurator.design.texts import Text
from configurator.model.assessment import Assessment
from configurator.model.formula import Sheet
from configurator.model.guide import Guide
from configurator.model.sharing import elastic
from configurator.model.sharing.elastic import TILTING, Stiffness
from configurator.model.sliders import listed
from configurator.model.working import slider_sheets

TOPIC = "sharing"
_AGREE = 0.1


def sharings_agree(assessment: Assessment) -> bool:
    """Whether the two static safeties are within a tenth of each other."""
    one = assessment.static_safety
    other = assessment.other.static_safety
    return one == other or (one is not None and other is not None and abs(other / one - 1) <= _AGREE)


def sharing_sheets(assessment: Assessment) -> list[Sheet]:
    """The springs, and the weakest slider by the sharing that does not govern."""
    setup = assessment.setup
    shown = assessment.other.once(listed)
    if shown.weakest is None:
        return []
    weakest = shown.sliders[shown.weakest]
    stiffness = elastic.typed_stiffnesses(setup.guides)[weakest.guide.index]
    static = slider_sheets(assessment.other, weakest, life=False)[-1]
    if assessment.by_springs:
        static.title = Text("By the catalogue's sharing. {title}", title=static.title)
    else:
        static.title = Text("By the elastic sharing. {title}", title=static.title)
    static.topic = TOPIC
    return [_springs(weakest.guide, stiffness, setup.family.on_balls), static]


def _springs(guide: Guide, stiffness: Stiffness | None, on_balls: bool) -> Sheet:
    r = guide.ratings
    springs = elastic.springs_of(r, stiffness, on_balls)
    sheet = Sheet(Text("Springs of the elastic sharing: {slider}", slider=guide.slider), topic=TOPIC)
    source = "" if stiffness else Text("the static rating stands in; only ratios matter")
    unit = "N/µm" if stiffness else ""
    for symbol, label, value in (("k_rad", Text("Radial"), springs.radial), ("k_ax", Text("Axial"), springs.axial)):
        if value:
            sheet.given(symbol, label, value, unit, "user" if stiffness else "estimated", source)
    radial = ("k_rad", "C_0rad") if r.C0rad_N else ("k_ax", "C_0ax")
    axial = ("k_ax", "C_0ax") if r.C0ax_N else radial
    spread = f"{elastic.ALONG_A_BLOCK}*" if on_balls else ""
    for symbol, label, moment, n, (k, rating) in (
        ("k_x", Text("Against Mx"), r.Mx_Nm, "", axial),
        ("k_y", Text("Against My"), r.My_Nm, spread, axial),
        ("k_z", Text("Against Mz"), min(r.Mzd_Nm, r.Mzs_Nm), spread, radial),
    ):
        if moment and k in sheet.values:
            text = TILTING.format(n=n, k=k, M="M", C_0=rating)
            sheet.derive(symbol, label, text, unit and "Nm/µrad", "", True, M=moment, C_0rad=r.C0rad_N, C_0ax=r.C0ax_N)
    return sheet
