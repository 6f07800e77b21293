"""The paper's experiment: exhaustive search, its algorithm and ours, against the graph's size."""

from math import log
from statistics import linear_regression

import plans
from figures import duration, row, time_to
from plans.plan import Plan
from plans.records import FIRST_DAY

ALGORITHMS = "exhaustive", "paper", "auto"


def count_vertices(name):
    """Slots and sessions. In a `day` plan a room offers one procedure, and a session is single."""
    plan = Plan.read(plans.path_of(name))
    examples = {course.procedure: course for course in plan.courses.values()}
    slots = sum(
        plan.places(i) * len(plan.starts(examples[procedure], i, FIRST_DAY))
        for i, room in plan.rooms.items()
        for procedure in room["procedures"]
        if procedure in examples
    )
    return slots + len(plan.courses)


def measure(product, settings):
    for plan in (*settings.small_days, *settings.paper_days):
        record = {
            "plan": plan,
            "vertices": count_vertices(plan),
            "small": plan in settings.small_days,
        }
        limits = settings.exhaustive_seconds, settings.paper_seconds, settings.limit(plan)
        for algorithm, limit in zip(ALGORITHMS, limits):
            seeds = settings.seeds if algorithm == "auto" else settings.seeds[:1]
            runs = [product.trace(plan, limit, algorithm, seed=seed) for seed in seeds]
            run = sorted(runs, key=lambda run: run["seconds"])[len(runs) // 2]
            record["requested"] = run["requested"]
            record[algorithm] = {
                "placed": run["placed"],
                "first": time_to(run["trace"], 1),
                "found": time_to(run["trace"], run["score"]),
                "seconds": run["seconds"],
                "limit": limit,
                # The solver keeps a little of its limit back for handing over the schedule.
                "ended": run["score"] == run["bound"] or run["seconds"] < 0.8 * limit,
            }
        yield record


def growth(what, points):
    """A row for the slope of (vertices, seconds) on logarithmic scales."""
    sizes = [vertices for vertices, _ in points]
    if len(set(sizes)) < 2:
        return row(what, "unknown: measured on fewer than two sizes")
    slope, _ = linear_regression([log(n) for n in sizes], [log(seconds) for _, seconds in points])
    span = f"{len(sizes)} plans of {min(sizes):,} to {max(sizes):,} vertices"
    return row(what, f"as vertices to the power {slope:.2f}, on {span}", "the paper says 1")


def target_rows(records):
    sized = [record for record in records if not record["small"]]
    firsts = [(r["vertices"], r["paper"]["first"]) for r in sized if r["paper"]["placed"]]
    yield growth("Growth of `paper`'s time to its first schedule", firsts)
    for algorithm in ("paper", "auto"):
        ends = [(r["vertices"], r[algorithm]["seconds"]) for r in sized if r[algorithm]["ended"]]
        yield growth(f"Growth of `{algorithm}`'s time to its end, where that is in the limit", ends)


def describe(run):
    if run["ended"]:
        return f"{run['placed']:,} in {duration(run['seconds'])}"
    found = f", found at {duration(run['found'])}" if run["placed"] else ""
    return f"{run['placed']:,} when stopped at {duration(run['limit'])}{found}"


def table(records):
    yield ["Plan", "Vertices", "Sessions", *(f"`{algorithm}` places" for algorithm in ALGORITHMS)]
    for record in records:
        yield [
            f"`{record['plan']}`",
            f"{record['vertices']:,}",
            f"{record['requested']:,}",
            *(describe(record[algorithm]) for algorithm in ALGORITHMS),
        ]
