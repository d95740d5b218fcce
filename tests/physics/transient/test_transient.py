"""The water-hammer solver, against hand calculation and RTHYM-MOC."""

from dataclasses import replace
from functools import cache
from math import pi, sqrt

import numpy as np
import pytest
from scipy.optimize import fsolve

from reportgen.physics.hydraulics.curves import Curve
from reportgen.physics.transient.model import (
    AirVessel,
    Inlet,
    Model,
    OpenTank,
    Pipe,
    Place,
    PowerFailure,
    Pumps,
    ReliefValve,
    ValveClosure,
)
from reportgen.physics.transient.run import TooManySteps, simulate

G = 9.80665
AREA = pi * 0.4**2 / 4
IMPEDANCE = 1000 / (G * AREA)
TRIP = PowerFailure()


def pipe(name="main", start="station", end="outlet", flow=0.1, length=2000, bore=0.4, friction=0.018, profile=None):
    resistance = friction * length / bore / (2 * G * (pi * bore**2 / 4) ** 2)
    return Pipe(name, start, end, length, bore, 1000, flow, resistance, profile or ((0, 0), (length, 5)))


def system(pipes, head, inertia=0.0, source_head=2.0, free_levels=("outlet",), draws=None, **protection):
    flow = sum(each.flow for each in pipes if each.start == "station") or 0.1
    lift = head - source_head
    curve = Curve.through([(share * flow, lift * (4 - share**2) / 3) for share in (0, 0.5, 1, 1.5)])
    power = Curve.through([(share * flow, 1000 * G * flow * lift * (0.65 + 0.6 * share)) for share in (0, 1, 1.5)])
    pumps = Pumps("station", source_head, 1, 1, 0.0, curve, power, 1480, inertia)
    return Model(tuple(pipes), pumps, head, frozenset(free_levels), draws or {}, 10.33, -10.1, 1000, **protection)


def main(flow=0.1, level=110, friction=0.018, profile=None, **options):
    only = pipe(flow=flow, friction=friction, profile=profile)
    return system([only], level + only.resistance * flow**2, **options)


def branched(**options):
    pipes = [
        pipe("village", "tee", "tap", 0.03, 730, 0.2),
        pipe("trunk", "station", "tee", 0.12, 1210),
        pipe("main", "tee", "outlet", 0.08, 1500),
        pipe("stub", "tee", "blank", 0.0, 410, 0.15),
        pipe("beyond", "outlet", "farm", 0.01, 300, 0.15),
    ]
    return system(pipes, 90, draws={"tap": 5, "tee": 5, "farm": 5}, **options)


def head_at(run, time):
    return np.interp(time, run.times, run.station_head)


def extremes(run):
    return run.station_head.min(), run.station_head.max()


def drift(run):
    return max(
        max((each.highest - each.steady).max(), (each.steady - each.lowest).max()) for each in run.envelopes.values()
    )


PROTECTION = {
    "air_vessel": AirVessel(0, 1, 1.2, 2000, 100),
    "air_valves": (Place("main", 700), Place("trunk", 1210)),
    "open_tanks": (OpenTank(Place("main", 400), 2), OpenTank(Place("trunk", 0), 1)),
    "relief_valve": ReliefValve(0, 100, 0.005),
}


@pytest.mark.parametrize("fitted", [[], *([name] for name in PROTECTION), list(PROTECTION)], ids="+".join)
def test_no_event_stays_steady(fitted):
    run = simulate(branched(inertia=2, **{name: PROTECTION[name] for name in fitted}), None, 30)
    assert drift(run) < 1e-6
    assert run.greatest_cavity == run.greatest_air_pocket == run.relieved_volume == 0


@pytest.mark.parametrize(
    "points",
    [
        [(0.03, 50), (0.06, 41)],
        [(0.01, 60), (0.03, 45)],
        [(0.07, 60), (0.09, 45)],
        [(0, 50), (0.06, 58), (0.1, 40)],
        [(0.05, 55)],
    ],
    ids=["misses", "too short", "starts late", "humped", "one point"],
)
def test_any_curve_holds_the_steady_state(points):
    model = main()
    pumps = replace(model.pumps, head=Curve.through(points), in_parallel=2, in_series=2, resistance=150)
    assert drift(simulate(replace(model, pumps=pumps), None, 20)) < 1e-6


def test_a_still_main_stays_still():
    model = main(flow=0)
    for event in (None, TRIP, ValveClosure("outlet", 1, 1)):
        assert drift(simulate(model, event, 10)) < 1e-6


