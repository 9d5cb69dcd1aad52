"""Solves one design instance with SCIP, in the best formulation known to us. Usage: FILE GAP SECONDS"""

import json
import resource
import sys
from collections import defaultdict
from pathlib import Path

from pyscipopt import Model, quicksum


def conserve(model: Model, instance: dict, flows: list) -> None:
    leaving = defaultdict(list)
    for edge, flow in zip(instance["edges"], flows):
        leaving[edge["source"]].append(flow)
        leaving[edge["target"]].append(-flow)
    source, sink = instance["attributes"]["source"], instance["attributes"]["sink"]
    for node, terms in leaving.items():
        model.addCons(quicksum(terms) == (node == source) - (node == sink))


def add_path_model(model: Model, instance: dict, r: float, bound: float) -> None:
    """Problem (13), with a binary for each direction of an edge."""
    flows, lengths, fixed = [], [], []
    for edge in instance["edges"]:
        forward, backward = model.addVar(vtype="B"), model.addVar(vtype="B")
        costs = edge["attributes"]
        flows.append(forward - backward)
        lengths.append((costs.get("variableCost", 0) / bound ** (1 / r)) ** (r / (r + 1)) * (forward + backward))
        fixed.append(costs.get("fixedCost", 0) * (forward + backward))
    conserve(model, instance, flows)
    length, sizing = model.addVar(), model.addVar()
    model.addCons(quicksum(lengths) <= length)
    model.addCons(length ** ((r + 1) / r) <= sizing)
    model.setObjective(sizing + quicksum(fixed))
    # Otherwise presolve expands the power of the sum, and never ends.
    model.setParam("presolving/donotmultaggr", True)


def add_energy(model: Model, load, conductance, r: float):
    """A variable that is at least load^(r+1) / conductance^r, by rotated cones where r allows."""
    energy = model.addVar()
    if r == 1:
        model.addCons(load * load <= energy * conductance)
    elif r == 2:
        helper = model.addVar()
        model.addCons(helper * helper <= energy * load)
        model.addCons(load * load <= helper * conductance)
    else:
        model.addCons(load <= energy ** (1 / (r + 1)) * conductance ** (r / (r + 1)))
    return energy


def add_convex_model(model: Model, instance: dict, r: float, bound: float) -> None:
    """The energy form, which is convex but for its binaries; no edge carries more than the demand."""
    flows, energies, prices = [], [], []
    for edge in instance["edges"]:
        costs = edge["attributes"]
        sizes = [{"fixedCost": size["cost"], "maxConductance": size["conductance"]} for size in costs.get("sizes", [])]
        loads, choices = [], []
        for option in sizes or [costs]:
            built, load = model.addVar(vtype="B"), model.addVar(ub=1)
            conductance = model.addVar(ub=option["maxConductance"])
            model.addCons(load <= built)
            model.addCons(conductance <= option["maxConductance"] * built)
            energies.append(add_energy(model, load, conductance, r))
            prices.append(option.get("fixedCost", 0) * built + option.get("variableCost", 0) * conductance)
            loads.append(load)
            choices.append(built)
        if sizes:
            model.addCons(quicksum(choices) <= 1)
        flow = model.addVar(lb=-1, ub=1)
        model.addCons(flow <= quicksum(loads))
        model.addCons(-flow <= quicksum(loads))
        flows.append(flow)
    conserve(model, instance, flows)
    model.addCons(quicksum(energies) <= bound)
    model.setObjective(quicksum(prices))


def main(path: str, gap: str, seconds: str) -> None:
    with open(path, encoding="utf-8") as file:
        instance = json.load(file)
    attributes = instance["attributes"]
    r = attributes["exponent"]
    bound = attributes["potentialBound"] / attributes.get("demand", 1) ** r
    bounded = any({"sizes", "maxConductance"} & edge["attributes"].keys() for edge in instance["edges"])
    model = Model()
    model.hideOutput()
    (add_convex_model if bounded else add_path_model)(model, instance, r, bound)
    model.setParam("nlpi/ipopt/optfile", str(Path(__file__).with_name("ipopt.opt")))
    model.setParam("limits/gap", float(gap))
    model.setParam("limits/time", float(seconds))
    model.optimize()
    kilobytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1024 if sys.platform == "darwin" else 1)
    answer = {
        "version": f"{model.getMajorVersion()}.{model.getMinorVersion()}.{model.getTechVersion()}",
        "status": model.getStatus(),
        "seconds": model.getSolvingTime(),
        "cost": model.getPrimalbound(),
        "lowerBound": model.getDualbound(),
        "megabytes": kilobytes / 1024,
    }
    print(json.dumps(answer))


main(*sys.argv[1:])
