"""The optional subjects' stations. Each module here is found by itself, and has these two names.

SPOILT: rows of a station, a check, the status to expect, what spoils the station, and what then mends it.
UNUSUAL: by name, changes to the sound station that use the formulas which no case or sample does.
"""

import importlib
import pkgutil

_MODULES = [importlib.import_module(f"{__name__}.{each.name}") for each in pkgutil.iter_modules(__path__)]
SPOILT = [row for module in _MODULES for row in module.SPOILT]
UNUSUAL = {name: changes for module in _MODULES for name, changes in module.UNUSUAL.items()}
