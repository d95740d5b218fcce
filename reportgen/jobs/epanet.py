"""Write a station as a model for another program."""

from pathlib import Path

from reportgen.core.errors import complaint, input_error
from reportgen.exchange.epanet import epanet_model
from reportgen.jobs.atomic import write_all
from reportgen.stages.results import Results


def write_epanet_model(results: Results, file: Path) -> list[str]:
    """Returns where the model differs from the design."""
    if file.suffix.lower() != ".inp":
        raise input_error(file, complaint("output.not_inp"))
    text, notes = epanet_model(results)
    write_all(file.parent, {file.name: text.encode()})
    return notes
