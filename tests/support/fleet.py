"""A folder of made-up stations on one catalog, whose figures are easy to work by hand."""

import json

from commands import run

# Nearly no losses, so a pump runs where its head is the 20 m of lift: at the fourth point, 300 m³/h.
POINTS = ((0, 26, 0, 2), (100, 25, 45, 2), (200, 23, 70, 2.5), (300, 20, 80, 3), (400, 15, 74, 4), (500, 8, 55, 6))


def write_catalog(folder, **models):
    """Each model is given with its factor on NPSHr."""
    rows = [
        f"{model},1450,250,{flow},{head},{efficiency},{npshr * factor}"
        for model, factor in (models or {"A-100": 1, "B-200": 1}).items()
        for flow, head, efficiency, npshr in POINTS
    ]
    headings = "model,speed (rpm),impeller (mm),flow (m3/h),head (m),efficiency (%),npshr (m)"
    (folder / "pumps.csv").write_text("\n".join([headings, *rows]))


def revise_catalog(folder, factor=4):
    """A-100 then needs 12 m of NPSH at 300 m³/h, which is more than the atmosphere gives."""
    write_catalog(folder, **{"A-100": factor, "B-200": 1})


def write_station(folder, name, model="A-100", lift=20, **identity):
    project = {
        "project": {"name": f"Station {name}", **identity},
        "site": {"supply": {"voltage": "400 V", "frequency": "50 Hz"}},
        "source": {"level": "0 m"},
        "pumps": {"flow": "280 m3/h", "level": "0 m", "catalog": "pumps.csv", "model": model},
        "pipes": [{"name": "main", "length": "1 m", "bore": "2000 mm", "roughness": "0.01 mm"}],
        "outlets": [{"name": "tank", "level": f"{lift} m"}],
        "cables": {"length": "20 m"},
    }
    folder.mkdir(exist_ok=True)
    (folder / f"{name}.yaml").write_text(json.dumps(project, indent=1))
    return folder / f"{name}.yaml"


def write_fleet(folder):
    write_station(folder, "a")
    write_station(folder, "b", "B-200")
    write_catalog(folder)
    return folder


def build(path, output, *options, formats="xlsx"):
    """The workbook is the quickest document to make."""
    return run("build", path, "-o", output, "--format", formats, *options)


def stamps(folder):
    """A file that is written again is a new file."""
    found = {path: path.stat() for path in folder.rglob("*") if path.is_file()}
    return {path.relative_to(folder).as_posix(): (stat.st_ino, stat.st_mtime_ns) for path, stat in found.items()}


def rows_of(result, name):
    lines = result.stdout.replace("\u00a0", " ").splitlines()
    at = next(at for at, line in enumerate(lines) if f"{name}.yaml" in line)
    return [" ".join(line.split()) for line in lines[at : at + 2]]
