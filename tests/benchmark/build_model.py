"""Writes one peer's model of a plan. It runs in the virtual environment that has ortools.

usage: build_model.py time-indexed|intervals|cbc PLAN MOST_VARIABLES FOLDER
"""

import json
import sys
from pathlib import Path

from ortools.sat.python.cp_model import CpModel

import cache
from models import TooLarge
from models.intervals import Intervals
from models.time_indexed import TimeIndexed
from plans.plan import Plan


def write_model(kind, plan, most, folder):
    model = CpModel()
    built = Intervals(plan, model, most) if kind == "intervals" else TimeIndexed(plan, most)
    (folder / "choices.json").write_text(json.dumps(built.choices()))
    if kind == "cbc":
        (folder / "model.mps").write_text(built.for_cbc())
        return built.size
    if kind == "time-indexed":
        built.for_cpsat(model)
    if not model.export_to_file(str(folder / "model.txt")):
        sys.exit(f"Could not write the model in {folder}")
    return len(model.proto.variables)


def main(kind, path, most, folder):
    plan, folder = Plan.read(path), Path(folder)
    if plan.doc.get("appointments"):
        sys.exit(f"{path} has appointments, which the models would ignore")
    folder.mkdir(exist_ok=True)
    try:
        variables = write_model(kind, plan, int(most), folder)
    except TooLarge:
        variables = None
    cache.write_whole(folder / "variables.json", json.dumps(variables))


if __name__ == "__main__":
    main(*sys.argv[1:])