def test_a_sudden_stop_gives_joukowskys_head_and_period():
    run = simulate(main(friction=0), TRIP, 25)
    assert extremes(run) == pytest.approx((110 - 81.147, 110 + 81.147), abs=0.01)
    rises = run.times[1:][np.diff(run.station_head) > 80]
    assert rises == pytest.approx([4, 12, 20], abs=1.01 * run.time_step)


def test_an_unprotected_main():
    lowest, highest = extremes(simulate(main(), TRIP, 60))
    assert lowest == pytest.approx(28.927, rel=0.03)
    assert highest == pytest.approx(188.36, rel=0.02)


def test_a_main_with_a_vessel():
    run = simulate(main(0.15, 50, air_vessel=AirVessel(0, 2, 1.2)), TRIP, 120)
    assert (*extremes(run), run.gas_volume.max()) == pytest.approx((27.364, 81.213, 3.2241), rel=0.02)
    assert len(run.gas_volume) == len(run.times)


@pytest.mark.parametrize(
    ("model", "event"),
    [
        (main(inertia=3), TRIP),
        (main(inertia=0.3), TRIP),
        (main(0.15, 50, air_vessel=AirVessel(0, 1, 1.2, 3000, 100)), TRIP),
        (branched(inertia=20), TRIP),
        (main(), ValveClosure("outlet", 10, 1)),
    ],
    ids=["slow run-down", "quick run-down", "vessel", "branches", "valve"],
)
def test_halving_the_time_step_changes_little(model, event):
    coarse = simulate(model, event, 40)
    fine = simulate(model, event, 40, coarse.time_step / 2)
    assert coarse.greatest_cavity == 0
    assert extremes(coarse) == pytest.approx(extremes(fine), rel=0.02)
    for name, envelope in coarse.envelopes.items():
        assert envelope.lowest.min() == pytest.approx(fine.envelopes[name].lowest.min(), rel=0.02)
        assert envelope.highest.max() == pytest.approx(fine.envelopes[name].highest.max(), rel=0.02)


def test_a_junction_passes_on_its_share():
    # Bores of 400, 400 and 200 mm: 2 × 4 / (4 + 4 + 1) of the wave goes on, and a blank end doubles it.
    pipes = [
        pipe("trunk", "station", "tee", 0.05, 1000, friction=0),
        pipe("main", "tee", "outlet", 0.05, 1000, friction=0),
        pipe("stub", "tee", "blank", 0, 1000, 0.2, friction=0),
    ]
    run = simulate(system(pipes, 110), TRIP, 2.5, 0.05)
    passed = 8 / 9 * IMPEDANCE * 0.05
    assert 110 - run.envelopes["main"].lowest[1] == pytest.approx(passed)
    assert 110 - run.envelopes["stub"].lowest[-1] == pytest.approx(2 * passed)


def test_a_draw_goes_with_the_root_of_its_pressure():
    # The wave brings H + BQ = 100 − 0.05 B to an orifice with Q = 0.05 √(H / 100).
    run = simulate(system([pipe(flow=0.05, friction=0)], 100, free_levels=(), draws={"outlet": 0}), TRIP, 3)
    root = max(np.roots([1, IMPEDANCE * 0.005, IMPEDANCE * 0.05 - 100]))
    assert run.envelopes["main"].lowest[-1] == pytest.approx(root**2)


@pytest.mark.parametrize("open_loss", [0, 2, 500])
@pytest.mark.parametrize("outlet", [{}, {"free_levels": (), "draws": {"outlet": 5}}], ids=["level", "draw"])
def test_a_valve_shut_suddenly_or_never(outlet, open_loss):
    model = main(friction=0, **outlet)
    run = simulate(model, ValveClosure("outlet", 0, open_loss), 3)
    assert run.envelopes["main"].highest[-1] == pytest.approx(110 + 81.147, abs=0.01)
    assert drift(simulate(model, ValveClosure("outlet", 1e12, open_loss), 10)) < 1e-5


def test_inertia_softens_the_downsurge():
    lowest = [simulate(main(inertia=inertia), TRIP, 40).station_head.min() for inertia in (0, 20, 50, 200)]
    assert np.all(np.diff(lowest) > 3)


