"""Names for screen readers, the keyboard's reach, and room for large text, all over the window."""

import re
from typing import NamedTuple

from accessible import (EXTENTS, NAME, ROLE, STATES, following_focus, has_state, role_name,
                        survey_tree)
from desktop import SCREEN, wait_for, xdotool
from harness import SOURCE, WindowTest, read_plan
from tour import PAGES, Tour
from widgets import Widget

# GTK announces a widget that has no name by its type.
TYPE_NAME = re.compile(r"\b(Gtk|Adw|Kp)[A-Z]")
# GTK calls these focusable, but they hand the focus on to what they hold.
CONTAINERS = ("scroll pane", "list", "list box", "filler")
UNFOCUSABLE_CONTROLS = ("push button", "combo box", "progress bar")
# Other keys stand in for these: Ctrl+W or Escape, and the entries beside the grid.
NOT_TAB_STOPS = ("Close", "Week grid")
LARGE_TEXT = 1.5


class Seen(NamedTuple):
    route: tuple
    widget: Widget
    name: str
    role: str
    states: list

    def has_state(self, state):
        return has_state(self.states, state)

    def holds(self, other):
        return other.route[:len(self.route)] == self.route and other is not self

    def __repr__(self):
        return f"{self.role} {self.name!r}"


def look_at(window):
    return [Seen(route, Widget(node, window.pid), name, role_name(role), states)
            for route, (node, name, role, states)
            in survey_tree(window.node, NAME, ROLE, STATES).items()]


def is_control(seen):
    return seen.role in UNFOCUSABLE_CONTROLS or (
        seen.has_state("focusable") and seen.role not in CONTAINERS)


def is_named(seen, everything):
    """A row of a list may go by the text in it."""
    if seen.role == "list item" and not seen.name:
        return any(seen.holds(inner) and inner.role == "label" and inner.name.strip()
                   for inner in everything)
    return seen.name.strip() and not TYPE_NAME.search(seen.name)


def list_nameless(everything):
    return [seen for seen in everything
            if is_control(seen) and not is_named(seen, everything) and seen.widget.is_shown()]


def list_openers(everything):
    """The toggles inside menu buttons and drop-downs."""
    roles = {seen.route: seen.role for seen in everything}
    return [seen for seen in everything
            if seen.role == "push button" and seen.has_state("sensitive")
            and roles.get(seen.route[:-1]) in ("push button", "combo box")
            and seen.widget.is_shown()]


def count_surfaces(app):
    return len(xdotool("search", "--all", "--onlyvisible", "--pid", app.pid, "--name", "").split())


def is_in_sight(node, window):
    _, top, _, height = node.ask(*EXTENTS)
    return top + height > 0 and top < window.node.ask(*EXTENTS)[3]


def tab_round(app, key):
    """The widgets that the key stops at, until it comes to one again. Each must come into sight."""
    stops, window = [], app.windows()[0]
    with following_focus(app.node) as focused:
        while len(stops) == len(set(stops)):
            before = len(focused())
            xdotool("key", key)
            stops.append(wait_for(lambda: focused()[before:], f"{key} to move on")[-1])
            wait_for(lambda: is_in_sight(stops[-1], window), "the focus to be scrolled into sight")
    return stops


def drop_empty(findings):
    return {place: found for place, found in findings.items() if found}


class Accessibility(WindowTest):
    maxDiff = None

    def tour(self, with_plan=True, **style):
        plan = read_plan(SOURCE / "tests/data/version-1.kurplan")
        del plan["patients"][0]["handed"]  # or replanning would ask first
        for kind in "patients", "rooms", "staff", "procedures", "programmes":
            for record in plan[kind]:
                record["name"] += " with a long name" * 6
        tour = Tour(self.home, self.write_plan(plan) if with_plan else None, **style)
        self.addCleanup(tour.app.close)
        self.addCleanup(tour.app.screenshot, "last")
        return tour

    def everywhere(self, **style):
        """Yields the program and the name of each place."""
        for with_plan, leg in (False, Tour.start), (True, Tour.places):
            tour = self.tour(with_plan, **style)
            for place in leg(tour):
                yield tour.app, place
            tour.app.close()

    def test_every_control_has_a_name(self):
        nameless, opened = {}, set()
        for app, place in self.everywhere():
            window = app.windows()[0]
            everything = look_at(window)
            self.assertTrue(any(map(is_control, everything)), place)
            nameless[place] = list_nameless(everything)
            for opener in [] if place in Tour.POPOVERS else list_openers(everything):
                if opener.widget.node not in opened:
                    opened.add(opener.widget.node)
                    closed = count_surfaces(app)
                    opener.widget.activate()
                    wait_for(lambda: count_surfaces(app) > closed, f"{opener} to open")
                    holder = next(seen for seen in everything if seen.route == opener.route[:-1])
                    nameless[place, opener.name] = list_nameless(look_at(holder.widget))
                    app.key("Escape")
                    wait_for(lambda: count_surfaces(app) == closed, f"{opener} to close")
        self.assertGreater(len(opened), len(PAGES))
        self.assertEqual(drop_empty(nameless), {})

    def test_tab_reaches_every_control_and_comes_round(self):
        missed = {}
        for app, place in self.everywhere():
            if place in Tour.POPOVERS:
                continue
            app.key("shift")
            nodes = tab_round(app, "Tab")
            self.assertEqual(nodes[0], nodes[-1], f"Tab is caught in a part of {place}")
            back = tab_round(app, "shift+Tab")
            self.assertEqual(back[0], back[-1], f"Shift+Tab is caught in a part of {place}")
            everything = look_at(app.windows()[0])
            stops = [seen for seen in everything if seen.widget.node in nodes]
            lists = [seen for seen in everything if seen.role in ("list", "list box")
                     and any(stop.route[:-1] == seen.route for stop in stops)]
            missed[place] = [
                seen for seen in everything
                if is_control(seen) and seen.has_state("focusable") and seen.has_state("sensitive")
                and seen not in stops and seen.name not in NOT_TAB_STOPS
                and seen.widget.is_shown() and not any(rows.holds(seen) for rows in lists)]
            missed[place, "nameless"] = [stop for stop in stops if not is_named(stop, everything)]
        self.assertEqual(drop_empty(missed), {})

    def check_room(self, language):
        too_large = {}
        for app, place in self.everywhere(language=language, text_scale=LARGE_TEXT):
            for window in app.children():
                _, _, width, height = window.box()
                if width > SCREEN[0] or height > SCREEN[1]:
                    too_large[place] = width, height
        self.assertEqual(too_large, {})

    def test_large_english_fits_the_screen(self):
        self.check_room("en")

    def test_large_german_fits_the_screen(self):
        self.check_room("de")

    def test_large_ukrainian_fits_the_screen(self):
        self.check_room("uk")
