"""The measurements that each give a few rows of the table of targets."""

from itertools import product as combinations
from math import ceil
from statistics import median

import peers
from cases import SCALE
from figures import NEVER, duration, final_score, rounded, row, time_to

SHARE = 0.999  # of the sessions, for comparing plans of different sizes
CLEARLY_SOONER = 1.2
STOP_SECONDS = 0.1


def models(product, settings):
    """If the peers' models and our solver read a rule differently, their optima will differ."""
    differing = []
    for plan in settings.tiny:
        ours = product.trace(plan, 10, "exact")["score"]
        runs = [peers.run(product, plan, kind, 10, NEVER) for kind in peers.MOST_VARIABLES]
        if not all(run["proven"] and final_score(run["trace"]) == ours for run in runs):
            differing.append(f"`{plan}`")
    yield row(
        "The peers' models and `exact` prove the same optimum",
        "not on " + ", ".join(differing) if differing else f"on {len(settings.tiny)} tiny plans",
        "on all",
        not differing,
    )


def largest(product, settings):
    plan, output = settings.largest, product.scratch / "largest.kurplan"
    reports, processes, peaks, parses = [], [], [], []
    for seed in settings.seeds:
        report, seconds, megabytes = product.solve(plan, output, settings.limit(plan), seed)
        reports.append(report)
        processes.append(seconds)
        peaks.append(megabytes)
        parses.append(product.measure("tests/benchmark/parse", output)[0])

    placed, requested = min(report["placed"] for report in reports), reports[0]["requested"]
    yield row(
        f"`{plan}`: sessions placed", f"{placed:,} of {requested:,}", "all", placed == requested
    )
    parse = median(parses)
    for what, seconds in (
        ("solving", median(report["seconds"] for report in reports)),
        ("the whole process, with reading and writing", median(processes)),
    ):
        yield row(
            f"`{plan}`: {what}",
            f"{duration(seconds)}, {seconds / parse:.2f}× json-glib's parse of the solved file "
            f"({duration(parse)})",
            "at most 2×",
            placed == requested and seconds <= 2 * parse,
        )
    yield row(f"`{plan}`: peak memory", f"{max(peaks):.0f} MB", "under 300 MB", max(peaks) < 300)


def tenfold(product, settings):
    def to_share(plan):
        runs = [product.trace(plan, settings.limit(plan), seed=seed) for seed in settings.seeds[:3]]
        times = [time_to(run["trace"], ceil(SHARE * run["requested"]), column=2) for run in runs]
        return median(times), median(run["megabytes"] for run in runs)

    for small, large in settings.tenfold:
        (time, memory), (large_time, large_memory) = to_share(small), to_share(large)
        what, reached = f"From `{small}` to `{large}`", NEVER not in (time, large_time)
        ratio = f"{rounded(large_time / time)}×: " if reached else ""
        yield row(
            f"{what}: time to {SHARE:.1%} placed",
            f"{ratio}{duration(time)}, then {duration(large_time)}",
            "at most 15×",
            reached and large_time <= 15 * time,
        )
        yield row(
            f"{what}: peak memory",
            f"{rounded(large_memory / memory)}×: {memory:.0f} MB, then {large_memory:.0f} MB",
            "at most 12×",
            large_memory <= 12 * memory,
        )


def threads(product, settings):
    def to_goal(plan, count):
        goal, times = SCALE[plan].must, []
        for seed in settings.seeds:
            run = product.trace(plan, settings.limit(plan), threads=count, seed=seed, goal=goal)
            times.append(time_to(run["trace"], goal))
            if times.count(NEVER) > len(settings.seeds) // 2:
                return NEVER
        return median(times)

    for plan in settings.threaded:
        one, two = to_goal(plan, 1), to_goal(plan, 2)
        ratio = "" if NEVER in (one, two) else f"{one / two:.2f}× as fast: "
        yield row(
            f"Two threads on `{plan}`, to a score of {SCALE[plan].must:,}",
            f"{ratio}{duration(two)}; with one, {duration(one)}",
            f"clearly sooner: {CLEARLY_SOONER}×",
            two < NEVER and one >= CLEARLY_SOONER * two,
        )


def stop(product, settings):
    for plan in settings.stopped:
        delays = []
        for algorithm, after in combinations(
            ("auto", "exact", "paper", "exhaustive"), (0.005, 0.05, 0.5)
        ):
            run = product.trace(plan, 10, algorithm, stop_after=after)
            if run["seconds"] > run["stopped_at"]:
                delays.append((run["seconds"] - run["stopped_at"], algorithm))
        worst, algorithm = max(delays)
        yield row(
            f"From Stop to a checked schedule in the plan, on `{plan}`",
            f"median {duration(median(delay for delay, _ in delays))}, "
            f"worst {duration(worst)} (`{algorithm}`) of {len(delays)} stops",
            f"aim {duration(STOP_SECONDS)}",
            worst <= STOP_SECONDS,
        )
