"""Solves a network question with SCIP, from the data of `formulateNetwork`: merged parallel edges and proven ranges.

Usage: FILE MODEL GAP SECONDS [PARAMETER=VALUE ...], such as nlp/disable=true or separating=FAST.
The models differ in how they state a corridor's law:
  plain    a binary, a flow and a power for each size and direction
  sizes    the same, with the tangents and chord of its hull
  load     the same linear part, but one power for each direction, of the flow over the conductance
  ordered  `load`, branching on directions first, and then on "this size or a dearer one", which halves a catalogue
  signed   a binary for each size alone, and one signed power for the corridor
  big-m    at exponent 1, the textbook's disjunctive model; there `sizes` and `load` are the linear hull
"""

import json
import resource
import sys
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from pyscipopt import SCIP_PARAMSETTING, Model, quicksum

TANGENTS = 3
DIRECTION_PRIORITY = 2
SIZE_PRIORITY = 1


@dataclass
class Way:
    """In units of the question's scales. `conductance` is None without a law."""

    option: int
    flow: tuple
    drop: tuple
    conductance: float | None
    limits: list


def scaled(pair: list, unit: float) -> tuple:
    return tuple(0.0 if abs(float(end) / unit) < 1e-9 else float(end) / unit for end in pair)


def read_way(way: dict, question: dict) -> Way:
    flow, potential = question["scales"]["flow"], question["scales"]["potential"]
    law = way.get("law")
    if law and (law["potentialOffset"] or law["quadraticLoss"] or law["reynoldsPerFlow"]):
        sys.exit("only plain power laws are modelled")
    conductance = law and law["conductance"] * potential ** (1 / question["exponent"]) / flow
    limits = [(limit["source"], limit["target"], limit["most"] / potential) for limit in way["endLimits"]]
    return Way(way["option"], scaled(way["flow"], flow), scaled(way["drop"], potential), conductance, limits)


def join_directions(ways: list) -> list:
    joined = []
    for way in ways:
        last = joined[-1] if joined else None
        if last and last.conductance and way.conductance and last.option == way.option:
            last.flow, last.drop = (last.flow[0], way.flow[1]), (last.drop[0], way.drop[1])
        else:
            joined.append(way)
    return joined


def switched(model: Model, ends: tuple, on):
    """A quantity between the ends if `on` is 1, and otherwise 0."""
    low, high = ends
    if high - low < 1e-10:
        return low * on
    value = model.addVar(lb=min(low, 0), ub=max(high, 0))
    model.addCons(value <= high * on)
    model.addCons(value >= low * on)
    return value


def bounded(model: Model, value, low: float, high: float):
    variable = model.addVar(lb=low, ub=high)
    model.addCons(variable == value)
    return variable


def add_switch(model: Model, value, priority: int) -> None:
    """A binary to branch on before the single sizes, which presolve must not substitute away."""
    switch = model.addVar(vtype="B")
    model.addCons(switch == value)
    model.chgVarBranchPriority(switch, priority)
    model.markDoNotAggrVar(switch)
    model.markDoNotMultaggrVar(switch)


def add_direction(model: Model, runs: list, sign: int, r: float, form: str):
    """The loss of the sizes whose flow has this sign."""
    loads, losses, most = [], [], 0
    for way, on, flow in runs:
        low, high = sorted(sign * end / way.conductance for end in way.flow)
        load, loss = sign * flow / way.conductance, model.addVar(ub=high**r)
        slope = (high**r - low**r) / (high - low) if high - low > 1e-9 else r * high ** (r - 1)
        if form != "plain":
            model.addCons(loss <= low**r * on + slope * (load - low * on))
        for step in range(0 if form == "plain" else TANGENTS + 1):
            at = low + (high - low) * step / TANGENTS
            model.addCons(loss >= at**r * on + r * at ** (r - 1) * (load - at * on))
        if form in ("plain", "sizes"):
            model.addCons(loss == bounded(model, load, 0, high) ** r)
        loads.append(load)
        losses.append(loss)
        most = max(most, high)
    if form in ("load", "ordered"):
        model.addCons(quicksum(losses) == bounded(model, quicksum(loads), 0, most) ** r)
    if len(runs) > 1 and form == "ordered":
        add_switch(model, quicksum(on for _, on, _ in runs), DIRECTION_PRIORITY)
    elif len(runs) > 1:
        model.addCons(model.addVar(vtype="B") == quicksum(on for _, on, _ in runs))
    return quicksum(losses)


