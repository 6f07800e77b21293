"""The plans that are measured, and how long and how often."""

import csv
from dataclasses import dataclass

from cache import HERE


@dataclass(frozen=True)
class Case:
    """A row of scale.tsv."""

    plan: str
    seconds: int  # our time limit
    best: int  # the highest score known beforehand
    must: int  # the score to reach within the limit
    bound: int | None  # the loosest bound accepted

    @property
    def maximum(self):
        """A score that no schedule can pass. All fits in every plan but a crowded one."""
        return float("inf") if self.plan.startswith("crowded") else self.best


with open(HERE / "scale.tsv", encoding="utf-8") as table:
    SCALE = {
        row["plan"]: Case(
            row["plan"],
            int(row["seconds"]),
            int(row["best"]),
            int(row["must"]),
            None if row["bound"] == "-" else int(row["bound"]),
        )
        for row in csv.DictReader(table, delimiter="\t")
    }

LARGEST = "day 86 129 8719 51622"
PAPER_SIZES = [*list(SCALE)[:5], LARGEST]


@dataclass(frozen=True)
class Settings:
    seeds: tuple = (1, 2, 3, 4, 5)
    peer_seconds: float = 60
    most_seconds: float = 30  # caps a case's own limit
    paper_seconds: float = 5
    exhaustive_seconds: float = 2
    compared: tuple = tuple(SCALE)
    largest: str = LARGEST
    small_days: tuple = ("day 1 3 3 6", "day 1 4 4 9", "day 1 5 5 12", "day 1 5 6 15")
    paper_days: tuple = ("day 1 74 198 372", "day 1 74 396 744", "day 1 74 792 1487", *PAPER_SIZES)
    tenfold: tuple = (("day 86 129 872 5162", LARGEST), ("packed 1 100 21", "packed 1 1000 21"))
    threaded: tuple = (LARGEST, "packed 1 300 21", "crowded 1 60 14")
    stopped: tuple = (LARGEST, "packed 1 1000 21", "crowded 1 300 21")
    tiny: tuple = tuple(f"tiny {seed}" for seed in (2, 3, 5, 6, 7, 8))

    def limit(self, plan):
        return min(SCALE[plan].seconds if plan in SCALE else 10, self.most_seconds)

    def plans(self):
        groups = self.compared, self.small_days, self.paper_days, self.tiny, *self.tenfold
        return list(dict.fromkeys(plan for group in groups for plan in group))


# Tries every step in about a minute. Its figures mean little.
QUICK = Settings(
    seeds=(1,),
    peer_seconds=3,
    most_seconds=1,
    paper_seconds=1,
    exhaustive_seconds=0.5,
    compared=("day 7 20 100 600", "crowded 1 15 7"),
    largest=PAPER_SIZES[0],
    paper_days=("day 7 20 100 600", *PAPER_SIZES[:2]),
    tenfold=(("day 1 74 158 297", PAPER_SIZES[0]),),
    threaded=("packed 1 30 7",),
    stopped=("crowded 1 60 14",),
    tiny=("tiny 2",),
)
