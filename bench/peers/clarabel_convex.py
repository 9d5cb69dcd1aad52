"""Solves a design instance without fixed costs by Clarabel.

Usage: clarabel_convex.py INSTANCE.json GAP

Minimise sum(c y) over unit flows f, subject to sum(w) <= B, y <= its limit and |f|^(r+1) <= w y^r. The last is a power
cone; for r = 1 a second-order cone is tried as well. Clarabel is sensitive to scaling, so each form is tried in eight
scalings. The fastest run that is solved counts, by Clarabel's own clock, which leaves out building the matrices.
"""

import itertools
import json
import sys

import clarabel
import numpy as np
from scipy import sparse

REPEATS = 3


def build(instance, second_order, scale_sizes):
    """The costs, matrix, right-hand side and cones over the variables (f, y, w)."""
    terms, edges = instance["attributes"], instance["edges"]
    exponent, count = terms["exponent"], len(edges)
    # In these units the bound is 1.
    unit = terms.get("demand", 1) / terms["potentialBound"] ** (1 / exponent)
    price = unit * np.array([edge["attributes"].get("variableCost", 0) for edge in edges])
    limit = np.array([float(edge["attributes"].get("maxConductance", "inf")) for edge in edges]) / unit
    bounded = np.isfinite(limit)
    typical = np.median(limit[bounded]) if scale_sizes else 1

    index = {node["key"]: row for row, node in enumerate(instance["nodes"])}
    ends = [index[edge[end]] for end in ("source", "target") for edge in edges]
    signs = np.repeat([1.0, -1.0], count)
    incidence = sparse.csr_matrix((signs, (ends, np.tile(np.arange(count), 2))), shape=(len(index), count))
    kept = np.arange(len(index)) != index[terms["sink"]]
    supply = (np.arange(len(index)) == index[terms["source"]]).astype(float)[kept]

    flow, size, energy = (sparse.eye(count, 3 * count, block * count, format="csr") for block in range(3))
    drop, share = energy * typical**exponent, size / typical
    if second_order:
        members, cone = [drop + share, drop - share, 2 * flow], clarabel.SecondOrderConeT(3)
    else:
        members, cone = [drop, share, flow], clarabel.PowerConeT(1 / (exponent + 1))
    by_edge = sparse.vstack(members, format="csr")[np.arange(3 * count).reshape(3, count).T.ravel()]
    total_energy = sparse.csr_matrix(energy.sum(axis=0))
    matrix = sparse.vstack([incidence[kept] @ flow, total_energy, size[bounded], -by_edge], format="csc")
    right = np.concatenate([supply, [1], limit[bounded], np.zeros(3 * count)])
    cones = [clarabel.ZeroConeT(len(supply)), clarabel.NonnegativeConeT(1 + int(bounded.sum()))] + [cone] * count
    return size.T @ price, matrix, right, cones


def solve(instance, gap, second_order, scale_sizes, scale_costs, demand):
    costs, matrix, right, cones = build(instance, second_order, scale_sizes)
    money = costs[costs > 0].mean() if scale_costs else 1
    settings = clarabel.DefaultSettings()
    settings.verbose = False
    settings.max_threads = 1
    settings.tol_gap_rel = settings.tol_feas = gap
    no_squares = sparse.csc_matrix((len(costs), len(costs)))
    solution = clarabel.DefaultSolver(no_squares, costs / money, matrix, right * demand, cones, settings).solve()
    return {
        "solved": solution.status == clarabel.SolverStatus.Solved,
        "cones": "second-order" if second_order else "power",
        "seconds": solution.solve_time,
        "cost": solution.obj_val * money / demand,
    }


def rank(run):
    return not run["solved"], run["seconds"]


def main(path, gap):
    with open(path, encoding="utf-8") as file:
        instance = json.load(file)
    forms = [False, True] if instance["attributes"]["exponent"] == 1 else [False]
    choices = itertools.product(forms, [False, True], [False, True], [1, 100])
    best = min(choices, key=lambda choice: rank(solve(instance, float(gap), *choice)))
    print(json.dumps(min((solve(instance, float(gap), *best) for _ in range(REPEATS)), key=rank)))


if __name__ == "__main__":
    main(*sys.argv[1:])
