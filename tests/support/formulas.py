"""Every formula of a design or an evaluation. The site test's are printed on a blank sheet, and are left out."""

import importlib
import pkgutil

from reportgen import physics
from reportgen.core.working import Formula

_NAMES = [each.name for each in pkgutil.walk_packages(physics.__path__, "reportgen.physics.")]
_VALUES = [
    value for name in _NAMES if "site_test" not in name for value in vars(importlib.import_module(name)).values()
]
_VALUES += [inner for value in _VALUES if isinstance(value, dict) for inner in value.values()]
FORMULAS = [value for value in _VALUES if isinstance(value, Formula)]
assert len(FORMULAS) > 200