def test_the_run_down_follows_the_pumps_torque():
    # At constant power the speed is 1 / (1 + t P / Iω²). Until the wave returns, H = 110 − B (0.1 − Q).
    model = main(friction=0, inertia=20)
    head = Curve.through([(flow, 144 - 3600 * flow**2) for flow in np.linspace(0, 0.15, 16)])
    pumps = replace(model.pumps, head=head, shaft_power=Curve((0.1,), (130e3,)))
    speed = 1 / (1 + 2 * 130e3 / (20 * (1480 * pi / 30) ** 2))
    flow = max(np.roots([3600, IMPEDANCE, 110 - 0.1 * IMPEDANCE - 2 - 144 * speed**2]))
    run = simulate(replace(model, pumps=pumps), TRIP, 3)
    assert head_at(run, 2) == pytest.approx(110 - IMPEDANCE * (0.1 - flow), abs=0.05)


def test_a_stopped_pump_passes_water_forwards():
    # The curve falls by lift / (3 × 0.1²) × Q², and the source stands 10 m above the outlet.
    run = simulate(main(level=20, friction=0.2, source_head=30), TRIP, 200)
    resistance = pipe(friction=0.2).resistance
    loss = (20 + resistance * 0.1**2 - 30) / (3 * 0.1**2)
    assert run.station_head[-1] == pytest.approx(20 + 10 * resistance / (resistance + loss), abs=0.01)


HILL = ((0, 0), (1190, 20), (1210, 38), (1230, 20), (2000, 30))


def test_the_head_never_falls_below_vapour():
    run = simulate(main(0.2, 45, profile=HILL), TRIP, 60)
    envelope = run.envelopes["main"]
    assert envelope.elevation.max() == 38
    assert (envelope.lowest - envelope.elevation).min() == pytest.approx(-10.1)
    assert run.greatest_cavity > 0


def test_a_cavity_at_the_pumps_grows_by_hands_volume():
    # The head can fall by 50.1 m only, so the column draws away at 0.1 − 50.1 / B until the wave returns at 4 s.
    run = simulate(main(level=40, friction=0, profile=((0, 0), (2000, -5)), source_head=-20), TRIP, 7)
    assert run.station_head.min() == pytest.approx(-10.1)
    assert run.greatest_cavity == pytest.approx(4 * (0.1 - 50.1 / IMPEDANCE), rel=0.01)


def test_an_air_valve_holds_a_crest_at_atmospheric_pressure():
    bare = simulate(main(0.05, 70, profile=HILL), TRIP, 30)
    vented = simulate(main(0.05, 70, profile=HILL, air_valves=(Place("main", 1210),)), TRIP, 30)
    crest = bare.envelopes["main"].elevation.argmax()
    assert bare.envelopes["main"].lowest[crest] < 33
    assert vented.envelopes["main"].lowest[crest] == pytest.approx(38)
    assert vented.greatest_air_pocket > 0 == bare.greatest_air_pocket


def test_a_relief_valve_opens_as_far_as_it_must():
    # Without it the head would reach 191.147 m, and it passes (191.147 − H) / B for 4 s.
    ample = simulate(main(friction=0, relief_valve=ReliefValve(0, 130, 0.01)), TRIP, 8)
    assert ample.station_head.max() == pytest.approx(130)
    assert ample.relieved_volume == pytest.approx(4 * 61.147 / IMPEDANCE, rel=1e-3)
    small = simulate(main(friction=0, relief_valve=ReliefValve(0, 130, 0.0005)), TRIP, 9)
    root = max(np.roots([1, IMPEDANCE * 0.0005 * sqrt(2 * G), -191.147]))
    assert small.station_head.max() == pytest.approx(root**2, abs=0.01)


def test_a_tank_at_the_pumps_swings_as_a_rigid_column():
    run = simulate(main(level=30, friction=0, open_tanks=(OpenTank(Place("main", 0), 1),)), TRIP, 220)
    swing = 0.1 * sqrt(2000 / (G * AREA * 1))
    assert run.tank_levels[0] == pytest.approx((30 - swing, 30 + swing), abs=0.01 * swing)


def test_a_throttle_on_inflow_damps_only_the_upsurge():
    free = extremes(simulate(main(0.15, 50, air_vessel=AirVessel(0, 2, 1.2)), TRIP, 80))
    throttled = extremes(simulate(main(0.15, 50, air_vessel=AirVessel(0, 2, 1.2, 3000)), TRIP, 80))
    assert throttled[0] == pytest.approx(free[0])
    assert throttled[1] < free[1] - 10


