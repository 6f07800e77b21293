"""A clerk's first week, step by step as the manual tells it. The patients are invented."""

import itertools
import re
from collections import Counter

from chart import ChartTest
from desktop import wait_for
from harness import cli, read_plan
from paper import assert_cards, bookings, print_to_file, printer_settings, text_of

FIRST_NAMES = ("Agnes Bruno Celia Detlef Edith Fedir Greta Hugo Iryna Jonas Klara Lev Marta Nils "
               "Olha Piet Rita Sven Tilda Udo").split()
SURNAMES = ("Alder Birch Cedar Dogwood Elm Fir Hazel Juniper Larch Maple Oak Poplar Rowan Spruce "
            "Willow Yew").split()
NAMES = [f"{first} {last}" for last, first in itertools.product(SURNAMES, FIRST_NAMES)]
GUESTS, ARRIVALS = NAMES[:300], NAMES[300:312]
PROCEDURES = {"Mineral bath": "15\r15\r20", "Mud wrap": "20\r10\r30", "Massage": "25\r5",
              "Pool exercise": "30"}
ROOMS = {"Bath hall": (14, "min"), "Mud room": (3, "mud"), "Massage cabins": (4, "mas"),
         "Pool": (12, "poo")}
THERAPISTS = ["Dora", "Emil", "Fay", "Gustav"]
HOURS = "9-12, 13-16"
EARLY_STARTS = [f"{hour:02}:{half}" for hour in (9, 10, 11, 13, 14) for half in ("00", "30")]
SESSIONS = 300 * (3 + 2) + 130 * 2 + 100 * 2
WEDNESDAY, THURSDAY = "2027-03-03T08:00", "2027-03-04T08:00"


def table(names, arrival, sessions):
    rows = [["Patient", "Bedroom", "Arrival", "Departure", *PROCEDURES]]
    rows += [[name, 101 + NAMES.index(name), arrival, "2027-03-07", *sessions(number)]
             for number, name in enumerate(names)]
    return "".join(";".join(map(str, row)) + "\n" for row in rows)


def differing(before, after):
    """The patients whose cards are not the same."""
    return {booking[1] for booking in set(before.values()) ^ set(after.values())}


