"""Measures Kurplan and writes help/reference/benchmarks.md.

With no PART, it measures everything. The results of the parts not named are kept.

  prepare   only generate the plans, install OR-Tools and build the peers' models
  report    only write the page again from the saved results

  models    the peers' models agree with our solver on tiny plans
  largest   the paper's largest size, beside a bare parse of the file
  tenfold   ten times the patients
  threads   two threads beside one
  stop      the delay after Stop
  paper     the paper's experiment
  peers     beside CP-SAT and CBC; this takes most of the time

The name of each benchmark() in a meson.build is a part too.
"""

import argparse
import json
import os
import platform
import re
import signal
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

import cache
import compare
import paper
import peers
import plans
import programs
import report
import targets
from cases import QUICK, Settings
from product import THREADS, Product


def describe_run(build):
    def first(pattern, path):
        found = re.search(pattern, Path(path).read_text(), re.MULTILINE)
        return found[1] if found else platform.machine()

    processor = first(r"^model name\s*: (.*)", "/proc/cpuinfo")
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    system = platform.freedesktop_os_release()["PRETTY_NAME"]
    compiler = json.loads((build / "compile_commands.json").read_text())[0]["command"].split(" -")[
        0
    ]
    compiler = subprocess.check_output([*compiler.split(), "--version"], text=True).splitlines()[0]
    options = json.loads((build / "meson-info/intro-buildoptions.json").read_text())
    level = next(option["value"] for option in options if option["name"] == "optimization")
    return (
        f"{time.strftime('%Y-%m-%d %H:%M')}, on {len(os.sched_getaffinity(0))} cores of "
        f"{processor} with {memory:.0f} GiB (load {os.getloadavg()[0]:.1f} at the start), "
        f"{system}, {compiler} at -O{level}, {peers.versions()}"
    )


def prepare(settings, declared):
    print(f"Plans and models are kept in {cache.CACHE}. Making them takes some minutes, once.")
    peers.install()
    for plan in settings.plans():
        plans.path_of(plan)
    for program in declared.values():
        programs.command(program)
    for plan in (*settings.compared, *settings.tiny):
        for kind in peers.MOST_VARIABLES:
            peers.model(plan, kind)


def list_parts(product, settings, declared, earlier_peers):
    """For each part, the function that yields its records, and about how long it takes."""
    return {
        "models": (partial(targets.models, product, settings), 15),
        "largest": (partial(targets.largest, product, settings), 15),
        "tenfold": (partial(targets.tenfold, product, settings), 30),
        "threads": (partial(targets.threads, product, settings), 45),
        "stop": (partial(targets.stop, product, settings), 25),
        "paper": (partial(paper.measure, product, settings), 55),
        **{name: (partial(programs.measure, product, p), 25) for name, p in declared.items()},
        "peers": (
            partial(compare.measure, product, settings, earlier_peers),
            compare.estimate(settings, earlier_peers),
        ),
    }


def run_part(part, measure, save):
    """Saves each record as it comes. A part that fails does not cost the others their turn."""
    try:
        for record in measure():
            part["records"].append(record)
            save()
            print(
                "  ", record["plan"] if isinstance(record, dict) else " | ".join(record), flush=True
            )
        part["fault"] = None
    except (RuntimeError, ValueError, OSError, subprocess.SubprocessError) as error:
        print(error, file=sys.stderr)
        part["fault"] = "it failed"
    save()


def parse_arguments():
    parser = argparse.ArgumentParser(
        "./run bench", description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("parts", nargs="*", metavar="PART")
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument(
        "--quick",
        action="store_true",
        help="a short trial on small plans, which leaves help/ alone",
    )
    parser.add_argument(
        "--reuse-peers",
        action="store_true",
        help="run the peers only on plans for which no result is saved",
    )
    return parser.parse_args()


def main():
    arguments = parse_arguments()
    build, settings = arguments.build.resolve(), QUICK if arguments.quick else Settings()
    folder = cache.CACHE / ("quick" if arguments.quick else "results")
    folder.mkdir(parents=True, exist_ok=True)
    saved = folder / "results.json"
    results = json.loads(saved.read_text()) if saved.exists() else {}
    page_folder = folder if arguments.quick else report.PAGE.parent
    if arguments.parts == ["report"]:
        if not results:
            sys.exit("No results are saved.")
        return report.write(results, page_folder)

    declared = programs.declared(build)
    prepare(settings, declared)
    peer_file = folder / "peers.json"
    peer_runs = json.loads(peer_file.read_text()) if peer_file.exists() else {}

    def save():
        cache.write_whole(saved, json.dumps(results))
        peer_runs.update(
            (r["plan"], r["peers"]) for r in results.get("peers", {}).get("records", [])
        )
        cache.write_whole(peer_file, json.dumps(peer_runs))
        report.write(results, page_folder)

    os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:THREADS])
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with tempfile.TemporaryDirectory() as scratch:
        parts = list_parts(
            Product(build, Path(scratch)),
            settings,
            declared,
            dict(peer_runs) if arguments.reuse_peers else {},
        )
        only_prepare = arguments.parts == ["prepare"]
        chosen = list(parts) if only_prepare or not arguments.parts else arguments.parts
        if unknown := set(chosen) - set(parts):
            sys.exit(f"No such part: {', '.join(unknown)}. There are: {', '.join(parts)}.")
        if not arguments.quick:
            print(
                f"Measuring takes about {sum(parts[name][1] for name in chosen) / 60:.0f} minutes."
            )
        if only_prepare:
            return None
        if not arguments.parts:
            results.clear()
        run, began = describe_run(build), time.monotonic()
        for name in chosen:
            print(f"{name}, from minute {(time.monotonic() - began) / 60:.1f}", flush=True)
            results[name] = {"run": run, "records": [], "fault": "it was interrupted"}
            save()
            run_part(results[name], parts[name][0], save)

    print(f"\n{report.markdown(results)}\n\nWritten to {page_folder / report.PAGE.name}")
    return any(results[name]["fault"] for name in chosen)


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit("Interrupted. The page has what was measured; --reuse-peers goes on from there.")
