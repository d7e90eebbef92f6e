"""A formula is written once. That one definition gives its value, its printed form and its form with numbers in."""

import ast
import math
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any, Literal

from msgspec import Struct

from configurator.design.texts import Words

Origin = Literal["catalogue", "derived", "estimated", "user"]
Tree = tuple[Any, ...]
"""("num", 2), ("sym", "C"), or an operator or function with its operands: ("/", tree, tree), ("ln", tree)."""

MOST_TERMS = 12
"""Of a sum that the working writes out."""

_OPERATORS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "^"}
_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "abs": abs,
    "min": min,
    "max": max,
    "sqrt": math.sqrt,
    "cbrt": math.cbrt,
    "ln": math.log,
    "tan": math.tan,
    "arctan": math.atan,
}
_NAMES: dict[str, Any] = {"__builtins__": {}, "pi": math.pi, **_FUNCTIONS}


class Formula:
    """Arithmetic in Python's notation, never a user's. An underscore in a symbol starts its subscript."""

    def __init__(self, text: str) -> None:
        parsed = ast.parse(text, mode="eval")
        self.tree = _tree(parsed.body)  # which refuses all but arithmetic
        self.symbols = tuple(dict.fromkeys(_symbols(self.tree)))
        self._code = compile(parsed, "formula", "eval")

    def __call__(self, values: Mapping[str, Any]) -> Any:
        return eval(self._code, _NAMES, values)


@lru_cache(maxsize=2048)
def formula(text: str) -> Formula:
    return Formula(text)


def _tree(node: ast.expr) -> Tree:
    match node:
        case ast.Constant(value=int() | float() as value):
            return ("num", value)
        case ast.Name(id="pi"):
            return ("pi",)
        case ast.Name(id=name):
            return ("sym", name)
        case ast.BinOp(left=left, op=op, right=right):
            return (_OPERATORS[type(op)], _tree(left), _tree(right))
        case ast.Call(func=ast.Name(id=name), args=arguments) if name in _FUNCTIONS:
            return (name, *map(_tree, arguments))
    raise ValueError(f"not part of a formula: {ast.unparse(node)}")


def _symbols(tree: Tree) -> list[str]:
    if tree[0] == "sym":
        return [tree[1]]
    return [] if tree[0] == "num" else [name for operand in tree[1:] for name in _symbols(operand)]


class Step(Struct, frozen=True, gc=False):
    """One figure of the working. A given figure has no formula."""

    symbol: str
    label: Words
    value: float
    unit: str
    origin: Origin
    source: Words
    formula: Formula | None = None
    inputs: dict[str, float] = {}


class Sheet:
    """Steps that build on each other, as on a calculation sheet."""

    def __init__(self, title: Words, *above: "Sheet", topic: str = "") -> None:
        self.title = title
        self.topic = topic
        self.steps: list[Step] = []
        self.values: dict[str, float] = {}
        self._estimates: set[str] = set()
        for sheet in above:
            self.values |= sheet.values
            self._estimates |= sheet._estimates

    def __getitem__(self, symbol: str) -> float:
        return self.values[symbol]

    def origin(self, symbol: str) -> Origin:
        return next(step.origin for step in reversed(self.steps) if step.symbol == symbol)

    def add(self, step: Step) -> float:
        self.steps.append(step)
        self.values[step.symbol] = step.value
        if step.origin == "estimated":
            self._estimates.add(step.symbol)
        else:
            self._estimates.discard(step.symbol)
        return step.value

    def given(self, symbol: str, label: Words, value: float, unit: str, origin: Origin, source: Words = "") -> float:
        return self.add(Step(symbol, label, value, unit, origin, source))

    def derive(
        self, symbol: str, label: Words, text: str, unit: str, source: Words = "", estimate: bool = False, **more: float
    ) -> float:
        """Works out a formula from the sheet's figures and `more`. What rests on an estimate is an estimate."""
        rule = formula(text)
        inputs = {name: more[name] if name in more else self.values[name] for name in rule.symbols}
        origin: Origin = "estimated" if estimate or not self._estimates.isdisjoint(inputs) else "derived"
        return self.add(Step(symbol, label, rule(inputs), unit, origin, source, rule, inputs))


class LateSheet(Sheet):
    """A sheet that is only shown, and from which no verdict takes a figure. `write` runs when it is first read."""

    def __init__(self, write: Callable[[], Sheet]) -> None:
        self._write = write

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        vars(self).update(vars(self._write()))
        return object.__getattribute__(self, name)