class Week(ChartTest):
    def test_the_week(self):
        self.path = self.home / "Lakeside.kurplan"
        self.begin_day("2027-02-26T09:00")
        self.set_up_the_house()
        self.import_the_guests()
        self.make_the_schedule()
        self.drag_an_appointment()
        self.drag_the_hours()
        self.apply_a_fix()
        self.print_the_cards()

        self.begin_day(WEDNESDAY)
        self.lose_a_therapist()

        self.begin_day(THURSDAY)
        self.close_a_room()
        self.add_the_arrivals()
        self.print_the_changed_cards()
        self.be_killed_and_recover()

    def begin_day(self, now):
        if self.path.exists():
            self.app.key("ctrl+q")
            self.app.wait_ended()
        self.app = self.start(*[self.path] * self.path.exists(),
                              env={"KURPLAN_NOW": now, "KP_CENSUS": "1"}
                              | printer_settings(self.home))
        self.app.find("Plan" if self.path.exists() else "New Plan", "push button")

    def checked(self):
        """Saves, has the command line check every rule, and returns the bookings."""
        self.app.wait_solved()
        self.plan = self.app.save()
        verdict = cli("check", self.path)
        self.assertEqual(verdict.returncode, 0, verdict.stdout + verdict.stderr)
        self.booked = bookings(self.plan)
        return self.booked

    def hours_for_every_day(self, page):
        self.app.type(f"{HOURS}\r")
        page.find("Copy Monday to Other Days").click()
        self.app.click("Every Day", "push button")
        self.app.wait_gone("Every Day", "push button")

    def set_up_the_house(self):
        app = self.app
        app.click("New Plan", "push button")
        app.find("Plan", "push button")
        app.screenshot("01-new")

        page = app.page("Procedures")
        switches = {"Massage": "Needs a therapist", "Pool exercise": "Group class"}
        for name, times in PROCEDURES.items():
            app.key("ctrl+i")
            app.type(f"{name}\r{times}\r")
            if name in switches:
                page.find(switches[name]).click()
        page.find("Mud wrap", "list item").click()
        app.fill("Add a rule with a procedure", "poo\r2h\r")
        page.find("After Mud wrap, wait 2 h before Pool exercise")
        app.screenshot("02-procedures")

        page = app.page("Rooms")
        for name, (places, procedure) in ROOMS.items():
            app.key("ctrl+i")
            app.type(f"{name}\rGround floor\r{places}\r\r{procedure}\r\r")
            self.hours_for_every_day(page)
        app.screenshot("03-rooms")

        page = app.page("Staff")
        app.key("ctrl+i")
        app.type(f"{THERAPISTS[0]}\rmas\r\r")
        self.hours_for_every_day(page)
        for name in THERAPISTS[1:]:
            app.key("ctrl+d")
            app.type(f"{name}\r")
        app.screenshot("04-staff")

        page = app.page("House")
        app.fill("Title", "Lakeside")
        page.find("Add Meal", "push button").click()
        page.find("Remove Meal")
        app.screenshot("05-house")

        plan = app.save(self.path)
        self.assertEqual([(p["name"], p["minutes"], p.get("needs_staff"), p.get("group"))
                          for p in plan["procedures"]],
                         [("Mineral bath", 15, None, None), ("Mud wrap", 20, None, None),
                          ("Massage", 25, True, None), ("Pool exercise", 30, None, True)])
        self.assertEqual([(room["name"], room["places"]) for room in plan["rooms"]],
                         [(name, places) for name, (places, _) in ROOMS.items()])
        self.assertEqual([therapist["name"] for therapist in plan["staff"]], THERAPISTS)
        for resource in plan["rooms"] + plan["staff"]:
            self.assertEqual(resource["hours"], [{"from": "09:00", "to": "12:00"},
                                                 {"from": "13:00", "to": "16:00"}])

    def import_table(self, text, summary, picture):
        app, path = self.app, self.home / f"{picture}.csv"
        path.write_text(text)
        app.key("ctrl+t")
        app.click("Choose a File…", "push button")
        app.choose_file(path)
        app.find(re.compile(summary))
        app.screenshot(picture)
        app.click("Import", "push button")
        app.find("Main Menu")

    def import_the_guests(self):
        self.import_table(
            table(GUESTS, "2027-03-01",
                  lambda i: (3, 2 if i < 130 else "", 2 if i >= 200 else "", 2)),
            f"^Will add 300 patients, 830 prescriptions, {SESSIONS} sessions", "06-import")
        self.app.find(f"0 of {SESSIONS} sessions placed")
        self.app.screenshot("07-imported")
        self.assertEqual([patient["name"] for patient in self.app.save()["patients"]], GUESTS)

    def make_the_schedule(self):
        app = self.app
        app.page("Schedule")
        status = app.find(role="status bar")
        app.key("F5")
        # On a fast machine the polishing may be over before it is seen.
        status.find(re.compile("fair and comfortable|^Comfort"))
        app.key("shift+F5")
        status.find(re.compile("^Comfort"))
        app.screenshot("08-planned")
        given = Counter(booking[2] for booking in self.checked().values())
        # The mud room has 3 places at 12 times on 7 days.
        self.assertEqual(given, {"Mineral bath": 900, "Mud wrap": 3 * 12 * 7, "Massage": 200,
                                 "Pool exercise": 600})

    def show_only(self, rows, name, day):
        """Makes `name` the chart's first row."""
        app = self.app
        app.click(rows)
        app.key(*["alt+Right"] * (day - self.day), *["alt+Left"] * (self.day - day))
        self.day = day
        app.key("ctrl+f", "ctrl+a")
        app.type(f"{name}\r")
        wait_for(lambda: app.key("Page_Down", "Home") or name in self.chart.name, "the search")
        app.key("Escape")

    def drag_an_appointment(self):
        self.chart, self.day = self.app.find("Chart area").find("Schedule chart"), 1
        self.left, self.top, self.width, self.height = self.chart.box()
        before = self.booked
        taken = Counter(booking[0] for booking in before.values() if booking[3] == "Bath hall")
        that_day = Counter((booking[0][:10], booking[1]) for booking in before.values())
        key, start, patient, free = next(
            (key, start, patient, free)
            for key, (start, patient, _, room, _) in sorted(before.items(), key=lambda x: x[1])
            if room == "Bath hall" and that_day[start[:10], patient] == 1
            for free in (start[:11] + time for time in EARLY_STARTS)
            if free != start and taken[free] < ROOMS[room][0])

        self.show_only("By Patient", patient, int(start[8:10]))
        (x, y), (target, _) = self.at(0, start[11:]), self.at(0, free[11:])
        self.drag((x + 12, y), (target + 12, y), f"{free[11:]}–", "09-drag-appointment")
        self.app.find("Unpin", "push button")
        self.assertEqual(self.checked(), before | {key: (free, *before[key][1:])})
        self.assertEqual([found["id"] for found in self.plan["appointments"]
                          if found.get("pinned")], [key])

    def drag_the_hours(self):
        app, before = self.app, self.booked
        late = Counter(start[:10] for start, _, _, room, _ in before.values()
                       if room == "Bath hall" and start[11:] >= "15:00")
        (date, count), = late.most_common(1)
        self.show_only("By Room", "Bath hall", int(date[8:]))
        self.drag(self.at(0, "16:01"), self.at(0, "15:01"),
                  f"Open: 13:00–15:00.*{count} appointment", "10-drag-hours")
        question = app.find(re.compile("^Only on"), "push button")
        app.screenshot("11-hours-question")
        question.click()
        app.find(re.compile(r"^Changes for \d+ Patient"))
        app.screenshot("12-repaired")

        after = self.checked()
        self.assertEqual(self.plan["rooms"][0]["special_hours"], [{"date": date, "hours": [
            {"from": "09:00", "to": "12:00"}, {"from": "13:00", "to": "15:00"}]}])
        self.assertEqual(len(after), len(before))
        self.assertEqual(len(set(before.values()) - set(after.values())), count)
        app.key("ctrl+f", "Escape")

    def apply_a_fix(self):
        app, before = self.app, self.booked
        panel = app.find("Unplaced sessions")
        panel.find(re.compile("^Mud room is full"))
        panel.find("Apply")
        app.wait_gone("Looking for what would help…")
        gain = int(panel.find(re.compile(r"^\d+ more sessions?"), "label").name.split()[0])
        app.screenshot("13-fix")
        panel.find("Apply").click()
        app.find(f"{len(before) + gain} of {SESSIONS} sessions placed")
        app.screenshot("14-fixed")
        self.assertEqual(len(self.checked()), len(before) + gain)

    def export_cards(self, name):
        app, pdf = self.app, self.home / f"{name}.pdf"
        app.screenshot(name)
        app.click("Export PDF…")
        app.choose_file(pdf)
        return pdf

    def assert_handed_out(self, pdf, patients):
        assert_cards(self, pdf, self.plan, patients)
        self.app.keep(pdf)
        starts = {name: sorted(start for start, who, *_ in self.booked.values() if who == name)
                  for name in patients}

        def recorded():
            return all(
                starts[patient["name"]]
                == sorted(entry["start"] for entry in patient.get("handed", {}).get("entries", []))
                for patient in self.app.save()["patients"] if patient["name"] in starts)
        wait_for(recorded, "the cards to be recorded as handed out")

    def print_the_cards(self):
        self.app.key("ctrl+p")
        self.app.find(re.compile(r"\(1 of 300\)"))
        self.assert_handed_out(self.export_cards("15-cards"), GUESTS)

    def take_out(self, way, who, steps, until, picture):
        """Fills in the dialog for an absence or a closure, and waits for What Changed."""
        app = self.app
        self.choose(way)
        app.click(who, "combo box")
        app.key(*["Down"] * steps, "Return")
        app.fill("Until", until)
        effect = app.find(re.compile("will be planned again")).name
        app.screenshot(picture)
        app.click("Replan")
        app.find("Changes by patient")
        app.screenshot(f"{picture}-changes")
        return int(re.search(r"(\d+) appointments? will", effect)[1])

    def lose_a_therapist(self):
        app, before = self.app, self.booked
        app.screenshot("16-wednesday")
        (ill, _), = Counter(booking[4] for booking in before.values()
                            if booking[4] and booking[0][:10] == WEDNESDAY[:10]).most_common(1)
        hit = {key for key, booking in before.items()
               if booking[4] == ill and booking[0][:10] == WEDNESDAY[:10]}
        self.assertEqual(self.take_out("Therapist Is Away…", "Therapist", THERAPISTS.index(ill), "",
                                       "17-away"), len(hit))
        app.click(re.compile(r"Print \d+ Cards?…"), "push button")
        pdf = print_to_file(app)

        after = self.checked()
        self.assertEqual(self.plan["staff"][THERAPISTS.index(ill)]["away"],
                         [{"from": WEDNESDAY, "to": WEDNESDAY[:10]}])
        self.assert_only_moved(hit, before, after, WEDNESDAY)
        self.assert_handed_out(pdf, differing(before, after))
        self.assertEqual(text_of(pdf).count("Changed, was"), len(hit))

    def assert_only_moved(self, keys, before, after, now):
        self.assertEqual({key for key in before if before[key] != after.get(key)}, keys)
        for start, *_ in set(after.values()) - set(before.values()):
            self.assertGreaterEqual(start, now)

    def close_a_room(self):
        app, before = self.app, self.booked
        self.handed = before
        hit = {key for key, (start, _, _, room, _) in before.items()
               if room == "Pool" and THURSDAY <= start < "2027-03-04T12:00"}
        self.assertEqual(self.take_out("Room Is Closed…", "Room", 3, "12:00", "18-closed"),
                         len(hit))
        app.key("Escape")
        app.wait_gone("Changes by patient")
        self.assert_only_moved(hit, before, self.checked(), THURSDAY)
        self.assertEqual(self.plan["rooms"][3]["closed"],
                         [{"from": THURSDAY, "to": "2027-03-04T12:00"}])

    def add_the_arrivals(self):
        app, before = self.app, self.booked
        self.import_table(table(ARRIVALS, "2027-03-04", lambda _: (2, "", "", 2)),
                          "^Will add 12 patients, 24 prescriptions, 48 sessions", "19-arrivals")
        name = app.find("Patients page").find("Name", "text")
        wait_for(lambda: name.text == ARRIVALS[0], "the first arrival to be shown")
        self.choose("Only Add")
        app.find("Changes for 12 Patients…")
        app.screenshot("20-added")
        after = self.checked()
        self.assert_only_moved(set(), before, after, THURSDAY)
        self.assertEqual(Counter(who for _, who, *_ in after.values() if who in ARRIVALS),
                         dict.fromkeys(ARRIVALS, 4))

    def print_the_changed_cards(self):
        app, changed = self.app, differing(self.handed, self.booked)
        app.key("ctrl+p")
        app.find("Preview")
        app.key("alt+h")
        app.find(re.compile(rf"\(1 of {len(changed)}\)"))
        pdf = self.export_cards("21-changed-cards")
        self.assert_handed_out(pdf, changed)
        self.assertIn("Changed, was", text_of(pdf))

    def be_killed_and_recover(self):
        app, saved = self.app, read_plan(self.path)
        app.page("Patients")
        app.key("ctrl+f")
        app.type(f"{GUESTS[0]}\r")
        app.fill("Bedroom", "Garden 7\rDr Hal")

        def drafted():
            return any("Garden 7" in about.with_name("draft.kurplan").read_text()
                       for about in self.home.glob(".local/state/kurplan/drafts/*/about"))
        wait_for(drafted, "the draft")
        app.screenshot("22-editing")
        app.kill()
        self.assertEqual(read_plan(self.path), saved)

        self.app = app = self.start(env={"KURPLAN_NOW": THURSDAY})
        app.find("Recover")
        app.screenshot("23-recover")
        app.click("Recover")
        wait_for(lambda: app.title() == "• Lakeside", "the recovered plan")
        app.screenshot("24-recovered")
        app.path = self.path
        self.checked()
        # What was still being typed may or may not have reached the draft.
        self.plan["patients"][0].pop("doctor", None)
        saved["patients"][0]["bedroom"] = "Garden 7"
        self.assertEqual(self.plan, saved)
        app.keep(self.path)
