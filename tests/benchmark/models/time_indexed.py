"""One Boolean for each edge, and the rules as cliques. CP-SAT and CBC both solve this model."""

from collections import defaultdict
from itertools import combinations, islice, product

from models import TooLarge
from plans.plan import DAY


class TimeIndexed:
    """Variable x stands for edges[x]; helpers follow. The rows are of three kinds:

    limits    (n, xs): at most n of xs
    needs     (x, ys): x only with one of ys
    opens     (y, n, xs): at most n of xs, and none without y
    """

    def __init__(self, plan, most):
        self.plan = plan
        self.edges = list(islice((e for c in plan.courses.values() for e in plan.edges(c)), most))
        if len(self.edges) == most:
            raise TooLarge
        self.size = len(self.edges)
        self.limits, self.needs, self.opens = [], [], []
        self.days = defaultdict(lambda: defaultdict(list))
        for x, e in enumerate(self.edges):
            self.days[e.course][e.day].append(x)

        self.add_rooms_and_staff()
        for courses in plan.courses_of.values():
            self.add_patient(courses)

    def choices(self):
        return [
            (e.course.id, x, (e.start, None), [([], e.room)], [([], e.staff)] if e.staff else [])
            for x, e in enumerate(self.edges)
        ]

    def new_variable(self):
        self.size += 1
        return self.size - 1

    def at_most(self, n, xs):
        if len(xs) > n:
            self.limits.append((n, xs))

    def sweep(self, n, spans):
        """At most n of (start, end, variable) at any time: one row for each maximal clique."""
        running = []
        for start, end, x in sorted(spans):
            if any(e <= start for e, _ in running):
                self.at_most(n, [v for _, v in running])
                running = [(e, v) for e, v in running if e > start]
            running.append((end, x))
        self.at_most(n, [v for _, v in running])

    def cliques(self, xs):
        """Splits the edges of one course and day into sets that exclude each other."""
        if xs and self.edges[xs[0]].course.per_day == 1:
            return [xs]
        by_start = defaultdict(list)
        for x in xs:
            by_start[self.edges[x].start].append(x)
        return list(by_start.values())

    def exclude(self, xs, ys):
        for a, b in product(self.cliques(xs), self.cliques(ys)):
            self.at_most(1, sorted({*a, *b}))

    def add_rooms_and_staff(self):
        groups, rooms, staff, classes = (defaultdict(list) for _ in range(4))
        for x, e in enumerate(self.edges):
            if e.course.group:
                groups[e.room, e.course.procedure, e.start, e.staff].append(x)
            else:
                rooms[e.room].append((e.start, e.start + e.course.busy, x))
                if e.staff:
                    staff[e.staff].append((e.start, e.start + e.course.attended, x))
        for (room, _, start, who), xs in groups.items():
            c, held = self.edges[xs[0]].course, self.new_variable()
            self.opens.append((held, self.plan.places(room), xs))
            classes[room].append((start, start + c.busy, held))
            if who:
                staff[who].append((start, start + c.attended, held))
        for room in self.plan.rooms:
            self.sweep(self.plan.places(room), rooms[room])
            self.sweep(1, classes[room])
            for (start, end, held), (a, b, x) in product(classes[room], rooms[room]):
                if a < end and start < b:
                    self.at_most(1, [held, x])
        for spans in staff.values():
            self.sweep(1, spans)

    def add_patient(self, courses):
        edges, days = self.edges, self.days
        own = [x for c in courses for xs in days[c].values() for x in xs]
        self.sweep(1, [(edges[x].start, edges[x].end + edges[x].course.rest, x) for x in own])
        if (limit := courses[0].max_per_day) is not None:
            for day in sorted({edges[x].day for x in own}):
                self.at_most(limit, [x for c in courses for x in days[c].get(day, [])])
        for c in courses:
            self.add_course(c)
        for procedure in sorted({p for c in courses for p in self.plan.needed_first(c)}):
            waiting = {c for c in courses if procedure in self.plan.needed_first(c)}
            self.add_prerequisite(
                [x for x in own if edges[x].course.procedure == procedure],
                [x for x in own if edges[x].course in waiting],
            )
        for a, b in combinations(courses, 2):
            if (a.procedure, b.procedure) in self.plan.apart:
                for day, xs in days[a].items():
                    self.exclude(xs, days[b].get(day, []))
        for a, b in product(courses, repeat=2):
            self.add_spacing(a, b)

    def add_course(self, c):
        days = self.days[c]
        self.at_most(c.sessions, [x for xs in days.values() for x in xs])
        for day, xs in days.items():
            self.at_most(c.per_day, xs)
            if c.every > 1 and c.per_day == 1:
                self.at_most(1, [x for d in range(day, day + c.every) for x in days.get(d, [])])
            else:
                for d in range(day + 1, day + c.every):
                    self.exclude(xs, days.get(d, []))

    def add_prerequisite(self, firsts, thens):
        """A chain of "had it by now" variables keeps the rows short."""
        events = [(self.edges[x].end, False, x) for x in firsts]
        events += [(self.edges[x].start, True, x) for x in thens]
        reasons = []
        for _, is_then, x in sorted(events):
            if not is_then:
                reasons = reasons + [x]
                continue
            if len(reasons) > 1:
                had = self.new_variable()
                self.needs.append((had, reasons))
                reasons = [had]
            self.needs.append((x, reasons))

    def add_spacing(self, a, b):
        edges, later = self.edges, self.days[b]
        gap = self.plan.gap[a.procedure, b.procedure]
        b_comes_first = (b.procedure, a.procedure) in self.plan.order
        if gap <= a.rest and not b_comes_first:
            return
        for day, xs in self.days[a].items():
            for start in sorted({edges[x].start for x in xs}):
                if b_comes_first:
                    self.exclude(
                        [x for x in xs if edges[x].start <= start],
                        [y for y in later.get(day, []) if edges[y].start >= start],
                    )
                if gap > a.rest:
                    until = start + a.minutes + gap
                    for d in range(day, until // DAY + 1):
                        self.exclude(
                            [x for x in xs if edges[x].start == start],
                            [y for y in later.get(d, []) if start <= edges[y].start < until],
                        )

    def for_cpsat(self, model):
        """Fills an empty CpModel."""
        v = [model.new_bool_var("") for _ in range(self.size)]
        for n, xs in self.limits:
            if n == 1:
                model.add_at_most_one([v[x] for x in xs])
            else:
                model.add(sum(v[x] for x in xs) <= n)
        for x, ys in self.needs:
            model.add_bool_or([~v[x], *(v[y] for y in ys)])
        for y, n, xs in self.opens:
            model.add(sum(v[x] for x in xs) <= n * v[y])
            model.add_bool_and([~v[x] for x in xs]).only_enforce_if(~v[y])
        model.maximize(sum(e.course.priority * v[x] for x, e in enumerate(self.edges)))

    def for_cbc(self):
        """The text of an MPS file that minimises minus the score."""
        rows = [(n, [(x, 1) for x in xs]) for n, xs in self.limits]
        rows += [(0, [(x, 1), *((y, -1) for y in ys)]) for x, ys in self.needs]
        rows += [(0, [(y, -n), *((x, 1) for x in xs)]) for y, n, xs in self.opens]
        costs = [-e.course.priority for e in self.edges] + [0] * (self.size - len(self.edges))
        columns = [[f" x{x} cost {cost}"] for x, cost in enumerate(costs)]
        for row, (_, terms) in enumerate(rows):
            for x, factor in terms:
                columns[x].append(f" x{x} r{row} {factor}")
        return "\n".join(
            [
                "NAME plan FREE",
                "ROWS",
                " N cost",
                *(f" L r{row}" for row in range(len(rows))),
                "COLUMNS",
                *(line for column in columns for line in column),
                "RHS",
                *(f" rhs r{row} {limit}" for row, (limit, _) in enumerate(rows)),
                "BOUNDS",
                *(f" BV bound x{x}" for x in range(self.size)),
                "ENDATA",
                "",
            ]
        )
