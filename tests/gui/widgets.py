"""Finds a running program's widgets as a screen reader does, and works them as a user does."""

import os
import re
import time

from gi.repository import GLib

from accessible import EXTENTS, NAME, PARENT, ROLE, ROOT, Node, role_name, survey
from desktop import wait_for, xdotool

BUTTONS = {"left": 1, "middle": 2, "right": 3}


def attempt(action):
    """The action's result, or None if a widget went away under it."""
    try:
        return action()
    except (GLib.Error, LookupError):
        return None


def undoubled(name):
    """GTK 4.8 names some buttons twice: "_Save Save"."""
    marked, plain = name[:len(name) // 2], name[len(name) // 2 + 1:]
    return plain if marked.replace("_", "", 1) == plain else name


class Widget:
    def __init__(self, node, pid):
        self.node, self.pid = node, pid

    @property
    def name(self):
        name = self.node.ask(*NAME)
        return undoubled(name) if self.role == "push button" else name

    @property
    def role(self):
        return role_name(self.node.ask(*ROLE))

    @property
    def text(self):
        return self.node.text()

    def has_state(self, state):
        """Such as "sensitive", "focused", "checked", "pressed" or "selected"."""
        return self.node.has_state(state)

    def children(self):
        return [Widget(node, self.pid) for node in self.node.children()]

    def _extents(self):
        return self.node.ask(*EXTENTS)

    def is_shown(self):
        # GTK 4.8 calls the widgets of hidden pages visible, but they contain no point.
        def contains_centre():
            x, y, width, height = self._extents()
            return width and height and self.node.contains(x + width // 2, y + height // 2)
        return bool(attempt(contains_centre))

    def find_all(self, name=None, role=None):
        """The shown widgets inside this one. A name is the whole text, or a compiled pattern."""
        def matches(answer):
            if name is None:
                return role in (None, role_name(answer))
            if isinstance(name, re.Pattern):
                return name.search(answer)
            return name in (answer, undoubled(answer))

        answers = survey(self.node, ROLE if name is None else NAME)
        found = [Widget(node, self.pid) for node, answer in answers if matches(answer)]
        return [widget for widget in found
                if attempt(lambda: role in (None, widget.role)) and widget.is_shown()]

    def peek(self, name=None, role=None):
        """The first match or None, without waiting. A control goes before a mere label."""
        return attempt(lambda: min(self.find_all(name, role), default=None,
                                   key=lambda widget: widget.role == "label"))

    def find(self, name=None, role=None):
        return wait_for(lambda: self.peek(name, role), f"{role or 'widget'} {name!r}")

    def wait_gone(self, name=None, role=None):
        wait_for(lambda: attempt(lambda: not self.find_all(name, role)), f"{name!r} to go")

    def _surfaces(self):
        listing = xdotool("search", "--all", "--onlyvisible", "--pid", self.pid, "--name", "",
                          "getwindowgeometry", "%@")
        found = re.findall(r"Window (\d+)\s+Position: (-?\d+),(-?\d+).*\s+Geometry: (\d+)x(\d+)",
                           listing)
        scale = int(os.environ["GDK_SCALE"])
        return [(int(xid), *(int(pixels) // scale for pixels in box)) for xid, *box in found]

    def surface(self):
        """The X window that shows this widget, and where GTK's origin for it is on the screen.

        GTK gives no screen positions, so the window or popover is known by its size."""
        surfaces, widget = self._surfaces(), self
        while widget.node.path != ROOT:
            x, y, width, height = attempt(widget._extents) or (0, 0, 0, 0)
            parent = Node(self.node.bus_name, widget.node.ask(*PARENT)[1])
            is_window = parent.path == ROOT
            for xid, left, top, outer_width, outer_height in reversed(surfaces):
                border = outer_width - width
                if outer_height - height == border and 0 <= border <= (12 if is_window else 0):
                    return xid, left + border // 2 - x, top + border // 2 - y
            widget = Widget(parent, self.pid)
        return None

    def box(self):
        """(x, y, width, height) on the screen, once the widget has come to rest."""
        seen = [None]

        def at_rest():
            surface, (x, y, width, height) = self.surface(), self._extents()
            seen.append(surface and (surface[1] + x, surface[2] + y, width, height))
            return seen[-1] == seen[-2] and seen[-1]
        return wait_for(at_rest, f"{self.name!r} to come to rest")

    def point(self, x=None, y=None):
        """A screen position from one inside the widget; by default its centre."""
        left, top, width, height = self.box()
        return (round(left + (width / 2 if x is None else x)),
                round(top + (height / 2 if y is None else y)))

    def click(self, button="left", times=1):
        wait_for(lambda: self.has_state("sensitive"), f"{self.name!r} to be enabled")
        click_at(self.point(), button, times)

    def activate(self):
        """Works the widget as a screen reader would, so it need not be scrolled into view."""
        self.node.activate()

    def dump(self):
        """The named widgets as text, for finding out what things are called."""
        lines = (attempt(lambda: f"{widget.role} {widget.name!r}\n")
                 for widget in self.find_all(re.compile(".")))
        return "".join(filter(None, lines))


def move_to(point):
    xdotool("mousemove", *point)


def click_at(point, button="left", times=1):
    xdotool("mousemove", *point, "click", "--repeat", times, "--delay", 20, BUTTONS[button])


def glide(start, end, steps=8):
    """Moves the pointer through points on the way, as a hand does."""
    for step in range(1, steps + 1):
        move_to([round(a + (b - a) * step / steps) for a, b in zip(start, end)])
        time.sleep(0.01)
