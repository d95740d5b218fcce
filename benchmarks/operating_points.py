"""Time the 16 operating points of the parallel-pumps case in process, against WNTR's EpanetSimulator."""

import sys
import tempfile
import time
import warnings
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

import wntr

import reportgen
from reportgen.catalog.pumps.curves import PumpCurve
from reportgen.stages.network.states import Corner
from reportgen.stages.pumps.operating_point import operating_point

CASE = Path(__file__).resolve().parents[1] / "tests" / "data" / "cases" / "station" / "parallel-pumps.yaml"
RUNS = 15
LEAST_RATIO = 5


def network(corner: Corner, curve: PumpCurve) -> Any:
    """The case's own figures, typed again so that the two programs share nothing but the curve."""
    model = wntr.network.WaterNetworkModel()
    with warnings.catch_warnings(action="ignore"):
        model.options.hydraulic.headloss = "D-W"
    model.options.hydraulic.viscosity = 0.893
    model.options.hydraulic.inpfile_units = "LPS"
    model.add_reservoir("source", base_head={"min": 8.5, "max": 10.5}[corner.source_level])
    model.add_reservoir("canal", base_head={"min": 27, "max": 28}[corner.outlet_level])
    model.add_junction("header")
    model.add_curve("head", "HEAD", curve.head.points)
    for pump in range(corner.pumps_running):
        model.add_junction(f"in{pump}")
        model.add_junction(f"out{pump}")
        model.add_pipe(f"suction{pump}", "source", f"in{pump}", 9, 0.34, 1e-4, 1.85)
        model.add_pump(f"pump{pump}", f"in{pump}", f"out{pump}", "HEAD", "head")
        model.add_pipe(f"discharge{pump}", f"out{pump}", "header", 6, 0.308, 1e-4, 2.15)
    model.add_pipe("main", "header", "canal", 1400, 0.6, {"new": 3e-5, "aged": 6e-4}[corner.pipe_condition], 1.8)
    return model


def timed(solve: Callable[[], list[float]]) -> float:
    start = time.perf_counter()
    solve()
    return time.perf_counter() - start


def main() -> int:
    results = reportgen.calculate(reportgen.load(CASE))
    curve = results.curve
    assert curve
    corners = list(results.system.corners())
    networks = [network(corner, curve) for corner in corners]

    def ours() -> list[float]:
        system = replace(results.system)
        return [operating_point(system, curve, corner).flow or 0 for corner in corners]

    with tempfile.TemporaryDirectory() as folder:

        def theirs() -> list[float]:
            runs = (wntr.sim.EpanetSimulator(each).run_sim(file_prefix=f"{folder}/run") for each in networks)
            return [float(run.link["flowrate"]["main"].iloc[0]) for run in runs]

        apart = max(abs(own / other - 1) for own, other in zip(ours(), theirs(), strict=True))
        own, other = map(min, zip(*((timed(ours), timed(theirs)) for _ in range(RUNS)), strict=True))
    times = f"{1000 * other:.0f} ms and {1000 * own:.1f} ms; flows within {apart:.2%}"
    print(f"{len(corners)} operating points, WNTR over ours: {other / own:.1f} (at least {LEAST_RATIO}; {times})")
    return int(other / own < LEAST_RATIO or apart > 0.02)


if __name__ == "__main__":
    sys.exit(main())
