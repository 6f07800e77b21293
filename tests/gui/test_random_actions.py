"""A seeded run of random actions in the real window. It fails on a crash, a warning or a leak.

    KP_RANDOM_SEED   any text. With it, the actions are printed even if all goes well
    KP_RANDOM_STEPS  how many actions to take on each visit to a page

A seed repeats the choices. What they meet can still differ, as the program works in threads.
"""

import os
import random
import re
import sys

from accessible import EXTENTS, ROLE, role_name, survey
from desktop import SCREEN, wait_for, xdotool
from harness import SAMPLES, WindowTest, cli, read_plan
from paper import printer_settings
from widgets import Widget, attempt, click_at, move_to

SEED = os.environ.get("KP_RANDOM_SEED", "1")
STEPS = int(os.environ.get("KP_RANDOM_STEPS", "8"))
ENVIRONMENT = {"KURPLAN_NOW": "2027-03-02T10:00", "KP_CENSUS": "1"}

# These lead to a file chooser, a printer or another program, or close the window.
FORBIDDEN = re.compile(r"^_?(Open|Main Menu|Close)$|^_?(Print|Export|Save|Paste)|Other Formats|"
                       r"Logo|File|Colour on the Chart|Paper’s Example|Emoji")
CONTROLS = {"push button", "toggle button", "check box", "radio button", "combo box", "list item",
            "page tab", "menu item", "check menu item", "radio menu item", "text", "entry"}
PAGES = ["Schedule", "Patients", "Rooms", "Staff", "Procedures", "Programmes", "House", "Graph"]
VISITS = PAGES + ["Schedule"] * 4
SURFACES = {"Rooms": "Week grid", "Staff": "Week grid", "Graph": "Graph of sessions and slots"}
TEXTS = ["", "0", "1", "3", "45", "-1", "99999999999", "9:30", "24:00", "1.5 h", "2 d", "today",
         "+3", "3 mar 14:00", "31 feb", "9999-12-31", "8-12, 13-15 women", "0-24", "mu", "ma", "sp",
         "a", "<b>&amp;_%s", "=1+1", " "]
ARROWS = ["Left", "Right", "Right", "Up", "Down", "Down", "shift+Right", "shift+Down", "ctrl+Left",
          "Home", "End", "Page_Down"]


def small_house():
    plan = read_plan(SAMPLES / "sanatorium.kurplan")
    plan["patients"] = plan["patients"][::5]
    # Too short for them all, so that there are causes and fixes.
    next(room for room in plan["rooms"] if "mud-wrap" in room["procedures"]).update(
        places=1, hours=[{"days": ["mon", "wed", "fri"], "from": "09:00", "to": "11:00"}])
    return plan


