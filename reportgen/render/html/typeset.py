"""A step as HTML: its formula in symbols, the same formula with numbers, and the result."""

import ast
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from markupsafe import Markup

from reportgen.core.formatting import Formatter, decimals_for, with_unit
from reportgen.core.units import Kind
from reportgen.core.working import Formula, Step, Term
from reportgen.render.html.step_units import in_working_units

_FIGURES = 4
_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_FUNCTIONS = {"log10": "log<sub>10</sub>", "log": "ln"}


class Part(NamedTuple):
    html: str
    # How tightly it binds, which settles where brackets go.
    binding: int = _ATOM
    starts_with_digit: bool = False


@dataclass(frozen=True)
class Typeset:
    symbol: Markup
    symbols: Markup
    numbers: Markup
    result: Markup
    # The result again in the unit of display, where that differs.
    converted: str | None
    # For US units, each input that goes in under another unit than the tables give it: "Q = 500 gpm = 1.114 ft³/s".
    conversions: dict[str, Markup]


def typeset(computed: Step, formatter: Formatter) -> Typeset:
    step, units = in_working_units(computed, formatter.system)
    formula, kind = step.formula, step.formula.result.kind
    printed = printed_inputs(step)

    def in_symbols(name: str) -> Part:
        text = formula.terms[name].symbol
        return Part(str(symbol(formula.terms[name])), _PRODUCT if "~" in text else _ATOM)

    def in_numbers(name: str) -> Part:
        part = _number(printed[name], formatter)
        return part._replace(html=part.html + "°") if formula.terms[name].kind is Kind.ANGLE else part

    def conversion(term: Term) -> Markup:
        put_in = Markup(with_unit(_number(printed[term.name], formatter).html, units(term.kind).name))
        tabled = formatter.quantity(term.kind.of(computed.inputs[term.name]))
        return Markup(" = ").join((symbol(term), put_in) if term.name == "g" else (symbol(term), tabled, put_in))

    differing = [
        term
        for term in formula.terms.values()
        if formatter.system == "us" and term.kind is not Kind.RATIO and units(term.kind).name != term.kind.unit("us")
    ]
    figures = _result_figures(step)
    result = _number(_to_figures(step.value, figures), formatter, figures, exact=step.value).html
    return Typeset(
        symbol(formula.result),
        Markup(_Setter(in_symbols, formatter, spell_out_products=False).set(formula.tree).html),
        Markup(_Setter(in_numbers, formatter, spell_out_products=True).set(formula.tree).html),
        Markup(with_unit(result, units(kind).name)),
        formatter.quantity(kind.of(computed.value)) if kind.unit(formatter.system) != units(kind).name else None,
        {term.name: conversion(term) for term in differing},
    )


def equation(formula: Formula, formatter: Formatter, constants: Mapping[str, float] | None = None) -> Markup:
    """A formula on one line, in symbols but for these constants."""

    def variable(name: str) -> Part:
        if constants and name in constants:
            return _number(_to_figures(constants[name], _FIGURES), formatter)
        return Part(str(symbol(formula.terms[name])))

    right = _Setter(variable, formatter, spell_out_products=False).set(formula.tree, stacked=False)
    return Markup(f"{symbol(formula.result)} = {right.html}")


def symbol(term: Term) -> Markup:
    base, _, subscript = term.symbol.partition("_")
    function, _, letter = base.rpartition("~")
    html = f"{function}\u00a0" if function else ""
    # A single letter is italic, after any Σ or Δ. An abbreviation such as NPSH is upright.
    html += re.sub(r"^([ΣΔ]?)(.)$", r"\1<i>\2</i>", letter)
    return Markup(html + (f"<sub>{subscript}</sub>" if subscript else ""))


def printed_inputs(step: Step) -> Mapping[str, float]:
    """The inputs to as few figures as still give the printed result on a calculator."""
    decimals = decimals_for(step.value, _result_figures(step))

    def rounded(figures: int) -> dict[str, float]:
        return {name: _as_printed(value, figures) for name, value in step.inputs.items()}

    def error(inputs: Mapping[str, float]) -> int:
        return round(abs(round(step.formula(**inputs), decimals) - round(step.value, decimals)) * 10.0**decimals)

    short, longer = rounded(_FIGURES), rounded(_FIGURES + 1)
    one_longer = [short | {name: longer[name]} for name in short]
    for inputs in (short, *one_longer, longer):
        if error(inputs) == 0:
            return inputs
    # The result sits on the edge of a rounding, or comes from a small difference of large numbers.
    return next((inputs for inputs in map(rounded, range(_FIGURES, 13)) if error(inputs) <= 1), step.inputs)


