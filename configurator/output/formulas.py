"""The printed forms of a step: its formula in symbols, and with the numbers put in."""

import html
from typing import Any

from configurator.design.texts import Text
from configurator.design.units import LONGEST_LIFE, Units, is_figure
from configurator.model.formula import Step, Tree

DIGITS = 4
"""One more than results have, so that redoing a formula from its printed numbers gives the printed result."""

_GREEK = {"alpha": "α", "beta": "β", "eta": "η", "mu": "μ", "omega": "ω", "rho": "ρ", "Delta": "Δ"}
_RANK = {"+": 1, "-": 1, "*": 2, "/": 2, "^": 3}
_SIGNS = {"+": " + ", "-": " − ", "*": " · ", "/": " / "}


def number(value: float, units: Units) -> str:
    if value and not 1e-5 <= abs(value) < 1e12:
        return units.plain(value, f".{DIGITS - 1}e").replace("-", "−")
    return units.digits(value, DIGITS, whole=abs(value) < 1e5 or float(value).is_integer())


def _is_safety_or_life(step: Step) -> bool:
    """One that the checks and tables give as a number too."""
    named = step.symbol == "S_0" or step.unit in LONGEST_LIFE
    return named and step.formula is not None and step.value >= 1e-5 and is_figure(step.value, step.unit)


def value_text(step: Step, units: Units) -> str:
    """Always in the catalogue's unit, as the formula needs it. A safety or a life is also given as it is checked."""
    unit = step.unit if step.unit in ("", "°") else f" {units.metric.name(step.unit)}"
    if not _is_safety_or_life(step):
        return number(step.value, units) + unit
    worked = number(step.value, units)  # as the formulas that follow have it
    checked = units.digits(step.value, rounding="down")
    if worked == checked:
        return worked + unit
    return units.text(Text("{value} (rounded down: {rounded})", value=worked + unit, rounded=checked))


def symbol_parts(symbol: str) -> tuple[str, str]:
    base, _, subscript = symbol.partition("_")
    return _GREEK.get(base, base), subscript.replace("_", ",")


def typeset(step: Step, numbers: bool, units: Units, fractions: bool = True) -> Tree:
    """The formula with its brackets made explicit. Leaves are ("num", text) and ("sym", base, subscript)."""
    assert step.formula is not None
    return _bracketed(step.formula.tree, step.inputs if numbers else None, units, fractions)


def _bracketed(tree: Tree, inputs: dict[str, float] | None, units: Units, fractions: bool) -> Tree:
    kind = tree[0]
    if kind == "num":
        return ("num", units.plain(tree[1]))
    if kind == "pi":
        return ("num", "π")
    if kind == "sym":
        return ("sym", *symbol_parts(tree[1])) if inputs is None else ("num", number(inputs[tree[1]], units))
    operands = [_bracketed(operand, inputs, units, fractions) for operand in tree[1:]]
    if kind in _RANK and not (kind == "/" and fractions):
        for i, operand in enumerate(operands):
            rank = 2.5 if operand[0] == "/" and fractions else _RANK.get(operand[0], 4)
            negative = operand[0] == "num" and operand[1].startswith("−") and (i > 0 or kind == "^")
            strict = kind == "^" or (i > 0 and kind in "-/")
            if negative or rank < _RANK[kind] or (strict and rank == _RANK[kind]):
                operands[i] = ("()", operand)
    return (kind, *operands)


def symbol_html(base: str, subscript: str) -> str:
    return f"<i>{html.escape(base)}</i>" + (f"<sub>{html.escape(subscript)}</sub>" if subscript else "")


def formula_html(step: Step, numbers: bool, units: Units) -> str:
    return _html(typeset(step, numbers, units, fractions=False))


def _html(tree: Tree) -> str:
    kind: Any = tree[0]
    if kind == "num":
        return str(tree[1])
    if kind == "sym":
        return symbol_html(tree[1], tree[2])
    operands = [_html(operand) for operand in tree[1:]]
    if kind in _SIGNS:
        return _SIGNS[kind].join(operands)
    if kind == "^":
        return f"{operands[0]}<sup>{operands[1]}</sup>"
    if kind == "abs":
        return f"|{operands[0]}|"
    name = {"()": "", "sqrt": "√", "cbrt": "∛"}.get(kind, kind)
    return f"{name}({'; '.join(operands)})"


def forms(step: Step) -> tuple[bool, ...]:
    """Which forms are worth printing: False for the one in symbols, True for the one with numbers."""
    if step.formula is None:
        return ()
    return (False,) if step.formula.tree[0] == "sym" else (False, True)
