"""A sanatorium with courses, staff, groups and meals.

`packed` is derived from a valid schedule, so every session can be placed. `crowded` has more
prescribed than it can hold. Durations and rules are plausible test values, not clinical advice.
"""

import math
from collections import Counter

from plans.first_fit import first_fit
from plans.plan import DAY, WEEKDAYS, Plan, day_text, moment_text
from plans.records import FIRST_DAY, document, patient, window

WORKDAYS = list(WEEKDAYS[:6])

# id, name, minutes, changeover, rest, every, share of patients, kind of room, team,
# attended minutes (0: all)
CATALOGUE = [
    ("ecg", "ECG", 10, 5, 10, 1, 0.5, "ecg", None, 0),
    ("pearl", "Pearl bath", 15, 10, 30, 2, 0.4, "baths", "bath", 5),
    ("pine", "Pine bath", 15, 10, 30, 2, 0.3, "baths", "bath", 5),
    ("carbon", "Carbon dioxide bath", 15, 10, 45, 2, 0.3, "baths", "bath", 5),
    ("radon", "Radon bath", 15, 15, 60, 2, 0.3, "radon", None, 0),
    ("mud", "Mud wrap", 20, 20, 60, 2, 0.55, "mud", None, 0),
    ("paraffin", "Paraffin wrap", 20, 10, 30, 2, 0.25, "paraffin", None, 0),
    ("charcot", "Charcot shower", 5, 5, 20, 2, 0.3, "shower", None, 0),
    ("underwater", "Underwater massage", 20, 10, 30, 2, 0.2, "underwater", "massage", 0),
    ("back", "Back massage", 20, 10, 15, 1, 0.5, "massage", "massage", 0),
    ("neck", "Neck massage", 10, 5, 15, 1, 0.25, "massage", "massage", 0),
    ("magnet", "Magnet therapy", 15, 5, 10, 1, 0.45, "electro", None, 0),
    ("phoresis", "Electrophoresis", 15, 5, 15, 1, 0.3, "electro", None, 0),
    ("ultrasound", "Ultrasound therapy", 10, 5, 10, 1, 0.3, "ultrasound", None, 0),
    ("laser", "Laser therapy", 10, 0, 10, 1, 0.25, "laser", None, 0),
    ("inhale", "Inhalation", 10, 5, 15, 1, 0.5, "inhale", None, 0),
    ("salt", "Salt room", 40, 20, 15, 1, 0.4, "salt", None, 0),
    ("gym", "Exercise class", 30, 10, 20, 1, 0.6, "gym", "exercise", 0),
    ("pool", "Pool exercise", 30, 15, 30, 2, 0.45, "pool", "exercise", 0),
    ("physio", "Individual physiotherapy", 30, 0, 15, 2, 0.25, "physio", "exercise", 0),
]
GROUP_PLACES = {"salt": 8, "gym": 12, "pool": 10}
BATHS = ["pearl", "pine", "carbon", "radon"]
SHIFTS = [(480, 780), (840, 1020)]
GAPS = [
    ("mud", "gym", 120),
    ("mud", "pool", 180),
    ("mud", "back", 90),
    ("radon", "back", 120),
    ("carbon", "gym", 120),
    ("gym", "carbon", 60),
    ("pool", "salt", 60),
    ("paraffin", "pool", 120),
    ("phoresis", "pearl", 180),
    ("phoresis", "pine", 180),
    ("phoresis", "pool", 240),
    ("magnet", "ultrasound", 45),
    ("ultrasound", "magnet", 45),
    ("inhale", "pool", 60),
    ("physio", "gym", 90),
    ("gym", "physio", 90),
]


