"""The benchmark programs that the build declares with meson's benchmark().

An argument `plan:NAME` becomes the path of that synthetic plan. A program in the suite `display`
runs under Xvfb. Each line that it prints with four tab-separated fields is a row of the table of
targets: what, measured, target or -, and met, missed or -.
"""

import json
import os
import subprocess

import plans

PATIENCE = 180  # seconds


def declared(build):
    listing = subprocess.check_output(["meson", "introspect", "--benchmarks", build])
    return {program["name"]: program for program in json.loads(listing)}


def command(program):
    words = [
        str(plans.path_of(word.removeprefix("plan:"))) if word.startswith("plan:") else word
        for word in program["cmd"]
    ]
    if any(suite.endswith(":display") for suite in program["suite"]):
        return [
            "xvfb-run",
            "-a",
            "-s",
            "-screen 0 1920x1080x24",
            "dbus-run-session",
            "--",
            "timeout",
            str(PATIENCE),
            *words,
        ]
    return ["timeout", str(PATIENCE), *words]


def measure(product, program):
    # The tests' settings for finding faults would slow the allocator down.
    env = os.environ | {key: value for key, value in program["env"].items() if key != "G_SLICE"}
    output = subprocess.check_output(
        command(program), cwd=program["workdir"] or product.build, env=env, encoding="utf-8"
    )
    rows = [line.split("\t") for line in output.splitlines() if line.count("\t") == 3]
    if not rows:
        raise RuntimeError(f"{program['name']} printed no row")
    return rows
