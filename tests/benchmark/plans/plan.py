"""A plan as the generators and the peers' models read it. Schedules are judged by kurplan-cli.

Times are whole minutes since 0001-01-01 00:00, so `t // DAY` is the day and
`t // DAY % 7` the weekday, Monday first. Intervals are half-open.
"""

import json
from collections import Counter, defaultdict
from dataclasses import dataclass
from datetime import date
from itertools import product

DAY = 1440
WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")


def clock(text):
    hours, minutes = text.split(":")
    return int(hours) * 60 + int(minutes)


def clock_text(minute):
    return f"{minute // 60:02d}:{minute % 60:02d}"


def moment(text, end=False):
    """A date alone is that day's start, or with `end` that day's end."""
    day, _, time = text.partition("T")
    base = (date.fromisoformat(day).toordinal() - 1) * DAY
    return base + (clock(time) if time else DAY * end)


def day_text(day):
    return date.fromordinal(day + 1).isoformat()


def moment_text(t):
    return f"{day_text(t // DAY)}T{clock_text(t % DAY)}"


def _periods(items):
    return [(moment(p["from"]), moment(p["to"], end=True)) for p in items]


def _week(windows):
    week = [[] for _ in WEEKDAYS]
    for w in windows:
        for name in w.get("days", WEEKDAYS):
            week[WEEKDAYS.index(name)].append((clock(w["from"]), clock(w["to"]), w.get("sex")))
    return week


def _overlaps(start, end, periods):
    return any(start < b and a < end for a, b in periods)


