"""The working day in the window: causes and fixes, absences, handed cards and attendance."""

import re

from chart import MASSAGE_1, MUD, ChartTest, booking, by_id, content, house
from harness import cli
from widgets import click_at


def places(plan):
    return {found["prescription"]: booking(plan, found["prescription"])
            for found in plan["appointments"]}


def with_guest(plan, name, **prescription):
    """One more patient, who wants a mud wrap on the first day."""
    key = name.lower()
    plan["patients"].append({
        "id": key, "name": name, "arrival": "2027-03-01", "departure": "2027-03-01",
        "prescriptions": [{"id": f"{key}-mud", "procedure": "mud", **prescription}]})
    return plan


class Replanning(ChartTest):
    def test_a_therapist_is_out_for_a_day(self):
        plan = house()
        by_id(plan, "appointments", "clara-massage")["pinned"] = True
        by_id(plan, "patients", "clara")["bedroom"] = "Garden 2"
        plan["patients"].reverse()
        app = self.open(plan)
        self.select(self.at(MASSAGE_1, "10:10"), "Clara")
        self.choose("Therapist Is Away…")
        app.find(re.compile("2 appointments will be planned again.\n1 will lose its pin"))
        app.screenshot("away")
        app.click("Replan")

        changes = app.find("Changes by patient")
        self.assertLess(changes.find("Boris").box()[1], changes.find("Clara").box()[1])
        changes.find("Garden 2")
        changes.find(re.compile("Massage on .*10:00 keeps its time; now Emil"), "label")
        self.assertIsNone(changes.peek("Anna"))
        app.find("Print 2 Cards…")
        app.screenshot("changes")
        app.key("Escape")
        app.wait_gone("Changes by patient")

        plan = app.save()
        self.assertEqual(by_id(plan, "staff", "dora")["away"],
                         [{"from": "2027-03-01T08:45", "to": "2027-03-01"}])
        self.assertEqual(places(plan), places(self.original) | {
            "boris-massage": "one emil 01T09:00", "clara-massage": "one emil 01T10:00"})
        self.assertEqual(cli("check", app.path).returncode, 0)

        app.click("Changes for 2 Patients…")
        app.find("Changes by patient")
        app.click("Undo")
        app.wait_gone("Changes by patient")
        self.assertEqual(content(app.save()), self.original)

    def test_a_fix_gives_what_it_promised(self):
        plan = with_guest(house(), "Gerd", earliest="15:30")
        app = self.open(plan)
        panel = app.find("Unplaced sessions")
        panel.find("The hours prescribed for Mud wrap are too narrow")
        panel.find("Proven: no rearranging makes room.")
        panel.find("Open Mud room until 16:40 instead of 16:00")
        panel.find("1 more session")
        app.wait_gone("Looking for what would help…")
        panel.find("Apply").click()
        app.find("Unplaced (0)")
        plan = app.save()
        self.assertEqual(places(plan), places(self.original) | {"gerd-mud": "mud 01T15:40"})
        self.undo()

    def test_handed_cards_are_changed_only_with_consent(self):
        plan = with_guest(with_guest(house(), "Gerd", latest="09:30"), "Hana", earliest="15:00")
        by_id(plan, "patients", "anna")["handed"] = {"when": "2027-03-01T07:00", "entries": [{
            "appointment": "anna-mud", "start": "2027-03-01T09:00", "minutes": 30,
            "procedure": "Mud wrap", "room": "Mud room"}]}
        app = self.open(plan)
        app.click("Plan", "push button")
        app.find(re.compile("places 2 more sessions.\nIt moves or removes 1 printed"))
        app.screenshot("consent")
        app.click("Only Add")
        app.find("1 more placed")
        app.wait_solved()
        self.assertEqual(places(app.save()), places(self.original) | {"hana-mud": "mud 01T15:00"})

        app.key("F5")
        app.click("Change the Cards")
        app.find("1 more placed, 1 moved")
        app.wait_solved()
        self.assertEqual(booking(app.save(), "gerd-mud"), "mud 01T09:00")

    def test_only_the_selected_patient_is_planned_and_never_in_the_past(self):
        plan = with_guest(with_guest(house(), "Gerd"), "Hana")
        self.app = app = self.start(self.write_plan(plan), env={"KURPLAN_NOW": "2027-03-01T14:45"})
        app.find("Unplaced sessions").find("Hana").click()
        self.choose("Plan Selected Patients")
        app.find("1 more placed")
        app.wait_solved()
        self.assertEqual(places(app.save()), places(plan) | {"hana-mud": "mud 01T15:00"})

    def test_planning_afresh_shows_the_comfort(self):
        plan = house()
        by_id(plan, "patients", "anna")["prescriptions"][0]["sessions"] = 3
        app = self.open(plan)
        self.choose("Plan Afresh")
        app.click("Comfort: 100% at the same time")
        app.find("Courses that are incomplete")
        app.screenshot("comfort")
        app.key("Escape")
        self.undo()

    def test_attendance(self):
        app = self.open()
        self.select(self.at(MUD, "09:10"), "Anna")
        app.key("a")
        self.says("Attended")
        app.key("Delete")
        app.find("An appointment that was attended stays as it is")

        click_at(self.at(MUD, "10:30"), "right")
        app.click("Mark as Missed", "menu item")
        app.find("Unplaced (1)")
        plan = app.save()
        self.assertEqual(by_id(plan, "appointments", "anna-mud")["attended_minutes"], 30)
        self.assertEqual(plan["history"], [{
            "outcome": "missed", "appointment": "boris-mud", "prescription": "boris-mud",
            "room": "mud", "start": "2027-03-01T10:20"}])

        app.page("Patients").find("Anna").click()
        app.find("1 of 1 placed, 1 attended")
        app.screenshot("attendance")
