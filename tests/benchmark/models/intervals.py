"""An optional interval for each session that a course could have on each day, for CP-SAT.

Tying a session to its day makes the daily rules plain sums of Booleans, and gives each room,
therapist and patient one small scheduling constraint a day.
"""

from collections import defaultdict
from dataclasses import dataclass, field
from itertools import combinations

from ortools.sat.python.cp_model import Domain

from models import TooLarge
from plans.plan import DAY, Course


@dataclass(eq=False)
class Session:
    course: Course
    day: int
    times: list  # the times of day at which it could start
    placed: object
    time: object
    rooms: list = field(default_factory=list)  # of (literal, id)
    staff: list = field(default_factory=list)  # likewise; for a group, of (literal, literal, id)


class Intervals:
    def __init__(self, plan, model, most):
        self.plan, self.model, self.sessions = plan, model, []
        self.room_use, self.staff_use, self.classes = (defaultdict(list) for _ in range(3))
        for courses in plan.courses_of.values():
            own = [session for course in courses for session in self.add_course(course)]
            self.add_patient(own)
            self.sessions += own
            if len(model.proto.variables) > most:
                raise TooLarge
        for key, members in self.classes.items():
            self.add_class(*key, members)
        for (room, _), uses in self.room_use.items():
            intervals, demands = zip(*uses)
            if min(demands) == plan.places(room):
                model.add_no_overlap(intervals)
            else:
                model.add_cumulative(intervals, demands, plan.places(room))
        for intervals in self.staff_use.values():
            model.add_no_overlap(intervals)
        self.add_capacities()
        model.maximize(sum(s.course.priority * s.placed for s in self.sessions))

    def choices(self):
        def indices(options):
            return [([literal.index for literal in when], name) for *when, name in options]

        return [
            (
                s.course.id,
                s.placed.index,
                (s.day * DAY, s.time.index),
                indices(s.rooms),
                indices(s.staff),
            )
            for s in self.sessions
        ]

    def interval(self, start, length, present):
        return self.model.new_optional_fixed_size_interval_var(start, length, present, "")

    def choose(self, present, options):
        """Pairs each option with a literal: one is true if `present` is, and none otherwise."""
        if len(options) == 1:
            return [(present, *options)]
        literals = [self.model.new_bool_var("") for _ in options]
        self.model.add_exactly_one([~present, *literals])
        return list(zip(literals, options))

    def choose_with_times(self, session, times_of):
        chosen = self.choose(session.placed, list(times_of))
        for literal, name in chosen:
            if not times_of[name].issuperset(session.times):
                allowed = Domain.from_values(sorted(times_of[name]))
                self.model.add_linear_expression_in_domain(session.time, allowed).only_enforce_if(
                    literal
                )
        return chosen

    def openings(self, c, day):
        """The times at which the course could start that day: in all, by room and by therapist."""
        rooms = {r: {s % DAY for s in self.plan.open_starts(c, r, day)} for r in c.rooms}
        times, staff = set().union(*rooms.values()), {}
        if c.attended:
            staff = {
                who: {t for t in times if self.plan.can_attend(who, day * DAY + t, c.attended)}
                for who in c.staff
            }
            times = set().union(*staff.values())
        return sorted(times), *(
            {name: own & times for name, own in table.items() if own & times}
            for table in (rooms, staff)
        )

    def add_course(self, c):
        model, days = self.model, {}
        for day in c.days:
            times, rooms, staff = self.openings(c, day)
            if not times:
                continue
            days[day] = [
                self.add_session(c, day, times, rooms, staff)
                for _ in range(min(c.per_day, c.sessions))
            ]
            for earlier, later in zip(days[day], days[day][1:]):
                model.add_implication(later.placed, earlier.placed)
                model.add(earlier.time < later.time).only_enforce_if(later.placed)
        for day in days:
            near = [days[d][0].placed for d in range(day, day + c.every) if d in days]
            if len(near) > 1:
                model.add_at_most_one(near)
        sessions = [session for own in days.values() for session in own]
        if len(sessions) > c.sessions:
            model.add(sum(s.placed for s in sessions) <= c.sessions)
        return sessions

    def add_session(self, c, day, times, rooms, staff):
        time = self.model.new_int_var_from_domain(Domain.from_values(times), "")
        s = Session(c, day, times, self.model.new_bool_var(""), time)
        if c.group:
            slots = [(room, t) for room, own in rooms.items() for t in sorted(own)]
            for literal, (room, t) in self.choose(s.placed, slots):
                self.model.add(time == t).only_enforce_if(literal)
                self.classes[room, c.procedure, day, t].append((literal, s))
                s.rooms.append((literal, room))
            return s
        s.rooms = self.choose_with_times(s, rooms)
        for literal, room in s.rooms:
            self.room_use[room, day].append((self.interval(time, c.busy, literal), 1))
        if c.attended:
            s.staff = self.choose_with_times(s, staff)
            for literal, who in s.staff:
                self.staff_use[who, day].append(self.interval(time, c.attended, literal))
        return s

    def add_class(self, room, procedure, day, time, members):
        """A group takes the whole room and one therapist, however many come."""
        model, c, places = self.model, members[0][1].course, self.plan.places(room)
        held = model.new_bool_var("")
        model.add(sum(literal for literal, _ in members) <= places * held)
        model.add_bool_and([~literal for literal, _ in members]).only_enforce_if(~held)
        self.room_use[room, day].append((self.interval(time, c.busy, held), places))
        if not c.attended:
            return
        able = [
            who
            for who in sorted({who for _, s in members for who in s.course.staff})
            if self.plan.can_attend(who, day * DAY + time, c.attended)
        ]
        for leads, who in self.choose(held, able):
            self.staff_use[who, day].append(self.interval(time, c.attended, leads))
            for literal, s in members:
                if who in s.course.staff:
                    s.staff.append((literal, leads, who))
                else:
                    model.add_implication(literal, ~leads)

    def add_capacities(self):
        """Redundant: how many sessions each room holds in a day. It gives the LP a real bound."""
        uses = defaultdict(list)
        for s in self.sessions:
            for literal, room in [] if s.course.group else s.rooms:
                uses[room, s.day].append((literal, s.course))
        for (room, day), own in uses.items():
            kinds = {(c.procedure, c.minutes, c.sex): c for _, c in own}.values()
            spans = {(t + c.busy, t) for c in kinds for t in self.plan.starts(c, room, day)}
            count = free = 0
            for end, start in sorted(spans):
                if start >= free:
                    count, free = count + 1, end
            self.model.add(sum(literal for literal, _ in own) <= count * self.plan.places(room))

    def add_patient(self, own):
        model, days = self.model, defaultdict(list)
        for s in own:
            days[s.day].append(s)
        for today in days.values():
            if len(today) > 1:
                model.add_no_overlap(
                    [
                        self.interval(s.time, s.course.minutes + s.course.rest, s.placed)
                        for s in today
                    ]
                )
            if len(today) > (today[0].course.max_per_day or len(today)):
                model.add(sum(s.placed for s in today) <= today[0].course.max_per_day)
        for a, b in combinations(sorted(own, key=lambda s: s.day), 2):
            self.add_pair(a, b)
        for then in own:
            for procedure in sorted(self.plan.needed_first(then.course)):
                self.add_prerequisite([s for s in own if s.course.procedure == procedure], then)

    def follows(self, a, b):
        """The constraint that b starts late enough after a."""
        wait = max(a.course.rest, self.plan.gap[a.course.procedure, b.course.procedure])
        return self.model.add((b.day - a.day) * DAY + b.time >= a.time + a.course.minutes + wait)

    def add_pair(self, a, b):
        """Session a is on b's day or an earlier one."""
        plan, both = self.plan, [a.placed, b.placed]
        pair = a.course.procedure, b.course.procedure
        if a.day < b.day:
            clear = a.day * DAY + a.times[-1] + a.course.minutes + plan.gap[pair]
            if clear > b.day * DAY + b.times[0]:
                self.follows(a, b).only_enforce_if(both)
        elif pair in plan.apart:
            self.model.add_at_most_one(both)
        elif pair in plan.order or pair[::-1] in plan.order:
            if pair in plan.order:
                self.follows(a, b).only_enforce_if(both)
            if pair[::-1] in plan.order:
                self.follows(b, a).only_enforce_if(both)
        elif plan.gap[pair] > a.course.rest or plan.gap[pair[::-1]] > b.course.rest:
            a_first = self.model.new_bool_var("")
            self.follows(a, b).only_enforce_if([a_first, *both])
            self.follows(b, a).only_enforce_if([~a_first, *both])

    def add_prerequisite(self, firsts, then):
        reasons = [first.placed for first in firsts if first.day < then.day]
        for first in firsts:
            if first.day == then.day:
                reasons.append(before := self.model.new_bool_var(""))
                self.model.add_implication(before, first.placed)
                self.follows(first, then).only_enforce_if(before)
        self.model.add_bool_or([~then.placed, *reasons])