def test_the_chosen_step_fits_the_pipes():
    assert simulate(branched(), None, 1).wave_speed_adjustment < 0.05
    run = simulate(system([pipe("spool", "station", "flange", length=2), pipe(start="flange")], 110), None, 1)
    assert run.time_step > 2 / 64
    assert len(run.envelopes["spool"].chainage) == 2
    assert run.wave_speed_adjustment > 0.9


def test_a_main_of_many_short_pipes_keeps_its_period():
    pipes = [pipe(str(at), str(at or "station"), str(at + 1), length=20, friction=0) for at in range(100)]
    run = simulate(system(pipes, 110, free_levels=("100",)), TRIP, 5)
    assert run.times[run.station_head.argmax()] > 3.9
    assert head_at(run, 4.1) == pytest.approx(110 + 81.147, abs=0.01)


def test_too_long_a_run_is_refused():
    with pytest.raises(TooManySteps):
        simulate(main(), TRIP, 600, 1e-9)


def test_a_valve_must_be_at_a_leaf():
    with pytest.raises(ValueError, match="meets no other"):
        simulate(branched(), ValveClosure("tee", 5, 1), 10)


@pytest.mark.parametrize("seed", range(30))
def test_any_tree_stays_finite_and_above_vapour(seed):
    random = np.random.default_rng(seed)

    def spread(low, high):
        return float(np.exp(random.uniform(np.log(low), np.log(high))))

    def random_pipe(name, start, end, flow):
        return pipe(name, start, end, flow, spread(5, 3000), spread(0.15, 0.6), spread(0.005, 2))

    onward, drawn = spread(0.001, 0.2), spread(0.001, 0.05)
    pipes = [
        random_pipe("trunk", "station", "tee", onward + drawn),
        random_pipe("main", "tee", "outlet", onward),
        random_pipe("village", "tee", "tap", drawn),
        random_pipe("stub", "tee", "blank", 0),
    ]
    head = spread(6, 100) + sum(each.resistance * each.flow**2 for each in pipes)
    protection = {
        "air_vessel": AirVessel(4, spread(1e-4, 10), 1.4, spread(1e-3, 1e6), spread(1e-3, 1e4)),
        "air_valves": (Place("main", spread(1, 3000)),),
        "open_tanks": (OpenTank(Place("village", spread(1, 3000)), spread(1e-3, 100)),),
        "relief_valve": ReliefValve(0, head + 1, spread(1e-5, 1)),
    }
    fitted = {name: device for name, device in protection.items() if random.random() < 0.5}
    model = system(pipes, head, spread(1e-3, 100), draws={"tap": 5}, **fitted)
    assert drift(simulate(model, None, 2, 0.05)) < 1e-5
    for event in (TRIP, ValveClosure(str(random.choice(["outlet", "tap"])), spread(0.01, 20), spread(0.01, 100))):
        run = simulate(model, event, 20, 0.05)
        for envelope in run.envelopes.values():
            assert np.all(envelope.lowest >= envelope.elevation - 10.1 - 1e-9)
            assert np.all(envelope.highest < head + 3000)


# The cases below share 2000 m of 400 mm pipe with a Hazen-Williams C of 130, carrying 100 L/s.
LOSS = 10.67 * 2000 * 0.1**1.852 / (130**1.852 * 0.4**4.87)
OPEN_LOSS = 2.0
CLOSING_TIME = 10
DURATIONS = {"valve": 30, "vessel": 120, "tank": 200}
# The lowest and highest head at the valve, the vessel and the tank, by RTHYM-MOC 0.4.1 with steady friction.
RTHYM = {"valve": (37.646, 163.746), "vessel": (71.973, 123.428), "tank": (97.628, 102.120)}


