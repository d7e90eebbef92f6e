"""The Motion section: the move and how often it is made; one click deeper what moves, end stop and counterweights."""

from functools import partial

from msgspec import structs

from configurator.design import edit, parameters, schema
from configurator.design.mid_stroke import STROKE, stroke_words
from configurator.design.parameters import Parameter
from configurator.design.texts import Quantity, Text, Words, _, joined
from configurator.design.types import Counterweight, Design, EndStop, Motion
from configurator.gui import job_pictures
from configurator.gui.document import Document
from configurator.gui.fields import Form, turn
from configurator.gui.panels.forms import FormPanel
from configurator.gui.panels.rate import RateRows
from configurator.gui.pickers import Picker, PictureRow, Switch
from configurator.gui.widgets import More, Section, holding, muted, row, tool_button
from configurator.model.loading.drive_point import buffer_point
from configurator.model.restating import restated_words, with_move_key
from configurator.model.result import Result
from configurator.selection import job


def _what_follows(result: Result) -> Text:
    """From what was typed."""
    cycle = result.cycle
    speed = Quantity(cycle.speed_m_s, "m/s")
    acceleration = Quantity(cycle.hardest.value, "m/s²")
    if cycle.stepped:
        move = Text("The steps reach {speed} and {acceleration}.", speed=speed, acceleration=acceleration)
    else:
        time = Quantity(sum(cycle.fastest.times_s), "s")
        move = Text(
            "A move takes {time}, at up to {speed} and {acceleration}.",
            time=time,
            speed=speed,
            acceleration=acceleration,
        )
    duty = Text(
        "A cycle takes {time}, which makes {distance} a year.",
        time=Quantity(cycle.duration_s, "s"),
        distance=Quantity(1 / result.setup.life_per_km("life_years"), "km"),
    )
    return joined((move, duty), "\n")


def _buffer_words(result: Result) -> Words:
    if result.buffer is None:
        return ""
    figures = {figure.key: Quantity(figure.value, figure.unit) for figure in result.buffer.figures}
    return Text("The buffer takes {force} and {energy}.", force=figures["force_N"], energy=figures["energy_J"])


class MotionPanel(FormPanel):
    def __init__(self, document: Document, more: More) -> None:
        super().__init__(document, self._fill_all, lambda: 1, more)
        self._more = more
        self._rate = RateRows(document)
        self._restated: tuple[Motion, Words] | None = None
        """The motion after a key of the move was typed, and what else that changed."""
        self._placed: tuple[object, float] | None = None
        """The loads as they were last placed, and the stroke at that time."""
        document.reset.connect(self._forget)

    def _forget(self) -> None:
        self._restated = None
        self._placed = None

    def _stroke_words(self) -> Words:
        design = self.document.design
        loads = (self.document.stage, design.rail_moves, design.mass, design.force)
        if self._placed is None or self._placed[0] != loads:
            self._placed = (loads, design.motion.stroke_mm)
        return stroke_words(design, self._placed[1])

    def _move_key(self, key: str) -> Parameter:
        def put(design: Design, value: float | None) -> Design:
            changed = with_move_key(design, key, value)
            self._restated = (changed.motion, restated_words(design.motion, changed.motion, key))
            return changed

        return structs.replace(parameters.key("motion", key), put=put)

    def _restated_words(self) -> Words:
        return self._restated[1] if self._restated and self._restated[0] == self.document.design.motion else ""

    def _ramp_blank(self) -> Words:
        by_time = self.document.design.motion.move_time_s is not None
        return schema.specs(Motion)["ramp_time_s"].blank if by_time else Text("by acceleration")

    def _fill_all(self, form: Form) -> None:
        self._fill_move(form)
        self._fill_pictures(form)
        self._fill_end_stop(form)
        with form.only_while(lambda: self.document.design.counterweight):
            weights = FormPanel(self.document, _fill_counterweights, lambda: len(self.document.design.counterweight))
            form.place("", weights)

    def _fill_move(self, form: Form) -> None:
        document = self.document
        more = self._more
        defaults = Text("Steps that state none take speed, ramps and dwell from here. They are in the Cycle tab.")
        form.add(STROKE)
        form.remark("stroke moved loads", self._stroke_words, lit=True)
        form.remark("step defaults", lambda: defaults if document.design.step else "")
        form.add(self._move_key("move_time_s"))
        form.add_optional(self._move_key("ramp_time_s"), more, blank=self._ramp_blank)
        form.add(self._move_key("speed_m_s"))
        form.add(self._move_key("acceleration_m_s2"))
        form.add_optional(self._move_key("braking_m_s2"), more)
        form.add(parameters.key("motion", "dwell_s"))
        self._rate.fill(form)
        form.remark("what follows", lambda: _what_follows(document.result))
        form.remark("restated", self._restated_words, lit=True)
        form.add_optional(parameters.key("motion", "emergency_stop_m_s2"), more)

    def _fill_pictures(self, form: Form) -> None:
        document = self.document

        def wanted() -> object:
            design = document.design
            used = design.rail_moves or job.END_STOP.get(design) or design.counterweight
            return self._more.isChecked() or used or document.result.setup.slope_deg

        pictures = PictureRow(
            Picker(document, job.MOVING, job_pictures.what_moves()),
            Switch(document, job.END_STOP, job_pictures.end_stop()),
            Switch(document, _counterweighted(document), job_pictures.counterweight()),
        )
        with form.only_while(wanted):
            form.place("", pictures)

    def _fill_end_stop(self, form: Form) -> None:
        document = self.document
        with form.only_while(lambda: job.END_STOP.get(document.design)):
            for key in schema.specs(EndStop):
                form.add(
                    parameters.key("end_stop", key),
                    lambda: buffer_point(document.design, document.result.guides) or (0.0, 0.0),
                )
        form.remark("buffer", lambda: _buffer_words(document.result))


def _counterweighted(document: Document) -> Parameter:
    """True adds one, and false takes all away."""

    def put(design: Design, on: bool) -> Design:
        return job.with_counterweight(design, document.result) if on else edit.put(design, ("counterweight",), None)

    return Parameter(("counterweight",), job.COUNTERWEIGHT, lambda design: bool(design.counterweight), put)


def _fill_counterweights(form: Form) -> None:
    document = form.document
    count = len(document.design.counterweight)

    def remove(index: int) -> None:
        document.edit(lambda design: edit.remove(design, ("counterweight", index)))

    for i in range(count):
        buttons = {f"remove counterweight.{i}": tool_button(_("Remove"), partial(remove, i), _("Remove this one."))}
        if i == count - 1:
            split = partial(turn, form, document, _counterweighted(document), True)
            buttons["split counterweight"] = tool_button(_("Split"), split, _("Make two of it, each of half its mass."))
        for name, button in buttons.items():
            button.setObjectName(name)
            button.setAutoRaise(True)
        title = muted(_("Counterweight {number}", number=i + 1))
        form.place("", holding(row(title, None, *reversed(buttons.values()), spacing=2)))
        for key in schema.specs(Counterweight):
            form.add(parameters.key("counterweight", i, key))


def motion_section(document: Document) -> Section:
    help = _("Show ramps, emergency stop, moving rail, end stop and counterweight.")
    more = More("more motion", _("Moving rail, end stop, more…"), help)
    return Section(_("Motion"), lambda: MotionPanel(document, more), more=more)
