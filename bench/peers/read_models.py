"""Solves exported model files with SCIP. Arguments: the time limit for each, perhaps --no-probing, then the files."""

import json
import sys

from pyscipopt import Model


def solve(path: str, seconds: float, probing: bool) -> dict:
    model = Model()
    model.hideOutput()
    model.readProblem(path)
    model.setParams({"limits/time": seconds, "limits/gap": 1e-6})
    if not probing:
        model.setParam("propagating/probing/maxprerounds", 0)
    model.optimize()
    cost = model.getObjVal() if model.getNSols() > 0 else None
    return {"status": model.getStatus(), "cost": cost, "seconds": model.getSolvingTime()}


paths = [word for word in sys.argv[2:] if word != "--no-probing"]
print(json.dumps([solve(path, float(sys.argv[1]), "--no-probing" not in sys.argv) for path in paths]))
