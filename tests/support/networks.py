"""Made-up networks, and what EPANET makes of them."""

import random
import warnings

from epanet import toolkit
from stations import changed

from reportgen.exchange.epanet import epanet_model

# By EPANET's own states of a link. All others are open.
STATUSES = {0: "closed", 1: "closed", 2: "closed", 4: "regulating"}


def pipe(name, start, end, length=100, bore=300, **keys):
    return {"name": name, "from": start, "to": end, "length": f"{length} m", "bore": f"{bore} mm"} | (
        keys or {"friction_factor": "0.02"}
    )


def in_epanet(found, folder):
    """The flow in each link, in m³/s."""
    return {id: flow for id, (flow, _) in links_in_epanet(found, folder).items()}


def links_in_epanet(found, folder):
    """The flow and the status of each link; or None where EPANET finds no balance."""
    (model := folder / "model.inp").write_text(epanet_model(found)[0], "utf-8")
    project = toolkit.createproject()
    try:
        toolkit.open(project, str(model), str(folder / "model.rpt"), "")
        with warnings.catch_warnings():
            # It warns of the negative pressure in any suction lift.
            warnings.simplefilter("ignore")
            toolkit.solveH(project)
        if toolkit.getstatistic(project, toolkit.RELATIVEERROR) > 1e-4:
            return None
        links = range(1, toolkit.getcount(project, toolkit.LINKCOUNT) + 1)
        return {
            toolkit.getlinkid(project, link): (
                toolkit.getlinkvalue(project, link, toolkit.FLOW) / 1000,
                STATUSES.get(toolkit.getlinkvalue(project, link, toolkit.PUMP_STATE), "open"),
            )
            for link in links
        }
    finally:
        toolkit.deleteproject(project)


def generated_station(seed, law):
    """A tree with cross-links, some set draws, one to three tanks, and pumps in parallel or in series."""
    draw = random.Random(seed)

    def some_pipe(name, start, end, bore, longest=900):
        friction = (
            {"c": draw.randint(90, 150)}
            if law == "hazen_williams"
            else {"roughness": f"{draw.uniform(0.01, 1):.3f} mm"}
        )
        fittings = [
            {"type": "strainer", "k": draw.randint(0, 3)},
            {"type": "strainer", "length": f"{draw.randint(0, 9)} m"},
        ]
        return pipe(name, start, end, draw.randint(5, longest), bore, fittings=fittings, **friction)

    nodes = [f"n{number}" for number in range(draw.randint(1, 9))]
    ends = [("pumps", "n0")] + [(draw.choice(nodes[:at]), node) for at, node in enumerate(nodes) if at]
    ends += [tuple(draw.sample(nodes, 2)) for _ in range(draw.randint(0, 4) if len(nodes) > 1 else 0)]
    pipes = [
        some_pipe(f"p{at}", *pair, draw.choice([450, 500] if at == 0 else [250, 300, 400]))
        for at, pair in enumerate(ends)
    ]
    pipes += [some_pipe(f"intake{at}", "source", "pumps", 600, 60) for at in range(draw.randint(0, 2))]
    duty, arrangement = draw.randint(1, 3), draw.choice(["parallel", "parallel", "series"])
    lift = 22 * (duty if arrangement == "series" else 1)
    tanks = draw.sample(nodes, draw.randint(1, min(3, len(nodes))))
    outlets = [
        {"name": node, "level": f"{10 + lift + draw.uniform(-3, 3):.2f} m"}
        | ({} if node in tanks else {"flow": f"{draw.randint(2, 25)} L/s"})
        for node in nodes
    ]
    own = {side: [some_pipe(side, None, None, 350, 12)] for side in ("suction", "discharge")}
    keys = {
        "pumps.duty": duty,
        "pumps.arrangement": arrangement,
        "criteria.friction": law,
        "junctions": None,
        "source.level": "10 m",
    }
    return changed(
        keys | {"pipes": pipes, "outlets": outlets} | {f"pumps.{side}": value for side, value in own.items()}
    )


def parabola(model, shut_off, flow, head, efficiency=80):
    """Rows of a pump file: the head falls with the square of the flow, in L/s, to nothing. It is best at `flow`."""
    last = flow * (shut_off / (shut_off - head)) ** 0.5
    flows = sorted({flow, *(last * step / 40 for step in range(40) if abs(last * step / 40 - flow) > flow / 100)})
    rows = [
        (q, shut_off * (1 - (q / last) ** 2), max(efficiency * q / flow * (2 - q / flow), 0), 2 + (q / flow) ** 2)
        for q in flows
    ]
    return "".join(",".join([model, "1470", *(f"{cell:.6f}" for cell in row)]) + "\n" for row in rows)


def pump_file(*rows):
    return "model,speed (rpm),flow (L/s),head (m),efficiency (%),npshr (m)\n" + "".join(rows)


def with_groups_and_valves(seed):
    """The station, with two or three kinds of pump and up to three control valves; and its pump file."""
    station, draw = generated_station(seed, "hazen_williams"), random.Random(f"groups {seed}")
    pumps, groups, rows = station["pumps"], [], []
    lift = 22 * (pumps.pop("duty") if pumps.pop("arrangement") == "series" else 1)
    for name in "abc"[: draw.randint(2, 3)]:
        shut_off = lift * (draw.uniform(1.35, 1.9) if name == "a" else draw.uniform(0.95, 1.9))
        rows.append(parabola(name, shut_off, draw.uniform(20, 120), 0.75 * shut_off))
        bore = f"{draw.choice([200, 250, 350])} mm"
        groups.append(
            {
                "name": name,
                "model": name,
                "duty": draw.randint(1, 2),
                "discharge": [pumps["discharge"][0] | {"bore": bore}],
            }
        )
    station["pumps"] = pumps | {"catalog": "pumps.csv", "groups": groups, "flow": "100 L/s", "duty": 1}
    # Each tank is reached by a pipe of its own, so that a valve may stand at any other node.
    nodes = station["outlets"]
    for tank in [each for each in nodes if "flow" not in each]:
        station["pipes"].append(
            pipe(f"to_{tank['name']}", tank["name"], f"tank_{tank['name']}", draw.randint(100, 900), 300, c="120")
        )
        nodes.append({"name": f"tank_{tank['name']}", "level": tank["level"]})
        tank["flow"] = f"{draw.choice([-15, 5, 10])} L/s"
    for node in (each for each in nodes if "flow" in each):
        node["level"] = "5 m"
    mains = [each for each in station["pipes"] if each["from"] != "source"]
    for main in draw.sample(mains, min(draw.randint(1, 3), len(mains))):
        kind = draw.choice(["pressure_reducing_valve", "pressure_sustaining_valve", "flow_control_valve"])
        if main["from"] == "pumps" and kind == "pressure_sustaining_valve":
            kind = "flow_control_valve"
        setting = (
            f"{draw.randint(60, 200)} L/s" if kind == "flow_control_valve" else f"{5 + lift + draw.uniform(0, 7):.2f} m"
        )
        if not (main["to"].startswith("tank") and kind == "pressure_reducing_valve"):
            main["fittings"] = [*main.get("fittings", []), {"type": kind, "setting": setting}]
    return station, {"pumps.csv": pump_file(*rows)}
