"""CP-SAT and CBC: their environment, their cached models, and one run of each."""

import json
import re
import subprocess
import sys
import threading
import time
from collections import defaultdict

import cache
import models
import plans
from product import THREADS

ORTOOLS = "ortools==9.15.6755"
VENV = cache.CACHE / "venv"
PYTHON = VENV / "bin/python"

# Past these many variables a model is left out.
MOST_VARIABLES = {"time-indexed": 200_000, "intervals": 400_000, "cbc": 50_000}
CBC_GRACE_SECONDS = 3  # to write its schedule


def install():
    stamp = VENV / ORTOOLS
    if not stamp.exists():
        subprocess.run([sys.executable, "-m", "venv", VENV], check=True)
        subprocess.run([PYTHON, "-m", "pip", "install", "--quiet", ORTOOLS], check=True)
        stamp.touch()


def versions():
    banner = subprocess.check_output(["cbc", "-quit"], text=True)
    cbc = re.search(r"Version: (\S+)", banner)[1]
    return f"OR-Tools {ORTOOLS.split('==')[1]}, CBC {cbc}"


def model(plan, kind):
    """The model's folder and its number of variables, which is None if it is left out."""
    path, most = plans.path_of(plan), MOST_VARIABLES[kind]
    folder = cache.folder("models", "plans/*.py", "models/*.py", "build_model.py")
    folder /= f"{path.stem}-{kind}-{most}"
    if not (folder / "variables.json").exists():
        print(f"Building the {kind} model of {plan}", flush=True)
        install()
        subprocess.run(
            [PYTHON, cache.HERE / "build_model.py", kind, path, str(most), folder], check=True
        )
    return folder, json.loads((folder / "variables.json").read_text())


def run_cpsat(folder, seconds, maximum):
    command = [PYTHON, cache.HERE / "run_cpsat.py", folder / "model.txt", seconds, maximum, THREADS]
    return json.loads(subprocess.check_output(list(map(str, command)), timeout=seconds + 120))


def run_cbc(folder, seconds, solution):
    solution.unlink(missing_ok=True)
    command = [
        "stdbuf",
        "-oL",
        "cbc",
        folder / "model.mps",
        "-threads",
        THREADS,
        "-timeMode",
        "elapsed",
        "-seconds",
        seconds,
        "-solve",
        "-solution",
        solution,
    ]
    trace = []
    with subprocess.Popen(list(map(str, command)), stdout=subprocess.PIPE, text=True) as cbc:
        if not any("read with 0 errors" in line for line in cbc.stdout):
            raise RuntimeError(f"CBC could not read {folder}")
        began = time.monotonic()
        # CBC does not look at the clock while it solves a relaxation.
        killer = threading.Timer(seconds + CBC_GRACE_SECONDS, cbc.kill)
        killer.start()
        try:
            for line in cbc.stdout:
                if found := re.search(
                    r"(?:Integer solution of|Solution found of) (-[\d.e+]+)", line
                ):
                    score = round(-float(found[1]))
                    if not trace or score > trace[-1][1]:
                        trace.append((time.monotonic() - began, score))
        finally:
            killer.cancel()
    if cbc.returncode:
        return {"trace": trace, "values": None, "proven": False, "killed": True}

    verdict, *lines = solution.read_text().splitlines()
    if "no integer solution" in verdict:
        return {"trace": [], "values": None, "proven": False}
    values = defaultdict(int)
    for line in lines:
        *_, name, value, _ = line.split()
        values[int(name[1:])] = round(float(value))
    score = round(-float(verdict.split()[-1]))
    trace = [point for point in trace if point[1] <= score]
    if not trace or trace[-1][1] < score:
        trace.append((time.monotonic() - began, score))
    return {"trace": trace, "values": values, "proven": verdict.startswith("Optimal")}


def run(product, plan, kind, seconds, maximum):
    """One run: its trace of (seconds, score), without empty schedules, and what became of it."""
    folder, variables = model(plan, kind)
    result = {"variables": variables, "limit": seconds, "trace": []}
    if variables is None:
        return result
    if kind == "cbc":
        result |= run_cbc(folder, seconds, product.scratch / "cbc.txt")
    else:
        result |= run_cpsat(folder, seconds, maximum)
    if (values := result.pop("values")) is not None:
        choices = json.loads((folder / "choices.json").read_text())
        score = product.checked_score(plan, list(models.appointments(choices, values)))
        if score != result["trace"][-1][1]:
            raise RuntimeError(f"{kind} claims {result['trace'][-1][1]} for a schedule of {score}")
    return result | {"trace": [point for point in result["trace"] if point[1] > 0]}