@dataclass(eq=False, slots=True)
class Course:
    """A prescription with its defaults filled in."""

    id: str
    patient: str
    sex: str | None
    procedure: str
    sessions: int
    every: int
    per_day: int
    priority: int
    minutes: int
    busy: int  # the room's place is taken for this long
    attended: int  # the staff member is taken for this long; 0: none needed
    rest: int
    group: bool
    opens: int
    closes: int
    earliest: int
    latest: int
    away: list
    max_per_day: int | None
    rooms: list
    staff: list

    @property
    def days(self):
        return range(self.opens // DAY, (self.closes - 1) // DAY + 1)


@dataclass(frozen=True, slots=True)
class Booking:
    """An appointment: one chosen edge of the graph."""

    course: Course
    room: str
    staff: str | None
    start: int

    @property
    def end(self):
        return self.start + self.course.minutes

    @property
    def day(self):
        return self.start // DAY

    def as_json(self):
        out = {"prescription": self.course.id, "room": self.room, "start": moment_text(self.start)}
        if self.staff:
            out["staff"] = self.staff
        return out


class Plan:
    def __init__(self, doc):
        self.doc = doc
        self.procedures = {p["id"]: p for p in doc["procedures"]}
        self.rooms = {r["id"]: r for r in doc["rooms"]}
        self.staff = {s["id"]: s for s in doc.get("staff", [])}
        self.breaks = _week(doc.get("breaks", []))
        closed = _periods(doc.get("closed", []))
        self.room_week = {i: _week(r["hours"]) for i, r in self.rooms.items()}
        self.room_closed = {
            i: closed + _periods(r.get("closed", [])) for i, r in self.rooms.items()
        }
        self.staff_week = {i: _week(s["hours"]) for i, s in self.staff.items()}
        self.staff_away = {i: _periods(s.get("away", [])) for i, s in self.staff.items()}
        self._rooms_for, self._staff_for = defaultdict(list), defaultdict(list)
        for table, offers in ((self._rooms_for, self.rooms), (self._staff_for, self.staff)):
            for i, item in offers.items():
                for procedure in item["procedures"]:
                    table[procedure].append(i)

        self.gap, self.apart, self.order = Counter(), set(), set()
        self.prerequisites = defaultdict(set)
        for rule in doc.get("rules", []):
            a, b = rule["first"], rule["then"]
            if rule["kind"] == "gap":
                self.gap[a, b] = max(self.gap[a, b], rule["minutes"])
            elif rule["kind"] == "apart":
                self.apart |= {(a, b), (b, a)}
            elif rule["kind"] == "order":
                self.order.add((a, b))
            elif rule["kind"] == "prerequisite":
                self.prerequisites[b].add(a)
            else:
                raise ValueError(f"unknown kind of rule: {rule['kind']}")

        self.courses, self.courses_of = {}, defaultdict(list)
        for patient in doc["patients"]:
            for prescription in patient.get("prescriptions", []):
                self.add_course(patient, prescription)

    @classmethod
    def read(cls, path):
        with open(path, encoding="utf-8-sig") as file:
            return cls(json.load(file))

    def add_course(self, patient, rx):
        procedure = self.procedures[rx["procedure"]]
        minutes = rx.get("minutes", procedure["minutes"])
        opens, closes = moment(patient["arrival"]), moment(patient["departure"], end=True)
        rooms, staff = self._rooms_for[rx["procedure"]], self._staff_for[rx["procedure"]]
        course = Course(
            id=rx["id"],
            patient=patient["id"],
            sex=patient.get("sex"),
            procedure=rx["procedure"],
            sessions=rx.get("sessions", 1),
            every=rx.get("every", 1),
            per_day=rx.get("per_day", 1),
            priority=rx.get("priority", 1),
            minutes=minutes,
            busy=minutes + procedure.get("changeover", 0),
            attended=(
                min(minutes, procedure.get("staff_minutes", minutes))
                if procedure.get("needs_staff")
                else 0
            ),
            rest=procedure.get("rest", 0),
            group=procedure.get("group", False),
            opens=max(opens, moment(rx["from"])) if "from" in rx else opens,
            closes=min(closes, moment(rx["to"], end=True)) if "to" in rx else closes,
            earliest=clock(rx.get("earliest", "00:00")),
            latest=clock(rx.get("latest", "24:00")),
            away=_periods(patient.get("away", [])),
            max_per_day=patient.get("max_per_day"),
            rooms=[r for r in rooms if r in rx.get("rooms", rooms)],
            staff=[s for s in staff if s in rx.get("staff", staff)],
        )
        self.courses[course.id] = course
        self.courses_of[course.patient].append(course)
        return course

    def places(self, room):
        return self.rooms[room].get("places", 1)

    def step(self, room, procedure):
        p = self.procedures[procedure]
        return self.rooms[room].get("step", p["minutes"] + p.get("changeover", 0))

    # Rules about one appointment: these decide whether an edge exists.

    def can_start(self, c, room, start):
        """Whether the room is open and the patient free for a session of course c."""
        at, end, weekday = start % DAY, start + c.minutes, start // DAY % 7
        return (
            c.opens <= start
            and end <= c.closes
            and c.earliest <= at
            and at + c.minutes <= c.latest
            and any(
                opens <= at and at + c.minutes <= closes and sex in (None, c.sex)
                for opens, closes, sex in self.room_week[room][weekday]
            )
            and not _overlaps(start, end, self.room_closed[room])
            and not _overlaps(start, end, c.away)
            and not _overlaps(at, at + c.minutes, [w[:2] for w in self.breaks[weekday]])
        )

    def can_attend(self, staff, start, minutes):
        at, shifts = start % DAY, self.staff_week[staff][start // DAY % 7]
        on_duty = any(a <= at and at + minutes <= b for a, b, _ in shifts)
        return on_duty and not _overlaps(start, start + minutes, self.staff_away[staff])

    def is_edge(self, b):
        c = b.course
        if not self.can_start(c, b.room, b.start):
            return False
        if not c.attended:
            return not b.staff
        return b.staff in c.staff and self.can_attend(b.staff, b.start, c.attended)

    def starts(self, course, room, day):
        """The slots of that room and day."""
        step = self.step(room, course.procedure)
        return sorted(
            {
                day * DAY + at
                for opens, closes, sex in self.room_week[room][day % 7]
                if sex in (None, course.sex)
                for at in range(opens, closes - course.minutes + 1, step)
            }
        )

    def open_starts(self, course, room, day):
        return [s for s in self.starts(course, room, day) if self.can_start(course, room, s)]

    def edges(self, course):
        """Every appointment the course could have in an empty schedule."""
        for day, room in product(course.days, course.rooms):
            for start in self.open_starts(course, room, day):
                for staff in course.staff if course.attended else [None]:
                    if not staff or self.can_attend(staff, start, course.attended):
                        yield Booking(course, room, staff, start)

    # Rules between appointments: these decide which edges vanish.

    def patient_clash(self, a, b):
        if b.start < a.start:
            a, b = b, a
        first, then = a.course.procedure, b.course.procedure
        if b.start < a.end + max(a.course.rest, self.gap[first, then]):
            return "spacing"
        if a.course is b.course and 0 < b.day - a.day < a.course.every:
            return "course"
        if a.day == b.day and (first, then) in self.apart:
            return "apart"
        if a.day == b.day and (then, first) in self.order:
            return "order"
        return None

    def needed_first(self, course):
        """The procedures this patient must have had before any session of the course."""
        return self.prerequisites[course.procedure] & {
            c.procedure for c in self.courses_of[course.patient]
        }


def same_group(a, b):
    return a.course.group and (a.course.procedure, a.room, a.start, a.staff) == (
        b.course.procedure,
        b.room,
        b.start,
        b.staff,
    )


def to_text(doc):
    """One record a line, so that a plan reads and diffs well."""
    parts = []
    for key, value in doc.items():
        if isinstance(value, list) and value:
            rows = ",\n".join("    " + json.dumps(item, ensure_ascii=False) for item in value)
            parts.append(f'  "{key}": [\n{rows}\n  ]')
        else:
            parts.append(f'  "{key}": {json.dumps(value, ensure_ascii=False)}')
    return "{\n" + ",\n".join(parts) + "\n}\n"