class Monkey:
    """Keys that activate go only where the focus is known, so that nothing forbidden is reached."""

    def __init__(self, app):
        self.app, self.window = app, app.children()[0]
        self.area = app.find("Chart area")
        self.chart = self.area.find("Schedule chart")
        self.plan_button = app.find("Plan", "push button")
        self.plan_menu = app.find("More Ways to Plan")
        self.tabs = {title: app.find(title, "page tab") for title in PAGES}
        self.forbidden = self.window.find_all(FORBIDDEN)
        self.log, self.seen = [], set()
        self.random = None

    def run(self):
        for visit, page in enumerate(random.Random(SEED).sample(VISITS, len(VISITS))):
            self.note(f"\n{page}")
            self.go_to(page)
            for step in range(STEPS):
                # A generator for each step, so that one difference does not change all later ones.
                self.random = random.Random(f"{SEED}/{visit}/{step}")
                self.note("\n ")
                attempt(self.answer if self.is_covered() else self.act)
        self.come_to_rest()

    def go_to(self, page):
        def arrived():
            covered = self.is_covered()
            self.key("Escape" if covered else f"alt+{PAGES.index(page) + 1}")
            return not covered and self.page() == page
        wait_for(lambda: attempt(arrived), page)

    def answer(self):
        """In a dialog or a popover. The latter's controls are among those never seen before."""
        seen = () if self.dialog() else self.seen
        fresh = [widget for widget in self.controls() if widget.node not in seen]
        if self.random.random() < 0.25 or not self.work_one(fresh):
            self.key("Escape")

    def act(self):
        page = self.page()
        actions = {self.use_page: 10, self.shortcuts: 2, self.undo_and_redo: 2, self.plan: 2,
                   self.open_dialog: 1}
        if page == "Schedule":
            actions |= {self.use_chart_by_pointer: 12, self.use_chart_by_keys: 8}
        elif page in SURFACES:
            actions[self.use_surface] = 5
        self.random.choices(list(actions), actions.values())[0]()

    # What is there

    def page(self):
        return next(title for title, tab in self.tabs.items() if tab.has_state("selected"))

    def dialog(self):
        window = self.app.windows()[0]
        return window if window.node != self.window.node else None

    def is_covered(self):
        """By a dialog or a popover."""
        shown = xdotool("search", "--all", "--onlyvisible", "--pid", self.app.pid, "--name", "")
        return self.dialog() or len(shown.split()) > len(self.app.children())

    def controls(self):
        window = self.dialog() or self.window
        return [Widget(node, self.app.pid) for node, role in survey(window.node, ROLE)
                if role_name(role) in CONTROLS]

    def lies_on_forbidden(self, x, y):
        """A widget that is scrolled out of view may lie under any other."""
        dialog = self.dialog()
        return any(other.node.contains(x, y) for other in
                   (dialog.find_all(FORBIDDEN) if dialog else self.forbidden)
                   if other.role in CONTROLS)

    def is_planning(self):
        return self.plan_button.name == "Stop"

    # Input

    def note(self, *words):
        self.log.extend(map(str, words))

    def key(self, *keys):
        self.note("key", *keys)
        self.app.key(*keys)

    def some(self, choices, most):
        return self.random.choices(choices, k=self.random.randint(1, most))

    def spot(self, box):
        left, top, width, height = box
        return left + self.random.randrange(width), top + self.random.randrange(height)

    def drag(self, start, end, *keys):
        self.note("drag", start, end)
        with self.app.dragging(start, end):
            if keys:
                self.key(*keys)

    # Actions

    def use_page(self):
        """A look at the window is slow, so it serves for several clicks."""
        controls, page = self.controls(), self.page()
        self.seen.update(widget.node for widget in controls)
        tabs = {tab.node for tab in self.tabs.values()}
        controls = [widget for widget in controls if widget.node not in tabs]
        for _ in range(4):
            if not self.work_one(controls) or self.is_covered() or self.page() != page:
                break

    def work_one(self, controls):
        for widget in self.random.sample(controls, len(controls)):
            if attempt(lambda: widget.is_shown() and widget.has_state("sensitive")
                       and not FORBIDDEN.search(widget.name) and self.work(widget)):
                return True
        return False

    def work(self, widget):
        surface = widget.surface()
        x, y, width, height = widget.node.ask(*EXTENTS)
        x, y = x + width // 2, y + height // 2
        if not surface or self.lies_on_forbidden(x, y):
            return False
        point = surface[1] + x, surface[2] + y
        if not all(0 <= at < size for at, size in zip(point, SCREEN)):
            return False
        role, name, dialog = widget.role, widget.name, self.dialog()
        self.note("click", role, repr(name))
        click_at(point)
        move_to((0, 0))  # a tooltip would be taken for a popover
        if role in ("text", "entry") and widget.has_state("focused"):
            self.key("ctrl+a", "BackSpace")
            self.note("type", repr(text := self.random.choice(TEXTS)))
            self.app.type(text)
            if not dialog:
                self.key(self.random.choice(["Return", "Return", "Tab", "Escape", "Down"]))
        elif role == "list item" and not dialog and self.random.random() < 0.4:
            self.key(*self.some(["Down", "shift+Down", "ctrl+a", "ctrl+d"], 2), "Delete")
        elif name.endswith("Replan"):
            # What Changed must not come up under a later click, which could be on Print.
            wait_for(lambda: not self.is_planning(), "the repair")
        return True

    def shortcuts(self):
        self.key(*self.some(["ctrl+i", "ctrl+d", "ctrl+r", "ctrl+f", "Escape", "Tab", "shift+Tab",
                             "alt+Left", "alt+Right", "alt+Home", "ctrl+plus", "ctrl+0"], 5))

    def undo_and_redo(self):
        self.key(*self.some(["ctrl+z", "ctrl+z", "ctrl+shift+z"], 8))

    def plan(self):
        """And at once something else, which mostly comes while the search is on."""
        self.key("F5", *self.some(["shift+F5", "ctrl+z", "ctrl+y", "F5", "ctrl+d", "Escape"], 2))

    def open_dialog(self):
        if self.random.random() < 0.7:
            self.work(self.plan_menu)
        else:
            self.key(self.random.choice(["ctrl+p", "ctrl+t"]))
            wait_for(self.dialog, "the dialog")

    def find_a_bar(self, box):
        """Clicks about until the chart names an appointment, if that does not take long."""
        for _ in range(12):
            click_at(point := self.spot(box))
            if self.dialog() or re.search(r"\d:\d\d–", self.chart.name):
                break
        return point

    def use_chart_by_pointer(self):
        box = self.area.box()
        start = self.find_a_bar(box) if self.random.random() < 0.6 else self.spot(box)
        near = start[0] + self.random.randint(-150, 150), start[1] + self.random.randint(-30, 30)
        kind = self.random.choice(["drag"] * 5 + ["menu", "double", "zoom", "panel"])
        if kind == "drag":
            self.drag(start, near, *self.random.choice([[]] * 6 + [
                ["Escape"], ["ctrl+z"], ["F5"], ["alt+Right"], ["alt+2", "alt+1"], ["Delete"]]))
        elif kind == "panel":
            beside = box[0] + box[2] + 100, box[1] + self.random.randrange(box[3])
            self.drag(*self.random.sample([start, beside], 2))
        elif kind == "zoom":
            self.note("zoom", start)
            xdotool("mousemove", *start, "keydown", "ctrl", "click", "--repeat", 3,
                    self.random.choice([4, 5]), "keyup", "ctrl")
        else:
            self.note(kind, start)
            click_at(start, *{"menu": ("right", 1), "double": ("left", 2)}[kind])
        move_to((0, 0))

    def use_chart_by_keys(self):
        self.note("click", start := self.spot(self.area.box()))
        click_at(start)
        move_to((0, 0))
        if not self.chart.has_state("focused"):
            return
        self.key(*self.some(ARROWS, 6), *self.random.choice([
            ["p"], ["a"], ["f"], ["Delete"], ["Delete", "F5", "p"], ["ctrl+a", "Delete", "F5"],
            ["ctrl+a", "p"], ["Menu"], ["m", *self.some(ARROWS, 4), "Return"],
            ["m", *self.some(ARROWS, 4), "Return"], ["m", "Right", "ctrl+z"]]))

    def use_surface(self):
        if surface := self.window.peek(SURFACES[self.page()]):
            box, page = surface.box(), self.window.find(f"{self.page()} page").box()
            start, end = self.spot(box), self.spot(box)
            if 0 < start[1] - page[1] < page[3]:
                self.drag(start, self.random.choice([start, end, end]))
                move_to((0, 0))

    def come_to_rest(self):
        def at_rest():
            self.key("Escape", "shift+F5")
            return not (self.is_planning() or self.is_covered())
        wait_for(lambda: attempt(at_rest), "the window to come to rest")


class RandomActions(WindowTest):
    def test_the_plan_survives(self):
        path = self.write_plan(small_house())
        cli("solve", path, "-o", path).check_returncode()
        cli("export", path, "-o", self.home / "cards.pdf", "--mark-handed").check_returncode()
        before = read_plan(path)
        self.assertTrue(before["appointments"])

        app = self.start(path, env=ENVIRONMENT | printer_settings(self.home))
        monkey, failed = Monkey(app), True
        try:
            monkey.run()
            plan = app.save()
            monkey.note("\nChanged:", *(key for key in before if before[key] != plan.get(key)))
            app.screenshot("random-end")
            app.close()
            failed = False
        finally:
            if failed or "KP_RANDOM_SEED" in os.environ:
                print(f"Seed {SEED}:", *monkey.log, file=sys.stderr)
        self.assertNotEqual(plan, before)

        app = self.start(path, env=ENVIRONMENT)
        app.find("Plan", "push button")
        self.assertEqual(app.save(), plan)