def rthym_extremes(case):
    rthym = pytest.importorskip("rthym_moc")
    solver = rthym.MOCSolver()

    def add_node(name, kind, head, **fields):
        solver.add_node(rthym.node_si(name, kind, elevation_m=0, head_m=head, **fields))

    def add_pipe(start, end, length):
        # The wall gives 1000 m/s.
        wall = {"wall_thickness_mm": 10, "youngs_modulus_pa": 73.6e9, "poissons_ratio": 0}
        solver.add_pipe(
            rthym.pipe_si(start, start, end, length_m=length, diameter_mm=400, roughness=130, flow_m3s=0.1, **wall)
        )

    if case == "vessel":
        gas = {"gas_volume_m3": 2, "tank_volume_m3": 20, "polytropic_n": 1.2}
        add_node(case, "HydropneumaticTank", 100, diameter_mm=400, loss_coeff_in=0.1, loss_coeff_out=0.7, **gas)
        add_node("outlet", "PressureBoundary", 100 - LOSS)
        add_pipe(case, "outlet", 2000)
    else:
        # Its valve loses (100 / setting)² − 1 velocity heads, and needs a pipe behind it.
        coefficient = OPEN_LOSS * 2 * G * (AREA / 0.1) ** 2
        openings = np.linspace(1, 0, 201)
        schedule = [(CLOSING_TIME * (1 - each), 100 * each / sqrt(coefficient + each**2)) for each in openings]
        add_node("source", "PressureBoundary", 100)
        add_node("valve", "Valve", 100 - LOSS, diameter_mm=400, current_setting=schedule[0][1])
        add_node("outlet", "PressureBoundary", 100 - LOSS * 1.005 - OPEN_LOSS)
        add_pipe("valve", "outlet", 10)
        if case == "tank":
            add_node("tank", "Standpipe", 100 - 0.75 * LOSS, tank_area_m2=1)
            add_pipe("source", "tank", 1500)
            add_pipe("tank", "valve", 500)
        else:
            add_pipe("source", "valve", 2000)
        solver.set_valve_schedule("valve", schedule)
    heads = rthym.run_si(solver, DURATIONS[case], 0.01, k_bru=0)["node_head_m"][case]
    return heads.min(), heads.max()


def own_extremes(case):
    pipes = [replace(pipe(), resistance=LOSS / 0.1**2)]
    if case == "vessel":
        inflow, outflow = (1 / (2 * G * (coefficient * AREA) ** 2) for coefficient in (0.1, 0.7))
        model = system(pipes, 100, air_vessel=AirVessel(0, 2, 1.2, inflow, outflow))
        return extremes(simulate(model, TRIP, DURATIONS[case]))
    tanks = (OpenTank(Place("main", 1500), 1),) if case == "tank" else ()
    model = system(pipes, 100, free_levels=("station", "outlet"), open_tanks=tanks)
    run = simulate(model, ValveClosure("outlet", CLOSING_TIME, OPEN_LOSS), DURATIONS[case])
    return run.tank_levels[0] if tanks else (run.envelopes["main"].lowest[-1], run.envelopes["main"].highest[-1])


@pytest.mark.parametrize("case", RTHYM)
def test_agrees_with_rthym(case):
    lowest, highest = RTHYM[case]
    assert own_extremes(case) == pytest.approx((lowest, highest), abs=0.03 * (highest - lowest))


@pytest.mark.parametrize("case", RTHYM)
def test_the_recorded_heads_are_rthyms(case):
    assert rthym_extremes(case) == pytest.approx(RTHYM[case], abs=0.01)


# A ring from the station to the outlet, with a tie across it: each pipe's ends, length and bore.
RING = {
    "trunk": ("station", "west", 500, 0.4),
    "north in": ("west", "north", 600, 0.3),
    "south in": ("west", "south", 900, 0.25),
    "tie": ("south", "north", 400, 0.2),
    "north out": ("north", "east", 1100, 0.25),
    "south out": ("south", "east", 700, 0.3),
    "last": ("east", "outlet", 300, 0.4),
}
# The lowest and highest head at each node, by RTHYM-MOC 0.4.1, as the pumps stop at once with and without a vessel.
RING_HEADS = {
    False: {
        "station": (40.119, 238.41),
        "north": (48.464, 237.042),
        "south": (56.31, 231.261),
        "east": (64.955, 222.608),
    },
    True: {
        "station": (100.599, 195.492),
        "north": (113.856, 177.324),
        "south": (119.065, 170.3),
        "east": (134.019, 152.302),
    },
}


@cache
def steady_ring():
    """Each pipe's flow and resistance by Hazen-Williams with a C of 130, and each node's head."""
    factors = {name: 10.67 * length / (130**1.852 * bore**4.87) for name, (_, _, length, bore) in RING.items()}

    def flows(north, tie):
        return dict(zip(RING, (0.1, north, 0.1 - north, tie, north + tie, 0.1 - north - tie, 0.1), strict=True))

    def losses(unknown):
        return {name: factors[name] * flow * abs(flow) ** 0.852 for name, flow in flows(*unknown).items()}

    def round_the_loops(unknown):
        lost = losses(unknown)
        return lost["south in"] + lost["tie"] - lost["north in"], lost["tie"] + lost["north out"] - lost["south out"]

    unknown, heads = fsolve(round_the_loops, (0.05, -0.01), xtol=1e-12), {"station": 150}
    for name, lost in losses(unknown).items():
        heads[RING[name][1]] = heads[RING[name][0]] - lost
    return {name: (flow, losses(unknown)[name] / (flow * abs(flow))) for name, flow in flows(*unknown).items()}, heads


