"""Turbines at the outlets that have head to spare."""

from typing import Annotated

from reportgen.project.sections.economics import Hours
from reportgen.project.sections.fields import Number, Section, Share
from reportgen.project.sections.values import Text


class Recovery(Section):
    efficiency: Annotated[float, Share(0.05, 0.95)] = 0.55
    """Of turbine and generator together."""
    outlets: tuple[Text, ...] = ()
    """By name. By default each that has 1 m or more to spare."""
    hours_per_year: Hours | None = None
    """At the design flow. By default economics.hours_per_year."""
    cavitation_index: Annotated[float, Number(0.01, 10)] = 0.5
    """The least for the valve: the absolute pressure after it, less vapour pressure, over its loss."""
