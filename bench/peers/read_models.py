"""Solves exported model files with SCIP. Arguments: the time limit for each, then the files."""

import json
import sys

from pyscipopt import Model


def solve(path: str, seconds: float) -> dict:
    model = Model()
    model.hideOutput()
    model.readProblem(path)
    model.setParams({"limits/time": seconds, "limits/gap": 1e-6})
    model.optimize()
    cost = model.getObjVal() if model.getNSols() > 0 else None
    return {"status": model.getStatus(), "cost": cost, "seconds": model.getSolvingTime()}


print(json.dumps([solve(path, float(sys.argv[1])) for path in sys.argv[2:]]))