def rthym_ring(has_vessel):
    rthym, (steady, heads) = pytest.importorskip("rthym_moc"), steady_ring()
    solver = rthym.MOCSolver()
    gas = {"gas_volume_m3": 1, "tank_volume_m3": 20, "polytropic_n": 1.2}
    vessel = "HydropneumaticTank", gas | {"diameter_mm": 400, "loss_coeff_in": 0.1, "loss_coeff_out": 0.7}
    kinds = {"station": vessel if has_vessel else ("Junction", {}), "outlet": ("PressureBoundary", {})}
    for node, head in heads.items():
        kind, fields = kinds.get(node, ("Junction", {}))
        solver.add_node(rthym.node_si(node, kind, elevation_m=0, head_m=head, **fields))
    for name, (start, end, length, bore) in RING.items():
        # The wall gives 1000 m/s.
        wall = {"wall_thickness_mm": 25 * bore, "youngs_modulus_pa": 73.6e9, "poissons_ratio": 0}
        sizes = {"length_m": length, "diameter_mm": 1000 * bore, "roughness": 130}
        solver.add_pipe(rthym.pipe_si(name, start, end, flow_m3s=steady[name][0], **sizes, **wall))
    found = rthym.run_si(solver, 60 if has_vessel else 15, 0.01, k_bru=0)["node_head_m"]
    return {node: (found[node].min(), found[node].max()) for node in ("station", "north", "south", "east")}


@pytest.mark.parametrize("has_vessel", RING_HEADS)
def test_a_ring_agrees_with_rthym(has_vessel):
    steady, heads = steady_ring()
    pipes = [
        Pipe(name, start, end, length, bore, 1000, *steady[name], ((0, 0), (length, 0)))
        for name, (start, end, length, bore) in RING.items()
    ]
    inflow, outflow = (1 / (2 * G * (coefficient * AREA) ** 2) for coefficient in (0.1, 0.7))
    model = system(pipes, heads["station"], air_vessel=AirVessel(0, 1, 1.2, inflow, outflow) if has_vessel else None)
    assert drift(simulate(model, None, 2)) < 1e-5
    envelopes = simulate(model, TRIP, 60 if has_vessel else 15).envelopes
    for node, (lowest, highest) in RING_HEADS[has_vessel].items():
        own = envelopes[next(name for name, ends in RING.items() if ends[0] == node)]
        assert (own.lowest[0], own.highest[0]) == pytest.approx((lowest, highest), abs=0.03 * (highest - lowest)), node


@pytest.mark.parametrize("has_vessel", RING_HEADS)
def test_the_recorded_heads_of_the_ring_are_rthyms(has_vessel):
    for node, heads in rthym_ring(has_vessel).items():
        assert heads == pytest.approx(RING_HEADS[has_vessel][node], abs=0.01)


def test_a_suction_main_rises_by_joukowskys_head_as_the_delivery_falls_by_it():
    flat = ((0, 0), (2000, 0))
    intake = pipe("intake", "inlet", "source", -0.02, friction=1e-9, profile=flat)
    model = system([pipe(flow=0.02, friction=1e-9, profile=flat)], 110, source_head=50)
    model = replace(model, pipes=(*model.pipes, intake), inlet=Inlet("inlet", "source", frozenset({"intake"})))
    envelopes = simulate(model, TRIP, 3).envelopes
    assert envelopes["intake"].highest[0] == pytest.approx(50 + 0.02 * IMPEDANCE, abs=0.01)
    assert envelopes["main"].lowest[0] == pytest.approx(110 - 0.02 * IMPEDANCE, abs=0.01)


@pytest.mark.parametrize("is_one_way", [True, False])
def test_a_one_way_valve_keeps_the_tank_from_filling_the_vessel_again(is_one_way):
    flat, shuts = ((0, 0), (0.4, 0)), ("valve", 1) if is_one_way else None
    valve = Pipe("valve", "valve", "outlet", 0.4, 0.4, 1000, 0.1, 0, flat, True, shuts)
    model = system([pipe(end="valve"), valve], 100, air_vessel=AirVessel(0, 4, 1.2))
    gas = simulate(model, TRIP, 120).gas_volume
    # Only the water's own compression can come back.
    assert (gas.max() - gas[gas.argmax() :].min() < 0.1) == is_one_way
