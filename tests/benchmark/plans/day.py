"""The paper's shape: one day, single sessions, fixed slots, gaps. Every session can be placed."""

import math
from collections import defaultdict

from plans.plan import Booking, Plan, day_text
from plans.records import FIRST_DAY, document, patient, window


def day(rng, n_procedures, n_patients, n_prescriptions):
    today = day_text(FIRST_DAY)
    shares = [1 / (rank + 8) for rank in range(n_procedures)]
    procedures, rooms = [], []
    for n, share in enumerate(shares):
        p = {
            "id": f"q{n}",
            "name": f"Procedure {n + 1:03d}",
            "minutes": rng.choice([10, 15, 15, 20, 20, 30, 40]),
            "changeover": rng.choice([0, 5, 5, 10]),
            "rest": rng.choice([10, 10, 15, 20, 30]),
        }
        procedures.append(p)
        cycle, wanted = p["minutes"] + p["changeover"], math.ceil(
            n_prescriptions * share / sum(shares)
        )
        while wanted > 0:
            opens = rng.choice([480, 480, 510, 540])
            most = (rng.choice([840, 900, 960]) - opens) // cycle
            places = min(8, math.ceil(wanted / most))
            slots = min(most, math.ceil(wanted / places))
            rooms.append(
                {
                    "id": f"r{len(rooms)}",
                    "name": f"Room {len(rooms) + 1:03d}",
                    "places": places,
                    "procedures": [p["id"]],
                    "hours": [window(opens, opens + slots * cycle)],
                }
            )
            wanted -= places * slots
    rules = []
    for a in range(n_procedures):
        for b in range(n_procedures):
            if a != b and rng.random() < 0.3:
                rules.append(
                    {
                        "kind": "gap",
                        "first": f"q{a}",
                        "then": f"q{b}",
                        "minutes": rng.choice([30, 45, 60, 60, 90, 120]),
                    }
                )
            if a < b and rng.random() < 0.05:
                rules.append({"kind": "order", "first": f"q{a}", "then": f"q{b}"})
    patients = [patient(n + 1, today, today) for n in range(n_patients)]
    doc = document(
        f"{n_patients} patients, one day",
        procedures=procedures,
        rooms=rooms,
        rules=rules,
        patients=patients,
    )

    plan = Plan(doc)
    probe = patient(0, today, today)
    free = [
        (r["id"], r["procedures"][0], start)
        for r in rooms
        for start in plan.starts(
            plan.add_course(probe, {"id": "", "procedure": r["procedures"][0]}), r["id"], FIRST_DAY
        )
        for _ in range(r["places"])
    ]
    rng.shuffle(free)
    own, placed = defaultdict(list), []
    for room, procedure, start in free:
        if len(placed) == n_prescriptions:
            break
        for attempt in range(2000):
            who = (
                patients[len(placed)]
                if len(placed) < n_patients and not attempt
                else rng.choice(patients)
            )
            if any(a.course.procedure == procedure for a in own[who["id"]]):
                continue
            rx = {"id": f"{who['id']}-{procedure}", "procedure": procedure}
            b = Booking(plan.add_course(who, rx), room, None, start)
            if not any(plan.patient_clash(a, b) for a in own[who["id"]]):
                who["prescriptions"].append(rx)
                own[who["id"]].append(b)
                placed.append(b)
                break
    for who in patients:
        rng.shuffle(who["prescriptions"])
    return doc, placed