def sanatorium(rng, beds, days, load):
    """The scarce rooms are asked for `load` times what they hold."""
    procedures, row_of = [], {row[0]: row for row in CATALOGUE}
    for key, name, minutes, changeover, rest, _, _, kind, team, attended in CATALOGUE:
        p = {"id": key, "name": name, "minutes": minutes, "changeover": changeover, "rest": rest}
        p |= {"group": True} if kind in GROUP_PLACES else {}
        p |= {"needs_staff": True} if team else {}
        procedures.append(p | ({"staff_minutes": attended} if attended else {}))

    patients, last = [], FIRST_DAY + days - 1
    for bed in range(beds):
        arrives = FIRST_DAY - rng.randrange(14)
        while arrives <= last - 2:
            leaves = arrives + rng.choice([7, 10, 14, 14, 18, 21]) - 1
            a, b = max(arrives, FIRST_DAY), min(leaves, last)
            arrives = leaves + 1
            if b - a < 2:
                continue
            who = patient(
                len(patients) + 1, day_text(a) + ("T12:00" if a > FIRST_DAY else ""), day_text(b)
            )
            who |= {
                "sex": rng.choice(["female", "female", "male"]),
                "bedroom": str(101 + bed // 2),
                "max_per_day": rng.choice([4, 5, 5, 6]),
            }
            if rng.random() < 0.3:
                trip = rng.randint(a, b) * DAY
                who["away"] = [{"from": moment_text(trip + 600), "to": moment_text(trip + 960)}]
            workdays = sum(d % 7 != 6 for d in range(a, b + 1))
            chosen = [row for row in CATALOGUE if rng.random() < row[6]]
            chosen = [row for row in chosen if row[0] not in BATHS] + [
                row for row in chosen if row[0] in BATHS
            ][:1]
            for key, _, _, _, _, every, *_ in chosen[:1] + rng.sample(
                chosen[1:], min(7, len(chosen[1:]))
            ):
                count = min(10, max(1, round(workdays / every * rng.uniform(0.6, 0.9))))
                rx = {
                    "id": f"{who['id']}-{key}",
                    "procedure": key,
                    "sessions": 1 if key == "ecg" else count,
                }
                rx |= {"every": every} if every > 1 else {}
                rx |= {"priority": 3} if key == "ecg" or rng.random() < 0.1 else {}
                rx |= {"latest": "13:00"} if rng.random() < 0.08 else {}
                who["prescriptions"].append(rx)
            patients.append(who)

    workdays = sum(d % 7 != 6 for d in range(FIRST_DAY, last + 1))
    room_need, team_need = Counter(), Counter()
    for rx in (rx for who in patients for rx in who["prescriptions"]):
        _, _, minutes, changeover, _, _, _, kind, team, attended = row_of[rx["procedure"]]
        room_need[kind] += rx["sessions"] * (minutes + changeover) / workdays
        team_need[team] += (
            rx["sessions"]
            * (attended or minutes + changeover)
            / GROUP_PLACES.get(kind, 1)
            / workdays
        )

    rooms = []
    for kind in dict.fromkeys(row[7] for row in CATALOGUE):
        offered = [row[0] for row in CATALOGUE if row[7] == kind]
        scarce = kind in (
            "baths",
            "radon",
            "mud",
            "massage",
            "electro",
            "salt",
            "underwater",
            "laser",
        )
        need = max(60, room_need[kind] / (load if scarce else 0.7)) * (3 if kind == "ecg" else 1)
        most = GROUP_PLACES.get(kind, 1 if kind in ("underwater", "ecg", "shower") else 6)
        count = math.ceil(need / 480 / most)
        places = most if kind in GROUP_PLACES else math.ceil(need / 480 / count)
        cycle = max(row_of[key][2] + row_of[key][3] for key in offered)
        for n in range(count):
            total = max(2, math.ceil(need / count / places / cycle - rng.random())) * cycle
            morning = min(300, max(cycle, total * 5 // 8 // cycle * cycle))
            sexes = ("female", "male") if kind == "mud" else (None, None)
            room = {
                "id": f"{kind}-{n + 1}",
                "name": f"{kind.capitalize()} {n + 1}",
                "places": places,
                "procedures": offered,
                "hours": [
                    window(480, 480 + morning, WORKDAYS, sexes[0]),
                    window(840, 840 + max(cycle, total - morning), WORKDAYS, sexes[1]),
                ],
            }
            room |= {"step": 15 if kind == "massage" else 5} if kind in ("massage", "baths") else {}
            if rng.random() < 0.15:
                room["closed"] = [
                    dict.fromkeys(("from", "to"), day_text(rng.randint(FIRST_DAY, last)))
                ]
            rooms.append(room)
    staff = []
    for team in ("bath", "massage", "exercise"):
        for n in range(math.ceil(team_need[team] / 480 / 0.75)):
            member = {
                "id": f"{team}-t{n + 1}",
                "name": f"{team.capitalize()} therapist {n + 1}",
                "procedures": [row[0] for row in CATALOGUE if row[8] == team],
                "hours": [window(*shift, WORKDAYS) for shift in SHIFTS],
            }
            if rng.random() < 0.2:
                member["away"] = [
                    dict.fromkeys(("from", "to"), day_text(rng.randint(FIRST_DAY, last)))
                ]
            staff.append(member)

    rules = [{"kind": "gap", "first": a, "then": b, "minutes": minutes} for a, b, minutes in GAPS]
    rules += [
        {"kind": "apart", "first": a, "then": b}
        for a, b in [("mud", bath) for bath in BATHS]
        + [("mud", "paraffin"), ("charcot", "underwater")]
    ]
    rules += [
        {"kind": "order", "first": a, "then": b}
        for a, b in [("paraffin", "physio"), ("back", "phoresis"), ("gym", "back")]
    ]
    rules += [
        {"kind": "prerequisite", "first": "ecg", "then": b} for b in ("carbon", "radon", "mud")
    ]
    return document(
        f"Sanatorium of {beds} beds",
        procedures=procedures,
        rooms=rooms,
        staff=staff,
        breaks=[{"name": "Lunch", **window(780, 840)}],
        rules=rules,
        patients=patients,
    )


def packed(rng, beds, days):
    doc = sanatorium(rng, beds, days, load=1.1)
    placed = first_fit(rng, Plan(doc))
    count = Counter(b.course.id for b in placed)
    for who in doc["patients"]:
        who["prescriptions"] = [
            rx | {"sessions": count[rx["id"]]} for rx in who["prescriptions"] if count[rx["id"]]
        ]
    return doc, placed


def crowded(rng, beds, days):
    return sanatorium(rng, beds, days, load=1.1), []
