"""The Schedule page on a small plan, with the chart's points named by row and time of day."""

import json
import re

from desktop import wait_for, xdotool
from harness import SOURCE, WindowTest
from widgets import click_at

NAMES_WIDTH, RULER_HEIGHT, ROW_HEIGHT = 168, 44, 39
OPENS, CLOSES = 8 * 60 + 30, 16 * 60 + 30
MUD, MASSAGE_1, MASSAGE_2, POOL = range(4)
ANNA, BORIS, CLARA = range(3)
DORA, EMIL, FAY = range(3)


def house():
    return json.loads((SOURCE / "tests/draw/gantt/house.kurplan").read_text())


def by_id(plan, kind, key):
    return next(record for record in plan[kind] if record["id"] == key)


def booking(plan, prescription):
    """Such as "mud 01T09:00 pinned", or None."""
    for found in plan.get("appointments", []):
        if found["prescription"] == prescription:
            words = (found["room"], found.get("staff"), found["start"][len("2027-03-"):],
                     found.get("pinned") and "pinned")
            return " ".join(filter(None, words))
    return None


def content(plan):
    """Without the counter of ids, which undo does not lower."""
    return {key: value for key, value in plan.items() if key != "last_appointment_id"}


class ChartTest(WindowTest):
    def open(self, plan=None, now="2027-03-01T08:45"):
        self.app = self.start(self.write_plan(plan or house()), env={"KURPLAN_NOW": now})
        self.area = self.app.find("Chart area")
        self.chart = self.area.find("Schedule chart")
        self.left, self.top, self.width, self.height = self.chart.box()
        self.original = content(self.app.save())
        return self.app

    def at(self, row, time, down=0):
        """The middle of a row, or `down` pixels from it. Row None is the ruler's strip of meals."""
        hours, minutes = map(int, time.split(":"))
        share = (hours * 60 + minutes - OPENS) / (CLOSES - OPENS)
        y = 12 if row is None else RULER_HEIGHT + row * ROW_HEIGHT + ROW_HEIGHT // 2 + down
        return (self.left + NAMES_WIDTH + round(share * (self.width - NAMES_WIDTH)), self.top + y)

    def says(self, pattern):
        """Waits for what a screen reader would hear from the chart."""
        wait_for(lambda: re.search(pattern, self.chart.name, re.S), f"the chart to say {pattern!r}")

    def select(self, point, pattern):
        click_at(point)
        self.says(pattern)

    def drag(self, start, end, pattern, picture):
        """Lets go once the chart says what is expected."""
        with self.app.dragging(start, end):
            self.says(pattern)
            self.app.screenshot(picture)

    def choose(self, way):
        self.app.click("More Ways to Plan")
        self.app.click(way, "menu item")

    def with_key_held(self, key, action):
        xdotool("keydown", key)
        try:
            action()
        finally:
            xdotool("keyup", key)

    def saved(self, condition):
        """The plan as saved, once it meets the condition: a repair takes its time."""
        def attempt():
            plan = content(self.app.save())
            return plan if condition(plan) else None
        return wait_for(attempt, "the saved plan to change")

    def expect(self, prescription, place):
        return self.saved(lambda plan: booking(plan, prescription) == place)

    def repaired(self, prescription):
        """Waits until that appointment has been moved to a place without conflict."""
        before = booking(self.original, prescription)
        plan = self.saved(lambda now: booking(now, prescription) not in (before, None))
        self.app.find("Conflicts (0)")
        return plan

    def undo(self):
        """One step must bring back the plan as it was opened."""
        self.app.wait_solved()
        self.app.key("ctrl+z")
        self.assertEqual(content(self.app.save()), self.original)
