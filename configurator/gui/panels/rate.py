"""The field for cycles an hour. In a gantry it is one stage's, but whoever types there may mean the whole machine."""

import math
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from msgspec import structs
from PySide6.QtWidgets import QWidget

from configurator.design import parameters
from configurator.design.errors import DesignError
from configurator.design.stages import stage_rates
from configurator.design.texts import Text, Words, _
from configurator.design.types import Design
from configurator.gui.document import Document
from configurator.gui.fields import Form, name_of
from configurator.gui.widgets import ask, button
from configurator.gui.words import explained
from configurator.model.checks.turns import stated_rates
from configurator.selection import pace

_RATE = parameters.key("motion", "cycles_per_hour")


class _Before(NamedTuple):
    stage: int
    others: Text | None
    rate: float | None
    """The stage's own, before it was first typed over while the others had those."""


class RateRows:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._before: _Before | None = None
        self._earlier: dict[int, float | None] = {}
        """For each stage whose rate was typed in this round, the one that it had before."""
        document.opened.connect(self._forget)

    def _forget(self) -> None:
        self._before = None
        self._earlier.clear()

    def fill(self, form: Form) -> None:
        form.add(structs.replace(_RATE, put=self._put))
        form.remark("other rates", self._words, lit=True)
        help = _("Change the other stages' cycles an hour in the same proportion.")
        follow = button(_("Change the other stages too"), lambda: self._follow(form), help)
        follow.setObjectName("scale rates")
        with form.only_while(self._scale):
            form.place("", follow)
        form.remark("scaled rates", self._scaled_words)

    def _present(self, design: Design) -> _Before:
        stage = self._document.stage
        return _Before(stage, stated_rates(design, but=stage), design.motion.cycles_per_hour)

    def _put(self, design: Design, value: float | None) -> Design:
        present = self._present(design)
        if self._before is None or self._before[:2] != present[:2]:
            self._before = present
            if present.stage in self._earlier:  # which begins another round
                self._earlier.clear()
            self._earlier[present.stage] = present.rate
        return _RATE.put(design, value)

    def _typed_over(self) -> _Before | None:
        """None unless this stage's rate was changed, and those of the others were not."""
        if self._before is None or not self._document.machine.is_gantry:
            return None
        present = self._present(self._document.design)
        return self._before if self._before[:2] == present[:2] and self._before != present else None

    def _words(self) -> Words:
        if (before := self._typed_over()) is None:
            return ""
        if before.others:
            return Text("That is for this stage alone. The others keep theirs ({rates}).", rates=before.others)
        return Text("That is for this stage alone. For the whole machine, type each stage's cycles an hour.")

    def _scale(self) -> float | None:
        before, rate = self._typed_over(), self._document.design.motion.cycles_per_hour
        if not (before and before.rate and rate):
            return None
        scale = rate / before.rate
        stated = {n for n, each in enumerate(stage_rates(self._document.whole)) if each}
        return scale if stated - self._done(scale) else None

    def _done(self, scale: float) -> set[int]:
        """The stages whose rates were typed in that proportion already, this one among them."""
        rates = dict(enumerate(stage_rates(self._document.whole)))
        typed = {n for n, old in self._earlier.items() if old and math.isclose(old * scale, rates.get(n) or 0.0)}
        return typed | {self._document.stage}

    def _scaled(self, scale: float, whole: Design) -> Design:
        return pace.with_rates_scaled(whole, scale, but=self._done(scale))

    def _scaled_words(self) -> Words:
        """What the button would do."""
        if scale := self._scale():
            with suppress(DesignError):  # which the button tells
                rates = stated_rates(self._scaled(scale, self._document.whole))
                return Text("That would give {rates}.", rates=rates or "")
        return ""

    def _follow(self, form: Form) -> None:
        if scale := self._scale():
            if field := form.findChild(QWidget, name_of(_RATE.field)):
                field.setFocus()  # a row that has the focus would stay
            try:
                self._document.edit_whole(partial(self._scaled, scale))
                self._earlier.clear()
            except DesignError as error:
                ask(form, _("The other stages are not changed.\n\n{error}", error=explained(error)))
