"""Planning by hand on the chart: conflicts, the panel, the keyboard, and finding one's way."""

import re

from chart import MASSAGE_1, MASSAGE_2, MUD, POOL, ChartTest, booking, by_id, content, house
from desktop import wait_for, xdotool
from widgets import click_at, move_to


class Dropping(ChartTest):
    def drop_on_boris(self):
        self.drag(self.at(MUD, "09:10"), self.at(MUD, "10:30"), "10:20–10:50.*Mud room", "invalid")

    def test_an_invalid_place_offers_three_ways(self):
        app = self.open()
        self.drop_on_boris()
        app.find("Keep as a Conflict")
        app.screenshot("invalid-question")
        app.click("Cancel")
        app.wait_gone("Cancel")
        self.assertEqual(content(app.save()), self.original)

        self.drop_on_boris()
        app.click("Keep as a Conflict")
        plan = self.expect("anna-mud", "mud 01T10:20 pinned")
        self.assertEqual(booking(plan, "boris-mud"), "mud 01T10:20")
        app.click("Conflicts (1)")
        app.find(re.compile("Boris, Mud wrap"), "label").click()
        self.says("Boris.*Conflict: ")
        app.screenshot("conflict")
        self.undo()

        self.drop_on_boris()
        app.click("Make Room by Moving Others")
        app.find(re.compile("1 moved"))
        plan = self.repaired("boris-mud")
        self.assertEqual(booking(plan, "anna-mud"), "mud 01T10:20 pinned")
        self.undo()

    def test_escape_cancels(self):
        app = self.open()
        with app.dragging(self.at(MUD, "09:10"), self.at(MUD, "11:10")):
            self.says("11:00–11:30")
            app.key("Escape")
            self.says("09:00–09:30")
        self.assertEqual(content(app.save()), self.original)

    def test_to_the_panel_and_back(self):
        app = self.open()
        panel = (self.left + self.width + 99, self.top + 99)
        with app.dragging(self.at(MASSAGE_1, "10:10"), panel):
            app.screenshot("to-panel")
        self.expect("clara-massage", None)
        app.find("Unplaced (1)")
        row = app.find("Unplaced sessions").find("Clara")
        self.drag(row.point(), self.at(MASSAGE_2, "11:15"), "11:00–11:30", "from-panel")
        self.expect("clara-massage", "two dora 01T11:00 pinned")
        app.key("ctrl+z")
        self.expect("clara-massage", None)

        app.click("Find a Time")
        app.find("Free times, the best first").find(re.compile("09:30–10:00")).click()
        self.expect("clara-massage", "one dora 01T09:30 pinned")
        app.key("ctrl+z")
        self.undo()

    def test_a_refused_move_by_keyboard_does_not_spoil_the_next_drag(self):
        plan = house()
        by_id(plan, "appointments", "anna-mud")["attended_minutes"] = 30
        plan["appointments"].remove(by_id(plan, "appointments", "clara-massage"))
        app = self.open(plan)
        self.select(self.at(MUD, "09:10"), "Anna")
        app.key("m")
        app.find("An appointment that was attended stays as it is")
        row = app.find("Unplaced sessions").find("Clara")
        self.drag(row.point(), self.at(MASSAGE_2, "11:15"), "11:00–11:30", "after-refusal")
        self.expect("clara-massage", "two dora 01T11:00 pinned")

    def test_the_chart_scrolls_at_its_edge(self):
        plan = house()
        spare = by_id(plan, "rooms", "two")
        plan["rooms"] += [spare | {"id": f"r{i}", "name": f"Spare {i}"} for i in range(25)]
        app = self.open(plan)
        edge = (self.at(MUD, "11:10")[0], self.top + self.height - 6)
        with app.dragging(self.at(MASSAGE_1, "10:10"), edge):
            self.says("Spare 24")
        self.expect("clara-massage", "r24 dora 01T11:00 pinned")


