"""Solves a model with CP-SAT and prints the result as JSON. It runs in the virtual environment.

usage: run_cpsat.py MODEL SECONDS MAXIMUM WORKERS

It stops at the score MAXIMUM, without waiting for a proof. The clock starts after loading.
"""

import json
import os
import sys
import threading
import time
from pathlib import Path

from ortools.sat.python import cp_model

GRACE_SECONDS = 1


class Recorder(cp_model.CpSolverSolutionCallback):
    def __init__(self, seconds, maximum):
        super().__init__()
        self.seconds, self.maximum = seconds, maximum
        self.found = [], None  # the trace and its last response, replaced together
        self.ended = threading.Event()
        self.began = time.monotonic()

    def on_solution_callback(self):
        elapsed, score = time.monotonic() - self.began, round(self.objective_value)
        if elapsed <= self.seconds:
            self.found = [*self.found[0], (elapsed, score)], self.response_proto
        if score >= self.maximum:
            self.ended.set()


def main(path, seconds, maximum, workers):
    model, solver, outcome = cp_model.CpModel(), cp_model.CpSolver(), {}
    if not model.proto.parse_text_format(Path(path).read_text()):
        sys.exit(f"Could not read {path}")
    solver.parameters.max_time_in_seconds = float(seconds)
    solver.parameters.num_workers = int(workers)

    def solve():
        try:
            outcome["status"] = solver.solve(model, recorder)
        finally:
            recorder.ended.set()

    recorder = Recorder(float(seconds), float(maximum))
    threading.Thread(target=solve, daemon=True).start()
    recorder.ended.wait(float(seconds) + GRACE_SECONDS)
    if outcome.get("status") in (cp_model.MODEL_INVALID, cp_model.INFEASIBLE):
        sys.exit(f"CP-SAT refused {path}: {outcome['status']}")
    trace, response = recorder.found
    values = list(response.solution) if response else None
    proven = outcome.get("status") == cp_model.OPTIMAL
    print(json.dumps({"trace": trace, "values": values, "proven": proven}), flush=True)
    # Some phases of CP-SAT do not look at the clock, so it is not waited for.
    os._exit(0)


if __name__ == "__main__":
    main(*sys.argv[1:])
