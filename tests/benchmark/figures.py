"""Reading traces, which are lists of (seconds, score, ...), and writing numbers."""

import math

NEVER = math.inf


def time_to(trace, goal, column=1):
    return next((point[0] for point in trace if point[column] >= goal), NEVER)


def score_at(trace, seconds):
    return max((point[1] for point in trace if point[0] <= seconds), default=0)


def final_score(trace):
    return score_at(trace, NEVER)


def duration(seconds):
    if seconds == NEVER:
        return "not reached"
    return f"{rounded(seconds * 1000)} ms" if seconds < 0.9995 else f"{rounded(seconds)} s"


def rounded(number):
    """Three significant digits."""
    return f"{float(f'{number:.3g}'):,g}"


def row(what, measured, target="-", met=None):
    """A line of the table of targets."""
    return [what, measured, target, {None: "-", True: "met", False: "missed"}[met]]
