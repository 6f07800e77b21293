"""Runs the programs of a build and reads their answers."""

import json
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

import plans

THREADS = 2
PATIENCE = 60  # seconds past a time limit, after which a program is taken to hang


@dataclass
class Product:
    build: Path
    scratch: Path

    def measure(self, program, *arguments, limit=0):
        """The program's JSON answer, the whole process's seconds, and its peak memory in MB."""
        # A child of Python would start out with Python's own peak as its record.
        memory = self.scratch / "kilobytes"
        command = [
            "time",
            "-f",
            "%M",
            "-o",
            memory,
            "timeout",
            "-s",
            "KILL",
            limit + PATIENCE,
            self.build / program,
            *arguments,
        ]
        began = time.monotonic()
        output = subprocess.check_output(list(map(str, command)))
        return json.loads(output), time.monotonic() - began, int(memory.read_text()) * 1024 / 1e6

    def trace(self, plan, limit, algorithm="auto", threads=THREADS, seed=1, goal=0, stop_after=0):
        answer, _, megabytes = self.measure(
            "tests/benchmark/trace",
            plans.path_of(plan),
            "--algorithm",
            algorithm,
            "--time-limit",
            limit,
            "--threads",
            threads,
            "--seed",
            seed,
            "--goal",
            goal,
            "--stop-after",
            stop_after,
            limit=limit,
        )
        return answer | {"megabytes": megabytes}

    def solve(self, plan, output, limit, seed):
        return self.measure(
            "src/cli/kurplan-cli",
            "solve",
            plans.path_of(plan),
            "-o",
            output,
            "--json",
            "--no-polish",
            "--time-limit",
            limit,
            "--threads",
            THREADS,
            "--seed",
            seed,
            limit=limit,
        )

    def checked_score(self, plan, appointments):
        """The score of a peer's schedule, which our checker must accept."""
        doc = json.loads(plans.path_of(plan).read_text(encoding="utf-8"))
        path = self.scratch / "peer.kurplan"
        path.write_text(json.dumps(doc | {"appointments": appointments}), encoding="utf-8")
        done = subprocess.run(
            [self.build / "src/cli/kurplan-cli", "check", path], capture_output=True, text=True
        )
        if done.returncode:
            raise RuntimeError(f"A peer's schedule is refused: {done.stdout[:500]}{done.stderr}")
        worth = {
            prescription["id"]: prescription.get("priority", 1)
            for patient in doc["patients"]
            for prescription in patient["prescriptions"]
        }
        return sum(worth[appointment["prescription"]] for appointment in appointments)
