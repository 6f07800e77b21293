"""The Graph page on the paper's example, with its points named as in the paper."""

import re

from desktop import wait_for
from harness import SAMPLES, WindowTest, read_plan
from widgets import click_at

# From the middle of the canvas to the dots.
SESSIONS_X, SLOTS_X = -296, 264
HEIGHTS = {"y1": -59, "y2": 5, "y3": 78,
           "x1": -155, "x2": -91, "x3": -27, "x4": 46, "x5": 110, "x6": 174}


def example():
    return read_plan(SAMPLES / "paper-example.kurplan")


def schedule(plan):
    return {found["prescription"]: found["start"][-5:] for found in plan.get("appointments", [])}


class GraphTest(WindowTest):
    def open(self, plan=None):
        self.app = self.start(self.write_plan(plan or example()),
                              env={"KURPLAN_NOW": "2027-03-01T08:00"})
        self.page = self.app.page("Graph")
        self.says("A matching with vanishing edges")
        self.canvas = self.page.find("Graph of sessions and slots")
        self.middle = self.canvas.point()
        return self.app

    def vertex(self, name):
        """A point on its label."""
        across = SESSIONS_X - 50 if name[0] == "y" else SLOTS_X + 50
        return (self.middle[0] + across, self.middle[1] + HEIGHTS[name])

    def edge(self, name):
        """A quarter of the way across, where the curve has made 5/32 of its rise."""
        slot, session = (HEIGHTS[end] for end in name.split())
        return (self.middle[0] + SESSIONS_X + (SLOTS_X - SESSIONS_X) // 4,
                self.middle[1] + session + (slot - session) * 5 // 32)

    def says(self, *patterns):
        for pattern in patterns:
            self.page.find(re.compile(pattern), "label")

    def select(self, point, pattern):
        """Clicks until the click has met a picture that is up to date."""
        wait_for(lambda: click_at(point) or self.page.peek(re.compile(pattern), "label"), pattern)

    def placed(self, count):
        self.app.find(re.compile(rf"^{count} of \d+ sessions placed|^All {count} "))
