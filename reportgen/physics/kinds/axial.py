"""The saddle in an axial pump's curve."""

from reportgen.core.units import Kind
from reportgen.physics.terms import formulas_with

formula = formulas_with({Kind.HEAD: "saddle_head:H_sad", Kind.RATIO: "saddle_margin:m_s"})

SADDLE_MARGIN = formula("saddle_margin = 1 - pump_head / saddle_head", "definition")
