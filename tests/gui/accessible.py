"""A program's widgets as the accessibility bus (AT-SPI) shows them.

It asks the bus itself. pyatspi waits for each answer before it asks again, which on a busy machine
takes many seconds for one window; here all the questions about a tree are on their way together.
A widget that has gone raises GLib.Error."""

import contextlib
import functools
from typing import NamedTuple

import gi
from gi.repository import Gio, GLib

from desktop import PATIENCE

gi.require_version("Atspi", "2.0")
from gi.repository import Atspi  # noqa: E402

ROOT = "/org/a11y/atspi/accessible/root"
ACCESSIBLE = "org.a11y.atspi.Accessible"
ACTION = "org.a11y.atspi.Action"
COMPONENT = "org.a11y.atspi.Component"
PROPERTIES = "org.freedesktop.DBus.Properties"
IN_WINDOW = int(Atspi.CoordType.WINDOW)

NAME = (PROPERTIES, "Get", GLib.Variant("(ss)", (ACCESSIBLE, "Name")))
PARENT = (PROPERTIES, "Get", GLib.Variant("(ss)", (ACCESSIBLE, "Parent")))
ROLE = (ACCESSIBLE, "GetRole", None)
STATES = (ACCESSIBLE, "GetState", None)
CHILDREN = (ACCESSIBLE, "GetChildren", None)
EXTENTS = (COMPONENT, "GetExtents", GLib.Variant("(u)", (IN_WINDOW,)))
CALL_OPTIONS = (None, Gio.DBusCallFlags.NO_AUTO_START, int(PATIENCE * 1000), None)


@functools.cache
def _bus():
    return Gio.bus_get_sync(Gio.BusType.SESSION)


def role_name(number):
    return Atspi.role_get_name(Atspi.Role(number))


def has_state(states, name):
    """Reads an answer to STATES."""
    low, high = states
    return bool((high << 32 | low) >> int(getattr(Atspi.StateType, name.upper())) & 1)


class Node(NamedTuple):
    bus_name: str
    path: str

    def ask(self, interface, method, arguments):
        return _bus().call_sync(*self, interface, method, arguments, *CALL_OPTIONS).unpack()[0]

    def children(self):
        return [Node(*child) for child in self.ask(*CHILDREN)]

    def has_state(self, name):
        return has_state(self.ask(*STATES), name)

    def contains(self, x, y):
        return self.ask(COMPONENT, "Contains", GLib.Variant("(iiu)", (x, y, IN_WINDOW)))

    def text(self):
        count = self.ask(PROPERTIES, "Get",
                         GLib.Variant("(ss)", ("org.a11y.atspi.Text", "CharacterCount")))
        return self.ask("org.a11y.atspi.Text", "GetText", GLib.Variant("(ii)", (0, count)))

    def activate(self, action=None):
        """Does the first action, or the one so named. LookupError if that one is not enabled."""
        index = 0
        if action:
            actions = self.ask(ACTION, "GetActions", None)
            index = {name: place for place, (name, _, _) in enumerate(actions)}[action]
        self.ask(ACTION, "DoAction", GLib.Variant("(i)", (index,)))

    def process_id(self):
        return Node("org.freedesktop.DBus", "/").ask(
            "org.freedesktop.DBus", "GetConnectionUnixProcessID",
            GLib.Variant("(s)", (self.bus_name,)))


def applications():
    return Node("org.a11y.atspi.Registry", ROOT).children()


class _Survey:
    def __init__(self, questions):
        self.questions, self.pending, self.answers = questions, 0, {}

    def ask(self, node, question, then):
        def on_answer(bus, result):
            self.pending -= 1
            try:
                answer = bus.call_finish(result).get_child_value(0)
            except GLib.Error:
                answer = None
            then(answer)

        self.pending += 1
        _bus().call(*node, *question, *CALL_OPTIONS, on_answer)

    def visit(self, node, route):
        def on_extents(extents):
            # What has no size was never shown. The page of a stack has no extents at all.
            if extents is None or all(extents.get_child_value(i).get_int32() for i in (2, 3)):
                for question in self.questions:
                    self.ask(node, question, on_answer)
                self.ask(node, CHILDREN, on_children)

        def on_answer(answer):
            if answer is not None:
                self.answers.setdefault(route, [node]).append(answer.unpack())

        def on_children(children):
            for index in range(children.n_children() if children else 0):
                path = children.get_child_value(index).get_child_value(1).get_string()
                self.visit(Node(node.bus_name, path), (*route, index))

        self.ask(node, EXTENTS, on_extents)


def survey_tree(node, *questions):
    """{route: [node, answer...]} for a node and all within it that have a size, in the order of
    the tree. A route is the place of each ancestor among its siblings."""
    context, run = GLib.MainContext(), _Survey(questions)
    context.push_thread_default()
    try:
        run.visit(node, ())
        while run.pending:
            context.iteration(True)
    finally:
        context.pop_thread_default()
    return {route: found for route, found in sorted(run.answers.items())
            if len(found) > len(questions)}


def survey(node, question):
    """(node, answer) for the same nodes."""
    return list(survey_tree(node, question).values())


@contextlib.contextmanager
def following_focus(node):
    """Yields a function that lists the nodes of that program to have taken the focus since."""
    context, taken = GLib.MainContext(), []

    def on_change(bus, sender, path, interface, signal, arguments):
        if arguments[1]:
            taken.append(Node(sender, path))

    def so_far():
        node.ask(*ROLE)  # the answer comes after every signal that was sent before it
        while context.iteration(False):
            pass
        return list(taken)

    context.push_thread_default()
    subscription = _bus().signal_subscribe(
        node.bus_name, "org.a11y.atspi.Event.Object", "StateChanged", None, "focused",
        Gio.DBusSignalFlags.NONE, on_change)
    context.pop_thread_default()
    try:
        so_far()
        yield so_far
    finally:
        _bus().signal_unsubscribe(subscription)
