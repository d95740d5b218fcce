"""Start a project from a sample."""

from pathlib import Path

from reportgen.core.errors import advice, complaint, input_error
from reportgen.core.resources import SAMPLES


def write_sample(name: str, file: Path) -> None:
    samples = {path.stem: path for path in sorted(SAMPLES.glob("*.yaml"))}
    if name not in samples:
        raise input_error("--sample", complaint("option.sample", name=name, advice=advice(name, samples)))
    # A sample's pump curves and survey go beside it.
    copies = {file: samples[name]} | {file.parent / path.name: path for path in SAMPLES.glob(f"{name}-*.csv")}
    target = file
    try:
        for target, source in list(copies.items()):
            if target.exists() and (target is file or target.read_bytes() != source.read_bytes()):
                raise input_error(target, complaint("output.exists"))
        file.parent.mkdir(parents=True, exist_ok=True)
        for target, source in copies.items():
            target.write_bytes(source.read_bytes())
    except OSError as error:
        raise input_error(target, complaint("output.sample_unwritable", detail=error.strerror)) from None
