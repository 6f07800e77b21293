"""Each editor page, and what they all share."""

import re

from desktop import SCREEN, wait_for
from harness import WindowTest
from widgets import click_at

NOW = {"KURPLAN_NOW": "2027-03-01T07:00"}


def patient(number, arrival, departure, *procedures):
    return {"id": f"p{number}", "name": f"Patient {number}", "arrival": arrival,
            "departure": departure,
            "prescriptions": [{"id": f"p{number}-{name}", "procedure": name}
                              for name in procedures]}


PLAN = {
    "format": "kurplan", "version": 1,
    "procedures": [{"id": "mud", "name": "Mud <wrap>", "minutes": 30},
                   {"id": "pool", "name": "Pool", "minutes": 40, "needs_staff": True}],
    "rooms": [{"id": "bath", "name": "Bath house", "procedures": ["mud", "pool"],
               "hours": [{"days": ["mon"], "from": "08:00", "to": "12:00"}]}],
    "staff": [{"id": "t", "name": "Therapist 1", "procedures": ["pool"],
               "hours": [{"from": "08:00", "to": "16:00"}]}],
    "programmes": [{"id": "g", "name": "Spine", "prescriptions": [{"procedure": "pool"}]}],
    "patients": [patient(1, "2027-02-27", "2027-03-05", "mud"),
                 patient(2, "2027-03-01", "2027-03-10", "pool"),
                 patient(3, "2027-03-08", "2027-03-20", "mud")],
    "appointments": [{"id": "a", "prescription": "p1-mud", "room": "bath",
                      "start": "2027-03-01T09:00"}],
}


def listed(page):
    return [row.name for row in page.find_all(re.compile(r"^Patient \d$"), "list item")]


