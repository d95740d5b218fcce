"""An optional subject, such as a channel. It has a module of the same name in each layer that it adds to."""

from dataclasses import dataclass
from importlib import import_module
from importlib.util import find_spec
from typing import Any


@dataclass(frozen=True)
class Subject:
    # Below each layer's folder, such as "rural.channel".
    module: str
    # The key of the project file, or the property of a Project, that switches it on.
    key: str
    # A scheme takes the place of the mains motor, and so has the last word on the tender.
    is_scheme: bool = False
    # It concerns the pumps, and so runs for each group of them.
    is_of_a_group: bool = False

    @property
    def name(self) -> str:
        """Of its result, and of its section's template."""
        return self.module.rpartition(".")[2]

    def declares(self, layer: str, name: str, is_optional: bool = False) -> Any:
        """What its module in that layer defines under this name, or None if it has no module there."""
        module = f"reportgen.{layer}.{self.module}"
        exists = find_spec(module.rpartition(".")[0]) and find_spec(module)
        if not exists or (is_optional and not hasattr(import_module(module), name)):
            return None
        return getattr(import_module(module), name)