def _result_figures(step: Step) -> int:
    """A level is wanted to the centimetre, however high the datum."""
    is_level = step.formula.result.kind is Kind.LEVEL
    return max(_FIGURES, 3 - decimals_for(step.value, 1)) if is_level else _FIGURES


def _as_printed(value: float, figures: int) -> float:
    """A figure that was typed, such as the level 147.55 m, is printed whole."""
    was_typed = abs(_to_figures(value, 6) - value) <= 1e-12 * abs(value)
    return _to_figures(value, max(figures, 6) if was_typed else figures)


def _to_figures(value: float, figures: int) -> float:
    return float(f"{value:.{figures - 1}e}")


def _number(value: float, formatter: Formatter, figures: int = 12, exact: float | None = None) -> Part:
    """A rounded result keeps its trailing zeros; `exact` is its value before rounding."""
    exact = value if exact is None else exact
    if value and not 1e-4 <= abs(value) < 1e7:
        exponent = int(f"{value:e}".split("e")[1])
        mantissa = formatter.significant(exact / 10.0**exponent, figures)
        html = f"{mantissa}\u202f×\u202f10<sup>{formatter.significant(exponent, 3)}</sup>"
        return Part(html, _SUM if value < 0 else _PRODUCT, True)
    return Part(formatter.significant(exact, figures), _SUM if value < 0 else _ATOM, True)


@dataclass(frozen=True)
class _Setter:
    variable: Callable[[str], Part]
    formatter: Formatter
    spell_out_products: bool

    def set(self, node: ast.expr, stacked: bool = True) -> Part:
        """Only the outermost fractions are stacked, so that brackets never need to grow."""
        match node:
            case ast.Constant(value=int() | float() as value):
                return _number(value, self.formatter)
            case ast.Name(id="pi"):
                return Part("π")
            case ast.Name(id=name):
                return self.variable(name)
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                return Part("−" + self._bound(operand, _PRODUCT).html, _PRODUCT, True)
            case ast.Call(func=ast.Name(id=function), args=arguments):
                return self._call(function, arguments)
            case ast.BinOp(left=left, op=ast.Pow(), right=right):
                base = self._bound(left, _ATOM)
                if isinstance(left, ast.Call):
                    base = Part(f"[{base.html}]")
                return base._replace(html=f"{base.html}<sup>{self.set(right, False).html}</sup>", binding=_POWER)
            case ast.BinOp(left=left, op=ast.Div(), right=right) if stacked:
                above, below = self.set(left, False).html, self.set(right, False).html
                return Part(f'<span class="fraction"><span>{above}</span><span>{below}</span></span>', _POWER, True)
            case ast.BinOp(left=left, op=ast.Div(), right=right):
                top = self._factor(left, False)
                return top._replace(html=f"{top.html}/{self._bound(right, _POWER).html}", binding=_PRODUCT)
            case ast.BinOp(left=left, op=ast.Mult(), right=right):
                first, second = (self._factor(factor, stacked) for factor in (left, right))
                sign = " × " if self.spell_out_products or second.starts_with_digit else "\u2009"
                return first._replace(html=first.html + sign + second.html, binding=_PRODUCT)
            case ast.BinOp(left=left, op=ast.Add() | ast.Sub() as operator, right=right):
                first, second = self.set(left, stacked), self._bound(right, _PRODUCT, stacked)
                sign = "+" if isinstance(operator, ast.Add) else "−"
                return first._replace(html=f"{first.html} {sign} {second.html}", binding=_SUM)
        raise ValueError(f"cannot typeset {ast.unparse(node)}")

    def _bound(self, node: ast.expr, binding: int, stacked: bool = False) -> Part:
        part = self.set(node, stacked)
        return part if part.binding >= binding else Part(f"({self.set(node, False).html})")

    def _factor(self, node: ast.expr, stacked: bool) -> Part:
        is_slashed = not stacked and isinstance(node, ast.BinOp) and isinstance(node.op, ast.Div)
        return self._bound(node, _ATOM if is_slashed else _PRODUCT, stacked)

    def _call(self, function: str, arguments: list[ast.expr]) -> Part:
        parts = [self.set(argument, False) for argument in arguments]
        if function == "radians":
            return parts[0]
        if function == "sqrt":
            is_call = isinstance(arguments[0], ast.Call)
            return Part(f"√({parts[0].html})" if is_call else "√" + self._bound(arguments[0], _ATOM).html)
        return Part(f"{_FUNCTIONS.get(function, function)}({', '.join(part.html for part in parts)})")
