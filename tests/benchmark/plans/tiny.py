"""A handful of sessions under every kind of rule."""

from plans.plan import DAY, Plan, day_text, moment_text
from plans.records import FIRST_DAY, document, patient, window


def tiny(rng):
    def maybe(item, chance, **fields):
        if rng.random() < chance:
            item.update(fields)

    def period():
        start = (FIRST_DAY + rng.randrange(days)) * DAY + rng.randrange(540, 640, 5)
        return {"from": moment_text(start), "to": moment_text(start + rng.choice([7, 20, 45]))}

    days = rng.choice([1, 1, 2, 3])
    closes = {1: 690, 2: 640, 3: 620}[days]
    ids = [f"q{i}" for i in range(rng.randint(2, 4))]
    procedures = []
    for i in ids:
        p = {"id": i, "name": f"Procedure {i[1:]}", "minutes": rng.choice([15, 20, 22, 30, 40])}
        maybe(p, 0.6, changeover=rng.choice([3, 5, 10, 20]))
        maybe(p, 0.4, rest=rng.choice([5, 10, 30]))
        maybe(p, 0.2, group=True)
        maybe(p, 0.35, needs_staff=True, **rng.choice([{}, {"staff_minutes": 10}]))
        procedures.append(p)
    rooms = []
    for n in range(rng.randint(2, 3)):
        room = {
            "id": f"r{n}",
            "name": f"Room {n}",
            "places": rng.choice([1, 1, 1, 2, 3]),
            "procedures": rng.sample(ids, rng.choice([1, 1, 2])),
            "hours": [window(rng.choice([540, 550]), closes)],
        }
        maybe(room, 0.2, hours=[window(540, 590, sex="female"), window(590, closes, sex="male")])
        maybe(room, 0.3, step=rng.choice([20, 30]))
        maybe(room, 0.2, closed=[period()])
        rooms.append(room)
    for i in ids:
        if not any(i in r["procedures"] for r in rooms):
            rng.choice(rooms)["procedures"].append(i)
    staff = []
    if staffed := [p["id"] for p in procedures if p.get("needs_staff")]:
        for n in range(rng.randint(1, 2)):
            staff.append(
                {
                    "id": f"s{n}",
                    "name": f"Therapist {n}",
                    "procedures": staffed[n:] or staffed,
                    "hours": [window(rng.choice([540, 560]), closes)],
                }
            )
            maybe(staff[-1], 0.2, away=[period()])
    rules = []
    for _ in range(rng.randint(1, 4)):
        first, then = rng.sample(ids, 2)
        kind = rng.choice(["gap", "gap", "gap", "apart", "order", "prerequisite"])
        if kind in ("order", "prerequisite"):
            first, then = sorted((first, then))
        rule = {"kind": kind, "first": first, "then": then}
        if kind == "gap":
            rule["minutes"] = rng.choice([20, 45, 60, 1440])
        if not any((r["kind"], r["first"], r["then"]) == (kind, first, then) for r in rules):
            rules.append(rule)
    patients, wanted = [], 0
    while wanted < 9:
        who = patient(len(patients) + 1, day_text(FIRST_DAY), day_text(FIRST_DAY + days - 1))
        maybe(who, 0.9, sex=rng.choice(["female", "male"]))
        maybe(who, 0.15, arrival=period()["from"])
        maybe(who, 0.2, away=[period()])
        maybe(who, 0.2, max_per_day=rng.randint(1, 2))
        for i in rng.sample(ids, rng.randint(1, min(3, len(ids)))):
            rx = {
                "id": f"{who['id']}-{i}",
                "procedure": i,
                "sessions": rng.randint(1, min(days, 2)),
            }
            maybe(rx, 0.2 * (days > 2), every=2)
            maybe(rx, 0.1, sessions=2, per_day=2)
            maybe(rx, 0.2, priority=rng.choice([2, 3, 10]))
            maybe(
                rx, 0.1 * (not procedures[ids.index(i)].get("group")), minutes=rng.choice([10, 35])
            )
            maybe(rx, 0.1, earliest="09:30")
            maybe(rx, 0.1, latest="10:15")
            maybe(rx, 0.1 * (days > 1), **{rng.choice(["from", "to"]): day_text(FIRST_DAY + 1)})
            maybe(rx, 0.1, rooms=[rng.choice([r["id"] for r in rooms if i in r["procedures"]])])
            maybe(rx, 0.2 * (i in staffed), staff=["s0"])
            who["prescriptions"].append(rx)
            wanted += rx["sessions"]
        patients.append(who)
    doc = document(
        "Tiny plan", procedures=procedures, rooms=rooms, staff=staff, rules=rules, patients=patients
    )
    maybe(doc, 0.2, breaks=[{"name": "Tea", **window(600, 610)}])
    maybe(doc, 0.1, closed=[period()])
    if rng.random() < 0.25:
        plan = Plan(doc)
        edges = [
            e for c in plan.courses.values() if not plan.needed_first(c) for e in plan.edges(c)
        ]
        if edges:
            doc["appointments"] = [rng.choice(edges).as_json() | {"pinned": True}]
    return doc, []
