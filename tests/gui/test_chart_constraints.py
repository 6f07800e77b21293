"""Each constraint that can be dragged on the Gantt chart, under a real pointer."""

import re

from chart import (ANNA, CLARA, DORA, MASSAGE_1, MUD, POOL, ChartTest, booking, by_id, content,
                   house)
from widgets import click_at

UPPER_KNOB, REST_KNOB = -16, 16


def spans(windows):
    return [(window.get("days"), window["from"], window["to"]) for window in windows]


class Constraints(ChartTest):
    def test_hours(self):
        app = self.open()
        self.drag(self.at(MUD, "12:00"), self.at(MUD, "10:30"),
                  "Open: 09:00–10:30.*1 appointment", "hours")
        app.find("Only on Mon 1 Mar")
        app.screenshot("hours-question")
        app.click("Only on Mon 1 Mar")
        app.find(re.compile("1 moved"))
        plan = self.repaired("boris-mud")
        room = by_id(plan, "rooms", "mud")
        self.assertEqual(room["hours"], by_id(self.original, "rooms", "mud")["hours"])
        self.assertEqual(room["special_hours"][0]["date"], "2027-03-01")
        self.assertEqual(spans(room["special_hours"][0]["hours"]),
                         [(None, "09:00", "10:30"), (None, "13:00", "16:00")])
        self.assertEqual(booking(plan, "anna-mud"), "mud 01T09:00")
        self.undo()

        app.click("By Therapist")
        self.drag(self.at(DORA, "12:00"), self.at(DORA, "10:00"), "On duty: 09:00–10:00", "shift")
        app.click("Every Monday")
        plan = self.repaired("clara-massage")
        self.assertEqual(spans(by_id(plan, "staff", "dora")["hours"]),
                         [(["tue", "wed", "thu", "fri", "sat", "sun"], "09:00", "12:00"),
                          (["mon"], "09:00", "10:00")])
        self.undo()

    def test_longer_hours_are_filled(self):
        plan = house()
        by_id(plan, "rooms", "mud")["hours"] = [{"days": ["mon"], "from": "10:20", "to": "11:00"}]
        del plan["appointments"][0]
        app = self.open(plan)
        self.drag(self.at(MUD, "11:00", -18), self.at(MUD, "11:40"), "10:20–11:40", "longer")
        app.click("Every Monday")
        app.find(re.compile("1 more placed"))
        self.expect("anna-mud", "mud 01T11:00")
        self.undo()

    def test_a_repair_leaves_the_past_alone(self):
        plan = house()
        del plan["appointments"][3]
        app = self.open(plan, now="2027-03-01T11:10")
        self.drag(self.at(POOL, "10:00"), self.at(POOL, "11:00"), "10:00–11:00", "past")
        self.assertRegex(booking(self.saved(lambda now: booking(now, "clara-massage")),
                                 "clara-massage"), "01T11:30$")
        with app.dragging(self.at(MUD, "10:30"), self.at(MUD, "11:05")):
            self.says("already passed")
            app.key("Escape")

    def test_a_closure_is_made_moved_resized_and_removed(self):
        app = self.open()

        def closed(*times):
            wanted = [{"from": f"2027-03-01T{times[0]}", "to": f"2027-03-01T{times[1]}"}]
            self.saved(lambda plan: by_id(plan, "rooms", "pool").get("closed") == wanted)
            app.wait_solved()

        self.drag(self.at(POOL, "15:00"), self.at(POOL, "13:30"), "Closed: 13:30–15:00", "closure")
        self.repaired("anna-pool")
        closed("13:30", "15:00")
        self.undo()

        self.drag(self.at(POOL, "10:00"), self.at(POOL, "11:00"), "10:00–11:00", "closure-new")
        closed("10:00", "11:00")
        self.drag(self.at(POOL, "10:30"), self.at(POOL, "10:00"), "09:30–10:30", "closure-move")
        closed("09:30", "10:30")
        self.drag(self.at(POOL, "10:30"), self.at(POOL, "11:30"), "09:30–11:30", "closure-resize")
        closed("09:30", "11:30")
        self.select(self.at(POOL, "10:00"), "^Pool\n")
        app.key("Delete")
        self.saved(lambda plan: plan == self.original)
        for times in ("09:30", "11:30"), ("09:30", "10:30"), ("10:00", "11:00"):
            app.wait_solved()
            app.key("ctrl+z")
            closed(*times)
        self.undo()

    def test_absences_and_the_stay(self):
        app = self.open()
        app.click("By Therapist")
        self.drag(self.at(DORA, "11:00"), self.at(DORA, "09:45"), "Away: 09:45–11:00", "absence")
        self.assertEqual(by_id(self.repaired("clara-massage"), "staff", "dora")["away"],
                         [{"from": "2027-03-01T09:45", "to": "2027-03-01T11:00"}])
        self.undo()

        app.click("By Patient")
        self.drag(self.at(ANNA, "15:00"), self.at(ANNA, "13:45"), "Away: 13:45–15:00", "away")
        self.assertEqual(by_id(self.repaired("anna-pool"), "patients", "anna")["away"],
                         [{"from": "2027-03-01T13:45", "to": "2027-03-01T15:00"}])
        self.undo()

        self.drag(self.at(CLARA, "09:30"), self.at(CLARA, "10:45"), "Stay: .*10:45", "arrival")
        self.assertEqual(by_id(self.repaired("clara-massage"), "patients", "clara")["arrival"],
                         "2027-03-01T10:45")
        self.undo()
        self.drag(self.at(CLARA, "14:59"), self.at(CLARA, "13:29"), "Stay: .*13:30", "departure")
        self.saved(lambda plan: by_id(plan, "patients", "clara")["departure"] == "2027-03-01T13:30")
        self.undo()

    def test_a_meal(self):
        self.open()
        self.drag(self.at(None, "12:30"), self.at(None, "14:15"), "Lunch: 14:00–14:30", "meal")
        self.assertEqual(spans(self.repaired("anna-pool")["breaks"]), [(None, "14:00", "14:30")])
        self.undo()
        self.drag(self.at(MASSAGE_1, "12:45"), self.at(MASSAGE_1, "13:30"), "Lunch: 12:15–13:30",
                  "meal-edge")
        self.saved(lambda plan: spans(plan["breaks"]) == [(None, "12:15", "13:30")])
        self.undo()

    def test_brackets(self):
        self.open()
        self.select(self.at(MUD, "09:10"), "Anna")
        self.app.screenshot("selected")
        self.drag(self.at(MUD, "08:32"), self.at(MUD, "09:42"), "Allowed times: 09:40–24:00",
                  "bracket")
        plan = self.repaired("anna-mud")
        self.assertEqual(by_id(plan, "patients", "anna")["prescriptions"][0]["earliest"], "09:40")
        self.undo()
        self.drag(self.at(MUD, "16:28"), self.at(MUD, "14:58"), "00:00–15:00", "bracket-end")
        self.saved(lambda now:
                   by_id(now, "patients", "anna")["prescriptions"][0].get("latest") == "15:00")
        self.undo()

    def test_duration_changeover_and_rest(self):
        app = self.open()

        def mud(key, minutes):
            self.saved(lambda plan: by_id(plan, "procedures", "mud")[key] == minutes)
            self.undo()

        self.select(self.at(MUD, "09:10"), "Anna")
        end = self.at(MUD, "09:30", UPPER_KNOB)
        self.drag(end, self.at(MUD, "09:45"), "Duration: 45 min", "duration")
        app.click("Only for Anna")
        plan = self.saved(lambda now: now != self.original)
        self.assertEqual(by_id(plan, "patients", "anna")["prescriptions"][0]["minutes"], 45)
        self.assertEqual(by_id(plan, "procedures", "mud")["minutes"], 30)
        self.undo()

        self.drag(end, self.at(MUD, "09:20"), "Duration: 20 min", "shorter")
        app.find(re.compile("medical reasons"))
        app.screenshot("shorter-question")
        app.click("For All Patients")
        mud("minutes", 20)

        self.drag(self.at(MUD, "09:40", UPPER_KNOB), self.at(MUD, "09:55"),
                  "Changeover: 25 min.*for all patients", "changeover")
        mud("changeover", 25)
        self.drag(self.at(MUD, "09:50", REST_KNOB), self.at(MUD, "10:30"), "Rest: 1 h", "rest")
        mud("rest", 60)

        self.drag(self.at(MUD, "09:50", REST_KNOB), self.at(MUD, "09:40"), "Rest: 10 min", "less")
        app.find(re.compile("medical reasons"))
        app.key("Return")
        app.wait_gone("Cancel")
        self.assertEqual(content(app.save()), self.original)

    def test_a_gap(self):
        app = self.open()
        self.select(self.at(MUD, "09:10"), "Anna")
        x, top = self.at(MUD, "11:45")
        link = (x, (top + self.at(POOL, "11:45")[1]) // 2)
        self.drag(link, self.at(POOL, "13:15"), "Gap: 3 h 30 min.*Mud wrap.*Pool exercise", "gap")
        plan = self.saved(lambda now: now["rules"][0]["minutes"] == 210 and any(
            booking(now, own) != booking(self.original, own)
            for own in ("boris-mud", "boris-pool")))
        self.assertEqual(booking(plan, "anna-mud"), "mud 01T09:00")
        self.undo()

        self.drag(link, self.at(POOL, "11:15"), "Gap: 1 h 30 min", "gap-shorter")
        app.click("For All Patients")
        self.saved(lambda now: now["rules"][0]["minutes"] == 90)
        self.undo()

    def test_repairing_can_be_switched_off(self):
        app = self.open()
        app.click("Filters and Options")
        app.click("Repair the Schedule After a Drag")
        app.wait_gone("Repair the Schedule After a Drag")
        self.drag(self.at(POOL, "15:00"), self.at(POOL, "13:30"), "Closed", "unrepaired")
        app.find("Conflicts (2)")
        app.wait_solved()
        self.assertEqual(app.save()["appointments"], self.original["appointments"])

        click_at(self.at(POOL, "14:45"), "right")
        app.click("Remove Closure")
        app.find("Conflicts (0)")