def add_law(model: Model, runs: list, fall, r: float, form: str) -> None:
    if form == "big-m":
        low, high = min(way.drop[0] for way, _, _ in runs), max(way.drop[1] for way, _, _ in runs)
        for way, on, flow in runs:
            least, most = (flow / way.conductance,) * 2 if way.conductance else (end * on for end in way.drop)
            model.addCons(fall <= most + high * (1 - on))
            model.addCons(fall >= least + low * (1 - on))
        return
    pipes = [run for run in runs if run[0].conductance]
    drops = [switched(model, way.drop, on) for way, on, _ in runs if not way.conductance]
    load = quicksum(flow / way.conductance for way, _, flow in pipes)
    if r == 1:
        drops.append(load)
    elif form == "signed" and pipes:
        ends = [0] + [end / way.conductance for way, _, _ in pipes for end in way.flow]
        load = bounded(model, load, min(ends), max(ends))
        drops.append(load**r if min(ends) == 0 else load * abs(load) ** (r - 1))
    else:
        for sign in (1, -1):
            alike = [run for run in pipes if (run[0].flow[0] < 0) == (sign < 0)]
            if alike:
                drops.append(sign * add_direction(model, alike, sign, r, form))
    model.addCons(fall == quicksum(drops))


def add_scenario(model: Model, question: dict, scenario: dict, choices: list, form: str) -> None:
    ranges = [scaled(pair, question["scales"]["potential"]) for pair in scenario["potentials"]]
    potentials = [model.addVar(lb=low, ub=high) for low, high in ranges]
    leaving = defaultdict(list)
    for corridor, options, listed in zip(question["corridors"], choices, scenario["ways"]):
        source, target = corridor["source"], corridor["target"]
        ways = [read_way(way, question) for way in listed]
        ways = join_directions(ways) if form == "signed" else ways
        runs = []
        for option, taken in enumerate(options):
            own = [way for way in ways if way.option == option]
            switches = [taken] if len(own) == 1 else [model.addVar(vtype="B") for _ in own]
            if len(own) != 1:
                model.addCons(quicksum(switches) == taken)
            runs += [(way, on, switched(model, way.flow, on)) for way, on in zip(own, switches)]
        for way, on, flow in runs:
            leaving[source].append(flow)
            leaving[target].append(-flow)
            for at_source, at_target, most in way.limits:
                excess = at_source * ranges[source][at_source > 0] + at_target * ranges[target][at_target > 0] - most
                if excess > 0:
                    ends = at_source * potentials[source] + at_target * potentials[target]
                    model.addCons(ends <= most + excess * (1 - on))
        add_law(model, runs, potentials[source] - potentials[target], question["exponent"], form)
    for node, flows in leaving.items():
        bounded(model, quicksum(flows), *scaled(scenario["balances"][node], question["scales"]["flow"]))


def build(model: Model, question: dict, form: str) -> None:
    choices = []
    for index, corridor in enumerate(question["corridors"]):
        if corridor["leader"] != index or any("continuous" in option for option in corridor["options"]):
            sys.exit("only catalogues without groups are modelled")
        choices.append([model.addVar(vtype="B", obj=option["cost"]) for option in corridor["options"]])
        model.addCons(quicksum(choices[-1]) == 1)
        if form == "ordered" and len(choices[-1]) > 2:
            by_cost = sorted(choices[-1], key=lambda choice: choice.getObj())
            for first in range(1, len(by_cost)):
                add_switch(model, quicksum(by_cost[first:]), SIZE_PRIORITY)
    if "scenarios" not in question:
        model.addCons(model.addVar() <= -1)
    for scenario in question.get("scenarios", []):
        add_scenario(model, question, scenario, choices, form)


def main(path: str, form: str, gap: str, seconds: str, *parameters: str) -> None:
    model = Model()
    model.hideOutput()
    build(model, json.loads(Path(path).read_text(encoding="utf-8")), form)
    model.setParam("nlpi/ipopt/optfile", str(Path(__file__).with_name("ipopt.opt")))
    model.setParams({"limits/gap": float(gap), "limits/time": float(seconds)})
    emphases = {"separating": model.setSeparating, "heuristics": model.setHeuristics, "presolving": model.setPresolve}
    for name, value in (word.split("=") for word in parameters):
        if name in emphases:
            emphases[name](getattr(SCIP_PARAMSETTING, value))
        else:
            model.setParam(name, json.loads(value))
    model.optimize()
    kilobytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1024 if sys.platform == "darwin" else 1)
    answer = {
        "version": f"{model.getMajorVersion()}.{model.getMinorVersion()}.{model.getTechVersion()}",
        "status": model.getStatus(),
        "seconds": model.getSolvingTime(),
        "cost": model.getPrimalbound() if model.getNSols() > 0 else None,
        "lowerBound": model.getDualbound(),
        "megabytes": kilobytes / 1024,
    }
    print(json.dumps(answer))


main(*sys.argv[1:])
