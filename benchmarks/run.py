"""Time whole commands, and print each as a ratio to a baseline from the same run. Exits 1 if one passes its limit."""

import compileall
import random
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import reportgen
from reportgen.core.resources import SAMPLES

RUNS, BUILDS = 5, 3


def seconds(arguments: tuple[object, ...]) -> float:
    """Of a reportgen command, or of Python itself where the first argument is -c or -m."""
    program = [] if arguments[0] in ("-c", "-m") else ["-m", "reportgen"]
    start = time.perf_counter()
    run = subprocess.run([sys.executable, *program, *map(str, arguments)], capture_output=True, text=True)
    if run.stderr:
        raise SystemExit(run.stderr)
    return time.perf_counter() - start


def catalog(path: Path, count: int) -> Path:
    """Nine points a curve, all within a factor of three of the irrigation sample's duty."""
    draw = random.Random(1)
    rows = ["model,speed (rpm),impeller (mm),flow (m3/h),head (m),efficiency (%),npshr (m)"]
    for number in range(count):
        flow, head, best = 900 * 3 ** draw.uniform(-1, 1), 25 * 3 ** draw.uniform(-1, 1), draw.uniform(70, 88)
        for u in (0, 0.2, 0.4, 0.6, 0.8, 1, 1.15, 1.3, 1.5):
            figures = f"{flow * u:.1f},{head * (1.3 - 0.3 * u * u):.2f},{best * u * (2 - u):.1f},{2.4 + 1.6 * u**3:.2f}"
            rows.append(f"P{number},1450,{300 + number % 90},{figures}")
    path.write_text("\n".join(rows), "utf-8")
    return path


def grid(path: Path, pipes: int) -> Path:
    """A square looped grid with a draw at each node, a tank at the far corner and a pump curve."""
    side = round((pipes / 2) ** 0.5 + 0.5)
    nodes = [(x, y) for x in range(side) for y in range(side)]
    ends = [("pumps", "n0_0"), (f"n{side - 1}_{side - 1}", "tank")]
    ends += [
        (f"n{x}_{y}", f"n{x + dx}_{y + dy}") for x, y in nodes for dx, dy in ((1, 0), (0, 1)) if x + dx < side > y + dy
    ]
    ends += ends[2 : 2 + max(pipes - len(ends), 0)]
    lines = ["project: {name: Grid}", "source: {level: {min: 0 m, max: 1 m}}"]
    lines += ["pumps: {flow: 200 L/s, level: 0 m, catalog: reference, model: REF50 S750-32/4}", "pipes:"]
    for number, (start, end) in enumerate(ends):
        size = f"material: ductile_iron, size: {'DN400' if number < 2 else 'DN250'}, class: K9"
        lines.append(f"- {{name: p{number}, from: {start}, to: {end}, length: 100 m, {size}}}")
    lines += ["outlets:", "- {name: tank, level: 27 m}"]
    lines += [f"- {{name: n{x}_{y}, level: 5 m, flow: {150 / len(nodes):.4f} L/s}}" for x, y in nodes]
    path.write_text("\n".join(lines), "utf-8")
    return path


def main() -> int:
    sample = SAMPLES / "irrigation.yaml"
    # As pip does on installing, and as the libraries of the baseline are.
    compileall.compile_dir(Path(reportgen.__file__).parent, quiet=1)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        transmission, auto = SAMPLES / "transmission.yaml", folder / "auto.yaml"
        text = re.sub(r"gas_volume: [\d.]+ m3", "gas_volume: auto", transmission.read_text("utf-8"))
        auto.write_text(text.replace("transmission-survey.csv", str(SAMPLES / "transmission-survey.csv")), "utf-8")
        commands = {
            "imports": ("-c", "import numpy, scipy.interpolate, pandas, pydantic"),
            "help": ("--help",),
            "irrigation": ("check", sample),
            "transmission": ("check", transmission),
            "auto": ("check", auto),
            "select": ("select", sample, "--catalog", catalog(folder / "pumps.csv", 10_000), "--json"),
            "small": ("check", grid(folder / "small.yaml", 200), "--json"),
            "large": ("check", grid(folder / "large.yaml", 2000), "--json"),
        }
        # The commands take turns, so that a slow spell of the machine falls on all; and it can only add time.
        rounds = [{name: seconds(command) for name, command in commands.items()} for _ in range(RUNS)]
        pages = [folder / "irrigation" / f"{name}.html" for name in ("design-report", "tender-specification")]
        for each in rounds[:BUILDS]:
            each["build"] = seconds(("build", sample, "--format", "pdf,html", "--force", "-o", folder))
            each["weasyprint"] = sum(seconds(("-m", "weasyprint", "-q", page, folder / "page.pdf")) for page in pages)
    best = {name: min(each[name] for each in rounds if name in each) for name in rounds[0]}
    figures = {
        "check of the irrigation sample, over the imports": (best["irrigation"], best["imports"], 1.75),
        "--help, over the imports": (best["help"], best["imports"], 0.5),
        "its build as pdf,html, over weasyprint on its two pages": (best["build"], best["weasyprint"], 1.25),
        "check of the transmission sample, over one check": (best["transmission"], best["irrigation"], 2),
        "the same with its vessel on auto": (best["auto"], best["irrigation"], 4),
        "select among 10,000 curves, over one check": (best["select"], best["irrigation"], 3),
        "check of 2,000 pipes, over that of 200": (best["large"], best["small"], 20),
    }
    for title, (measured, baseline, limit) in figures.items():
        print(f"{title}: {measured / baseline:.2f} (limit {limit}; {measured:.2f} s and {baseline:.2f} s)")
    return int(any(measured / baseline > limit for measured, baseline, limit in figures.values()))


if __name__ == "__main__":
    sys.exit(main())
