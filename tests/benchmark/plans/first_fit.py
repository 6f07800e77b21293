"""A plain first-fit scheduler, from whose result the packed plans are derived."""

from collections import defaultdict

from plans.plan import DAY, Booking, same_group


class Diary:
    """A schedule under construction."""

    def __init__(self, plan):
        self.plan, self.all = plan, []
        self.patient, self.room, self.staff = (
            defaultdict(list),
            defaultdict(list),
            defaultdict(list),
        )

    def fits(self, b):
        plan, c, own = self.plan, b.course, self.patient[b.course.patient]
        today = [a for a in own if a.day == b.day]
        if len(today) >= (c.max_per_day or DAY) or sum(a.course is c for a in today) >= c.per_day:
            return False
        near = [
            a
            for a in self.room[b.room, b.day]
            if a.start < b.start + c.busy and b.start < a.start + a.course.busy
        ]
        points = {b.start} | {a.start for a in near if a.start > b.start}
        if any(
            sum(a.start <= t < a.start + a.course.busy for a in near) >= plan.places(b.room)
            for t in points
        ):
            return False
        if any((c.group or a.course.group) and not same_group(a, b) for a in near):
            return False
        if any(
            a.start < b.start + c.attended
            and b.start < a.start + a.course.attended
            and not same_group(a, b)
            for a in self.staff[b.staff, b.day]
            if b.staff
        ):
            return False
        return not any(plan.patient_clash(a, b) for a in own) and all(
            any(a.course.procedure == p and a.end <= b.start for a in own)
            for p in plan.needed_first(c)
        )

    def add(self, b):
        self.all.append(b)
        self.patient[b.course.patient].append(b)
        self.room[b.room, b.day].append(b)
        if b.staff:
            self.staff[b.staff, b.day].append(b)


def first_fit(rng, plan):
    """Day by day, courses in a random order, each in the first slot that fits."""
    diary, left = Diary(plan), {c: c.sessions for c in plan.courses.values()}
    days = range(min(c.opens for c in left) // DAY, (max(c.closes for c in left) - 1) // DAY + 1)
    for today in days:
        due = [
            c
            for c, n in left.items()
            if n and c.opens < (today + 1) * DAY and today * DAY < c.closes
        ]
        due.sort(
            key=lambda c: (
                c.procedure != "ecg",
                rng.random() - left[c] * c.every / (c.closes / DAY - today),
            )
        )
        full = set()
        for c in due:
            own = diary.patient[c.patient]
            if any(a.course is c and today - a.day < c.every for a in own):
                continue
            rooms = rng.sample(c.rooms, len(c.rooms))
            for room, start in (
                (r, s)
                for r in rooms
                for s in plan.starts(c, r, today)
                if (c.procedure, r, s) not in full
            ):
                probe = Booking(c, room, None, start)
                if any(plan.patient_clash(a, probe) for a in own if a.day == today):
                    continue
                here = [
                    a for a in diary.room[room, today] if a.start <= start < a.start + a.course.busy
                ]
                if len(here) >= plan.places(room):
                    full.add((c.procedure, room, start))
                    continue
                team = (
                    [here[0].staff]
                    if c.group and here
                    else rng.sample(c.staff, len(c.staff)) or [None]
                )
                tries = (Booking(c, room, staff, start) for staff in team)
                if b := next((b for b in tries if plan.is_edge(b) and diary.fits(b)), None):
                    diary.add(b)
                    left[c] -= 1
                    break
    return diary.all
