"""Our solver beside CP-SAT and CBC. A record holds all that was measured on one plan."""

from statistics import geometric_mean, median

import peers
from cases import SCALE
from figures import NEVER, duration, final_score, rounded, row, score_at, time_to

CPSAT_MODELS = "time-indexed", "intervals"
NEAR = 0.99  # of our score: a CP-SAT result that is worth having


def run_peers(product, settings, case):
    runs, seconds = {}, settings.peer_seconds
    for kind in CPSAT_MODELS:
        runs[kind] = peers.run(product, case.plan, kind, seconds, case.maximum)
        trace = runs[kind]["trace"]
        if trace and (runs[kind]["proven"] or final_score(trace) >= case.maximum):
            seconds = trace[-1][0]  # the other model can now win only by being sooner
    return runs | {"cbc": peers.run(product, case.plan, "cbc", settings.peer_seconds, case.maximum)}


def better_model(runs):
    """The name and trace of CP-SAT's higher score, or of the sooner if they are equal."""

    def merit(kind):
        trace = runs[kind]["trace"]
        return final_score(trace), -time_to(trace, final_score(trace))

    kind = max(CPSAT_MODELS, key=merit)
    return kind, runs[kind]["trace"]


def measure(product, settings, earlier_peers):
    for plan in settings.compared:
        runs = earlier_peers.get(plan) or run_peers(product, settings, SCALE[plan])
        goal, limit = final_score(better_model(runs)[1]), settings.limit(plan)
        ours = product.trace(plan, limit, seed=settings.seeds[0])
        others = [
            product.trace(plan, limit, seed=seed, goal=goal) for seed in settings.seeds[1:] if goal
        ]
        yield {
            "plan": plan,
            "peers": runs,
            "peers_reused": plan in earlier_peers,
            "ours": ours,
            "times_to_goal": [time_to(run["trace"], goal) for run in [ours, *others]],
        }


def estimate(settings, earlier_peers):
    """Seconds, if no peer finishes early and we finish early on all but the crowded plans."""
    runs = sum(
        peers.model(plan, kind)[1] is not None
        for plan in settings.compared
        for kind in peers.MOST_VARIABLES
        if plan not in earlier_peers
    )
    ours = sum(
        settings.limit(plan) if plan.startswith("crowded") else 2 for plan in settings.compared
    )
    return runs * (settings.peer_seconds + 2) + ours


def speed_up(record):
    """How many times sooner we reach CP-SAT's score: None if it has none, 0 if we never do."""
    trace = better_model(record["peers"])[1]
    if not trace:
        return None
    return time_to(trace, final_score(trace)) / median(record["times_to_goal"])


def speed_up_row(what, records, target=None):
    ratios = [speed_up(record) for record in records]
    if not ratios:
        return row(what, "no such plan")
    if not all(ratios):
        lost = ", ".join(f"`{record['plan']}`" for record in records if not speed_up(record))
        return row(
            what, f"not reached on {lost}", f"{target}×" if target else "-", target and False
        )
    mean = geometric_mean(ratios)
    measured = (
        f"{rounded(mean)}× sooner, on {len(ratios)} of the plans; least {rounded(min(ratios))}×"
    )
    return row(what, measured, f"{target}×" if target else "-", target and mean >= target)


def behind(record):
    """The peers' runs that are ahead of ours at some moment."""
    ours = record["ours"]["trace"]
    return [
        kind
        for kind, run in record["peers"].items()
        if any(score > score_at(ours, seconds) for seconds, score in run["trace"])
    ]


def target_rows(records):
    found = [record for record in records if speed_up(record) is not None]
    near = [
        record
        for record in found
        if final_score(better_model(record["peers"])[1]) >= NEAR * record["ours"]["score"]
    ]
    yield speed_up_row("Time to CP-SAT's score, geometric mean", found, target=100)
    yield speed_up_row("The same, where CP-SAT comes within 1% of our score", near)
    if left_out := [f"`{record['plan']}`" for record in records if record not in found]:
        yield row("Left out of the mean: CP-SAT has no schedule", ", ".join(left_out))

    losses = [f"`{record['plan']}` ({kind})" for record in records for kind in behind(record)]
    yield row(
        "Score at equal time",
        "below on " + ", ".join(losses) if losses else "never below",
        "never below a peer's",
        not losses,
    )
    short = [f"`{r['plan']}`" for r in records if r["ours"]["score"] < SCALE[r["plan"]].must]
    yield row(
        "Score within the time limit",
        "short on " + ", ".join(short) if short else f"reached on all {len(records)} plans",
        "`must` in `scale.tsv`",
        not short,
    )
    for record in records:
        if record["plan"].startswith("crowded"):
            score, bound = record["ours"]["score"], record["ours"]["bound"]
            limit = SCALE[record["plan"]].bound
            yield row(
                f"Bound on `{record['plan']}`",
                f"{bound:,}, {bound / max(score, 1) - 1:.2%} above the score",
                f"at most {limit:,}; aim 1% above",
                bound <= limit,
            )


def describe_run(kind, run):
    if run["variables"] is None:
        return f"left out: over {peers.MOST_VARIABLES[kind]:,} variables"
    if not run["trace"]:
        return f"nothing in {duration(run['limit'])}"
    seconds, score = run["trace"][-1]
    note = ", unchecked" if run.get("killed") else ", proven" if run["proven"] else ""
    return f"{score:,} at {duration(seconds)}{note}"


def table(records):
    yield [
        "Plan",
        "Kurplan",
        "Bound",
        "CP-SAT, time-indexed",
        "CP-SAT, intervals",
        "CBC",
        "Kurplan to CP-SAT's score",
        "Sooner",
    ]
    for record in records:
        ours, ratio, times = record["ours"], speed_up(record), record["times_to_goal"]
        spread = "" if NEVER in times else f" ({duration(min(times))} to {duration(max(times))})"
        yield [
            f"`{record['plan']}`",
            f"{ours['score']:,} at {duration(time_to(ours['trace'], ours['score']))}",
            f"{ours['bound']:,}",
            *(describe_run(kind, record["peers"][kind]) for kind in (*CPSAT_MODELS, "cbc")),
            "-" if ratio is None else duration(median(times)) + spread,
            f"{rounded(ratio)}×" if ratio else "-",
        ]