class Selecting(ChartTest):
    def test_pinning_and_unscheduling_many(self):
        app = self.open()
        self.select(self.at(MUD, "09:10"), "Anna")
        self.with_key_held("ctrl", lambda: click_at(self.at(MASSAGE_1, "10:10")))
        app.key("p")
        plan = self.expect("anna-mud", "mud 01T09:00 pinned")
        self.assertEqual([found["id"] for found in plan["appointments"] if found.get("pinned")],
                         ["anna-mud", "clara-massage"])
        click_at(self.at(MUD, "09:10"), "right")
        app.find("Unpin", "menu item")
        app.screenshot("menu")
        app.click("Unpin", "menu item")
        self.expect("clara-massage", "one dora 01T10:00")
        app.key("ctrl+a", "Delete")
        self.saved(lambda now: not now.get("appointments"))
        self.undo()

    def test_the_card_of_the_selection(self):
        app = self.open()
        self.select(self.at(POOL, "14:10"), "Pool exercise")
        card = app.find("Selection")
        card.find(re.compile("2 of 3 places taken\nAnna, Boris"))
        card.find("Pin", "push button").click()
        self.expect("boris-pool", "pool fay 01T14:00 pinned")
        card.find("Unpin", "push button")
        self.undo()

        self.with_key_held("ctrl", lambda: self.select(self.at(MUD, "09:10"), "."))
        card.find("3 appointments selected")
        card.find("Unschedule", "push button").click()
        self.assertEqual(len(self.expect("anna-mud", None)["appointments"]), 3)
        app.wait_gone("Selection")
        self.undo()

    def test_the_legend_has_the_procedures_in_view(self):
        plan = house()
        del plan["appointments"][4:]
        app = self.open(plan)
        app.click("Legend")
        app.find("Breaks a rule")
        app.find("Mud wrap")
        self.assertIsNone(app.peek("Pool exercise"))

    def test_the_keyboard_alone(self):
        app = self.open()
        click_at(self.at(POOL, "10:00"))
        app.key("Home", "Right")
        self.says("Mud wrap · Anna\nMon 1 Mar, 09:00–09:30\nMud room")
        app.key("Right", "Down")
        self.says("Massage · Clara")
        app.key("m", "Right", "Down")
        self.says("10:30–11:00\nMassage 2")
        app.key("Return")
        self.expect("clara-massage", "two dora 01T10:30 pinned")
        self.undo()

        app.key("Up", "Home", "Right", "Menu")
        app.click("Change Hours")
        app.click("Closing Time (12:00)")
        self.says("Open: 09:00–12:00")
        app.key("ctrl+Left", "Left")
        self.says("Open: 09:00–10:55")
        app.key("Return")
        app.find("Only on Mon 1 Mar")
        app.key("Return")
        plan = self.saved(lambda now: "special_hours" in by_id(now, "rooms", "mud"))
        self.assertEqual(by_id(plan, "rooms", "mud")["special_hours"][0]["hours"][0]["to"], "10:55")
        self.undo()

    def test_finding_another_time(self):
        app = self.open()
        click_at(self.at(MUD, "09:10"), times=2)
        offers = app.find("Free times, the best first")
        app.screenshot("free-times")
        offers.find("Tue 2 Mar, 09:00–09:30").click()
        self.expect("anna-mud", "mud 02T09:00 pinned")
        app.find("Tuesday 2 March")
        self.undo()

    def test_finding_ones_way(self):
        app = self.open()
        move_to(self.at(MASSAGE_1, "10:10"))
        self.with_key_held("ctrl", lambda: xdotool("click", "--repeat", 6, 4))
        self.select(self.at(MASSAGE_1, "10:10"), "Clara")
        self.select(self.at(MASSAGE_1, "09:10"), "Schedule chart")
        app.screenshot("zoomed")
        app.key("ctrl+0")
        self.select(self.at(MASSAGE_1, "09:10"), "Boris")

        app.key("ctrl+f")
        app.type("pool")
        app.key("Return")
        wait_for(lambda: app.key("Page_Up", "Home") or self.chart.name.startswith("Pool\n"),
                 "the search")
        app.key("ctrl+f", "ctrl+a")
        app.type("nobody")
        app.find("Nothing Found")
        app.key("Escape")
        app.wait_gone("Nothing Found")

        app.click("Week")
        app.find("Mon 1 Mar – Sun 7 Mar")
        app.click("Load")
        click_at((self.left + self.width - 20, self.at(0, "09:00")[1]))
        app.find("Wednesday 3 March")
        self.says("^Mud room\n0 appointments")
        app.key("alt+Left")
        app.find("Tuesday 2 March")
