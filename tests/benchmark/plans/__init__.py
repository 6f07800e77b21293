"""Seeded synthetic plans. The same name gives the same plan.

    tiny SEED
    day SEED PROCEDURES PATIENTS PRESCRIPTIONS
    packed SEED BEDS DAYS
    crowded SEED BEDS DAYS

With --solved at the end, `day` and `packed` come with the schedule they were derived from.
"""

import random

import cache
from plans.day import day
from plans.plan import to_text
from plans.sanatorium import crowded, packed
from plans.tiny import tiny

FAMILIES = {"tiny": tiny, "day": day, "packed": packed, "crowded": crowded}


def path_of(name):
    """The plan's file, which is generated on first use."""
    words = name.removesuffix(" --solved").split()
    stem = cache.folder("plans", "plans/*.py") / "-".join(words)
    unsolved, solved = (stem.with_name(stem.name + end) for end in (".kurplan", "-solved.kurplan"))
    if not unsolved.exists():
        seed, *sizes = map(int, words[1:])
        doc, schedule = FAMILIES[words[0]](random.Random(seed), *sizes)
        if schedule:
            appointments = [booking.as_json() for booking in schedule]
            cache.write_whole(solved, to_text(doc | {"appointments": appointments}))
        cache.write_whole(unsolved, to_text(doc))
    return solved if name.endswith("--solved") else unsolved