class Editors(WindowTest):
    def open(self, title):
        app = self.start(self.write_plan(PLAN), env=NOW)
        return app, app.page(title)

    def test_a_wrong_value_is_marked_and_a_field_is_one_step(self):
        app, page = self.open("Procedures")
        app.fill("Duration", "1500\r")
        page.find("Enter from 1 min to 24 h")
        app.fill("Name", "Peat wrap")
        self.assertEqual(app.save()["procedures"][0],
                         {"id": "mud", "name": "Peat wrap", "minutes": 30})

        app.fill("Changeover", "15")
        self.assertEqual(app.save()["procedures"][0]["changeover"], 15)
        app.key("ctrl+z", "ctrl+z")
        self.assertEqual(app.save()["procedures"], PLAN["procedures"])
        wait_for(lambda: page.find("Name", "text").text == "Mud <wrap>", "the old name")

    def test_what_is_being_typed_stays_with_its_record(self):
        app, page = self.open("Patients")
        app.fill("Most sessions a day", "3")
        page.find("Patient 2", "list item").click()
        self.assertEqual([p.get("max_per_day") for p in app.save()["patients"]], [3, None, None])

    def test_search_and_filters(self):
        app, page = self.open("Patients")
        for name, numbers in ("Here Today", "12"), ("Arriving", "23"), ("All", "123"), (
                "Incomplete", "23"):
            page.find(name).click()
            wait_for(lambda: listed(page) == [f"Patient {n}" for n in numbers], name)
        app.key("ctrl+f")
        app.type("3\rPatient 4")
        self.assertEqual(app.save()["patients"][2]["name"], "Patient 4")
        self.assertEqual(listed(page), ["Patient 4"])

    def test_several_patients_at_once(self):
        app, page = self.open("Patients")
        page.find("Patient 2", "list item").click()
        app.key("ctrl+a", "ctrl+r")
        app.type("sp\r")
        self.assertEqual([len(p["prescriptions"]) for p in app.save()["patients"]], [2, 1, 2])

        page.find("Delete Selected", "push button").click()
        app.find("Delete “Patient 1” and 2 Others?")
        app.find(re.compile("^Patient 1, Patient 2, Patient 3\n\n5 prescriptions"))
        app.click("Delete", "push button")
        page.find("No Patients Yet")
        app.key("ctrl+z", "ctrl+z")
        self.assertEqual(app.save()["patients"], PLAN["patients"])

    def test_deleting_says_what_goes_with_it(self):
        app, page = self.open("Procedures")
        app.key("ctrl+d")
        page.find("3 procedures")
        app.key("ctrl+z")
        page.find("Mud <wrap>", "list item").click()
        app.key("Delete")
        app.find(re.compile("2 prescriptions"))
        app.click("Delete", "push button")
        self.assertEqual(app.save().get("appointments", []), [])
        app.key("ctrl+z")
        self.assertEqual(app.save(), PLAN)

    def test_dragging_hours_keeps_appointments_as_conflicts(self):
        app, page = self.open("Rooms")
        grid = page.find("Week grid")
        left, _, width, _ = grid.box()

        def at(day, hour):
            return left + round(width * (hour - 6) / 14), page.find(day, "text").point()[1]

        app.drag(at("Monday", 8), at("Monday", 10))
        _, top, _, height = page.find(re.compile("^1 conflict")).box()
        self.assertLess(top + height, SCREEN[1])
        page.find("Women").click()
        app.drag(at("Tuesday", 13), at("Wednesday", 15.5))
        with app.dragging(at("Thursday", 9), at("Thursday", 12)):
            app.key("Escape")

        plan = app.save()
        self.assertEqual(plan["rooms"][0]["hours"], [
            {"days": ["mon"], "from": "10:00", "to": "12:00"},
            {"days": ["tue", "wed"], "from": "13:00", "to": "15:30", "sex": "female"}])
        self.assertEqual(plan["appointments"], PLAN["appointments"])

    def test_a_therapists_dates(self):
        app, page = self.open("Staff")
        page.find("Add Date", "push button").activate()
        page.find("Remove Date")
        app.type("3 mar\r10-14\r")
        page.find("Add Absence", "push button").activate()
        page.find("Remove Absence")
        app.type("5 mar 12:00\r")
        app.key("Down")
        app.find("Calendar")
        app.key("Right", "Right", "Return")
        app.wait_gone("Calendar")

        therapist = app.save()["staff"][0]
        self.assertEqual(therapist["special_hours"],
                         [{"date": "2027-03-03", "hours": [{"from": "10:00", "to": "14:00"}]}])
        self.assertEqual(therapist["away"], [{"from": "2027-03-05T12:00", "to": "2027-03-07"}])

    def test_the_details_of_a_prescription(self):
        app, page = self.open("Programmes")
        page.find("Details").click()
        app.fill("Days from one to the next", "2\r3\r25\r5\r2 mar\r9\r9\r1230\r\rWarm\r")
        app.type("ba\r\rthe\r")
        self.assertEqual(app.save()["programmes"][0]["prescriptions"], [{
            "procedure": "pool", "every": 2, "per_day": 3, "minutes": 25, "priority": 5,
            "from": "2027-03-02", "to": "2027-03-09", "earliest": "09:00", "latest": "12:30",
            "note": "Warm", "rooms": ["bath"], "staff": ["t"]}])

    def test_the_matrix_and_the_sentences(self):
        app, page = self.open("Procedures")
        page.find("Matrix of Rules", "push button").click()
        click_at(page.find(re.compile("^No rule for")).point(210, 160))
        app.key("Right")
        app.type("3h\r")
        page.find("On a day with both, Mud <wrap> comes before Pool", "check box").click()
        self.assertEqual(app.save()["rules"], [
            {"kind": "gap", "first": "mud", "then": "pool", "minutes": 180},
            {"kind": "order", "first": "mud", "then": "pool"}])
        page.find("Back to Procedures").click()
        page.find("After Mud <wrap>, wait 3 h before Pool")

    def test_the_house_and_its_mistakes(self):
        app, page = self.open("Staff")
        page.find("Remove “Pool”").click()
        page = app.page("House")
        app.fill("Title", "Lakeside")
        page.find("Add Meal", "push button").click()
        app.type("\r1330\r")
        page.find("Sun").click()
        page.find("Add Holiday", "push button").click()
        app.type("25 dec\r26\r")

        plan = app.save()
        self.assertEqual(plan["title"], "Lakeside")
        self.assertEqual(plan["breaks"], [{"name": "Lunch", "from": "13:30", "to": "14:30",
                                           "days": ["mon", "tue", "wed", "thu", "fri", "sat"]}])
        self.assertEqual(plan["closed"], [{"from": "2027-12-25", "to": "2027-12-26"}])

        page.find(re.compile("Pool"), "list item").click()
        name = app.find("Procedures page").find("Name", "text")
        wait_for(lambda: name.text == "Pool", "the procedure that nobody gives")

    def test_the_focus_stays_near_what_was_removed(self):
        app, page = self.open("Staff")
        page.find("Remove “Pool”").click()
        page.wait_gone("Remove “Pool”")
        app.type("mud\r")
        self.assertEqual(app.save()["staff"][0]["procedures"], ["mud"])

        page = app.page("Programmes")
        page.find("Remove Prescription").click()
        page.wait_gone("Remove Prescription")
        app.type("mud\r")
        self.assertEqual(app.save()["programmes"][0]["prescriptions"], [{"procedure": "mud"}])

    def test_a_calendar_by_keyboard(self):
        app, page = self.open("Patients")
        page.find("Patient 3", "list item").click()
        app.fill("Departure", "31 mar")
        app.key("Down")
        app.find("Calendar")
        app.key("shift+Next", "Next", "Next", "shift+Prior", "Up", "Left", "Return")
        app.wait_gone("Calendar")
        self.assertEqual(app.save()["patients"][2]["departure"], "2027-05-22")
