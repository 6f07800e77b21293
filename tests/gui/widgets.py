"""Finds a running program's widgets as a screen reader does, and works them as a user does."""

import re
import time

from desktop import PATIENCE, wait_for, xdotool

LEAVES = ("label", "image", "scroll bar", "separator")
BUTTONS = {"left": 1, "middle": 2, "right": 3}


def atspi():
    """Imported late: the library connects to the bus that the environment names at that time."""
    import pyatspi
    pyatspi.setTimeout(int(PATIENCE * 1000), int(PATIENCE * 1000))
    return pyatspi


def attempt(action):
    """The action's result, or None if a widget went away under it."""
    from gi.repository import GLib
    try:
        return action()
    except (GLib.Error, LookupError, NotImplementedError):
        return None


class Widget:
    def __init__(self, node, pid):
        self.node, self.pid = node, pid

    @property
    def name(self):
        # GTK 4.8 names some buttons twice: "_Save Save".
        name = self.node.name or ""
        marked, plain = name[:len(name) // 2], name[len(name) // 2 + 1:]
        return plain if marked.replace("_", "", 1) == plain and self.role != "label" else name

    @property
    def role(self):
        return self.node.getRoleName()

    @property
    def text(self):
        text = self.node.queryText()
        return text.getText(0, text.characterCount)

    def has_state(self, state):
        """Such as "sensitive", "focused", "checked", "pressed" or "selected"."""
        return self.node.getState().contains(getattr(atspi(), f"STATE_{state.upper()}"))

    def children(self):
        nodes = (self.node.getChildAtIndex(i) for i in range(self.node.childCount))
        return [Widget(node, self.pid) for node in nodes if node is not None]

    def walk(self):
        yield self
        if self.role not in LEAVES:
            for child in self.children():
                yield from child.walk()

    def _extents(self):
        return tuple(self.node.queryComponent().getExtents(atspi().WINDOW_COORDS))

    def is_shown(self):
        # GTK 4.8 calls the widgets of hidden pages visible, but they contain no point.
        def contains_centre():
            x, y, width, height = self._extents()
            return width and height and self.node.queryComponent().contains(
                x + width // 2, y + height // 2, atspi().WINDOW_COORDS)
        return bool(attempt(contains_centre))

    def find_all(self, name=None, role=None):
        """The shown widgets inside this one. A name is the whole text, or a compiled pattern."""
        def matches(widget):
            if isinstance(name, re.Pattern):
                return name.search(widget.name)
            return name is None or widget.name == name
        return [widget for widget in self.walk()
                if matches(widget) and role in (None, widget.role) and widget.is_shown()]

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
        return [tuple(map(int, surface)) for surface in found]

    def surface(self):
        """The X window that shows this widget, and where GTK's origin for it is on the screen.

        GTK gives no screen positions, so the window or popover is known by its size."""
        surfaces, widget = self._surfaces(), self
        while widget.role != "application":
            x, y, width, height = attempt(widget._extents) or (0, 0, 0, 0)
            is_window = widget.node.parent.getRoleName() == "application"
            for xid, left, top, outer_width, outer_height in reversed(surfaces):
                border = outer_width - width
                if outer_height - height == border and 0 <= border <= (12 if is_window else 0):
                    return xid, left + border // 2 - x, top + border // 2 - y
            widget = Widget(widget.node.parent, self.pid)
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
        self.node.queryAction().doAction(0)

    def dump(self, depth=0):
        """The tree as text, for finding out what things are called."""
        own = f"{'  ' * depth}{self.role} {self.name!r}\n" if self.name and self.is_shown() else ""
        inner = [] if self.role in LEAVES else self.children()
        return own + "".join(attempt(lambda: child.dump(depth + bool(own))) or "" for child in inner)


def move_to(point):
    xdotool("mousemove", *point)


def click_at(point, button="left", times=1):
    xdotool("mousemove", *point, "click", "--repeat", times, "--delay", 20, BUTTONS[button])


def glide(start, end, steps=8):
    """Moves the pointer through points on the way, as a hand does."""
    for step in range(1, steps + 1):
        move_to([round(a + (b - a) * step / steps) for a, b in zip(start, end)])
        time.sleep(0.01)
